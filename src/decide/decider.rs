//! Runs an engine, and turns its result into evidence for the checker.

use std::time::Duration;

use super::form::{dual_tableau, in_form, too_large};
use super::open_branch::open_branch;
use super::{Certificate, Encoding, Engine, Options, Proof, Statistics, accept};
use crate::engines::dual;
use crate::engines::points::{PointSession, lone_point};
use crate::engines::sat::{self, Session, Settings, Solver};
use crate::engines::tableau::{self, Effort, Prover};
use crate::evidence::Evidence;
use crate::problem::{BooleanLogic, Family, Problem, isolate};
use crate::stop::{Reason, Stop, Stopwatch};

/// Decides problems over one DAG whose first `common` premises are the same.
pub struct Decider<'a> {
    pub originals: &'a [Problem],
    common: usize,
    pub options: &'a Options,
    /// The problems over a DAG of their own, once the first is asked for.
    pub problems: Vec<Problem>,
    session: Option<Session>,
    pub statistics: Statistics,
}

/// The work that a [`Decider`] leaves for the next one on the same problems and options.
#[derive(Default)]
pub struct Shared {
    problems: Vec<Problem>,
    session: Option<Session>,
}

impl<'a> Decider<'a> {
    /// Takes up the work that another has left, or leaves its own.
    pub fn exchange(&mut self, shared: &mut Shared) {
        std::mem::swap(&mut self.problems, &mut shared.problems);
        std::mem::swap(&mut self.session, &mut shared.session);
    }

    pub fn new(originals: &'a [Problem], common: usize, options: &'a Options) -> Self {
        Self {
            originals,
            common,
            options,
            problems: Vec::new(),
            session: None,
            statistics: Statistics::default(),
        }
    }

    /// What an engine makes of the roots, once the checker has accepted it.
    pub fn certificate(&mut self, index: usize, stop: &Stop) -> Result<Certificate, Reason> {
        let evidence = self.evidence(index, stop)?;
        timed(&mut self.statistics.checking, || {
            accept(&self.problems[index], evidence, stop)
        })
    }

    /// Refuses a problem, or else sees that it is among `problems`.
    pub fn prepare(&mut self, index: usize, stop: &Stop) -> Result<(), Reason> {
        stop.check()?;
        if let Some(why) = self.options.refusal(&self.originals[index]) {
            return Err(Reason::Unsupported(why.to_string()));
        }
        if let Some(why) = self.originals[index].excess_of_axioms() {
            return Err(Reason::Limit(why));
        }
        if self.problems.is_empty() {
            self.problems = timed(&mut self.statistics.encoding, || {
                isolate(self.originals, self.common, stop)
            })?;
        }
        Ok(())
    }

    /// What an engine makes of the roots, whatever the axioms. It has not been checked.
    pub fn evidence(&mut self, index: usize, stop: &Stop) -> Result<Evidence, Reason> {
        self.prepare(index, stop)?;
        let engine: Engine = self.options.engine;
        if let Some(solver) = engine.solver().filter(|solver| !solver.is_built_in()) {
            return Err(missing(solver));
        }
        match (self.problems[index].logic.family(), engine.solver()) {
            (Family::Sci, Some(solver)) => self.by_sat(solver, index, stop),
            (Family::Sci, None) if engine == Engine::Dual => self.dually(index, stop),
            (Family::Sci, None) => self.directly(index, stop),
            (Family::Boolean(logic), Some(solver)) => self.by_points(logic, solver, index, stop),
            (Family::Boolean(_), None) => unreachable!("the tableau provers have been refused"),
        }
    }

