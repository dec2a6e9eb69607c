//! An unknown SCI-model whose elements have known signs.
//!
//! A term has one bit for each element, and exactly one of them holds. Terms are shared, and a cell
//! of a table is the term that applies its connective to two elements. Cells that no instance has
//! reached do not exist.

use hashbrown::HashMap;
use itertools::{Itertools, iproduct};

use super::candidate::{Candidate, cells};
use super::circuit::{Bit, Circuit};
use super::product;
use super::universe::{Term, Universe};
use crate::evidence::{Element, Evidence, Model, Tables};
use crate::problem::{Connective, Connectives, Id, Sign};

/// How many of the problem's atoms take part in breaking symmetry.
const ORDERED_ATOMS: usize = 64;

/// The constants and connectives whose values matter to a problem or its axioms.
#[derive(Clone, Default)]
pub struct Vocabulary {
    pub language: Connectives,
    /// ⊥ and ⊤.
    pub constants: [bool; 2],
    pub connectives: Vec<Connective>,
}

pub struct Elements {
    circuit: Circuit,
    vocabulary: Vocabulary,
    /// The signs alternate while both last, so elements 0 and 1 can serve as ⊥ and ⊤.
    designated: Vec<Sign>,
    /// Whether it is a bare algebra, whose operations may have any values. Element 1 alone is then
    /// marked as designated, to stand for an identity that holds.
    ignores_truth: bool,
    /// For each term, its bit for each element.
    bits: Vec<Bit>,
    applications: HashMap<(Connective, Term, Term), Term>,
    equalities: HashMap<(Term, Term), Bit>,
}

impl Elements {
    /// `counts` are the numbers of undesignated and of designated elements. Neither is 0.
    pub fn new(counts: [usize; 2], vocabulary: Vocabulary, circuit: Circuit) -> Self {
        let [undesignated, designated] =
            [false, true].map(|sign| std::iter::repeat_n(sign, counts[usize::from(sign)]));
        let designated: Vec<Sign> = undesignated.interleave(designated).collect();
        let pairs = iproduct!(0..designated.len(), 0..designated.len());
        Self {
            circuit,
            vocabulary,
            bits: pairs.map(|(a, b)| Bit::constant(a == b)).collect(),
            designated,
            ignores_truth: false,
            applications: HashMap::new(),
            equalities: HashMap::new(),
        }
    }

    /// For a question about equations that has no premise. It has two or more elements.
    pub fn bare_algebra(size: usize, vocabulary: Vocabulary, circuit: Circuit) -> Self {
        Self {
            ignores_truth: true,
            ..Self::new([size - 1, 1], vocabulary, circuit)
        }
    }

    fn size(&self) -> usize {
        self.designated.len()
    }

    fn is_element(&self, term: Term) -> bool {
        (term.0 as usize) < self.size()
    }

    /// The bit that says that a term is this element.
    fn bit(&self, term: Term, element: usize) -> Bit {
        self.bits[term.0 as usize * self.size() + element]
    }

    /// The elements that a term may be, each with its bit.
    fn cases(&self, term: Term) -> Vec<(Term, Bit)> {
        let all = (0..self.size()).map(|element| (Term(element as u32), self.bit(term, element)));
        all.filter(|&(_, bit)| bit != Bit::FALSE).collect()
    }

    /// A term that is one of the elements for which `is_possible` holds.
    fn one_of(&mut self, is_possible: &[bool]) -> Term {
        let range: Vec<usize> = is_possible.iter().positions(|&is| is).collect();
        let choices: Vec<Bit> = match range[..] {
            [only] => return Term(only as u32),
            [_, _] => {
                let is_second = self.circuit.fresh();
                vec![!is_second, is_second]
            }
            _ => {
                let choices: Vec<Bit> = range.iter().map(|_| self.circuit.fresh()).collect();
                self.circuit.add(&choices);
                for (place, &later) in choices.iter().enumerate() {
                    for &earlier in &choices[..place] {
                        self.circuit.add(&[!earlier, !later]);
                    }
                }
                choices
            }
        };
        let start = self.bits.len();
        self.bits.resize(start + self.size(), Bit::FALSE);
        for (element, choice) in range.into_iter().zip(choices) {
            self.bits[start + element] = choice;
        }
        Term((start / self.size()) as u32)
    }

