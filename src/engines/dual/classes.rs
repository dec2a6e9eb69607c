//! The identities that (ref), (sym), (tran) and congruence would put on a branch, kept as classes.
//!
//! A forest of the merges remembers why two formulas are in one class, so that only the identities
//! that a proof needs are ever written out.

use std::collections::VecDeque;
use std::iter::successors;

use hashbrown::{HashMap, HashSet};

use super::formulas::Formulas;
use crate::problem::{Connective, Id, Node, Sign};

/// What a branch must hear of.
#[derive(Clone, Copy)]
pub enum News {
    /// These two are in one class for a reason that the forest does not have yet.
    Equal(Id, Id),
    /// The sides of this identity are in one class.
    Holds(Id),
    /// The first has a sign, which the second, of the same class, may lack.
    Leads(Id, Id),
}

enum Change {
    Merge { small: Id, large: Id, ends: [Id; 2] },
    Signature(Node),
    Leader(Id, Sign),
}

pub struct Classes<'a> {
    formulas: &'a Formulas<'a>,
    /// The name of each formula's class.
    names: Vec<Id>,
    /// The members of a class form a ring.
    next: Vec<Id>,
    /// For each class, its members and their users, counted.
    weights: Vec<usize>,
    /// For each class, the first member that got each sign.
    leaders: Vec<[Option<Id>; 2]>,
    /// Each formula's parent in the forest.
    parents: Vec<Option<Id>>,
    /// A compound for each connective and classes of arguments.
    signatures: HashMap<Node, Id>,
    changes: Vec<Change>,
    pub news: VecDeque<News>,
}

impl<'a> Classes<'a> {
    pub fn new(formulas: &'a Formulas<'a>) -> Self {
        let ids = formulas.dag.ids();
        let weight = |formula: Id| 1 + formulas.users(formula).len();
        let mut classes: Self = Self {
            formulas,
            names: ids.clone().collect(),
            next: ids.clone().collect(),
            weights: ids.map(weight).collect(),
            leaders: vec![[None; 2]; formulas.dag.len()],
            parents: vec![None; formulas.dag.len()],
            signatures: HashMap::with_capacity(formulas.all.len()),
            changes: Vec::new(),
            news: VecDeque::new(),
        };
        for &formula in &formulas.all {
            if matches!(formulas.dag.node(formula), Node::Compound(..)) {
                classes.file(formula);
            }
        }
        classes
    }

    fn name(&self, formula: Id) -> Id {
        self.names[formula.index()]
    }

    fn members(&self, class: Id) -> Vec<Id> {
        let next = |member: &Id| Some(self.next[member.index()]).filter(|&next: &Id| next != class);
        successors(Some(class), next).collect()
    }

    /// Files a compound under the classes that its arguments have now.
    fn file(&mut self, compound: Id) {
        let (connective, left, right): (Connective, Id, Id) = self.formulas.parts(compound);
        let (left, right): (Id, Id) = (self.name(left), self.name(right));
        if connective == Connective::Ident && left == right {
            self.news.push_back(News::Holds(compound));
        }
        let signature: Node = Node::Compound(connective, left, right);
        if let Some(&twin) = self.signatures.get(&signature) {
            self.news.push_back(News::Equal(twin, compound));
        } else {
            self.signatures.insert(signature, compound);
            self.changes.push(Change::Signature(signature));
        }
    }

    pub fn note_sign(&mut self, formula: Id, sign: Sign) {
        self.lead(self.name(formula), formula, sign);
    }

    fn lead(&mut self, class: Id, formula: Id, sign: Sign) {
        let leaders: [Option<Id>; 2] = self.leaders[class.index()];
        if leaders[usize::from(sign)].is_some() {
            return;
        }
        let followers: Vec<Id> = match leaders[usize::from(!sign)] {
            Some(opponent) => vec![opponent],
            None => self.members(class),
        };
        for follower in followers.into_iter().filter(|&other: &Id| other != formula) {
            self.news.push_back(News::Leads(formula, follower));
        }
        self.leaders[class.index()][usize::from(sign)] = Some(formula);
        self.changes.push(Change::Leader(class, sign));
    }

