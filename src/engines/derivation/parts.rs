//! Chooses the parts that a step by truth tables leaves unanalysed.

use std::collections::BTreeMap;

use super::formulas::undenied;
use crate::kernel::classical::derivation::Work;
use crate::kernel::classical::derivation::truth_table::{self, Assertion};
use crate::problem::{Connective, Dag, Id, Node};

/// A reader takes in no more connectives than these in one step.
const MOST_ANALYSED: usize = 120;
/// Shared compounds that are analysed after all, one by one.
const MOST_TRIES: usize = 8;

/// A step by truth tables, but for its parts.
pub struct Step<'a> {
    pub dag: &'a Dag,
    pub given: &'a [Assertion],
    pub claim: Assertion,
}

/// Formulas cut at their parts.
#[derive(Default)]
struct Skeleton {
    /// With the number of places at which each is met.
    parts: BTreeMap<Id, usize>,
    /// The same, and its arguments.
    analysed: Vec<(Id, usize, [Id; 2])>,
}

impl Step<'_> {
    pub fn holds_with(&self, parts: &[Id]) -> bool {
        truth_table::check(self.dag, parts, self.given, self.claim, &Work::default()).is_ok()
    }

    /// At most `most` parts with which it holds, if a short search finds them.
    pub fn parts(&self, most: usize) -> Option<Vec<Id>> {
        if let Some(finest) = self.cut(|_, _| true).filter(|it| it.parts.len() <= most) {
            let parts: Vec<Id> = finest.parts.into_keys().collect();
            return self.holds_with(&parts).then_some(parts);
        }
        let mut opened: Vec<Id> = Vec::new();
        for _ in 0..MOST_TRIES {
            let mut skeleton = self.cut(|id, places| places == 1 || opened.contains(&id))?;
            skeleton.fold_what_is_unshared();
            let parts: Vec<Id> = skeleton.parts.keys().copied().collect();
            if parts.len() <= most && self.holds_with(&parts) {
                return Some(parts);
            }
            let is_shared = |id: &&Id| skeleton.parts[*id] > 1 && self.arguments(**id).is_some();
            opened.push(*parts.iter().rfind(is_shared)?);
        }
        None
    }

    /// Those of a truth function, without their negations.
    fn arguments(&self, formula: Id) -> Option<[Id; 2]> {
        match self.dag.node(formula) {
            Node::Compound(main, left, right) if main != Connective::Ident => {
                Some([left, right].map(|argument| undenied(self.dag, argument)))
            }
            _ => None,
        }
    }

    /// Compounds come before their arguments, so each is judged when all its places are known.
    fn cut(&self, is_analysed: impl Fn(Id, usize) -> bool) -> Option<Skeleton> {
        let mut met: BTreeMap<Id, usize> = BTreeMap::new();
        for assertion in self.given.iter().chain([&self.claim]) {
            let formulas: &[Id] = match *assertion {
                Assertion::True(formula) => &[formula],
                Assertion::Agree(left, right) => &[left, right],
            };
            for &formula in formulas {
                *met.entry(undenied(self.dag, formula)).or_default() += 1;
            }
        }
        let mut skeleton = Skeleton::default();
        while let Some((formula, places)) = met.pop_last() {
            match self.arguments(formula) {
                Some(arguments) if is_analysed(formula, places) => {
                    for argument in arguments {
                        *met.entry(argument).or_default() += 1;
                    }
                    skeleton.analysed.push((formula, places, arguments));
                }
                _ if self.dag.constant_sign(formula).is_some() => {}
                _ => skeleton.parts.extend([(formula, places)]),
            }
            if skeleton.analysed.len() > MOST_ANALYSED {
                return None;
            }
        }
        Some(skeleton)
    }
}

impl Skeleton {
    /// A compound of parts that are met nowhere else can be one part.
    fn fold_what_is_unshared(&mut self) {
        for (formula, places, arguments) in std::mem::take(&mut self.analysed).into_iter().rev() {
            if arguments
                .iter()
                .all(|part| self.parts.get(part) == Some(&1))
            {
                self.parts.retain(|part, _| !arguments.contains(part));
                self.parts.insert(formula, places);
            }
        }
    }
}
