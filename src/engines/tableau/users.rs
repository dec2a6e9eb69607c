//! For each formula, the urfathers on the branch that have it as an argument.

use crate::problem::Id;

struct Use<U> {
    user: U,
    /// What `latest` held for the argument before this use.
    previous: u32,
}

/// Linked lists in one stack, so that a use is undone by popping it.
pub struct Users<U> {
    /// For each formula, one more than the index of its latest use: zeroed memory is free to set up.
    latest: Vec<u32>,
    uses: Vec<Use<U>>,
}

impl<U: Copy> Users<U> {
    pub fn new(formulas: usize) -> Self {
        Self {
            latest: vec![0; formulas],
            uses: Vec::new(),
        }
    }

    pub fn push(&mut self, argument: Id, user: U) {
        let previous = self.latest[argument.index()];
        self.uses.push(Use { user, previous });
        self.latest[argument.index()] = self.uses.len() as u32;
    }

    /// Takes back the last use of all, which is one of `argument`.
    pub fn pop(&mut self, argument: Id) {
        debug_assert_eq!(self.latest[argument.index()] as usize, self.uses.len());
        let undone = self.uses.pop().expect("a use is undone only once");
        self.latest[argument.index()] = undone.previous;
    }

    /// The latest comes first.
    pub fn of(&self, argument: Id) -> impl Iterator<Item = U> + '_ {
        let entry = |number: u32| number.checked_sub(1).map(|at| &self.uses[at as usize]);
        let latest = entry(self.latest[argument.index()]);
        std::iter::successors(latest, move |later| entry(later.previous)).map(|entry| entry.user)
    }
}