    pub fn merge(&mut self, left: Id, right: Id) {
        let mut ends: [Id; 2] = [left, right];
        ends.sort_by_key(|&end: &Id| self.weights[self.name(end).index()]);
        let [small, large]: [Id; 2] = ends.map(|end: Id| self.name(end));
        if small == large {
            return;
        }
        self.hang(ends[0], ends[1]);
        self.share_signs(small, large);
        let moved: Vec<Id> = self.members(small);
        for member in &moved {
            self.names[member.index()] = large;
        }
        self.next.swap(small.index(), large.index());
        self.weights[large.index()] += self.weights[small.index()];
        self.changes.push(Change::Merge { small, large, ends });
        let formulas: &Formulas<'_> = self.formulas;
        for &user in moved.iter().flat_map(|&member: &Id| formulas.users(member)) {
            self.file(user);
        }
    }

    /// Gives the large class the leaders of the small one, before they are merged.
    fn share_signs(&mut self, small: Id, large: Id) {
        let [theirs, ours]: [[Option<Id>; 2]; 2] =
            [small, large].map(|class: Id| self.leaders[class.index()]);
        if let (None, Some(leader)) = (theirs[0].or(theirs[1]), ours[0].or(ours[1])) {
            for follower in self.members(small) {
                self.news.push_back(News::Leads(leader, follower));
            }
        }
        for sign in [false, true] {
            if let Some(leader) = theirs[usize::from(sign)] {
                self.lead(large, leader, sign);
            }
        }
    }

    /// Makes `child` the root of its tree, and hangs that tree from `parent`.
    fn hang(&mut self, child: Id, parent: Id) {
        let (mut below, mut above): (Option<Id>, Id) = (Some(child), parent);
        while let Some(formula) = below {
            below = self.parents[formula.index()].replace(above);
            above = formula;
        }
    }

    /// The way from one member of a class to another. Each step is an identity on the branch, in
    /// either direction, or a congruence.
    pub fn path(&self, from: Id, to: Id) -> Vec<Id> {
        let mut ways: [Vec<Id>; 2] = [vec![from], vec![to]];
        let mut seen: HashSet<Id> = HashSet::from([from, to]);
        // Both climb in turn, so that a short path in a deep tree is cheap.
        let mut side: usize = 0;
        let meeting: Id = loop {
            let top: Id = ways[side][ways[side].len() - 1];
            if let Some(parent) = self.parents[top.index()] {
                ways[side].push(parent);
                if !seen.insert(parent) {
                    break parent;
                }
            }
            side = 1 - side;
        };
        let [mut up, down]: [Vec<Id>; 2] = ways.map(|way: Vec<Id>| {
            let below = way.into_iter().take_while(|&step: &Id| step != meeting);
            below.collect()
        });
        up.push(meeting);
        up.extend(down.into_iter().rev());
        up
    }

    pub fn mark(&self) -> usize {
        self.changes.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.news.clear();
        for change in self.changes.split_off(mark).into_iter().rev() {
            match change {
                Change::Signature(signature) => _ = self.signatures.remove(&signature),
                Change::Leader(class, sign) => {
                    self.leaders[class.index()][usize::from(sign)] = None
                }
                Change::Merge { small, large, ends } => self.part(small, large, ends),
            }
        }
    }

    fn part(&mut self, small: Id, large: Id, [one, other]: [Id; 2]) {
        // A later merge may have turned the edge round.
        let is_upright: bool = self.parents[one.index()] == Some(other);
        self.parents[if is_upright { one } else { other }.index()] = None;
        self.next.swap(small.index(), large.index());
        self.weights[large.index()] -= self.weights[small.index()];
        for member in self.members(small) {
            self.names[member.index()] = small;
        }
    }
}
