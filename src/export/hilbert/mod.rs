//! Derives a valid problem from the paper's eight axioms by modus ponens.
//!
//! Only [`check`] and the reading of the printed text are trusted.

mod branch;
mod cases;
mod check;
mod deduction;
mod forward;
mod lines;
mod replay;
mod rules;
mod tautologies;
#[cfg(test)]
mod tests;
mod text;

use std::sync::Arc;

use hashbrown::HashMap;

pub use text::ground_of;

use crate::decide::{Certificate, Encoding, Options, Proof, decide, derived};
use crate::evidence::Evidence;
use crate::evidence::elaborated::Elaborated;
use crate::limits;
use crate::problem::{Connective, Connectives, Dag, Id, Premise, Premises, Problem, Schema};
use crate::stop::{Reason, Stop};
use branch::Branch;
use check::Ground;
use deduction::{Deduction, Derived, Hypothesis};
use lines::{Lines, axiom_of};
use rules::Clash;

/// So many antecedents of the goal are supposed, as a person would. Each lengthens every step that
/// rests on it, so the others stay behind the one hypothesis that denies the rest of the goal.
const MOST_ANTECEDENTS: usize = 3;

/// Why a problem has no Hilbert derivation. It prints as the rest of a sentence about the problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HilbertError {
    /// It has something that the eight axioms do not speak of; the text says what.
    #[error("{0}")]
    Unsuited(String),
    /// It has a countermodel.
    #[error("is invalid, so it has no derivation")]
    Invalid,
    /// The work was stopped, or met a limit.
    #[error("has no derivation so far, and is unknown ({0})")]
    Unknown(#[from] Reason),
}

impl Problem {
    /// A derivation by modus ponens from its premises, its axioms and the eight axioms of SCI, as
    /// `export --to hilbert` writes it. A checker of its own has accepted the text.
    ///
    /// ```
    /// use sci_sat::{Options, ParseOptions, parse};
    ///
    /// let problems = parse("p = q, p |- q", &ParseOptions::default())?;
    /// assert!(problems[0].to_hilbert(&Options::default())?.contains("(p = q) -> (p -> q)"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It is not a valid problem of bare SCI with one goal, or the work was stopped.
    pub fn to_hilbert(&self, options: &Options) -> Result<String, HilbertError> {
        derive(self, options)
    }
}

/// A derivation as a problem file, which the checker has accepted as it reads back.
fn derive(problem: &Problem, options: &Options) -> Result<String, HilbertError> {
    let stop: Stop = Stop::new(options.timeout, options.cancel.clone());
    let mut problem: Problem = problem.alone();
    require_suited(&problem).map_err(HilbertError::Unsuited)?;
    let (opened, ground): (Problem, Option<Ground>) = open_goal(&problem);
    let premises: usize = problem.premises.len();
    let mut attempt: Attempt = Attempt::new(opened, premises, ground, &stop)?;
    let mut rival: Option<(Problem, Vec<Ground>)> = None;
    let conclusion: Derived = match attempt.branch.find(attempt.opened.goals[0]) {
        Some(conclusion) => conclusion,
        None => {
            let proof: Certificate = prove(&attempt.opened, options)?;
            rival = by_derivation(&proof, premises, &stop);
            attempt = Attempt::new(proof.problem().clone(), premises, None, &stop)?;
            attempt.follow(proof.evidence(), &stop)?
        }
    };
    let own: (Problem, Vec<Ground>) = attempt.finish(conclusion);
    let is_shorter = |(_, grounds): &(Problem, Vec<Ground>)| grounds.len() < own.1.len();
    let (file, grounds): (Problem, Vec<Ground>) = rival.filter(is_shorter).unwrap_or(own);
    if file.axioms.is_empty() {
        problem.axioms = Arc::default();
    }
    let text: String = text::print(&file, &grounds, &stop)?;
    if text.len() > limits::INPUT_BYTES {
        let limit: usize = limits::INPUT_BYTES >> 20;
        let message: String = format!("the derivation passed the limit of {limit} MiB");
        return Err(Reason::Limit(message).into());
    }
    text::check_text(&text, &problem).map_err(Reason::Rejected)?;
    Ok(text)
}

