//! An unknown model of WB, WT, WH or WF with a given number of points.
//!
//! A term has one bit for each point. An element is a set of points, as the bits of its number.

use hashbrown::{HashMap, HashSet};
use itertools::{Itertools, iproduct};

use super::candidate::{Candidate, cells};
use super::circuit::{Bit, Circuit};
use super::universe::{Term, Universe};
use crate::evidence::{Element, Evidence, IdentityRow, Point, Points};
use crate::problem::{BooleanLogic, Connective, Id, Scope, Sign};

/// How many of the problem's atoms take part in breaking symmetry.
const ORDERED_ATOMS: usize = 64;

pub struct Sets {
    circuit: Circuit,
    logic: BooleanLogic,
    count: usize,
    /// For each term, its bit for each point.
    bits: Vec<Vec<Bit>>,
    terms: HashMap<Vec<Bit>, Term>,
    /// For WT: that one point reaches another.
    reaches: Vec<Vec<Bit>>,
    /// For WB: each identity that has a term, after its sides; and those terms by their sides.
    identities: Vec<[Term; 3]>,
    identity_of: HashMap<(Term, Term), Term>,
}

impl Sets {
    pub fn new(logic: BooleanLogic, count: usize, circuit: Circuit) -> Self {
        let mut this = Self {
            circuit,
            logic,
            count,
            bits: Vec::new(),
            terms: HashMap::new(),
            reaches: Vec::new(),
            identities: Vec::new(),
            identity_of: HashMap::new(),
        };
        for set in 0..=this.everywhere() {
            let bits = (0..count).map(|point| Bit::constant(has(set, point)));
            this.term(bits.collect());
        }
        if logic.scope == Scope::Reached {
            this.add_reaching();
        }
        this
    }

    fn everywhere(&self) -> Element {
        (1 << self.count) - 1
    }

    fn add_reaching(&mut self) {
        let points = 0..self.count;
        self.reaches = vec![vec![Bit::TRUE; self.count]; self.count];
        for (from, to) in iproduct!(1..self.count, points.clone()) {
            if from != to {
                self.reaches[from][to] = self.circuit.fresh();
            }
        }
        for (from, via, to) in iproduct!(points.clone(), points.clone(), points) {
            let reaches = &self.reaches;
            if from != via && via != to {
                let transitive = [!reaches[from][via], !reaches[via][to], reaches[from][to]];
                self.circuit.add(&transitive);
            }
        }
    }

    fn term(&mut self, bits: Vec<Bit>) -> Term {
        self.circuit.ticks += 4 * self.count as u64;
        *self.terms.entry(bits).or_insert_with_key(|bits| {
            self.circuit.size += 2;
            self.bits.push(bits.clone());
            Term(self.bits.len() as u32 - 1)
        })
    }

    fn pointwise(&mut self, connective: Connective, left: Term, right: Term) -> Vec<Bit> {
        let pairs = self.bits[left.0 as usize]
            .iter()
            .zip(&self.bits[right.0 as usize]);
        pairs
            .map(|(&a, &b)| self.circuit.gate(connective, a, b))
            .collect()
    }

    /// In WT, an identity holds where its sides agree at all points in reach.
    fn interior(&mut self, left: Term, right: Term) -> Term {
        let agreement = self.pointwise(Connective::Iff, left, right);
        let mut bits = vec![Bit::TRUE; self.count];
        for (from, to) in iproduct!(0..self.count, 0..self.count) {
            let if_reached = self.circuit.or(!self.reaches[from][to], agreement[to]);
            bits[from] = self.circuit.and(bits[from], if_reached);
        }
        self.term(bits)
    }

    /// In WB, an identity is free away from point 0.
    fn free_identity(&mut self, left: Term, right: Term) -> Term {
        if let Some(&known) = self.identity_of.get(&(left, right)) {
            return known;
        }
        let mut bits = vec![self.are_same(left, right)];
        bits.extend((1..self.count).map(|_| self.circuit.fresh()));
        let identity = self.term(bits);
        self.identities.push([left, right, identity]);
        self.identity_of.insert((left, right), identity);
        identity
    }

    /// WB's rows in the solver's model. If they are no function, it says so to the solver instead.
    fn rows(&mut self) -> Option<HashMap<(Element, Element), Element>> {
        let mut rows = HashMap::new();
        let mut clashes = Vec::new();
        for terms in self.identities.clone() {
            let [left, right, value] = terms.map(|term| self.element(term));
            if *rows.entry((left, right)).or_insert(value) != value {
                clashes.push((left, right));
            }
        }
        self.circuit.ticks += 4 * (self.count * self.identities.len()) as u64;
        if clashes.is_empty() {
            return Some(rows);
        }
        let clashes: HashSet<(Element, Element)> = clashes.into_iter().collect();
        let mut involved = Vec::new();
        for terms @ [left, right, _] in self.identities.clone() {
            let sides = (self.element(left), self.element(right));
            if clashes.contains(&sides) {
                involved.push((terms, Term(sides.0), Term(sides.1)));
            }
        }
        // Each is tied to the cell of the table that its sides name.
        for ([left, right, identity], row, column) in involved {
            let cell = self.free_identity(row, column);
            let pairs = [(left, row), (right, column), (identity, cell)];
            let [in_row, in_column, agrees] = pairs.map(|(a, b)| self.are_same(a, b));
            self.circuit.add(&[!in_row, !in_column, agrees]);
        }
        None
    }

