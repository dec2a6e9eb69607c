//! Finds point 0, then witnesses for its false equalities, and in WT for theirs in turn. WH nests
//! too, though it need not: a witness's own choice of equalities is then refuted where it is made.
//!
//! It ends. A witness that is not in the pool is new for its equalities and its difference, of
//! which there are finitely many, unless an earlier one has died. A point dies only with a new
//! clause that it violates, or for a new point 0. That is given up only for a new clause or demand,
//! and demands are dropped only for a new clause.

use hashbrown::HashSet;

use super::encode::{Encoding, sides};
use super::model::points_of;
use super::oracle::{Oracle, Question, Reply};
use super::pool::{PointId, Pool};
use super::rows::{Clash, by_preference, congruence, rows};
use crate::engines::sat::{Assuming, ClauseId, Core, IndexVec, Lit, Log, Var};
use crate::evidence::{Points, Proposition};
use crate::problem::{BooleanLogic, Carried, Connective, Id, Problem, Scope};
use crate::stop::{Reason, Stop};

pub enum Conclusion {
    Model(Points),
    /// A clause that denies some roots, and perhaps the guard.
    Refuted(ClauseId),
}

pub struct Search<'a> {
    problem: &'a Problem,
    logic: BooleanLogic,
    encoding: &'a mut Encoding,
    core: &'a mut Core,
    oracle: Oracle<'a>,
    pool: Pool,
    /// The variables of gates that are no sides, which a point need not remember.
    is_inner: IndexVec<Var, bool>,
    /// Clauses that point 0 must satisfy for the sake of other points.
    demands: Vec<Vec<Lit>>,
    /// In WH, the false equalities of point 0, in ascending order. No point may contradict them.
    respected: Vec<Lit>,
    stop: &'a Stop,
}

impl<'a> Search<'a> {
    pub fn new(
        problem: &'a Problem,
        encoding: &'a mut Encoding,
        core: &'a mut Core,
        solver: &'a mut dyn Assuming,
        searches_first: bool,
        stop: &'a Stop,
    ) -> Result<Self, Reason> {
        let mut oracle = Oracle::new(solver, searches_first, stop);
        // The rows of WB are read off the points, so there each literal must be on its point.
        oracle.relevance.trusts_units = !encoding.logic.identity_is_free;
        let is_inner = inner_variables(problem, encoding, &core.log);
        let (pool, demands) = Default::default();
        let mut search = Self {
            problem,
            logic: encoding.logic,
            encoding,
            core,
            oracle,
            pool,
            is_inner,
            demands,
            respected: Vec::new(),
            stop,
        };
        search.take_in(0)?;
        Ok(search)
    }

    /// Takes in the clauses that the encoding has logged from this one on.
    fn take_in(&mut self, first: usize) -> Result<(), Reason> {
        let log = &mut self.core.log;
        let is_tautology = |clause: &ClauseId| matches!(*log.clause(*clause), [a, b] if a == !b);
        let clauses: Vec<ClauseId> = log
            .clause_ids()
            .skip(first)
            .filter(|clause| !is_tautology(clause))
            .collect();
        self.is_inner.resize(log.variable_count(), false);
        self.pool.fit(log);
        self.oracle.relevance.add(&clauses, log);
        self.oracle.add(&clauses, log)
    }

    pub fn run(&mut self) -> Result<Conclusion, Reason> {
        let guard = self.encoding.guard;
        let assumptions: Vec<Lit> = guard.iter().chain(&self.encoding.roots).copied().collect();
        loop {
            let question = Question {
                assumptions: &assumptions,
                first_goal: usize::from(guard.is_some()),
                demands: &self.demands,
            };
            if let Reply::Refuted(clause) = self.oracle.ask(&question, self.core)? {
                return Ok(Conclusion::Refuted(clause));
            }
            self.respected.clear();
            let root = self.keep_point(self.logic.scope != Scope::OnlyPoint)?;
            if self.logic.carried == Carried::Relations {
                self.respected = self.pool.inequalities(root).collect();
                self.pool.kill_disputants(root, &self.core.log);
            }
            if let Some(reached) = self.complete(root)?
                && let Some(points) = self.model(&reached)?
            {
                return Ok(Conclusion::Model(points));
            }
            self.pool.kill(root);
        }
    }

