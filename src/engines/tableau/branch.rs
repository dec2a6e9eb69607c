//! The current branch, kept closed under the equality rules, with undo.
//!
//! Labels of one formula are equal by (F), so classes are kept over urfathers only. Equalities
//! are not written down as they are found; `derive` spells out the few that close a branch.

use std::ops::{Index, IndexMut};

use super::record::SignedCompound;
use crate::engines::congruence::{self, Congruence, Member, Signature, Users};
use crate::problem::{Dag, Id, Node, Sign};

/// A label, as the number of labels above it on the current branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LabelIndex(usize);

impl LabelIndex {
    pub fn index(self) -> usize {
        self.0
    }
}

impl Member for LabelIndex {
    fn number(self) -> usize {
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

/// A state to come back to. The default is the empty branch.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    labels: usize,
    links: usize,
    users: usize,
    classes: congruence::Mark,
}

pub struct Branch<'a> {
    pub dag: &'a Dag,
    pub labels: Vec<Labelled>,
    pub links: Vec<Link>,
    /// For each formula, one more than its urfather's index; zeroed memory is free to set up.
    urfathers: Vec<u32>,
    users: Users<LabelIndex>,
    classes: Congruence<LabelIndex>,
    /// Urfathers whose signature may have changed.
    stale: Vec<LabelIndex>,
}

impl<'a> Branch<'a> {
    pub fn new(dag: &'a Dag) -> Self {
        Self {
            dag,
            labels: Vec::new(),
            links: Vec::new(),
            urfathers: vec![0; dag.len()],
            users: Users::new(dag.len()),
            classes: Congruence::new([]),
            stale: Vec::new(),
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

    fn class(&self, formula: Id) -> Option<LabelIndex> {
        Some(self.classes.class(self.urfather(formula)?))
    }

    fn in_one_class(&self, [a, b]: [LabelIndex; 2]) -> bool {
        self.classes.class(a) == self.classes.class(b)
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
        let [small, large] = self.classes.lighter_first([a, b]);
        for member in self.classes.members(small) {
            for (link, other) in self.links_at(member) {
                if !self.links[link].is_equality() && self.classes.class(other) == large {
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
            last_link: NO_LINK,
        });
        self.classes.add(label, 1);
        if self.dag.constant_sign(formula) == Some(!sign) {
            return Some(Clash::Constant(label));
        }
        if let Some(urfather) = self.urfather(formula) {
            let is_opposite = self.labels[urfather].sign != sign;
            return is_opposite.then_some(Clash::Signs(urfather, label));
        }
        self.urfathers[formula.index()] = label.0 as u32 + 1;
        // Compounds come before their arguments, and have no signature until those arrive.
        self.stale.extend(self.users.of(formula));
        match self.dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => {}
            Node::Compound(connective, left, right) => {
                self.stale.push(label);
                self.users
                    .push(label, connective.each_argument(left, right));
            }
        }
        None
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
        number
    }

    fn join(&mut self, ends: [LabelIndex; 2], relation: Relation) -> Option<Clash> {
        // The link comes first, since the derivation of a clash crosses it.
        let link = self.link(ends, relation);
        let [a, b] = ends.map(|end| self.classes.class(end));
        if self.labels[a].sign != self.labels[b].sign {
            return Some(Clash::Link(link));
        }
        if let Some(inequality) = self.separation(a, b) {
            return Some(Clash::Link(inequality));
        }
        let [small, large] = self.classes.lighter_first([a, b]);
        for member in self.classes.members(small) {
            let formula = self.labels[member].formula;
            self.stale.extend(self.users.of(formula));
        }
        self.classes.merge(small, large);
        None
    }

    /// Only a compound whose arguments are on the branch has one.
    fn signature(&self, label: LabelIndex) -> Option<Signature<LabelIndex>> {
        match self.node(label) {
            Node::Atom(_) | Node::Constant(_) => None,
            Node::Compound(connective, left, right) => {
                Some(Signature(connective, self.class(left)?, self.class(right)?))
            }
        }
    }

    /// Applies the congruence rules until they add nothing.
    pub fn saturate(&mut self) -> Option<Clash> {
        while let Some(urfather) = self.stale.pop() {
            let Some(signature) = self.signature(urfather) else {
                continue;
            };
            let Some(twin) = self.classes.file(urfather, signature) else {
                continue;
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
            let class = self.classes.class(urfather);
            let is_with_twin = self.signature(urfather).is_none_or(|signature| {
                let twin = self.classes.twin(signature);
                twin.is_some_and(|twin| self.classes.class(twin) == class)
            });
            is_with_twin && self.labels[label].sign == self.labels[class].sign
        };
        let mut labels = (0..self.labels.len()).map(LabelIndex);
        self.links.iter().all(link_holds) && labels.all(label_fits)
    }

    /// The branch must be saturated, since undoing forgets what is stale.
    pub fn mark(&self) -> Mark {
        debug_assert!(self.stale.is_empty());
        Mark {
            labels: self.labels.len(),
            links: self.links.len(),
            users: self.users.mark(),
            classes: self.classes.mark(),
        }
    }

    pub fn undo(&mut self, mark: Mark) {
        self.stale.clear();
        self.users.undo(mark.users);
        self.classes.undo(mark.classes);
        for link in self.links.drain(mark.links..).rev() {
            for (end, previous) in link.ends.into_iter().zip(link.previous) {
                self.labels[end].last_link = previous;
            }
        }
        for label in self.labels.drain(mark.labels..) {
            let urfather: &mut u32 = &mut self.urfathers[label.formula.index()];
            if *urfather as usize > mark.labels {
                *urfather = 0;
            }
        }
    }
}
