//! The roots of a problem, up to changes that keep their truth in every model: outside every
//! identity, the order, nesting and repetition of conjuncts and disjuncts, and the order of the
//! sides of an equivalence or identity. Inside an identity, a formula is kept exactly.
//!
//! Shapes are hash-consed, and come after their parts. A hash only finds them: they are compared
//! in full.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::kernel::evidence::{Span, disjuncts};
use crate::kernel::formula::{BareProblem, Connective, Dag, Id, Node, Sign};
use crate::kernel::{Meter, Stopped};

/// A conjunction is spelt out anew in each that shares it. These bound the total.
const FREE_WORK: usize = 1 << 20;
const WORK_PER_FORMULA: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// An atom or a constant.
    Leaf(Id),
    /// A compound inside an identity. Only here does the order of the parts count.
    Exact(Connective),
    /// An identity or equivalence outside every identity.
    Commutative(Connective),
    Conjunction,
}

/// Twice the number of a shape, and one more if it is denied.
pub type Part = u32;

#[derive(Default)]
pub struct Skeleton {
    /// The last is the conjunction of the roots, and every other is below it.
    shapes: Vec<(Kind, Span)>,
    parts: Vec<Part>,
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

/// The two signed formulas that together say the same as this one, if there are such.
#[inline]
pub fn conjuncts(dag: &Dag, (formula, sign): (Id, Sign)) -> Option<[(Id, Sign); 2]> {
    let Node::Compound(connective, left, right) = dag.node(formula) else {
        return None;
    };
    match disjuncts(connective, sign) {
        [row] if row.equal.is_none() => Some([(left, row.left), (right, row.right)]),
        _ => None,
    }
}

/// The sign with which a formula is a conjunction.
fn conjunctive_sign(dag: &Dag, formula: Id) -> Option<Sign> {
    let mut signs = [true, false].into_iter();
    signs.find(|&sign: &Sign| conjuncts(dag, (formula, sign)).is_some())
}

/// Finds, from the roots down, the formulas that need a shape.
struct Survey<'a> {
    dag: &'a Dag,
    is_outer: Vec<bool>,
    is_inner: Vec<bool>,
    /// The members of all conjunctions, and where those of each stand, the latest formula first.
    members: Vec<(Id, Sign)>,
    conjunctions: Vec<Span>,
    /// For each formula and sign, the number of the last conjunction that reached it, from 1.
    reached_by: Vec<[u32; 2]>,
    pending: Vec<(Id, Sign)>,
}

impl Survey<'_> {
    /// Spells out the conjunction of the pending formulas, and gives the work that it took.
    fn flatten(&mut self) -> usize {
        let (start, mut work): (usize, usize) = (self.members.len(), 0);
        let number: u32 = self.conjunctions.len() as u32 + 1;
        while let Some((formula, sign)) = self.pending.pop() {
            let last: &mut u32 = &mut self.reached_by[formula.index()][usize::from(sign)];
            if std::mem::replace(last, number) == number {
                continue;
            }
            work += 1;
            if let Some(both) = conjuncts(self.dag, (formula, sign)) {
                self.pending.extend(both);
            } else {
                self.is_outer[formula.index()] = true;
                self.members.push((formula, sign));
            }
        }
        self.conjunctions.push(Span::since(start, &self.members));
        work
    }

    fn visit(&mut self, formula: Id) -> usize {
        let Node::Compound(connective, left, right) = self.dag.node(formula) else {
            return 0;
        };
        let is_outer: bool = self.is_outer[formula.index()];
        if self.is_inner[formula.index()] || (is_outer && connective == Connective::Ident) {
            self.is_inner[left.index()] = true;
            self.is_inner[right.index()] = true;
        }
        if is_outer && connective == Connective::Iff {
            self.is_outer[left.index()] = true;
            self.is_outer[right.index()] = true;
        }
        if is_outer && let Some(sign) = conjunctive_sign(self.dag, formula) {
            self.pending.push((formula, sign));
            return self.flatten();
        }
        0
    }

    /// The parts of the earliest conjunction that is left, given the `outer` part of each formula.
    fn take_conjunction(&mut self, outer: &[Part], parts: &mut Vec<Part>) {
        let members: Span = self.conjunctions.pop().unwrap_or_default();
        let part = |&(formula, sign): &(Id, Sign)| outer[formula.index()] ^ Part::from(!sign);
        parts.extend(self.members[members.range()].iter().map(part));
    }
}

