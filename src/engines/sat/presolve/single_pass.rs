//! One pass over the clauses, which decides most small problems before a solver starts.

use super::Presolver;
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::ClauseId;
use crate::engines::sat::{Core, Ending, spend};
use crate::stop::{Reason, Stop};

/// The pass gives up after this much work, and this much more for each clause.
const LEAST_BUDGET: u64 = 1000;
const BUDGET_PER_CLAUSE: u64 = 32;

impl Presolver {
    /// One pass under `assumptions`: it satisfies each clause in turn, and never takes back more
    /// than its last choice. `None` if that does not decide the problem.
    pub fn single_pass(
        &mut self,
        assumptions: &[Lit],
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Option<Ending>, Reason> {
        let ending = self.descend(assumptions, core, stop);
        self.backtrack(0, &mut core.reasoner);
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
            if self.propagator.is_true(assumption) {
                continue;
            }
            if self.propagator.is_true(!assumption) {
                let denial = self.derive_literal(!assumption, core);
                return Ok(denial.map(Ending::Refuted));
            }
            if let Err(violated) = self.decide(assumption, core) {
                let denial = self.derive(violated, None, core);
                return Ok(Some(Ending::Refuted(denial)));
            }
        }
        self.satisfy_clauses(core, stop)
    }

    fn satisfy_clauses(&mut self, core: &mut Core, stop: &Stop) -> Result<Option<Ending>, Reason> {
        let clauses: Vec<ClauseId> = self.propagator.clauses().collect();
        let budget = LEAST_BUDGET + BUDGET_PER_CLAUSE * clauses.len() as u64;
        let most_work = self.work(&core.reasoner) + budget;
        for clause in clauses {
            while !self.propagator.satisfies(core.log.clause(clause)) {
                let work_before = self.work(&core.reasoner);
                if work_before >= most_work {
                    return Ok(None);
                }
                let mut literals = core.log.clause(clause).iter().copied();
                let Some(choice) = literals.find(|&literal| self.propagator.is_free(literal))
                else {
                    return Ok(None);
                };
                let decided = self.decide_either_way(choice, core);
                if decided.is_err() {
                    return Ok(None);
                }
                spend(stop, 4 + self.work(&core.reasoner) - work_before)?;
            }
        }
        let value = |var: Var| self.propagator.is_true(var.positive());
        Ok(Some(Ending::Model(core.model(value))))
    }

    /// Decides a literal, or its denial if it fails. Gives a violated clause if both do.
    fn decide_either_way(&mut self, choice: Lit, core: &mut Core) -> Result<(), ClauseId> {
        let level = self.propagator.level();
        match self.decide(choice, core) {
            Ok(()) => Ok(()),
            Err(_) => {
                self.backtrack(level, &mut core.reasoner);
                self.decide(!choice, core)
            }
        }
    }
}
