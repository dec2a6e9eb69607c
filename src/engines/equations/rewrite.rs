//! The equations in force, as rules that make terms smaller.

use super::index::Index;
use super::order::{Variables, is_greater};
use super::term::{
    Bindings, Cell, LARGEST, Term, differences, numbering, renamed, replace, subterm,
};
use super::{Chain, Cite};

/// An equation in a direction in which it can make a term smaller.
pub struct Rule {
    pub equation: u32,
    /// Its variables are numbered by first occurrence.
    pub from: Term,
    pub to: Term,
    /// Whether it makes every instance smaller.
    pub is_oriented: bool,
    pub is_retired: bool,
}

#[derive(Default)]
pub struct Rules {
    pub all: Vec<Rule>,
    index: Index,
    /// Small steps so far, for budgets.
    pub work: u64,
    scratch: Term,
}

impl Rule {
    /// Puts what it makes of `term` into `out`, if that is smaller.
    #[inline]
    fn apply(
        &self,
        term: &[Cell],
        bindings: &Bindings<'_>,
        variables: Variables,
        out: &mut Term,
    ) -> bool {
        bindings.write(&self.to, out).is_some()
            && (self.is_oriented || is_greater(term, out, variables))
    }

    pub fn rewrites(&self, term: &[Cell]) -> bool {
        (0..term.len())
            .map(|place| subterm(term, place))
            .any(|part| {
                let may_fit: bool = part.len() >= self.from.len()
                    && (self.from.len() == 1 || part[0].symbol == self.from[0].symbol);
                let bindings = may_fit.then(|| Bindings::default().extended(&self.from, part));
                let applies = |it| self.apply(part, &it, Variables::Unordered, &mut Term::new());
                bindings.flatten().is_some_and(applies)
            })
    }
}

impl Rules {
    /// Adds an equation, and gives the numbers of its rules.
    pub fn add(&mut self, equation: u32, [left, right]: &[Term; 2]) -> std::ops::Range<usize> {
        let first: usize = self.all.len();
        for (from, to) in [(left, right), (right, left)] {
            let (names, _) = numbering([from]);
            let is_idle: bool = is_greater(to, from, Variables::Unordered);
            let [from, to] = [from, to].map(|side| renamed(side, |number| names[number]));
            let is_same = |rule: &Rule| rule.from == from && rule.to == to;
            if is_idle || self.all[first..].iter().any(is_same) {
                continue;
            }
            let is_strict: bool = from.len() > to.len() || !to.contains(&Cell::ANY);
            self.index.insert(&from, self.all.len() as u32);
            self.all.push(Rule {
                equation,
                is_oriented: is_strict && is_greater(&from, &to, Variables::Unordered),
                from,
                to,
                is_retired: false,
            });
        }
        first..self.all.len()
    }

    pub fn retire(&mut self, number: usize) {
        self.all[number].is_retired = true;
        self.index.remove(&self.all[number].from, number as u32);
    }

    /// The equation that rewrites `term` at its root. The result is left in `scratch`.
    #[inline]
    fn step(&mut self, term: &[Cell], variables: Variables) -> Option<u32> {
        let Self {
            all,
            index,
            work,
            scratch,
        } = self;
        let mut equation: u32 = 0;
        let applies = |number: u32, bindings: &Bindings<'_>| {
            let rule: &Rule = &all[number as usize];
            equation = rule.equation;
            rule.apply(term, bindings, variables, scratch)
        };
        index.find(term, work, applies).then_some(equation)
    }

    pub fn rewrites_at_root(&mut self, term: &[Cell]) -> bool {
        self.step(term, Variables::Unordered).is_some()
    }

    /// Rewrites innermost first, and tells `note` of each equation and its result.
    #[inline]
    fn rewrite(&mut self, term: &mut Term, variables: Variables, mut note: impl FnMut(u32, &Term)) {
        let mut unread: usize = term.len();
        while let Some(place) = unread.checked_sub(1) {
            unread = place;
            let part: &[Cell] = subterm(term, place);
            if let Some(equation) = self.step(part, variables)
                && term.len() - part.len() + self.scratch.len() <= LARGEST
            {
                replace(term, place, &self.scratch);
                unread = place + self.scratch.len();
                self.work += 8;
                note(equation, term);
            }
        }
    }

    pub fn normalize(&mut self, term: &mut Term, variables: Variables) {
        self.rewrite(term, variables, |_, _| {});
    }

    /// Goes on to a normal form.
    pub fn extend(&mut self, chain: &mut Chain) {
        let mut term: Term = chain.last().clone();
        self.rewrite(&mut term, Variables::Unordered, |equation, next| {
            chain.push(Cite::Equation(equation), next.clone());
        });
    }

    /// Whether one rule takes one term to the other, be that smaller or not.
    pub fn equates(&mut self, one: &[Cell], other: &[Cell]) -> bool {
        let Self {
            all,
            index,
            work,
            scratch,
        } = self;
        differences(one, other).any(|place| {
            let gives_other = |number: u32, bindings: &Bindings<'_>| {
                let written = bindings.write(&all[number as usize].to, scratch);
                written.is_some() && scratch == subterm(other, place)
            };
            index.find(subterm(one, place), work, gives_other)
        })
    }
}