/// The lines by way of a derivation, which often has the shorter plan. Only the first `premises`
/// of the proof's are given, and the others are antecedents.
fn by_derivation(
    proof: &Certificate,
    premises: usize,
    stop: &Stop,
) -> Option<(Problem, Vec<Ground>)> {
    let stop: &Stop = &stop.rationed(limits::UNASKED_STEPS);
    let derived: Certificate = derived(proof, stop).ok()?;
    let [theorem] = &derived.as_derivation()?.sections[..] else {
        return None;
    };
    let mut attempt = Attempt::new(derived.problem().clone(), premises, None, stop).ok()?;
    let goal: Derived = forward::follow(&theorem.lines, &mut attempt.branch, stop)?;
    (goal.conclusion == attempt.opened.goals[0]).then(|| attempt.finish(goal))
}

fn require_suited(problem: &Problem) -> Result<(), String> {
    let dag: &Dag = &problem.dag;
    let is_constant = |id: Id| dag.constant_sign(id).is_some();
    let mut subformulas = dag.subformulas(problem.stated_formulas()).into_iter();
    let (fault, need): (String, &str) = if !problem.logic.is_bare_sci() {
        (format!("is in {}", problem.logic), "only the axioms of SCI")
    } else if problem.connectives() != Connectives::Defined {
        let fault: &str = "has primitive connectives";
        (fault.into(), "&, | and <-> only as abbreviations")
    } else if subformulas.any(is_constant) {
        let fault: &str = "has a constant, a box or a diamond";
        (fault.into(), "no axioms for true and false")
    } else if problem.goals.len() != 1 {
        (format!("has {} goals", problem.goals.len()), "exactly one")
    } else {
        return Ok(());
    };
    Err(format!("{fault}, and a Hilbert derivation has {need}"))
}

/// The problem with antecedents of its goal as further premises, and the ground of the remaining
/// goal if that needs no steps.
fn open_goal(problem: &Problem) -> (Problem, Option<Ground>) {
    let dag: &Dag = &problem.dag;
    let ground_of = |goal: Id| {
        let fits = |axiom: Id| Schema::new(dag, axiom).substitution(dag, goal).is_some();
        let is_premise: bool = problem
            .premises
            .iter()
            .any(|given: Premise| given.formula == goal);
        let schema: Option<usize> = problem.axiom_formulas().position(fits);
        (is_premise.then_some(Ground::Premise))
            .or(axiom_of(dag, goal).map(Ground::Axiom))
            .or(schema.map(|index: usize| Ground::Schema(index + 1)))
    };
    let (mut premises, mut goal): (Premises, Id) = (problem.premises.clone(), problem.goals[0]);
    for _ in 0..MOST_ANTECEDENTS {
        let sides: Option<(Id, Id)> = dag.arguments(goal, Connective::Implies);
        let (None, Some((antecedent, consequent))) = (ground_of(goal), sides) else {
            break;
        };
        premises.push(antecedent.into());
        goal = consequent;
    }
    let opened: Problem = problem.with_roots(Arc::clone(&problem.dag), premises, vec![goal]);
    (opened, ground_of(goal))
}

fn prove(problem: &Problem, options: &Options) -> Result<Certificate, HilbertError> {
    let options: Options = Options {
        encoding: Encoding::Lazy,
        proof: Proof::Lemmas,
        symmetry: false,
        ..options.clone()
    };
    let certificate: Certificate = decide(problem, &options).result?;
    if certificate.checked.has_model() {
        return Err(HilbertError::Invalid);
    }
    Ok(certificate)
}

