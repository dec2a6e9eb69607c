//! Reasoning under hypotheses, with no deduction theorem to apply afterwards.
//!
//! That `c` follows from `h₁ … hₙ` is the line `h₁ → (… → (hₙ → c))`, which lists only the
//! hypotheses that were used, oldest first. So discharging the newest is free, and modus ponens
//! takes a number of lines that is linear in the hypotheses.

use itertools::Itertools;

use super::lines::Lines;
use crate::problem::Id;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hypothesis {
    /// A later hypothesis has a greater one, and is discharged sooner.
    serial: usize,
    pub formula: Id,
}

#[derive(Clone, Debug)]
pub struct Derived {
    pub conclusion: Id,
    hypotheses: Vec<Hypothesis>,
}

impl Derived {
    /// A line, which rests on no hypothesis.
    pub fn line(conclusion: Id) -> Self {
        Self {
            conclusion,
            hypotheses: Vec::new(),
        }
    }

    pub fn is_line(&self) -> bool {
        self.hypotheses.is_empty()
    }

    pub fn uses(&self, hypothesis: Hypothesis) -> bool {
        self.hypotheses.binary_search(&hypothesis).is_ok()
    }

    /// The hypothesis that it merely repeats. Its line `h → h` is made only if it is needed.
    pub fn as_hypothesis(&self) -> Option<Hypothesis> {
        match self.hypotheses[..] {
            [only] if only.formula == self.conclusion => Some(only),
            _ => None,
        }
    }
}

impl From<Hypothesis> for Derived {
    fn from(hypothesis: Hypothesis) -> Self {
        Self {
            conclusion: hypothesis.formula,
            hypotheses: vec![hypothesis],
        }
    }
}

pub struct Deduction {
    pub lines: Lines,
    /// Any formula: the theorem that it is identical to itself serves as truth.
    pub anchor: Id,
    hypotheses: usize,
}

impl Deduction {
    pub fn new(lines: Lines, anchor: Id) -> Self {
        Self {
            lines,
            anchor,
            hypotheses: 0,
        }
    }

    pub fn suppose(&mut self, formula: Id) -> Hypothesis {
        self.hypotheses += 1;
        Hypothesis {
            serial: self.hypotheses,
            formula,
        }
    }

    pub fn axiom(&mut self, number: usize, values: &[Id]) -> Derived {
        Derived::line(self.lines.axiom(number, values))
    }

    fn formula_of(&mut self, derived: &Derived) -> Id {
        let mut formula: Id = derived.conclusion;
        for hypothesis in derived.hypotheses.iter().rev() {
            formula = self.lines.dag.implies(hypothesis.formula, formula);
        }
        formula
    }

    fn line_of(&mut self, derived: &Derived) -> Id {
        match derived.as_hypothesis() {
            Some(hypothesis) => self.lines.identity(hypothesis.formula),
            None => self.formula_of(derived),
        }
    }

    /// `h → c` from `c`, which must use no later hypothesis than `h`.
    pub fn discharge(&mut self, hypothesis: Hypothesis, derived: &Derived) -> Derived {
        if !derived.uses(hypothesis) {
            let weakening: Derived = self.axiom(1, &[derived.conclusion, hypothesis.formula]);
            return self.apply(&weakening, derived);
        }
        self.line_of(derived);
        let mut hypotheses: Vec<Hypothesis> = derived.hypotheses.clone();
        let newest: Option<Hypothesis> = hypotheses.pop();
        debug_assert_eq!(newest, Some(hypothesis));
        Derived {
            conclusion: (self.lines.dag).implies(hypothesis.formula, derived.conclusion),
            hypotheses,
        }
    }

    /// Modus ponens.
    pub fn apply(&mut self, major: &Derived, minor: &Derived) -> Derived {
        let (antecedent, conclusion): (Id, Id) = self.lines.sides(major.conclusion);
        debug_assert_eq!(antecedent, minor.conclusion);
        if self.lines.has(conclusion) {
            return Derived::line(conclusion);
        }
        let both = major.hypotheses.iter().merge(&minor.hypotheses);
        let result: Derived = Derived {
            conclusion,
            hypotheses: both.copied().dedup().collect(),
        };
        // This line is already the result if the minor premise is just a newer hypothesis.
        self.line_of(major);
        let wanted: Id = self.formula_of(&result);
        if !self.lines.has(wanted) && result.as_hypothesis().is_none() {
            self.line_of(minor);
            self.join(major, minor);
        }
        debug_assert!(self.lines.has(wanted) || result.as_hypothesis().is_some());
        result
    }

    /// Makes the line for modus ponens, taking in the hypotheses from the newest on.
    fn join(&mut self, major: &Derived, minor: &Derived) {
        let lines: &mut Lines = &mut self.lines;
        // `rule` is `x → (y → z)`: the premises and the result, under the hypotheses taken so far.
        // `first` and `second` are those that `x` and `y` still lack. At the start it is trivial.
        let mut rule: Option<Id> = None;
        let mut first: &[Hypothesis] = &major.hypotheses;
        let mut second: &[Hypothesis] = &minor.hypotheses;
        while let (Some(&ours), Some(&theirs)) = (first.last(), second.last()) {
            if first.len() == 1 && first == second {
                let line: Id = match rule {
                    Some(rule) => {
                        let lifted: Id = lines.lift(rule, ours.formula);
                        lines.detach(lifted)
                    }
                    None => lines.dag.implies(ours.formula, major.conclusion),
                };
                let distributed: Id = lines.distribute(line);
                lines.detach(distributed);
                return;
            }
            if ours > theirs {
                let line: Id = rule.unwrap_or_else(|| lines.identity(major.conclusion));
                rule = Some(lines.exchange(line));
                (first, second) = (second, first);
                continue;
            }
            let (h, shared): (Id, bool) = (theirs.formula, ours == theirs);
            let inner: Id = rule.map_or(major.conclusion, |rule: Id| lines.sides(rule).1);
            let step: Id = lines.distribution(inner, h, shared);
            rule = Some(rule.map_or(step, |rule: Id| {
                let start: Id = if shared { lines.lift(rule, h) } else { rule };
                lines.compose(start, step)
            }));
            first = &first[..first.len() - usize::from(shared)];
            second = &second[..second.len() - 1];
        }
        // One premise is now a whole line, and the other's hypotheses are added in front.
        let (mut line, rest): (Id, &[Hypothesis]) = match (rule, first.split_last()) {
            (None, None) => (major.conclusion, second),
            (Some(rule), None) => (lines.detach(rule), second),
            (Some(rule), Some(_)) => (lines.detach_second(rule), first),
            (None, Some((only, []))) => {
                let line: Id = lines.dag.implies(only.formula, major.conclusion);
                lines.detach_second(line);
                return;
            }
            (None, Some(_)) => {
                let trivial: Id = lines.identity(major.conclusion);
                (lines.detach_second(trivial), first)
            }
        };
        for hypothesis in rest.iter().rev() {
            line = lines.lift(line, hypothesis.formula);
        }
        lines.detach(line);
    }

    /// Applies a rule of several steps. Under hypotheses it is cheaper as one theorem.
    pub fn by_rule(
        &mut self,
        premise: &Derived,
        rule: impl FnOnce(&mut Self, &Derived) -> Derived,
    ) -> Derived {
        if premise.is_line() {
            return rule(self, premise);
        }
        let hypothesis: Hypothesis = self.suppose(premise.conclusion);
        let result: Derived = rule(self, &hypothesis.into());
        if result.is_line() {
            return result;
        }
        let theorem: Derived = self.discharge(hypothesis, &result);
        self.apply(&theorem, premise)
    }
}