    fn keep_point(&mut self, needs_witnesses: bool) -> Result<PointId, Reason> {
        let guard = self.encoding.guard.map(Lit::var);
        let is_kept = |literal: &Lit| !self.is_inner[literal.var()] && Some(literal.var()) != guard;
        let literals = self
            .oracle
            .relevant()
            .iter()
            .copied()
            .filter(is_kept)
            .collect();
        let point = self.pool.add(literals, needs_witnesses);
        if self.logic.carried == Carried::Relations {
            // Point 0 finds the witnesses of its own inequalities, and all respect those.
            let is_own = |literal: &Lit| self.respected.binary_search(literal).is_err();
            let implied = self.oracle.implied().iter().copied().filter(is_own);
            self.pool.add_inequalities(point, implied);
            let open = &mut self.pool.points[point].open;
            open.retain(|var| is_own(&var.negative()));
        }
        Log::fits(self.pool.words, self.core.memory)?;
        Ok(point)
    }

    /// The points of a model in which every false equality has a witness, unless `root` dies.
    fn complete(&mut self, root: PointId) -> Result<Option<Vec<PointId>>, Reason> {
        let mut unfinished = vec![root];
        loop {
            self.serve(unfinished)?;
            if !self.pool.points[root].is_alive {
                return Ok(None);
            }
            // A point that was finished may since have lost a witness.
            let reached = self.pool.reachable(root);
            unfinished = reached
                .iter()
                .rev()
                .copied()
                .filter(|&id| !self.pool.points[id].open.is_empty())
                .collect();
            if unfinished.is_empty() {
                return Ok(Some(reached));
            }
        }
    }

    /// Finds witnesses depth first, for the points on the stack and for new ones.
    fn serve(&mut self, mut stack: Vec<PointId>) -> Result<(), Reason> {
        let mut on_stack: HashSet<PointId> = stack.iter().copied().collect();
        while let Some(&top) = stack.last() {
            self.stop.spend(4 + std::mem::take(&mut self.pool.work))?;
            let Some(equality) = self.pool.points[top].open.pop() else {
                on_stack.remove(&top);
                stack.pop();
                continue;
            };
            if let Some(witness) = self.witness(top, equality)? {
                self.pool.link(top, equality, witness);
                if on_stack.insert(witness) {
                    stack.push(witness);
                }
                continue;
            }
            // What was found for a dead point stays in the pool, but is not pursued.
            let first_dead = stack.iter().position(|&id| !self.pool.points[id].is_alive);
            for left in stack.drain(first_dead.expect("the top has died")..) {
                on_stack.remove(&left);
            }
        }
        Ok(())
    }

    /// A point that parts the sides of an equality. If there is none, `user` dies.
    fn witness(&mut self, user: PointId, equality: Var) -> Result<Option<PointId>, Reason> {
        let [a, b] = sides(equality, &self.core.log).expect("only equalities are open");
        // The later side holds first. When one formula must differ from many, each of those then
        // gets a point of its own, and they differ from one another too.
        let differences = [false, true].map(|sign| {
            [
                self.encoding.signed(a, sign),
                self.encoding.signed(b, !sign),
            ]
        });
        if let Some(known) = differences
            .into_iter()
            .find_map(|difference| self.known(user, difference))
        {
            return Ok(Some(known));
        }
        let mut assumptions = self.respected(user);
        let first_goal = assumptions.len();
        assumptions.extend(self.encoding.guard.map(|guard| !guard));
        assumptions.extend(&self.pool.points[user].kept);
        let inherited = assumptions.len();
        let mut refutations = Vec::new();
        for difference in differences {
            assumptions.truncate(inherited);
            assumptions.extend(difference);
            let log = &self.core.log;
            let denied = difference
                .into_iter()
                .find(|&literal| log.is_true(!literal));
            let question = Question {
                assumptions: &assumptions,
                first_goal,
                demands: &[],
            };
            let reply = match denied {
                Some(literal) => Reply::Refuted(log.units[literal.var()]),
                None => self.oracle.ask(&question, self.core)?,
            };
            match reply {
                Reply::Point => return self.keep_point(!self.logic.identity_is_free).map(Some),
                Reply::Refuted(clause) => refutations.push(clause),
            }
        }
        self.learn(equality, [a, b], [refutations[1], refutations[0]])?;
        self.pool.kill(user);
        Ok(None)
    }

