//! The current branch, kept closed under the equality rules, with undo.
//!
//! Labels of one formula are equal by (F), so classes are kept over urfathers only. Equalities
//! are not written down as they are found; `derive` spells out the few that close a branch.

use hashbrown::HashMap;

use crate::formula::{Connective, Dag, Id, Node, Sign};

/// A label's place on the branch.
pub type Place = usize;
pub const NONE: usize = usize::MAX;

#[derive(Clone, Copy)]
pub struct Labelled {
    pub formula: Id,
    pub sign: Sign,
    /// Unique in the whole search, and increasing along a branch.
    pub serial: u32,
    /// The number of decompositions above it.
    pub depth: u32,
    parent: Place,
    size: usize,
    /// The next member of its class, in a ring.
    ring: Place,
    last_link: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    /// Concluded by (≡+) for these two labels.
    Equal([Place; 2]),
    /// Concluded by (≡−) for these two labels.
    Distinct([Place; 2]),
    Congruent,
}

/// A relation between two urfathers.
#[derive(Clone, Copy)]
pub struct Link {
    pub ends: [Place; 2],
    pub relation: Relation,
    previous: [usize; 2],
}

/// Why a branch is closed.
#[derive(Clone, Copy)]
pub enum Clash {
    /// Two labels of one formula, with opposite signs.
    Signs(Place, Place),
    /// A congruence across signs, or an inequality inside a class.
    Link(usize),
}

type Signature = (Connective, Place, Place);

enum Change {
    Label,
    Link,
    Joined(Place),
    Signature(Signature),
    Use(Id),
}

pub struct Branch<'a> {
    pub dag: &'a Dag,
    pub labels: Vec<Labelled>,
    pub links: Vec<Link>,
    /// For each formula, one more than its urfather's place; zeroed memory is free to set up.
    urfathers: Vec<u32>,
    /// For each formula, one more than the index of its latest entry in `uses`.
    last_use: Vec<u32>,
    /// An urfather that has the formula as an argument, and the formula's previous entry.
    uses: Vec<(Place, u32)>,
    signatures: HashMap<Signature, Place>,
    /// Urfathers whose signature may have changed.
    stale: Vec<Place>,
    changes: Vec<Change>,
}

impl<'a> Branch<'a> {
    pub fn new(dag: &'a Dag) -> Self {
        let (labels, links, uses, signatures, stale, changes) = Default::default();
        Self {
            dag,
            labels,
            links,
            urfathers: vec![0; dag.len()],
            last_use: vec![0; dag.len()],
            uses,
            signatures,
            stale,
            changes,
        }
    }

    pub fn urfather(&self, formula: Id) -> Option<Place> {
        (self.urfathers[formula.index()] as usize).checked_sub(1)
    }

    /// The urfather of a formula that is known to be on the branch.
    pub fn first(&self, formula: Id) -> Place {
        self.urfathers[formula.index()] as usize - 1
    }

    fn root(&self, mut urfather: Place) -> Place {
        while self.labels[urfather].parent != urfather {
            urfather = self.labels[urfather].parent;
        }
        urfather
    }

    fn class(&self, formula: Id) -> Option<Place> {
        self.urfather(formula).map(|urfather| self.root(urfather))
    }

