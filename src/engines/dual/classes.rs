//! The identities that (ref), (sym), (tran) and congruence would put on a branch, kept as classes.
//!
//! A forest of the merges remembers why two formulas are in one class, so that only the identities
//! that a proof needs are ever written out.

use std::collections::VecDeque;

use hashbrown::HashSet;

use super::formulas::Formulas;
use crate::engines::congruence::{self, Congruence, Signature};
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
    Edge([Id; 2]),
    Leader(Id, Sign),
}

#[derive(Clone, Copy)]
pub struct Mark {
    changes: usize,
    congruence: congruence::Mark,
}

pub struct Classes<'a> {
    formulas: &'a Formulas<'a>,
    /// A formula weighs one more than it has users.
    congruence: Congruence<Id>,
    /// For each class, the first member that got each sign.
    leaders: Vec<[Option<Id>; 2]>,
    /// Each formula's parent in the forest.
    parents: Vec<Option<Id>>,
    changes: Vec<Change>,
    pub news: VecDeque<News>,
}

impl<'a> Classes<'a> {
    pub fn new(formulas: &'a Formulas<'a>) -> Self {
        let weighed = |formula: Id| (formula, 1 + formulas.users(formula).len() as u32);
        let mut classes: Self = Self {
            formulas,
            congruence: Congruence::new(formulas.dag.ids().map(weighed)),
            leaders: vec![[None; 2]; formulas.dag.len()],
            parents: vec![None; formulas.dag.len()],
            changes: Vec::new(),
            news: VecDeque::new(),
        };
        classes.congruence.reserve_signatures(formulas.all.len());
        for &formula in &formulas.all {
            if matches!(formulas.dag.node(formula), Node::Compound(..)) {
                classes.file(formula);
            }
        }
        classes
    }

    /// Files a compound under the classes that its arguments have now.
    fn file(&mut self, compound: Id) {
        let (connective, left, right): (Connective, Id, Id) = self.formulas.parts(compound);
        let [left, right]: [Id; 2] = [left, right].map(|side: Id| self.congruence.class(side));
        if connective == Connective::Ident && left == right {
            self.news.push_back(News::Holds(compound));
        }
        let signature: Signature<Id> = Signature(connective, left, right);
        if let Some(twin) = self.congruence.file(compound, signature) {
            self.news.push_back(News::Equal(twin, compound));
        }
    }

    pub fn note_sign(&mut self, formula: Id, sign: Sign) {
        self.lead(self.congruence.class(formula), formula, sign);
    }

    fn lead(&mut self, class: Id, formula: Id, sign: Sign) {
        let leaders: [Option<Id>; 2] = self.leaders[class.index()];
        if leaders[usize::from(sign)].is_some() {
            return;
        }
        match leaders[usize::from(!sign)] {
            Some(opponent) if opponent == formula => {}
            Some(opponent) => self.news.push_back(News::Leads(formula, opponent)),
            None => self.announce(formula, class),
        }
        self.leaders[class.index()][usize::from(sign)] = Some(formula);
        self.changes.push(Change::Leader(class, sign));
    }

    /// Tells of a leader for each other member of a class.
    fn announce(&mut self, leader: Id, class: Id) {
        for follower in self.congruence.members(class) {
            if follower != leader {
                self.news.push_back(News::Leads(leader, follower));
            }
        }
    }

    pub fn merge(&mut self, left: Id, right: Id) {
        let ends: [Id; 2] = self.congruence.lighter_first([left, right]);
        let [small, large]: [Id; 2] = ends.map(|end: Id| self.congruence.class(end));
        if small == large {
            return;
        }
        self.hang(ends[0], ends[1]);
        self.changes.push(Change::Edge(ends));
        self.share_signs(small, large);
        let moved: Vec<Id> = self.congruence.members(small).collect();
        self.congruence.merge(small, large);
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
            self.announce(leader, small);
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

    pub fn mark(&self) -> Mark {
        Mark {
            changes: self.changes.len(),
            congruence: self.congruence.mark(),
        }
    }

    pub fn undo(&mut self, mark: Mark) {
        self.news.clear();
        self.congruence.undo(mark.congruence);
        for change in self.changes.drain(mark.changes..).rev() {
            match change {
                Change::Leader(class, sign) => {
                    self.leaders[class.index()][usize::from(sign)] = None
                }
                Change::Edge([one, other]) => {
                    // A later merge may have turned the edge round.
                    let is_upright: bool = self.parents[one.index()] == Some(other);
                    self.parents[if is_upright { one } else { other }.index()] = None;
                }
            }
        }
    }
}
