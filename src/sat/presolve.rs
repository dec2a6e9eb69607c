//! What can be settled before a solver starts: the facts of the root, the equalities that all
//! cases of a disjunction share, and problems that one pass with no backtracking decides.

use hashbrown::HashSet;

use super::literal::{Lit, Var};
use super::log::{ClauseId, Log};
use super::propagate::{BY_THEORY, Propagator};
use super::theory::{Term, Theory};
use super::{Core, Ending, spend};
use crate::certificate::Proposition;
use crate::formula::Dag;
use crate::stop::{Reason, Stop};

#[derive(Default)]
pub struct Presolver {
    propagator: Propagator,
    /// How much of the trail the theory has been told.
    told: usize,
}

impl Presolver {
    /// Takes in all clauses of the log, and propagates without the theory. Gives a violated clause.
    pub fn load(&mut self, log: &mut Log, stop: &Stop) -> Result<Option<ClauseId>, Reason> {
        self.propagator.fit(log);
        for clause in 0..log.clause_count() {
            stop.poll()?;
            if let Err(violated) = self.propagator.add(clause, log) {
                return Ok(Some(violated));
            }
        }
        Ok(self.propagator.propagate(log).err())
    }

    /// Brings in the theory at the root, a slice of the facts at a time. Gives a violated clause.
    pub fn settle_root(
        &mut self,
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Option<ClauseId>, Reason> {
        for facts in self.propagator.trail.chunks(1024) {
            stop.check()?;
            if core.theory.has_conflict() {
                break;
            }
            facts
                .iter()
                .for_each(|&literal| core.theory.assign(literal));
            core.theory.propagate();
        }
        self.told = self.propagator.trail.len();
        Ok(self.settle(core).err())
    }

    /// Propagates clauses and theory in turn, or gives a violated clause.
    fn settle(&mut self, Core { log, theory, .. }: &mut Core) -> Result<(), ClauseId> {
        loop {
            self.propagator.propagate(log)?;
            self.propagator.trail[self.told..]
                .iter()
                .for_each(|&literal| theory.assign(literal));
            self.told = self.propagator.trail.len();
            while let Some(literal) = theory.next_implied() {
                self.propagator.assign(literal, BY_THEORY, log);
            }
            if let Some(violated) = theory.explain_conflict(log) {
                return Err(violated);
            } else if self.told == self.propagator.trail.len() {
                return Ok(());
            }
        }
    }

    fn decide(&mut self, literal: Lit, core: &mut Core) -> Result<(), ClauseId> {
        core.theory.push_level();
        self.propagator.decide(literal, &mut core.log);
        self.settle(core)
    }

    fn backtrack(&mut self, level: usize, theory: &mut Theory) {
        self.propagator.backtrack(level);
        theory.backtrack(level);
        self.told = self.told.min(self.propagator.trail.len());
    }

    /// The clause that a violated one shows; at the root, the empty clause.
    pub fn derive(
        &mut self,
        violated: ClauseId,
        goal: Option<Lit>,
        Core { log, theory, .. }: &mut Core,
    ) -> ClauseId {
        self.propagator.derive(violated, goal, log, |literal, log| {
            theory.explain_implied(literal, log)
        })
    }

    /// The clause that derives a true literal from the decisions; `None` if it is one of them.
    fn derive_literal(&mut self, literal: Lit, core: &mut Core) -> Option<ClauseId> {
        let last = match self.propagator.reason(literal)? {
            _ if core.log.is_fixed(literal.var()) => return Some(core.log.units[literal.slot()]),
            BY_THEORY => core.theory.explain_implied(literal, &mut core.log),
            reason => reason,
        };
        Some(self.derive(last, Some(literal), core))
    }

    /// The clauses that the facts of the root leave open.
    pub fn open_clauses(&self, log: &Log) -> Vec<ClauseId> {
        self.propagator
            .clauses()
            .filter(|&clause| !self.propagator.satisfies(log.clause(clause)))
            .collect()
    }

    fn work(&self, theory: &Theory) -> u64 {
        self.propagator.work + theory.work
    }

    /// Tries each case of the short disjunctions, and adds at the root what all cases agree on.
    /// Each success buys more tries, so fruitless work stays a fraction of the problem's size.
    pub fn learn_from_cases(
        &mut self,
        dag: &Dag,
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Option<ClauseId>, Reason> {
        const MOST_CASES: usize = 8;
        let mut clauses = self.open_clauses(&core.log);
        let mut allowance = self.work(&core.theory) + clauses.len() as u64 / 2 + 200;
        loop {
            let known = self.propagator.trail.len();
            for &clause in &clauses {
                stop.spend(16)?;
                let before = self.work(&core.theory);
                let literals = core.log.clause(clause);
                let cases = literals
                    .iter()
                    .copied()
                    .filter(|&literal| self.propagator.is_free(literal));
                let is_compound = |case: Lit| matches!(core.log.meanings[case.slot()], Proposition::Designated(formula) if dag.atom_name(formula).is_none());
                if before > allowance {
                    return Ok(None);
                } else if self.propagator.satisfies(literals)
                    || cases.clone().count() > MOST_CASES
                    || !cases.clone().any(is_compound)
                {
                    continue;
                }
                match self.try_cases(clause, &cases.collect::<Vec<_>>(), core) {
                    Err(violated) => return Ok(Some(violated)),
                    Ok(true) => allowance += 4 * (self.work(&core.theory) - before),
                    Ok(false) => self.propagator.work += 1,
                }
            }
            if self.propagator.trail.len() == known {
                return Ok(None);
            }
            clauses.retain(|&clause| !self.propagator.satisfies(core.log.clause(clause)));
            self.propagator.work += clauses.len() as u64;
        }
    }

    /// Whether anything was learnt, or a clause violated at the root.
    fn try_cases(
        &mut self,
        clause: ClauseId,
        cases: &[Lit],
        core: &mut Core,
    ) -> Result<bool, ClauseId> {
        // Terms that are in one class in every case so far stand together in a group.
        let mut groups: Vec<Vec<Term>> = Vec::new();
        for (index, &case) in cases.iter().enumerate() {
            if let Err(violated) = self.decide(case, core) {
                let unit = self.derive(violated, None, core);
                return self.add_unit(unit, core);
            }
            if index == 0 {
                let mut seen = HashSet::new();
                groups.push(
                    core.theory
                        .merged_terms()
                        .filter(|&term| seen.insert(term))
                        .collect(),
                );
            }
            let class = |term: &Term| core.theory.class(*term);
            groups.iter_mut().for_each(|group| group.sort_by_key(class));
            let parts = groups
                .iter()
                .flat_map(|group| group.chunk_by(|a, b| class(a) == class(b)));
            groups = parts
                .filter(|part| part.len() > 1)
                .map(<[Term]>::to_vec)
                .collect();
            self.backtrack(0, &mut core.theory);
            groups.retain(|group| {
                group
                    .iter()
                    .any(|&term| core.theory.class(term) != core.theory.class(group[0]))
            });
            if groups.is_empty() {
                return Ok(false);
            }
        }
        // Smaller terms first: their equality often gives the rest by congruence.
        let mut pairs: Vec<(Term, Term)> = groups
            .iter()
            .flat_map(|group| group[1..].iter().map(|&term| (group[0], term)))
            .collect();
        pairs.sort_unstable_by_key(|&(a, b)| a.max(b));
        for (a, b) in pairs {
            if core.theory.class(a) != core.theory.class(b)
                && cases.iter().all(|&case| self.propagator.is_free(case))
            {
                let var = core.theory.equality(a, b, &mut core.log);
                self.propagator.fit(&core.log);
                let unit = self.prove_by_cases(clause, cases, var, core);
                self.add_unit(unit, core)?;
            }
        }
        Ok(true)
    }

    /// The unit clause of an equality that holds in every case, or that of a case that fails.
    fn prove_by_cases(
        &mut self,
        clause: ClauseId,
        cases: &[Lit],
        var: Var,
        core: &mut Core,
    ) -> ClauseId {
        let (equality, mut hints) = (Lit::new(var, true), Vec::new());
        for &case in cases {
            if let Err(violated) = self.decide(case, core) {
                return self.derive(violated, None, core);
            } else if self.propagator.is_true(equality) {
                hints.extend(self.derive_literal(equality, core));
            } else {
                let last = core.theory.explain_equality(var, &mut core.log);
                hints.push(self.derive(last, Some(equality), core));
            }
            self.backtrack(0, &mut core.theory);
        }
        hints.push(core.log.reduce(clause));
        let origin = core.log.hints(hints);
        core.log.add([equality], origin)
    }

    fn add_unit(&mut self, unit: ClauseId, core: &mut Core) -> Result<bool, ClauseId> {
        self.backtrack(0, &mut core.theory);
        self.propagator.add(unit, &mut core.log)?;
        self.settle(core).map(|()| true)
    }

    /// One pass under `assumptions`: it satisfies each clause in turn, and never takes back more
    /// than its last choice. `None` if that does not decide the problem.
    pub fn single_pass(
        &mut self,
        assumptions: &[Lit],
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Option<Ending>, Reason> {
        let ending = self.descend(assumptions, core, stop);
        self.backtrack(0, &mut core.theory);
        ending
    }

    fn descend(
        &mut self,
        assumptions: &[Lit],
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Option<Ending>, Reason> {
        for &assumption in assumptions {
            stop.spend(16)?;
            if self.propagator.is_true(!assumption) {
                return Ok(self.derive_literal(!assumption, core).map(Ending::Refuted));
            } else if self.propagator.is_free(assumption)
                && let Err(violated) = self.decide(assumption, core)
            {
                return Ok(Some(Ending::Refuted(self.derive(violated, None, core))));
            }
        }
        let work_before = self.work(&core.theory);
        let clauses: Vec<ClauseId> = self.propagator.clauses().collect();
        for &clause in &clauses {
            while !self.propagator.satisfies(core.log.clause(clause)) {
                let free = core
                    .log
                    .clause(clause)
                    .iter()
                    .copied()
                    .find(|&literal| self.propagator.is_free(literal));
                let (level, work) = (self.propagator.level(), self.work(&core.theory));
                let Some(choice) =
                    free.filter(|_| work - work_before < 1000 + 32 * clauses.len() as u64)
                else {
                    return Ok(None);
                };
                if self.decide(choice, core).is_err() {
                    self.backtrack(level, &mut core.theory);
                    if self.decide(!choice, core).is_err() {
                        return Ok(None);
                    }
                }
                spend(stop, 4 + self.work(&core.theory) - work)?;
            }
        }
        Ok(Some(Ending::Model(core.model(|var| {
            self.propagator.is_true(Lit::new(var, true))
        }))))
    }
}
