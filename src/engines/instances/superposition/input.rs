//! Turns the roots and the schemas into clauses. What is too large is left out.
//!
//! Designation needs no axioms of its own. It is computed from a term's shape, and that respects
//! equality if each equation that can be derived keeps it, which [`with_signs`] demands.

use super::clause::{Clause, Literal, Source, Use, tidy};
use super::terms::{Shape, Term, Terms, VARIABLES};
use crate::problem::{Connective, Dag, Id, Node, Problem, Schema, Sign};
use crate::stop::{Reason, Stop};

/// Clauses that one formula may have, and literals in a clause.
const MOST_CLAUSES: usize = 256;
pub const MOST_LITERALS: usize = 7;

type Conjunction = Vec<Vec<Literal>>;

pub fn clauses(
    problem: &Problem,
    schemas: &[Schema],
    terms: &mut Terms,
    stop: &Stop,
) -> Result<Vec<Clause>, Reason> {
    let dag: &Dag = &problem.dag;
    let mut stated = Vec::new();
    let ground = ground_terms(problem, terms);
    for (formula, sign) in problem.roots() {
        stated.extend(ground[formula.index()].map(|term| Clause {
            literals: vec![Literal::designation(sign, term)],
            uses: Vec::new(),
        }));
    }
    for (number, schema) in (0..).zip(schemas) {
        stop.spend(schema.nodes.len())?;
        stated.extend(pattern(schema, dag, terms).map(|term| Clause {
            literals: vec![Literal::designation(true, term)],
            uses: vec![Use::whole(Source::Axiom(number), schema.letters.len())],
        }));
    }
    let mut clauses = Vec::new();
    for clause in stated {
        for part in expanded(&clause, dag, terms) {
            let before: usize = clauses.len();
            with_signs(part, dag, terms, &mut clauses);
            stop.spend(clauses.len() - before)?;
        }
    }
    // Every model has two elements.
    let other = terms.compound(Connective::Not, Term::LEAST, Term::LEAST);
    clauses.extend(other.map(|other| Clause {
        literals: vec![Literal::equation(false, other, Term::LEAST)],
        uses: Vec::new(),
    }));
    Ok(clauses)
}

fn ground_terms(problem: &Problem, terms: &mut Terms) -> Vec<Option<Term>> {
    let dag = &*problem.dag;
    // The constants are to be the least leaves.
    for constant in [true, false]
        .into_iter()
        .filter_map(|sign| dag.find_constant(sign))
    {
        terms.leaf(constant);
    }
    let mut ground: Vec<Option<Term>> = vec![None; dag.len()];
    for formula in problem.subformulas() {
        ground[formula.index()] = match dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => Some(terms.leaf(formula)),
            Node::Compound(connective, left, right) => {
                let arguments = ground[left.index()].zip(ground[right.index()]);
                arguments.and_then(|(left, right)| terms.compound(connective, left, right))
            }
        };
    }
    ground
}

fn pattern(schema: &Schema, dag: &Dag, terms: &mut Terms) -> Option<Term> {
    let mut made: Vec<Term> = Vec::new();
    for &node in &schema.nodes {
        made.push(match node {
            Node::Atom(letter) if letter as usize >= VARIABLES => return None,
            Node::Atom(letter) => Term::variable(letter as usize),
            Node::Constant(sign) => terms.leaf(dag.find_constant(sign)?),
            Node::Compound(connective, Id(left), Id(right)) => {
                terms.compound(connective, made[left as usize], made[right as usize])?
            }
        });
    }
    made.pop()
}

