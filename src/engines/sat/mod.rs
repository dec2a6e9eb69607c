//! The SAT engines: encode, fold the root, solve with the equality reasoner, and replay.

mod audit;
mod backend;
mod encode;
mod equality;
mod index;
mod literal;
mod log;
mod presolve;
mod propagate;
mod replay;
mod search;
mod symmetry;

use hashbrown::HashMap;

// The engines for points and for finite models build on these, and so does the DIMACS export.
pub use backend::{Assuming, Solver, plain, with_assuming};
pub use encode::lazy::Encoder;
pub use encode::usage::{Signs, survey};
pub use encode::{SignVariables, eager};
pub use index::{IndexVec, Key};
pub use literal::{Lit, Var};
pub use log::{ClauseId, Log, Origin};
pub use propagate::Propagator;
pub use replay::Replayer;

pub(crate) use index::key;

use crate::evidence::{Lemmas, Symmetry};
use crate::problem::{Id, Problem, Sign};
use crate::stop::{Reason, Stop};
use backend::Backend;
use encode::lazy;
use equality::Reasoner;
use presolve::Presolver;
use search::Searched;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub solver: Solver,
    pub eager: bool,
    /// Whether to try case analysis, a single pass and a short search before the solver starts.
    pub shortcuts: bool,
    /// The fewest subformulas of a problem in which symmetry is broken, if it is at all.
    pub symmetry_from: Option<usize>,
    /// Bytes for the log.
    pub memory: usize,
}

/// What every phase works on.
#[derive(Default)]
pub struct Core {
    pub log: Log,
    reasoner: Reasoner,
    pub memory: usize,
}

impl Core {
    pub fn new(memory: usize) -> Self {
        Self {
            memory,
            ..Self::default()
        }
    }

    /// The values of all variables at the end of a search: the closure decides the equalities,
    /// the root what it has fixed, and `value` the rest.
    fn model(&self, mut value: impl FnMut(Var) -> bool) -> IndexVec<Var, bool> {
        let decide = |var: Var| {
            if self.reasoner.is_equality(var) {
                self.reasoner.holds(var)
            } else if let Some(unit) = self.log.unit(var) {
                self.log.clause(unit)[0].is_positive()
            } else {
                value(var)
            }
        };
        self.log.meanings.keys().map(decide).collect()
    }
}

/// Counts work against a [`Stop`]. Work has 64 bits, since a long run would overflow 32.
pub fn spend(stop: &Stop, work: u64) -> Result<(), Reason> {
    // Far less than this already makes it read the clock.
    stop.spend(work.min(1 << 30) as usize)
}

