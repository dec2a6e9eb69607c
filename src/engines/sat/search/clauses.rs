//! The clauses that the search propagates: copies of logged ones, each watched by its first two.

use super::trail::Trail;
use crate::engines::sat::index::{IndexVec, Key};
use crate::engines::sat::literal::Lit;
use crate::engines::sat::log::ClauseId;

/// A clause over at most this many levels is kept for good.
const LASTING_GLUE: u32 = 2;

#[derive(Clone, Copy)]
struct Stored {
    logged: ClauseId,
    start: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Watch {
    /// Another of its literals. While that is true, the clause need not be read.
    blocker: Lit,
    clause: Stored,
}

#[derive(Default)]
pub struct Clauses {
    literals: Vec<Lit>,
    /// Each with its glue: the levels that it had when it was learnt, or 0 if it was given.
    stored: Vec<(Stored, u32)>,
    watches: IndexVec<Lit, Vec<Watch>>,
    /// For each logged clause, the last conflict that used it.
    last_uses: IndexVec<ClauseId, u32>,
    /// How many may be forgotten.
    pub forgettable: usize,
}

impl Clauses {
    pub fn fit(&mut self, variables: usize) {
        self.watches.resize(2 * variables, Vec::new());
    }

    /// The first two literals must be free, or else the latest to have been assigned.
    pub fn add(&mut self, logged: ClauseId, literals: &[Lit], glue: u32) {
        let start = self.literals.len() as u32;
        self.literals.extend_from_slice(literals);
        let end = self.literals.len() as u32;
        let clause = Stored { logged, start, end };
        self.stored.push((clause, glue));
        self.forgettable += usize::from(glue > LASTING_GLUE);
        for (watched, blocker) in [(literals[0], literals[1]), (literals[1], literals[0])] {
            self.watches[watched].push(Watch { blocker, clause });
        }
    }

    #[inline]
    pub fn note_use(&mut self, logged: ClauseId, conflict: u32) {
        if logged.index() >= self.last_uses.len() {
            self.last_uses.resize(2 * logged.index() + 1, 0);
        }
        self.last_uses[logged] = conflict;
    }

    /// Those that are kept for good.
    pub fn lasting(&self) -> impl Iterator<Item = ClauseId> + '_ {
        let lasting = self.stored.iter().filter(|(_, glue)| *glue <= LASTING_GLUE);
        lasting.map(|(clause, _)| clause.logged)
    }

    /// Forgets the half that has gone unused for longest.
    pub fn forget(&mut self) {
        let stored: Vec<(Stored, u32)> = std::mem::take(&mut self.stored);
        let forgettable = stored.iter().filter(|(_, glue)| *glue > LASTING_GLUE);
        let last_use = |(clause, _): &(Stored, u32)| self.last_uses[clause.logged];
        let mut uses: Vec<u32> = forgettable.map(last_use).collect();
        let middle: usize = uses.len() / 2;
        let median: u32 = *uses.select_nth_unstable(middle).1;

        let literals: Vec<Lit> = std::mem::take(&mut self.literals);
        for literal in self.watches.keys() {
            self.watches[literal].clear();
        }
        self.forgettable = 0;
        for (clause, glue) in stored {
            if glue <= LASTING_GLUE || self.last_uses[clause.logged] > median {
                let range = clause.start as usize..clause.end as usize;
                self.add(clause.logged, &literals[range], glue);
            }
        }
    }

    /// Visits the clauses that watch a literal that has become false, or gives a violated one.
    #[inline]
    pub fn visit(&mut self, falsified: Lit, trail: &mut Trail) -> Result<(), ClauseId> {
        let mut watches: Vec<Watch> = std::mem::take(&mut self.watches[falsified]);
        let mut result: Result<(), ClauseId> = Ok(());
        let (mut next, mut kept): (usize, usize) = (0, 0);
        while let Some(&Watch { blocker, clause }) = watches.get(next) {
            watches[kept] = Watch { blocker, clause };
            next += 1;
            kept += 1;
            if trail.is_true(blocker) {
                continue;
            }
            let mut other: Lit = blocker;
            if clause.end - clause.start > 2 {
                let literals = &mut self.literals[clause.start as usize..clause.end as usize];
                other = literals[usize::from(literals[0] == falsified)];
                if trail.is_true(other) {
                    watches[kept - 1].blocker = other;
                    continue;
                }
                let (watched, rest) = literals.split_at_mut(2);
                if let Some(free) = rest.iter_mut().find(|literal| !trail.is_false(**literal)) {
                    watched.copy_from_slice(&[other, *free]);
                    let blocker: Lit = other;
                    self.watches[*free].push(Watch { blocker, clause });
                    *free = falsified;
                    kept -= 1;
                    continue;
                }
            }
            if trail.is_false(other) {
                result = Err(clause.logged);
                break;
            }
            trail.assign(other, clause.logged);
        }
        watches.drain(kept..next);
        self.watches[falsified] = watches;
        result
    }
}
