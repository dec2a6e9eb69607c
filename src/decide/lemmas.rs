//! Decides a problem with the lemmas above it, and puts their proofs into its certificate.
//!
//! A proved lemma joins the axioms for the search. Its proof then takes its place, and the checker
//! sees the whole under the true axioms alone.

use std::sync::{Arc, MutexGuard, PoisonError};

use super::decider::{Decider, timed};
use super::derivation::accept_derivation;
use super::guard::guarded;
use super::{Answer, Certificate, Options, Proof, accept, pipeline};
use crate::engines::derivation::derive;
use crate::evidence::{Derivation, Ground, Law, ProofLine, Reference, Section, TruthTable};
use crate::problem::{
    Attempt, Axiom, Copier, Id, Lemma, Lemmas, Premises, Problem, Question, SpelledDag,
};
use crate::stop::{Reason, Stop};

type Proved = (Axiom, Arc<(Problem, Derivation)>);

/// Only a derivation can cite a lemma.
pub fn are_in_use(problem: &Problem, options: &Options) -> bool {
    let has_any: bool = problem.lemmas.own.is_some() || !problem.lemmas.above.is_empty();
    has_any && (options.takes_any_proof || matches!(options.proof, Proof::Auto | Proof::Derivation))
}

pub fn answer(problem: &Problem, options: &Options) -> Answer {
    let mut proved: Vec<Proved> = Vec::new();
    for lemma in problem.lemmas.above.iter() {
        let mut attempts = attempts(lemma);
        if known(&attempts, problem, options).is_none() {
            let question: Problem = question(lemma, problem);
            record(
                &with_proved(&question, &proved, options),
                options,
                &mut attempts,
            );
        }
        let proof = known(&attempts, problem, options).and_then(|it| it.proof.clone());
        proved.extend(proof.map(|proof| (lemma.stated.clone(), proof)));
    }
    // Other threads wait for this lemma, and do not prove it again.
    let own: Option<MutexGuard<'_, Vec<Attempt>>> = problem.lemmas.own.as_ref().map(attempts);
    let mut answer: Answer = with_proved(problem, &proved, options);
    if let Some(mut attempts) = own {
        answer.is_idle_lemma = !record(&answer, options, &mut attempts);
    }
    answer
}

fn attempts(lemma: &Lemma) -> MutexGuard<'_, Vec<Attempt>> {
    lemma
        .attempts
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
}

/// A failure counts only under the time-out that it had.
fn known<'a>(attempts: &'a [Attempt], problem: &Problem, options: &Options) -> Option<&'a Attempt> {
    let counts = |attempt: &&Attempt| attempt.proof.is_some() || attempt.timeout == options.timeout;
    let in_its_logic = attempts.iter().filter(|it| it.logic == problem.logic);
    in_its_logic.rev().find(counts)
}

/// Whether the lemma can be used.
fn record(answer: &Answer, options: &Options, attempts: &mut Vec<Attempt>) -> bool {
    let found = answer.result.as_ref().map_err(Reason::clone);
    let derived: Result<Certificate, Reason> = found.and_then(|it| it.to_derivation(options));
    if derived.as_ref().err() == Some(&Reason::Cancelled) {
        return false;
    }
    let parts = |it: Certificate| {
        Some(Arc::new((
            it.problem().clone(),
            it.as_derivation()?.clone(),
        )))
    };
    let proof = derived.ok().and_then(parts);
    let is_proved: bool = proof.is_some();
    attempts.retain(|old| old.logic != answer.logic || (old.proof.is_some() && !is_proved));
    attempts.push(Attempt {
        logic: answer.logic,
        timeout: options.timeout,
        proof,
    });
    is_proved
}

/// What the line of a lemma above `problem` asks.
fn question(lemma: &Lemma, problem: &Problem) -> Problem {
    let goals: Vec<Id> = vec![lemma.stated.formula];
    Problem {
        question: Question::Validity,
        axioms: problem.axioms[..lemma.axioms].into(),
        shares_dag: true,
        ..problem.with_roots(Arc::clone(&problem.dag), Premises::default(), goals)
    }
}

fn with_proved(problem: &Problem, proved: &[Proved], options: &Options) -> Answer {
    let lemmas = proved.iter().map(|(stated, _)| stated);
    let extended: Problem = Problem {
        axioms: problem.axioms.iter().chain(lemmas).cloned().collect(),
        lemmas_as_axioms: proved.len(),
        lemmas: Lemmas::default(),
        ..problem.clone()
    }
    .alone();
    // With no axioms the logic is decidable, and lemmas would only stand in the way of that.
    let searched: Problem = match problem.axioms.len() {
        0 => extended.without_lemmas(),
        _ => extended.clone(),
    };
    let mut decider = Decider::new(std::slice::from_ref(&searched), 0, options);
    pipeline::answer_by(&mut decider, 0, |found, spent, stop| {
        let mut used: Problem = found.problem().clone();
        if problem.axioms.is_empty() {
            (used.axioms, used.lemmas_as_axioms) = (Arc::clone(&extended.axioms), proved.len());
        }
        timed(spent, || {
            guarded(|| in_its_form(found, &used, proved, options, stop))
        })
    })
}