impl Skeleton {
    /// The skeleton of some of a problem's roots, unless it takes too much work.
    pub fn new(
        problem: &BareProblem,
        roots: Vec<(Id, Sign)>,
        meter: &impl Meter,
    ) -> Result<Option<Self>, Stopped> {
        let dag: &Dag = &problem.dag;
        let mut survey: Survey<'_> = Survey {
            dag,
            is_outer: vec![false; dag.len()],
            is_inner: vec![false; dag.len()],
            members: Vec::new(),
            conjunctions: Vec::new(),
            reached_by: vec![[0; 2]; dag.len()],
            pending: roots,
        };
        let stated: usize = dag.subformulas(problem.stated_formulas()).len();
        let mut work: usize = survey.flatten();
        for formula in dag.ids().rev() {
            let more: usize = survey.visit(formula);
            meter.spend(1 + more)?;
            work += more;
            if work.saturating_sub(FREE_WORK) / WORK_PER_FORMULA > stated {
                return Ok(None);
            }
        }
        Self::build(survey, meter).map(Some)
    }

    fn build(mut survey: Survey<'_>, meter: &impl Meter) -> Result<Self, Stopped> {
        let dag: &Dag = survey.dag;
        let mut skeleton: Self = Self::default();
        let mut inner: Vec<Part> = vec![0; dag.len()];
        let mut outer: Vec<Part> = vec![0; dag.len()];
        let mut parts: Vec<Part> = Vec::new();
        for formula in dag.ids() {
            meter.spend(4)?;
            let at: usize = formula.index();
            let Node::Compound(connective, left, right) = dag.node(formula) else {
                if survey.is_inner[at] || survey.is_outer[at] {
                    inner[at] = skeleton.intern(Kind::Leaf(formula), &mut parts);
                    outer[at] = inner[at];
                }
                continue;
            };
            if survey.is_inner[at] {
                parts.extend([inner[left.index()], inner[right.index()]]);
                inner[at] = skeleton.intern(Kind::Exact(connective), &mut parts);
            }
            if !survey.is_outer[at] {
                continue;
            }
            outer[at] = if let Some(sign) = conjunctive_sign(dag, formula) {
                survey.take_conjunction(&outer, &mut parts);
                skeleton.intern(Kind::Conjunction, &mut parts) ^ Part::from(!sign)
            } else {
                let is_identity: bool = connective == Connective::Ident;
                let sides: &[Part] = if is_identity { &inner } else { &outer };
                parts.extend([sides[left.index()], sides[right.index()]]);
                skeleton.intern(Kind::Commutative(connective), &mut parts)
            };
        }
        survey.take_conjunction(&outer, &mut parts);
        skeleton.intern(Kind::Conjunction, &mut parts);
        Ok(skeleton)
    }

    pub fn shape_count(&self) -> usize {
        self.shapes.len()
    }

    /// The most work that [`Skeleton::is_kept_by`] takes.
    pub fn size(&self) -> usize {
        self.shapes.len() + self.parts.len()
    }

    #[inline]
    pub fn shape(&self, number: usize) -> (Kind, &[Part]) {
        let (kind, parts): (Kind, Span) = self.shapes[number];
        (kind, &self.parts[parts.range()])
    }

    /// Puts `parts` in their normal order, and looks the shape up.
    fn find(&self, kind: Kind, parts: &mut Vec<Part>) -> Option<Part> {
        if !matches!(kind, Kind::Exact(_)) {
            parts.sort_unstable();
        }
        if kind == Kind::Conjunction {
            parts.dedup();
        }
        let shape: (Kind, &[Part]) = (kind, parts);
        let is_it = |&number: &u32| self.shape(number as usize) == shape;
        let number: &u32 = self.table.find(self.hasher.hash_one(shape), is_it)?;
        Some(2 * number)
    }

    /// Empties `parts`.
    fn intern(&mut self, kind: Kind, parts: &mut Vec<Part>) -> Part {
        if let Some(known) = self.find(kind, parts) {
            parts.clear();
            return known;
        }
        let number: u32 = self.shapes.len() as u32;
        let span: Span = Span::append(&mut self.parts, parts.drain(..));
        self.shapes.push((kind, span));
        let hash = |&number: &u32| {
            let (kind, span): (Kind, Span) = self.shapes[number as usize];
            self.hasher.hash_one((kind, &self.parts[span.range()]))
        };
        self.table.insert_unique(hash(&number), number, hash);
        2 * number
    }

    /// Whether the roots stay the same if each of some distinct atoms becomes the next, and the
    /// last the first.
    pub fn is_kept_by(&self, cycle: &[Id]) -> bool {
        let successors = cycle.iter().copied().cycle().skip(1);
        let next: HashMap<Id, Id> = cycle.iter().copied().zip(successors).collect();
        let mut images: Vec<Part> = Vec::with_capacity(self.shapes.len());
        let mut moved: Vec<Part> = Vec::new();
        for number in 0..self.shape_count() {
            let (kind, parts): (Kind, &[Part]) = self.shape(number);
            let image_of = |&part: &Part| images[part as usize / 2] ^ (part & 1);
            moved.clear();
            moved.extend(parts.iter().map(image_of));
            let image: Option<Part> = match kind {
                Kind::Leaf(atom) => {
                    let renamed: Id = next.get(&atom).copied().unwrap_or(atom);
                    self.find(Kind::Leaf(renamed), &mut moved)
                }
                _ if moved == parts => Some(2 * number as Part),
                _ => self.find(kind, &mut moved),
            };
            let Some(image) = image else {
                return false;
            };
            images.push(image);
        }
        images.last() == Some(&(2 * (self.shapes.len() as Part - 1)))
    }

    /// Whether every permutation of two or more distinct atoms keeps the roots. One swap and the
    /// full cycle generate them all.
    pub fn treats_alike(&self, atoms: &[Id]) -> bool {
        self.is_kept_by(&atoms[..2]) && (atoms.len() == 2 || self.is_kept_by(atoms))
    }
}
