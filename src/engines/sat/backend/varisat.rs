//! varisat, whose proof processors give each derived clause with its hints.

use std::cell::RefCell;
use std::collections::VecDeque;

use hashbrown::HashMap;
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};
use varisat::solver::SolverError;
use varisat::{ExtendFormula, Solver};

use super::Assuming;
use super::numbering::Numbering;
use super::refine::{Incremental, refine};
use crate::engines::sat::index::IndexVec;
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::{ClauseId, Log};
use crate::engines::sat::{Core, Ending};
use crate::evidence::Span;
use crate::stop::{Reason, Stop};

pub(super) fn solve(clauses: &[ClauseId], core: &mut Core, stop: &Stop) -> Result<Ending, Reason> {
    with_solver(core.memory, stop, |varisat| {
        refine(varisat, clauses, core, stop)
    })
}

pub(super) fn with_solver<T>(
    memory: usize,
    stop: &Stop,
    work: impl FnOnce(&mut Varisat<'_>) -> T,
) -> T {
    let proof = RefCell::default();
    let mut recorder = Recorder {
        proof: &proof,
        memory,
        stop,
    };
    let mut solver = Solver::new();
    solver.add_proof_processor(&mut recorder);
    work(&mut Varisat {
        solver,
        proof: &proof,
        inputs: VecDeque::new(),
        ours: HashMap::new(),
        numbering: Numbering::default(),
        stop,
    })
}

enum Source {
    /// The next of our clauses, which varisat reports in the order of adding.
    Input,
    Derived {
        literals: Span,
        hints: Span,
    },
}

/// In place of an id, for the clause that denies the failed assumptions.
const FAILED: u64 = u64::MAX;

/// What is not yet logged of varisat's proof, under its own numbers.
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
        let ours = |literal: &varisat::Lit| {
            let user_var = |var| data.user_from_proof_var(var).unwrap_or(var);
            literal.map_var(user_var).to_dimacs() as i32
        };
        let (id, literals, propagations) = match *step {
            CheckedProofStep::AddClause { id, .. }
            | CheckedProofStep::DuplicatedClause { id, .. }
            | CheckedProofStep::TautologicalClause { id, .. } => {
                proof.clauses.push((id, Source::Input));
                return Ok(());
            }
            CheckedProofStep::AtClause {
                id,
                clause,
                propagations,
                ..
            } => (
                id,
                Span::append(&mut proof.literals, clause.iter().map(ours)),
                propagations,
            ),
            CheckedProofStep::FailedAssumptions {
                failed_core,
                propagations,
            } => {
                let denials = failed_core.iter().map(|literal| -ours(literal));
                (
                    FAILED,
                    Span::append(&mut proof.literals, denials),
                    propagations,
                )
            }
            _ => return Ok(()),
        };
        let hints = Span::append(&mut proof.hints, propagations.iter().copied());
        proof
            .clauses
            .push((id, Source::Derived { literals, hints }));
        self.stop.check()?;
        Ok(Log::fits(proof.words(), self.memory)?)
    }
}

pub(super) struct Varisat<'a> {
    solver: Solver<'a>,
    proof: &'a RefCell<Proof>,
    /// The clauses that it was given, and that the logged part of its proof has not come to.
    inputs: VecDeque<ClauseId>,
    /// Our clause for each of its ids.
    ours: HashMap<u64, ClauseId>,
    /// For use as [`Assuming`]; `refine` has a numbering of its own.
    numbering: Numbering,
    stop: &'a Stop,
}

fn theirs(literals: &[i32]) -> Vec<varisat::Lit> {
    let convert = |&literal: &i32| varisat::Lit::from_dimacs(literal as isize);
    literals.iter().map(convert).collect()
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
        self.inputs.push_back(id);
        self.solver.add_clause(&theirs(literals));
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
        let proof = self.proof.take();
        let mut conclusion = None;
        for (id, source) in &proof.clauses {
            self.stop.spend(64)?;
            let clause = match source {
                Source::Input => self
                    .inputs
                    .pop_front()
                    .expect("varisat reports only the clauses it was given"),
                Source::Derived { literals, hints } => {
                    let hints = &proof.hints[hints.range()];
                    let literals = &proof.literals[literals.range()];
                    let origin = log.hints(hints.iter().map(|hint| self.ours[hint]));
                    log.add(numbering.import_all(literals), origin)
                }
            };
            if log.clause(clause).is_empty() {
                return Ok(clause);
            }
            if *id == FAILED {
                conclusion = Some(clause);
            }
            self.ours.insert(*id, clause);
        }
        conclusion.ok_or_else(|| Reason::EngineFailed("varisat's proof has no final clause".into()))
    }
}

impl Assuming for Varisat<'_> {
    fn solve(
        &mut self,
        clauses: &[ClauseId],
        assumptions: &[Lit],
        core: &mut Core,
    ) -> Result<Ending, Reason> {
        let mut literals = Vec::new();
        for &clause in clauses {
            self.stop.spend(32)?;
            self.numbering
                .export_clause(core.log.clause(clause), &mut literals);
            self.add(clause, &literals)?;
        }
        self.numbering.export_clause(assumptions, &mut literals);
        self.solver.assume(&theirs(&literals));
        self.stop.check()?;
        let Some(model) = Incremental::solve(self)? else {
            let numbering = std::mem::take(&mut self.numbering);
            let refutation = self.refutation(&numbering, core);
            self.numbering = numbering;
            return refutation.map(Ending::Refuted);
        };
        let mut values = IndexVec::filled(core.log.variable_count(), false);
        for literal in self.numbering.import_all(&model) {
            values[literal.var()] = literal.is_positive();
        }
        Ok(Ending::Model(core.model(|var: Var| values[var])))
    }
}
