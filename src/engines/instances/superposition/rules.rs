//! The unit equations as rewrite rules, in a discrimination tree.
//!
//! One that the order cannot orient is filed both ways, and used where its instance descends.

use itertools::Itertools;

use super::clause::{Source, Use};
use super::terms::{Shape, Term, Terms, UNBOUND, VARIABLES, Values};
use crate::problem::Connective;

#[derive(Clone, Copy)]
pub struct Rule {
    pub clause: u32,
    pub from: Term,
    pub to: Term,
}

impl Rule {
    /// The ways in which an equation can rewrite.
    pub fn of(clause: u32, (a, b): (Term, Term), terms: &Terms) -> Vec<Self> {
        let ways = [(a, b), (b, a)].into_iter();
        let descending = ways.filter(|&(from, to)| !terms.is_greater(to, from));
        let rule = |(from, to): (Term, Term)| Self { clause, from, to };
        descending.map(rule).collect()
    }

    /// What it makes of `term`, which `values` make of its left side, if that is smaller.
    pub fn rewrite(&self, term: Term, values: &Values, terms: &mut Terms) -> Option<Term> {
        let result = terms.substitute(self.to, values)?;
        // Even an oriented rule may ascend, where one of its variables is the least term.
        terms.is_greater(term, result).then_some(result)
    }