pub enum Ending {
    Model(IndexVec<Var, bool>),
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

/// For each literal that a problem assumes, which of its roots that is.
pub type AssumedRoots = HashMap<Lit, u32>;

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
    /// What has been assumed without loss of generality.
    assumed: Option<Symmetry>,
    /// How many more of its problems may be searched for symmetry in vain, once that is known.
    looks_left: Option<usize>,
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
        let core = Core::new(settings.memory);
        let mut session = Self {
            problems: problems.to_vec(),
            settings,
            core,
            variables: SignVariables::default(),
            asserted,
            assumptions: Vec::new(),
            presolver: Presolver::default(),
            refuted: None,
            backend: None,
            replayer: Replayer::default(),
            assumed: None,
            looks_left: None,
        };
        if settings.eager {
            session.encode_eagerly(stop)?;
        } else {
            session.encode_lazily(stop)?;
            if let Some(violated) = session.presolve(stop)? {
                let empty = session.presolver.derive(violated, None, &mut session.core);
                session.refuted = Some(empty);
            }
        }
        Ok(session)
    }

    fn encode_eagerly(&mut self, stop: &Stop) -> Result<(), Reason> {
        let problem = &self.problems[0];
        let labels = problem.subformulas();
        self.variables = eager::encode(problem, &labels, &mut self.core.log, stop)?;
        self.assumptions.push(Vec::new());
        Ok(())
    }

    fn encode_lazily(&mut self, stop: &Stop) -> Result<(), Reason> {
        let first = &self.problems[0];
        let mut roots: Vec<(Id, Sign)> = first.roots().take(self.asserted).collect();
        for problem in &self.problems {
            let own = self.asserted..problem.root_count();
            roots.extend(own.filter_map(|index| problem.root(index)));
        }
        let encoded = lazy::encode(&first.dag, &roots, self.asserted, &mut self.core.log, stop)?;
        let mut literals = &encoded.roots[self.asserted..];
        for problem in &self.problems {
            let (own, later) = literals.split_at(problem.root_count() - self.asserted);
            self.assumptions.push(own.to_vec());
            literals = later;
        }
        self.variables = encoded.variables;
        Ok(())
    }

    /// Gives a clause that is violated at the root, if it finds one.
    fn presolve(&mut self, stop: &Stop) -> Result<Option<ClauseId>, Reason> {
        let dag = &self.problems[0].dag;
        let core = &mut self.core;
        if let Some(violated) = self.presolver.load(&mut core.log, stop)? {
            return Ok(Some(violated));
        }
        stop.check()?;
        core.reasoner = Reasoner::new(dag, &core.log);
        match self.presolver.settle_root(core, stop)? {
            None if self.settings.shortcuts => self.presolver.learn_from_cases(dag, core, stop),
            violated => Ok(violated),
        }
    }

    /// Variables and clauses so far, derived ones included.
    pub fn size(&self) -> (usize, usize) {
        let log = &self.core.log;
        (log.variable_count(), log.clause_count())
    }

    pub fn solve(&mut self, index: usize, stop: &Stop) -> Result<Outcome, Reason> {
        if let Some(empty) = self.refuted {
            return Ok(Outcome::Refuted(Refutation(empty)));
        }
        let assumptions = self.assumptions[index].iter().copied();
        let roots: AssumedRoots = assumptions.zip(self.asserted as u32..).collect();
        let ending = match self.refute_at_once(index, &roots) {
            Some(unit) => Ending::Refuted(unit),
            None => self.search(index, stop)?,
        };
        Ok(match ending {
            Ending::Model(values) => {
                let dag = &self.problems[index].dag;
                Outcome::Open(encode::signs(dag, &self.variables, &values))
            }
            Ending::Refuted(clause) => {
                let empty = discharge(clause, &roots, &mut self.core.log);
                Outcome::Refuted(Refutation(empty))
            }
        })
    }

    /// A unit clause that denies an assumption: a fact of the root, or another assumption.
    fn refute_at_once(&mut self, index: usize, roots: &AssumedRoots) -> Option<ClauseId> {
        let log = &mut self.core.log;
        for &assumption in &self.assumptions[index] {
            if log.is_true(!assumption) {
                return log.unit(assumption.var());
            }
            if let Some(&root) = roots.get(&!assumption) {
                return Some(log.add([!assumption], Origin::Root(root)));
            }
        }
        None
    }

    fn search(&mut self, index: usize, stop: &Stop) -> Result<Ending, Reason> {
        let backend = match &mut self.backend {
            Some(backend) => backend,
            None => {
                if let Some(ending) = self.try_single_pass(index, stop)? {
                    return Ok(ending);
                }
                if let Some(empty) = self.break_symmetry(stop)? {
                    return Ok(Ending::Refuted(empty));
                }
                let clauses = match self.try_own_search(stop)? {
                    Searched::Ended(ending) => return Ok(ending),
                    Searched::Unfinished(clauses) => clauses,
                };
                let assumable = self.assumptions.iter().flatten().copied();
                let solver = self.settings.solver;
                let backend = Backend::new(solver, clauses, assumable, &mut self.core, stop)?;
                self.backend.insert(backend)
            }
        };
        let mut open = self.assumptions[index].clone();
        open.retain(|literal| !self.core.log.is_fixed(literal.var()));
        backend.solve(&open, &mut self.core, stop)
    }

    fn try_single_pass(&mut self, index: usize, stop: &Stop) -> Result<Option<Ending>, Reason> {
        if !self.settings.shortcuts || self.settings.eager {
            return Ok(None);
        }
        let assumptions = &self.assumptions[index];
        self.presolver
            .single_pass(assumptions, &mut self.core, stop)
    }

    fn try_own_search(&mut self, stop: &Stop) -> Result<Searched, Reason> {
        let core = &mut self.core;
        let clauses = if self.settings.eager {
            core.log.clause_ids().collect()
        } else {
            self.presolver.open_clauses(&core.log)
        };
        // Its work is done, and the solver can use the memory.
        self.presolver = Presolver::default();
        // It takes no assumptions, which several problems need.
        if !self.settings.shortcuts || self.settings.eager || self.problems.len() > 1 {
            return Ok(Searched::Unfinished(clauses));
        }
        search::search(&clauses, core, stop)
    }

    pub fn replay(
        &mut self,
        index: usize,
        Refutation(empty): Refutation,
        stop: &Stop,
    ) -> Result<Lemmas, Reason> {
        let (problem, core) = (&self.problems[index], &mut self.core);
        let mut lemmas: Lemmas =
            self.replayer
                .lemmas(problem, &self.variables, core, empty, stop)?;
        if let Some(assumed) = &self.assumed {
            lemmas.symmetry = symmetry::needed(assumed, &lemmas, problem).map(Box::new);
        }
        Ok(lemmas)
    }
}

/// The empty clause, from a clause that denies some of a problem's assumptions.
pub fn discharge(clause: ClauseId, roots: &AssumedRoots, log: &mut Log) -> ClauseId {
    let denials = log.clause(clause).to_vec();
    if denials.is_empty() {
        return clause;
    }
    let mut hints = Vec::new();
    for denial in denials {
        let assumption = !denial;
        hints.push(log.add([assumption], Origin::Root(roots[&assumption])));
    }
    hints.push(clause);
    let origin = log.hints(hints);
    log.add([], origin)
}
