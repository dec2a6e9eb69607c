//! The order of decisions: a heap of variables, with those of recent conflicts on top.

use crate::engines::sat::index::IndexVec;
use crate::engines::sat::literal::Var;

/// Each conflict counts this much more than the one before.
const GROWTH: f64 = 1.0 / 0.96;
const GREATEST_ACTIVITY: f64 = 1e100;
const ABSENT: u32 = u32::MAX;

pub struct Order {
    heap: Vec<Var>,
    places: IndexVec<Var, u32>,
    activities: IndexVec<Var, f64>,
    increment: f64,
}

impl Default for Order {
    fn default() -> Self {
        Self {
            heap: Vec::new(),
            places: IndexVec::default(),
            activities: IndexVec::default(),
            increment: 1.0,
        }
    }
}

impl Order {
    pub fn fit(&mut self, variables: usize) {
        self.places.resize(variables, ABSENT);
        // Until conflicts tell them apart, variables come in the order of the input.
        for index in self.activities.len()..variables {
            self.activities.push(1e-3 / (index + 1) as f64);
        }
    }

    #[inline]
    pub fn insert(&mut self, var: Var) {
        if self.places[var] == ABSENT {
            self.heap.push(var);
            self.raise(var, self.heap.len() - 1);
        }
    }

    pub fn top(&self) -> Option<Var> {
        self.heap.first().copied()
    }

    pub fn drop_top(&mut self) {
        let top: Var = self.heap.swap_remove(0);
        self.places[top] = ABSENT;
        if let Some(&last) = self.heap.first() {
            self.lower(last);
        }
    }

    #[inline]
    pub fn precedes(&self, a: Var, b: Var) -> bool {
        self.activities[a] > self.activities[b]
    }

    #[inline]
    pub fn bump(&mut self, var: Var) {
        self.activities[var] += self.increment;
        if self.places[var] != ABSENT {
            self.raise(var, self.places[var] as usize);
        }
    }

    pub fn end_conflict(&mut self) {
        self.increment *= GROWTH;
        if self.increment > GREATEST_ACTIVITY {
            self.increment /= GREATEST_ACTIVITY;
            for var in self.activities.keys() {
                self.activities[var] /= GREATEST_ACTIVITY;
            }
        }
    }

    #[inline]
    fn put(&mut self, var: Var, place: usize) {
        self.heap[place] = var;
        self.places[var] = place as u32;
    }

    #[inline]
    fn raise(&mut self, var: Var, mut place: usize) {
        while place > 0 {
            let parent: usize = (place - 1) / 2;
            if !self.precedes(var, self.heap[parent]) {
                break;
            }
            self.put(self.heap[parent], place);
            place = parent;
        }
        self.put(var, place);
    }

    /// Lets a variable sink from the top.
    fn lower(&mut self, var: Var) {
        let mut place: usize = 0;
        while let Some(&left) = self.heap.get(2 * place + 1) {
            let right: Var = self.heap.get(2 * place + 2).copied().unwrap_or(left);
            let child: usize = 2 * place + 1 + usize::from(self.precedes(right, left));
            if !self.precedes(self.heap[child], var) {
                break;
            }
            self.put(self.heap[child], place);
            place = child;
        }
        self.put(var, place);
    }
}
