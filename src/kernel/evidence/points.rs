//! A model by points: the evidence for `sat` and `invalid` in WB, WT, WH and WF.

use bitvec::vec::BitVec;

use crate::kernel::formula::{Connective, Id};

/// A point, from 0. Point 0 is the actual one.
pub type Point = u32;

/// A denotation, with one bit for each point. The spare bits of its last word are 0.
pub type PointSet = BitVec;

/// A value of `≡` in WB.
#[derive(Clone, Debug)]
pub struct IdentityRow {
    pub left: Vec<Point>,
    pub right: Vec<Point>,
    pub value: Vec<Point>,
}

#[derive(Clone, Debug, Default)]
pub struct Points {
    pub count: u32,
    /// The points at which an atom holds. One that is left out holds nowhere.
    pub valuation: Vec<(Id, Vec<Point>)>,
    /// For WT. Reaching is the reflexive and transitive closure of these.
    pub edges: Vec<(Point, Point)>,
    /// For WB. A row that is left out has all points if its two sets are equal, and else none.
    pub identities: Vec<IdentityRow>,
}

/// All of `count` points, or none.
pub fn uniform(holds: bool, count: usize) -> PointSet {
    let mut set = PointSet::repeat(holds, count);
    set.set_uninitialized(false);
    set
}

/// A truth function, applied point by point. `≡` counts as "the two agree at this point".
pub fn pointwise(connective: Connective, left: &PointSet, right: &PointSet) -> PointSet {
    let row = |a: bool, b: bool| {
        if connective.sign(a, b, a == b) {
            usize::MAX
        } else {
            0
        }
    };
    let (neither, only_right) = (row(false, false), row(false, true));
    let (only_left, both) = (row(true, false), row(true, true));
    let word = |(&a, &b): (&usize, &usize)| {
        (!a & !b & neither) | (!a & b & only_right) | (a & !b & only_left) | (a & b & both)
    };
    let words = left.as_raw_slice().iter().zip(right.as_raw_slice());
    let mut set = PointSet::from_vec(words.map(word).collect());
    set.truncate(left.len());
    set.set_uninitialized(false);
    set
}
