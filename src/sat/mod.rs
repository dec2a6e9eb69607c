//! The SAT engines: encode, fold the root, solve with the equality theory, and replay.

mod backend;
mod encode;
mod literal;
mod log;
mod presolve;
mod propagate;
mod replay;
mod theory;

use hashbrown::HashMap;

pub use backend::Solver;
pub use encode::eager::dimacs as export_dimacs;

use crate::certificate::Lemmas;
use crate::formula::{Id, Problem, Sign};
use crate::stop::{Reason, Stop};
use backend::Backend;
use encode::{SignVariables, eager, lazy};
use literal::{Lit, Var};
use log::{ClauseId, Log, Origin};
use presolve::Presolver;
use replay::Replayer;
use theory::Theory;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub solver: Solver,
    pub eager: bool,
    /// Whether to try case analysis and a single pass before the solver starts.
    pub shortcuts: bool,
    /// Bytes for the log.
    pub memory: usize,
}

/// What every phase works on.
#[derive(Default)]
struct Core {
    log: Log,
    theory: Theory,
    memory: usize,
}

impl Core {
    /// The values of all variables at the end of a search: the closure decides the equalities,
    /// the root what it has fixed, and `value` the rest.
    fn model(&self, mut value: impl FnMut(Var) -> bool) -> Vec<bool> {
        let decide = |var: Var| match self.log.units[var as usize] {
            _ if self.theory.is_equality(var) => self.theory.holds(var),
            literal::NONE => value(var),
            unit => self.log.clause(unit)[0].is_positive(),
        };
        (0..self.log.meanings.len() as Var).map(decide).collect()
    }
}

/// Counts work against a [`Stop`]. Work has 64 bits, since a long run would overflow 32.
fn spend(stop: &Stop, work: u64) -> Result<(), Reason> {
    // Far less than this already makes it read the clock.
    stop.spend(work.min(1 << 30) as usize)
}

enum Ending {
    Model(Vec<bool>),
    /// A clause all of whose literals deny assumptions.
    Refuted(ClauseId),
}

pub enum Outcome {
    /// The sign of each formula on an open branch.
    Open(Vec<Sign>),
    Refuted(Refutation),
}

/// The empty clause, to be handed to [`Session::replay`].
pub struct Refutation(ClauseId);

/// Decides problems that share a DAG and their first premises, which it encodes once.
pub struct Session {
    problems: Vec<Problem>,
    settings: Settings,
    core: Core,
    variables: SignVariables,
    /// How many roots of each problem are clauses, and the literals of the others.
    asserted: usize,
    assumptions: Vec<Vec<Lit>>,
    presolver: Presolver,
    /// The empty clause, once the asserted roots alone have been refuted.
    refuted: Option<ClauseId>,
    backend: Option<Backend>,
    replayer: Replayer,
}

impl Session {
    /// Several problems need the lazy encoding and a solver that takes assumptions.
    pub fn new(
        problems: &[Problem],
        common: usize,
        settings: Settings,
        stop: &Stop,
    ) -> Result<Self, Reason> {
        let asserted = if problems.len() == 1 {
            problems[0].root_count()
        } else {
            common
        };
        let core = Core {
            memory: settings.memory,
            ..Core::default()
        };
        let (variables, assumptions, presolver, replayer) = Default::default();
        let mut session = Self {
            problems: problems.to_vec(),
            settings,
            core,
            variables,
            asserted,
            assumptions,
            presolver,
            refuted: None,
            backend: None,
            replayer,
        };
        if settings.eager {
            session.variables = eager::encode(
                &problems[0],
                &problems[0].subformulas(),
                &mut session.core.log,
                stop,
            )?;
            session.assumptions.push(Vec::new());
        } else {
            session.encode_lazily(stop)?;
            let violated = session.presolve(stop)?;
            session.refuted = violated
                .map(|violated| session.presolver.derive(violated, None, &mut session.core));
        }
        Ok(session)
    }

    fn encode_lazily(&mut self, stop: &Stop) -> Result<(), Reason> {
        let own = self.problems.iter().flat_map(|problem| {
            (self.asserted..problem.root_count()).filter_map(|index| problem.root(index))
        });
        let first = &self.problems[0];
        let roots: Vec<(Id, Sign)> = first.roots().take(self.asserted).chain(own).collect();
        let encoded = lazy::encode(&first.dag, &roots, self.asserted, &mut self.core.log, stop)?;
        let mut literals = encoded.roots[self.asserted..].iter().copied();
        self.assumptions = self
            .problems
            .iter()
            .map(|problem| {
                literals
                    .by_ref()
                    .take(problem.root_count() - self.asserted)
                    .collect()
            })
            .collect();
        self.variables = encoded.variables;
        Ok(())
    }

