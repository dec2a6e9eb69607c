//! Learns a clause from a conflict, and logs it with the clauses that it follows from.

use super::Search;
use super::trail::DECIDED;
use crate::engines::sat::Core;
use crate::engines::sat::index::IndexVec;
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::{BY_EQUALITY, ClauseId, Log};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    /// In the clause, or resolved away, or a fact of the root that has been cited.
    Seen,
    /// It follows from the literals of the clause.
    Implied,
    NotImplied,
}

/// Work space for one conflict.
#[derive(Default)]
pub struct Analysis {
    /// The learnt clause. Its literal of the highest level is first, and one of the next second.
    pub clause: Vec<Lit>,
    /// How many levels it has.
    pub glue: u32,
    marks: IndexVec<Var, Mark>,
    marked: Vec<Var>,
    /// For each level, the last conflict whose clause had it.
    level_stamps: Vec<u32>,
    /// Variables whose reasons are being read, each with how far.
    stack: Vec<(Var, usize)>,
    /// What the clause follows from: facts of the root, reasons at lower levels, and reasons at the
    /// level of the conflict, latest first.
    units: Vec<ClauseId>,
    dropped: Vec<Var>,
    resolved: Vec<ClauseId>,
}

impl Analysis {
    pub fn fit(&mut self, variables: usize) {
        self.marks.resize(variables, Mark::Unseen);
        self.level_stamps.resize(variables + 1, 0);
    }

    #[inline]
    fn mark(&mut self, var: Var, mark: Mark) {
        self.marks[var] = mark;
        self.marked.push(var);
    }
}

impl Search {
    /// Logs the clause of the first unique implication point. `violated` has the current level.
    pub(super) fn analyze(&mut self, violated: ClauseId, core: &mut Core) -> ClauseId {
        self.resolve(violated, core);
        self.count_levels();
        self.minimize(core);
        self.trace_dropped(&core.log);

        let (analysis, trail) = (&mut self.analysis, &self.trail);
        for var in analysis.marked.drain(..) {
            analysis.marks[var] = Mark::Unseen;
        }
        let level_at = |&index: &usize| trail.level_of(analysis.clause[index]);
        if let Some(second) = (1..analysis.clause.len()).max_by_key(level_at) {
            analysis.clause.swap(1, second);
        }
        // Hints are in the order of propagation.
        let place = |&var: &Var| trail.assigned[var].place;
        analysis.dropped.sort_unstable_by_key(place);
        let reason = |var: Var| trail.assigned[var].reason;
        let lower = analysis.dropped.drain(..).map(reason);
        let hints = analysis.units.drain(..).chain(lower);
        let origin = core
            .log
            .hints(hints.chain(analysis.resolved.drain(..).rev()));
        core.log.add(analysis.clause.iter().copied(), origin)
    }

    /// Resolves backwards along the trail, until one literal of the current level is left.
    fn resolve(&mut self, violated: ClauseId, core: &mut Core) {
        self.analysis.clause.clear();
        let mut open: usize = self.take_in(violated, &core.log);
        let mut place: usize = self.trail.literals.len();
        loop {
            place -= 1;
            let literal: Lit = self.trail.literals[place];
            if self.analysis.marks[literal.var()] == Mark::Unseen {
                continue;
            }
            open -= 1;
            if open == 0 {
                self.analysis.clause.insert(0, !literal);
                return;
            }
            let reason: ClauseId = self.explained_reason(literal.var(), core);
            open += self.take_in(reason, &core.log);
        }
    }

    /// Takes in the unseen literals of a clause, and counts those of the current level.
    #[inline]
    fn take_in(&mut self, clause: ClauseId, log: &Log) -> usize {
        let analysis: &mut Analysis = &mut self.analysis;
        analysis.resolved.push(clause);
        self.clauses.note_use(clause, self.schedule.conflicts);
        let mut count: usize = 0;
        for &literal in log.clause(clause) {
            let var: Var = literal.var();
            if analysis.marks[var] != Mark::Unseen {
                continue;
            }
            analysis.mark(var, Mark::Seen);
            let level: u32 = self.trail.level_of(literal);
            if level == 0 {
                analysis.units.push(log.units[var]);
                continue;
            }
            self.order.bump(var);
            if level == self.trail.level() {
                count += 1;
            } else {
                analysis.clause.push(literal);
            }
        }
        count
    }

