//! Clauses, each with the instances of earlier ones that it follows from.

use itertools::Itertools;

use super::terms::{Shape, Term, Terms, UNBOUND, VARIABLES, Values};
use super::unify::{Sided, Unifier};
use crate::problem::{Connective, Sign};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal {
    pub sign: Sign,
    pub left: Term,
    /// Without it the literal says that `left` is designated.
    pub right: Option<Term>,
}

impl Literal {
    pub fn equation(sign: Sign, left: Term, right: Term) -> Self {
        let right = Some(right);
        Self { sign, left, right }
    }

    pub fn designation(sign: Sign, left: Term) -> Self {
        let right = None;
        Self { sign, left, right }
    }

    pub fn sides(self) -> impl Iterator<Item = Term> {
        std::iter::once(self.left).chain(self.right)
    }

    /// The literal, and an equation also the other way round.
    pub fn both_ways(self) -> impl Iterator<Item = Self> {
        let turned = |right: Term| Self::equation(self.sign, right, self.left);
        std::iter::once(self).chain(self.right.map(turned))
    }

    pub fn map(self, mut map: impl FnMut(Term) -> Option<Term>) -> Option<Self> {
        let left = map(self.left)?;
        Some(match self.right {
            Some(right) => Self::equation(self.sign, left, map(right)?),
            None => Self::designation(self.sign, left),
        })
    }

    pub fn weight(self, terms: &Terms) -> u32 {
        self.sides().map(|side| terms.weight(side)).sum()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Axiom(u32),
    Clause(u32),
}

/// An instance of an axiom or of an earlier clause, over the variables of its user.
#[derive(Clone, Copy)]
pub struct Use {
    pub source: Source,
    pub values: Values,
}

impl Use {
    /// The source as it stands.
    pub fn whole(source: Source, variables: usize) -> Self {
        let value = |variable: usize| (variable < variables).then(|| Term::variable(variable));
        let values = std::array::from_fn(value);
        Self { source, values }
    }
}

/// Each ground instance of it follows in SCI from the problem's roots and that of its `uses`.
#[derive(Clone, Default)]
pub struct Clause {
    pub literals: Vec<Literal>,
    pub uses: Vec<Use>,
}

impl Clause {
    pub fn substitute(&self, values: &Values, terms: &mut Terms) -> Option<Self> {
        let mut clause = self.clone();
        for literal in &mut clause.literals {
            *literal = literal.map(|side| terms.substitute(side, values))?;
        }
        let used = clause.uses.iter_mut().flat_map(|used| &mut used.values);
        for value in used.flatten() {
            *value = terms.substitute(*value, values)?;
        }
        Some(clause)
    }

    /// The same with its variables numbered from 0. Those that only `uses` have become ground.
    pub fn renumbered(&self, terms: &mut Terms) -> Option<Self> {
        self.substitute(&numbering(&self.literals, terms), terms)
    }

    pub fn variable_count(&self, terms: &Terms) -> usize {
        let sides = self.literals.iter().flat_map(|literal| literal.sides());
        let last = sides.flat_map(|side| terms.variables(side)).max();
        last.map_or(0, |last| last + 1)
    }

    /// The clause less a false equation that binds a variable, if it has one.
    pub fn with_variable_eliminated(&self, terms: &mut Terms) -> Option<Self> {
        let denied = self.literals.iter().enumerate();
        for (place, literal) in denied.filter(|(_, literal)| !literal.sign) {
            if literal.sides().any(|side| terms.is_variable(side))
                && let Some(resolved) = self.resolved(place, terms)
            {
                return Some(resolved);
            }
        }
        None
    }

