//! Reads a proof by lemmas.

use hashbrown::HashMap;

use super::evidence::{rest, rule};
use super::line::Line;
use super::{Read, Reader, Version};
use crate::kernel::evidence::{Fact, Lemmas, Preference, Proposition, Rule, Span, Step, Symmetry};
use crate::kernel::formula::{Dag, Id};

pub fn lemmas(reader: &mut Reader<'_>, dag: &Dag) -> Read<Lemmas> {
    let mut lemmas = Lemmas::default();
    let mut slots: HashMap<Proposition, usize> = HashMap::new();
    let mut has_begun = false;
    while let Some(mut line) = reader.evidence_line()? {
        if line.accept("lemma") {
            if has_begun {
                lemmas.end_lemma();
            }
            has_begun = true;
            line.serial(lemmas.lemmas.len(), "lemma")?;
            while !line.is_done() {
                let (proposition, holds) = fact(&mut line, dag)?;
                let slot = slot(proposition, dag, &mut slots, &mut lemmas.relations);
                lemmas.facts.push(Fact::new(slot, holds));
            }
        } else if has_begun {
            let step = step(&mut line, dag, &mut lemmas.numbers)?;
            lemmas.steps.push(step);
            line.end()?;
        } else if let Some(symmetry) = &mut lemmas.symmetry {
            symmetry_line(&mut line, dag, symmetry)?;
        } else if reader.version >= Version::Two && line.accept("symmetry") {
            let symmetry: &mut Symmetry = lemmas.symmetry.insert(Box::default());
            rest(&mut line, &mut symmetry.roots, Line::index)?;
        } else {
            return line.fail("expected `lemma`");
        }
    }
    if has_begun {
        lemmas.end_lemma();
    }
    Ok(lemmas)
}

fn symmetry_line(line: &mut Line<'_>, dag: &Dag, symmetry: &mut Symmetry) -> Read<()> {
    if line.accept("interchangeable") {
        let mut atoms: Vec<Id> = Vec::new();
        rest(line, &mut atoms, |line: &mut Line<'_>| line.formula(dag))?;
        symmetry.sets.push(atoms);
    } else if line.accept("prefer") {
        line.serial(symmetry.preferences.len(), "preference")?;
        let (formula, atom): (Id, Id) = (line.formula(dag)?, line.formula(dag)?);
        symmetry.preferences.push(Preference { formula, atom });
    } else {
        return line.fail("expected `interchangeable`, `prefer` or `lemma`");
    }
    line.end()
}

/// The slot of a proposition. A relation gets one when it is first spoken of.
fn slot(
    proposition: Proposition,
    dag: &Dag,
    slots: &mut HashMap<Proposition, usize>,
    relations: &mut Vec<Proposition>,
) -> usize {
    if let Proposition::Designated(formula) = proposition {
        return formula.index();
    }
    let fresh = dag.len() + relations.len();
    let slot = *slots.entry(proposition).or_insert(fresh);
    if slot == fresh {
        relations.push(proposition);
    }
    slot
}

fn fact(line: &mut Line<'_>, dag: &Dag) -> Read<(Proposition, bool)> {
    let word = line.word()?;
    let Some((left, right)) = word.split_once(['=', '@']) else {
        let (formula, sign) = line.signed(word)?;
        return Ok((
            Proposition::Designated(line.formula_in(formula, dag)?),
            sign,
        ));
    };
    let is_equality = word[left.len()..].starts_with('=');
    let (left, holds) = left
        .strip_suffix('!')
        .map_or((left, true), |left| (left, false));
    if is_equality {
        return Ok((
            Proposition::equal(line.formula_in(left, dag)?, line.formula_in(right, dag)?),
            holds,
        ));
    }
    let (formula, sign) = line.signed(left)?;
    Ok((
        Proposition::Chosen(
            line.formula_in(formula, dag)?,
            sign,
            line.disjunct_in(right)?,
        ),
        holds,
    ))
}

fn step(line: &mut Line<'_>, dag: &Dag, numbers: &mut Vec<u32>) -> Read<Step> {
    if line.accept("use") {
        return rest(line, numbers, Line::index).map(Step::Use);
    } else if line.accept("given") {
        return line.index().map(Step::Given);
    } else if line.accept("split") {
        return line.formula(dag).map(Step::Split);
    } else if line.accept("agree") {
        let agreement = [
            line.formula(dag)?.0,
            line.formula(dag)?.0,
            line.index()?,
            line.index()?,
        ];
        return Ok(Step::Agree(Span::append(numbers, agreement)));
    } else if line.accept("swap") {
        return Ok(Step::Swap(line.index()?, line.formula(dag)?));
    } else if line.accept("chosen") {
        let (Proposition::Chosen(formula, sign, disjunct), true) = fact(line, dag)? else {
            return line.fail("expected a choice, such as `7+@2`");
        };
        return Ok(Step::Chosen(formula, sign, disjunct));
    }
    Ok(match rule(line)? {
        Rule::Decompose(connective, sign) => {
            let (formula, mut open) = (line.formula(dag)?, 0);
            while !line.is_done() {
                let bit = 1 << line.disjunct()?;
                if bit <= open {
                    return line.fail("the open disjuncts must be in ascending order");
                }
                open += bit;
            }
            Step::Decompose {
                connective,
                sign,
                formula,
                open,
            }
        }
        Rule::Tran => Step::Tran(rest(line, numbers, |line| Ok(line.formula(dag)?.0))?),
        Rule::Congruence(connective) => {
            Step::Congruence(connective, line.formula(dag)?, line.formula(dag)?)
        }
        Rule::Bot1 => Step::Bot1(line.formula(dag)?, line.formula(dag)?),
        Rule::Bot2 => Step::Bot2(line.formula(dag)?, line.formula(dag)?),
        Rule::Constant => Step::Constant(line.formula(dag)?),
        Rule::F | Rule::Sym => return line.fail("a lemma has no need of this rule"),
    })
}
