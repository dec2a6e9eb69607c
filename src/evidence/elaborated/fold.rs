//! Shortens a lemma, and writes trivial lemmas out where it uses them.
//!
//! Its *trunk* is the moves above the first fork, and its *crown* the others.

use hashbrown::HashSet;
use itertools::Itertools;

use super::{By, Case, Lemma, Literal, Move};
use crate::problem::Connective;

/// The most moves of a lemma that is written in place.
const TRIVIAL: usize = 6;

/// The `earlier` lemmas are folded already. Any that is not among them stays cited.
pub fn fold(mut lemma: Lemma, earlier: &[Lemma]) -> Lemma {
    let mut trunk: Vec<Move> = std::mem::take(&mut lemma.moves);
    let fork: Option<usize> = trunk.iter().position(|next: &Move| next.case.forks());
    let mut crown: Vec<Move> = trunk.split_off(fork.unwrap_or(trunk.len()));
    if let Some(ending) = as_one_move(&crown, &trunk, &lemma.supposed) {
        trunk.push(ending);
        crown.clear();
    }
    if crown.is_empty() {
        shorten_ending(&mut trunk);
    }
    let mut known: HashSet<Literal> = lemma.supposed.iter().copied().collect();
    for next in trunk
        .into_iter()
        .flat_map(|next: Move| unfold(next, earlier))
    {
        if next.closes() {
            lemma.moves.push(next);
            crown.clear();
            break;
        }
        if !next.gives.iter().all(|literal| known.contains(literal)) {
            known.extend(&next.gives);
            lemma.moves.push(next);
        }
    }
    lemma.moves = without_idle_moves(lemma.moves, &crown);
    lemma.moves.append(&mut crown);
    lemma
}

/// A single fork whose cases all close at once, negations aside, becomes one move.
fn as_one_move(crown: &[Move], trunk: &[Move], supposed: &[Literal]) -> Option<Move> {
    let first: &Move = crown.first()?;
    let By::Decomposing(connective, formula, _) = first.by else {
        return None;
    };
    let is_plain = |next: &Move| match next.by {
        By::Decomposing(inner, ..) => next.case.forks() || inner == Connective::Not,
        By::Distinct(..) | By::Opposed(..) => true,
        _ => false,
    };
    let cases: usize = crown.iter().filter(|next| next.case.forks()).count();
    if cases > first.case.count || !crown.iter().all(is_plain) {
        return None;
    }
    let given = trunk.iter().flat_map(|above: &Move| &above.gives);
    let above: HashSet<&Literal> = given.chain(supposed).collect();
    let needed = crown
        .iter()
        .flat_map(|next: &Move| next.needs.iter().copied());
    let needs: Vec<Literal> = needed.filter(|literal| above.contains(literal)).collect();
    Some(Move::new(By::Meaning(connective, formula), needs, []))
}

/// A rule and the clash of its conclusion become one move, which can be read both ways.
fn shorten_ending(trunk: &mut Vec<Move>) {
    while let [.., before, last] = &mut trunk[..] {
        let is_slight: bool = match last.by {
            By::Meaning(Connective::Not, _) => matches!(before.by, By::Decomposing(..)),
            By::Distinct(..) | By::Opposed(..) => last.needs.len() == 2,
            _ => false,
        };
        let by: By = match before.by {
            By::Decomposing(connective, formula, _) => By::Meaning(connective, formula),
            By::Chain(_) | By::Congruence(..) => before.by.clone(),
            _ => return,
        };
        let is_given = |literal: &Literal| before.gives.contains(literal);
        if !is_slight || !last.needs.iter().any(is_given) {
            return;
        }
        last.needs.retain(|literal: &Literal| !is_given(literal));
        before.needs.append(&mut last.needs);
        (before.by, before.case, before.gives) = (by, Case::ONLY, Vec::new());
        trunk.pop();
    }
}

/// The moves that stand for one: those of the lemma that it uses, if that is trivial.
fn unfold(mut used: Move, earlier: &[Lemma]) -> Vec<Move> {
    if let By::Agreement(agreement) = &mut used.by {
        agreement.lemmas = agreement
            .lemmas
            .map(|lemma: usize| original(lemma, earlier));
    }
    let mut moves: Vec<Move> = match used.by {
        By::Lemma(lemma) => trivial_moves(lemma, earlier).to_vec(),
        _ => Vec::new(),
    };
    let Some((last, others)) = moves.split_last_mut() else {
        return vec![used];
    };
    let Some(lacking) = used.gives.first().copied().map(Literal::denial) else {
        return moves;
    };
    // What only the last move needs can be refuted by it, with no supposing.
    if others.iter().any(|other| other.needs.contains(&lacking)) {
        return vec![used];
    }
    if last.needs.contains(&lacking) {
        last.needs.retain(|&literal: &Literal| literal != lacking);
        last.gives = used.gives;
    }
    moves
}

/// None, unless the lemma is trivial.
fn trivial_moves(lemma: usize, earlier: &[Lemma]) -> &[Move] {
    let moves: &[Move] = earlier.get(lemma).map_or(&[], |lemma| &lemma.moves);
    let is_trivial: bool = moves.len() <= TRIVIAL && !moves.iter().any(|next| next.case.forks());
    if is_trivial { moves } else { &[] }
}

/// The lemma that this one merely repeats, or else itself.
fn original(lemma: usize, earlier: &[Lemma]) -> usize {
    match trivial_moves(lemma, earlier) {
        &[
            Move {
                by: By::Lemma(original),
                ..
            },
        ] => original,
        _ => lemma,
    }
}

/// Keeps the moves of the trunk that a later one needs.
fn without_idle_moves(trunk: Vec<Move>, crown: &[Move]) -> Vec<Move> {
    let mut needed: HashSet<Literal> = crown.iter().flat_map(|next| &next.needs).copied().collect();
    let mut kept: Vec<Move> = Vec::new();
    for mut next in trunk.into_iter().rev() {
        if next.closes() || next.gives.iter().any(|literal| needed.contains(literal)) {
            // A chain may repeat a link at any length, and each use of the lemma would copy that.
            next.needs = next.needs.into_iter().unique().collect();
            needed.extend(&next.needs);
            kept.push(next);
        }
    }
    kept.reverse();
    kept
}
