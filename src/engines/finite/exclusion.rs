//! The clauses that ruled out a shape, as a classical problem that any engine can refute.

use std::sync::Arc;

use crate::problem::{Connective, Connectives, Dag, Id, Premise, Problem, Question};
use crate::stop::{Reason, Stop};

/// `literals` are as in DIMACS, with a 0 after each clause.
pub fn problem(literals: &[i32], stop: &Stop) -> Result<Problem, Reason> {
    let mut dag = Dag::new(Connectives::Primitive);
    let mut premises: Vec<Premise> = Vec::new();
    let mut clause: Option<Id> = None;
    for &literal in literals {
        stop.spend(4)?;
        if literal == 0 {
            let whole = clause.take().unwrap_or_else(|| dag.constant(false));
            premises.push(whole.into());
            continue;
        }
        let atom = dag.atom(&literal.unsigned_abs().to_string());
        let case = if literal > 0 { atom } else { dag.not(atom) };
        clause = Some(match clause {
            Some(earlier) => dag.compound(Connective::Or, earlier, case),
            None => case,
        });
    }
    Ok(Problem::new(
        "a smaller model".into(),
        Question::Satisfiability,
        Arc::new(dag),
        premises.into_iter().collect(),
        Vec::new(),
    ))
}
