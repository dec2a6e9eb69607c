//! A second decision method for WB, WT, WH and WF, straight from their definitions.
//!
//! A *type* gives a truth value to each atom and identity, and so says all that can be said of a
//! point. The method lists every type and strikes out those that no model can have. It is
//! exponential, makes no certificate, and shares no code with the engines or the checker.

use std::ops::Range;

use itertools::iproduct;

use crate::problem::{Connective, Dag, Id, Logic, Node, Problem};
use crate::stop::{Reason, Stop};

/// The atoms and identities that a problem may have. Each one more takes four times as long.
const MOST_FREE: usize = 12;
/// The types of this many fill one word.
const FREE_IN_WORD: usize = 6;

/// A set of types, with a bit for each.
#[derive(Clone, Default, PartialEq)]
struct Types(Vec<u64>);

impl Types {
    /// The types in which free formula number `free` holds.
    fn column(free: usize, words: usize) -> Self {
        let word = |word: usize| {
            let members = (0..64).filter(|bit| (64 * word + bit) >> free & 1 == 1);
            members.map(|bit| 1_u64 << bit).sum()
        };
        Self((0..words).map(word).collect())
    }

    fn combine(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let words = self.0.iter().zip(&other.0);
        Self(words.map(|(&a, &b)| operation(a, b)).collect())
    }

    /// Keeps those that are in `other`, or else those that are not.
    fn keep(&mut self, other: &Self, inside: bool) {
        for (word, &mask) in self.0.iter_mut().zip(&other.0) {
            *word &= if inside { mask } else { !mask };
        }
    }

    fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }
}

/// A set of a problem's identities, with a bit for each.
type Identities = usize;

fn has(identities: Identities, number: usize) -> bool {
    identities >> number & 1 == 1
}

struct Table<'a> {
    all: Types,
    /// For each subformula, the types in which it holds.
    holds: Vec<Types>,
    /// Each identity with its sides.
    identities: Vec<[Id; 3]>,
    /// For each identity, the types in which its sides differ.
    parting: Vec<Types>,
    /// The types that give every root its sign.
    actual: Types,
    stop: &'a Stop,
}

/// Whether the problem has a model.
pub fn has_model<'a>(problem: &Problem, stop: &'a Stop) -> Result<bool, Reason> {
    let method: fn(&Table<'a>) -> Result<bool, Reason> = match problem.logic() {
        Logic::Sci => return Err(Reason::Unsupported("SCI has no points".into())),
        Logic::Wb => Table::has_model_of_wb,
        Logic::Wt => Table::has_model_of_wt,
        Logic::Wh => Table::has_model_of_wh,
        Logic::Wf => Table::has_model_of_wf,
    };
    method(&Table::new(&problem.alone(), stop)?)
}

impl<'a> Table<'a> {
    fn new(problem: &Problem, stop: &'a Stop) -> Result<Self, Reason> {
        let (dag, formulas): (&Dag, Vec<Id>) = (&problem.dag, problem.subformulas());
        let is_free = |&id: &Id| {
            matches!(
                dag.node(id),
                Node::Atom(_) | Node::Compound(Connective::Ident, ..)
            )
        };
        let free: Vec<Id> = formulas.iter().copied().filter(is_free).collect();
        if free.len() > MOST_FREE {
            return Err(Reason::Unsupported(format!(
                "there are more than {MOST_FREE} atoms and identities"
            )));
        }
        let words: usize = 1 << free.len().saturating_sub(FREE_IN_WORD);
        let all: Types = Types(vec![u64::MAX; words]);
        let mut table: Self = Self {
            holds: vec![Types::default(); dag.len()],
            identities: Vec::new(),
            parting: Vec::new(),
            actual: all.clone(),
            all,
            stop,
        };
        for (number, formula) in free.iter().enumerate() {
            table.holds[formula.index()] = Types::column(number, words);
        }
        for formula in formulas {
            stop.spend(words)?;
            table.evaluate(formula, dag.node(formula));
        }
        for (formula, sign) in problem.roots() {
            table.actual.keep(&table.holds[formula.index()], sign);
        }
        Ok(table)
    }

    fn evaluate(&mut self, formula: Id, node: Node) {
        let (connective, left, right): (Connective, Id, Id) = match node {
            Node::Atom(_) => return,
            Node::Constant(sign) => {
                self.holds[formula.index()] = self.all.clone();
                return self.holds[formula.index()].keep(&self.all, sign);
            }
            Node::Compound(connective, left, right) => (connective, left, right),
        };
        let operation: fn(u64, u64) -> u64 = match connective {
            Connective::Not => |a, _| !a,
            Connective::Implies => |a, b| !a | b,
            Connective::And => |a, b| a & b,
            Connective::Or => |a, b| a | b,
            Connective::Iff => |a, b| !(a ^ b),
            Connective::Ident => {
                self.identities.push([formula, left, right]);
                return self.parting.push(self.differing(left, right));
            }
        };
        let (left, right): (&Types, &Types) =
            (&self.holds[left.index()], &self.holds[right.index()]);
        self.holds[formula.index()] = left.combine(right, operation);
    }

