//! Chooses which subformulas are printed under a name, so that sharing never explodes output.

use hashbrown::{HashMap, HashSet};

use super::print::as_written;
use crate::problem::{Id, Problem};

pub struct Abbreviations<'a> {
    problem: &'a Problem,
    named: Vec<bool>,
    /// The user's names, and the invented ones that have been asked for.
    names: HashMap<Id, String>,
    taken: HashSet<&'a str>,
    stem: &'a str,
    invented: usize,
}

impl<'a> Abbreviations<'a> {
    /// Keeps the user's `let` names, but none that could be taken for an atom or another name.
    fn of_user(problem: &'a Problem, stem: &'a str) -> Self {
        let dag = &*problem.dag;
        let mut this = Self {
            problem,
            named: vec![false; dag.len()],
            names: HashMap::new(),
            taken: HashSet::new(),
            stem,
            invented: 0,
        };
        for id in dag
            .subformulas(printed(problem))
            .into_iter()
            .filter(|&id| problem.spelling(id).named && as_written(problem, id).is_some())
        {
            if let Some(name) = problem.notation.name(id) {
                this.named[id.index()] = true;
                if dag.find_atom(name).is_none() && this.taken.insert(name) {
                    this.names.insert(id, name.into());
                }
            }
        }
        this
    }

    /// Also names every subformula that is not tiny and would be printed twice.
    pub fn of_shared(problem: &'a Problem, stem: &'a str) -> Self {
        const TINY: usize = 24;
        let mut this = Self::of_user(problem, stem);
        let uses = uses(problem, &[]);
        let mut lengths = vec![1; problem.dag.len()];
        for id in problem.dag.ids().filter(|id| uses[id.index()] > 0) {
            lengths[id.index()] = this.length(id, &lengths);
            this.named[id.index()] |= uses[id.index()] > 1 && lengths[id.index()] > TINY;
        }
        this
    }

    /// Also names enough subformulas that each formula has at most about `width` symbols.
    /// If any formulas are `shown`, no others are but the problem's own.
    pub fn within(problem: &'a Problem, width: usize, shown: &[Id]) -> Self {
        let mut this = Self::of_user(problem, "φ_");
        let (uses, in_problem) = (uses(problem, shown), problem.dag.below(printed(problem)));
        let mut lengths = vec![1; problem.dag.len()];
        for id in problem.dag.ids() {
            // The inner parts of an abbreviation may be longer, or they would dictate the names.
            let is_inner = uses[id.index()] == 0 && (in_problem[id.index()] || !shown.is_empty());
            if let (false, Some((_, left, right))) = (is_inner, as_written(problem, id)) {
                let longer_first = if lengths[left.index()] >= lengths[right.index()] {
                    [left, right]
                } else {
                    [right, left]
                };
                for argument in longer_first {
                    this.named[argument.index()] |=
                        this.length(id, &lengths) > width && lengths[argument.index()] > 2;
                }
            }
            lengths[id.index()] = this.length(id, &lengths);
        }
        this
    }

    /// The number of symbols in a formula, with the brackets around it.
    fn length(&self, id: Id, lengths: &[usize]) -> usize {
        let part = |id: Id| {
            if self.is_named(id) {
                1
            } else {
                lengths[id.index()]
            }
        };
        match as_written(self.problem, id) {
            None => 1,
            Some((operator, argument, _)) if operator.is_unary() => {
                part(argument).saturating_add(1)
            }
            Some((_, left, right)) => part(left).saturating_add(part(right)).saturating_add(3),
        }
    }

    pub fn is_named(&self, id: Id) -> bool {
        self.named[id.index()]
    }

    /// The user's names that are in use.
    pub fn user_names(&self) -> impl Iterator<Item = &'a str> + '_ {
        self.taken.iter().copied()
    }

    /// The name of a named formula. Invented names are numbered in the order of asking.
    pub fn name(&mut self, id: Id) -> String {
        while !self.names.contains_key(&id) {
            self.invented += 1;
            let name = format!("{}{}", self.stem, self.invented);
            // `φ1` is displayed like `φ_1`.
            let is_free = |name: &str| {
                self.problem.dag.find_atom(name).is_none() && !self.taken.contains(name)
            };
            if is_free(&name) && is_free(&name.replace('_', "")) {
                self.names.insert(id, name);
            }
        }
        self.names[&id].clone()
    }
}

fn printed(problem: &Problem) -> impl Iterator<Item = Id> + '_ {
    problem.root_formulas().chain(problem.axiom_formulas())
}

/// How often each formula is a root or an argument as written, up to 2.
fn uses(problem: &Problem, shown: &[Id]) -> Vec<u8> {
    let mut uses = vec![0; problem.dag.len()];
    let count = |uses: &mut [u8], id: Id| uses[id.index()] = 2.min(uses[id.index()] + 1);
    printed(problem)
        .chain(shown.iter().copied())
        .for_each(|root| count(&mut uses, root));
    for id in problem.dag.ids().rev() {
        if let (true, Some((operator, left, right))) =
            (uses[id.index()] > 0, as_written(problem, id))
        {
            count(&mut uses, left);
            if !operator.is_unary() {
                count(&mut uses, right);
            }
        }
    }
    uses
}