    fn members(&self, root: Place) -> impl Iterator<Item = Place> + '_ {
        std::iter::successors(Some(root), move |&member| {
            Some(self.labels[member].ring).filter(|&next| next != root)
        })
    }

    /// The links at an urfather, each with its other end.
    pub fn links_at(&self, urfather: Place) -> impl Iterator<Item = (usize, Place)> + '_ {
        let mut next = self.labels[urfather].last_link;
        std::iter::from_fn(move || {
            let link = self.links.get(next)?;
            let side = usize::from(link.ends[0] != urfather);
            Some((
                std::mem::replace(&mut next, link.previous[side]),
                link.ends[1 - side],
            ))
        })
    }

    /// An inequality between two classes.
    fn separation(&self, a: Place, b: Place) -> Option<usize> {
        let (small, large) = if self.labels[a].size <= self.labels[b].size {
            (a, b)
        } else {
            (b, a)
        };
        let separates = |&(link, other): &(usize, Place)| {
            matches!(self.links[link].relation, Relation::Distinct(_)) && self.root(other) == large
        };
        self.members(small)
            .flat_map(|member| self.links_at(member))
            .find(separates)
            .map(|(link, _)| link)
    }

    /// Whether the branch says that two formulas are equal, or that they are distinct.
    pub fn equality(&self, a: Id, b: Id) -> Option<bool> {
        if a == b {
            return Some(true);
        }
        let (a, b) = (self.class(a)?, self.class(b)?);
        if a == b {
            Some(true)
        } else {
            self.separation(a, b).map(|_| false)
        }
    }

    /// Adds a label; call [`Branch::saturate`] once its fellow conclusions are added too.
    pub fn label(&mut self, formula: Id, sign: Sign, serial: u32, depth: u32) -> Option<Clash> {
        let place = self.labels.len();
        self.labels.push(Labelled {
            formula,
            sign,
            serial,
            depth,
            parent: place,
            size: 1,
            ring: place,
            last_link: NONE,
        });
        self.changes.push(Change::Label);
        if let Some(urfather) = self.urfather(formula) {
            return (self.labels[urfather].sign != sign).then_some(Clash::Signs(urfather, place));
        }
        self.urfathers[formula.index()] = place as u32 + 1;
        self.mark_users(formula);
        if let Node::Compound(connective, left, right) = self.dag.node(formula) {
            self.stale.push(place);
            for argument in [left, right].into_iter().take(connective.arity()) {
                self.uses.push((place, self.last_use[argument.index()]));
                self.last_use[argument.index()] = self.uses.len() as u32;
                self.changes.push(Change::Use(argument));
            }
        }
        None
    }

    fn mark_users(&mut self, formula: Id) {
        let mut entry = self.last_use[formula.index()];
        while entry != 0 {
            let (user, previous) = self.uses[entry as usize - 1];
            self.stale.push(user);
            entry = previous;
        }
    }

    /// Adds the equality or inequality of two labels of one sign.
    pub fn relate(&mut self, labels: [Place; 2], equal: bool) -> Option<Clash> {
        let ends = labels.map(|label| self.first(self.labels[label].formula));
        match (equal, self.root(ends[0]) == self.root(ends[1])) {
            (true, true) => None,
            (true, false) => self.join(ends, Relation::Equal(labels)),
            (false, same_class) => Some(Clash::Link(self.link(ends, Relation::Distinct(labels))))
                .filter(|_| same_class),
        }
    }

    fn link(&mut self, ends: [Place; 2], relation: Relation) -> usize {
        let (number, previous) = (self.links.len(), ends.map(|end| self.labels[end].last_link));
        ends.into_iter()
            .for_each(|end| self.labels[end].last_link = number);
        self.links.push(Link {
            ends,
            relation,
            previous,
        });
        self.changes.push(Change::Link);
        number
    }

    fn join(&mut self, ends: [Place; 2], relation: Relation) -> Option<Clash> {
        let link = self.link(ends, relation);
        let [mut small, mut large] = ends.map(|end| self.root(end));
        if self.labels[small].sign != self.labels[large].sign {
            return Some(Clash::Link(link));
        }
        if let Some(inequality) = self.separation(small, large) {
            return Some(Clash::Link(inequality));
        }
        if self.labels[small].size > self.labels[large].size {
            (small, large) = (large, small);
        }
        for member in self.members(small).collect::<Vec<_>>() {
            self.mark_users(self.labels[member].formula);
        }
        self.labels[small].parent = large;
        self.labels[large].size += self.labels[small].size;
        self.splice(small, large);
        self.changes.push(Change::Joined(small));
        None
    }

    /// Joins two rings, or parts them again.
    fn splice(&mut self, a: Place, b: Place) {
        (self.labels[a].ring, self.labels[b].ring) = (self.labels[b].ring, self.labels[a].ring);
    }

    /// Applies the congruence rules until they add nothing.
    pub fn saturate(&mut self) -> Option<Clash> {
        while let Some(urfather) = self.stale.pop() {
            let Node::Compound(connective, left, right) =
                self.dag.node(self.labels[urfather].formula)
            else {
                continue;
            };
            let (Some(left), Some(right)) = (self.class(left), self.class(right)) else {
                continue;
            };
            let signature = (connective, left, right);
            let twin = *self.signatures.entry(signature).or_insert_with(|| {
                self.changes.push(Change::Signature(signature));
                urfather
            });
            if self.root(twin) != self.root(urfather)
                && let Some(clash) = self.join([twin, urfather], Relation::Congruent)
            {
                return Some(clash);
            }
        }
        None
    }

    pub fn mark(&self) -> usize {
        self.changes.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.stale.clear();
        while self.changes.len() > mark {
            match self.changes.pop() {
                Some(Change::Label) => {
                    let formula = self.labels.pop().map(|label| label.formula);
                    if let Some(formula) =
                        formula.filter(|&formula| self.first(formula) == self.labels.len())
                    {
                        self.urfathers[formula.index()] = 0;
                    }
                }
                Some(Change::Link) => {
                    for (end, previous) in self
                        .links
                        .pop()
                        .into_iter()
                        .flat_map(|link| link.ends.into_iter().zip(link.previous))
                    {
                        self.labels[end].last_link = previous;
                    }
                }
                Some(Change::Joined(small)) => {
                    let large = std::mem::replace(&mut self.labels[small].parent, small);
                    self.labels[large].size -= self.labels[small].size;
                    self.splice(small, large);
                }
                Some(Change::Signature(signature)) => _ = self.signatures.remove(&signature),
                Some(Change::Use(formula)) => {
                    self.last_use[formula.index()] =
                        self.uses.pop().map_or(0, |(_, previous)| previous)
                }
                None => {}
            }
        }
    }
}