    fn by_sat(&mut self, solver: Solver, index: usize, stop: &Stop) -> Result<Evidence, Reason> {
        let Self {
            problems,
            options,
            statistics,
            ..
        } = self;
        let settings = Settings {
            solver,
            eager: options.encoding == Encoding::Eager,
            shortcuts: options.shortcuts && options.engine == Engine::default(),
            symmetry_from: options.symmetry_from(),
            memory: options.proof_memory,
        };
        let (mut shared, mut place) = if options.is_incremental() {
            (&problems[..], index)
        } else {
            (&problems[index..=index], 0)
        };
        // A session is put back only after a clean finish: a stopped one may be half updated.
        let mut session = match self.session.take() {
            Some(session) => session,
            None => timed(&mut statistics.encoding, || {
                Session::new(shared, self.common, settings, stop)
            })?,
        };
        if timed(&mut statistics.solving, || {
            session.is_better_apart(place, stop)
        })? {
            (shared, place) = (&problems[index..=index], 0);
            let own: Session = timed(&mut statistics.encoding, || {
                Session::new(shared, self.common, settings, stop)
            })?;
            self.session = Some(std::mem::replace(&mut session, own));
        }
        let outcome = timed(&mut statistics.solving, || session.solve(place, stop));
        (statistics.variables, statistics.clauses) = session.size();
        let problem = &problems[index];
        let evidence = timed(&mut statistics.replay, || match outcome? {
            sat::Outcome::Open(signs) => {
                open_branch(problem, &signs, stop).map(Evidence::OpenBranch)
            }
            sat::Outcome::Refuted(refutation) => {
                let lemmas = session.replay(place, refutation, stop)?;
                in_form(problem, Evidence::Lemmas(lemmas), options, stop)
            }
        })?;
        if shared.len() > 1 {
            self.session = Some(session);
        }
        Ok(evidence)
    }

    fn by_points(
        &mut self,
        logic: BooleanLogic,
        solver: Solver,
        index: usize,
        stop: &Stop,
    ) -> Result<Evidence, Reason> {
        let (problem, options, statistics) =
            (&self.problems[index], self.options, &mut self.statistics);
        let settings = Settings {
            solver,
            eager: false,
            shortcuts: options.shortcuts,
            symmetry_from: None,
            memory: options.proof_memory,
        };
        if let Some(model) = timed(&mut statistics.solving, || {
            lone_point(problem, settings, stop)
        }) {
            return Ok(model);
        }
        let mut session = timed(&mut statistics.encoding, || {
            PointSession::new(problem, logic, settings, stop)
        })?;
        let evidence = timed(&mut statistics.solving, || session.solve(stop));
        (statistics.variables, statistics.clauses) = session.size();
        match evidence? {
            // A proof that stays within SCI may have a pure tableau.
            Evidence::Lemmas(lemmas) if !lemmas.has_agreement() => {
                timed(&mut statistics.replay, || {
                    in_form(problem, Evidence::Lemmas(lemmas), options, stop)
                })
            }
            evidence => Ok(evidence),
        }
    }

    fn directly(&mut self, index: usize, stop: &Stop) -> Result<Evidence, Reason> {
        let (problem, options) = (&self.problems[index], self.options);
        let prover = Prover {
            problem,
            roots: (0..problem.root_count()).collect(),
            blocking: options.engine == Engine::Tableau,
            effort: if options.proof == Proof::Tableau {
                Effort::Full
            } else {
                Effort::Unbounded
            },
            shorten: options.shorten,
            stop,
        };
        let outcome = timed(&mut self.statistics.solving, || prover.prove())?;
        let outcome = outcome.ok_or_else(too_large)?;
        timed(&mut self.statistics.replay, || match outcome {
            tableau::Outcome::Open(signs) => {
                open_branch(problem, &signs, stop).map(Evidence::OpenBranch)
            }
            tableau::Outcome::Closed(closed) => {
                in_form(problem, Evidence::Tableau(closed), options, stop)
            }
        })
    }

    fn dually(&mut self, index: usize, stop: &Stop) -> Result<Evidence, Reason> {
        let (problem, options): (&Problem, &Options) = (&self.problems[index], self.options);
        let roots: Vec<usize> = (0..problem.root_count()).collect();
        let outcome: dual::Outcome = timed(&mut self.statistics.solving, || {
            dual_tableau(problem, roots, options, stop)
        })?;
        timed(&mut self.statistics.replay, || match outcome {
            dual::Outcome::Open(signs) => {
                open_branch(problem, &signs, stop).map(Evidence::OpenBranch)
            }
            dual::Outcome::Closed(closed) => {
                in_form(problem, Evidence::Dual(closed), options, stop)
            }
        })
    }
}

pub fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let stopwatch = Stopwatch::start();
    let result = work();
    *total += stopwatch.elapsed().unwrap_or_default();
    result
}

fn missing(solver: Solver) -> Reason {
    let message = if solver == Solver::Splr {
        "this build has no splr; it needs a temporary file, and WebAssembly has none"
    } else if cfg!(target_family = "wasm") {
        "this build has no CaDiCaL; it is not built for WebAssembly"
    } else {
        "this build has no CaDiCaL; it needs the cargo feature `cadical`"
    };
    Reason::EngineFailed(message.into())
}
