//! Reasons about the schemas themselves, by superposition, and then says which instances it took.
//!
//! Matching finds no proof that has to pass through terms far from the problem's own. This does,
//! since it orients equations and completes them. It need not be complete, as matching is.

mod clause;
mod ground;
mod infer;
mod input;
mod rules;
mod terms;
mod unify;
mod waiting;

use hashbrown::HashSet;

use crate::problem::{Dag, Id, Instance, Problem, Schema};
use crate::stop::{Reason, Stop};
use clause::{Clause, Literal, Source, Use, numbering, subsumes, tidy};
use infer::{Active, Pair, subterms};
use input::{MOST_LITERALS, expanded, is_expandable};
use rules::{Rule, Rules};
use terms::{Term, Terms, UNBOUND, Values};
use waiting::Waiting;

/// Together these keep its memory to some hundreds of megabytes.
const MOST_WAITING: usize = 1_000_000;
const MOST_TERMS: usize = 6_000_000;
/// Variables in an equation that is tried in every order.
const MOST_PERMUTED: usize = 5;
const WEIGHT_OF_FURTHER_LITERAL: u32 = 4;

pub struct Saturation<'a> {
    problem: &'a Problem,
    schemas: &'a [Schema],
    terms: Terms,
    rules: Rules,
    /// Every clause that has been active.
    clauses: Vec<Clause>,
    active: Vec<Active>,
    waiting: Waiting,
    /// The simplified literals of the inferred clauses so far, which need not wait twice.
    inferred: HashSet<Vec<Literal>>,
    is_finished: bool,
}

impl<'a> Saturation<'a> {
    /// `least` is the atom or constant for letters whose value does not matter.
    pub fn new(
        problem: &'a Problem,
        schemas: &'a [Schema],
        least: Id,
        stop: &Stop,
    ) -> Result<Self, Reason> {
        let mut terms = Terms::new(least);
        let stated = input::clauses(problem, schemas, &mut terms, stop)?;
        let strangers = (0..MOST_PERMUTED)
            .map(|_| terms.fresh_leaf(least))
            .collect();
        let mut saturation = Self {
            problem,
            schemas,
            terms,
            rules: Rules::new(strangers),
            clauses: Vec::new(),
            active: Vec::new(),
            waiting: Waiting::default(),
            inferred: HashSet::new(),
            is_finished: false,
        };
        for clause in stated {
            stop.poll()?;
            saturation.enqueue(clause, false);
        }
        Ok(saturation)
    }

    /// Small steps taken, for budgets.
    pub fn work(&self) -> u64 {
        self.terms.work
    }

    /// Whether it has nothing more to propose.
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// Does about this much more work. It may end with instances that refute the problem, made in
    /// `dag`, which must extend the problem's.
    pub fn advance(
        &mut self,
        work: u64,
        dag: &mut Dag,
        stop: &Stop,
    ) -> Result<Option<Vec<Instance>>, Reason> {
        let end = self.terms.work + work;
        while self.terms.work < end && !self.is_finished {
            stop.spend(256)?;
            let has_room = self.waiting.total() < MOST_WAITING && self.terms.len() < MOST_TERMS;
            let Some(next) = self.waiting.pop().filter(|_| has_room) else {
                self.is_finished = true;
                break;
            };
            let Some(clause) = self.simplified(next) else {
                continue;
            };
            if clause.literals.is_empty() {
                self.is_finished = true;
                return ground::instances(
                    &clause,
                    &self.clauses,
                    &self.terms,
                    self.schemas,
                    dag,
                    stop,
                );
            }
            self.activate(clause, stop)?;
        }
        Ok(None)
    }

    /// Queues a clause by the weight that it has once simplified, unless that makes it trivial.
    fn enqueue(&mut self, clause: Clause, is_inferred: bool) {
        let (rules, terms) = (&mut self.rules, &mut self.terms);
        terms.work += 20;
        let normal = |literal: &Literal| literal.map(|side| Some(rules.normal_form(side, terms)));
        let mut literals: Vec<Literal> = clause.literals.iter().filter_map(normal).collect();
        if !tidy(&mut literals, terms) || literals.len() > MOST_LITERALS {
            return;
        }
        let weight = weight(&literals, terms);
        if is_inferred {
            let names = numbering(&literals, terms);
            let rename = |literal: &Literal| literal.map(|side| terms.substitute(side, &names));
            if !self
                .inferred
                .insert(literals.iter().filter_map(rename).collect())
            {
                return;
            }
        }
        self.waiting.push(weight, clause);
    }

    /// `None` if it is redundant, or has been queued again in parts.
    fn simplified(&mut self, mut clause: Clause) -> Option<Clause> {
        self.terms.work += 50;
        loop {
            self.rewrite(&mut clause)?;
            let bound = clause.with_variable_eliminated(&mut self.terms);
            match bound.or_else(|| clause.with_free_sign_denied(&mut self.terms)) {
                Some(simpler) => clause = simpler,
                None => break,
            }
        }
        let (dag, terms) = (&*self.problem.dag, &mut self.terms);
        if clause
            .literals
            .iter()
            .any(|&literal| is_expandable(literal, dag, terms))
        {
            for part in expanded(&clause, dag, terms) {
                self.enqueue(part, false);
            }
            return None;
        }
        let clause = clause.renumbered(terms)?;
        let is_redundant = match clause.unit_equation() {
            Some(sides) => self.rules.joins_in_every_order(sides, terms),
            None => self.active.iter().any(|other| {
                other.literals.len() <= clause.literals.len()
                    && subsumes(&other.literals, &clause.literals, &UNBOUND, terms)
            }),
        };
        if is_redundant || self.split(&clause) {
            return None;
        }
        Some(clause)
    }

