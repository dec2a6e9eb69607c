//! The points found so far. Any that fits may be a witness, even one that still awaits its own:
//! that makes the loops of WT. A point dies when it is refuted, and its users then look again.

use bitvec::vec::BitVec;

use crate::engines::sat::{IndexVec, Key, Lit, Log, Var, key};
use crate::evidence::Proposition;

key! {
    /// A point, as its place in the [`Pool`].
    PointId
}

/// A set of equalities, by their numbers in the pool.
type Equalities = BitVec;

#[derive(Default)]
pub struct Point {
    pub is_alive: bool,
    /// Its relevant literals, in ascending order, less those of gates that nobody will ask for.
    pub literals: Vec<Lit>,
    /// Its true equalities, those that it inherited first.
    pub kept: Vec<Lit>,
    equalities: Equalities,
    /// In WH, the equalities that are false with it, whether it needs that or not.
    pub denied: Vec<Lit>,
    /// The false equalities that have no witness.
    pub open: Vec<Var>,
    /// Dead ones among these have been replaced, or their equality is open again.
    pub witnesses: Vec<PointId>,
    /// The points that it is a witness for, and of what.
    users: Vec<(PointId, Var)>,
}

impl Point {
    pub fn has(&self, literal: Lit) -> bool {
        self.literals.binary_search(&literal).is_ok()
    }

    fn includes(&self, equalities: &Equalities) -> bool {
        let mut own = self.equalities.as_raw_slice().iter();
        let mut wanted = equalities.as_raw_slice().iter();
        wanted.all(|&word| word & !own.next().copied().unwrap_or(0) == 0)
    }

    fn meets(&self, equalities: &Equalities) -> bool {
        let own = self.equalities.as_raw_slice().iter();
        own.zip(equalities.as_raw_slice())
            .any(|(&ours, &theirs)| ours & theirs != 0)
    }

    fn words(&self) -> usize {
        const FIXED_WORDS: usize = 40;
        FIXED_WORDS + 3 * self.literals.len() + self.denied.len() + self.equalities.len() / 32
    }
}

#[derive(Default)]
pub struct Pool {
    pub points: IndexVec<PointId, Point>,
    /// For each literal, the points that have it, oldest first.
    holders: IndexVec<Lit, Vec<PointId>>,
    /// For each equality, its number.
    numbers: IndexVec<Var, Option<usize>>,
    equality_count: usize,
    /// About its memory, in 32-bit words.
    pub words: usize,
    pub work: usize,
}

impl Pool {
    /// Makes room for the log's variables.
    pub fn fit(&mut self, log: &Log) {
        self.holders.resize(2 * log.variable_count(), Vec::new());
        for meaning in log.meanings.values().skip(self.numbers.len()) {
            let is_equality = matches!(meaning, Proposition::Equal(..));
            self.numbers
                .push(is_equality.then_some(self.equality_count));
            self.equality_count += usize::from(is_equality);
        }
    }

    pub fn is_equality(&self, literal: Lit) -> bool {
        self.numbers[literal.var()].is_some()
    }

    fn set_of(&self, equalities: &[Lit]) -> Equalities {
        let mut set = Equalities::repeat(false, self.equality_count);
        for number in equalities
            .iter()
            .filter_map(|literal| self.numbers[literal.var()])
        {
            set.set(number, true);
        }
        set
    }

    /// Adds a point, whose false equalities are open if it `needs_witnesses`.
    pub fn add(&mut self, mut literals: Vec<Lit>, needs_witnesses: bool) -> PointId {
        let id = self.points.next_key();
        let mut point = Point {
            is_alive: true,
            ..Point::default()
        };
        for &literal in &literals {
            if !self.is_equality(literal) {
                self.holders[literal].push(id);
            } else if literal.is_positive() {
                point.kept.push(literal);
            } else if needs_witnesses {
                self.holders[literal].push(id);
                point.open.push(literal.var());
            }
        }
        literals.sort_unstable();
        point.literals = literals;
        point.equalities = self.set_of(&point.kept);
        self.words += point.words();
        self.points.push(point)
    }

