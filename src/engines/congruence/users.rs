//! For each formula, the compounds so far that have it as an argument.

use crate::problem::Id;

struct Use<U> {
    user: U,
    argument: Id,
    /// What `latest` held for the argument before this use.
    previous: u32,
}

/// Linked lists in one stack, so that a use is undone by popping it.
pub struct Users<U> {
    /// For each formula, one more than its latest use's index: zeroed memory is free to set up.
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

    /// Notes a compound as a user of each of its arguments.
    pub fn push(&mut self, user: U, arguments: impl Iterator<Item = Id>) {
        for argument in arguments {
            let previous = self.latest[argument.index()];
            self.uses.push(Use {
                user,
                argument,
                previous,
            });
            self.latest[argument.index()] = self.uses.len() as u32;
        }
    }

    pub fn mark(&self) -> usize {
        self.uses.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for undone in self.uses.drain(mark..).rev() {
            self.latest[undone.argument.index()] = undone.previous;
        }
    }

    /// The latest comes first.
    pub fn of(&self, argument: Id) -> impl Iterator<Item = U> + '_ {
        let numbered = |number: u32| number.checked_sub(1).map(|at| &self.uses[at as usize]);
        let latest = numbered(self.latest[argument.index()]);
        std::iter::successors(latest, move |later| numbered(later.previous)).map(|it| it.user)
    }
}