/// Adds a clause, and for each of its equations the clauses that give the sides one sign.
fn with_signs(clause: Clause, dag: &Dag, terms: &mut Terms, clauses: &mut Vec<Clause>) {
    // Each has the literals whose sides have been given one sign already.
    let mut pending: Vec<(Clause, Vec<Literal>)> = vec![(clause, Vec::new())];
    let most = clauses.len() + MOST_CLAUSES;
    while let Some((clause, done)) = pending.pop().filter(|_| clauses.len() < most) {
        let equations = clause.literals.iter().filter(|literal| literal.sign);
        for &equation in equations.filter(|literal| !done.contains(literal)) {
            for Literal { left, right, .. } in equation.both_ways() {
                let Some(right) = right else { continue };
                let mut signed = clause.clone();
                signed.literals.retain(|&literal| literal != equation);
                let rest = signed.literals.clone();
                signed.literals.push(Literal::designation(false, left));
                signed.literals.push(Literal::designation(true, right));
                let parts = expanded(&signed, dag, terms).into_iter();
                pending.extend(parts.map(|part| (part, rest.clone())));
            }
        }
        clauses.push(clause);
    }
}

/// Whether a literal is about the designation of something that has a shape to go by.
pub fn is_expandable(literal: Literal, dag: &Dag, terms: &Terms) -> bool {
    literal.right.is_none()
        && match terms.shape(literal.left) {
            Shape::Variable(_) => false,
            Shape::Leaf(formula) => dag.constant_sign(formula).is_some(),
            Shape::Compound(..) => true,
        }
}

/// Clauses that say the same, in which only atoms and variables are said to be designated.
pub fn expanded(clause: &Clause, dag: &Dag, terms: &mut Terms) -> Vec<Clause> {
    let mut parts: Conjunction = vec![Vec::new()];
    for &literal in &clause.literals {
        let own = match literal.right {
            Some(_) => vec![vec![literal]],
            None => signed(literal.left, literal.sign, dag, terms),
        };
        parts = either(&parts, &own, terms);
    }
    let with_uses = |literals: Vec<Literal>| Clause {
        literals,
        uses: clause.uses.clone(),
    };
    parts.into_iter().map(with_uses).collect()
}

fn signed(term: Term, sign: Sign, dag: &Dag, terms: &mut Terms) -> Conjunction {
    let constant = match terms.shape(term) {
        Shape::Compound(connective, left, right) => {
            return compound((connective, left, right), sign, dag, terms);
        }
        Shape::Leaf(formula) => dag.constant_sign(formula),
        Shape::Variable(_) => None,
    };
    match constant {
        None => vec![vec![Literal::designation(sign, term)]],
        Some(own) if own == sign => Vec::new(),
        Some(_) => vec![Vec::new()],
    }
}

fn compound(
    (connective, left, right): (Connective, Term, Term),
    sign: Sign,
    dag: &Dag,
    terms: &mut Terms,
) -> Conjunction {
    // Nested equivalences would cost exponential time.
    const HEAVIEST_EQUIVALENCE: u32 = 24;
    let is_heavy = terms.weight(left) + terms.weight(right) > HEAVIEST_EQUIVALENCE;
    let mut both = |signs: [Sign; 2], is_disjunction: bool| {
        let first = signed(left, signs[0], dag, terms);
        let second = signed(right, signs[1], dag, terms);
        if is_disjunction {
            either(&first, &second, terms)
        } else {
            [first, second].concat()
        }
    };
    match connective {
        Connective::Not => signed(left, !sign, dag, terms),
        Connective::Ident => vec![vec![Literal::equation(sign, left, right)]],
        Connective::Implies => both([!sign, sign], sign),
        Connective::Or => both([sign, sign], sign),
        Connective::And => both([sign, sign], !sign),
        Connective::Iff if is_heavy => Vec::new(),
        Connective::Iff => [both([false, sign], true), both([true, !sign], true)].concat(),
    }
}

/// The disjunction of two sets of clauses, or as much of it as the limits allow.
fn either(first: &Conjunction, second: &Conjunction, terms: &mut Terms) -> Conjunction {
    let mut clauses = Vec::new();
    for (one, other) in itertools::iproduct!(first, second).take(MOST_CLAUSES) {
        terms.work += 10;
        let mut literals = [&one[..], other].concat();
        if tidy(&mut literals, terms) && literals.len() <= MOST_LITERALS {
            clauses.push(literals);
        }
    }
    clauses
}
