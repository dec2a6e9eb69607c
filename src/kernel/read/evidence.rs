//! Reads an open branch or a tableau.

use super::line::Line;
use super::{Read, Reader};
use crate::kernel::evidence::{
    Decomposition, Label, NO_CLASS, OpenBranch, Rule, Span, Statement, Tableau, TableauNode,
};
use crate::kernel::formula::{Dag, Sign};

pub fn rule(line: &mut Line<'_>) -> Read<Rule> {
    let word = line.word()?;
    Rule::named(word).map_or_else(|| line.unknown("rule", word), Ok)
}

pub fn sign(line: &mut Line<'_>) -> Read<Sign> {
    match line.word()? {
        "+" => Ok(true),
        "-" => Ok(false),
        word => line.unknown("sign", word),
    }
}

/// Reads items into `items` up to the end of the line.
pub fn rest<'a, T>(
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
    let sign = sign(line)?;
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
