//! Tests a typed model with the checker's own conditions and evaluation.

use crate::evidence::Element;
use crate::kernel::classical::algebra::{Algebra, cells, work};
use crate::limits;
use crate::problem::{Connective, Connectives, Dag, Id, Node, Problem, Schema};
use crate::stop::{Reason, Stop};
use crate::syntax::{Operator, TypedModel};

/// A reason why the tables are no SCI-model.
#[derive(serde::Serialize)]
pub struct Flaw {
    pub line: Option<usize>,
    /// A connective's name, `true`, `false` or `designated`.
    pub part: String,
    pub arguments: Vec<String>,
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

/// Atoms with the names of their elements.
pub type Assignment = Vec<(String, String)>;

pub struct Trial {
    /// The atoms that kept the value that the model gives them.
    pub fixed: Assignment,
    /// The first assignment that was sought, if there is one.
    pub found: Result<Option<Assignment>, Reason>,
}

pub struct Judge<'a> {
    pub model: &'a TypedModel,
    pub algebra: &'a Algebra,
    /// The formulas of one file, to which [`Judge::problem`] adds.
    pub dag: Dag,
}

impl Judge<'_> {
    /// Seeks an assignment under which the axiom is not designated.
    pub fn axiom(&self, formula: Id) -> Trial {
        self.falsify(&Schema::new(&self.dag, formula), &[])
    }

    /// Seeks an assignment that gives every root its sign.
    pub fn problem(&mut self, problem: &Problem) -> Trial {
        // A chain of implications that ends in ⊥ is undesignated exactly if all antecedents hold.
        let mut denial = self.dag.constant(false);
        let roots: Vec<(Id, bool)> = problem.roots().collect();
        for (root, sign) in roots.into_iter().rev() {
            let demand = if sign { root } else { self.dag.not(root) };
            denial = self.dag.implies(demand, denial);
        }
        let mut schema = Schema::new(&self.dag, denial);
        let given = |atom: Id| {
            let name = self.dag.atom_name(atom)?;
            self.model.valuation.get(name).copied()
        };
        // The letters that stay fixed must come first.
        let mut order: Vec<usize> = (0..schema.letters.len()).collect();
        order.sort_by_key(|&letter| given(schema.letters[letter]).is_none());
        let mut places = vec![0; order.len()];
        for (place, &letter) in order.iter().enumerate() {
            places[letter] = place as u32;
        }
        for node in &mut schema.nodes {
            if let Node::Atom(letter) = node {
                *letter = places[*letter as usize];
            }
        }
        schema.letters = order.iter().map(|&letter| schema.letters[letter]).collect();
        let fixed: Vec<Element> = schema.letters.iter().copied().map_while(given).collect();
        self.falsify(&schema, &fixed)
    }

    fn falsify(&self, schema: &Schema, fixed: &[Element]) -> Trial {
        let named = |elements: &[Element]| -> Assignment {
            let name = |(&atom, &element): (&Id, &Element)| {
                let atom = self.dag.atom_name(atom).unwrap_or_default();
                (atom.into(), self.model.names[element as usize].clone())
            };
            schema.letters.iter().zip(elements).map(name).collect()
        };
        let found = if work(schema, self.algebra.size(), fixed.len()) > limits::SCHEMA_WORK {
            let message = "its assignments take more work than the limit allows";
            Err(Reason::Limit(message.into()))
        } else {
            let stop = Stop::default();
            self.algebra
                .falsify(schema, fixed, &stop)
                .map_err(|_| stop.reason())
        };
        Trial {
            fixed: named(fixed),
            found: found.map(|found| found.as_deref().map(named)),
        }
    }
}
