//! The steps that closed branches have needed. A step is written only when a closure asks for it.

use std::collections::BTreeSet;

use hashbrown::{HashMap, HashSet};

use super::branch::{Branch, Cause, Fact, Split};
use crate::evidence::{DualRule, Entry};
use crate::problem::{Connective, Dag, Id, Sign};

pub type StepIndex = usize;

/// An entry, with the step that added it.
#[derive(Clone, Copy)]
pub struct Cited {
    pub step: StepIndex,
    pub entry: Entry,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Root(u32),
    Rule(DualRule),
}

pub struct Step {
    pub origin: Origin,
    pub premises: Vec<Cited>,
    pub conclusions: Vec<Entry>,
    /// The deepest case that it rests on, and that one's depth. A case rests on itself.
    pub home: Option<(usize, StepIndex)>,
}

/// A closed subtree. The other steps of its branches stand directly below their homes.
#[derive(Clone, Copy)]
pub enum Subtree {
    Leaf(StepIndex),
    /// Each case's step, and the place of the subtree below it.
    Fork([(StepIndex, usize); 2]),
}

pub struct Closed {
    pub subtree: usize,
    /// The depths of the splits above it that it uses.
    pub uses: BTreeSet<usize>,
}

#[derive(Default)]
pub struct Record {
    pub steps: Vec<Step>,
    pub subtrees: Vec<Subtree>,
    /// The steps of the cases on the current branch.
    pub cases: Vec<StepIndex>,
    /// The latest step that added each entry, on whatever branch.
    latest: HashMap<Entry, StepIndex>,
}

impl Record {
    pub fn add(
        &mut self,
        origin: Origin,
        premises: Vec<Cited>,
        conclusions: Vec<Entry>,
    ) -> StepIndex {
        let homes = premises
            .iter()
            .map(|cited: &Cited| self.steps[cited.step].home);
        let home: Option<(usize, StepIndex)> = homes.max().flatten();
        let index: StepIndex = self.steps.len();
        self.steps.push(Step {
            origin,
            premises,
            conclusions: Vec::new(),
            home,
        });
        for &entry in &conclusions {
            if self.find(entry).is_none() {
                self.latest.insert(entry, index);
            }
        }
        self.steps[index].conclusions = conclusions;
        index
    }

    /// A step of the current branch that has added this entry. Cases are not listed.
    pub fn find(&self, entry: Entry) -> Option<Cited> {
        let step: StepIndex = *self.latest.get(&entry)?;
        let is_above = |(depth, case): (usize, StepIndex)| self.cases.get(depth - 1) == Some(&case);
        self.steps[step]
            .home
            .is_none_or(is_above)
            .then_some(Cited { step, entry })
    }

    /// Begins a case. It gets its premise and conclusions only if the split proves to be needed.
    pub fn enter_case(&mut self) {
        let step: StepIndex = self.add(Origin::Rule(DualRule::Ref), Vec::new(), Vec::new());
        self.cases.push(step);
        self.steps[step].home = Some((self.cases.len(), step));
    }

    /// Writes the steps that lead to the fact at this place of the branch.
    pub fn cite(&mut self, branch: &Branch<'_>, place: usize) -> Cited {
        let dag: &Dag = branch.formulas.dag;
        // The facts whose decompositions are still to be written, the lowest first.
        let mut way: Vec<Entry> = Vec::new();
        let mut fact: Fact = branch.facts[place];
        let mut cited: Cited = loop {
            let entry: Entry = Entry::signed(dag, fact.formula, fact.sign);
            let step: StepIndex = match (self.find(entry), fact.cause) {
                (Some(found), _) => found.step,
                (None, Cause::Root(root)) => self.add(Origin::Root(root), Vec::new(), vec![entry]),
                (None, Cause::Case(depth)) => self.cases[depth - 1],
                (None, Cause::Classes) => {
                    let (_, left, right): (Connective, Id, Id) =
                        branch.formulas.parts(fact.formula);
                    self.equality(branch, left, right).step
                }
                (None, Cause::Decomposed(premise)) => {
                    way.push(entry);
                    fact = branch.facts[premise];
                    continue;
                }
            };
            break Cited { step, entry };
        };
        for entry in way.into_iter().rev() {
            let decomposed: Split = Split::Compound(
                cited.entry.parts()[0],
                matches!(cited.entry, Entry::Denied(_)),
            );
            let (origin, conclusions): (Origin, Vec<Entry>) = decomposition(branch, decomposed, 0);
            let step: StepIndex = self.add(origin, vec![cited], conclusions);
            cited = Cited { step, entry };
        }
        cited
    }