    fn differing(&self, left: Id, right: Id) -> Types {
        self.holds[left.index()].combine(&self.holds[right.index()], |a, b| a ^ b)
    }

    fn every_identity(&self) -> Identities {
        (1 << self.identities.len()) - 1
    }

    /// The types in which the sides of all these identities agree.
    fn respecting(&self, true_ones: Identities) -> Types {
        let mut types: Types = self.all.clone();
        for (number, parting) in self.parting.iter().enumerate() {
            if has(true_ones, number) {
                types.keep(parting, false);
            }
        }
        types
    }

    /// The types that respect these identities, and in which exactly these hold.
    fn cluster(&self, true_ones: Identities) -> Result<Types, Reason> {
        self.stop.spend(self.all.0.len())?;
        let mut types: Types = self.respecting(true_ones);
        for (number, [identity, ..]) in self.identities.iter().enumerate() {
            types.keep(&self.holds[identity.index()], has(true_ones, number));
        }
        Ok(types)
    }

    /// The identities whose sides differ in one of these types.
    fn parted_by(&self, types: &Types) -> Identities {
        let numbers: Range<usize> = 0..self.parting.len();
        let parted = numbers.filter(|&number| self.parting[number].meets(types));
        parted.map(|number| 1 << number).sum()
    }

    /// The one point must part the sides of exactly its false identities.
    fn has_model_of_wf(&self) -> Result<bool, Reason> {
        let mut types: Types = self.actual.clone();
        for ([identity, ..], parting) in self.identities.iter().zip(&self.parting) {
            let fitting: Types = self.holds[identity.index()].combine(parting, |a, b| a ^ b);
            types.keep(&fitting, true);
        }
        Ok(types.meets(&self.all))
    }

    /// All points have the same identities, so a whole cluster is the largest model with those.
    fn has_model_of_wh(&self) -> Result<bool, Reason> {
        for true_ones in 0..=self.every_identity() {
            let cluster: Types = self.cluster(true_ones)?;
            let is_model: bool = true_ones | self.parted_by(&cluster) == self.every_identity();
            if is_model && cluster.meets(&self.actual) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A type reaches those that keep its true identities. A cluster stays if it, or one that it
    /// reaches and that stays, parts each of its false identities.
    fn has_model_of_wt(&self) -> Result<bool, Reason> {
        let mut parted_from: Vec<Identities> = vec![0; self.every_identity() + 1];
        for true_ones in (0..=self.every_identity()).rev() {
            let cluster: Types = self.cluster(true_ones)?;
            let larger = (0..self.identities.len()).map(|number| true_ones | 1 << number);
            let beyond: Identities = larger.fold(0, |parted, more| parted | parted_from[more]);
            let parted: Identities = beyond | self.parted_by(&cluster);
            let stays: bool = true_ones | parted == self.every_identity();
            if stays && cluster.meets(&self.actual) {
                return Ok(true);
            }
            parted_from[true_ones] = if stays { parted } else { beyond };
        }
        Ok(false)
    }

    /// Only point 0 need be in the cluster. The others respect its identities, and must leave `≡`
    /// a function.
    fn has_model_of_wb(&self) -> Result<bool, Reason> {
        for true_ones in 0..=self.every_identity() {
            let mut actual: Types = self.cluster(true_ones)?;
            actual.keep(&self.actual, true);
            if !actual.meets(&self.all) {
                continue;
            }
            let types: Types = self.functional_part(self.respecting(true_ones))?;
            let is_model: bool = true_ones | self.parted_by(&types) == self.every_identity();
            if is_model && types.meets(&actual) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The largest subset on which identities between the same sets are the same set. Fewer types
    /// part fewer sets, so whatever is struck out could never come back.
    fn functional_part(&self, mut types: Types) -> Result<Types, Reason> {
        loop {
            let before: Types = types.clone();
            let pairs = iproduct!(&self.identities, &self.identities);
            for (&[first, a, b], &[second, c, d]) in pairs.filter(|(one, other)| one < other) {
                self.stop.spend(types.0.len())?;
                if !self.differing(a, c).meets(&types) && !self.differing(b, d).meets(&types) {
                    types.keep(&self.differing(first, second), false);
                }
            }
            if types == before {
                return Ok(types);
            }
        }
    }
}
