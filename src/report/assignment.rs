//! A model of a DIMACS problem, as a value for each variable.

use std::fmt;

use serde::Serialize;

use crate::{Model, Problem, limits};

#[derive(Serialize)]
pub struct Assignment {
    /// Each variable in ascending order, negated if it is false.
    literals: Vec<i128>,
    /// False if the header declares too many variables to list those that occur in no clause.
    complete: bool,
}

impl Assignment {
    /// `problem` is the one that `model` belongs to.
    pub fn new(problem: &Problem, model: Model<'_>, declared: Option<u64>, highest: u64) -> Self {
        let declared = declared.unwrap_or(highest);
        let complete = declared <= limits::SUBFORMULAS as u64;
        let listed = if complete { i128::from(declared) } else { 0 };
        let mut literals: Vec<i128> = (1..=listed).map(|variable| -variable).collect();
        for atom in problem.dag.ids().filter(|&id| model.has(id)) {
            let number = problem
                .dag
                .atom_name(atom)
                .and_then(|name| name.strip_prefix('x')?.parse::<u64>().ok());
            // The empty clause is written with `x1`, which the file need not have.
            let Some(variable) = number.filter(|&number| number <= highest).map(i128::from) else {
                continue;
            };
            let is_true = model.is_designated(model.element(atom) as usize);
            let literal = if is_true { variable } else { -variable };
            if variable <= listed {
                literals[variable as usize - 1] = literal;
            } else {
                literals.push(literal);
            }
        }
        literals[listed as usize..].sort_unstable_by_key(|literal| literal.abs());
        Self { literals, complete }
    }
}

/// The `v` lines that SAT solvers print.
impl fmt::Display for Assignment {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WIDTH: usize = 78;
        if !self.complete {
            writeln!(
                out,
                "c the variables that occur in no clause are left out, and can have any value"
            )?;
        }
        let mut line = String::from("v");
        for literal in self.literals.iter().chain(&[0]) {
            let word = format!(" {literal}");
            if line.len() + word.len() > WIDTH {
                writeln!(out, "{line}")?;
                line.truncate(1);
            }
            line += &word;
        }
        writeln!(out, "{line}")
    }
}