struct Attempt {
    /// Its premises are the given ones, and then the antecedents.
    opened: Problem,
    antecedents: Vec<Hypothesis>,
    branch: Branch,
}

impl Attempt {
    /// Starts from the roots, and all that modus ponens alone makes of them.
    fn new(
        opened: Problem,
        premises: usize,
        goal_ground: Option<Ground>,
        stop: &Stop,
    ) -> Result<Self, Reason> {
        let mut lines: Lines = Lines::new(Dag::clone(&opened.dag));
        let mut known: Vec<Id> = opened
            .premises
            .iter()
            .map(|given: Premise| given.formula)
            .collect();
        for &premise in &known[..premises] {
            lines.add(premise, Ground::Premise);
        }
        for instance in &opened.instances {
            lines.add(
                instance.formula,
                Ground::Schema(instance.axiom as usize + 1),
            );
        }
        if let Some(ground) = goal_ground {
            lines.add(opened.goals[0], ground);
        }
        // With no constants, the first subformula is an atom.
        let anchor: Id = opened.dag.subformulas([opened.goals[0]])[0];
        let mut branch: Branch = Branch::new(Deduction::new(lines, anchor), opened.goals[0]);
        let suppose = |&antecedent: &Id| branch.suppose(antecedent);
        let antecedents: Vec<Hypothesis> = known[premises..].iter().map(suppose).collect();

        let mut waiting: HashMap<Id, Vec<Id>> = HashMap::new();
        while let Some(formula) = known.pop() {
            replay::poll(&branch, stop)?;
            known.extend(waiting.remove(&formula).unwrap_or_default());
            let Some((a, b)) = opened.dag.arguments(formula, Connective::Implies) else {
                continue;
            };
            match (branch.find(a), branch.find(b)) {
                (_, Some(_)) => {}
                (None, None) => waiting.entry(a).or_default().push(formula),
                (Some(minor), None) => {
                    let derived: Derived = branch.deduction.apply(&branch.get(formula), &minor);
                    branch.keep(derived);
                    known.push(b);
                }
            }
        }
        Ok(Self {
            opened,
            antecedents,
            branch,
        })
    }

    /// The remaining goal, from a refutation of its denial.
    fn follow(&mut self, evidence: &Evidence, stop: &Stop) -> Result<Derived, Reason> {
        let Evidence::Lemmas(lemmas) = evidence else {
            return Err(replay::unexpected("a proof without lemmas"));
        };
        let denial: Id = self.branch.signed(self.opened.goals[0], false);
        let denial: Hypothesis = self.branch.suppose(denial);
        let problem: &Problem = &self.opened;
        let clash: Clash = replay::replay(Elaborated { problem, lemmas }, &mut self.branch, stop)?;
        replay::poll(&self.branch, stop)?;
        Ok(self.branch.deduction.affirm(denial, &clash))
    }

    /// The problem whose goals are the lines, with no abbreviations, and their grounds.
    fn finish(self, mut goal: Derived) -> (Problem, Vec<Ground>) {
        let mut deduction: Deduction = self.branch.deduction;
        for &antecedent in self.antecedents.iter().rev() {
            goal = deduction.discharge(antecedent, &goal);
        }
        let (dag, lines): (Dag, Vec<(Id, Ground)>) = deduction.lines.needed_for(goal.conclusion);
        let (formulas, grounds): (Vec<Id>, Vec<Ground>) = lines.into_iter().unzip();
        let given: usize = self.opened.premises.len() - self.antecedents.len();
        let premises: Premises = self.opened.premises.iter().take(given).collect();
        let file = self.opened.with_roots(Arc::default(), premises, formulas);
        let mut file = file.over(dag.into());
        let is_schema = |ground: &Ground| matches!(ground, Ground::Schema(_));
        if !grounds.iter().any(is_schema) {
            file.axioms = Arc::default();
        }
        (file, grounds)
    }
}
