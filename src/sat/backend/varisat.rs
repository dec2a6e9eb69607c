//! varisat, whose proof processors give each derived clause with its hints.

use std::cell::RefCell;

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
    refine(
        &mut Varisat {
            solver,
            proof: &proof,
            inputs: Vec::new(),
            stop,
        },
        clauses,
        core,
        stop,
    )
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
                    literal
                        .map_var(|var| data.user_from_proof_var(var).unwrap_or(var))
                        .to_dimacs() as i32
                };
                let literals = Span::append(&mut proof.literals, clause.iter().map(ours));
                let hints = Span::append(&mut proof.hints, propagations.iter().copied());
                proof
                    .clauses
                    .push((id, Source::Derived { literals, hints }));
                self.stop.check()?;
                Log::fits(
                    proof.literals.len() + 2 * proof.hints.len() + 8 * proof.clauses.len(),
                    self.memory,
                )?;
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

impl Incremental for Varisat<'_> {
    fn add(&mut self, id: ClauseId, literals: &[i32]) -> Result<(), Reason> {
        self.inputs.push(id);
        self.solver.add_clause(
            &literals
                .iter()
                .map(|&literal| varisat::Lit::from_dimacs(literal as isize))
                .collect::<Vec<_>>(),
        );
        Ok(())
    }

    fn solve(&mut self) -> Result<Option<Vec<i32>>, Reason> {
        self.solver.solve().map_err(|error| match error {
            SolverError::ProofProcessorError { cause } => cause
                .downcast()
                .unwrap_or_else(|cause| Reason::EngineFailed(format!("varisat: {cause}"))),
            error => Reason::EngineFailed(format!("varisat: {error}")),
        })?;
        Ok(self.solver.model().map(|model| {
            model
                .iter()
                .map(|literal| literal.to_dimacs() as i32)
                .collect()
        }))
    }

    fn refutation(
        &mut self,
        numbering: &Numbering,
        Core { log, .. }: &mut Core,
    ) -> Result<ClauseId, Reason> {
        let (proof, mut inputs) = (self.proof.borrow(), self.inputs.iter().copied());
        let mut ours: hashbrown::HashMap<u64, ClauseId> =
            hashbrown::HashMap::with_capacity(proof.clauses.len());
        for (id, source) in &proof.clauses {
            self.stop.spend(64)?;
            let clause = match source {
                Source::Input => inputs
                    .next()
                    .expect("varisat reports only the clauses it was given"),
                Source::Derived { literals, hints } => {
                    let origin =
                        log.hints(proof.hints[hints.range()].iter().map(|hint| ours[hint]));
                    log.add(
                        proof.literals[literals.range()]
                            .iter()
                            .map(|&literal| numbering.import(literal)),
                        origin,
                    )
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
