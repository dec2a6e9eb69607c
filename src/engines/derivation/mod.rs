//! Finds a short derivation of a problem that is known to be refuted.
//!
//! `facts` finds the few truths about `≡` from which the rest follows by truth tables. `plan` proves
//! each where its conditions are at hand, and `classical` joins them. Wherever there is a choice it
//! takes the shorter. The result is a graph of inferences, which `lines` puts in order.

mod boolean;
mod cases;
mod chains;
mod classical;
mod draft;
mod equalities;
mod facts;
mod formulas;
mod hints;
mod lemmas;
mod lift;
mod lines;
mod parts;
mod plan;
mod regroup;
mod rewriting;

use crate::engines::equations::Rewriting;
use crate::evidence::{Derivation, Ground, Law, Section};
use crate::limits;
use crate::problem::{BooleanLogic, Connective, Id, Problem, SpelledDag};
use crate::stop::{Reason, Stop};
use draft::{Draft, Proved};
use facts::{Fact, OpenQuestions};
use formulas::Formulas;

struct Finder<'a> {
    problem: &'a Problem,
    /// `None` in bare SCI.
    logic: Option<BooleanLogic>,
    formulas: Formulas,
    draft: Draft,
    facts: Vec<Fact>,
    open_questions: OpenQuestions,
    /// Small steps so far, for budgets.
    work: u64,
    stop: &'a Stop,
}

/// A derivation from the `roots` that refute a problem, and the formulas that it is written in.
pub fn derive(
    problem: &Problem,
    roots: &[usize],
    stop: &Stop,
) -> Result<(Derivation, SpelledDag), Reason> {
    let mut finder = Finder::new(problem, stop);
    let known: Vec<Proved> = roots.iter().filter_map(|&it| finder.state(it)).collect();
    let goal: Id = finder.goal(roots);
    let mut proof: Proved = finder.shortest(goal, &known)?;
    let hints: Vec<Proved> = finder.hints();
    if !hints.is_empty() && finder.draft.length(proof) > 1 {
        // Of lines that serve alike, the earlier are kept.
        match finder.shortest(goal, &[hints, known].concat()) {
            Ok(hinted) => proof = finder.draft.shorter(Some(hinted), proof),
            Err(_) => stop.check()?,
        }
    }
    finder.finish(proof)
}

/// A derivation that follows a proof by rewriting. Unless it `is_edited`, it has every lemma of that.
pub fn derive_by_rewriting(
    problem: &Problem,
    rewriting: Rewriting,
    is_edited: bool,
    stop: &Stop,
) -> Result<(Derivation, SpelledDag), Reason> {
    let mut finder = Finder::new(problem, stop);
    let proof: Option<Proved> = finder.following(rewriting, is_edited)?;
    let limit = || too_large("the lines that rest on premises".into());
    finder.finish(proof.ok_or_else(limit)?)
}

fn too_large(what: String) -> Reason {
    Reason::Limit(format!(
        "the search for a derivation passed the limit of {what}"
    ))
}

/// The engines have refuted the problem, so this is a fault of the search.
fn lost() -> Reason {
    Reason::EngineFailed("the problem is refuted, but no derivation was found".into())
}

impl<'a> Finder<'a> {
    fn new(problem: &'a Problem, stop: &'a Stop) -> Self {
        Self {
            problem,
            logic: problem.logic.boolean(),
            formulas: Formulas::of(problem),
            draft: Draft::default(),
            facts: Vec::new(),
            open_questions: OpenQuestions::default(),
            work: 0,
            stop,
        }
    }

    fn finish(self, proof: Proved) -> Result<(Derivation, SpelledDag), Reason> {
        let theorem = Section {
            name: None,
            lines: self.lines(proof)?,
        };
        let mut sections: Vec<Section> = self.draft.lemmas;
        sections.push(theorem);
        let mut derivation = Derivation { sections };
        derivation.drop_idle_lemmas();
        Ok((derivation, self.formulas.into_spelled()))
    }

    fn spend(&mut self, steps: usize) -> Result<(), Reason> {
        self.work += steps as u64;
        if self.work > limits::DERIVATION_STEPS {
            return Err(too_large(format!("{} steps", limits::DERIVATION_STEPS)));
        }
        self.stop.spend(steps)
    }

    /// A premise or an instance as a line.
    fn state(&mut self, root: usize) -> Option<Proved> {
        let (formula, sign) = self.problem.root(root)?;
        let ground: Ground = match root.checked_sub(self.problem.goal_roots().end) {
            Some(place) => Ground::Instance(Law::Axiom(self.problem.instances[place].axiom)),
            None => Ground::Premise(root as u32),
        };
        sign.then(|| self.draft.infer(formula, ground))
    }

    /// The disjunction of the goals that are used. Inconsistent premises still lead to a lone goal,
    /// but inconsistent axioms stop at ⊥, which shows what they are.
    fn goal(&mut self, roots: &[usize]) -> Id {
        let problem: &Problem = self.problem;
        let uses_premise: bool = roots.iter().any(|&root| root < problem.premises.len());
        if let (true, &[goal]) = (uses_premise, &problem.goals[..]) {
            return goal;
        }
        let stated = roots.iter().filter_map(|&root| problem.root(root));
        let goals = stated.filter_map(|(formula, sign)| (!sign).then_some(formula));
        let either = goals.reduce(|a, b| self.formulas.apply(Connective::Or, a, b));
        either.unwrap_or_else(|| self.formulas.falsum())
    }

    fn shortest(&mut self, goal: Id, known: &[Proved]) -> Result<Proved, Reason> {
        /// From more instances than these, rewriting with the schemas does better.
        const FEW_INSTANCES: usize = 8;
        let is_instance = |line: &&Proved| self.draft.law_of(**line).is_some();
        let instances: usize = known.iter().filter(is_instance).count();
        let rewritten: Option<Proved> = self.by_rewriting_alone(goal, known)?;
        if let Some(proof) = rewritten.filter(|_| instances > FEW_INSTANCES) {
            return Ok(proof);
        }
        match (self.by_facts(goal, known), rewritten) {
            (Ok(general), _) => Ok(self.draft.shorter(rewritten, general)),
            (Err(Reason::Limit(_)), Some(proof)) => Ok(proof),
            (Err(reason), _) => Err(reason),
        }
    }

    fn by_facts(&mut self, goal: Id, known: &[Proved]) -> Result<Proved, Reason> {
        let given: Vec<Id> = self.draft.formulas(known);
        let size: usize = self
            .formulas
            .subformulas(given.iter().copied().chain([goal]))
            .len();
        if size > limits::DERIVED_SUBFORMULAS {
            let limit: usize = limits::DERIVED_SUBFORMULAS;
            return Err(too_large(format!(
                "{limit} subformulas in what the proof uses"
            )));
        }
        let facts: Vec<usize> = self.facts_for(&given, goal, 0)?.ok_or_else(lost)?;
        self.prove(goal, known, &facts, 0)
    }
}