    /// Closes the branch on a formula that has both signs, or a constant with the wrong one.
    pub fn close(&mut self, branch: &Branch<'_>, formula: Id) -> Closed {
        let dag: &Dag = branch.formulas.dag;
        let sides: Option<(Id, Id)> = dag.arguments(formula, Connective::Ident);
        let (rule, signs): (DualRule, &[Sign]) = match (dag.constant_sign(formula), sides) {
            (Some(true), _) => (DualRule::Constant, &[false]),
            (Some(false), _) => (DualRule::Constant, &[true]),
            (_, Some((left, right))) if left == right => (DualRule::Same, &[false]),
            _ => (DualRule::Clash, &[false, true]),
        };
        let places = signs
            .iter()
            .filter_map(|&sign: &Sign| branch.place(formula, sign));
        let premises: Vec<Cited> = places
            .map(|place: usize| self.cite(branch, place))
            .collect();
        let step: StepIndex = self.add(Origin::Rule(rule), premises, Vec::new());
        self.closed(Subtree::Leaf(step), step, BTreeSet::new())
    }

    /// Completes a split that both cases use. The branch must be as it was before the split.
    pub fn join(
        &mut self,
        branch: &Branch<'_>,
        split: Split,
        cases: [(StepIndex, Closed); 2],
    ) -> Closed {
        let (split, premise): (Split, Cited) = match split {
            Split::Equal(one, other) => {
                let (left, right): (Id, Id) = self.cheaper_way(branch, one, other);
                (
                    Split::Equal(left, right),
                    self.equality(branch, left, right),
                )
            }
            Split::Compound(formula, sign) => {
                let place: usize = branch
                    .place(formula, sign)
                    .expect("a split has its premise");
                (split, self.cite(branch, place))
            }
        };
        for (case, &(step, _)) in cases.iter().enumerate() {
            let step: &mut Step = &mut self.steps[step];
            (step.origin, step.conclusions) = decomposition(branch, split, case);
            step.premises = vec![premise];
        }
        let fork: Subtree =
            Subtree::Fork([0, 1].map(|case: usize| (cases[case].0, cases[case].1.subtree)));
        let mut uses: [BTreeSet<usize>; 2] =
            cases.map(|(_, closed): (StepIndex, Closed)| closed.uses);
        uses.sort_by_key(BTreeSet::len);
        let [fewer, mut more]: [BTreeSet<usize>; 2] = uses;
        more.extend(fewer);
        self.closed(fork, premise.step, more)
    }

    /// A subtree that also uses the splits that `step` rests on.
    fn closed(&mut self, subtree: Subtree, step: StepIndex, mut uses: BTreeSet<usize>) -> Closed {
        let mut seen: HashSet<StepIndex> = HashSet::new();
        let mut pending: Vec<StepIndex> = vec![step];
        while let Some(step) = pending.pop() {
            match self.steps[step].home {
                Some((depth, case)) if case == step => _ = uses.insert(depth),
                Some(_) if seen.insert(step) => {
                    pending.extend(
                        self.steps[step]
                            .premises
                            .iter()
                            .map(|cited: &Cited| cited.step),
                    );
                }
                _ => {}
            }
        }
        self.subtrees.push(subtree);
        Closed {
            subtree: self.subtrees.len() - 1,
            uses,
        }
    }
}

/// The rule that takes a compound apart, and what one of its cases adds.
fn decomposition(branch: &Branch<'_>, split: Split, case: usize) -> (Origin, Vec<Entry>) {
    let (connective, sign, ..): (Connective, Sign, Id, Id) = branch.rule(split);
    let entry = |(formula, sign): (Id, Sign)| Entry::signed(branch.formulas.dag, formula, sign);
    let rule: DualRule = DualRule::Decompose(connective, sign);
    (
        Origin::Rule(rule),
        branch.case(split, case).map(entry).collect(),
    )
}
