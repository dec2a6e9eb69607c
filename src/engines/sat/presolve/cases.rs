//! Case analysis: an equality that holds in every case of a disjunction is a fact of the root.

use hashbrown::DefaultHashBuilder;
use itertools::Itertools;

use super::Presolver;
use crate::engines::sat::Core;
use crate::engines::sat::equality::{Reasoner, Term};
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::{ClauseId, Log};
use crate::evidence::Proposition;
use crate::problem::{Dag, Node};
use crate::stop::{Reason, Stop};

const MOST_CASES: usize = 8;
/// The work that is allowed however small the problem.
const LEAST_ALLOWANCE: u64 = 200;
/// A success buys this many times the work that it took.
const REWARD: u64 = 4;

/// What came of trying the cases of a clause.
enum Trial {
    Learnt,
    Fruitless,
}

/// Terms that are in one class in every case so far.
type Group = Vec<Term>;

/// Whether a literal gives a sign to a compound, which can bring several equalities with it.
fn is_compound(literal: Lit, dag: &Dag, log: &Log) -> bool {
    let Proposition::Designated(formula) = log.meanings[literal.var()] else {
        return false;
    };
    match dag.node(formula) {
        Node::Atom(_) | Node::Constant(_) => false,
        Node::Compound(..) => true,
    }
}

/// Splits groups along the present classes, and drops the terms that are left alone.
fn split(groups: Vec<Group>, reasoner: &Reasoner) -> Vec<Group> {
    let mut parts = Vec::new();
    for mut group in groups {
        group.sort_by_key(|&term| reasoner.class(term));
        let classes = group.chunk_by(|&a, &b| reasoner.are_equal(a, b));
        parts.extend(classes.filter(|part| part.len() > 1).map(<[Term]>::to_vec));
    }
    parts
}

fn is_one_class(group: &[Term], reasoner: &Reasoner) -> bool {
    group.iter().all(|&term| reasoner.are_equal(term, group[0]))
}

/// Equalities that would join each group.
fn joining_pairs(groups: &[Group]) -> Vec<(Term, Term)> {
    let mut pairs = Vec::new();
    for group in groups {
        pairs.extend(group[1..].iter().map(|&term| (group[0], term)));
    }
    // Smaller terms first: their equality often gives the rest by congruence.
    pairs.sort_unstable_by_key(|&(a, b)| a.max(b));
    pairs
}

impl Presolver {
    /// Tries each case of the short disjunctions, and adds at the root what all cases agree on.
    /// Each success buys more tries, so fruitless work stays a fraction of the problem's size.
    /// Gives a clause that is violated at the root.
    pub fn learn_from_cases(
        &mut self,
        dag: &Dag,
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Option<ClauseId>, Reason> {
        let mut clauses = self.open_clauses(&core.log);
        let mut allowance = self.work(&core.reasoner) + clauses.len() as u64 / 2 + LEAST_ALLOWANCE;
        loop {
            let facts_before = self.propagator.trail.len();
            for &clause in &clauses {
                stop.spend(16)?;
                let work_before = self.work(&core.reasoner);
                if work_before > allowance {
                    return Ok(None);
                }
                let Some(cases) = self.promising_cases(clause, dag, &core.log) else {
                    continue;
                };
                match self.try_cases(clause, &cases, core) {
                    Err(violated) => return Ok(Some(violated)),
                    Ok(Trial::Learnt) => {
                        allowance += REWARD * (self.work(&core.reasoner) - work_before);
                    }
                    Ok(Trial::Fruitless) => self.propagator.work += 1,
                }
            }
            if self.propagator.trail.len() == facts_before {
                return Ok(None);
            }
            clauses.retain(|&clause| !self.propagator.satisfies(core.log.clause(clause)));
            self.propagator.work += clauses.len() as u64;
        }
    }

    /// The free literals of a clause, if they are worth trying.
    fn promising_cases(&self, clause: ClauseId, dag: &Dag, log: &Log) -> Option<Vec<Lit>> {
        let literals = log.clause(clause);
        if self.propagator.satisfies(literals) {
            return None;
        }
        let is_free = |&literal: &Lit| self.propagator.is_free(literal);
        let cases = literals.iter().copied().filter(is_free);
        let is_promising = cases.clone().count() <= MOST_CASES
            && cases.clone().any(|case| is_compound(case, dag, log));
        is_promising.then(|| cases.collect())
    }

    /// An error is a clause that is violated at the root.
    fn try_cases(
        &mut self,
        clause: ClauseId,
        cases: &[Lit],
        core: &mut Core,
    ) -> Result<Trial, ClauseId> {
        let mut groups: Vec<Group> = Vec::new();
        for (index, &case) in cases.iter().enumerate() {
            if let Err(violated) = self.decide(case, core) {
                let denial = self.derive(violated, None, core);
                self.add_unit(denial, core)?;
                return Ok(Trial::Learnt);
            }
            if index == 0 {
                let merged = core.reasoner.merged_terms();
                let hasher = DefaultHashBuilder::default();
                groups.push(merged.unique_with_hasher(hasher).collect());
            }
            groups = split(groups, &core.reasoner);
            self.backtrack(0, &mut core.reasoner);
            // What holds at the root already is no news.
            groups.retain(|group| !is_one_class(group, &core.reasoner));
            if groups.is_empty() {
                return Ok(Trial::Fruitless);
            }
        }
        for (a, b) in joining_pairs(&groups) {
            // An earlier pair may have settled this one, or one of the cases.
            let are_cases_open = cases.iter().all(|&case| self.propagator.is_free(case));
            if are_cases_open && !core.reasoner.are_equal(a, b) {
                let var = core.reasoner.equality(a, b, &mut core.log);
                self.propagator.fit(&core.log);
                let unit = self.prove_by_cases(clause, cases, var, core);
                self.add_unit(unit, core)?;
            }
        }
        Ok(Trial::Learnt)
    }

    /// The unit clause of an equality that holds in every case, or that of a case that fails.
    fn prove_by_cases(
        &mut self,
        clause: ClauseId,
        cases: &[Lit],
        var: Var,
        core: &mut Core,
    ) -> ClauseId {
        let equality = var.positive();
        let mut hints = Vec::new();
        for &case in cases {
            if let Err(violated) = self.decide(case, core) {
                return self.derive(violated, None, core);
            }
            if self.propagator.is_true(equality) {
                hints.extend(self.derive_literal(equality, core));
            } else {
                // The reasoner implies only what it watches, and the variable may be new.
                let last = core.reasoner.explain_equality(var, &mut core.log);
                hints.push(self.derive(last, Some(equality), core));
            }
            self.backtrack(0, &mut core.reasoner);
        }
        hints.push(core.log.reduce(clause));
        let origin = core.log.hints(hints);
        core.log.add([equality], origin)
    }

    /// Makes a unit clause a fact of the root, or gives a violated clause.
    fn add_unit(&mut self, unit: ClauseId, core: &mut Core) -> Result<(), ClauseId> {
        self.backtrack(0, &mut core.reasoner);
        self.propagator.add(unit, &mut core.log)?;
        self.settle(core)
    }
}
