//! The facts on the current branch of a lemma's tableau.

use hashbrown::HashMap;

use crate::kernel::evidence::{Disjunct, Fact, Proposition};
use crate::kernel::formula::Id;

pub struct FactSet {
    /// The slot of each equality and choice that has been spoken of.
    slots: HashMap<Proposition, u32>,
    /// Indexed by fact.
    is_member: Vec<bool>,
    /// In the order of adding.
    members: Vec<Fact>,
}

impl FactSet {
    /// The empty set, for facts about `formulas` formulas and about `relations`.
    pub fn new(formulas: usize, relations: &[Proposition]) -> Self {
        Self {
            slots: relations.iter().copied().zip(formulas as u32..).collect(),
            is_member: vec![false; 2 * (formulas + relations.len())],
            members: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Keeps the first `len` facts.
    pub fn truncate(&mut self, len: usize) {
        for fact in self.members.drain(len..) {
            self.is_member[fact.index()] = false;
        }
    }

    #[inline]
    pub fn has(&self, fact: Fact) -> bool {
        self.is_member[fact.index()]
    }

    #[inline]
    pub fn add(&mut self, fact: Fact) {
        if !self.has(fact) {
            self.is_member[fact.index()] = true;
            self.members.push(fact);
        }
    }

    pub fn has_relation(&self, relation: Proposition, holds: bool) -> bool {
        let slot = self.slots.get(&relation);
        slot.is_some_and(|&slot| self.has(Fact::new(slot as usize, holds)))
    }

    pub fn add_relation(&mut self, relation: Proposition, holds: bool) {
        let fresh = (self.is_member.len() / 2) as u32;
        let slot = *self.slots.entry(relation).or_insert(fresh);
        if slot == fresh {
            self.is_member.extend([false; 2]);
        }
        self.add(Fact::new(slot as usize, holds));
    }

    /// A formula is equal to itself by (F).
    pub fn equal(&self, a: Id, b: Id) -> bool {
        a == b || self.has_relation(Proposition::equal(a, b), true)
    }

    pub fn distinct(&self, a: Id, b: Id) -> bool {
        self.has_relation(Proposition::equal(a, b), false)
    }

    pub fn add_disjunct(&mut self, (left, right): (Id, Id), disjunct: Disjunct) {
        self.add(Fact::signed(left, disjunct.left));
        self.add(Fact::signed(right, disjunct.right));
        if let Some(equal) = disjunct.equal {
            self.add_relation(Proposition::equal(left, right), equal);
        }
    }

    /// Whether (F) with (⊥2), or (⊥1), or (⊥2) alone closes the branch after this disjunct.
    pub fn contradicts(&self, (left, right): (Id, Id), disjunct: Disjunct) -> bool {
        let has_other_sign = self.has(Fact::signed(left, !disjunct.left))
            || self.has(Fact::signed(right, !disjunct.right));
        has_other_sign
            || match disjunct.equal {
                Some(true) => self.distinct(left, right),
                Some(false) => self.equal(left, right),
                None => disjunct.left != disjunct.right && self.equal(left, right),
            }
    }
}
