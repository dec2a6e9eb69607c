//! What follows from identities in WB: by truth tables, and by congruence under `≡`.

use hashbrown::HashMap;
use itertools::Itertools;

use super::cases::{Outcome, sequent};
use super::draft::Proved;
use super::parts::Step;
use super::{Finder, lost};
use crate::evidence::{Ground, Link, TruthTable};
use crate::kernel::classical::derivation::truth_table::Assertion;
use crate::problem::{Connective, Dag, Id, Node, Sign};
use crate::stop::Reason;

/// The signs of some formulas at a point.
type Sample = HashMap<Id, Sign>;

impl Finder<'_> {
    fn agreements(&mut self, equations: &[Proved]) -> Vec<Id> {
        let identities = self.draft.formulas(equations).into_iter();
        identities.map(|it| self.formulas.agreement(it)).collect()
    }

    /// An identity by Boolean steps from `equations`, with the identities in them left unanalysed.
    pub(super) fn by_truth_tables(
        &mut self,
        identity: Id,
        equations: &[Proved],
    ) -> Result<Option<Proved>, Reason> {
        if let Some(line) = self.draft.find(identity, equations) {
            return Ok(Some(line));
        }
        let (given, claim) = (
            self.agreements(equations),
            self.formulas.agreement(identity),
        );
        let Some(core) = self.core(&given, claim)? else {
            return Ok(None);
        };
        let lines: Vec<Proved> = core.into_iter().map(|place| equations[place]).collect();
        let step: Option<Proved> = self.boolean_step(identity, &lines, &[]);
        match step.or_else(|| self.by_regrouping(identity)) {
            // The stronger logics do better with a block about any point.
            None if self.logic.is_some_and(|logic| logic.identity_is_free) => {
                self.lifted(identity, &lines).map(Some)
            }
            step => Ok(step),
        }
    }

    /// `likely` are parts to try if no others are found.
    pub(super) fn boolean_step(
        &mut self,
        identity: Id,
        lines: &[Proved],
        likely: &[Id],
    ) -> Option<Proved> {
        let agreement = |identity: Id| {
            let (left, right) = self.formulas.sides(identity)?;
            Some(Assertion::Agree(left, right))
        };
        let given = self.draft.formulas(lines).into_iter().map(agreement);
        let step = Step {
            dag: &self.formulas,
            given: &given.collect::<Option<Vec<Assertion>>>()?,
            claim: agreement(identity).filter(|_| lines.len() <= TruthTable::MOST_LINES)?,
        };
        let without = |gone: &Id| likely.iter().copied().filter(|it| it != gone).collect_vec();
        let mut guesses = likely.iter().map(without).chain([likely.to_vec()]);
        let parts = step.parts(TruthTable::MOST_PARTS);
        let parts: Vec<Id> = parts.or_else(|| guesses.find(|parts| step.holds_with(parts)))?;
        let lines: Vec<Proved> = lines.to_vec();
        Some(
            self.draft
                .infer(identity, Ground::Boolean(TruthTable { lines, parts })),
        )
    }

    /// `equations`, and the equalities that they yield among the identities that stand inside
    /// them and inside `wanted`.
    pub(super) fn with_congruences(
        &mut self,
        equations: &[Proved],
        wanted: &[Id],
    ) -> Result<Vec<Proved>, Reason> {
        let mut equations: Vec<Proved> = equations.to_vec();
        let outer = wanted
            .iter()
            .copied()
            .chain(self.draft.formulas(&equations));
        let sides: Vec<Id> = outer
            .filter_map(|it| self.formulas.sides(it))
            .flat_map(<[Id; 2]>::from)
            .collect();
        let inner = sides
            .iter()
            .flat_map(|&side| self.formulas.few_subformulas([side]));
        let is_identity = |formula: &Id| self.formulas.sides(*formula).is_some();
        let identities: Vec<Id> = inner.filter(is_identity).unique().collect();
        let formulas: Vec<Id> = self.formulas.few_subformulas(sides).into_iter().collect();
        let mut pairs: Vec<(Id, Id)> = identities
            .iter()
            .enumerate()
            .flat_map(|(place, &one)| {
                identities[place + 1..]
                    .iter()
                    .map(move |&other| (one, other))
            })
            .collect();
        let mut samples: Vec<Sample> = Vec::new();
        loop {
            let count: usize = pairs.len();
            for (one, other) in std::mem::take(&mut pairs) {
                self.spend(4 + samples.len())?;
                if !self.have_equal_sides(one, other, &equations, &formulas, &mut samples)? {
                    pairs.push((one, other));
                    continue;
                }
                samples.retain(|sample| sample[&one] == sample[&other]);
                equations.extend(self.congruence(one, other, &equations)?);
            }
            if pairs.len() == count {
                return Ok(equations);
            }
        }
    }

    fn corresponding_sides(&self, one: Id, other: Id) -> Result<[(Id, Id); 2], Reason> {
        let both = self.formulas.sides(one).zip(self.formulas.sides(other));
        let ((a, b), (c, d)) = both.ok_or_else(lost)?;
        Ok([(a, c), (b, d)])
    }

    /// A point that parts two formulas is kept among the `samples`, since it will part others.
    fn have_equal_sides(
        &mut self,
        one: Id,
        other: Id,
        equations: &[Proved],
        formulas: &[Id],
        samples: &mut Vec<Sample>,
    ) -> Result<bool, Reason> {
        let sides: [(Id, Id); 2] = self.corresponding_sides(one, other)?;
        let parts = |sample: &Sample| sides.iter().any(|(a, b)| sample[a] != sample[b]);
        if samples.iter().any(parts) {
            return Ok(false);
        }
        let given: Vec<Id> = self.agreements(equations);
        for (a, b) in sides {
            let claim: Id = self.formulas.apply(Connective::Iff, a, b);
            if let Outcome::Open(leaves) = self.cases(&sequent(&given, claim), &[])? {
                samples.push(sample(&self.formulas, formulas, leaves));
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn congruence(
        &mut self,
        one: Id,
        other: Id,
        equations: &[Proved],
    ) -> Result<Option<Proved>, Reason> {
        let [(a, c), (b, d)] = self.corresponding_sides(one, other)?;
        let middle: Id = self.formulas.apply(Connective::Ident, c, b);
        let mut links: Vec<Link> = Vec::new();
        for (from, to, formula) in [(a, c, middle), (b, d, other)] {
            if from != to {
                let identity: Id = self.formulas.apply(Connective::Ident, from, to);
                let Some(line) = self.by_truth_tables(identity, equations)? else {
                    return Ok(None);
                };
                links.push(self.link(formula, line));
            }
        }
        let identity: Id = self.formulas.apply(Connective::Ident, one, other);
        Ok(Some(self.chain(identity, links)))
    }
}

/// `formulas` have their arguments before them. A leaf that has no sign is false.
fn sample(dag: &Dag, formulas: &[Id], leaves: Vec<(Id, Sign)>) -> Sample {
    let mut signs: Sample = leaves.into_iter().collect();
    for &formula in formulas {
        let sign: Sign = match dag.node(formula) {
            Node::Constant(sign) => sign,
            Node::Atom(_) | Node::Compound(Connective::Ident, ..) => false,
            Node::Compound(main, left, right) => main.sign(signs[&left], signs[&right], false),
        };
        signs.entry(formula).or_insert(sign);
    }
    signs
}