    fn cell(
        &mut self,
        connective: Connective,
        left: Term,
        right: Term,
        twin: Option<Term>,
    ) -> Term {
        match (self.vocabulary.language, connective) {
            (Connectives::Defined, Connective::And) => {
                let denial = self.apply(Connective::Not, right, right, None);
                let exclusion = self.apply(Connective::Implies, left, denial, None);
                return self.apply(Connective::Not, exclusion, exclusion, twin);
            }
            (Connectives::Defined, Connective::Or) => {
                let denial = self.apply(Connective::Not, left, left, None);
                return self.apply(Connective::Implies, denial, right, twin);
            }
            _ => {}
        }
        let [a, b] = [left, right].map(|element| self.designated[element.0 as usize]);
        let sign = connective.sign(a, b, left == right);
        let may_be = |&own: &Sign| own == sign || self.ignores_truth;
        let is_possible: Vec<bool> = self.designated.iter().map(may_be).collect();
        let Some(twin) = twin else {
            return self.one_of(&is_possible);
        };
        for element in is_possible.iter().positions(|&is| !is) {
            self.circuit.add(&[!self.bit(twin, element)]);
        }
        twin
    }

    /// The value of the cell that the arguments turn out to name.
    fn look_up(
        &mut self,
        connective: Connective,
        left: Term,
        right: Term,
        twin: Option<Term>,
    ) -> Term {
        let (lefts, rights) = (self.cases(left), self.cases(right));
        let mut options: Vec<(Bit, Bit, Term)> = Vec::new();
        for (&(a, is_a), &(b, is_b)) in iproduct!(&lefts, &rights) {
            if left != right {
                options.push((is_a, is_b, self.apply(connective, a, b, None)));
            } else if a == b {
                options.push((is_a, Bit::TRUE, self.apply(connective, a, a, None)));
            }
        }
        let result = twin.unwrap_or_else(|| {
            let is_offered = |element: usize| {
                let mut cells = options.iter();
                cells.any(|&(.., cell)| self.bit(cell, element) != Bit::FALSE)
            };
            let is_possible: Vec<bool> = (0..self.size()).map(is_offered).collect();
            self.one_of(&is_possible)
        });
        for (is_a, is_b, cell) in options {
            if self.is_element(result) {
                let agrees = self.bit(cell, result.0 as usize);
                self.circuit.add(&[!is_a, !is_b, agrees]);
            } else if cell != result {
                for element in 0..self.size() {
                    let (there, here) = (self.bit(cell, element), self.bit(result, element));
                    self.circuit.add(&[!is_a, !is_b, !there, here]);
                }
            }
        }
        result
    }

    /// Lets a term be an element only if the one before it of that sign is in use, and then counts
    /// its value as in use. Elements that are not in use are interchangeable, so no model is lost.
    fn take_in_order(&mut self, term: Term, in_use: &mut [Bit]) {
        let mut may_be = [Bit::TRUE; 2];
        for (element, used) in in_use.iter_mut().enumerate() {
            let is_it = self.bit(term, element);
            let sign = usize::from(self.designated[element] && !self.ignores_truth);
            self.circuit.add(&[!is_it, may_be[sign]]);
            let is_excluded = may_be[sign] == Bit::FALSE;
            may_be[sign] = *used;
            if !is_excluded {
                *used = self.circuit.or(*used, is_it);
            }
        }
    }
}

impl Universe for Elements {
    fn circuit(&mut self) -> &mut Circuit {
        &mut self.circuit
    }

    fn constant(&self, sign: Sign) -> Term {
        Term(u32::from(sign))
    }

    fn unknown(&mut self) -> Term {
        self.one_of(&vec![true; self.size()])
    }