    /// Normalizes a clause by the unit equations. `None` if they make it true.
    fn rewrite(&mut self, clause: &mut Clause) -> Option<()> {
        let (rules, terms) = (&mut self.rules, &mut self.terms);
        for literal in std::mem::take(&mut clause.literals) {
            let literal = literal.map(|side| Some(rules.derive(side, &mut clause.uses, terms)))?;
            let distinct_right = literal.right.filter(|&right| right != literal.left);
            match distinct_right.and_then(|right| rules.equating(literal.left, right, terms)) {
                None => clause.literals.push(literal),
                Some(_) if literal.sign => return None,
                Some(used) => clause.uses.push(used),
            }
        }
        tidy(&mut clause.literals, terms).then_some(())
    }

    /// An equation such as `a → a = b → b` cannot be oriented, but says that a side ignores some
    /// variables. If so, this queues `a → a = c → c` and `b → b = c → c` in its place.
    fn split(&mut self, clause: &Clause) -> bool {
        let terms = &mut self.terms;
        let Some((a, b)) = clause.unit_equation() else {
            return false;
        };
        let is_unoriented = !terms.is_greater(a, b) && !terms.is_greater(b, a);
        let has_more = |&(side, other): &(Term, Term)| {
            let mut own = terms.variables(side);
            own.any(|variable| terms.variables(other).all(|theirs| theirs != variable))
        };
        let Some((wider, other)) = [(a, b), (b, a)].into_iter().find(has_more) else {
            return false;
        };
        let mut values: Values = UNBOUND;
        for variable in terms.variables(other) {
            values[variable] = Some(Term::variable(variable));
        }
        let narrow = clause.substitute(&values, terms).filter(|_| is_unoriented);
        let Some((narrow, narrowed)) = narrow.zip(terms.substitute(wider, &values)) else {
            return false;
        };
        let ignoring = Clause {
            literals: vec![Literal::equation(true, wider, narrowed)],
            uses: [&clause.uses[..], &narrow.uses].concat(),
        };
        self.enqueue(narrow, false);
        self.enqueue(ignoring, false);
        true
    }

    fn activate(&mut self, clause: Clause, stop: &Stop) -> Result<(), Reason> {
        let number = self.clauses.len() as u32;
        let given = Active::new(number, &clause, &self.terms);
        let new_rules = self.rules_of(number, &clause);
        self.clauses.push(clause);
        for &rule in &new_rules {
            self.rules.insert(rule, &self.terms);
        }
        self.retire_simplified(&given, &new_rules);
        self.waiting.end_turn();

        let mut inferred = Vec::new();
        given.factors(&mut self.terms, |clause| inferred.push(clause));
        self.active.push(given);
        for place in 0..self.active.len() {
            stop.spend(256)?;
            let (given, other) = (&self.active[self.active.len() - 1], &self.active[place]);
            let ways = if given.number == other.number { 1 } else { 2 };
            for (giver, taker) in [(given, other), (other, given)].into_iter().take(ways) {
                let (rules, terms) = (&mut self.rules, &mut self.terms);
                Pair {
                    giver,
                    taker,
                    rules,
                    terms,
                }
                .infer(|clause| inferred.push(clause));
            }
            for clause in inferred.drain(..) {
                self.enqueue(clause, true);
            }
        }
        Ok(())
    }

    fn rules_of(&self, number: u32, clause: &Clause) -> Vec<Rule> {
        let sides = clause.unit_equation();
        sides.map_or_else(Vec::new, |sides| Rule::of(number, sides, &self.terms))
    }

    /// Queues again the active clauses that new rules rewrite, and drops those that are subsumed.
    fn retire_simplified(&mut self, given: &Active, new_rules: &[Rule]) {
        for other in std::mem::take(&mut self.active) {
            let terms = &mut self.terms;
            let is_subsumed = given.literals.len() <= other.literals.len()
                && subsumes(&given.literals, &other.literals, &UNBOUND, terms);
            if !is_subsumed && !is_rewritten(&other.literals, new_rules, terms) {
                self.active.push(other);
                continue;
            }
            let clause = &self.clauses[other.number as usize];
            let whole = Use::whole(Source::Clause(other.number), clause.variable_count(terms));
            for rule in self.rules_of(other.number, clause) {
                self.rules.remove(rule, &self.terms);
            }
            if !is_subsumed {
                let (literals, uses) = (other.literals, vec![whole]);
                self.enqueue(Clause { literals, uses }, false);
            }
        }
    }
}

fn weight(literals: &[Literal], terms: &Terms) -> u32 {
    let own: u32 = literals.iter().map(|literal| literal.weight(terms)).sum();
    own + WEIGHT_OF_FURTHER_LITERAL * literals.len().saturating_sub(1) as u32
}

/// Whether one of the rules rewrites a subterm, or refutes a false equation.
fn is_rewritten(literals: &[Literal], rules: &[Rule], terms: &mut Terms) -> bool {
    itertools::iproduct!(rules, literals).any(|(rule, literal)| {
        let equation = Literal::equation(false, rule.from, rule.to);
        let sides = literal.sides().flat_map(|side| subterms(side, terms));
        let subterms: Vec<Term> = sides.map(|(subterm, _)| subterm).collect();
        terms.work += 2 * subterms.len() as u64;
        subsumes(&[equation], &[*literal], &UNBOUND, terms)
            || subterms.into_iter().any(|subterm| {
                let mut values = UNBOUND;
                terms.bind(rule.from, subterm, &mut values)
                    && rule.rewrite(subterm, &values, terms).is_some()
            })
    })
}
