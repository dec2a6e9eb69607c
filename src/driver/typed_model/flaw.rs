//! Tests typed tables with the checker's own conditions.

use crate::evidence::Element;
use crate::kernel::classical::algebra::{Algebra, cells};
use crate::limits;
use crate::problem::{Connective, Connectives};
use crate::syntax::{Operator, TypedModel};

/// What keeps typed tables from being an SCI-model.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Flaw {
    /// The line of the value at fault, if one is.
    pub line: Option<usize>,
    /// A connective's name, `true`, `false` or `designated`.
    pub part: String,
    /// The elements that the connective is applied to.
    pub arguments: Vec<String>,
    /// What is wrong, for a person.
    pub message: String,
}

/// The value at fault has the wrong sign, so the message needs no more than its own.
fn wrong_sign(model: &TypedModel, term: &str, value: Element) -> String {
    let demand = if model.designated[value as usize] {
        "must not"
    } else {
        "must"
    };
    let value = &model.names[value as usize];
    format!("{term} is {value}, but {demand} be designated")
}

fn cell_flaw(model: &TypedModel, cell: (Connective, Element, Element)) -> Flaw {
    let (connective, left, right) = cell;
    let [left, right] = [left, right].map(|element| &model.names[element as usize]);
    let symbol = Operator::Plain(connective).ascii().trim();
    let term = if connective.is_unary() {
        format!("{symbol}{left}")
    } else {
        format!("{left} {symbol} {right}")
    };
    let entry = model.cells[&cell];
    Flaw {
        line: Some(entry.line),
        part: connective.name().into(),
        arguments: connective.each_argument(left, right).cloned().collect(),
        message: wrong_sign(model, &format!("`{term}`"), entry.element),
    }
}

/// The model, or its first flaws.
pub fn algebra(model: &TypedModel, language: Connectives) -> Result<Algebra, Vec<Flaw>> {
    let of_universe = |message: String| {
        vec![Flaw {
            line: None,
            part: "designated".into(),
            arguments: Vec::new(),
            message,
        }]
    };
    let first = |sign: bool| model.designated.iter().position(|&other| other == sign);
    let (Some(undesignated), Some(designated)) = (first(false), first(true)) else {
        let message = "some element must be designated, and some other must not";
        return Err(of_universe(message.into()));
    };
    // These stand in for constants that have no value, which no formula then uses.
    let mut constants = [undesignated as Element, designated as Element];
    let mut flaws = Vec::new();
    for sign in [false, true] {
        let Some(entry) = model.constants[usize::from(sign)] else {
            continue;
        };
        if model.designated[entry.element as usize] == sign {
            constants[usize::from(sign)] = entry.element;
        } else {
            flaws.push(Flaw {
                line: Some(entry.line),
                part: sign.to_string(),
                arguments: Vec::new(),
                message: wrong_sign(model, &format!("`{sign}`"), entry.element),
            });
        }
    }
    let algebra = Algebra::new(language, model.designated.clone(), constants);
    let mut algebra = algebra.map_err(|fault| of_universe(fault.to_string()))?;
    for cell in cells(language, algebra.size()) {
        let is_broken = algebra.set(cell, model.cells[&cell].element).is_err();
        if is_broken && flaws.len() < limits::SYNTAX_ERRORS {
            flaws.push(cell_flaw(model, cell));
        }
    }
    if flaws.is_empty() {
        Ok(algebra)
    } else {
        Err(flaws)
    }
}
