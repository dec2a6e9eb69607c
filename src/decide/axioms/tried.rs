//! How far the searches under axioms have come, for progress and for an unknown verdict.

use std::fmt;
use std::sync::Arc;

use super::finiteness::Finiteness;
use crate::limits;
use crate::problem::{Family, Logic, Problem};

/// How far the searches under axioms have come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tried {
    /// This many instances together are known not to refute the problem.
    pub instances: usize,
    /// In elements, or in points where models have those.
    pub no_model_up_to: usize,
    /// The next size, if it is past the limit on the work of trying the axioms.
    pub size_past_limit: Option<usize>,
    /// Why no size has a model, if that has been shown.
    pub no_finite_model: Option<Finiteness>,
}

impl Tried {
    /// In words, for a problem in this logic.
    pub fn describe(self, logic: Logic) -> String {
        let unit: &str = unit(logic);
        let proofs = match self.instances {
            0 => "no proof so far".into(),
            count => format!("no proof from the first {count} instances"),
        };
        if let Some(argument) = self.no_finite_model {
            let (axiom, given, due) = match argument {
                Finiteness::Onto(index) => (index + 1, "onto", "one-to-one"),
                Finiteness::OneToOne(index) => (index + 1, "one-to-one", "onto"),
            };
            return format!(
                "{proofs}, and no finite model exists, since axiom number {axiom} makes an operation \
                 {given} that cannot be {due}"
            );
        }
        match self.no_model_up_to {
            0 => proofs,
            1 => format!("{proofs}, and no model of 1 {unit}"),
            size => format!("{proofs}, and no model of up to {size} {unit}s"),
        }
    }

    /// What a person could do next. It names no flag, keyword or menu.
    pub fn advice(self) -> &'static str {
        if self.no_finite_model.is_some() || self.size_past_limit.is_some() {
            "if you expect a proof, allow more time, or state a step towards it in a `lemma` line"
        } else {
            "allow more time, or state a step towards a proof in a `lemma` line"
        }
    }

    /// Why no model can be found, however long the search, if so.
    pub fn limit_on_models(self, logic: Logic) -> Option<String> {
        let size: usize = self.size_past_limit?;
        let plural: &str = if size == 1 { "" } else { "s" };
        Some(format!(
            "even a model of {size} {}{plural} is past the limit of 2^{} on the work of trying the \
             axioms, which grows with their letters",
            unit(logic),
            limits::SCHEMA_WORK.ilog2()
        ))
    }
}

fn unit(logic: Logic) -> &'static str {
    match logic.family() {
        Family::Sci => "element",
        Family::Boolean(_) => "point",
    }
}

/// Is told after each turn how far a problem has come.
#[derive(Clone)]
pub struct Progress(pub Arc<Listener>);

type Listener = dyn Fn(&Problem, Tried) + Send + Sync;

// `Options` promises both, and a listener only shows what it is told.
impl std::panic::UnwindSafe for Progress {}
impl std::panic::RefUnwindSafe for Progress {}

impl fmt::Debug for Progress {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Progress")
    }
}
