//! Names each compound part of the goal by a constant, as Twee does. Terms that hold such a part
//! then weigh less, which draws completion towards the goal.

use super::term::{Cell, Kind, Term, arguments, close};
use super::{Chain, Equation, Proof, Theory};

#[derive(Default)]
pub struct Definitions {
    /// The number of the first new constant, and the part that each stands for.
    first: usize,
    parts: Vec<Term>,
}

impl Definitions {
    /// Adds an equation for each to `equations`.
    pub fn of_goal(theory: &Theory, equations: &mut Vec<Equation>) -> Self {
        let mut definitions = Self {
            first: theory.constants.len(),
            parts: Vec::new(),
        };
        for side in &theory.goal {
            definitions.name(side, equations);
        }
        definitions
    }

    fn name(&mut self, part: &[Cell], equations: &mut Vec<Equation>) -> Cell {
        if part.len() == 1 {
            return part[0];
        } else if let Some(known) = self.parts.iter().position(|it| it == part) {
            return Cell::constant(self.first + known);
        }
        let mut flat: Term = vec![part[0]];
        flat.extend(arguments(part).map(|argument| self.name(argument, equations)));
        close(&mut flat);
        let constant = Cell::constant(self.first + self.parts.len());
        self.parts.push(part.to_vec());
        equations.push(Equation {
            sides: [flat, vec![constant]],
            chain: None,
        });
        constant
    }

    /// The proof with no such constant. A link by a definition then changes nothing, and is dropped.
    pub fn unfolded(&self, mut proof: Proof) -> Proof {
        let uses: Vec<usize> = proof.uses();
        for (equation, _) in proof.equations.iter_mut().zip(uses).filter(|it| it.1 > 0) {
            equation.sides = equation.sides.each_ref().map(|side| self.term(side));
            equation.chain = equation.chain.as_ref().map(|chain| self.chain(chain));
        }
        proof.goal = self.chain(&proof.goal);
        proof
    }

    fn chain(&self, chain: &Chain) -> Chain {
        let mut unfolded = Chain::at(self.term(&chain.terms[0]));
        for (&cite, term) in chain.cites.iter().zip(&chain.terms[1..]) {
            let term: Term = self.term(term);
            if term != *unfolded.last() {
                unfolded.push(cite, term);
            }
        }
        unfolded
    }

    fn term(&self, term: &[Cell]) -> Term {
        let mut unfolded = Term::new();
        for &cell in term {
            let part: Option<&Term> = match cell.kind() {
                Kind::Constant(number) => number
                    .checked_sub(self.first)
                    .and_then(|it| self.parts.get(it)),
                Kind::Variable(_) | Kind::Any | Kind::Operation(_) => None,
            };
            unfolded.extend(part.map_or(std::slice::from_ref(&cell), Term::as_slice));
        }
        close(&mut unfolded);
        unfolded
    }
}
