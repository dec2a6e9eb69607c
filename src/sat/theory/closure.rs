//! Congruence closure with backtracking and a proof forest.
//!
//! Invariant: when no merge is pending, each compound that is not a follower stands in
//! `signatures` under the roots of its arguments. Entries under former roots stay, unreachable,
//! and serve again after backtracking.

use super::tables::{Lists, StackTable};
use crate::formula::{Connective, Dag, Id, Node};
use crate::sat::literal::{NONE, Var};

/// A formula that needs a denotation, numbered densely.
pub type Term = u32;
/// In place of an equality variable, as the cause of a merge.
pub const CONGRUENCE: Var = NONE;

/// Two terms that are to be merged, or were, and the variable that says so.
#[derive(Clone, Copy)]
pub struct Edge {
    pub from: Term,
    pub to: Term,
    pub cause: Var,
}

#[derive(Clone, Copy)]
pub struct Mark {
    pub merges: usize,
    signatures: usize,
    followers: usize,
}

#[derive(Default)]
pub struct Closure {
    pub formulas: Vec<Id>,
    pub shapes: Vec<Option<(Connective, Term, Term)>>,
    pub roots: Vec<Term>,
    /// Each term's parent in the proof forest, or [`NONE`], and the cause of that edge.
    pub forest: Vec<(Term, Var)>,
    /// What it costs to move a class, kept at its root.
    pub weights: Vec<u32>,
    /// Each merge's edge, and the root that it retired.
    pub merges: Vec<(Edge, Term)>,
    /// The members that the last merge moved.
    pub moved: Vec<Term>,
    ring: Vec<Term>,
    parents: Lists<Term>,
    signatures: StackTable,
    /// A follower has the signature of another compound, which stands in for it.
    is_follower: Vec<bool>,
    followers: Vec<Term>,
    pending: Vec<Edge>,
    next_pending: usize,
}

fn signature(connective: Connective, left: Term, right: Term) -> u64 {
    (connective as u64) << 58 | u64::from(left) << 29 | u64::from(right)
}

impl Closure {
    /// `formulas` are ascending and closed under subformulas, and `term_of` numbers them.
    pub fn new(dag: &Dag, formulas: Vec<Id>, term_of: &[Term]) -> Self {
        let shape = |&formula: &Id| match dag.node(formula) {
            Node::Atom(_) => None,
            Node::Compound(connective, left, right) => {
                Some((connective, term_of[left.index()], term_of[right.index()]))
            }
        };
        let (count, shapes): (usize, Vec<_>) =
            (formulas.len(), formulas.iter().map(shape).collect());
        let compounds = (0..)
            .zip(&shapes)
            .filter_map(|(term, shape)| Some((term, (*shape)?)));
        let uses = compounds.clone().flat_map(|(term, (_, a, b))| {
            [(a, term), (b, term)]
                .into_iter()
                .take(1 + usize::from(a != b))
        });
        let parents = Lists::new(count, uses);
        let mut signatures = StackTable::with_room(count);
        compounds.for_each(|(term, (connective, a, b))| {
            _ = signatures.claim(signature(connective, a, b), term)
        });
        let terms = 0..count as Term;
        Self {
            formulas,
            shapes,
            roots: terms.clone().collect(),
            forest: vec![(NONE, CONGRUENCE); count],
            ring: terms.clone().collect(),
            weights: terms
                .map(|term| 1 + parents.of(term).len() as u32)
                .collect(),
            parents,
            signatures,
            is_follower: vec![false; count],
            ..Self::default()
        }
    }

    #[inline]
    pub fn root(&self, term: Term) -> Term {
        self.roots[term as usize]
    }

    #[inline]
    pub fn members(&self, root: Term) -> impl Iterator<Item = Term> + '_ {
        std::iter::successors(Some(root), move |&member| {
            Some(self.ring[member as usize]).filter(|&next| next != root)
        })
    }

    pub fn request(&mut self, edge: Edge) {
        self.pending.push(edge);
    }

    /// Carries out the oldest pending merge that changes anything, and gives the new root.
    /// Oldest first keeps explanations short.
    pub fn merge_next(&mut self) -> Option<Term> {
        while let Some(&edge) = self.pending.get(self.next_pending) {
            self.next_pending += 1;
            let (a, b) = (self.root(edge.from), self.root(edge.to));
            if a != b {
                let is_lighter = self.weights[a as usize] <= self.weights[b as usize];
                return Some(self.merge(if is_lighter {
                    edge
                } else {
                    Edge {
                        from: edge.to,
                        to: edge.from,
                        ..edge
                    }
                }));
            }
        }
        self.drop_pending();
        None
    }

    fn drop_pending(&mut self) {
        self.pending.clear();
        self.next_pending = 0;
    }

    /// Moves the class of `edge.from` into that of `edge.to`.
    fn merge(&mut self, edge: Edge) -> Term {
        let (small, large) = (self.root(edge.from), self.root(edge.to));
        let (mut term, mut link) = (edge.from, (edge.to, edge.cause));
        while term != NONE {
            let (next, cause) = std::mem::replace(&mut self.forest[term as usize], link);
            (term, link) = (next, (term, cause));
        }
        self.relabel(small, large);
        self.ring.swap(small as usize, large as usize);
        self.weights[large as usize] += self.weights[small as usize];
        self.merges.push((edge, small));
        for &member in &self.moved {
            for &parent in self.parents.of(member) {
                let (false, Some((connective, left, right))) = (
                    self.is_follower[parent as usize],
                    self.shapes[parent as usize],
                ) else {
                    continue;
                };
                let key = signature(
                    connective,
                    self.roots[left as usize],
                    self.roots[right as usize],
                );
                if let Some(twin) = self
                    .signatures
                    .claim(key, parent)
                    .filter(|&twin| twin != parent)
                {
                    self.is_follower[parent as usize] = true;
                    self.followers.push(parent);
                    self.pending.push(Edge {
                        from: parent,
                        to: twin,
                        cause: CONGRUENCE,
                    });
                }
            }
        }
        large
    }

    /// Gives every member of the ring through `first` a new root.
    fn relabel(&mut self, first: Term, root: Term) {
        self.moved.clear();
        let mut member = first;
        loop {
            self.roots[member as usize] = root;
            self.moved.push(member);
            member = self.ring[member as usize];
            if member == first {
                return;
            }
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            merges: self.merges.len(),
            signatures: self.signatures.len(),
            followers: self.followers.len(),
        }
    }

    pub fn undo(&mut self, mark: Mark) {
        self.drop_pending();
        for index in (mark.merges..self.merges.len()).rev() {
            let (Edge { from, to, .. }, small) = self.merges[index];
            // Later merges may have turned the edge round.
            let child = if self.forest[from as usize].0 == to {
                from
            } else {
                to
            };
            self.forest[child as usize].0 = NONE;
            let large = self.root(small);
            self.ring.swap(small as usize, large as usize);
            self.weights[large as usize] -= self.weights[small as usize];
            self.relabel(small, small);
        }
        self.merges.truncate(mark.merges);
        self.signatures.truncate(mark.signatures);
        self.followers
            .drain(mark.followers..)
            .for_each(|follower| self.is_follower[follower as usize] = false);
    }
}