    /// For WT, the set that each point reaches in the solver's model.
    fn reached(&mut self) -> Vec<Element> {
        let rows = self.reaches.iter();
        rows.map(|row| set_of(row.iter().map(|&bit| self.circuit.holds(bit))))
            .collect()
    }

    fn members(&self, set: Element) -> Vec<Point> {
        let points = (0..self.count).filter(|&point| has(set, point));
        points.map(|point| point as Point).collect()
    }

    /// Reaching, without the edges that two others make up for.
    fn edges(&mut self) -> Vec<(Point, Point)> {
        let mut next = self.reached();
        let mut edges = Vec::new();
        for (from, to) in iproduct!(0..next.len(), 0..next.len()) {
            let is_detour =
                |via: usize| via != from && via != to && has(next[from], via) && has(next[via], to);
            if from == to || (0..self.count).any(is_detour) {
                next[from] &= !(1 << to);
            } else if has(next[from], to) {
                edges.push((from as Point, to as Point));
            }
        }
        edges
    }
}

fn has(set: Element, point: usize) -> bool {
    set >> point & 1 == 1
}

fn set_of(membership: impl Iterator<Item = bool>) -> Element {
    let members = membership.positions(|is_member| is_member);
    members.map(|point| 1 << point).sum()
}

impl Universe for Sets {
    fn circuit(&mut self) -> &mut Circuit {
        &mut self.circuit
    }

    fn constant(&self, sign: Sign) -> Term {
        Term(if sign { self.everywhere() } else { 0 })
    }

    fn unknown(&mut self) -> Term {
        let bits = (0..self.count).map(|_| self.circuit.fresh()).collect();
        self.term(bits)
    }

    fn apply(&mut self, connective: Connective, left: Term, right: Term, _: Option<Term>) -> Term {
        let bits = match connective {
            Connective::Ident if self.logic.identity_is_free => {
                return self.free_identity(left, right);
            }
            Connective::Ident => match self.logic.scope {
                Scope::Reached => return self.interior(left, right),
                Scope::AllPoints | Scope::OnlyPoint => vec![self.are_same(left, right); self.count],
            },
            _ => self.pointwise(connective, left, right),
        };
        self.term(bits)
    }

    fn is_designated(&mut self, term: Term) -> Bit {
        self.bits[term.0 as usize][0]
    }

    fn are_same(&mut self, left: Term, right: Term) -> Bit {
        let agreement = self.pointwise(Connective::Iff, left, right).into_iter();
        agreement.fold(Bit::TRUE, |all, here| self.circuit.and(all, here))
    }

    /// The points after 0 are interchangeable, so they are taken in the lexical order of their atoms.
    fn break_symmetry(&mut self, atoms: &[Term]) {
        for (first, second) in (1..self.count).tuple_windows() {
            let mut is_tied = Bit::TRUE;
            for atom in atoms.iter().take(ORDERED_ATOMS) {
                let bits = &self.bits[atom.0 as usize];
                self.circuit.add(&[!is_tied, !bits[first], bits[second]]);
                let agree = self.circuit.iff(bits[first], bits[second]);
                is_tied = self.circuit.and(is_tied, agree);
            }
        }
    }

    fn candidate(&mut self) -> Option<Candidate> {
        let rows = self.rows()?;
        let reached = self.reached();
        let all = self.everywhere();
        let value = |_: &Candidate, connective: Connective, a: Element, b: Element| match connective
        {
            Connective::Not => all & !a,
            Connective::Implies => all & !a | b,
            Connective::And => a & b,
            Connective::Or => a | b,
            Connective::Iff => all & !(a ^ b),
            Connective::Ident if self.logic.scope == Scope::Reached => {
                set_of(reached.iter().map(|&set| set & (a ^ b) == 0))
            }
            Connective::Ident => *rows.get(&(a, b)).unwrap_or(&self.constant(a == b).0),
        };
        let designated = (0..=all).map(|set| has(set, 0)).collect();
        Some(Candidate::new(designated, [0, all], value))
    }

    fn element(&mut self, term: Term) -> Element {
        let bits = self.bits[term.0 as usize].iter();
        set_of(bits.map(|&bit| self.circuit.holds(bit)))
    }

    fn evidence(&mut self, candidate: &Candidate, valuation: Vec<(Id, Element)>) -> Evidence {
        let mut identities = Vec::new();
        if self.logic.identity_is_free {
            for (ident, left, right) in cells(&[Connective::Ident], 1 << self.count) {
                let value = candidate.apply(ident, left, right);
                if value != self.constant(left == right).0 {
                    let [left, right, value] = [left, right, value].map(|set| self.members(set));
                    identities.push(IdentityRow { left, right, value });
                }
            }
        }
        let valuation = valuation.into_iter();
        Evidence::Points(Points {
            count: self.count as u32,
            valuation: valuation
                .map(|(atom, set)| (atom, self.members(set)))
                .collect(),
            edges: self.edges(),
            identities,
        })
    }
}
