//! Turns a checked refutation into a checked derivation.

use super::guard::guarded;
use super::{Certificate, Options, accept};
use crate::engines::derivation::derive;
use crate::evidence::{Derivation, Evidence};
use crate::limits;
use crate::problem::{Copier, Problem, SpelledDag};
use crate::stop::{Reason, Stop};

/// A reader gets a derivation of up to so many lines, however small the other proof is.
const READABLE_LINES: usize = 200;

impl Certificate {
    /// The same refutation as a derivation, which the checker has accepted too. Only the time-out
    /// and the cancellation count among the options.
    ///
    /// ```
    /// use sci_sat::{Options, ParseOptions, decide, parse};
    ///
    /// let problems = parse("logic WT\n[]p -> [][]p", &ParseOptions::default())?;
    /// let answer = decide(&problems[0], &Options::default());
    /// let derivation = answer.certificate().unwrap().to_derivation(&Options::default())?;
    /// assert!(derivation.summary().contains("derivation of 4 lines"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It is a model, or the proof is too large, or the work was stopped.
    pub fn to_derivation(&self, options: &Options) -> Result<Self, Reason> {
        derived(self, &Stop::new(options.timeout, options.cancel.clone()))
    }

    /// The proof that a person reads best, if that is another: a derivation, under axioms and
    /// beyond SCI.
    pub(crate) fn for_a_reader(&self, stop: &Stop) -> Option<Self> {
        self.if_more_readable(|stop| derived(self, stop), stop)
    }

    /// The same, with the derivation that `derive` makes.
    pub(super) fn if_more_readable(
        &self,
        derive: impl FnOnce(&Stop) -> Result<Self, Reason>,
        stop: &Stop,
    ) -> Option<Self> {
        let problem: &Problem = self.problem();
        let is_bare: bool = problem.logic.is_bare_sci() && problem.axioms.is_empty();
        let most: usize = self.evidence().size().max(READABLE_LINES);
        let found = (!is_bare).then(|| derive(&stop.rationed(limits::UNASKED_STEPS)));
        found?.ok().filter(|it| it.evidence().size() <= most)
    }
}

/// The lines of a checked derivation, if a short search finds one of at most `most`.
pub fn derivation_size_below(refutation: &Certificate, most: usize) -> Option<usize> {
    let stop: Stop = Stop::default().rationed(limits::NOTE_STEPS);
    let size: usize = derived(refutation, &stop).ok()?.evidence().size();
    (size <= most).then_some(size)
}

pub fn derived(refutation: &Certificate, stop: &Stop) -> Result<Certificate, Reason> {
    if refutation.checked.has_model() {
        let why: &str = "the problem has a model, so it has no derivation";
        return Err(Reason::Unsupported(why.into()));
    } else if refutation.as_derivation().is_some() {
        return Ok(refutation.clone());
    }
    guarded(|| {
        let problem: &Problem = refutation.problem();
        let (proof, formulas) = derive(problem, &refutation.roots_used(), stop)?;
        accept_derivation(problem, proof, formulas, stop)
    })
}

/// `formulas` extend the problem's. The certificate keeps only those that it needs.
pub fn accept_derivation(
    problem: &Problem,
    proof: Derivation,
    formulas: SpelledDag,
    stop: &Stop,
) -> Result<Certificate, Reason> {
    let mut problem: Problem = problem.clone().over(formulas);
    problem.instances.clear();
    problem.spellings.clear();
    let mut copier = Copier::new(&problem, stop);
    let copy: Problem = copier.problem(&problem)?;
    let proof: Derivation = copier.derivation(proof)?;
    accept(&copy.over(copier.target), Evidence::Derivation(proof), stop)
}
