//! Problems for cross-checks. Each is a function of its number, so a campaign can be sharded.

use std::sync::Arc;

use fastrand::Rng;

use crate::formula::{Connective, Connectives, Dag, Form, Id, Premises, Problem, Question};

fn atom(dag: &mut Dag, number: usize) -> Id {
    dag.atom(&"pqrstuvwxyzabcdefghijklmno"[number..=number])
}

/// Problem `index` of a seeded campaign.
pub fn random(seed: u64, index: u64, connectives: Connectives) -> Problem {
    let mut rng =
        Rng::with_seed(Rng::with_seed(seed).u64(..) ^ index.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let mut maker = Maker {
        dag: Dag::new(connectives),
        atoms: rng.usize(1..=4),
        made: Vec::new(),
        rng,
    };
    let (premises, goal) = match maker.rng.u8(..10) {
        0..3 => (Vec::new(), maker.formula(2..14)),
        3..6 => maker.substitution(),
        _ => maker.identities(),
    };
    let premises = premises.into_iter().map(Into::into).collect();
    Problem::new(
        format!("random {index} of seed {seed}"),
        Question::Validity,
        Arc::new(maker.dag),
        premises,
        vec![goal],
    )
}

struct Maker {
    dag: Dag,
    rng: Rng,
    atoms: usize,
    made: Vec<Id>,
}

impl Maker {
    fn connective(&mut self) -> Connective {
        use Connective::{And, Ident, Iff, Implies, Not, Or};
        [
            Not, Not, Not, Implies, Implies, Implies, Ident, Ident, Ident, Ident, Ident, And, Or,
            Iff,
        ][self.rng.usize(..14)]
    }

    fn apply(&mut self, connective: Connective, left: Id, right: Id) -> Id {
        let formula = self.dag.apply(connective, left, right);
        self.dag.notation.set_form(formula, Form::of(connective));
        formula
    }

    /// A formula with a number of connectives in this short range, which bounds the recursion.
    fn formula(&mut self, sizes: std::ops::Range<usize>) -> Id {
        let Some(rest) = self.rng.usize(sizes).checked_sub(1) else {
            let reused = self
                .rng
                .choice(&self.made)
                .copied()
                .filter(|_| self.rng.u8(..5) == 0);
            return reused.unwrap_or_else(|| atom(&mut self.dag, self.rng.usize(..self.atoms)));
        };
        let connective = self.connective();
        let size = if connective == Connective::Not {
            rest
        } else {
            self.rng.usize(..=rest)
        };
        let left = self.formula(size..size + 1);
        let right = if connective == Connective::Not {
            left
        } else {
            self.formula(rest - size..rest - size + 1)
        };
        let formula = self.apply(connective, left, right);
        self.made.push(formula);
        formula
    }

    /// Identicals in one context, valid unless the context is disturbed on one side.
    fn substitution(&mut self) -> (Vec<Id>, Id) {
        let (mut a, mut b) = (self.formula(0..3), self.formula(0..3));
        let premise = self.dag.ident(a, b);
        for _ in 0..self.rng.usize(1..4) {
            let (connective, side, on_left) =
                (self.connective(), self.formula(0..2), self.rng.bool());
            let other_on_left = on_left != (self.rng.u8(..5) == 0);
            let is_unary = connective == Connective::Not;
            a = if on_left || is_unary {
                self.apply(connective, a, side)
            } else {
                self.apply(connective, side, a)
            };
            b = if other_on_left || is_unary {
                self.apply(connective, b, side)
            } else {
                self.apply(connective, side, b)
            };
        }
        (vec![premise], self.dag.ident(a, b))
    }

    /// A few identities among a few terms, some denied and some in disjunctions.
    fn identities(&mut self) -> (Vec<Id>, Id) {
        let terms: Vec<Id> = (0..self.rng.usize(4..7))
            .map(|_| self.formula(0..3))
            .collect();
        let literal = |maker: &mut Self| {
            let first = maker.rng.usize(..terms.len());
            let second = (first + maker.rng.usize(1..terms.len())) % terms.len();
            let identity = maker.dag.ident(terms[first], terms[second]);
            if maker.rng.u8(..5) == 0 {
                maker.dag.not(identity)
            } else {
                identity
            }
        };
        let premises = (0..self.rng.usize(1..5)).map(|_| match (literal(self), self.rng.bool()) {
            (only, true) => only,
            (first, false) => {
                let second = literal(self);
                self.apply(Connective::Or, first, second)
            }
        });
        (premises.collect(), literal(self))
    }
}

/// All formulas of up to some number of symbols, brackets aside, modulo renaming of atoms.
///
/// A formula is its Polish notation, with atoms named in order of first use.
pub struct Exhaustive {
    connectives: Connectives,
    /// `endings[n][open][atoms]`: the ways to fill `open` argument places with exactly `n` more
    /// symbols, after `atoms` atoms have been used.
    endings: Vec<Vec<Vec<u64>>>,
}

impl Exhaustive {
    /// Past this size the count would leave 64 bits, and no campaign would end anyway.
    pub const LARGEST: usize = 20;

    pub fn new(size: usize, connectives: Connectives) -> Self {
        let mut this = Self {
            connectives,
            endings: vec![vec![vec![0; size + 2]; size + 2]; size + 1],
        };
        this.endings[0][0].fill(1);
        for (left, open, atoms) in itertools::iproduct!(1..=size, 1..=size, 0..=size)
            .filter(|(left, _, atoms)| left + atoms <= size)
        {
            this.endings[left][open][atoms] = this
                .choices(open, atoms)
                .map(|(_, open, atoms)| this.endings[left - 1][open][atoms])
                .sum();
        }
        this
    }

    /// Each possible next symbol (an atom's number or a connective), and the state after it.
    fn choices(
        &self,
        open: usize,
        atoms: usize,
    ) -> impl Iterator<Item = (Result<usize, Connective>, usize, usize)> + use<> {
        let connectives = self
            .connectives
            .members()
            .iter()
            .map(move |&connective| (Err(connective), open + connective.arity() - 1, atoms));
        (0..=atoms)
            .map(move |atom| (Ok(atom), open - 1, atoms.max(atom + 1)))
            .chain(connectives)
    }

    pub fn len(&self) -> u64 {
        self.endings.iter().map(|endings| endings[1][0]).sum()
    }

    /// The formula at `index`, which is below [`Exhaustive::len`]; shorter ones come first.
    pub fn problem(&self, index: u64) -> Problem {
        let mut rest = index;
        let mut is_within =
            |count: u64| rest.checked_sub(count).map(|after| rest = after).is_none();
        let size = self
            .endings
            .iter()
            .position(|endings| is_within(endings[1][0]))
            .unwrap_or(0);
        let (mut symbols, mut open, mut atoms) = (Vec::new(), 1, 0);
        for left in (0..size).rev() {
            if let Some(choice) = self
                .choices(open, atoms)
                .find(|&(_, open, atoms)| is_within(self.endings[left][open][atoms]))
            {
                symbols.push(choice.0);
                (_, open, atoms) = choice;
            }
        }
        let (mut dag, mut stack) = (Dag::new(self.connectives), Vec::new());
        for symbol in symbols.into_iter().rev() {
            let formula = match symbol {
                Ok(number) => atom(&mut dag, number),
                Err(connective) => {
                    let arguments = stack.split_off(stack.len() - connective.arity());
                    dag.compound(connective, arguments[arguments.len() - 1], arguments[0])
                }
            };
            stack.push(formula);
        }
        Problem::new(
            format!("formula {index}"),
            Question::Validity,
            Arc::new(dag),
            Premises::default(),
            stack,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    #[test]
    fn exhaustive_lists_each_formula_once() {
        let formulas = |size| {
            let all = Exhaustive::new(size, Connectives::Defined);
            (0..all.len())
                .map(|index| {
                    all.problem(index)
                        .to_string()
                        .split_once("|- ")
                        .unwrap()
                        .1
                        .to_string()
                })
                .collect_vec()
        };
        assert_eq!(
            formulas(3),
            ["p", "~p", "~~p", "p -> p", "p -> q", "p = p", "p = q"]
        );
        // 1, 1, 1 + 2·2, 1 + 6·2, and 1 + 12·2 + 8·5 formulas of 1 to 5 symbols.
        assert_eq!(formulas(5).into_iter().unique().count(), 85);
        assert!(Exhaustive::new(Exhaustive::LARGEST, Connectives::Primitive).len() > 0);
    }
}
