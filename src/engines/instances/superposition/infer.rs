//! The inferences: superposition, resolution on designation, and equality factoring.
//!
//! A clause with a false equation works on its heaviest one alone. Designation comes last.

use super::clause::{Clause, Literal, Source, Use};
use super::rules::Rules;
use super::terms::{Shape, Term, Terms};
use super::unify::{Sided, Unifier};

/// A subterm that is no variable, in the left side of a literal that may have been turned.
#[derive(Clone, Copy)]
struct Target {
    place: usize,
    literal: Literal,
    subterm: Term,
    /// The turns from the top, lowest bit first, 1 for right, under a leading 1.
    path: u128,
}

/// A clause that takes part in inferences.
pub struct Active {
    pub number: u32,
    pub literals: Vec<Literal>,
    variables: usize,
    /// The literals that it works on, each way round in which the left side may be the greater.
    eligible: Vec<(usize, Literal)>,
    targets: Vec<Target>,
}

impl Active {
    pub fn new(number: u32, clause: &Clause, terms: &Terms) -> Self {
        let mut eligible = Vec::new();
        for place in eligible_places(&clause.literals, terms) {
            let may_descend = |way: &Literal| {
                way.right
                    .is_none_or(|right| !terms.is_greater(right, way.left))
            };
            let ways = clause.literals[place].both_ways().filter(may_descend);
            eligible.extend(ways.map(|way| (place, way)));
        }
        let mut targets = Vec::new();
        for &(place, literal) in &eligible {
            for (subterm, path) in subterms(literal.left, terms) {
                targets.push(Target {
                    place,
                    literal,
                    subterm,
                    path,
                });
            }
        }
        Self {
            number,
            literals: clause.literals.clone(),
            variables: clause.variable_count(terms),
            eligible,
            targets,
        }
    }

    fn as_clause(&self) -> Clause {
        Clause {
            literals: self.literals.clone(),
            uses: vec![Use::whole(Source::Clause(self.number), self.variables)],
        }
    }

    /// What follows from it alone.
    pub fn factors(&self, terms: &mut Terms, mut emit: impl FnMut(Clause)) {
        for &(place, literal) in &self.eligible {
            let Some(right) = literal.right else { continue };
            if !literal.sign {
                self.as_clause().resolved(place, terms).map(&mut emit);
                continue;
            }
            let others = self
                .literals
                .iter()
                .enumerate()
                .filter(|&(at, _)| at != place);
            for other in others.flat_map(|(_, other)| other.both_ways()) {
                let Some(other_right) = other.right.filter(|_| !terms.is_variable(literal.left))
                else {
                    continue;
                };
                let mut clause = self.as_clause();
                clause.literals[place] = Literal::equation(false, right, other_right);
                clause
                    .literals
                    .push(Literal::equation(false, literal.left, other.left));
                clause.resolved(self.literals.len(), terms).map(&mut emit);
            }
        }
    }
}

fn eligible_places(literals: &[Literal], terms: &Terms) -> Vec<usize> {
    let has_equation = literals.iter().any(|literal| literal.right.is_some());
    let places =
        || (0..literals.len()).filter(|&place| literals[place].right.is_some() == has_equation);
    let denied = places().filter(|&place| !literals[place].sign);
    if let Some(selected) = denied.max_by_key(|&place| literals[place].weight(terms)) {
        return vec![selected];
    }
    let is_dominated = |literal: Literal| {
        let mut rivals = places().flat_map(|place| literals[place].sides());
        rivals.any(|rival| literal.sides().all(|side| terms.is_greater(rival, side)))
    };
    places()
        .filter(|&place| !is_dominated(literals[place]))
        .collect()
}

