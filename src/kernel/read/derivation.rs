//! Reads a derivation.

use super::evidence::rest;
use super::line::Line;
use super::{Read, Reader};
use crate::kernel::evidence::{
    Derivation, Ground, Law, Link, ProofLine, Section, TruthTable, Warrant,
};
use crate::kernel::formula::Dag;

pub fn derivation(reader: &mut Reader<'_>, dag: &Dag) -> Read<Derivation> {
    let mut sections: Vec<Section> = Vec::new();
    let mut line: Line<'_> = reader.line()?;
    while line.accept("lemma") {
        line.serial(sections.len(), "lemma")?;
        let name: Option<String> = line.accept("named").then(|| line.string()).transpose()?;
        line.end()?;
        let (lines, next) = proof_lines(reader, dag)?;
        sections.push(Section { name, lines });
        line = next;
    }
    line.expect("theorem")?;
    line.end()?;
    let (lines, mut last) = proof_lines(reader, dag)?;
    sections.push(Section { name: None, lines });
    last.expect("end")?;
    last.end()?;
    Ok(Derivation { sections })
}

/// The lines of a lemma or the theorem, and the first line of the file after them.
fn proof_lines<'a>(reader: &mut Reader<'a>, dag: &Dag) -> Read<(Vec<ProofLine>, Line<'a>)> {
    let mut lines: Vec<ProofLine> = Vec::new();
    let mut line: Line<'a> = reader.line()?;
    loop {
        let mut opened: u32 = 0;
        while line.accept("open") {
            line.end()?;
            opened += 1;
            line = reader.line()?;
        }
        if opened == 0 && !line.has_number() {
            return Ok((lines, line));
        }
        line.serial(lines.len(), "step")?;
        let (formula, mut ground) = (line.formula(dag)?, ground(&mut line, dag)?);
        line.end()?;
        line = reader.line()?;
        if let Ground::Chain(links) = &mut ground {
            while line.accept("link") {
                links.push(link(&mut line, dag)?);
                line = reader.line()?;
            }
        }
        lines.push(ProofLine {
            opened,
            formula,
            ground,
        });
    }
}

fn ground(line: &mut Line<'_>, dag: &Dag) -> Read<Ground> {
    Ok(match line.word()? {
        "premise" => Ground::Premise(line.index()?),
        "instance" => Ground::Instance(law(line)?),
        "classical" => Ground::Classical(truth_table(line, dag)?),
        "identity" if line.is_done() => Ground::Identity(None),
        "identity" => Ground::Identity(Some(line.index()?)),
        "replace" => Ground::Replace {
            line: line.index()?,
            by: line.index()?,
        },
        "chain" => Ground::Chain(Vec::new()),
        "boolean" => Ground::Boolean(truth_table(line, dag)?),
        "suppose" => Ground::Suppose,
        "discharge" => Ground::Discharge,
        "everywhere" => Ground::Everywhere,
        word => return line.unknown("rule", word),
    })
}

fn link(line: &mut Line<'_>, dag: &Dag) -> Read<Link> {
    let (formula, identity) = (line.formula(dag)?, line.formula(dag)?);
    let warrant: Warrant = match line.word()? {
        "step" => Warrant::Line(line.index()?),
        "instance" => Warrant::Instance(law(line)?),
        "boolean" => Warrant::Boolean(truth_table(line, dag)?),
        "rearrange" => Warrant::Rearrange([law(line)?, law(line)?]),
        word => return line.unknown("kind of link", word),
    };
    line.end()?;
    Ok(Link {
        formula,
        identity,
        warrant,
    })
}

fn law(line: &mut Line<'_>) -> Read<Law> {
    match line.word()? {
        "axiom" => Ok(Law::Axiom(line.index()?)),
        "lemma" => Ok(Law::Lemma(line.index()?)),
        word => line.unknown("kind of law", word),
    }
}

fn truth_table(line: &mut Line<'_>, dag: &Dag) -> Read<TruthTable> {
    let mut table = TruthTable::default();
    while !line.accept("/") {
        table.lines.push(line.index()?);
    }
    rest(line, &mut table.parts, |line| line.formula(dag))?;
    Ok(table)
}
