//! Reads a model given in full.

use hashbrown::HashMap;

use super::evidence::{rest, sign};
use super::line::Line;
use super::{Read, Reader};
use crate::kernel::evidence::{Element, Model, Tables};
use crate::kernel::formula::{Connective, Dag};
use crate::kernel::limits;

pub fn tables(reader: &mut Reader<'_>, dag: &Dag) -> Read<Tables> {
    let mut line = reader.line()?;
    line.expect("elements")?;
    let mut designated = Vec::new();
    rest(&mut line, &mut designated, sign)?;
    if designated.len() > limits::TABLE_ELEMENTS {
        let limit = limits::TABLE_ELEMENTS;
        return line.fail(format!("more than the limit of {limit} elements"));
    }
    let mut line = reader.line()?;
    line.expect("constants")?;
    let constants = [line.number()?, line.number()?];
    line.end()?;
    let mut model = Model {
        designated,
        defaults: constants,
        rows: HashMap::new(),
    };
    let mut valuation = Vec::new();
    while let Some(mut line) = reader.evidence_line()? {
        let word = line.word()?;
        match Connective::named(word) {
            Some(connective) => row(&mut line, connective, &mut model)?,
            None if word == "value" => valuation.push((line.formula(dag)?, line.number()?)),
            None => return line.unknown("part of a model", word),
        }
        line.end()?;
    }
    Ok(Tables {
        model,
        valuation,
        constants,
    })
}

fn row(line: &mut Line<'_>, connective: Connective, model: &mut Model) -> Read<()> {
    let size = model.size() as Element;
    let left = if connective.is_unary() {
        None
    } else {
        Some(line.number()?)
    };
    if left.is_some_and(|left| left >= size) {
        return line.fail("the row's element is out of range");
    }
    for right in 0..size {
        let cell = (connective, left.unwrap_or(right), right);
        if model.rows.insert(cell, line.number()?).is_some() {
            return line.fail("this row is given twice");
        }
    }
    Ok(())
}
