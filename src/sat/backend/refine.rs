//! Lazy solving for a solver with no theory interface: check each model by congruence closure,
//! add the clauses that it violates, and go on.

use super::numbering::Numbering;
use crate::sat::literal::Lit;
use crate::sat::log::ClauseId;
use crate::sat::{Core, Ending};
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
    let (mut numbering, mut fresh, mut literals) =
        (Numbering::default(), clauses.to_vec(), Vec::new());
    let mut watched = None;
    loop {
        for clause in fresh.drain(..) {
            stop.spend(32)?;
            literals.clear();
            literals.extend(
                core.log
                    .clause(clause)
                    .iter()
                    .map(|&literal| numbering.export(literal)),
            );
            solver.add(clause, &literals)?;
        }
        if watched.replace(numbering.len()) != Some(numbering.len()) {
            core.theory.watch(|var| numbering.number(var).is_some());
        }
        stop.check()?;
        core.log.within(core.memory)?;
        let Some(model) = solver.solve()? else {
            return solver.refutation(&numbering, core).map(Ending::Refuted);
        };
        let mut model: Vec<Lit> = model
            .into_iter()
            .map(|literal| numbering.import(literal))
            .collect();
        // Inequalities go first, so that each violation shows as soon as its last equality comes.
        model.sort_unstable_by_key(|literal| (literal.is_positive(), *literal));
        for &literal in &model {
            stop.spend(8)?;
            fresh.extend(violation(literal, core));
        }
        if fresh.is_empty() {
            return Ok(Ending::Model(core.model(|var| {
                model
                    .binary_search_by_key(&(true, Lit::new(var, true)), |l| (l.is_positive(), *l))
                    .is_ok()
            })));
        }
        core.theory.backtrack(0);
        if core.theory.wants_to_learn() {
            fresh.extend(core.theory.learn(&mut core.log).clauses);
        }
    }
}

/// Tells the theory a literal. If that conflicts, takes it back and gives the violated clause.
fn violation(literal: Lit, Core { log, theory, .. }: &mut Core) -> Option<ClauseId> {
    if !theory.is_equality(literal.var()) {
        return None;
    }
    theory.push_level();
    theory.assign(literal);
    theory.propagate();
    let clause = theory.explain_conflict(log)?;
    theory.backtrack(theory.level() - 1);
    Some(clause)
}
