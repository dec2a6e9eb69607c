//! Critical pairs: the two results of rewriting one term by two rules that overlap in it.

use super::order::{Variables, is_greater};
use super::rewrite::{Rule, Rules};
use super::term::{Term, VARIABLES, subterm};
use super::unify::Unifier;

/// The rule `inner` applies at this place of the left side of the rule `outer`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Overlap {
    pub outer: u32,
    pub inner: u32,
    pub place: u16,
}

/// Kept for its room.
#[derive(Default)]
pub struct Pair {
    pub peak: Term,
    /// By the outer rule, and by the inner.
    pub results: [Term; 2],
    /// The part of the peak that the inner rule rewrites.
    redex: Term,
}

impl Pair {
    /// Becomes the pair of an overlap, if there is one in which both rules can lead downward.
    pub fn set(&mut self, overlap: Overlap, rules: &mut Rules) -> Option<()> {
        let [outer, inner]: [&Rule; 2] =
            [overlap.outer, overlap.inner].map(|it| &rules.all[it as usize]);
        let place: usize = overlap.place.into();
        let part = subterm(&outer.from, place);
        rules.work += 4;
        let unifier = Unifier::of(part, &inner.from)?;
        let (before, after) = (&outer.from[..place], &outer.from[place + part.len()..]);
        unifier.write(&[(&outer.from, 0)], &mut self.peak)?;
        unifier.write(&[(part, 0)], &mut self.redex)?;
        unifier.write(&[(&outer.to, 0)], &mut self.results[0])?;
        unifier.write(
            &[(before, 0), (&inner.to, VARIABLES), (after, 0)],
            &mut self.results[1],
        )?;
        rules.work += self.peak.len() as u64;
        let leads_up = |(rule, result): (&Rule, &Term)| {
            !rule.is_oriented
                && (*result == self.peak || is_greater(result, &self.peak, Variables::Unordered))
        };
        let is_idle: bool = [outer, inner].into_iter().zip(&self.results).any(leads_up);
        (!is_idle && self.results[0] != self.results[1]).then_some(())
    }

    /// Whether a third rule applies inside the overlap. Smaller pairs then join this one.
    pub fn is_composite(&self, rules: &mut Rules) -> bool {
        let mut inside = (1..self.redex.len()).map(|place| subterm(&self.redex, place));
        inside.any(|part| part.len() > 1 && rules.rewrites_at_root(part))
    }
}
