//! The current branch, kept closed under the equality rules, with undo.
//!
//! Labels of one formula are equal by (F), so classes are kept over urfathers only. Equalities
//! are not written down as they are found; `derive` spells out the few that close a branch.

use std::hash::{Hash, Hasher};
use std::ops::{Index, IndexMut};

use hashbrown::HashMap;

use super::record::SignedCompound;
use super::users::Users;
use crate::problem::{Connective, Dag, Id, Node, Sign};

/// A label, as the number of labels above it on the current branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LabelIndex(usize);

impl LabelIndex {
    pub fn index(self) -> usize {
        self.0
    }
}

/// Ends a list of links, and is later than every link.
pub const NO_LINK: usize = usize::MAX;

#[derive(Clone, Copy)]
pub struct Labelled {
    pub formula: Id,
    pub sign: Sign,
    /// Unique in the whole search, and increasing along a branch.
    pub serial: u32,
    /// The number of decompositions above it.
    pub depth: u32,
    /// Towards the root of its class. Paths are never compressed, so a join is easy to undo.
    parent: LabelIndex,
    /// For a root, the number of urfathers in its class.
    size: usize,
    /// The next member of its class, in a ring.
    ring: LabelIndex,
    last_link: usize,
}

impl Index<LabelIndex> for Vec<Labelled> {
    type Output = Labelled;

    fn index(&self, label: LabelIndex) -> &Labelled {
        &self[label.0]
    }
}

impl IndexMut<LabelIndex> for Vec<Labelled> {
    fn index_mut(&mut self, label: LabelIndex) -> &mut Labelled {
        &mut self[label.0]
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    /// Concluded by (≡+) for these two labels.
    Equal([LabelIndex; 2]),
    /// Concluded by (≡−) for these two labels.
    Distinct([LabelIndex; 2]),
    Congruent,
}

/// A relation between two urfathers.
#[derive(Clone, Copy)]
pub struct Link {
    pub ends: [LabelIndex; 2],
    pub relation: Relation,
    /// For each end, the link that was its last before this one.
    previous: [usize; 2],
}

impl Link {
    pub fn is_equality(&self) -> bool {
        !matches!(self.relation, Relation::Distinct(_))
    }
}

/// Why a branch is closed.
#[derive(Clone, Copy)]
pub enum Clash {
    /// Two labels of one formula, with opposite signs.
    Signs(LabelIndex, LabelIndex),
    /// ⊤ with `−`, or ⊥ with `+`.
    Constant(LabelIndex),
    /// A congruence across signs, or an inequality inside a class.
    Link(usize),
}

/// A connective and the classes of its arguments. Compounds that share one are congruent.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Signature {
    connective: Connective,
    left: LabelIndex,
    right: LabelIndex,
}

/// One number is quicker to hash than three.
impl Hash for Signature {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let classes = ((self.left.0 as u64) << 32) ^ self.right.0 as u64;
        state.write_u64(classes << 3 | self.connective as u64);
    }
}

enum Change {
    Label,
    Link,
    /// This root got a parent.
    Joined(LabelIndex),
    Signature(Signature),
    Use(Id),
}

pub struct Branch<'a> {
    pub dag: &'a Dag,
    pub labels: Vec<Labelled>,
    pub links: Vec<Link>,
    /// For each formula, one more than its urfather's index; zeroed memory is free to set up.
    urfathers: Vec<u32>,
    users: Users<LabelIndex>,
    signatures: HashMap<Signature, LabelIndex>,
    /// Urfathers whose signature may have changed.
    stale: Vec<LabelIndex>,
    changes: Vec<Change>,
}

impl<'a> Branch<'a> {
    pub fn new(dag: &'a Dag) -> Self {
        Self {
            dag,
            labels: Vec::new(),
            links: Vec::new(),
            urfathers: vec![0; dag.len()],
            users: Users::new(dag.len()),
            signatures: HashMap::new(),
            stale: Vec::new(),
            changes: Vec::new(),
        }
    }

    /// The index that the next label will get.
    pub fn next_label(&self) -> LabelIndex {
        LabelIndex(self.labels.len())
    }

    pub fn urfather(&self, formula: Id) -> Option<LabelIndex> {
        let stored = self.urfathers[formula.index()] as usize;
        stored.checked_sub(1).map(LabelIndex)
    }

    /// The urfather of a formula that is known to be on the branch.
    pub fn known_urfather(&self, formula: Id) -> LabelIndex {
        LabelIndex(self.urfathers[formula.index()] as usize - 1)
    }

    /// The sign of a formula, if it is on the branch.
    pub fn sign(&self, formula: Id) -> Option<Sign> {
        let urfather = self.urfather(formula)?;
        Some(self.labels[urfather].sign)
    }

