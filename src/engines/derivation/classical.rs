//! Joins lines by classical steps, each as large as a step may be.

use hashbrown::HashMap;
use itertools::Itertools;

use super::cases::{Clash, Deduction, Outcome, Why, sequent};
use super::draft::Proved;
use super::formulas::undenied;
use super::parts::Step;
use super::{Finder, lost};
use crate::evidence::{Ground, TruthTable};
use crate::kernel::classical::derivation::truth_table::Assertion;
use crate::problem::Id;
use crate::stop::Reason;

/// The lines for the deductions of a refutation. The sign of a constant needs none.
type Translation = HashMap<usize, Proved>;

impl Finder<'_> {
    /// `goal` from lines that entail it by truth tables, in steps of at most `most` parts.
    pub(super) fn join(
        &mut self,
        goal: Id,
        known: &[Proved],
        most: usize,
    ) -> Result<Proved, Reason> {
        if let Some(line) = self.draft.find(goal, known) {
            return Ok(line);
        }
        let core: Vec<usize> = self
            .core(&self.draft.formulas(known), goal)?
            .ok_or_else(lost)?;
        let known: Vec<Proved> = core.into_iter().map(|place| known[place]).collect();
        if let Some(parts) = self.parts_for(goal, &known, most) {
            return Ok(self.step(goal, known, parts, most));
        }
        let roots = sequent(&self.draft.formulas(&known), goal);
        let Outcome::Closed(deductions, clash) = self.cases(&roots, &[])? else {
            return Err(lost());
        };
        let denial: Id = self.formulas.opposite(goal);
        let roots: Vec<Proved> = [known, vec![self.draft.suppose(denial)]].concat();
        let mut lines = Translation::new();
        let mut formulas: HashMap<usize, Id> = HashMap::new();
        for (number, deduction) in deductions {
            self.spend(200)?;
            formulas.insert(number, deduction.formula);
            let line = self.translate(deduction, &roots, &lines, &formulas, most);
            lines.extend(line.map(|line| (number, line)));
        }
        let absurdity: Proved = self.absurdity(clash, &lines, formulas[&clash[0]], most);
        Ok(self.reductio(goal, denial, absurdity, most))
    }

    fn translate(
        &mut self,
        deduction: Deduction,
        roots: &[Proved],
        lines: &Translation,
        formulas: &HashMap<usize, Id>,
        most: usize,
    ) -> Option<Proved> {
        let formula: Id = self.formulas.signed(deduction.formula, deduction.sign);
        Some(match deduction.why {
            Why::Root(place) => roots[place],
            Why::Constant => return None,
            Why::Supposed => self.draft.suppose(formula),
            Why::Table(arguments, grounds) => {
                let cited = grounds.iter().flatten().filter_map(|it| lines.get(it));
                let parts: Vec<Id> = self.as_parts(arguments);
                self.step(formula, cited.copied().unique().collect(), parts, most)
            }
            Why::Refuted(supposed, clash) => {
                let absurdity: Proved = self.absurdity(clash, lines, formulas[&clash[0]], most);
                let supposition: Id = self.draft[lines[&supposed]].formula;
                self.reductio(formula, supposition, absurdity, most)
            }
        })
    }

    fn absurdity(&mut self, clash: Clash, lines: &Translation, about: Id, most: usize) -> Proved {
        let cited: Vec<Proved> = clash
            .iter()
            .filter_map(|it| lines.get(it))
            .copied()
            .collect();
        let (falsum, parts) = (self.formulas.falsum(), self.as_parts([about]));
        self.step(falsum, cited, parts, most)
    }

    /// Negations and constants are always analysed.
    pub(super) fn as_parts(&self, formulas: impl IntoIterator<Item = Id>) -> Vec<Id> {
        let bare = formulas.into_iter().map(|it| undenied(&self.formulas, it));
        let parts = bare.filter(|&it| self.formulas.constant_sign(it).is_none());
        parts.unique().collect()
    }

    /// `formula` from a `supposition` that is its opposite, and has led to ⊥.
    pub(super) fn reductio(
        &mut self,
        formula: Id,
        supposition: Id,
        absurdity: Proved,
        most: usize,
    ) -> Proved {
        let draft = &self.draft;
        if draft[absurdity].formula == formula && !draft.rests_on(absurdity, supposition) {
            return absurdity;
        }
        let is_outside = |line: &Proved| !draft.rests_on(*line, supposition);
        let is_supposition = |line: &Proved| draft[*line].formula == supposition;
        // A block of one classical step is one classical step.
        match &draft[absurdity].ground {
            _ if is_outside(&absurdity) => {
                self.step(formula, vec![absurdity], self.as_parts([formula]), most)
            }
            Ground::Classical(TruthTable { lines, parts })
                if lines.iter().all(|it| is_outside(it) || is_supposition(it)) =>
            {
                let outside: Vec<Proved> = lines.iter().copied().filter(is_outside).collect();
                self.step(formula, outside, parts.clone(), most)
            }
            _ => self.draft.discharge(formula, supposition, absurdity),
        }
    }

    pub(super) fn parts_for(&self, formula: Id, lines: &[Proved], most: usize) -> Option<Vec<Id>> {
        if lines.len() > TruthTable::MOST_LINES {
            return None;
        }
        let given = self.draft.formulas(lines).into_iter().map(Assertion::True);
        let step = Step {
            dag: &self.formulas,
            given: &given.collect_vec(),
            claim: Assertion::True(formula),
        };
        step.parts(most)
    }

    /// A step that holds with these parts. It takes in the classical steps that it cites, while it can.
    pub(super) fn step(
        &mut self,
        formula: Id,
        lines: Vec<Proved>,
        parts: Vec<Id>,
        most: usize,
    ) -> Proved {
        let mut table = TruthTable { lines, parts };
        let mut place: usize = 0;
        while let Some(&cited) = table.lines.get(place) {
            if self.draft[cited].formula == formula {
                return cited;
            }
            match self.with_step_taken_in(formula, &table.lines, cited, most) {
                Some(larger) => table = larger,
                None => place += 1,
            }
        }
        self.draft.infer(formula, Ground::Classical(table))
    }

    fn with_step_taken_in(
        &self,
        formula: Id,
        lines: &[Proved],
        cited: Proved,
        most: usize,
    ) -> Option<TruthTable> {
        let Ground::Classical(inner) = &self.draft[cited].ground else {
            return None;
        };
        let others = lines.iter().copied().filter(|&line| line != cited);
        let all = others.chain(inner.lines.iter().copied());
        let lines: Vec<Proved> = all.unique_by(|&line| self.draft[line].formula).collect();
        let parts: Vec<Id> = self.parts_for(formula, &lines, most)?;
        Some(TruthTable { lines, parts })
    }
}
