//! Congruence closure with backtracking and a proof forest.
//!
//! Invariant: when no merge is pending, each compound that is not a follower stands in
//! `signatures` under the roots of its arguments. Entries under former roots stay, unreachable,
//! and serve again after backtracking.

mod invariants;

use super::tables::{Lists, StackTable};
use crate::engines::sat::index::{IndexVec, key};
use crate::engines::sat::literal::Var;
use crate::problem::{Connective, Dag, Id, Node};

key! {
    /// A formula that needs a denotation, numbered densely.
    Term
}

/// In place of an equality variable, as the cause of a merge.
pub const CONGRUENCE: Var = Var::NONE;

/// A compound term. A negation holds its argument twice.
#[derive(Clone, Copy)]
pub struct Shape {
    pub connective: Connective,
    pub left: Term,
    pub right: Term,
}

/// Two terms that are to be merged, or were, and the variable that says so.
#[derive(Clone, Copy)]
pub struct Edge {
    pub from: Term,
    pub to: Term,
    pub cause: Var,
}

impl Edge {
    fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            cause: self.cause,
        }
    }
}

/// A term's way up in the proof forest.
#[derive(Clone, Copy)]
pub struct Uplink {
    /// [`Term::NONE`] at the top of a tree.
    pub parent: Term,
    pub cause: Var,
}

#[derive(Clone, Copy)]
struct Merge {
    edge: Edge,
    /// The root of the class that moved.
    retired: Term,
}

/// A state to return to.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    merges: usize,
    signatures: usize,
    followers: usize,
}

#[derive(Default)]
pub struct Closure {
    pub formulas: IndexVec<Term, Id>,
    pub shapes: IndexVec<Term, Option<Shape>>,
    /// A tree for each class, whose edges are the merges that made it.
    pub forest: IndexVec<Term, Uplink>,
    /// What it costs to move a class, kept at its root.
    pub weights: IndexVec<Term, u32>,
    /// The members that the last merge moved.
    pub moved: Vec<Term>,
    roots: IndexVec<Term, Term>,
    /// The next member of each term's class, in a circle.
    ring: IndexVec<Term, Term>,
    merges: Vec<Merge>,
    /// The compounds that each term is an argument of.
    uses: Lists<Term, Term>,
    signatures: StackTable<Term>,
    /// A follower has the signature of another compound, which stands in for it.
    is_follower: IndexVec<Term, bool>,
    followers: Vec<Term>,
    /// A queue of merges, whose front is at `next_pending`.
    pending: Vec<Edge>,
    next_pending: usize,
}

/// For each term, the compounds that it is an argument of.
fn uses(shapes: &IndexVec<Term, Option<Shape>>) -> Lists<Term, Term> {
    let compounds = shapes.keys().filter_map(|term| Some((term, shapes[term]?)));
    let pairs = compounds.flat_map(|(compound, Shape { left, right, .. })| {
        let different = if left == right { 1 } else { 2 };
        [(left, compound), (right, compound)]
            .into_iter()
            .take(different)
    });
    Lists::new(shapes.len(), pairs)
}