    fn node(&self, label: LabelIndex) -> Node {
        self.dag.node(self.labels[label].formula)
    }

    /// What a label says, if it is known to be that of a compound.
    pub fn compound(&self, label: LabelIndex) -> SignedCompound {
        match self.node(label) {
            Node::Atom(_) | Node::Constant(_) => {
                unreachable!("an atom is neither decomposed nor congruent")
            }
            Node::Compound(connective, left, right) => SignedCompound {
                connective,
                sign: self.labels[label].sign,
                left,
                right,
            },
        }
    }

    fn root(&self, mut urfather: LabelIndex) -> LabelIndex {
        while self.labels[urfather].parent != urfather {
            urfather = self.labels[urfather].parent;
        }
        urfather
    }

    fn class(&self, formula: Id) -> Option<LabelIndex> {
        self.urfather(formula).map(|urfather| self.root(urfather))
    }

    fn in_one_class(&self, [a, b]: [LabelIndex; 2]) -> bool {
        self.root(a) == self.root(b)
    }

    fn smaller_first(&self, a: LabelIndex, b: LabelIndex) -> [LabelIndex; 2] {
        if self.labels[a].size <= self.labels[b].size {
            [a, b]
        } else {
            [b, a]
        }
    }

    fn members(labels: &[Labelled], root: LabelIndex) -> impl Iterator<Item = LabelIndex> + '_ {
        std::iter::successors(Some(root), move |member| {
            let next = labels[member.0].ring;
            (next != root).then_some(next)
        })
    }

    /// The links at an urfather, each with its other end. The latest comes first.
    pub fn links_at(&self, urfather: LabelIndex) -> impl Iterator<Item = (usize, LabelIndex)> + '_ {
        let mut next = self.labels[urfather].last_link;
        std::iter::from_fn(move || {
            let number = next;
            let link = self.links.get(number)?;
            let side = usize::from(link.ends[0] != urfather);
            next = link.previous[side];
            Some((number, link.ends[1 - side]))
        })
    }

    /// An inequality between two classes.
    fn separation(&self, a: LabelIndex, b: LabelIndex) -> Option<usize> {
        let [small, large] = self.smaller_first(a, b);
        for member in Self::members(&self.labels, small) {
            for (link, other) in self.links_at(member) {
                if !self.links[link].is_equality() && self.root(other) == large {
                    return Some(link);
                }
            }
        }
        None
    }

    /// Whether the branch says that two formulas are equal, or that they are distinct.
    pub fn equality(&self, a: Id, b: Id) -> Option<bool> {
        if a == b {
            return Some(true);
        }
        let (a, b) = (self.class(a)?, self.class(b)?);
        if a == b {
            return Some(true);
        }
        self.separation(a, b).map(|_| false)
    }

    /// Adds a label; call [`Branch::saturate`] once its fellow conclusions are added too.
    pub fn label(&mut self, formula: Id, sign: Sign, serial: u32, depth: u32) -> Option<Clash> {
        let label = self.next_label();
        self.labels.push(Labelled {
            formula,
            sign,
            serial,
            depth,
            parent: label,
            size: 1,
            ring: label,
            last_link: NO_LINK,
        });
        self.changes.push(Change::Label);
        if self.dag.constant_sign(formula) == Some(!sign) {
            return Some(Clash::Constant(label));
        }
        if let Some(urfather) = self.urfather(formula) {
            let is_opposite = self.labels[urfather].sign != sign;
            return is_opposite.then_some(Clash::Signs(urfather, label));
        }
        self.urfathers[formula.index()] = label.0 as u32 + 1;
        // Compounds come before their arguments, and have no signature until those arrive.
        self.mark_users_stale(formula);
        match self.dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => {}
            Node::Compound(connective, left, right) => {
                self.stale.push(label);
                for argument in connective.each_argument(left, right) {
                    self.users.push(argument, label);
                    self.changes.push(Change::Use(argument));
                }
            }
        }
        None
    }

    fn mark_users_stale(&mut self, formula: Id) {
        for user in self.users.of(formula) {
            self.stale.push(user);
        }
    }

    /// Adds the equality or inequality of two labels of one sign.
    pub fn relate(&mut self, labels: [LabelIndex; 2], equal: bool) -> Option<Clash> {
        debug_assert_eq!(self.labels[labels[0]].sign, self.labels[labels[1]].sign);
        let ends = labels.map(|label| self.known_urfather(self.labels[label].formula));
        let are_equal = self.in_one_class(ends);
        if !equal {
            let link = self.link(ends, Relation::Distinct(labels));
            return are_equal.then_some(Clash::Link(link));
        }
        if are_equal {
            return None;
        }
        self.join(ends, Relation::Equal(labels))
    }

    fn link(&mut self, ends: [LabelIndex; 2], relation: Relation) -> usize {
        let number = self.links.len();
        let previous = ends.map(|end| self.labels[end].last_link);
        for end in ends {
            self.labels[end].last_link = number;
        }
        self.links.push(Link {
            ends,
            relation,
            previous,
        });
        self.changes.push(Change::Link);
        number
    }

    fn join(&mut self, ends: [LabelIndex; 2], relation: Relation) -> Option<Clash> {
        // The link comes first, since the derivation of a clash crosses it.
        let link = self.link(ends, relation);
        let [a, b] = ends.map(|end| self.root(end));
        debug_assert_ne!(a, b, "splicing a ring with itself would part it");
        if self.labels[a].sign != self.labels[b].sign {
            return Some(Clash::Link(link));
        }
        if let Some(inequality) = self.separation(a, b) {
            return Some(Clash::Link(inequality));
        }
        let [small, large] = self.smaller_first(a, b);
        for member in Self::members(&self.labels, small) {
            let formula = self.labels[member].formula;
            self.stale.extend(self.users.of(formula));
        }
        self.labels[small].parent = large;
        self.labels[large].size += self.labels[small].size;
        self.splice(small, large);
        self.changes.push(Change::Joined(small));
        None
    }

    /// Joins two rings, or parts them again.
    fn splice(&mut self, a: LabelIndex, b: LabelIndex) {
        let after_a = self.labels[a].ring;
        self.labels[a].ring = self.labels[b].ring;
        self.labels[b].ring = after_a;
    }

    /// Only a compound whose arguments are on the branch has one.
    fn signature(&self, label: LabelIndex) -> Option<Signature> {
        match self.node(label) {
            Node::Atom(_) | Node::Constant(_) => None,
            Node::Compound(connective, left, right) => Some(Signature {
                connective,
                left: self.class(left)?,
                right: self.class(right)?,
            }),
        }
    }

    /// Applies the congruence rules until they add nothing.
    pub fn saturate(&mut self) -> Option<Clash> {
        while let Some(urfather) = self.stale.pop() {
            let Some(signature) = self.signature(urfather) else {
                continue;
            };
            let twin = match self.signatures.try_insert(signature, urfather) {
                Ok(_) => {
                    self.changes.push(Change::Signature(signature));
                    continue;
                }
                Err(taken) => *taken.entry.get(),
            };
            if self.in_one_class([twin, urfather]) {
                continue;
            }
            if let Some(clash) = self.join([twin, urfather], Relation::Congruent) {
                return Some(clash);
            }
        }
        None
    }

    /// Whether no closure rule applies, and no equality rule adds anything. For debug builds.
    pub fn is_open_and_saturated(&self) -> bool {
        let link_holds = |link: &Link| self.in_one_class(link.ends) == link.is_equality();
        let label_fits = |label: LabelIndex| {
            let urfather = self.known_urfather(self.labels[label].formula);
            let root = self.root(urfather);
            let is_with_twin = self.signature(urfather).is_none_or(|signature| {
                let twin = self.signatures.get(&signature);
                twin.is_some_and(|&twin| self.root(twin) == root)
            });
            is_with_twin && self.labels[label].sign == self.labels[root].sign
        };
        let mut labels = (0..self.labels.len()).map(LabelIndex);
        self.links.iter().all(link_holds) && labels.all(label_fits)
    }

    /// A state to come back to. It must be saturated, since undoing forgets what is stale.
    pub fn mark(&self) -> usize {
        debug_assert!(self.stale.is_empty());
        self.changes.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.stale.clear();
        while self.changes.len() > mark {
            match self.changes.pop().expect("changes lie past the mark") {
                Change::Label => self.undo_label(),
                Change::Link => self.undo_link(),
                Change::Joined(small) => self.undo_join(small),
                Change::Signature(signature) => _ = self.signatures.remove(&signature),
                Change::Use(argument) => self.users.pop(argument),
            }
        }
    }

    fn undo_label(&mut self) {
        let label = self.labels.pop().expect("a label is undone only once");
        let is_alone = label.size == 1 && label.last_link == NO_LINK;
        debug_assert!(is_alone, "its joins and links are undone before it");
        if self.urfather(label.formula) == Some(self.next_label()) {
            self.urfathers[label.formula.index()] = 0;
        }
    }

    fn undo_link(&mut self) {
        let link = self.links.pop().expect("a link is undone only once");
        for (end, previous) in link.ends.into_iter().zip(link.previous) {
            self.labels[end].last_link = previous;
        }
    }

    fn undo_join(&mut self, small: LabelIndex) {
        let large = self.labels[small].parent;
        debug_assert_eq!(self.root(large), large, "later joins are undone first");
        self.labels[small].parent = small;
        self.labels[large].size -= self.labels[small].size;
        self.splice(small, large);
    }
}