    fn used(&self, values: &Values) -> Use {
        Use {
            source: Source::Clause(self.clause),
            values: *values,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbol {
    Variable(u8),
    Leaf(Term),
    Connective(Connective),
}

#[derive(Default)]
struct Branch {
    children: Vec<(Symbol, u32)>,
    rules: Vec<Rule>,
}

/// What a search of the tree carries along.
struct Descent<'a, Accept> {
    /// The subterms that are yet to be read, the next one last.
    pending: &'a mut Vec<Term>,
    values: Values,
    terms: &'a mut Terms,
    accept: Accept,
}

pub struct Rules {
    tree: Vec<Branch>,
    /// For each term, a normal form and the count of changes to the rules when it was one.
    normal_forms: Vec<(Term, u32)>,
    count: u32,
    /// Earlier normal forms may rest on a rule that has been taken out, and would hide its equation.
    first_valid_count: u32,
    /// Work space for [`Descent::pending`].
    pending: Vec<Term>,
    /// Leaves that no rule mentions, in ascending order.
    strangers: Vec<Term>,
}

impl Rules {
    pub fn new(strangers: Vec<Term>) -> Self {
        Self {
            tree: vec![Branch::default()],
            normal_forms: Vec::new(),
            count: 1,
            first_valid_count: 1,
            pending: Vec::new(),
            strangers,
        }
    }

    pub fn insert(&mut self, rule: Rule, terms: &Terms) {
        self.count += 1;
        self.branch_of(rule.from, terms).rules.push(rule);
    }

    pub fn remove(&mut self, rule: Rule, terms: &Terms) {
        self.count += 1;
        self.first_valid_count = self.count;
        let rules = &mut self.branch_of(rule.from, terms).rules;
        rules.retain(|other| other.clause != rule.clause);
    }

    fn branch_of(&mut self, pattern: Term, terms: &Terms) -> &mut Branch {
        let mut at = 0;
        let mut pending = vec![pattern];
        while let Some(term) = pending.pop() {
            let symbol = match terms.shape(term) {
                Shape::Variable(variable) => Symbol::Variable(variable),
                Shape::Leaf(_) => Symbol::Leaf(term),
                Shape::Compound(connective, left, right) => {
                    pending.extend(connective.each_argument(right, left));
                    Symbol::Connective(connective)
                }
            };
            let fresh = self.tree.len();
            let children = &mut self.tree[at].children;
            at = match children.iter().find(|(other, _)| *other == symbol) {
                Some(&(_, child)) => child as usize,
                None => {
                    children.push((symbol, fresh as u32));
                    self.tree.push(Branch::default());
                    fresh
                }
            };
        }
        &mut self.tree[at]
    }

    /// The first result of `accept` on a rule whose left side matches `term`.
    fn find<T>(
        &mut self,
        term: Term,
        terms: &mut Terms,
        accept: impl FnMut(&Rule, &Values, &mut Terms) -> Option<T>,
    ) -> Option<T> {
        self.pending.clear();
        self.pending.push(term);
        let mut descent = Descent {
            pending: &mut self.pending,
            values: UNBOUND,
            terms,
            accept,
        };
        descent.below(&self.tree, 0)
    }

    /// The normal form, with no record of how it was reached.
    pub fn normal_form(&mut self, term: Term, terms: &mut Terms) -> Term {
        terms.work += 1;
        let mut current = match self.normal_forms.get(term.index()) {
            Some(&(known, count)) if count == self.count => return known,
            Some(&(earlier, count)) if count >= self.first_valid_count => earlier,
            _ => term,
        };
        loop {
            current = inside(current, terms, |argument, terms| {
                self.normal_form(argument, terms)
            });
            let remembered = self.normal_forms.get(current.index());
            if let Some(&(known, _)) = remembered.filter(|&&(_, count)| count == self.count) {
                current = known;
                break;
            }
            match self.find(current, terms, |rule, values, terms| {
                rule.rewrite(current, values, terms)
            }) {
                Some(next) => current = next,
                None => break,
            }
        }
        self.normal_forms.resize(terms.len(), (term, 0));
        self.normal_forms[term.index()] = (current, self.count);
        self.normal_forms[current.index()] = (current, self.count);
        current
    }

    /// The normal form, with the rules that it takes added to `uses`.
    pub fn derive(&mut self, mut term: Term, uses: &mut Vec<Use>, terms: &mut Terms) -> Term {
        while self.normal_form(term, terms) != term {
            term = inside(term, terms, |argument, terms| {
                self.derive(argument, uses, terms)
            });
            let step = self.find(term, terms, |rule, values, terms| {
                Some((rule.rewrite(term, values, terms)?, rule.used(values)))
            });
            let Some((next, used)) = step else { break };
            uses.push(used);
            term = next;
        }
        term
    }

    /// An instance of an equation that gives `a = b` in one step, at any depth.
    pub fn equating(&mut self, mut a: Term, mut b: Term, terms: &mut Terms) -> Option<Use> {
        loop {
            let found = self.find(a, terms, |rule, values, terms| {
                let mut values = *values;
                terms
                    .bind(rule.to, b, &mut values)
                    .then(|| rule.used(&values))
            });
            (a, b) = match (terms.shape(a), terms.shape(b)) {
                _ if found.is_some() => return found,
                (Shape::Compound(main, w, x), Shape::Compound(other, y, z)) if main == other => {
                    match (w == y, x == z) {
                        (true, false) => (x, z),
                        (false, true) => (w, y),
                        _ if main.is_unary() => (w, y),
                        _ => return None,
                    }
                }
                _ => return None,
            };
        }
    }

    /// Whether the sides have one normal form however their variables are ordered. Without this,
    /// a commutative and associative connective gives an equation for each permutation.
    pub fn joins_in_every_order(&mut self, (a, b): (Term, Term), terms: &mut Terms) -> bool {
        let count = terms
            .variables(a)
            .chain(terms.variables(b))
            .max()
            .map_or(0, |last| last + 1);
        let Some(strangers) = self.strangers.get(..count).map(<[Term]>::to_vec) else {
            return false;
        };
        strangers.into_iter().permutations(count).all(|order| {
            let values: [Option<Term>; VARIABLES] =
                std::array::from_fn(|at| order.get(at).copied());
            let [a, b] = [a, b].map(|side| {
                let ground = terms.substitute(side, &values)?;
                Some(self.normal_form(ground, terms))
            });
            a == b
        })
    }
}

/// A term with each argument replaced by one that is no heavier.
#[inline]
fn inside(term: Term, terms: &mut Terms, mut map: impl FnMut(Term, &mut Terms) -> Term) -> Term {
    let Shape::Compound(connective, left, right) = terms.shape(term) else {
        return term;
    };
    let new_left = map(left, terms);
    let new_right = if left == right {
        new_left
    } else {
        map(right, terms)
    };
    if (new_left, new_right) == (left, right) {
        return term;
    }
    terms
        .compound(connective, new_left, new_right)
        .unwrap_or(term)
}

impl<T, Accept: FnMut(&Rule, &Values, &mut Terms) -> Option<T>> Descent<'_, Accept> {
    fn below(&mut self, tree: &[Branch], at: u32) -> Option<T> {
        self.terms.work += 1;
        let branch = &tree[at as usize];
        let Some(term) = self.pending.pop() else {
            let mut rules = branch.rules.iter();
            return rules.find_map(|rule| (self.accept)(rule, &self.values, self.terms));
        };
        let (shape, depth) = (self.terms.shape(term), self.pending.len());
        for &(symbol, child) in &branch.children {
            let found = match (symbol, shape) {
                (Symbol::Variable(variable), _) => {
                    self.through(variable as usize, term, tree, child)
                }
                (Symbol::Leaf(leaf), _) if leaf == term => self.below(tree, child),
                (Symbol::Connective(wanted), Shape::Compound(main, left, right))
                    if wanted == main =>
                {
                    self.pending.extend(main.each_argument(right, left));
                    let found = self.below(tree, child);
                    self.pending.truncate(depth);
                    found
                }
                _ => None,
            };
            if found.is_some() {
                return found;
            }
        }
        self.pending.push(term);
        None
    }

    fn through(&mut self, variable: usize, term: Term, tree: &[Branch], child: u32) -> Option<T> {
        let before = self.values[variable];
        if before.is_some_and(|bound| bound != term) {
            return None;
        }
        self.values[variable] = Some(term);
        let found = self.below(tree, child);
        self.values[variable] = before;
        found
    }
}