    fn apply(
        &mut self,
        connective: Connective,
        left: Term,
        right: Term,
        twin: Option<Term>,
    ) -> Term {
        if let Some(&known) = self.applications.get(&(connective, left, right)) {
            return known;
        }
        let term = if self.is_element(left) && self.is_element(right) {
            self.cell(connective, left, right, twin)
        } else {
            self.look_up(connective, left, right, twin)
        };
        self.applications.insert((connective, left, right), term);
        self.circuit.size += 1;
        term
    }

    fn is_designated(&mut self, term: Term) -> Bit {
        let mut some = Bit::FALSE;
        for element in self.designated.iter().positions(|&sign| sign) {
            some = self.circuit.or(some, self.bit(term, element));
        }
        some
    }

    fn are_same(&mut self, left: Term, right: Term) -> Bit {
        let (low, high) = (left.min(right), left.max(right));
        if low == high {
            return Bit::TRUE;
        }
        if self.is_element(low) {
            return self.bit(high, low.0 as usize);
        }
        if let Some(&known) = self.equalities.get(&(low, high)) {
            return known;
        }
        let same = self.circuit.fresh();
        for element in 0..self.size() {
            let (a, b) = (self.bit(low, element), self.bit(high, element));
            self.circuit.add(&[!same, !a, b]);
            self.circuit.add(&[!same, a, !b]);
            self.circuit.add(&[same, !a, !b]);
        }
        self.equalities.insert((low, high), same);
        same
    }

    /// The least-number rule, over the constants, the atoms, and then the cells from the corner out.
    fn break_symmetry(&mut self, atoms: &[Term]) {
        let mut in_use = vec![Bit::FALSE; self.size()];
        in_use[..2].copy_from_slice(&self.vocabulary.constants.map(Bit::constant));
        for &atom in atoms.iter().take(ORDERED_ATOMS) {
            self.take_in_order(atom, &mut in_use);
        }
        let connectives = self.vocabulary.connectives.clone();
        for newest in 0..self.size().saturating_sub(2) {
            in_use[newest] = Bit::TRUE;
            for (connective, left, right) in cells(&connectives, newest + 1) {
                if left.max(right) as usize == newest {
                    let cell = self.apply(connective, Term(left), Term(right), None);
                    self.take_in_order(cell, &mut in_use);
                }
            }
        }
    }

    fn candidate(&mut self) -> Option<Candidate> {
        let designated = self.designated.clone();
        let value = |known: &Candidate, connective: Connective, left: Element, right: Element| {
            let not = |element: Element| known.apply(Connective::Not, element, element);
            let implies = |a: Element, b: Element| known.apply(Connective::Implies, a, b);
            let cell = self
                .applications
                .get(&(connective, Term(left), Term(right)));
            match (self.vocabulary.language, connective, cell) {
                (Connectives::Defined, Connective::And, _) => not(implies(left, not(right))),
                (Connectives::Defined, Connective::Or, _) => implies(not(left), right),
                (.., Some(&cell)) => self.element(cell),
                (.., None) => {
                    let [a, b] = [left, right].map(|element| self.designated[element as usize]);
                    Element::from(connective.sign(a, b, left == right))
                }
            }
        };
        Some(Candidate::new(designated, [0, 1], value))
    }

    fn element(&mut self, term: Term) -> Element {
        let found = (0..self.size()).find(|&element| self.circuit.holds(self.bit(term, element)));
        found.expect("a clause gives each term a value") as Element
    }

    fn evidence(&mut self, candidate: &Candidate, valuation: Vec<(Id, Element)>) -> Evidence {
        if self.ignores_truth {
            return product::with_truth_values(candidate, self.vocabulary.language, valuation);
        }
        let all = cells(self.vocabulary.language.members(), self.size());
        let rows = all.map(|cell| (cell, candidate.apply(cell.0, cell.1, cell.2)));
        Evidence::Tables(Tables {
            model: Model {
                designated: self.designated.clone(),
                defaults: candidate.constants,
                rows: rows.collect(),
            },
            valuation,
            constants: candidate.constants,
        })
    }
}
