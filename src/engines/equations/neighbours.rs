//! The shortest chain among the terms that are a few rewrites away from some given ones.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use super::rearrange::Operation;
use super::term::{Bindings, Rewrite, Term, replaced, subterm, variables};
use super::{Chain, Cite, Equation};

/// What a link costs, beside the size of its term. So of the shortest chains the smallest is taken.
const LINK: u32 = 1_000;

/// An equation, as it leads from one side to the other.
struct Direction<'a> {
    law: u32,
    from: &'a Term,
    to: &'a Term,
    /// The variable that it brings in. Where there are more, only the other end finds the link.
    new_variable: Option<usize>,
}

/// The equations that a chain may cite.
pub struct Laws<'a> {
    equations: Vec<(u32, &'a [Term; 2])>,
    directions: Vec<Direction<'a>>,
    operations: Vec<Operation>,
}

impl<'a> Laws<'a> {
    pub fn new(equations: &'a [Equation], numbers: &[usize], may_rearrange: bool) -> Self {
        let both = numbers.iter().flat_map(|&number| {
            let [left, right] = &equations[number].sides;
            [(number as u32, left, right), (number as u32, right, left)]
        });
        let mut operations: Vec<Operation> = Operation::among(equations, numbers.iter().copied());
        operations.retain(|_| may_rearrange);
        let direction = |(law, from, to): (u32, &'a Term, &'a Term)| {
            let new: u32 = variables(to) & !variables(from);
            let new_variable: Option<usize> = new.checked_ilog2().map(|it| it as usize);
            (new.count_ones() <= 1).then_some(Direction {
                law,
                from,
                to,
                new_variable,
            })
        };
        Self {
            equations: numbers
                .iter()
                .map(|&it| (it as u32, &equations[it].sides))
                .collect(),
            directions: both.filter_map(direction).collect(),
            operations,
        }
    }
}

pub struct Neighbourhood<'a> {
    laws: &'a Laws<'a>,
    largest: usize,
    /// The terms that are tried for a new variable.
    pub guesses: Vec<Term>,
    terms: Vec<Term>,
    numbers: HashMap<Term, u32>,
    links: Vec<Vec<(u32, Cite)>>,
    /// For each operation and sorted term, the terms that rearrange it.
    classes: HashMap<(usize, Term), Vec<u32>>,
    /// By distance from the given terms, and then by size.
    unvisited: BinaryHeap<Reverse<(u32, usize, u32)>>,
    /// Small steps so far, for budgets.
    pub work: u64,
}

impl<'a> Neighbourhood<'a> {
    /// No term in it has more than `largest` symbols, but those that are given.
    pub fn new(laws: &'a Laws<'a>, largest: usize) -> Self {
        Self {
            laws,
            largest,
            guesses: Vec::new(),
            terms: Vec::new(),
            numbers: HashMap::new(),
            links: Vec::new(),
            classes: HashMap::new(),
            unvisited: BinaryHeap::new(),
            work: 0,
        }
    }

    pub fn add_chain(&mut self, chain: &Chain) {
        let numbers: Vec<u32> = chain.terms.iter().map(|term| self.add(term, 0)).collect();
        for (ends, &cite) in numbers.windows(2).zip(&chain.cites) {
            self.link(ends[0], ends[1], cite);
        }
    }

    /// Links the terms of a chain that one rewrite joins, whatever variables it brings in.
    pub fn add_shortcuts(&mut self, chain: &Chain) {
        /// Each term is compared with so many after it.
        const REACH: usize = 6;
        for (place, from) in chain.terms.iter().enumerate() {
            for to in chain.terms.iter().skip(place + 2).take(REACH) {
                let mut equations = self.laws.equations.iter();
                if let Some(&(law, _)) =
                    equations.find(|it| Rewrite::find(from, to, it.1).is_some())
                {
                    self.link(self.numbers[from], self.numbers[to], Cite::Equation(law));
                }
            }
        }
    }

    fn link(&mut self, one: u32, other: u32, cite: Cite) {
        self.links[one as usize].push((other, cite));
        self.links[other as usize].push((one, cite));
    }