    fn known(&mut self, user: PointId, difference: [Lit; 2]) -> Option<PointId> {
        let log = &self.core.log;
        if difference.iter().any(|&literal| log.is_true(!literal)) {
            return None;
        }
        let trusts_units = self.oracle.relevance.trusts_units;
        let mut needed = difference.to_vec();
        needed.retain(|&literal| !(trusts_units && log.is_true(literal)));
        self.pool.find(user, &needed)
    }

    /// What a witness must not contradict, though it need not make it true.
    fn respected(&self, user: PointId) -> Vec<Lit> {
        let is_new = |literal: &&Lit| self.respected.binary_search(literal).is_err();
        let own = self.pool.points[user].denied.iter().filter(is_new);
        self.respected.iter().chain(own).copied().collect()
    }

    /// Learns that the facts which leave no point for either difference give the equality.
    fn learn(
        &mut self,
        equality: Var,
        sides: [Id; 2],
        refutations: [ClauseId; 2],
    ) -> Result<(), Reason> {
        let log = &mut self.core.log;
        let denials = refutations
            .iter()
            .flat_map(|&refutation| log.clause(refutation));
        let mut clause: Vec<Lit> = denials
            .copied()
            .filter(|&literal| self.pool.is_equality(literal))
            .collect();
        clause.push(equality.positive());
        clause.sort_unstable();
        clause.dedup();
        if self.logic.scope == Scope::Reached {
            let premises: Vec<Lit> = clause
                .iter()
                .filter(|denial| !denial.is_positive())
                .map(|&denial| !denial)
                .collect();
            self.pool.refute(equality, &premises);
        }
        if self.logic.carried == Carried::Relations {
            // Old demands would fix equalities to no purpose, and make later clauses longer.
            self.demands.clear();
        }
        let origin = log.agreement(sides, refutations);
        let learnt = log.add(clause, origin);
        self.oracle.add(&[learnt], log)
    }

    /// The model of these points, or `None` if they make a new demand on point 0.
    fn model(&mut self, reached: &[PointId]) -> Result<Option<Points>, Reason> {
        let demands = self.demands.len();
        if self.logic.carried == Carried::Relations {
            self.demand_equalities(reached);
        }
        let mut points = points_of(
            self.problem,
            self.logic.scope,
            &self.pool,
            reached,
            &self.core.log,
        )?;
        if self.logic.identity_is_free {
            match rows(self.problem, &self.pool, reached, &self.core.log, self.stop)? {
                Ok(identities) => points.identities = identities,
                Err(clashes) => self.demand_congruences(&clashes)?,
            }
        }
        Ok((self.demands.len() == demands).then_some(points))
    }

    /// In WH an equality has one value everywhere, so point 0 must settle all that others rest on.
    fn demand_equalities(&mut self, reached: &[PointId]) {
        let root = &self.pool.points[reached[0]];
        let mut demanded: HashSet<Var> = HashSet::new();
        for &literal in reached
            .iter()
            .flat_map(|&id| &self.pool.points[id].literals)
        {
            let is_settled = root.has(literal) || self.core.log.is_true(literal);
            if self.pool.is_equality(literal) && !is_settled && demanded.insert(literal.var()) {
                self.demands.push(vec![literal, !literal]);
            }
        }
    }

    fn demand_congruences(&mut self, clashes: &[Clash]) -> Result<(), Reason> {
        let log = &mut self.core.log;
        let first = log.clause_count();
        for &clash in clashes {
            let clause = congruence(&self.problem.dag, clash, self.encoding, log);
            self.demands
                .push(by_preference(&self.problem.dag, clause, log));
        }
        self.take_in(first)
    }
}

fn inner_variables(problem: &Problem, encoding: &Encoding, log: &Log) -> IndexVec<Var, bool> {
    let dag = &*problem.dag;
    let is_gate = |meaning: &Proposition| match *meaning {
        Proposition::Designated(formula) => dag.atom_name(formula).is_none(),
        Proposition::Equal(..) | Proposition::Chosen(..) => false,
    };
    let mut is_inner: IndexVec<Var, bool> = log.meanings.values().map(is_gate).collect();
    for formula in dag.ids() {
        let Some((a, b)) = dag.arguments(formula, Connective::Ident) else {
            continue;
        };
        // Only WB reads an identity's own value off a point.
        let own = encoding.logic.identity_is_free.then_some(formula);
        for kept in own.into_iter().chain([a, b]) {
            let var = encoding.variables[kept.index()];
            if var != Var::NONE {
                is_inner[var] = false;
            }
        }
    }
    is_inner
}
