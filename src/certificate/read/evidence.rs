//! Reads the three kinds of evidence.

use hashbrown::HashMap;

use super::line::Line;
use super::{Read, Reader};
use crate::certificate::{
    Decomposition, Fact, Label, Lemmas, NO_CLASS, OpenBranch, Proposition, Rule, Span, Statement,
    Step, Tableau, TableauNode,
};
use crate::formula::Dag;

fn rule(line: &mut Line<'_>) -> Read<Rule> {
    let word = line.word()?;
    Rule::named(word).map_or_else(|| line.unknown("rule", word), Ok)
}

/// Reads items into `items` up to the end of the line.
fn rest<'a, T>(
    line: &mut Line<'a>,
    items: &mut Vec<T>,
    mut item: impl FnMut(&mut Line<'a>) -> Read<T>,
) -> Read<Span> {
    let start = items.len();
    while !line.is_done() {
        items.push(item(line)?);
    }
    Ok(Span::since(start, items))
}

pub fn branch(reader: &mut Reader<'_>, dag: &Dag) -> Read<OpenBranch> {
    let mut branch = OpenBranch {
        class_of: vec![NO_CLASS; dag.len()],
        ..OpenBranch::default()
    };
    while let Some(mut line) = reader.evidence_line()? {
        if branch.merged.is_some() {
            return line.fail("expected `end` after the elements");
        } else if line.accept("class") {
            class(&mut line, dag, &mut branch)?;
        } else if line.accept("elements") {
            rest(&mut line, branch.merged.insert(Vec::new()), Line::number)?;
        } else if let Rule::Decompose(connective, sign) = rule(&mut line)? {
            let (formula, disjunct) = (line.formula(dag)?, line.disjunct()?);
            branch.steps.push(Decomposition {
                connective,
                sign,
                formula,
                disjunct,
            });
        } else {
            return line.fail("a branch has decomposition rules only");
        }
        line.end()?;
    }
    Ok(branch)
}

fn class(line: &mut Line<'_>, dag: &Dag, branch: &mut OpenBranch) -> Read<()> {
    let sign = match line.word()? {
        "+" => true,
        "-" => false,
        word => return line.unknown("sign", word),
    };
    loop {
        let member = line.formula(dag)?;
        if branch.class_of[member.index()] != NO_CLASS {
            return line.fail(format!(
                "formula {} is listed twice in the classes",
                member.0 + 1
            ));
        }
        branch.class_of[member.index()] = branch.class_signs.len() as u32;
        if line.is_done() {
            branch.class_signs.push(sign);
            return Ok(());
        }
    }
}

pub fn tableau(reader: &mut Reader<'_>, dag: &Dag) -> Read<Tableau> {
    let mut tableau = Tableau::default();
    while let Some(mut line) = reader.evidence_line()? {
        if tableau.nodes.is_empty() && line.accept("given") {
            let (root, word) = (line.index()?, line.word()?);
            tableau.given.push((root, label(&line, word)?));
        } else {
            line.serial(tableau.nodes.len(), "node")?;
            let (parent, rule) = (line.number()?, rule(&mut line)?);
            let mut node = TableauNode {
                parent,
                rule,
                premises: Vec::new(),
                conclusions: Vec::new(),
            };
            while !line.is_done() && !line.accept("->") {
                node.premises.push(line.index()?);
            }
            rest(&mut line, &mut node.conclusions, |line| {
                statement(line, dag)
            })?;
            tableau.nodes.push(node);
        }
        line.end()?;
    }
    Ok(tableau)
}

fn label(line: &Line<'_>, word: &str) -> Read<Label> {
    let Some(signed) = word.strip_prefix('w') else {
        return line.unknown("label", word);
    };
    let (number, sign) = line.signed(signed)?;
    Ok(Label {
        number: line.number_in(number)?,
        sign,
    })
}

fn statement(line: &mut Line<'_>, dag: &Dag) -> Read<Statement> {
    let word = line.word()?;
    if let Some((name, formula)) = word.split_once(':') {
        Ok(Statement::Labelled(
            label(line, name)?,
            line.formula_in(formula, dag)?,
        ))
    } else if let Some((left, right)) = word.split_once("!=") {
        Ok(Statement::Distinct(label(line, left)?, label(line, right)?))
    } else if let Some((left, right)) = word.split_once('=') {
        Ok(Statement::Equal(label(line, left)?, label(line, right)?))
    } else {
        line.unknown("statement", word)
    }
}

pub fn lemmas(reader: &mut Reader<'_>, dag: &Dag) -> Read<Lemmas> {
    let mut lemmas = Lemmas::default();
    let mut slots: HashMap<Proposition, usize> = HashMap::new();
    let mut begun = false;
    while let Some(mut line) = reader.evidence_line()? {
        if line.accept("lemma") {
            if std::mem::replace(&mut begun, true) {
                lemmas.end_lemma();
            }
            line.serial(lemmas.lemmas.len(), "lemma")?;
            rest(&mut line, &mut lemmas.facts, |line| {
                let (proposition, holds) = fact(line, dag)?;
                if let Proposition::Designated(formula) = proposition {
                    return Ok(Fact::signed(formula, holds));
                }
                let slot = slots.entry(proposition).or_insert_with(|| {
                    lemmas.relations.push(proposition);
                    dag.len() + lemmas.relations.len() - 1
                });
                Ok(Fact::new(*slot, holds))
            })?;
        } else if begun {
            let step = step(&mut line, dag, &mut lemmas.numbers)?;
            lemmas.steps.push(step);
            line.end()?;
        } else {
            return line.fail("expected `lemma`");
        }
    }
    if begun {
        lemmas.end_lemma();
    }
    Ok(lemmas)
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
        Rule::F | Rule::Sym => return line.fail("a lemma has no need of this rule"),
    })
}
