//! Reads a dual tableau.

use super::evidence::rest;
use super::line::Line;
use super::{Read, Reader};
use crate::kernel::evidence::{Dual, DualNode, DualRule, Entry};
use crate::kernel::formula::Dag;

pub fn dual(reader: &mut Reader<'_>, dag: &Dag) -> Read<Dual> {
    let mut dual: Dual = Dual::default();
    while let Some(mut line) = reader.evidence_line()? {
        if dual.nodes.is_empty() && line.accept("given") {
            dual.given.push(line.index()?);
        } else {
            line.serial(dual.nodes.len(), "node")?;
            dual.nodes.push(node(&mut line, dag)?);
        }
        line.end()?;
    }
    Ok(dual)
}

fn node(line: &mut Line<'_>, dag: &Dag) -> Read<DualNode> {
    let (parent, name): (u32, &str) = (line.number()?, line.word()?);
    let mut node: DualNode = DualNode {
        parent,
        rule: DualRule::named(name).map_or_else(|| line.unknown("rule", name), Ok)?,
        premises: Vec::new(),
        conclusions: Vec::new(),
    };
    while !line.is_done() && !line.accept("->") {
        node.premises.push(line.index()?);
    }
    rest(line, &mut node.conclusions, |line: &mut Line<'_>| {
        entry(line, dag)
    })?;
    Ok(node)
}

fn entry(line: &mut Line<'_>, dag: &Dag) -> Read<Entry> {
    let word: &str = line.word()?;
    let formula = |number: &str| line.formula_in(number, dag);
    let Some(denied) = word.strip_prefix('~') else {
        return Ok(Entry::Plain(formula(word)?));
    };
    Ok(match denied.split_once('=') {
        Some((left, right)) => Entry::Distinct(formula(left)?, formula(right)?),
        None => Entry::Denied(formula(denied)?),
    })
}