/// `problem` is that of the refutation, with the lemmas as its last axioms.
fn in_its_form(
    found: Certificate,
    problem: &Problem,
    proved: &[Proved],
    options: &Options,
    stop: &Stop,
) -> Result<Certificate, Reason> {
    let first_lemma: usize = problem.true_axioms().len();
    let uses_lemma: bool = found
        .used_axioms()
        .last()
        .is_some_and(|&it| it >= first_lemma);
    let is_needed: bool = uses_lemma || options.proof == Proof::Derivation;
    let derivation = |stop: &Stop| {
        let (proof, formulas) = match found.as_derivation() {
            Some(proof) => (proof.clone(), problem.respelled_dag()),
            None => derive(problem, &found.roots_used(), stop)?,
        };
        let (proof, formulas) = with_proofs(proof, formulas, first_lemma, proved, stop)?;
        accept_derivation(&problem.without_lemmas(), proof, formulas, stop)
    };
    if is_needed {
        return derivation(stop);
    }
    match (options.is_read && found.as_derivation().is_none())
        .then(|| found.if_more_readable(derivation, stop))
        .flatten()
    {
        Some(readable) => Ok(readable),
        None => accept(&problem.without_lemmas(), found.evidence().clone(), stop),
    }
}

/// The axioms from `first_lemma` on become lemmas of the derivation.
fn with_proofs(
    theorem: Derivation,
    mut formulas: SpelledDag,
    first_lemma: usize,
    proved: &[Proved],
    stop: &Stop,
) -> Result<(Derivation, SpelledDag), Reason> {
    let cited: Vec<Law> = theorem
        .lines()
        .flat_map(|it| it.ground.cited_laws())
        .collect();
    let mut whole = Derivation::default();
    let mut numbers: Vec<u32> = vec![0; proved.len()];
    for (place, (stated, proof)) in proved.iter().enumerate() {
        if !cited.contains(&Law::Axiom((first_lemma + place) as u32)) {
            continue;
        }
        let (problem, proof): &(Problem, Derivation) = proof;
        let mut copier = Copier::new(problem, stop);
        copier.target = formulas;
        let mut proof: Derivation = copier.derivation(proof.clone())?;
        let statement: Id = copier.copy(problem.goals[0])?;
        formulas = copier.target;
        if let Some(last) = proof.sections.last_mut() {
            conclude_from_absurdity(last, statement);
            last.name = stated.name.as_deref().map(String::from);
        }
        numbers[place] = append(proof, &mut whole, true, Law::Axiom);
    }
    append(theorem, &mut whole, false, |index| {
        match (index as usize).checked_sub(first_lemma) {
            Some(place) => Law::Lemma(numbers[place]),
            None => Law::Axiom(index),
        }
    });
    whole.drop_idle_lemmas();
    Ok((whole, formulas))
}

/// A proof from inconsistent axioms ends in ⊥, but a lemma is cited for its last line.
fn conclude_from_absurdity(section: &mut Section, statement: Id) {
    if section.conclusion() != statement {
        let table = TruthTable {
            lines: vec![section.lines.len() as u32 - 1],
            parts: vec![statement],
        };
        section.lines.push(ProofLine {
            opened: 0,
            formula: statement,
            ground: Ground::Classical(table),
        });
    }
}

/// Adds the sections of `proof`, but no lemma that `whole` has already, and gives the last's number.
fn append(
    proof: Derivation,
    whole: &mut Derivation,
    is_lemma: bool,
    axiom: impl Fn(u32) -> Law,
) -> u32 {
    let count: usize = proof.sections.len();
    let mut numbers: Vec<u32> = Vec::new();
    for mut section in proof.sections {
        for line in &mut section.lines {
            line.visit(|reference| {
                if let Reference::Law(law) = reference {
                    *law = match *law {
                        Law::Axiom(index) => axiom(index),
                        Law::Lemma(index) => Law::Lemma(numbers[index as usize]),
                    };
                }
            });
        }
        let is_alike = |other: &Section| other.conclusion() == section.conclusion();
        let known: Option<usize> = whole.sections.iter().position(is_alike);
        match known.filter(|_| is_lemma || numbers.len() + 1 < count) {
            Some(number) => {
                let name: &mut Option<String> = &mut whole.sections[number].name;
                *name = name.take().or(section.name);
                numbers.push(number as u32);
            }
            None => {
                numbers.push(whole.sections.len() as u32);
                whole.sections.push(section);
            }
        }
    }
    numbers[count - 1]
}
