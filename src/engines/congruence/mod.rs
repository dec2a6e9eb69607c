//! The classes and signatures of a congruence closure, with undo. The SAT engines have their own.
//!
//! Its owner says when to merge and what to file again, since that order shapes a proof.

mod users;

use std::hash::{Hash, Hasher};
use std::iter::successors;

use hashbrown::HashMap;

pub use users::Users;

use crate::problem::{Connective, Id};

/// What classes are made of. Members are numbered from 0, in the order in which they are added.
pub trait Member: Copy + Eq {
    fn number(self) -> usize;
}

impl Member for Id {
    fn number(self) -> usize {
        self.index()
    }
}

#[derive(Clone, Copy)]
struct Membership<M> {
    /// The member that names its class.
    class: M,
    /// The next member of its class, in a ring.
    next: M,
    /// If it names a class, the weight of all its members.
    weight: u32,
}

/// A connective and the classes of its arguments. Compounds that share one are congruent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Signature<M>(pub Connective, pub M, pub M);

/// One number is quicker to hash than three.
impl<M: Member> Hash for Signature<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let &Self(connective, left, right) = self;
        let classes = ((left.number() as u64) << 32) ^ right.number() as u64;
        state.write_u64(classes << 3 | connective as u64);
    }
}

/// A state to go back to. The default is the empty one.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    members: usize,
    merges: usize,
    filed: usize,
}

pub struct Congruence<M> {
    members: Vec<Membership<M>>,
    /// The first compound that was filed under each signature.
    signatures: HashMap<Signature<M>, M>,
    /// The names that merges have taken away, and the signatures, in order.
    merges: Vec<M>,
    filed: Vec<Signature<M>>,
}

impl<M: Member> Congruence<M> {
    /// It starts with these members, each alone in a class of some weight.
    pub fn new(members: impl IntoIterator<Item = (M, u32)>) -> Self {
        Self {
            members: members.into_iter().map(Self::alone).collect(),
            signatures: HashMap::new(),
            merges: Vec::new(),
            filed: Vec::new(),
        }
    }

    fn alone((member, weight): (M, u32)) -> Membership<M> {
        Membership {
            class: member,
            next: member,
            weight,
        }
    }

    pub fn add(&mut self, member: M, weight: u32) {
        debug_assert_eq!(member.number(), self.members.len());
        self.members.push(Self::alone((member, weight)));
    }

    pub fn reserve_signatures(&mut self, count: usize) {
        self.signatures.reserve(count);
        self.filed.reserve(count);
    }

    pub fn class(&self, member: M) -> M {
        self.members[member.number()].class
    }

    pub fn members(&self, class: M) -> impl Iterator<Item = M> + '_ {
        successors(Some(class), move |member: &M| {
            Some(self.members[member.number()].next).filter(|&next: &M| next != class)
        })
    }

    /// Two members, the one of the lighter class first. A tie leaves their order.
    pub fn lighter_first(&self, [a, b]: [M; 2]) -> [M; 2] {
        let weight = |member: M| self.members[self.class(member).number()].weight;
        if weight(a) <= weight(b) {
            [a, b]
        } else {
            [b, a]
        }
    }

    /// Moves the members of one class to another. If the lighter one moves, each moves seldom.
    pub fn merge(&mut self, light: M, heavy: M) {
        debug_assert!(light != heavy, "splicing a ring with itself would part it");
        self.rename(light, heavy);
        self.splice(light, heavy);
        self.members[heavy.number()].weight += self.members[light.number()].weight;
        self.merges.push(light);
    }

    fn rename(&mut self, ring: M, class: M) {
        let mut member: M = ring;
        loop {
            self.members[member.number()].class = class;
            member = self.members[member.number()].next;
            if member == ring {
                return;
            }
        }
    }

    /// Joins two rings, or parts them again.
    fn splice(&mut self, a: M, b: M) {
        let after_a: M = self.members[a.number()].next;
        self.members[a.number()].next = self.members[b.number()].next;
        self.members[b.number()].next = after_a;
    }

    /// The compound that is filed under a signature.
    pub fn twin(&self, signature: Signature<M>) -> Option<M> {
        self.signatures.get(&signature).copied()
    }

    /// Files a compound, or else gives the one that has its signature already.
    #[inline]
    pub fn file(&mut self, compound: M, signature: Signature<M>) -> Option<M> {
        if let Err(taken) = self.signatures.try_insert(signature, compound) {
            return Some(*taken.entry.get());
        }
        self.filed.push(signature);
        None
    }

    pub fn mark(&self) -> Mark {
        Mark {
            members: self.members.len(),
            merges: self.merges.len(),
            filed: self.filed.len(),
        }
    }

    pub fn undo(&mut self, mark: Mark) {
        for signature in self.filed.drain(mark.filed..) {
            self.signatures.remove(&signature);
        }
        for place in (mark.merges..self.merges.len()).rev() {
            let light: M = self.merges[place];
            let heavy: M = self.class(light);
            self.members[heavy.number()].weight -= self.members[light.number()].weight;
            self.splice(light, heavy);
            self.rename(light, light);
        }
        self.merges.truncate(mark.merges);
        self.members.truncate(mark.members);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn undoing_parts_the_classes_and_forgets_the_later_signatures() {
        let [a, b, c, d] = [0, 1, 2, 3].map(Id);
        let mut classes = Congruence::new([a, b, c, d].map(|member| (member, 1)));
        let negation = |argument| Signature(Connective::Not, argument, argument);
        classes.merge(a, b);
        assert_eq!(classes.file(c, negation(b)), None);
        let mark = classes.mark();

        assert_eq!(classes.lighter_first([a, c]), [c, a]);
        classes.merge(b, c);
        assert_eq!(classes.file(d, negation(c)), None);
        assert_eq!(classes.file(d, negation(b)), Some(c));
        assert_eq!([a, b, d].map(|member| classes.class(member)), [c, c, d]);

        classes.undo(mark);
        assert!(classes.members(b).eq([b, a]) && classes.members(c).eq([c]));
        assert_eq!([a, c].map(|member| classes.class(member)), [b, c]);
        assert_eq!([b, c].map(|it| classes.twin(negation(it))), [Some(c), None]);
        assert_eq!(classes.lighter_first([c, d]), [c, d]);
    }
}
