//! The lemmas that a reader is given, under numbers that depend on the proof alone.

use super::fold::fold;
use super::{Elaborated, Lemma, Literal, Move};
use crate::evidence::Proposition;

/// The weight of the largest proof that is folded as a whole, which takes some megabytes.
const HEAVIEST: usize = 250_000;

/// A proof without its trivial and idle lemmas, and the others counted from 0. One that is too
/// heavy to fold keeps all the lemmas of its certificate.
pub struct Abridged<'a> {
    proof: Elaborated<'a>,
    rest_on_roots: Vec<bool>,
    folded: Option<Vec<Lemma>>,
}

impl<'a> Abridged<'a> {
    pub fn new(proof: Elaborated<'a>) -> Self {
        let mut abridged: Self = Self {
            proof,
            rest_on_roots: proof.rest_on_roots(),
            folded: None,
        };
        let mut weights = (0..proof.count()).map(|lemma: usize| proof.weight(lemma));
        if weights.try_fold(HEAVIEST, usize::checked_sub).is_some() {
            abridged.folded = Some(keep_cited(abridged.fold_all()));
        }
        abridged
    }

    /// The last is the theorem.
    pub fn count(&self) -> usize {
        self.folded.as_ref().map_or(self.proof.count(), Vec::len)
    }

    /// The whole lemma, unless it has more than `most_moves`. Then it may lack the later ones,
    /// but still has more than that.
    pub fn lemma(&self, lemma: usize, most_moves: usize) -> Lemma {
        if let Some(folded) = &self.folded {
            return folded[lemma].clone();
        }
        let start: Lemma = self.unfolded(lemma, most_moves.saturating_add(1));
        if start.moves.len() > most_moves {
            return start;
        }
        fold(start, &[])
    }

    fn unfolded(&self, lemma: usize, most_moves: usize) -> Lemma {
        let moves = self.proof.moves(lemma).filter_map(drop_reflexive);
        let mut supposed = self.proof.supposed(lemma);
        supposed.retain(is_news);
        Lemma {
            supposed,
            moves: moves.take(most_moves).collect(),
            rests_on_roots: self.rest_on_roots[lemma],
        }
    }

    fn fold_all(&self) -> Vec<Lemma> {
        let mut folded: Vec<Lemma> = Vec::with_capacity(self.proof.count());
        for lemma in 0..self.proof.count() {
            folded.push(fold(self.unfolded(lemma, usize::MAX), &folded));
        }
        folded
    }
}

/// `A ≈ A` goes without saying.
fn is_news(literal: &Literal) -> bool {
    !(literal.holds && matches!(literal.proposition, Proposition::Equal(a, b) if a == b))
}

/// The move without any `A ≈ A`, unless that is all it gives.
fn drop_reflexive(mut next: Move) -> Option<Move> {
    let closes: bool = next.closes();
    next.needs.retain(is_news);
    next.gives.retain(is_news);
    (closes || !next.gives.is_empty()).then_some(next)
}

/// The last lemma and those that it still rests on, numbered afresh.
fn keep_cited(mut lemmas: Vec<Lemma>) -> Vec<Lemma> {
    let mut is_kept: Vec<bool> = vec![false; lemmas.len()];
    is_kept[lemmas.len() - 1] = true;
    for (place, lemma) in lemmas.iter_mut().enumerate().rev() {
        if is_kept[place] {
            for &mut cited in lemma.moves.iter_mut().flat_map(Move::cited) {
                is_kept[cited] = true;
            }
        }
    }
    let mut numbers: Vec<usize> = Vec::with_capacity(lemmas.len());
    let mut kept: Vec<Lemma> = Vec::new();
    for (mut lemma, is_kept) in lemmas.into_iter().zip(is_kept) {
        numbers.push(kept.len());
        if is_kept {
            for cited in lemma.moves.iter_mut().flat_map(Move::cited) {
                *cited = numbers[*cited];
            }
            kept.push(lemma);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::cross_check::{Vocabulary, random};
    use crate::evidence::Evidence;
    use crate::evidence::elaborated::By;
    use crate::problem::{Premises, Problem};
    use crate::{Options, Proof, Verdict, decide};

    fn is_contradictory(problem: &Problem, literals: impl Iterator<Item = Literal>) -> bool {
        let (mut dag, mut premises) = ((*problem.dag).clone(), Premises::default());
        for literal in literals {
            let formula = match literal.proposition {
                Proposition::Designated(formula) => formula,
                Proposition::Equal(a, b) => dag.ident(a, b),
                Proposition::Chosen(..) => unreachable!("the lazy encoding has no choices"),
            };
            let signed = [dag.not(formula), formula][usize::from(literal.holds)];
            premises.push(signed.into());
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
            let all = Abridged::new(Elaborated { problem, lemmas }).fold_all();
            for folded in &all {
                let moves = folded.moves.iter();
                let trunk: Vec<&Move> = moves.take_while(|next| !next.case.forks()).collect();
                let mut known = folded.supposed.clone();
                for next in &trunk {
                    assert!(
                        next.needs.iter().all(|literal| known.contains(literal)),
                        "{problem}"
                    );
                    known.extend(&next.gives);
                    let given = next.gives.iter().map(Some);
                    for given in given.chain(next.closes().then_some(None)) {
                        let denied = given.map(|literal| literal.denial());
                        let literals = next.needs.iter().copied().chain(denied);
                        let holds = match next.by {
                            By::Root(_) => continue,
                            By::Lemma(lemma) => {
                                let supposed = &all[lemma].supposed;
                                supposed
                                    .iter()
                                    .all(|literal| literals.clone().any(|cited| cited == *literal))
                            }
                            _ => is_contradictory(problem, literals),
                        };
                        assert!(holds, "{problem}");
                        checked += 1;
                    }
                }
                let is_closed = trunk.last().is_some_and(|last| last.gives.is_empty());
                assert_eq!(is_closed, trunk.len() == folded.moves.len(), "{problem}");
            }
        }
        assert!(checked > 500, "{checked}");
    }
}
