//! Proves an identity from the axioms as equations, by the shortest of several ways.

use super::Finder;
use super::draft::Proved;
use crate::engines::equations::{
    Completion, Proof, Rewriting, Strategy, Theory, antecedents, descending_proof, nearby_proof,
    presented,
};
use crate::problem::Id;
use crate::stop::Reason;

/// Small steps of completion: for each of its turns, and in all for each instance that is known
/// to be needed, as those tell how hard the proof is.
const TURN: u64 = 50_000;
const FOR_AN_INSTANCE: u64 = 200_000;
/// The same for each line by which a proof at hand is long, in search of a shorter.
const FOR_A_LINE: u64 = 200_000;
const LONG: usize = 12;
/// Some seconds.
const MOST_STEPS: u64 = 200_000_000;
/// So long the other strategies go on once one has a proof, in case theirs is shorter.
const FURTHER_TURNS: usize = 4;
/// No search does better than a chain of so few links.
const SHORT: usize = 3;

impl Finder<'_> {
    /// A goal that is an identity under some antecedents, if the identities at hand give it.
    pub(super) fn by_rewriting_alone(
        &mut self,
        goal: Id,
        known: &[Proved],
    ) -> Result<Option<Proved>, Reason> {
        let (antecedents, identity) = antecedents(&self.formulas, goal);
        let supposed = antecedents.iter().map(|&it| self.draft.suppose(it));
        let known: Vec<Proved> = known.iter().copied().chain(supposed).collect();
        let proof: Option<Proved> = self.by_rewriting(identity, &known)?;
        Ok(proof.map(|last| self.discharged(&antecedents, last)))
    }

    fn discharged(&mut self, antecedents: &[Id], last: Proved) -> Proved {
        let discharge = |last: Proved, &antecedent: &Id| self.conditional(antecedent, last);
        antecedents.iter().rfold(last, discharge)
    }

    /// The problem's one goal, from a proof that completion has found.
    pub(super) fn following(
        &mut self,
        rewriting: Rewriting,
        is_edited: bool,
    ) -> Result<Option<Proved>, Reason> {
        let Rewriting { theory, proof } = rewriting;
        let (antecedents, identity) = antecedents(&self.formulas, self.problem.goals[0]);
        let mut known: Vec<Proved> = (0..self.problem.premises.len())
            .filter_map(|root| self.state(root))
            .collect();
        known.extend(antecedents.iter().map(|&it| self.draft.suppose(it)));
        let last: Option<Proved> = if is_edited {
            let found = self.with_rival(None, identity, &theory, proof, &known)?;
            self.shortest_rewriting(found, identity, &known, 0)?
        } else {
            self.written_out(identity, &theory, &proof, &known)
        };
        Ok(last.map(|last| self.discharged(&antecedents, last)))
    }

    /// It is tried only if an instance among `known` is an identity.
    pub(super) fn by_rewriting(
        &mut self,
        identity: Id,
        known: &[Proved],
    ) -> Result<Option<Proved>, Reason> {
        let mut equations: Vec<Proved> = known.to_vec();
        equations.retain(|&line| self.formulas.sides(self.draft[line].formula).is_some());
        let is_instance = |line: &Proved| self.draft.law_of(*line).is_some();
        let (instances, premises): (Vec<Proved>, Vec<Proved>) =
            equations.into_iter().partition(is_instance);
        if instances.is_empty() {
            return Ok(None);
        }
        self.shortest_rewriting(
            None,
            identity,
            &premises,
            FOR_AN_INSTANCE * instances.len() as u64,
        )
    }

    /// Looks for a shorter proof than `best`. While there is none, completion gets `most` steps.
    fn shortest_rewriting(
        &mut self,
        mut best: Option<Proved>,
        identity: Id,
        premises: &[Proved],
        most: u64,
    ) -> Result<Option<Proved>, Reason> {
        let is_short = |this: &Self, best: Option<Proved>| {
            best.is_some_and(|it| this.draft.length(it) <= SHORT)
        };
        if is_short(self, best) {
            return Ok(best);
        }
        let axioms: Vec<Id> = self.problem.axiom_formulas().collect();
        let given: Vec<Id> = self.draft.formulas(premises);
        let readings: Vec<Theory> = Theory::readings(&self.formulas, &axioms, &given, identity);
        for theory in &readings {
            if let Some(proof) = nearby_proof(theory) {
                best = self.with_rival(best, identity, theory, proof, premises)?;
            }
        }
        if is_short(self, best) {
            return Ok(best);
        }
        for theory in &readings {
            let mut completion = Completion::new(theory, Strategy::BRIEF[0]);
            completion.advance(TURN * FURTHER_TURNS as u64, self.stop)?;
            if let Some(proof) = descending_proof(theory, &mut completion) {
                best = self.with_rival(best, identity, theory, proof, premises)?;
            }
        }
        let of_length =
            |best: Proved| self.draft.length(best).saturating_sub(LONG) as u64 * FOR_A_LINE;
        let most: u64 = best.map_or(most.min(MOST_STEPS), |it| {
            of_length(it).min(MOST_STEPS / 10)
        });
        for (theory, proof) in self.completed(&readings, most)? {
            best = self.with_rival(best, identity, theory, proof, premises)?;
        }
        Ok(best)
    }

    /// The proofs that the strategies find, in about `most` steps and a few turns more.
    fn completed<'t>(
        &mut self,
        readings: &'t [Theory],
        most: u64,
    ) -> Result<Vec<(&'t Theory, Proof)>, Reason> {
        let all = itertools::iproduct!(readings, Strategy::BRIEF);
        let mut searches: Vec<(&Theory, Completion)> = all
            .map(|(it, strategy)| (it, Completion::new(it, strategy)))
            .collect();
        let mut proofs: Vec<(&Theory, Proof)> = Vec::new();
        let mut turns: usize = (most / TURN) as usize / searches.len().max(1) + FURTHER_TURNS;
        while turns > 0 && !searches.is_empty() {
            for (theory, mut search) in std::mem::take(&mut searches) {
                match search.advance(TURN, self.stop)? {
                    Some(proof) => proofs.push((theory, proof)),
                    None if search.is_finished() => {}
                    None => searches.push((theory, search)),
                }
            }
            turns = if proofs.is_empty() {
                turns - 1
            } else {
                turns.min(FURTHER_TURNS) - 1
            };
        }
        self.spend(TURN as usize * FURTHER_TURNS)?;
        proofs.sort_by_key(|(_, proof)| proof.length());
        proofs.dedup_by_key(|(_, proof)| proof.length());
        proofs.truncate(2);
        Ok(proofs)
    }

    /// The shorter of `best` and what can be made of a proof.
    pub(super) fn with_rival(
        &mut self,
        best: Option<Proved>,
        identity: Id,
        theory: &Theory,
        proof: Proof,
        premises: &[Proved],
    ) -> Result<Option<Proved>, Reason> {
        // A defined connective can be part of another, and the checker then sees no rearrangement.
        for may_rearrange in [true, false] {
            let proof: Proof = presented(proof.clone(), theory, may_rearrange, self.stop)?;
            if let Some(rival) = self.written_out(identity, theory, &proof, premises) {
                return Ok(Some(self.draft.shorter(best, rival)));
            }
        }
        Ok(best)
    }
}
