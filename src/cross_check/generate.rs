//! Random problems. Each is a function of its number, so a campaign can be sharded.

use std::sync::Arc;

use fastrand::Rng;

use super::symmetric::entailment;
use crate::problem::{Connective, Connectives, Id, Problem, Question, SpelledDag};

/// What generated formulas are made of.
#[derive(Clone, Copy, Default)]
pub struct Vocabulary {
    pub connectives: Connectives,
    /// Whether they have ⊤ and ⊥, and so □ and ◇.
    pub has_constants: bool,
}

pub fn atom(dag: &mut SpelledDag, number: usize) -> Id {
    dag.atom(&"pqrstuvwxyzabcdefghijklmno"[number..=number])
}

/// Both numbers are scrambled, so that campaigns with nearby seeds share no problems.
fn generator(seed: u64, index: u64) -> Rng {
    let campaign = Rng::with_seed(seed).u64(..);
    Rng::with_seed(campaign ^ index.wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

fn problem(name: String, dag: SpelledDag, premises: Vec<Id>, goal: Id) -> Problem {
    let premises = premises.into_iter().map(Into::into).collect();
    Problem::new(
        name,
        Question::Validity,
        Arc::default(),
        premises,
        vec![goal],
    )
    .over(dag)
}

/// Problem `index` of a seeded campaign of problems that are symmetric, or nearly so.
pub fn symmetric(seed: u64, index: u64, vocabulary: Vocabulary) -> Problem {
    let mut dag: SpelledDag = SpelledDag::new(vocabulary.connectives);
    let (premises, goal): (Vec<Id>, Id) = entailment(&mut dag, &mut generator(seed, index));
    problem(
        format!("symmetric {index} of seed {seed}"),
        dag,
        premises,
        goal,
    )
}

/// Problem `index` of a seeded campaign.
pub fn random(seed: u64, index: u64, vocabulary: Vocabulary) -> Problem {
    let mut rng: Rng = generator(seed, index);
    let mut maker = Maker {
        dag: SpelledDag::new(vocabulary.connectives),
        has_constants: vocabulary.has_constants,
        atoms: rng.usize(1..=4),
        made: Vec::new(),
        rng,
    };
    let shapes: u8 = if vocabulary.has_constants { 20 } else { 10 };
    let (premises, goal): (Vec<Id>, Id) = match maker.rng.u8(..shapes) {
        0..3 => (Vec::new(), maker.formula(2..14)),
        3..6 => maker.substitution(),
        6..10 => maker.identities(),
        _ => maker.modal_law(),
    };
    problem(
        format!("random {index} of seed {seed}"),
        maker.dag,
        premises,
        goal,
    )
}

struct Maker {
    dag: SpelledDag,
    rng: Rng,
    atoms: usize,
    has_constants: bool,
    made: Vec<Id>,
}

impl Maker {
    fn connective(&mut self) -> Connective {
        use Connective::{And, Ident, Iff, Implies, Not, Or};
        const WEIGHTED: [Connective; 14] = [
            Not, Not, Not, Implies, Implies, Implies, Ident, Ident, Ident, Ident, Ident, And, Or,
            Iff,
        ];
        WEIGHTED[self.rng.usize(..WEIGHTED.len())]
    }

    fn one_in_five(&mut self) -> bool {
        self.rng.u8(..5) == 0
    }

    /// An atom, or at times a constant or a formula made before, so that subformulas are shared.
    fn leaf(&mut self) -> Id {
        let is_constant: bool = self.has_constants && self.rng.u8(..8) == 0;
        if is_constant {
            return self.dag.constant(self.rng.bool());
        }
        let earlier = self.rng.choice(&self.made).copied();
        if let Some(earlier) = earlier {
            let is_reused = self.one_in_five();
            if is_reused {
                return earlier;
            }
        }
        let number = self.rng.usize(..self.atoms);
        atom(&mut self.dag, number)
    }

    /// A formula with a number of connectives in this short range, which bounds the recursion.
    fn formula(&mut self, sizes: std::ops::Range<usize>) -> Id {
        let size = self.rng.usize(sizes);
        if size == 0 {
            return self.leaf();
        }
        let rest = size - 1;
        let exactly = |size: usize| size..size + 1;
        let is_modal: bool = self.has_constants && self.one_in_five();
        if is_modal {
            let argument: Id = self.formula(exactly(rest));
            return self.modality(argument);
        }
        let connective: Connective = self.connective();
        let [left, right] = if connective.is_unary() {
            [self.formula(exactly(rest)); 2]
        } else {
            let left_size = self.rng.usize(..=rest);
            [left_size, rest - left_size].map(|size| self.formula(exactly(size)))
        };
        let formula = self.dag.connect(connective, left, right);
        self.made.push(formula);
        formula
    }

    fn modality(&mut self, argument: Id) -> Id {
        if self.rng.bool() {
            self.dag.necessary(argument)
        } else {
            self.dag.possible(argument)
        }
    }

    /// The formula under up to two modalities, or at times under two negations.
    fn qualified(&mut self, mut formula: Id) -> Id {
        let is_denied_twice: bool = self.one_in_five();
        if is_denied_twice {
            let denial: Id = self.dag.not(formula);
            formula = self.dag.not(denial);
        }
        for _ in 0..self.rng.usize(..5) / 2 {
            formula = self.modality(formula);
        }
        formula
    }

    /// Two variants of one formula, with modalities in different places. Laws of this shape part
    /// the logics far more often than unrelated formulas do.
    fn modal_law(&mut self) -> (Vec<Id>, Id) {
        let mut parts: [Id; 2] = [self.formula(0..2), self.formula(0..3)];
        let connective: Connective = self.connective();
        let [first, second]: [Id; 2] = [(); 2].map(|()| {
            let [left, right]: [Id; 2] = parts.map(|part| self.qualified(part));
            self.rng.shuffle(&mut parts);
            let whole: Id = self.dag.connect(connective, left, right);
            self.qualified(whole)
        });
        if self.rng.bool() {
            (vec![first], second)
        } else {
            (Vec::new(), self.dag.ident(first, second))
        }
    }

    /// Identicals in one context, valid unless the context is disturbed on one side.
    fn substitution(&mut self) -> (Vec<Id>, Id) {
        let mut a = self.formula(0..3);
        let mut b = self.formula(0..3);
        let premise = self.dag.ident(a, b);
        for _ in 0..self.rng.usize(1..4) {
            let connective: Connective = self.connective();
            let neighbour = self.formula(0..2);
            let on_left = self.rng.bool();
            let is_disturbed = self.one_in_five();
            let mut enclose = |inner: Id, on_left: bool| {
                if on_left || connective.is_unary() {
                    self.dag.connect(connective, inner, neighbour)
                } else {
                    self.dag.connect(connective, neighbour, inner)
                }
            };
            a = enclose(a, on_left);
            b = enclose(b, on_left != is_disturbed);
        }
        (vec![premise], self.dag.ident(a, b))
    }

    /// An identity between two of the terms, or at times its denial.
    fn literal(&mut self, terms: &[Id]) -> Id {
        let first = self.rng.usize(..terms.len());
        let second = (first + self.rng.usize(1..terms.len())) % terms.len();
        let identity = self.dag.ident(terms[first], terms[second]);
        let is_denied = self.one_in_five();
        if is_denied {
            self.dag.not(identity)
        } else {
            identity
        }
    }

    /// A few identities among a few terms, some denied and some in disjunctions.
    fn identities(&mut self) -> (Vec<Id>, Id) {
        let term_count = self.rng.usize(4..7);
        let terms: Vec<Id> = (0..term_count).map(|_| self.formula(0..3)).collect();
        let mut premises = Vec::new();
        for _ in 0..self.rng.usize(1..5) {
            let mut premise = self.literal(&terms);
            let stands_alone = self.rng.bool();
            if !stands_alone {
                let other = self.literal(&terms);
                premise = self.dag.connect(Connective::Or, premise, other);
            }
            premises.push(premise);
        }
        (premises, self.literal(&terms))
    }
}