impl Closure {
    /// `formulas` are ascending and closed under subformulas, and `term_of` numbers them.
    pub fn new(dag: &Dag, formulas: IndexVec<Term, Id>, term_of: &[Term]) -> Self {
        let shape = |&formula: &Id| match dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => None,
            Node::Compound(connective, left, right) => Some(Shape {
                connective,
                left: term_of[left.index()],
                right: term_of[right.index()],
            }),
        };
        let shapes = formulas.values().map(shape).collect();
        let uses = uses(&shapes);
        let count = formulas.len();
        let terms = formulas.keys();
        let weight = |term: Term| 1 + uses.of(term).len() as u32;
        let top = Uplink {
            parent: Term::NONE,
            cause: CONGRUENCE,
        };
        let mut closure = Self {
            formulas,
            shapes,
            forest: IndexVec::filled(count, top),
            weights: terms.clone().map(weight).collect(),
            roots: terms.clone().collect(),
            ring: terms.clone().collect(),
            uses,
            signatures: StackTable::with_room(count),
            is_follower: IndexVec::filled(count, false),
            ..Self::default()
        };
        // Formulas are hash-consed, so no two start with one signature.
        for term in terms {
            if let Some(signature) = closure.signature(term) {
                closure.signatures.insert(signature, term);
            }
        }
        closure
    }

    pub fn term_count(&self) -> usize {
        self.roots.len()
    }

    #[inline]
    pub fn root(&self, term: Term) -> Term {
        self.roots[term]
    }

    #[inline]
    pub fn members(&self, root: Term) -> impl Iterator<Item = Term> + '_ {
        std::iter::successors(Some(root), move |&member| {
            let next = self.ring[member];
            (next != root).then_some(next)
        })
    }

    /// Whether a term is the only member of its class.
    #[inline]
    pub fn is_alone(&self, term: Term) -> bool {
        self.ring[term] == term
    }

    /// A compound's connective and the roots of its arguments, in one word.
    #[inline]
    fn signature(&self, term: Term) -> Option<u64> {
        let shape = self.shapes[term]?;
        let left = u64::from(self.root(shape.left).0);
        let right = u64::from(self.root(shape.right).0);
        Some((shape.connective as u64) << 58 | left << 29 | right)
    }

    pub fn request(&mut self, edge: Edge) {
        self.pending.push(edge);
    }

    /// Carries out the oldest pending merge that changes anything, and gives the new root.
    /// Oldest first keeps explanations short.
    pub fn merge_next(&mut self) -> Option<Term> {
        while let Some(&edge) = self.pending.get(self.next_pending) {
            self.next_pending += 1;
            let from = self.root(edge.from);
            let to = self.root(edge.to);
            if from == to {
                continue;
            }
            // The lighter class moves, so that no term moves more than logarithmically often.
            let is_lighter = self.weights[from] <= self.weights[to];
            let edge = if is_lighter { edge } else { edge.reversed() };
            return Some(self.merge(edge));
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
        let retired = self.root(edge.from);
        let root = self.root(edge.to);
        self.graft(edge);
        self.relabel(retired, root);
        // Swapping two successors joins two rings, and swapping them again parts them.
        self.ring.swap(retired, root);
        self.weights[root] += self.weights[retired];
        self.merges.push(Merge { edge, retired });
        self.find_congruences();
        root
    }

    /// Hangs `edge.from` under `edge.to`, turning round the way to the old top of its tree.
    fn graft(&mut self, edge: Edge) {
        let mut term = edge.from;
        let mut uplink = Uplink {
            parent: edge.to,
            cause: edge.cause,
        };
        while term != Term::NONE {
            let old = self.forest[term];
            self.forest[term] = uplink;
            uplink = Uplink {
                parent: term,
                cause: old.cause,
            };
            term = old.parent;
        }
    }

    /// Files each compound over a moved term under its new signature. If another stands there,
    /// it follows that one, and the two are to be merged.
    fn find_congruences(&mut self) {
        for &member in &self.moved {
            for &compound in self.uses.of(member) {
                if self.is_follower[compound] {
                    continue;
                }
                let Some(signature) = self.signature(compound) else {
                    continue;
                };
                match self.signatures.get(signature) {
                    None => self.signatures.insert(signature, compound),
                    // Both its arguments moved, and it was filed for the first.
                    Some(twin) if twin == compound => {}
                    Some(twin) => {
                        self.is_follower[compound] = true;
                        self.followers.push(compound);
                        self.pending.push(Edge {
                            from: compound,
                            to: twin,
                            cause: CONGRUENCE,
                        });
                    }
                }
            }
        }
    }

    /// Gives every member of the ring through `first` a new root.
    fn relabel(&mut self, first: Term, root: Term) {
        self.moved.clear();
        let mut member = first;
        loop {
            self.roots[member] = root;
            self.moved.push(member);
            member = self.ring[member];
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

    /// The ends of the merges since a mark.
    pub fn merged_since(&self, mark: Mark) -> impl Iterator<Item = Term> + '_ {
        let merges = self.merges[mark.merges..].iter();
        merges.flat_map(|merge| [merge.edge.from, merge.edge.to])
    }

    pub fn undo(&mut self, mark: Mark) {
        self.drop_pending();
        for index in (mark.merges..self.merges.len()).rev() {
            self.unmerge(self.merges[index]);
        }
        self.merges.truncate(mark.merges);
        self.signatures.truncate(mark.signatures);
        for follower in self.followers.drain(mark.followers..) {
            self.is_follower[follower] = false;
        }
    }

    /// Takes back the latest merge.
    fn unmerge(&mut self, Merge { edge, retired }: Merge) {
        // Later merges may have turned the edge round.
        let is_upward = self.forest[edge.from].parent == edge.to;
        let child = if is_upward { edge.from } else { edge.to };
        self.forest[child].parent = Term::NONE;
        let root = self.root(retired);
        self.ring.swap(retired, root);
        self.weights[root] -= self.weights[retired];
        self.relabel(retired, retired);
    }
}
