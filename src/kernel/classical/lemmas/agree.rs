//! The step of WB, WT, WH and WF: two formulas that agree at every point are equal.
//!
//! It is sound because the lemmas that it cites hold at every point, and not at point 0 alone,
//! and so do the further facts that they need. `docs/logics.md` has the argument.

use super::Walk;
use crate::kernel::evidence::{Agreement, Fact, Proposition, Step};
use crate::kernel::formula::{BooleanLogic, Carried, Connective, Id, Scope};
use crate::kernel::{Fault, require};

impl Walk<'_> {
    pub(super) fn agree(&mut self, agreement: Agreement, lemma: usize) -> Result<(), Fault> {
        let logic = self.boolean.ok_or(Fault::NotInThisLogic)?;
        let Agreement {
            left,
            right,
            lemmas,
        } = agreement;
        for (cited, sign) in lemmas.into_iter().zip([true, false]) {
            require(cited < lemma, Fault::NotAnEarlierLemma)?;
            require(self.holds_everywhere[cited], Fault::HoldsAtOnePointOnly)?;
            let difference = [Fact::signed(left, sign), Fact::signed(right, !sign)];
            let facts = self.lemmas.facts_of(cited);
            self.spend(facts.len())?;
            for &further in facts.iter().filter(|fact| !difference.contains(fact)) {
                require(
                    self.carries_over(further, logic),
                    Fault::FactDoesNotCarryOver,
                )?;
                require(self.branch.has(further), Fault::PremiseNotOnBranch)?;
            }
        }
        self.branch
            .add_relation(Proposition::equal(left, right), true);
        Ok(())
    }

    /// Whether a fact of one point is a fact of all the points that matter there.
    fn carries_over(&self, fact: Fact, logic: BooleanLogic) -> bool {
        let proposition = self.lemmas.proposition(fact, self.problem.dag.len());
        let is_relation = matches!(proposition, Proposition::Equal(..));
        match logic.carried {
            Carried::Equalities => is_relation && fact.holds(),
            Carried::Relations => is_relation,
            Carried::Everything => true,
        }
    }

    /// Records whether a lemma that has just been checked holds at every point.
    pub(super) fn classify(&mut self, lemma: usize) {
        let Some(logic) = self.boolean else {
            return;
        };
        let mut steps = self.lemmas.steps_of(lemma).iter();
        let holds_everywhere = match logic.scope {
            Scope::OnlyPoint => true,
            Scope::AllPoints | Scope::Reached => {
                steps.all(|&step| self.is_sound_everywhere(step, logic))
            }
        };
        self.holds_everywhere.push(holds_everywhere);
    }

    fn is_sound_everywhere(&self, step: Step, logic: BooleanLogic) -> bool {
        // The truth of a free identity says that its sides are equal at point 0 only.
        let is_free_identity = |formula: Id| {
            let sides = self.problem.dag.arguments(formula, Connective::Ident);
            logic.identity_is_free && sides.is_some()
        };
        match step {
            Step::Given(_) | Step::Swap(..) => false,
            Step::Use(used) => {
                let mut used = self.lemmas.numbers[used.range()].iter();
                used.all(|&earlier| self.holds_everywhere[earlier as usize])
            }
            Step::Decompose { formula, .. } | Step::Chosen(formula, ..) => {
                !is_free_identity(formula)
            }
            // `agree` has made sure of the lemmas that it cites.
            Step::Agree(_) => true,
            Step::Split(_)
            | Step::Constant(_)
            | Step::Tran(_)
            | Step::Congruence(..)
            | Step::Bot1(..)
            | Step::Bot2(..) => true,
        }
    }
}