    /// The reasoner explains a literal only when this asks for it, and only once.
    #[inline]
    fn explained_reason(&mut self, var: Var, core: &mut Core) -> ClauseId {
        let assigned = &mut self.trail.assigned[var];
        if assigned.reason == BY_EQUALITY {
            let literal: Lit = self.trail.literals[assigned.place as usize];
            assigned.reason = core.reasoner.explain_implied(literal, &mut core.log);
        }
        assigned.reason
    }

    fn count_levels(&mut self) {
        let analysis: &mut Analysis = &mut self.analysis;
        analysis.glue = 0;
        for &literal in &analysis.clause {
            let stamp = &mut analysis.level_stamps[self.trail.level_of(literal) as usize];
            analysis.glue += u32::from(*stamp != self.schedule.conflicts);
            *stamp = self.schedule.conflicts;
        }
    }

    /// Drops the literals that the others imply.
    fn minimize(&mut self, core: &mut Core) {
        let mut kept: usize = 1;
        for index in 1..self.analysis.clause.len() {
            let literal: Lit = self.analysis.clause[index];
            if self.is_expandable(literal.var()) && self.follow_reasons(literal.var(), core) {
                self.analysis.dropped.push(literal.var());
            } else {
                self.analysis.clause[kept] = literal;
                kept += 1;
            }
        }
        self.analysis.clause.truncate(kept);
    }

    /// Whether a variable has a reason, and a level that the clause has.
    #[inline]
    fn is_expandable(&self, var: Var) -> bool {
        let assigned = self.trail.assigned[var];
        let stamp: u32 = self.analysis.level_stamps[assigned.level as usize];
        assigned.reason != DECIDED && stamp == self.schedule.conflicts
    }

    /// Marks what lies behind a variable, and says whether all of it ends in the clause.
    fn follow_reasons(&mut self, start: Var, core: &mut Core) -> bool {
        let (mut var, mut read): (Var, usize) = (start, 0);
        loop {
            let reason: ClauseId = self.explained_reason(var, core);
            let is_open = |literal: &Lit| {
                let mark: Mark = self.analysis.marks[literal.var()];
                let is_settled: bool = matches!(mark, Mark::Seen | Mark::Implied);
                !is_settled && literal.var() != var && self.trail.level_of(*literal) > 0
            };
            let unread: &[Lit] = &core.log.clause(reason)[read..];
            let Some(offset) = unread.iter().position(is_open) else {
                let Some(caller) = self.analysis.stack.pop() else {
                    return true;
                };
                self.analysis.mark(var, Mark::Implied);
                (var, read) = caller;
                continue;
            };
            let next: Var = unread[offset].var();
            self.analysis.stack.push((var, read + offset + 1));
            if self.analysis.marks[next] == Mark::NotImplied || !self.is_expandable(next) {
                break;
            }
            (var, read) = (next, 0);
        }
        while let Some((failed, _)) = self.analysis.stack.pop() {
            if failed != start {
                self.analysis.mark(failed, Mark::NotImplied);
            }
        }
        false
    }

    /// Adds what lies between the dropped literals and the clause, since the hints must have it.
    fn trace_dropped(&mut self, log: &Log) {
        let analysis: &mut Analysis = &mut self.analysis;
        let mut next: usize = 0;
        while let Some(&dropped) = analysis.dropped.get(next) {
            next += 1;
            for literal in log.clause(self.trail.assigned[dropped].reason) {
                let var: Var = literal.var();
                match analysis.marks[var] {
                    Mark::Seen => continue,
                    Mark::Implied => analysis.dropped.push(var),
                    Mark::Unseen | Mark::NotImplied => analysis.units.push(log.units[var]),
                }
                analysis.mark(var, Mark::Seen);
            }
        }
    }
}
