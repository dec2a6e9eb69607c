//! Looks ahead at what each disjunct of a rule would do to the branch.

use super::branch::Branch;
use super::record::{MOST_DISJUNCTS, SignedCompound};
use crate::problem::{Connective, Id, Node, Sign};

/// How many connectives deep a sign is looked for. This bounds the recursion.
const LOOKAHEAD: u8 = 3;

/// What a disjunct would do to the branch, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prospect {
    /// The branch says all that it says.
    Holds,
    Open,
    /// It closes after a step or two.
    Doomed,
    Closes,
}

/// The sign that the branch forces on a formula, looking `depth` connectives into it.
fn forced_sign(branch: &Branch<'_>, formula: Id, depth: u8) -> Option<Sign> {
    if let Some(sign) = branch.sign(formula) {
        return Some(sign);
    }
    let forced = |part: Id| forced_sign(branch, part, depth.checked_sub(1)?);
    match branch.dag.node(formula) {
        Node::Atom(_) => None,
        Node::Constant(sign) => Some(sign),
        Node::Compound(Connective::Ident, left, right) => {
            if let Some(equal) = branch.equality(left, right) {
                return Some(equal);
            }
            let signs_differ = forced(left)? != forced(right)?;
            signs_differ.then_some(false)
        }
        Node::Compound(connective, left, right) => {
            let left = forced(left);
            let right = if connective.is_unary() {
                left
            } else {
                forced(right)
            };
            connective.settled_sign(left, right)
        }
    }
}

/// The prospects of the disjuncts of a rule; entries past the last say `Closes`.
pub fn prospects(branch: &Branch<'_>, compound: SignedCompound) -> [Prospect; MOST_DISJUNCTS] {
    let SignedCompound { left, right, .. } = compound;
    let known = [left, right].map(|part| branch.sign(part).or(branch.dag.constant_sign(part)));
    let forced = [left, right].map(|part| forced_sign(branch, part, LOOKAHEAD));
    let equality = if compound.connective == Connective::Ident {
        branch.equality(left, right)
    } else {
        None
    };
    let mut prospects = [Prospect::Closes; MOST_DISJUNCTS];
    for (prospect, disjunct) in prospects.iter_mut().zip(compound.disjuncts()) {
        let is_denied_by = |[left, right]: [Option<Sign>; 2]| {
            left == Some(!disjunct.left) || right == Some(!disjunct.right)
        };
        let denies_itself = left == right && disjunct.left != disjunct.right;
        let relation_fails = disjunct.equal.is_some_and(|equal| equality == Some(!equal));
        let relation_holds = disjunct.equal.is_none_or(|equal| equality == Some(equal));
        let signs_hold = known == [Some(disjunct.left), Some(disjunct.right)];
        *prospect = if is_denied_by(known) || denies_itself || relation_fails {
            Prospect::Closes
        } else if signs_hold && relation_holds {
            Prospect::Holds
        } else if is_denied_by(forced) {
            Prospect::Doomed
        } else {
            Prospect::Open
        };
    }
    prospects
}
