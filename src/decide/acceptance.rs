//! The two roads to a [`Certificate`], both through the checker: from an engine, and from a file.

use std::sync::Arc;

use super::rejected_line::with_line;
use super::{Certificate, numbering};
use crate::evidence::{Claim, Evidence};
use crate::kernel::read::Remarks;
use crate::kernel::{Checked, Fault, Refusal, Rejection, check, check_file};
use crate::problem::{Axiom, BareProblem, Notation, Premise, Problem};
use crate::stop::{Reason, Stop};

pub fn accept(
    problem: &Problem,
    mut evidence: Evidence,
    stop: &Stop,
) -> Result<Certificate, Reason> {
    if let Evidence::Tables(tables) = &mut evidence {
        numbering::sort_tables(tables);
    }
    let mut problem: Problem = problem.clone();
    problem.spell_instances();
    let claim = Claim {
        problem: problem.bare(),
        evidence,
    };
    match check(claim, stop) {
        Ok(checked) => Ok(Certificate::new(problem, checked)),
        Err(Refusal::Stopped(_)) => Err(stop.reason()),
        Err(Refusal::Wrong(_, fault @ Fault::ModelTooLarge)) => {
            Err(Reason::Limit(fault.to_string()))
        }
        Err(wrong) => Err(Reason::Rejected(wrong.to_string())),
    }
}

impl Rejection {
    /// Where the fault is, such as `line 7` or `certificate 2 (name), node 5`. A fault of the
    /// file as a whole has no place.
    pub fn place(&self) -> Option<&str> {
        self.place.as_deref()
    }

    /// The line of the file that holds that place, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What is wrong there.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

/// Reads and checks the certificates of a file, handing each to `keep` in turn.
pub fn check_each(
    bytes: &[u8],
    stop: &Stop,
    mut keep: impl FnMut(Certificate),
) -> Result<(), Rejection> {
    check_file(bytes, stop, |checked: Checked, remarks: Remarks| {
        let problem = with_remarks(&checked.claim().problem, remarks);
        keep(Certificate::new(problem, checked));
    })
    .map_err(|rejection: Rejection| with_line(rejection, bytes))
}

fn with_remarks(bare: &BareProblem, remarks: Remarks) -> Problem {
    let mut notation = Notation::default();
    for (id, form) in remarks.forms {
        notation.set_form(id, form);
    }
    for (id, name) in remarks.formula_names {
        notation.set_name(id, &name);
    }
    let premises = bare.stated_roots().filter(|&(_, sign)| sign);
    let premises = premises
        .map(|(formula, _)| Premise::from(formula))
        .collect();
    let named = bare.axioms.iter().zip(remarks.axiom_names);
    let axioms = named.map(|(&formula, name)| Axiom {
        formula,
        name: name.map(Arc::from),
        line: 0,
    });
    let (dag, goals) = (Arc::clone(&bare.dag), bare.goals.clone());
    Problem {
        tests_axiom: remarks.tests_axiom,
        logic: bare.logic,
        notation: Arc::new(notation),
        axioms: axioms.collect(),
        instances: bare.instances.clone(),
        ..Problem::new(remarks.name, bare.question, dag, premises, goals)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decide::open_branch::open_branch;

    #[test]
    fn wrong_evidence_gives_no_verdict() {
        let problem = &crate::parse("p -> p", &Default::default()).unwrap()[0];
        let branch = open_branch(problem, &[false, false], &Stop::default()).unwrap();
        assert!(matches!(
            accept(problem, Evidence::OpenBranch(branch), &Stop::default()),
            Err(Reason::Rejected(_))
        ));
    }
}