    /// Gives a clause that is violated at the root, if it finds one.
    fn presolve(&mut self, stop: &Stop) -> Result<Option<ClauseId>, Reason> {
        let (dag, core) = (&self.problems[0].dag, &mut self.core);
        if let Some(violated) = self.presolver.load(&mut core.log, stop)? {
            return Ok(Some(violated));
        }
        stop.check()?;
        core.theory = Theory::new(dag, &core.log);
        match self.presolver.settle_root(core, stop)? {
            None if self.settings.shortcuts => self.presolver.learn_from_cases(dag, core, stop),
            violated => Ok(violated),
        }
    }

    /// Variables and clauses so far, derived ones included.
    pub fn size(&self) -> (usize, usize) {
        (
            self.core.log.meanings.len(),
            self.core.log.clause_count() as usize,
        )
    }

    pub fn solve(&mut self, index: usize, stop: &Stop) -> Result<Outcome, Reason> {
        Ok(match self.search(index, stop)? {
            Ending::Model(values) => Outcome::Open(encode::signs(
                &self.problems[index].dag,
                &self.variables,
                &values,
            )),
            Ending::Refuted(clause) => Outcome::Refuted(Refutation(self.discharge(clause, index))),
        })
    }

    fn search(&mut self, index: usize, stop: &Stop) -> Result<Ending, Reason> {
        let (core, assumptions) = (&mut self.core, &self.assumptions[index]);
        if let Some(empty) = self.refuted {
            return Ok(Ending::Refuted(empty));
        }
        let places: HashMap<Lit, usize> = assumptions.iter().copied().zip(0..).collect();
        for &assumption in assumptions {
            if core.log.is_true(!assumption) {
                return Ok(Ending::Refuted(core.log.units[assumption.slot()]));
            } else if let Some(&place) = places.get(&!assumption) {
                return Ok(Ending::Refuted(self.root_unit(!assumption, place)));
            }
        }
        let backend = match &mut self.backend {
            Some(backend) => backend,
            None => {
                let tries_pass = self.settings.shortcuts && !self.settings.eager;
                if let Some(ending) = tries_pass
                    .then(|| self.presolver.single_pass(assumptions, core, stop))
                    .transpose()?
                    .flatten()
                {
                    return Ok(ending);
                }
                let clauses = if self.settings.eager {
                    (0..core.log.clause_count()).collect()
                } else {
                    self.presolver.open_clauses(&core.log)
                };
                self.presolver = Presolver::default();
                let assumable = self.assumptions.iter().flatten().copied();
                self.backend.insert(Backend::new(
                    self.settings.solver,
                    clauses,
                    assumable,
                    core,
                    stop,
                )?)
            }
        };
        let open: Vec<Lit> = assumptions
            .iter()
            .copied()
            .filter(|literal| !core.log.is_fixed(literal.var()))
            .collect();
        backend.solve(&open, core, stop)
    }

    /// The unit clause of the root that a problem assumes as `literal`.
    fn root_unit(&mut self, literal: Lit, place: usize) -> ClauseId {
        self.core
            .log
            .add([literal], Origin::Root((self.asserted + place) as u32))
    }

    /// The empty clause, from a clause that denies some of a problem's assumptions.
    fn discharge(&mut self, clause: ClauseId, index: usize) -> ClauseId {
        if self.core.log.clause(clause).is_empty() {
            return clause;
        }
        let places: HashMap<Lit, usize> =
            self.assumptions[index].iter().copied().zip(0..).collect();
        let denied: Vec<Lit> = self
            .core
            .log
            .clause(clause)
            .iter()
            .map(|&literal| !literal)
            .collect();
        let units: Vec<ClauseId> = denied
            .into_iter()
            .map(|literal| self.root_unit(literal, places[&literal]))
            .collect();
        let origin = self.core.log.hints(units.into_iter().chain([clause]));
        self.core.log.add([], origin)
    }

    pub fn replay(
        &mut self,
        index: usize,
        Refutation(empty): Refutation,
        stop: &Stop,
    ) -> Result<Lemmas, Reason> {
        self.replayer.lemmas(
            &self.problems[index],
            &self.variables,
            &mut self.core,
            empty,
            stop,
        )
    }
}
