//! Reads a clause and its hints off the trail, by following reasons back to the decisions.

use super::{BY_DECISION, Propagator};
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::{BY_EQUALITY, ClauseId, Log};

#[derive(Default)]
struct Derivation {
    /// The clauses used above the root, latest first.
    reasons: Vec<ClauseId>,
    /// The facts of the root that they need.
    units: Vec<ClauseId>,
    /// The variables whose `seen` is set.
    marked: Vec<Var>,
}

impl Propagator {
    /// Logs the clause that `last` shows, given that the trail falsifies it apart from `goal`:
    /// the denials of the decisions that this takes, and `goal`.
    pub fn derive(
        &mut self,
        last: ClauseId,
        goal: Option<Lit>,
        log: &mut Log,
        mut explain: impl FnMut(Lit, &mut Log) -> ClauseId,
    ) -> ClauseId {
        let mut clause = Vec::new();
        let mut derivation = Derivation::default();
        if let Some(goal) = goal {
            clause.push(goal);
            self.seen[goal.var()] = true;
            derivation.marked.push(goal.var());
        }
        self.use_reason(last, log, &mut derivation);
        let end_of_root = self.levels.first().copied().unwrap_or(self.trail.len());
        for place in (end_of_root..self.trail.len()).rev() {
            let literal = self.trail[place];
            if !self.seen[literal.var()] || goal == Some(literal) {
                continue;
            }
            match self.reasons[literal.var()] {
                BY_DECISION => clause.push(!literal),
                BY_EQUALITY => {
                    let reason = explain(literal, log);
                    self.use_reason(reason, log, &mut derivation);
                }
                reason => self.use_reason(reason, log, &mut derivation),
            }
        }
        for var in derivation.marked {
            self.seen[var] = false;
        }
        // Hints are in the order of propagation.
        let reasons = derivation.reasons.into_iter().rev();
        let origin = log.hints(derivation.units.into_iter().chain(reasons));
        log.add(clause, origin)
    }

    /// Adds a clause to a derivation, and marks its variables as needing a reason in turn.
    fn use_reason(&mut self, reason: ClauseId, log: &Log, derivation: &mut Derivation) {
        derivation.reasons.push(reason);
        for literal in log.clause(reason) {
            let var = literal.var();
            if !self.seen[var] {
                self.seen[var] = true;
                derivation.marked.push(var);
                derivation.units.extend(log.unit(var));
            }
        }
    }
}
