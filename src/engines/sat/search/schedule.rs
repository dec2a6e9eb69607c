//! When the search restarts, forgets clauses, and gives way to the SAT solver.

const RESTART_UNIT: u32 = 100;
/// Learnt clauses before half are forgotten. It grows by a tenth each time.
const FIRST_ROOM: usize = 2000;
/// Beyond this the solver's better clauses outweigh its start.
const MOST_CONFLICTS: u32 = 10_000;
/// With equalities they must outweigh its slower interface to the reasoner too.
const MOST_CONFLICTS_WITH_EQUALITIES: u32 = 60_000;
/// A search that needs more decisions than this for a conflict has not found the hard part of the
/// problem. The solver's orders of decision find it sooner.
const DECISIONS_PER_CONFLICT: usize = 2;
const FREE_DECISIONS: usize = 500;

pub struct Schedule {
    pub conflicts: u32,
    most_conflicts: u32,
    next_restart: u32,
    /// Knuth's reluctant doubling. The second number runs through Luby's sequence.
    doubling: (u32, u32),
    room: usize,
    decisions_left: usize,
}

impl Schedule {
    pub fn new(variables: usize, has_equalities: bool) -> Self {
        Self {
            conflicts: 0,
            most_conflicts: if has_equalities {
                MOST_CONFLICTS_WITH_EQUALITIES
            } else {
                MOST_CONFLICTS
            },
            next_restart: RESTART_UNIT,
            doubling: (1, 1),
            room: FIRST_ROOM,
            decisions_left: FREE_DECISIONS + variables,
        }
    }

    pub fn note_conflict(&mut self) {
        self.conflicts += 1;
        self.decisions_left += DECISIONS_PER_CONFLICT;
    }

    pub fn note_decision(&mut self) {
        self.decisions_left -= 1;
    }

    pub fn is_over(&self) -> bool {
        self.conflicts >= self.most_conflicts || self.decisions_left == 0
    }

    pub fn wants_restart(&self) -> bool {
        self.conflicts >= self.next_restart
    }

    pub fn note_restart(&mut self) {
        let (run, length) = self.doubling;
        let ends_run: bool = length == 1 << run.trailing_zeros();
        self.doubling = if ends_run {
            (run + 1, 1)
        } else {
            (run, 2 * length)
        };
        self.next_restart = self.conflicts + RESTART_UNIT * self.doubling.1;
    }

    pub fn has_room_for(&self, learnt: usize) -> bool {
        learnt <= self.room
    }

    pub fn note_forgetting(&mut self) {
        self.room += self.room / 10;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn restarts_follow_lubys_sequence() {
        let mut schedule = Schedule::new(0, false);
        let mut runs = Vec::new();
        while runs.len() < 10 {
            let start = schedule.conflicts;
            while !schedule.wants_restart() {
                schedule.note_conflict();
            }
            runs.push((schedule.conflicts - start) / RESTART_UNIT);
            schedule.note_restart();
        }
        assert_eq!(runs, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2]);
    }

    #[test]
    fn decisions_without_conflicts_end_the_search() {
        let mut schedule = Schedule::new(7, false);
        schedule.note_conflict();
        let mut decisions = 0;
        while !schedule.is_over() {
            schedule.note_decision();
            decisions += 1;
        }
        assert_eq!(decisions, FREE_DECISIONS + 7 + DECISIONS_PER_CONFLICT);
    }
}
