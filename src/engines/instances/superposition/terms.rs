//! Hash-consed terms with variables, and the Knuth–Bendix order on them.
//!
//! No term is heavier than [`HEAVIEST`]. That bounds every recursion in this folder.

use hashbrown::HashMap;

use crate::problem::{Connective, Id};

/// Below 128, so that a variable's occurrences fit seven bits.
const HEAVIEST: u32 = 100;
pub const VARIABLES: usize = 8;
/// The highest bit of each variable's byte.
const GUARDS: u64 = 0x8080_8080_8080_8080;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

impl Term {
    /// The least ground term. It stands wherever any term would do.
    pub const LEAST: Self = Self(VARIABLES as u32);

    pub fn variable(number: usize) -> Self {
        Self(number as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term for each variable that is bound.
pub type Values = [Option<Term>; VARIABLES];
pub const UNBOUND: Values = [None; VARIABLES];

#[derive(Clone, Copy)]
pub enum Shape {
    Variable(u8),
    /// An atom of the problem, or a constant.
    Leaf(Id),
    /// A negation holds its argument twice.
    Compound(Connective, Term, Term),
}

#[derive(Clone, Copy)]
struct Stored {
    shape: Shape,
    weight: u32,
    /// How often each variable occurs, a byte for each.
    occurrences: u64,
}

pub struct Terms {
    stored: Vec<Stored>,
    leaves: HashMap<Id, Term>,
    compounds: HashMap<u64, Term>,
    /// Small steps taken, for budgets.
    pub work: u64,
}

impl Terms {
    pub fn new(least: Id) -> Self {
        let variable = |number: u8| Stored {
            shape: Shape::Variable(number),
            weight: 1,
            occurrences: 1 << (8 * number),
        };
        let mut terms = Self {
            stored: (0..VARIABLES as u8).map(variable).collect(),
            leaves: HashMap::new(),
            compounds: HashMap::new(),
            work: 0,
        };
        terms.leaf(least);
        terms
    }

    pub fn len(&self) -> usize {
        self.stored.len()
    }

    pub fn leaf(&mut self, formula: Id) -> Term {
        if let Some(&known) = self.leaves.get(&formula) {
            return known;
        }
        let leaf = self.fresh_leaf(formula);
        self.leaves.insert(formula, leaf);
        leaf
    }

    /// A leaf that is greater than all earlier ones, and equal to none.
    pub fn fresh_leaf(&mut self, formula: Id) -> Term {
        self.stored.push(Stored {
            shape: Shape::Leaf(formula),
            weight: 1,
            occurrences: 0,
        });
        Term(self.stored.len() as u32 - 1)
    }

    /// `None` if it would be too heavy.
    pub fn compound(&mut self, connective: Connective, left: Term, right: Term) -> Option<Term> {
        self.work += 4;
        let (mut weight, mut occurrences) = (1, 0);
        for argument in connective.each_argument(left, right) {
            weight += self.weight(argument);
            occurrences += self.stored[argument.index()].occurrences;
        }
        if weight > HEAVIEST {
            return None;
        }
        let key = (connective as u64) << 60 | u64::from(left.0) << 30 | u64::from(right.0);
        Some(*self.compounds.entry(key).or_insert_with(|| {
            self.stored.push(Stored {
                shape: Shape::Compound(connective, left, right),
                weight,
                occurrences,
            });
            Term(self.stored.len() as u32 - 1)
        }))
    }

    /// A compound with each argument mapped, left first.
    #[inline]
    pub fn map_arguments(
        &mut self,
        (connective, left, right): (Connective, Term, Term),
        mut map: impl FnMut(&mut Self, Term) -> Option<Term>,
    ) -> Option<Term> {
        let new_left = map(self, left)?;
        let new_right = if left == right {
            new_left
        } else {
            map(self, right)?
        };
        self.compound(connective, new_left, new_right)
    }

    #[inline]
    pub fn shape(&self, term: Term) -> Shape {
        self.stored[term.index()].shape
    }

    #[inline]
    pub fn weight(&self, term: Term) -> u32 {
        self.stored[term.index()].weight
    }

    #[inline]
    pub fn is_ground(&self, term: Term) -> bool {
        self.stored[term.index()].occurrences == 0
    }

    pub fn is_variable(&self, term: Term) -> bool {
        term.index() < VARIABLES
    }

    pub fn variables(&self, term: Term) -> impl Iterator<Item = usize> + use<> {
        let counts = self.stored[term.index()].occurrences.to_le_bytes();
        (0..VARIABLES).filter(move |&variable| counts[variable] > 0)
    }

    /// An unbound variable becomes the least term.
    pub fn substitute(&mut self, term: Term, values: &Values) -> Option<Term> {
        match self.shape(term) {
            Shape::Variable(variable) => Some(values[variable as usize].unwrap_or(Term::LEAST)),
            Shape::Compound(connective, left, right) if !self.is_ground(term) => self
                .map_arguments((connective, left, right), |terms, argument| {
                    terms.substitute(argument, values)
                }),
            Shape::Leaf(_) | Shape::Compound(..) => Some(term),
        }
    }

    /// Extends `values` so that they turn `pattern` into `term`. On failure they are spoilt.
    pub fn bind(&self, pattern: Term, term: Term, values: &mut Values) -> bool {
        match (self.shape(pattern), self.shape(term)) {
            (Shape::Variable(variable), _) => {
                *values[variable as usize].get_or_insert(term) == term
            }
            _ if self.is_ground(pattern) => pattern == term,
            (Shape::Compound(main, a, b), Shape::Compound(other, c, d)) => {
                main == other
                    && self.weight(pattern) <= self.weight(term)
                    && self.bind(a, c, values)
                    && (main.is_unary() || self.bind(b, d, values))
            }
            _ => false,
        }
    }

    /// Whether each ground instance of `a` is greater than that of `b`, leaving aside those in which
    /// a variable is the least term. The order has no infinite descent.
    pub fn is_greater(&self, mut a: Term, mut b: Term) -> bool {
        while a != b {
            let (first, second) = (self.stored[a.index()], self.stored[b.index()]);
            let has_all_variables =
                ((first.occurrences | GUARDS) - second.occurrences) & GUARDS == GUARDS;
            if !has_all_variables || first.weight != second.weight {
                return has_all_variables && first.weight > second.weight;
            }
            (a, b) = match (first.shape, second.shape) {
                (Shape::Variable(_), _) => return b == Term::LEAST,
                (Shape::Compound(main, w, x), Shape::Compound(other, y, z)) => {
                    if main != other {
                        return precedence(main) > precedence(other);
                    }
                    if w == y { (x, z) } else { (w, y) }
                }
                _ => return a > b,
            };
        }
        false
    }
}

/// Negations move inward.
fn precedence(connective: Connective) -> u8 {
    match connective {
        Connective::Implies => 0,
        Connective::Or => 1,
        Connective::And => 2,
        Connective::Iff => 3,
        Connective::Ident => 4,
        Connective::Not => 5,
    }
}
