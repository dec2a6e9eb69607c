//! Finds an axiom that a model by points has at point 0 only. Modal logicians close their axioms
//! under necessitation, and so expect them at every point.

use std::sync::Arc;

use super::Kind;
use crate::decide::{Certificate, Options};
use crate::evidence::Claim;
use crate::kernel::{Fault, Location, Refusal, check};
use crate::problem::{Axiom, Form, Logic, Problem, SpelledDag};
use crate::text::printable;

/// A longer axiom is not repeated in the mend.
const LONGEST_MEND: usize = 70;

pub fn doubt(certificate: &Certificate, options: &Options) -> Option<Kind> {
    let problem: &Problem = certificate.problem();
    let may_be_local: bool = match problem.logic {
        // Away from point 0 an identity may have any value, which only a modal reader would mind.
        Logic::Wb => problem.has_modality(),
        Logic::Wt => true,
        // The points of WH are all alike to a schema, WF has one, and SCI has none.
        Logic::Sci | Logic::Wh | Logic::Wf => false,
    };
    if !may_be_local || problem.axioms.is_empty() || certificate.point_model()?.size() == 1 {
        return None;
    }
    let boxed: Problem = with_boxed_axioms(problem);
    let claim = Claim {
        problem: boxed.bare(),
        evidence: certificate.evidence().clone(),
    };
    let refusal: Refusal = check(claim, &options.brief_stop()).err()?;
    let Refusal::Wrong(Location::Axiom(index), Fault::AxiomFails) = refusal else {
        return None;
    };
    let line: String = boxed.axioms().nth(index)?.to_string();
    let is_short: bool = line.len() <= LONGEST_MEND && !line.contains('\n');
    Some(Kind::LocalAxiom {
        label: printable(&problem.axiom_label(index)),
        mend: if is_short {
            line
        } else {
            "axiom [](…)".into()
        },
    })
}

fn with_boxed_axioms(problem: &Problem) -> Problem {
    let mut dag: SpelledDag = problem.spelled_dag();
    let put_in_box = |axiom: &Axiom| {
        let formula = dag.necessary(axiom.formula);
        dag.notation.set_form(formula, Form::Box);
        // A number stands in for the name of an axiom whose independence is asked.
        let is_name = |name: &Arc<str>| !name.bytes().all(|byte| byte.is_ascii_digit());
        Axiom {
            formula,
            name: axiom.name.clone().filter(is_name),
            line: axiom.line,
        }
    };
    Problem {
        axioms: problem.axioms.iter().map(put_in_box).collect(),
        ..problem.clone()
    }
    .over(dag)
}
