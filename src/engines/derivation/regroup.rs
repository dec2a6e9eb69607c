//! Proves, by a chain of Boolean links, that two long lists under `∧`, `∨` or `↔` differ only in
//! order and grouping.

use super::Finder;
use super::draft::Proved;
use crate::evidence::Link;
use crate::problem::{Connective, Id};

/// The links grow with the square of the operands, and this bounds the recursion too.
const MOST_OPERANDS: usize = 24;

impl Finder<'_> {
    pub(super) fn by_regrouping(&mut self, identity: Id) -> Option<Proved> {
        let (left, right) = self.formulas.sides(identity)?;
        let (main, ..) = self.formulas.written(right)?;
        matches!(main, Connective::And | Connective::Or | Connective::Iff).then_some(())?;
        let order: Vec<Id> = self.operands(right, main)?;
        (self.operands(left, main)?.len() == order.len()).then_some(())?;
        let mut stages: Vec<Id> = self.sorting(left, main, &order)?;
        stages.extend(self.sorting(right, main, &order)?.into_iter().rev());
        let mut links: Vec<Link> = Vec::new();
        let mut place: usize = 0;
        while stages[place] != right {
            let mut later = (place + 1..stages.len().min(place + MOST_OPERANDS)).rev();
            let (next, link) =
                later.find_map(|it| Some((it, self.boolean_link(stages[place], stages[it])?)))?;
            links.push(link);
            place = next;
        }
        Some(self.chain(identity, links))
    }

    fn split(&self, formula: Id, main: Connective) -> Option<(Id, Id)> {
        let (own, left, right) = self.formulas.written(formula)?;
        (own == main).then_some((left, right))
    }

    fn operands(&self, formula: Id, main: Connective) -> Option<Vec<Id>> {
        let (mut operands, mut pending): (Vec<Id>, Vec<Id>) = (Vec::new(), vec![formula]);
        while let Some(next) = pending.pop() {
            match self.split(next, main) {
                Some((left, right)) => pending.extend([right, left]),
                None => operands.push(next),
            }
            (operands.len() + pending.len() <= MOST_OPERANDS).then_some(())?;
        }
        Some(operands)
    }

    /// The formulas on the way to the list of `order`, grouped to the left.
    fn sorting(&mut self, formula: Id, main: Connective, order: &[Id]) -> Option<Vec<Id>> {
        let (&last, earlier) = order.split_last()?;
        if earlier.is_empty() {
            return (formula == last).then(|| vec![formula]);
        }
        let (mut stages, rest) = self.pulling_out(formula, main, last)?;
        for stage in self.sorting(rest, main, earlier)? {
            stages.push(self.formulas.apply(main, stage, last));
        }
        stages.dedup();
        Some(stages)
    }

    /// The formulas on the way to `rest ∘ operand`, and that rest.
    fn pulling_out(&mut self, formula: Id, main: Connective, operand: Id) -> Option<(Vec<Id>, Id)> {
        let (left, right) = self.split(formula, main)?;
        let is_right: bool = self.operands(right, main)?.contains(&operand);
        let (holder, other) = if is_right {
            (right, left)
        } else {
            (left, right)
        };
        if holder == operand {
            return Some((vec![formula], other));
        }
        let (stages, rest) = self.pulling_out(holder, main, operand)?;
        let mut beside_other = |part: Id| {
            let (left, right) = if is_right {
                (other, part)
            } else {
                (part, other)
            };
            self.formulas.apply(main, left, right)
        };
        let mut stages: Vec<Id> = stages.into_iter().map(&mut beside_other).collect();
        let rest: Id = beside_other(rest);
        stages.push(self.formulas.apply(main, rest, operand));
        Some((stages, rest))
    }

    /// One link between two formulas, by the innermost parts in which they differ.
    fn boolean_link(&mut self, before: Id, after: Id) -> Option<Link> {
        let (mut old, mut new): (Id, Id) = (before, after);
        while let (Some((main, a, b)), Some((other, c, d))) =
            (self.formulas.written(old), self.formulas.written(new))
        {
            (old, new) = match (a == c, b == d) {
                (true, false) if main == other => (b, d),
                (false, true) if main == other => (a, c),
                _ => break,
            };
        }
        let identity: Id = self.formulas.apply(Connective::Ident, old, new);
        let step: Proved = self
            .boolean_step(identity, &[], &[])
            .filter(|_| old != new)?;
        Some(self.link(after, step))
    }
}
