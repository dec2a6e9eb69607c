//! From a problem to a checked answer: run an engine, replay its result, ask the checker.

mod answer;
mod batch;
mod minimize;
mod open_branch;
mod options;

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

pub use answer::{Answer, Certificate, Model, Rejection, Statistics, Verdict, check_each};
pub use batch::{Group, groups};
pub use options::{Encoding, Engine, Options, Proof};

use crate::certificate::{Claim, Evidence, Lemmas};
use crate::check::{Refusal, check};
use crate::formula::{Problem, isolate};
use crate::limits;
use crate::sat::{self, Session, Settings, Solver};
use crate::stop::{Reason, Stop, Stopwatch};
use crate::tableau::{self, Effort, Prover};
use open_branch::open_branch;

/// Decides a problem. Any verdict other than unknown has passed the checker.
///
/// ```
/// use sci_sat::{Options, ParseOptions, Verdict, decide, parse};
///
/// let problems = parse("~~p = p", &ParseOptions::default())?;
/// let mut options = Options::default();
/// options.minimize = true;
/// let answer = decide(&problems[0], &options);
/// assert_eq!(answer.verdict(), Verdict::Invalid);
/// let model = answer.certificate().and_then(|certificate| certificate.model()).unwrap();
/// assert_eq!((model.size(), model.is_proved_least()), (3, true));
/// # Ok::<(), sci_sat::ParseError>(())
/// ```
pub fn decide(problem: &Problem, options: &Options) -> Answer {
    Decider::new(std::slice::from_ref(problem), 0, options).answer(0)
}

thread_local! {
    static CATCHES_PANICS: Cell<bool> = const { Cell::new(false) };
}

/// Whether a panic on this thread would become a [`Reason`], and so needs no report of its own.
pub fn catches_panics() -> bool {
    CATCHES_PANICS.get()
}

fn guarded<T>(work: impl FnOnce() -> Result<T, Reason>) -> Result<T, Reason> {
    let outer = CATCHES_PANICS.replace(true);
    let result = catch_unwind(AssertUnwindSafe(work));
    CATCHES_PANICS.set(outer);
    result.unwrap_or_else(|panic| Err(Reason::of_panic(&*panic)))
}

fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let stopwatch = Stopwatch::start();
    let result = work();
    *total += stopwatch.elapsed().unwrap_or_default();
    result
}

/// The only road from an engine's evidence to a verdict.
fn accept(problem: &Problem, evidence: Evidence, stop: &Stop) -> Result<Certificate, Reason> {
    check(
        Claim {
            problem: problem.clone(),
            evidence,
        },
        stop,
    )
    .map(Certificate::new)
    .map_err(|refusal| match refusal {
        Refusal::Stopped(reason) => reason,
        wrong => Reason::Rejected(wrong.to_string()),
    })
}

fn missing(solver: Solver) -> Reason {
    let message = if solver == Solver::Splr {
        "this build has no splr; it needs a temporary file, and WebAssembly has none"
    } else {
        "this build has no CaDiCaL; it needs the cargo feature `cadical`"
    };
    Reason::EngineFailed(message.into())
}

fn too_large() -> Reason {
    let limit = limits::TABLEAU_NODES;
    Reason::Limit(format!(
        "the search for a pure tableau passed the limit of {limit} nodes; use --proof lemmas with a SAT engine"
    ))
}

/// Decides problems over one DAG whose first `common` premises are the same.
struct Decider<'a> {
    originals: &'a [Problem],
    common: usize,
    options: &'a Options,
    /// The problems over a DAG of their own, once the first is asked for.
    problems: Vec<Problem>,
    session: Option<Session>,
    statistics: Statistics,
}

impl<'a> Decider<'a> {
    fn new(originals: &'a [Problem], common: usize, options: &'a Options) -> Self {
        Self {
            originals,
            common,
            options,
            problems: Vec::new(),
            session: None,
            statistics: Statistics::default(),
        }
    }

    fn answer(&mut self, index: usize) -> Answer {
        let stop = Stop::new(self.options.timeout, self.options.cancel.clone());
        let mut result = guarded(|| self.certificate(index, &stop));
        if let (true, Ok(best)) = (self.options.minimize, &mut result)
            && best.model().is_some()
        {
            match timed(&mut self.statistics.minimizing, || {
                guarded(|| minimize::minimize(best, self.options, &stop))
            }) {
                Err(fault @ (Reason::Rejected(_) | Reason::Cancelled)) => result = Err(fault),
                ended => best.is_least = Some(ended.is_ok()),
            }
        }
        Answer {
            result,
            statistics: std::mem::take(&mut self.statistics),
        }
    }

