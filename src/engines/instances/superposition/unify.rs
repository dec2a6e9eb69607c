//! Unifies terms of two clauses, whose variables are kept apart by the side that they are on.

use super::terms::{Shape, Term, Terms, UNBOUND, VARIABLES, Values};

/// Steps after which a unifier counts as too large to be of use.
const FUEL: u32 = 2000;

/// A term, and which of the two clauses it is from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sided(pub Term, pub usize);

#[derive(Default)]
pub struct Unifier {
    bindings: [[Option<Sided>; VARIABLES]; 2],
    /// The numbers that unbound variables have in the result, given in order of first use.
    renamed: [Values; 2],
    variables: usize,
    steps: u32,
}

impl Unifier {
    pub fn of(a: Sided, b: Sided, terms: &mut Terms) -> Option<Self> {
        let mut unifier = Self::default();
        let succeeds = unifier.unify(a, b, terms);
        terms.work += u64::from(unifier.steps) + 2;
        succeeds.then_some(unifier)
    }

    fn resolve(&self, mut sided: Sided) -> Sided {
        while let Some(&Some(bound)) = self.bindings[sided.1].get(sided.0.index()) {
            sided = bound;
        }
        sided
    }

    fn unify(&mut self, a: Sided, b: Sided, terms: &Terms) -> bool {
        self.steps += 1;
        let (a, b) = (self.resolve(a), self.resolve(b));
        match (terms.shape(a.0), terms.shape(b.0)) {
            _ if a == b => true,
            _ if self.steps > FUEL => false,
            (Shape::Variable(_), _) => self.bind(a, b, terms),
            (_, Shape::Variable(_)) => self.bind(b, a, terms),
            (Shape::Compound(main, w, x), Shape::Compound(other, y, z)) => {
                main == other
                    && self.unify(Sided(w, a.1), Sided(y, b.1), terms)
                    && (main.is_unary() || self.unify(Sided(x, a.1), Sided(z, b.1), terms))
            }
            _ => a.0 == b.0,
        }
    }

    fn bind(&mut self, variable: Sided, value: Sided, terms: &Terms) -> bool {
        let is_cyclic = self.occurs(variable, value, terms);
        if !is_cyclic {
            self.bindings[variable.1][variable.0.index()] = Some(value);
        }
        !is_cyclic
    }

    fn occurs(&self, wanted: Sided, Sided(term, side): Sided, terms: &Terms) -> bool {
        terms
            .variables(term)
            .any(|variable| match self.bindings[side][variable] {
                Some(bound) => self.occurs(wanted, bound, terms),
                None => wanted == Sided(Term::variable(variable), side),
            })
    }

    /// `None` if the result would be too heavy, or have too many variables.
    pub fn apply(&mut self, sided: Sided, terms: &mut Terms) -> Option<Term> {
        let Sided(term, side) = self.resolve(sided);
        match terms.shape(term) {
            Shape::Variable(variable) => {
                let name = &mut self.renamed[side][variable as usize];
                if name.is_none() && self.variables < VARIABLES {
                    *name = Some(Term::variable(self.variables));
                    self.variables += 1;
                }
                *name
            }
            Shape::Compound(connective, left, right) if !terms.is_ground(term) => terms
                .map_arguments((connective, left, right), |terms, argument| {
                    self.apply(Sided(argument, side), terms)
                }),
            Shape::Leaf(_) | Shape::Compound(..) => Some(term),
        }
    }

    /// What it makes of the first `count` variables of one clause.
    pub fn values(&mut self, side: usize, count: usize, terms: &mut Terms) -> Option<Values> {
        let mut values = UNBOUND;
        for (variable, value) in values.iter_mut().enumerate().take(count) {
            *value = Some(self.apply(Sided(Term::variable(variable), side), terms)?);
        }
        Some(values)
    }
}
