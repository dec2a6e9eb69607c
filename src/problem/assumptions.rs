//! The assumptions in force while a file is read, handed to each problem without a full copy.

use super::{Premise, Premises, SharedPremises};
use crate::limits;

#[derive(Clone, Debug, Default)]
pub struct Assumptions {
    stack: Vec<Premise>,
    /// A copy of the stack at some earlier time; its first `intact` premises still stand.
    snapshot: SharedPremises,
    intact: usize,
    stored: usize,
}

impl Assumptions {
    pub fn len(&self) -> usize {
        self.stack.len()
    }

    pub fn push(&mut self, premise: Premise) {
        self.stack.push(premise);
    }

    pub fn as_slice(&self) -> &[Premise] {
        &self.stack
    }

    pub fn remove(&mut self, index: usize) {
        self.stack.remove(index);
        self.intact = self.intact.min(index);
    }

    pub fn truncate(&mut self, len: usize) {
        self.stack.truncate(len);
        self.intact = self.intact.min(len);
    }

    /// The premises of a problem posed now; an error once a file's problems hold too many.
    pub fn premises(&mut self) -> Result<Premises, String> {
        // The square root balances the cost of snapshots against that of the copied tails.
        if self.stack.len() - self.intact > self.stack.len().isqrt() {
            self.snapshot = SharedPremises::new(&self.stack);
            self.intact = self.stack.len();
            self.stored += self.intact;
        }
        let own = self.stack[self.intact..].to_vec();
        self.stored += own.len();
        if self.stored > limits::PREMISES {
            return Err(format!(
                "the problems of this file hold more than the limit of {} premises",
                limits::PREMISES
            ));
        }
        Ok(self.snapshot.followed_by(self.intact, own))
    }
}
