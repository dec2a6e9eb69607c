//! Lazy solving for a solver that takes no propagator: check each model by congruence closure,
//! add the clauses that it violates, and go on.

use super::numbering::Numbering;
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::ClauseId;
use crate::engines::sat::{Core, Ending};
use crate::stop::{Reason, Stop};

/// An incremental solver over DIMACS literals.
pub trait Incremental {
    fn add(&mut self, id: ClauseId, literals: &[i32]) -> Result<(), Reason>;

    /// The true literals of a model, or `None` if the clauses have none.
    fn solve(&mut self) -> Result<Option<Vec<i32>>, Reason>;

    /// Logs the solver's own refutation, and gives its empty clause.
    fn refutation(&mut self, numbering: &Numbering, core: &mut Core) -> Result<ClauseId, Reason>;
}

pub fn refine(
    solver: &mut impl Incremental,
    clauses: &[ClauseId],
    core: &mut Core,
    stop: &Stop,
) -> Result<Ending, Reason> {
    let mut numbering = Numbering::default();
    let mut fresh = clauses.to_vec();
    let mut literals = Vec::new();
    // How many variables the solver had when the reasoner last looked.
    let mut watched = None;
    loop {
        for clause in fresh.drain(..) {
            stop.spend(32)?;
            numbering.export_clause(core.log.clause(clause), &mut literals);
            solver.add(clause, &literals)?;
        }
        if watched != Some(numbering.len()) {
            watched = Some(numbering.len());
            core.reasoner.watch(|var| numbering.number(var).is_some());
        }
        stop.check()?;
        core.log.within(core.memory)?;
        let Some(model) = solver.solve()? else {
            return solver.refutation(&numbering, core).map(Ending::Refuted);
        };
        let mut model: Vec<Lit> = numbering.import_all(&model).collect();
        model.sort_unstable_by_key(checking_order);
        for &literal in &model {
            stop.spend(8)?;
            fresh.extend(violation(literal, core));
        }
        if fresh.is_empty() {
            let value = |var: Var| {
                let key = checking_order(&var.positive());
                model.binary_search_by_key(&key, checking_order).is_ok()
            };
            return Ok(Ending::Model(core.model(value)));
        }
        core.reasoner.backtrack(0);
        if core.reasoner.wants_to_learn() {
            fresh.extend(core.reasoner.learn(&mut core.log).clauses);
        }
    }
}

/// Inequalities go first, so that each violation shows as soon as its last equality comes.
fn checking_order(literal: &Lit) -> (bool, Lit) {
    (literal.is_positive(), *literal)
}

/// Tells the reasoner a literal. If that conflicts, takes it back and gives the violated clause.
fn violation(literal: Lit, Core { log, reasoner, .. }: &mut Core) -> Option<ClauseId> {
    if !reasoner.is_equality(literal.var()) {
        return None;
    }
    reasoner.push_level();
    reasoner.assign(literal);
    reasoner.propagate();
    let clause = reasoner.explain_conflict(log)?;
    reasoner.backtrack(reasoner.level() - 1);
    Some(clause)
}
