//! Writes trivial lemmas out where they are used.

use hashbrown::HashSet;

use super::outline::{By, Claim, Move, Outline};
use crate::evidence::Rule;
use crate::problem::{Connective, Dag, Id};

/// The lemmas from some number on, each folded as it comes.
pub struct Folder<'a> {
    pub dag: &'a Dag,
    pub first: usize,
    pub outlines: Vec<Outline>,
    /// The most moves of a lemma that counts as trivial.
    pub trivial: usize,
}

impl Folder<'_> {
    pub fn get(&self, lemma: usize) -> Option<&Outline> {
        self.outlines.get(lemma.checked_sub(self.first)?)
    }

    pub fn add(&mut self, mut outline: Outline) {
        self.shorten_crown(&mut outline);
        if outline.crown.is_empty() {
            self.shorten_ending(&mut outline.trunk);
        }
        let mut known: HashSet<Claim> = outline.supposed.iter().copied().collect();
        let moves: Vec<Move> = std::mem::take(&mut outline.trunk);
        for next in moves.into_iter().flat_map(|next: Move| self.unfold(next)) {
            if next.gives.is_empty() {
                outline.trunk.push(next);
                outline.crown.clear();
                break;
            }
            if !next.gives.iter().all(|claim: &Claim| known.contains(claim)) {
                known.extend(&next.gives);
                outline.trunk.push(next);
            }
        }
        drop_idle_moves(&mut outline);
        self.outlines.push(outline);
    }

    fn is_negation(&self, formula: Id) -> bool {
        self.dag.arguments(formula, Connective::Not).is_some()
    }

    /// A fork whose cases all close at once, negations aside, becomes one move.
    fn shorten_crown(&self, outline: &mut Outline) {
        let Some(&(
            _,
            Move {
                by: By::Decomposing(formula, _),
                ..
            },
        )) = outline.crown.first()
        else {
            return;
        };
        let is_plain = |(parent, next): &(Option<usize>, Move)| match next.by {
            By::Decomposing(inner, _) => parent.is_none() || self.is_negation(inner),
            By::Rule(rule) => matches!(rule, Rule::Bot1 | Rule::Bot2),
            _ => false,
        };
        if !outline.crown.iter().all(is_plain) {
            return;
        }
        let given = outline.trunk.iter().flat_map(|above: &Move| &above.gives);
        let above: HashSet<Claim> = given.chain(&outline.supposed).copied().collect();
        let needed = outline
            .crown
            .drain(..)
            .flat_map(|(_, next): (Option<usize>, Move)| next.needs);
        outline.trunk.push(Move {
            by: By::Meaning(formula),
            needs: needed
                .filter(|claim: &Claim| above.contains(claim))
                .collect(),
            gives: Vec::new(),
        });
    }

    /// A rule and the clash of its conclusion become one move, which can be read both ways.
    fn shorten_ending(&self, trunk: &mut Vec<Move>) {
        while let [.., before, last] = &mut trunk[..] {
            let is_slight: bool = match last.by {
                By::Meaning(formula) => {
                    self.is_negation(formula) && matches!(before.by, By::Decomposing(..))
                }
                By::Rule(Rule::Bot1 | Rule::Bot2) => last.needs.len() == 2,
                _ => false,
            };
            let by: By = match before.by {
                By::Decomposing(formula, _) => By::Meaning(formula),
                By::Rule(Rule::Tran | Rule::Congruence(_)) => before.by,
                _ => return,
            };
            let is_given = |claim: &Claim| before.gives.contains(claim);
            if !is_slight || !last.needs.iter().any(is_given) {
                return;
            }
            last.needs.retain(|claim: &Claim| !is_given(claim));
            before.needs.append(&mut last.needs);
            (before.by, before.gives) = (by, Vec::new());
            trunk.pop();
        }
    }

    /// The moves that stand for one: those of the lemma that it uses, if that is trivial.
    fn unfold(&self, mut used: Move) -> Vec<Move> {
        if let By::Agreement(agreement) = &mut used.by {
            agreement.lemmas = agreement.lemmas.map(|lemma: usize| self.original(lemma));
        }
        let mut moves: Vec<Move> = match used.by {
            By::Lemma(lemma) => self.trivial_moves(lemma).to_vec(),
            _ => Vec::new(),
        };
        let Some((last, others)) = moves.split_last_mut() else {
            return vec![used];
        };
        let Some(lacking) = used.gives.first().map(|claim: &Claim| claim.denial()) else {
            return moves;
        };
        // What only the last move needs can be refuted by it, with no supposing.
        if others
            .iter()
            .any(|other: &Move| other.needs.contains(&lacking))
        {
            return vec![used];
        }
        if last.needs.contains(&lacking) {
            last.needs.retain(|&claim: &Claim| claim != lacking);
            last.gives = used.gives;
        }
        moves
    }

    /// None, unless the lemma is trivial.
    fn trivial_moves(&self, lemma: usize) -> &[Move] {
        match self.get(lemma) {
            Some(outline) if outline.crown.is_empty() && outline.trunk.len() <= self.trivial => {
                &outline.trunk
            }
            _ => &[],
        }
    }

    /// The lemma that this one merely repeats, or else itself.
    fn original(&self, lemma: usize) -> usize {
        match *self.trivial_moves(lemma) {
            [
                Move {
                    by: By::Lemma(original),
                    ..
                },
            ] => original,
            _ => lemma,
        }
    }
}

