//! Proves in WB an identity that is too large for one Boolean step.
//!
//! WB has no block about any point. So this takes a classical proof that the sides agree, and turns
//! each line `A` under the suppositions `H` into the identity `(H → A) ≡ ⊤`.

use hashbrown::HashMap;

use super::draft::Proved;
use super::{Finder, lost};
use crate::evidence::{Ground, ProofLine, TruthTable};
use crate::problem::{Connective, Id};
use crate::stop::Reason;

/// An open block of the classical proof.
struct Level {
    supposition: Id,
    /// The conjunction of its supposition with those around it.
    all: Id,
    /// The identity for each formula that is known in it.
    lifted: HashMap<Id, Proved>,
}

#[derive(Default)]
struct Lifting {
    outermost: HashMap<Id, Proved>,
    levels: Vec<Level>,
}

impl Finder<'_> {
    pub(super) fn lifted(&mut self, identity: Id, equations: &[Proved]) -> Result<Proved, Reason> {
        let mut lifting = Lifting::default();
        let mut given: Vec<Proved> = Vec::new();
        for (place, &equation) in (0..).zip(equations) {
            let agreement: Id = self.formulas.agreement(self.draft[equation].formula);
            lifting.outermost.insert(agreement, equation);
            given.push(self.draft.infer(agreement, Ground::Premise(place)));
        }
        let claim: Id = self.formulas.agreement(identity);
        let proof: Proved = self.both_ways(claim, &given)?;
        let lines: Vec<ProofLine> = self.lines(proof)?;
        for place in 0..lines.len() {
            self.spend(400)?;
            self.lift_line(&lines[..=place], &mut lifting)?;
        }
        let last: Proved = lifting.outermost[&claim];
        if self.draft[last].formula == identity {
            return Ok(last);
        }
        let (left, right) = self.formulas.sides(identity).ok_or_else(lost)?;
        let parts: Vec<Id> = self.as_parts([left, right]);
        self.boolean_step(identity, &[last], &parts)
            .ok_or_else(lost)
    }

    /// An equivalence as two implications, which reads better than a reductio.
    fn both_ways(&mut self, claim: Id, given: &[Proved]) -> Result<Proved, Reason> {
        /// The suppositions take one of the parts.
        const PARTS: usize = TruthTable::MOST_PARTS - 1;
        let Some((Connective::Iff, left, right)) = self.formulas.written(claim) else {
            return self.join(claim, given, PARTS);
        };
        let mut halves: Vec<Proved> = Vec::new();
        for (from, to) in [(left, right), (right, left)] {
            let known: Vec<Proved> = [given, &[self.draft.suppose(from)]].concat();
            let last: Proved = self.join(to, &known, PARTS)?;
            let implication: Id = self.formulas.apply(Connective::Implies, from, to);
            halves.push(self.draft.discharge(implication, from, last));
        }
        Ok(self.step(claim, halves, self.as_parts([left, right]), PARTS))
    }

    /// Lifts the last of `lines`.
    fn lift_line(&mut self, lines: &[ProofLine], lifting: &mut Lifting) -> Result<(), Reason> {
        let line: &ProofLine = &lines[lines.len() - 1];
        let mut parts: Vec<Id> = Vec::from_iter(lifting.levels.last().map(|it| it.all));
        let mut cited: Vec<Proved> = Vec::new();
        match &line.ground {
            Ground::Suppose => {
                let supposition: Id = line.formula;
                let joined = |&outer: &Id| self.formulas.apply(Connective::And, outer, supposition);
                lifting.levels.push(Level {
                    supposition,
                    all: parts.first().map_or(supposition, joined),
                    lifted: HashMap::new(),
                });
                parts.push(supposition);
            }
            Ground::Discharge => {
                let last: Id = lines[lines.len() - 2].formula;
                cited.push(self.brought_in(last, lifting)?);
                let closed: Level = lifting.levels.pop().ok_or_else(lost)?;
                parts = Vec::from_iter(lifting.levels.last().map(|it| it.all));
                parts.extend([closed.supposition, last]);
            }
            Ground::Classical(table) => {
                for &index in &table.lines {
                    cited.push(self.brought_in(lines[index as usize].formula, lifting)?);
                }
                parts.extend(&table.parts);
            }
            _ => return Ok(()),
        }
        let depth: usize = lifting.levels.len();
        self.lift(line.formula, depth, &cited, parts, lifting)
            .map(drop)
    }

    /// The identity for a formula that is known at this level, or in one around it.
    fn brought_in(&mut self, formula: Id, lifting: &mut Lifting) -> Result<Proved, Reason> {
        let has_it = |level: &Level| level.lifted.contains_key(&formula);
        let Some(known) = lifting.levels.iter().rposition(has_it) else {
            return lifting.outermost.get(&formula).copied().ok_or_else(lost);
        };
        let mut line: Proved = lifting.levels[known].lifted[&formula];
        for inner in known + 1..lifting.levels.len() {
            let (outer, supposition) = (
                lifting.levels[inner - 1].all,
                lifting.levels[inner].supposition,
            );
            line = self.lift(
                formula,
                inner + 1,
                &[line],
                vec![outer, supposition, formula],
                lifting,
            )?;
        }
        Ok(line)
    }

    /// Proves a formula under the suppositions of the first `depth` levels.
    fn lift(
        &mut self,
        formula: Id,
        depth: usize,
        cited: &[Proved],
        parts: Vec<Id>,
        lifting: &mut Lifting,
    ) -> Result<Proved, Reason> {
        let (statement, lifted) = match lifting.levels[..depth].last_mut() {
            Some(level) => {
                let conditional: Id = self.formulas.apply(Connective::Implies, level.all, formula);
                (conditional, &mut level.lifted)
            }
            None => (formula, &mut lifting.outermost),
        };
        let truth: Id = self.formulas.constant(true);
        let identity: Id = self.formulas.apply(Connective::Ident, statement, truth);
        let parts: Vec<Id> = self.as_parts(parts);
        // That a supposition implies itself need seldom be said.
        let is_telling = |line: &Proved| !matches!(&self.draft[*line].ground, Ground::Boolean(it) if it.lines.is_empty());
        let fewer: Vec<Proved> = cited.iter().copied().filter(is_telling).collect();
        let line: Option<Proved> = self.boolean_step(identity, &fewer, &parts);
        let line: Proved = line
            .or_else(|| self.boolean_step(identity, cited, &parts))
            .ok_or_else(lost)?;
        lifted.insert(formula, line);
        Ok(line)
    }
}