    fn add(&mut self, term: &Term, distance: u32) -> u32 {
        /// A class of more terms than these is not kept whole, since all of them are linked.
        const MOST_REARRANGED: usize = 24;
        self.work += 10 + term.len() as u64;
        if let Some(&known) = self.numbers.get(term) {
            return known;
        }
        let number: u32 = self.terms.len() as u32;
        self.numbers.insert(term.clone(), number);
        self.terms.push(term.clone());
        self.links.push(Vec::new());
        self.unvisited.push(Reverse((distance, term.len(), number)));
        for (place, operation) in self.laws.operations.iter().enumerate() {
            self.work += 8 * term.len() as u64;
            let class: &mut Vec<u32> = self
                .classes
                .entry((place, operation.sorted(term)))
                .or_default();
            let others: Vec<u32> = class.clone();
            class.extend((others.len() < MOST_REARRANGED).then_some(number));
            for other in others {
                self.link(number, other, Cite::Rearrange(operation.laws));
            }
        }
        number
    }

    /// Adds the neighbours of the nearest terms, until its work has come to `end`.
    pub fn grow(&mut self, end: u64) {
        let guesses: Vec<Term> = self.guesses.clone();
        while self.work < end
            && let Some(Reverse((distance, _, number))) = self.unvisited.pop()
        {
            let term: Term = self.terms[number as usize].clone();
            self.work += (term.len() * self.laws.directions.len()) as u64;
            for (place, direction) in itertools::iproduct!(0..term.len(), &self.laws.directions) {
                for next in self.rewritten(&term, place, direction, &guesses) {
                    let neighbour: u32 = self.add(&next, distance + 1);
                    self.link(number, neighbour, Cite::Equation(direction.law));
                }
            }
        }
    }

    fn rewritten(
        &self,
        term: &Term,
        place: usize,
        direction: &Direction<'_>,
        guesses: &[Term],
    ) -> Vec<Term> {
        let (
            Direction {
                from,
                to,
                new_variable,
                ..
            },
            old,
        ) = (direction, subterm(term, place));
        let may_fit: bool = from.len() == 1 || from[0].symbol == old[0].symbol;
        let Some(bindings) = may_fit
            .then(|| Bindings::default().extended(from, old))
            .flatten()
        else {
            return Vec::new();
        };
        let result = |bindings: Bindings<'_>| {
            let new: Term = bindings.instance(to)?;
            (term.len() - old.len() + new.len() <= self.largest)
                .then(|| replaced(term, place, &new))
        };
        let Some(variable) = *new_variable else {
            return Vec::from_iter(result(bindings));
        };
        let with_guess = |guess| {
            let mut guessed: Bindings<'_> = bindings;
            guessed.0[variable] = guess;
            result(guessed)
        };
        guesses
            .iter()
            .map(Term::as_slice)
            .filter_map(with_guess)
            .collect()
    }

    /// Between two terms that it has.
    pub fn shortest(&self, start: &Term, end: &Term) -> Option<Chain> {
        let (start, end): (u32, u32) = (self.numbers[start], self.numbers[end]);
        // For each term that is reached, its cost and the link that leads on towards the end.
        let mut reached: Vec<Option<(u32, u32, Cite)>> = vec![None; self.terms.len()];
        let mut waiting: BinaryHeap<Reverse<(u32, u32)>> = BinaryHeap::from([Reverse((0, end))]);
        while let Some(Reverse((cost, term))) = waiting.pop().filter(|it| it.0.1 != start) {
            for &(before, cite) in &self.links[term as usize] {
                let is_rearranged = matches!(cite, Cite::Rearrange(_));
                let size: u32 = self.terms[before as usize].len() as u32;
                let cost: u32 = cost + LINK + size + u32::from(is_rearranged);
                if reached[before as usize].is_none_or(|(known, ..)| cost < known) {
                    reached[before as usize] = Some((cost, term, cite));
                    waiting.push(Reverse((cost, before)));
                }
            }
        }
        let mut chain = Chain::at(self.terms[start as usize].clone());
        let mut term: u32 = start;
        while term != end {
            let (_, next, cite) = reached[term as usize]?;
            chain.push(cite, self.terms[next as usize].clone());
            term = next;
        }
        Some(chain)
    }
}