/// Keeps the moves of the trunk that a later one needs.
fn drop_idle_moves(outline: &mut Outline) {
    let crown = outline
        .crown
        .iter()
        .map(|(_, next): &(Option<usize>, Move)| next);
    if crown
        .clone()
        .chain(&outline.trunk)
        .any(|next: &Move| matches!(next.by, By::Limit))
    {
        return;
    }
    let mut needed: HashSet<Claim> = crown.flat_map(|next: &Move| &next.needs).copied().collect();
    let mut kept: Vec<Move> = Vec::new();
    for next in outline.trunk.drain(..).rev() {
        if next.gives.is_empty()
            || next
                .gives
                .iter()
                .any(|claim: &Claim| needed.contains(claim))
        {
            needed.extend(&next.needs);
            kept.push(next);
        }
    }
    outline.trunk.extend(kept.into_iter().rev());
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::cross_check::{Vocabulary, random};
    use crate::evidence::{Evidence, Proposition};
    use crate::problem::{Premises, Problem};
    use crate::render::proof::lemmas::outline::outline;
    use crate::{Options, Proof, Verdict, decide};

    fn is_contradictory(problem: &Problem, claims: impl Iterator<Item = Claim>) -> bool {
        let (mut dag, mut premises) = ((*problem.dag).clone(), Premises::default());
        for claim in claims {
            let formula = match claim.proposition {
                Proposition::Designated(formula) => formula,
                Proposition::Equal(a, b) => dag.ident(a, b),
                Proposition::Chosen(..) => unreachable!("the lazy encoding has no choices"),
            };
            premises.push(
                if claim.holds {
                    formula
                } else {
                    dag.not(formula)
                }
                .into(),
            );
        }
        let step = problem.with_roots(Arc::new(dag), premises, Vec::new());
        decide(&step, &Options::default()).verdict() == Verdict::Valid
    }

    #[test]
    fn a_folded_move_follows_from_what_it_cites_and_that_stands_above_it() {
        let options = Options {
            proof: Proof::Lemmas,
            ..Options::default()
        };
        let mut checked = 0;
        for number in 0..200 {
            let answer = decide(&random(15, number, Vocabulary::default()), &options);
            let certificate = answer.certificate().unwrap();
            let (problem, Evidence::Lemmas(lemmas)) =
                (certificate.problem(), certificate.evidence())
            else {
                continue;
            };
            let mut folder = Folder {
                dag: &problem.dag,
                first: 0,
                outlines: Vec::new(),
                trivial: 6,
            };
            for lemma in 0..lemmas.lemmas.len() {
                folder.add(outline(problem, lemmas, lemma, usize::MAX));
            }
            for folded in &folder.outlines {
                let mut known = folded.supposed.clone();
                for next in &folded.trunk {
                    assert!(
                        next.needs.iter().all(|claim| known.contains(claim)),
                        "{problem}"
                    );
                    known.extend(&next.gives);
                    for given in next
                        .gives
                        .iter()
                        .map(Some)
                        .chain(next.gives.is_empty().then_some(None))
                    {
                        let denied = given.map(|claim| claim.denial());
                        let claims = next.needs.iter().copied().chain(denied);
                        let holds = match next.by {
                            By::Root(_) => continue,
                            By::Lemma(lemma) => {
                                let supposed = &folder.outlines[lemma].supposed;
                                supposed
                                    .iter()
                                    .all(|claim| claims.clone().any(|cited| cited == *claim))
                            }
                            _ => is_contradictory(problem, claims),
                        };
                        assert!(holds, "{problem}");
                        checked += 1;
                    }
                }
                let is_closed = folded
                    .trunk
                    .last()
                    .is_some_and(|last| last.gives.is_empty());
                assert_eq!(is_closed, folded.crown.is_empty(), "{problem}");
            }
        }
        assert!(checked > 500, "{checked}");
    }
}