    /// Notes the false equalities among some literals that hold with a point.
    pub fn add_inequalities(&mut self, id: PointId, literals: impl Iterator<Item = Lit>) {
        let is_denial = |&literal: &Lit| self.is_equality(literal) && !literal.is_positive();
        let denied: Vec<Lit> = literals.filter(is_denial).collect();
        self.words += denied.len();
        self.points[id].denied = denied;
    }

    /// The false equalities that a point needs, in ascending order.
    pub fn inequalities(&self, id: PointId) -> impl Iterator<Item = Lit> + '_ {
        let literals = self.points[id].literals.iter().copied();
        literals.filter(|&literal| self.is_equality(literal) && !literal.is_positive())
    }

    /// Kills the points that give some equality another value than `root` does, or than the
    /// units do, which `root` takes for granted.
    pub fn kill_disputants(&mut self, root: PointId, log: &Log) {
        let units = log.meanings.keys().filter_map(|var| log.unit(var));
        let granted = units.map(|unit| log.clause(unit)[0]);
        let settled = granted.chain(self.points[root].literals.iter().copied());
        let (kept, denied): (Vec<Lit>, Vec<Lit>) = settled
            .filter(|&literal| self.is_equality(literal))
            .partition(|literal| literal.is_positive());
        let denied = self.set_of(&denied);
        self.work += log.variable_count() + self.points.len();
        for id in self.points.keys() {
            if self.points[id].meets(&denied) {
                self.kill(id);
            }
        }
        for equality in kept {
            self.refute(equality.var(), &[]);
        }
    }

    /// The latest point that keeps the equalities of `user`, and has these literals.
    pub fn find(&mut self, user: PointId, literals: &[Lit]) -> Option<PointId> {
        let wanted = &self.points[user];
        let has_literals = |point: &Point| literals.iter().all(|&literal| point.has(literal));
        if has_literals(wanted) {
            return Some(user);
        }
        let rarest = literals
            .iter()
            .copied()
            .min_by_key(|&literal| self.holders[literal].len())?;
        let holders = &mut self.holders[rarest];
        self.work += holders.len();
        holders.retain(|&id| self.points[id].is_alive);
        holders.iter().rev().copied().find(|&id| {
            let point = &self.points[id];
            point.includes(&wanted.equalities) && has_literals(point)
        })
    }

    pub fn link(&mut self, user: PointId, equality: Var, witness: PointId) {
        if user != witness {
            self.points[user].witnesses.push(witness);
            self.points[witness].users.push((user, equality));
        }
    }

    /// Kills the points that deny `equality`, though they keep the `premises` that give it.
    pub fn refute(&mut self, equality: Var, premises: &[Lit]) {
        let premises = self.set_of(premises);
        let mut deniers = std::mem::take(&mut self.holders[equality.negative()]);
        self.work += deniers.len();
        for &id in &deniers {
            if self.points[id].includes(&premises) {
                self.kill(id);
            }
        }
        deniers.retain(|&id| self.points[id].is_alive);
        self.holders[equality.negative()] = deniers;
    }

    pub fn kill(&mut self, id: PointId) {
        let point = std::mem::take(&mut self.points[id]);
        if point.is_alive {
            self.words -= point.words() - Point::default().words();
        }
        for (user, equality) in point.users {
            if self.points[user].is_alive {
                self.points[user].open.push(equality);
            }
        }
    }

    /// The living points that `root` leads to, itself first.
    pub fn reachable(&mut self, root: PointId) -> Vec<PointId> {
        let mut is_reached = vec![false; self.points.len()];
        is_reached[root.index()] = true;
        let mut reached = vec![root];
        let mut visited = 0;
        while let Some(&id) = reached.get(visited) {
            visited += 1;
            self.work += self.points[id].witnesses.len();
            for &witness in &self.points[id].witnesses {
                if self.points[witness].is_alive && !is_reached[witness.index()] {
                    is_reached[witness.index()] = true;
                    reached.push(witness);
                }
            }
        }
        reached
    }
}
