//! varisat, whose proof processors give each derived clause with its hints.

use std::cell::RefCell;

use hashbrown::HashMap;
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};
use varisat::solver::SolverError;
use varisat::{ExtendFormula, Solver};

use super::numbering::Numbering;
use super::refine::{Incremental, refine};
use crate::certificate::Span;
use crate::sat::log::{ClauseId, Log};
use crate::sat::{Core, Ending};
use crate::stop::{Reason, Stop};

pub(super) fn solve(clauses: &[ClauseId], core: &mut Core, stop: &Stop) -> Result<Ending, Reason> {
    let proof = RefCell::default();
    let mut recorder = Recorder {
        proof: &proof,
        memory: core.memory,
        stop,
    };
    let mut solver = Solver::new();
    solver.add_proof_processor(&mut recorder);
    let mut varisat = Varisat {
        solver,
        proof: &proof,
        inputs: Vec::new(),
        stop,
    };
    refine(&mut varisat, clauses, core, stop)
}

enum Source {
    /// The next of our clauses, which varisat reports in the order of adding.
    Input,
    Derived {
        literals: Span,
        hints: Span,
    },
}

/// varisat's proof under its own numbers.
#[derive(Default)]
struct Proof {
    clauses: Vec<(u64, Source)>,
    literals: Vec<i32>,
    hints: Vec<u64>,
}

impl Proof {
    /// Its size in 32-bit words.
    fn words(&self) -> usize {
        self.literals.len() + 2 * self.hints.len() + 8 * self.clauses.len()
    }
}

struct Recorder<'a> {
    proof: &'a RefCell<Proof>,
    memory: usize,
    stop: &'a Stop,
}

impl ProofProcessor for Recorder<'_> {
    /// An error from here is the only way to interrupt varisat.
    fn process_step(
        &mut self,
        step: &CheckedProofStep<'_>,
        data: CheckerData<'_, '_>,
    ) -> anyhow::Result<()> {
        let proof = &mut *self.proof.borrow_mut();
        match *step {
            CheckedProofStep::AddClause { id, .. }
            | CheckedProofStep::DuplicatedClause { id, .. }
            | CheckedProofStep::TautologicalClause { id, .. } => {
                proof.clauses.push((id, Source::Input))
            }
            CheckedProofStep::AtClause {
                id,
                clause,
                propagations,
                ..
            } => {
                let ours = |literal: &varisat::Lit| {
                    let user_var = |var| data.user_from_proof_var(var).unwrap_or(var);
                    literal.map_var(user_var).to_dimacs() as i32
                };
                let literals = Span::append(&mut proof.literals, clause.iter().map(ours));
                let hints = Span::append(&mut proof.hints, propagations.iter().copied());
                let source = Source::Derived { literals, hints };
                proof.clauses.push((id, source));
                self.stop.check()?;
                Log::fits(proof.words(), self.memory)?;
            }
            _ => {}
        }
        Ok(())
    }
}

struct Varisat<'a> {
    solver: Solver<'a>,
    proof: &'a RefCell<Proof>,
    inputs: Vec<ClauseId>,
    stop: &'a Stop,
}

/// The reason for which the recorder stopped varisat, or else its own failure.
fn reason(error: SolverError) -> Reason {
    let message = match error {
        SolverError::ProofProcessorError { cause } => match cause.downcast() {
            Ok(reason) => return reason,
            Err(cause) => cause.to_string(),
        },
        error => error.to_string(),
    };
    Reason::EngineFailed(format!("varisat: {message}"))
}

impl Incremental for Varisat<'_> {
    fn add(&mut self, id: ClauseId, literals: &[i32]) -> Result<(), Reason> {
        self.inputs.push(id);
        let theirs = |&literal: &i32| varisat::Lit::from_dimacs(literal as isize);
        let clause: Vec<varisat::Lit> = literals.iter().map(theirs).collect();
        self.solver.add_clause(&clause);
        Ok(())
    }

    fn solve(&mut self) -> Result<Option<Vec<i32>>, Reason> {
        self.solver.solve().map_err(reason)?;
        let Some(model) = self.solver.model() else {
            return Ok(None);
        };
        let literals = model.iter().map(|literal| literal.to_dimacs() as i32);
        Ok(Some(literals.collect()))
    }

    fn refutation(
        &mut self,
        numbering: &Numbering,
        Core { log, .. }: &mut Core,
    ) -> Result<ClauseId, Reason> {
        let proof = self.proof.borrow();
        let mut inputs = self.inputs.iter().copied();
        let mut ours: HashMap<u64, ClauseId> = HashMap::with_capacity(proof.clauses.len());
        for (id, source) in &proof.clauses {
            self.stop.spend(64)?;
            let clause = match source {
                Source::Input => inputs
                    .next()
                    .expect("varisat reports only the clauses it was given"),
                Source::Derived { literals, hints } => {
                    let hints = &proof.hints[hints.range()];
                    let literals = &proof.literals[literals.range()];
                    let origin = log.hints(hints.iter().map(|hint| ours[hint]));
                    log.add(numbering.import_all(literals), origin)
                }
            };
            if log.clause(clause).is_empty() {
                return Ok(clause);
            }
            ours.insert(*id, clause);
        }
        Err(Reason::EngineFailed(
            "varisat's proof has no empty clause".into(),
        ))
    }
}
