//! Turns a checked refutation into a checked derivation.

use super::guard::guarded;
use super::{Certificate, Options, accept};
use crate::engines::derivation::derive;
use crate::evidence::{Derivation, Evidence, Reference};
use crate::problem::{Copier, Problem, SpelledDag};
use crate::stop::{Reason, Stop};

/// A reader gets a derivation of up to so many lines, however small the other proof is.
const READABLE_LINES: usize = 200;
/// The small steps for a derivation that nobody has asked for by name: about a second.
const UNASKED_STEPS: usize = 40_000_000;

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
        let problem: &Problem = self.problem();
        let is_bare: bool = problem.logic.is_bare_sci() && problem.axioms.is_empty();
        let most: usize = self.evidence().size().max(READABLE_LINES);
        let found = (!is_bare).then(|| derived(self, &stop.rationed(UNASKED_STEPS)));
        found?.ok().filter(|it| it.evidence().size() <= most)
    }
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
    mut proof: Derivation,
    formulas: SpelledDag,
    stop: &Stop,
) -> Result<Certificate, Reason> {
    let mut problem: Problem = problem.clone().over(formulas);
    problem.instances.clear();
    problem.spellings.clear();
    let mut copier = Copier::new(&problem, stop);
    let copy: Problem = copier.problem(&problem)?;
    let mut copied: Result<(), Reason> = Ok(());
    proof.visit(|reference| {
        if let (Reference::Formula(formula), Ok(())) = (reference, &copied) {
            copied = copier.copy(*formula).map(|copy| *formula = copy);
        }
    });
    copied?;
    accept(&copy.over(copier.target), Evidence::Derivation(proof), stop)
}