/// The subterms that are no variables, each with its path.
pub fn subterms(term: Term, terms: &Terms) -> Vec<(Term, u128)> {
    let mut found = Vec::new();
    let mut pending: Vec<(Term, u128, u32)> = vec![(term, 0, 0)];
    while let Some((term, turns, depth)) = pending.pop() {
        if let Shape::Compound(connective, left, right) = terms.shape(term) {
            let arguments = connective.each_argument((left, 0), (right, 1));
            pending.extend(
                arguments.map(|(argument, turn)| (argument, turns | turn << depth, depth + 1)),
            );
        }
        if !terms.is_variable(term) {
            found.push((term, turns | 1 << depth));
        }
    }
    found
}

fn replaced(term: Term, path: u128, new: Term, terms: &mut Terms) -> Option<Term> {
    let (Shape::Compound(connective, left, right), 2..) = (terms.shape(term), path) else {
        return Some(new);
    };
    if path & 1 == 1 {
        let right = replaced(right, path >> 1, new, terms)?;
        return terms.compound(connective, left, right);
    }
    let left = replaced(left, path >> 1, new, terms)?;
    let right = if connective.is_unary() { left } else { right };
    terms.compound(connective, left, right)
}

/// Two clauses, the first of which gives a true literal.
pub struct Pair<'a> {
    pub giver: &'a Active,
    pub taker: &'a Active,
    pub rules: &'a mut Rules,
    pub terms: &'a mut Terms,
}

impl Pair<'_> {
    pub fn infer(&mut self, mut emit: impl FnMut(Clause)) {
        let (giver, taker) = (self.giver, self.taker);
        for &(place, given) in giver.eligible.iter().filter(|(_, given)| given.sign) {
            if given.right.is_none() {
                for &taken in &taker.eligible {
                    self.resolve((place, given), taken).map(&mut emit);
                }
            } else if !self.terms.is_variable(given.left) {
                for target in &taker.targets {
                    self.superpose((place, given), target).map(&mut emit);
                }
            }
        }
    }

    fn resolve(&mut self, given: (usize, Literal), taken: (usize, Literal)) -> Option<Clause> {
        if taken.1.sign || taken.1.right.is_some() {
            return None;
        }
        let unifier = Unifier::of(Sided(given.1.left, 0), Sided(taken.1.left, 1), self.terms)?;
        self.conclusion(unifier, [given.0, taken.0], Vec::new())
    }

    fn superpose(&mut self, (place, given): (usize, Literal), target: &Target) -> Option<Clause> {
        let terms = &mut *self.terms;
        let mut unifier = Unifier::of(Sided(given.left, 0), Sided(target.subterm, 1), terms)?;
        let from = unifier.apply(Sided(given.left, 0), terms)?;
        // An overlap that can be rewritten further in is covered by the overlaps there.
        if let Shape::Compound(_, left, right) = terms.shape(from) {
            let mut arguments = [left, right].into_iter();
            if arguments.any(|argument| self.rules.normal_form(argument, terms) != argument) {
                return None;
            }
        }
        let to = unifier.apply(Sided(given.right?, 0), terms)?;
        let mut taken = target
            .literal
            .map(|side| unifier.apply(Sided(side, 1), terms))?;
        let ascends = taken
            .right
            .is_some_and(|right| terms.is_greater(right, taken.left));
        if ascends || to == from || terms.is_greater(to, from) {
            return None;
        }
        taken.left = replaced(taken.left, target.path, to, terms)?;
        self.conclusion(unifier, [place, target.place], vec![taken])
    }

    /// Adds to `literals` all those of both clauses but the two at `places`.
    fn conclusion(
        &mut self,
        mut unifier: Unifier,
        places: [usize; 2],
        mut literals: Vec<Literal>,
    ) -> Option<Clause> {
        let mut uses = Vec::with_capacity(2);
        for (side, parent) in [self.giver, self.taker].into_iter().enumerate() {
            let others = parent.literals.iter().enumerate();
            for (_, literal) in others.filter(|&(place, _)| place != places[side]) {
                literals.push(literal.map(|term| unifier.apply(Sided(term, side), self.terms))?);
            }
            uses.push(Use {
                source: Source::Clause(parent.number),
                values: unifier.values(side, parent.variables, self.terms)?,
            });
        }
        Some(Clause { literals, uses })
    }
}