    /// The instance that makes a literal false, if that asks only for the sign of a variable
    /// which stands nowhere else.
    pub fn with_free_sign_denied(&self, terms: &mut Terms) -> Option<Self> {
        let sides = || self.literals.iter().flat_map(|literal| literal.sides());
        let is_free = |literal: &Literal| {
            let is_here = |&side: &Term| terms.variables(side).contains(&literal.left.index());
            literal.right.is_none()
                && terms.is_variable(literal.left)
                && sides().filter(is_here).count() == 1
        };
        let place = self.literals.iter().position(is_free)?;
        let Literal { sign, left, .. } = self.literals[place];
        let truth = terms.compound(Connective::Implies, Term::LEAST, Term::LEAST)?;
        let falsity = terms.compound(Connective::Not, truth, truth)?;
        let mut values: Values = std::array::from_fn(|variable| Some(Term::variable(variable)));
        values[left.index()] = Some(if sign { falsity } else { truth });
        let mut clause = self.substitute(&values, terms)?;
        clause.literals.remove(place);
        Some(clause)
    }

    /// The instance in which the sides of a false equation are one term, without that literal.
    pub fn resolved(&self, place: usize, terms: &mut Terms) -> Option<Self> {
        let Literal { left, right, .. } = self.literals[place];
        let mut unifier = Unifier::of(Sided(left, 0), Sided(right?, 0), terms)?;
        let values = unifier.values(0, VARIABLES, terms)?;
        let mut clause = self.substitute(&values, terms)?;
        clause.literals.remove(place);
        Some(clause)
    }

    pub fn unit_equation(&self) -> Option<(Term, Term)> {
        match self.literals[..] {
            [Literal { sign, left, right }] if sign => Some((left, right?)),
            _ => None,
        }
    }
}

/// Puts literals in a canonical order, less repeated and false ones. False for a tautology.
pub fn tidy(literals: &mut Vec<Literal>, terms: &Terms) -> bool {
    let rank = |term: Term| (terms.weight(term), term);
    for literal in literals.iter_mut() {
        if let Some(right) = literal
            .right
            .filter(|&right| rank(right) > rank(literal.left))
        {
            *literal = Literal::equation(literal.sign, right, literal.left);
        }
    }
    literals.retain(|literal| literal.sign || literal.right != Some(literal.left));
    literals.sort_unstable_by_key(|literal| (rank(literal.left), literal.right, literal.sign));
    literals.dedup();
    let are_opposite =
        |pair: &[Literal]| (pair[0].left, pair[0].right) == (pair[1].left, pair[1].right);
    let is_trivial = |literal: &Literal| literal.right == Some(literal.left);
    !literals.iter().any(is_trivial) && !literals.windows(2).any(are_opposite)
}

/// Numbers the variables in order of first occurrence.
pub fn numbering(literals: &[Literal], terms: &Terms) -> Values {
    fn visit(term: Term, terms: &Terms, values: &mut Values) {
        match terms.shape(term) {
            Shape::Variable(variable) if values[variable as usize].is_none() => {
                values[variable as usize] = Some(Term::variable(values.iter().flatten().count()));
            }
            Shape::Compound(connective, left, right) if !terms.is_ground(term) => {
                let arguments = connective.each_argument(left, right);
                arguments.for_each(|argument| visit(argument, terms, values));
            }
            _ => {}
        }
    }
    let mut values = UNBOUND;
    for side in literals.iter().flat_map(|literal| literal.sides()) {
        visit(side, terms, &mut values);
    }
    values
}

/// Whether some instance of `general` has only literals of `special`.
pub fn subsumes(
    general: &[Literal],
    special: &[Literal],
    bound: &Values,
    terms: &mut Terms,
) -> bool {
    let Some((last, rest)) = general.split_last() else {
        return true;
    };
    let alike =
        |other: &&Literal| (other.sign, other.right.is_some()) == (last.sign, last.right.is_some());
    let mut targets = special
        .iter()
        .filter(alike)
        .flat_map(|other| other.both_ways());
    targets.any(|target| {
        terms.work += 3;
        let mut values = *bound;
        let mut sides = last.sides().zip(target.sides());
        sides.all(|(pattern, term)| terms.bind(pattern, term, &mut values))
            && subsumes(rest, special, &values, terms)
    })
}
