//! Reasons about identities as equations, with no regard to truth: by unfailing completion, and by
//! a search among the terms near the goal. A proof is a few lemmas, each a chain of rewrites.

mod completion;
mod critical;
mod definitions;
mod descent;
mod ground;
mod index;
mod joinability;
mod neighbours;
mod order;
mod present;
mod rearrange;
mod rewrite;
mod search;
mod strategy;
mod term;
mod theory;
mod unify;

pub use completion::Completion;
pub use descent::descending_proof;
pub use present::{nearby_proof, presented, resting_on_premises};
pub use search::{Rewriting, Search, antecedents};
pub use strategy::Strategy;
pub use term::{Cell, Kind, Rewrite, Term, differences, fold, subterm};
pub use theory::{Source, Theory};

/// What takes one term of a chain to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cite {
    /// One rewrite by the equation with this number, in either direction.
    Equation(u32),
    /// The equations that one operation is associative, and that it is commutative.
    Rearrange([u32; 2]),
}

/// One more term than cites.
#[derive(Clone, Debug, Default)]
pub struct Chain {
    pub terms: Vec<Term>,
    pub cites: Vec<Cite>,
}

#[derive(Clone, Debug)]
pub struct Equation {
    pub sides: [Term; 2],
    /// From the left side to the right. One that the theory states has none.
    pub chain: Option<Chain>,
}

#[derive(Clone, Debug)]
pub struct Proof {
    /// The theory's own come first. Each cites only earlier ones.
    pub equations: Vec<Equation>,
    pub goal: Chain,
}

impl Chain {
    pub fn at(term: Term) -> Self {
        Self {
            terms: vec![term],
            cites: Vec::new(),
        }
    }

    pub fn last(&self) -> &Term {
        &self.terms[self.terms.len() - 1]
    }

    pub fn push(&mut self, cite: Cite, term: Term) {
        self.cites.push(cite);
        self.terms.push(term);
    }

    #[must_use]
    pub fn reversed(mut self) -> Self {
        self.terms.reverse();
        self.cites.reverse();
        self
    }

    /// `other` must begin where this ends.
    #[must_use]
    pub fn then(mut self, other: Self) -> Self {
        self.terms.extend(other.terms.into_iter().skip(1));
        self.cites.extend(other.cites);
        self
    }

    /// The numbers of the equations that it cites.
    pub fn cited(&self) -> impl Iterator<Item = usize> + '_ {
        let numbers = self.cites.iter().flat_map(|cite| match cite {
            Cite::Equation(number) => std::slice::from_ref(number),
            Cite::Rearrange(numbers) => numbers,
        });
        numbers.map(|&number| number as usize)
    }
}

impl Proof {
    /// For each equation, how often the goal and the equations that it rests on cite it.
    pub fn uses(&self) -> Vec<usize> {
        let mut uses: Vec<usize> = vec![0; self.equations.len()];
        self.goal.cited().for_each(|cited| uses[cited] += 1);
        for (number, equation) in self.equations.iter().enumerate().rev() {
            if let (1.., Some(chain)) = (uses[number], &equation.chain) {
                chain.cited().for_each(|cited| uses[cited] += 1);
            }
        }
        uses
    }

    /// The links of the goal and of the lemmas that it rests on.
    pub fn length(&self) -> usize {
        let used = self.equations.iter().zip(self.uses()).filter(|it| it.1 > 0);
        let chains = used.filter_map(|(equation, _)| equation.chain.as_ref());
        chains.chain([&self.goal]).map(|it| it.cites.len()).sum()
    }
}
