//! The invariants of the trail, for debug builds.

use super::{BY_DECISION, Propagator};
use crate::engines::sat::index::IndexVec;
use crate::engines::sat::literal::Lit;
use crate::engines::sat::log::BY_EQUALITY;
use crate::engines::sat::log::Log;

impl Propagator {
    /// Checks the trail, if that is due.
    #[inline]
    pub(super) fn audit(&mut self, log: &Log) {
        self.audits.count_occasion();
        if self.audits.is_due(self.reasons.len()) {
            self.assert_trail(log);
        }
    }

    /// The trail holds just the true literals, each after those that its reason needs.
    fn assert_trail(&self, log: &Log) {
        let mut is_earlier: IndexVec<Lit, bool> = IndexVec::filled(self.is_true.len(), false);
        let mut decisions = Vec::new();
        for (place, &literal) in self.trail.iter().enumerate() {
            match self.reasons[literal.var()] {
                BY_DECISION => decisions.push(place),
                BY_EQUALITY => {}
                reason => {
                    let clause = log.clause(reason).iter();
                    let open = clause.filter(|&&other| !is_earlier[!other]);
                    assert!(open.eq([&literal]), "a reason does not force its literal");
                }
            }
            let is_at_root = decisions.is_empty();
            assert_eq!(
                log.is_true(literal),
                is_at_root,
                "the units are not the root's facts"
            );
            is_earlier[literal] = true;
        }
        assert_eq!(
            decisions, self.levels,
            "the levels do not start at the decisions"
        );
        let is_complete = is_earlier.values().eq(self.is_true.values());
        assert!(is_complete, "the true literals are not those of the trail");
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;
    use crate::engines::sat::log::Origin;
    use crate::evidence::Proposition;
    use crate::problem::Id;

    #[test]
    #[should_panic(expected = "a reason does not force its literal")]
    fn a_literal_with_a_wrong_reason_is_caught() {
        let mut log = Log::default();
        let [a, b, c] = [0, 1, 2].map(|id| log.variable(Proposition::Designated(Id(id))));
        let either = log.add([a.positive(), b.positive()], Origin::Gate(Id(3)));
        let mut propagator = Propagator::default();
        propagator.fit(&log);
        propagator.assign(a.positive(), either, &mut log);
        propagator.decide(c.positive(), &mut log);
    }
}