    fn certificate(&mut self, index: usize, stop: &Stop) -> Result<Certificate, Reason> {
        stop.check()?;
        if self.problems.is_empty() {
            self.problems = timed(&mut self.statistics.encoding, || {
                isolate(self.originals, self.common, stop)
            })?;
        }
        let evidence = match self.options.engine.solver() {
            Some(solver) => self.by_sat(solver, index, stop)?,
            None => self.directly(index, stop)?,
        };
        timed(&mut self.statistics.checking, || {
            accept(&self.problems[index], evidence, stop)
        })
    }

    fn by_sat(&mut self, solver: Solver, index: usize, stop: &Stop) -> Result<Evidence, Reason> {
        if !solver.is_built_in() {
            return Err(missing(solver));
        }
        let Self {
            problems,
            options,
            statistics,
            ..
        } = self;
        let settings = Settings {
            solver,
            eager: options.encoding == Encoding::Eager,
            shortcuts: options.shortcuts && solver == Solver::Cadical,
            memory: options.proof_memory,
        };
        let (shared, place) = if options.is_incremental() {
            (&problems[..], index)
        } else {
            (&problems[index..=index], 0)
        };
        // A session is put back only after a clean finish: a stopped one may be half updated.
        let begin = || {
            timed(&mut statistics.encoding, || {
                Session::new(shared, self.common, settings, stop)
            })
        };
        let mut session = self.session.take().map_or_else(begin, Ok)?;
        let outcome = timed(&mut statistics.solving, || session.solve(place, stop));
        (statistics.variables, statistics.clauses) = session.size();
        let evidence = timed(&mut statistics.replay, || match outcome? {
            sat::Outcome::Open(signs) => {
                open_branch(&problems[index], &signs, stop).map(Evidence::OpenBranch)
            }
            sat::Outcome::Refuted(refutation) => refutation_form(
                &problems[index],
                session.replay(place, refutation, stop)?,
                options,
                stop,
            ),
        })?;
        self.session = Some(session).filter(|_| shared.len() > 1);
        Ok(evidence)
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
        let outcome =
            timed(&mut self.statistics.solving, || prover.prove())?.ok_or_else(too_large)?;
        timed(&mut self.statistics.replay, || match outcome {
            tableau::Outcome::Open(signs) => {
                open_branch(problem, &signs, stop).map(Evidence::OpenBranch)
            }
            tableau::Outcome::Closed(closed) if options.proof == Proof::Lemmas => {
                Ok(Evidence::Lemmas(tableau::as_lemmas(problem, &closed)))
            }
            tableau::Outcome::Closed(closed) => Ok(Evidence::Tableau(closed)),
        })
    }
}

/// A solver's refutation in the form asked for. A pure tableau is searched for among the roots
/// that the lemmas use.
fn refutation_form(
    problem: &Problem,
    lemmas: Lemmas,
    options: &Options,
    stop: &Stop,
) -> Result<Evidence, Reason> {
    let lemmas = Evidence::Lemmas(lemmas);
    let effort = match options.proof {
        Proof::Lemmas => return Ok(lemmas),
        Proof::Auto => Effort::Modest,
        Proof::Tableau => Effort::Full,
    };
    match (Prover {
        problem,
        roots: lemmas.roots_used(),
        blocking: true,
        effort,
        shorten: options.shorten,
        stop,
    })
    .prove()?
    {
        Some(tableau::Outcome::Closed(closed)) => Ok(Evidence::Tableau(closed)),
        Some(tableau::Outcome::Open(_)) => Err(Reason::Rejected(
            "the solver refuted the problem, but a tableau for it stays open".into(),
        )),
        None if effort == Effort::Modest => Ok(lemmas),
        None => Err(too_large()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_reason() {
        assert_eq!(
            guarded::<()>(|| panic!("lost {}", 1)),
            Err(Reason::EngineFailed("lost 1".into()))
        );
        assert!(!catches_panics());
    }

    #[test]
    fn wrong_evidence_gives_no_verdict() {
        let problem = &crate::parse("p -> p", &Default::default()).unwrap()[0];
        let branch = open_branch(problem, &[false, false], &Stop::default()).unwrap();
        assert!(matches!(
            accept(problem, Evidence::OpenBranch(branch), &Stop::default()),
            Err(Reason::Rejected(_))
        ));
    }
}
