//! Makes a proof fit to be read: a few lemmas, each a chain with no detour.

use itertools::Itertools;

use super::neighbours::{Laws, Neighbourhood};
use super::term::{Cell, LARGEST, Rewrite, Term, replaced, subterm};
use super::{Chain, Cite, Equation, Proof, Source, Theory};
use crate::stop::{Reason, Stop};

/// A lemma that is used once is written in place, if the chain there keeps within these.
const LONGEST_CHAIN: usize = 12;
const LARGEST_TERM: usize = 36;
/// A proof of no more links than these is also tried as one chain.
const LONGEST_LONE_CHAIN: usize = 40;
/// Small steps for each round of shortening, and the most for one link.
const ROUND: u64 = 400_000;
const MOST_FOR_A_LINK: u64 = 12_000;

/// Small steps for all the searches that start afresh from the ends of a chain, and for one.
const AFRESH: u64 = 4_000_000;
const AFRESH_ONCE: u64 = 250_000;

/// One chain, if the sides of the goal are few rewrites apart.
pub fn nearby_proof(theory: &Theory) -> Option<Proof> {
    let numbers: Vec<usize> = (0..theory.equations.len()).collect();
    let laws = Laws::new(&theory.equations, &numbers, true);
    let search = |guesses: bool| from_both_ends(&theory.goal, &laws, guesses, AFRESH_ONCE);
    let goal: Chain = search(false).or_else(|| search(true))?;
    let equations: Vec<Equation> = theory.equations.clone();
    Some(Proof { equations, goal })
}

/// With `guesses`, the smallest parts of the ends are tried for a variable that a law brings in.
fn from_both_ends(ends: &[Term; 2], laws: &Laws<'_>, guesses: bool, work: u64) -> Option<Chain> {
    const MOST_GUESSES: usize = 3;
    let largest: usize = 2 * ends[0].len().max(ends[1].len()) + 12;
    let mut near = Neighbourhood::new(laws, largest.min(LARGEST));
    let parts = ends
        .iter()
        .flat_map(|end| (0..end.len()).map(|place| subterm(end, place)));
    let smallest = parts.unique().sorted_by_key(|part| part.len());
    near.guesses = smallest
        .take(MOST_GUESSES * usize::from(guesses))
        .map(Term::from)
        .collect();
    for end in ends {
        near.add_chain(&Chain::at(end.clone()));
    }
    [work / 25, work / 5, work].into_iter().find_map(|end| {
        near.grow(end);
        near.shortest(&ends[0], &ends[1])
    })
}

struct Editor<'a> {
    theory: &'a Theory,
    may_rearrange: bool,
    stop: &'a Stop,
}

pub fn presented(
    mut proof: Proof,
    theory: &Theory,
    may_rearrange: bool,
    stop: &Stop,
) -> Result<Proof, Reason> {
    let editor = Editor {
        theory,
        may_rearrange,
        stop,
    };
    editor.shorten(&mut proof)?;
    let mut lone: Proof = proof.clone();
    for round in 0..2 {
        if round > 0 {
            editor.prove_afresh(&mut proof)?;
        }
        let uses: Vec<usize> = proof.uses();
        let is_better = |number: usize, lemma: &Chain, result: &Chain| {
            let is_cheap: bool = uses[number] * (lemma.cites.len() - 1) <= lemma.cites.len();
            let is_legible: bool = result.cites.len() <= LONGEST_CHAIN
                && result.terms.iter().all(|term| term.len() <= LARGEST_TERM);
            lemma.cites.len() == 1 || (is_cheap && is_legible)
        };
        write_in_place(&mut proof, is_better, usize::MAX);
        editor.shorten(&mut proof)?;
    }
    let has_lemmas: bool = proof.length() > proof.goal.cites.len();
    if has_lemmas && write_in_place(&mut lone, |_, _, _| true, LONGEST_LONE_CHAIN) {
        editor.shorten(&mut lone)?;
        let is_legible: bool = lone
            .goal
            .terms
            .iter()
            .all(|term| term.len() <= 2 * LARGEST_TERM);
        if is_legible && lone.length() <= proof.length() && lone.length() <= 2 * LONGEST_CHAIN {
            return Ok(lone);
        }
    }
    Ok(proof)
}

fn is_premise(theory: &Theory, number: usize) -> bool {
    matches!(theory.sources.get(number), Some(Source::Premise(_)))
}

/// For each equation. Such a one is no lemma, and is proved for each of its instances.
pub fn resting_on_premises(theory: &Theory, proof: &Proof) -> Vec<bool> {
    let mut rests: Vec<bool> = Vec::with_capacity(proof.equations.len());
    for (number, equation) in proof.equations.iter().enumerate() {
        let mut cited = equation.chain.iter().flat_map(Chain::cited);
        rests.push(is_premise(theory, number) || cited.any(|other| rests[other]));
    }
    rests
}

impl Editor<'_> {
    /// Cuts the detours out of each chain, by all that it may cite.
    fn shorten(&self, proof: &mut Proof) -> Result<(), Reason> {
        let (uses, rests) = (proof.uses(), resting_on_premises(self.theory, proof));
        let stated: usize = self.theory.equations.len();
        let for_a_link: u64 = (ROUND / proof.length().max(1) as u64).min(MOST_FOR_A_LINK);
        let mut earlier: Vec<usize> = (0..stated).collect();
        for number in (stated..proof.equations.len()).filter(|&it| uses[it] > 0) {
            let mut laws: Vec<usize> = earlier.clone();
            laws.retain(|&law| rests[number] || !rests[law]);
            if let Some(chain) = proof.equations[number].chain.take() {
                let laws = Laws::new(&proof.equations, &laws, self.may_rearrange);
                proof.equations[number].chain = Some(self.shortened(chain, &laws, for_a_link)?);
            }
            earlier.push(number);
        }
        let laws = Laws::new(&proof.equations, &earlier, self.may_rearrange);
        proof.goal = self.shortened(std::mem::take(&mut proof.goal), &laws, for_a_link)?;
        Ok(())
    }

    /// Completion goes the way of normal forms. Its early lemmas often give a later one, or the
    /// goal, more directly.
    fn prove_afresh(&self, proof: &mut Proof) -> Result<(), Reason> {
        let stated: usize = self.theory.equations.len();
        let mut searches_left: u64 = AFRESH / AFRESH_ONCE;
        // The goal has the number after the last equation.
        for target in (stated..=proof.equations.len()).rev() {
            let uses: Vec<usize> = proof.uses();
            if uses.get(target) == Some(&0) {
                continue;
            }
            let is_goal: bool = target == proof.equations.len();
            let own = (0..stated).filter(|&law| is_goal || !is_premise(self.theory, law));
            let mut laws: Vec<usize> = own.collect();
            let lemmas: Vec<usize> = (stated..target).filter(|&it| uses[it] > 0).collect();
            for (count, &lemma) in (1_usize..).zip(&lemmas[..lemmas.len().saturating_sub(1)]) {
                laws.push(lemma);
                if searches_left == 0 || (count > 4 && !count.is_multiple_of(count / 3 + 1)) {
                    continue;
                }
                searches_left -= 1;
                self.stop.spend(AFRESH_ONCE as usize)?;
                if self.try_to_better(proof, target, &laws) {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Gives an equation or the goal another chain by these laws, if that makes the whole shorter.
    fn try_to_better(&self, proof: &mut Proof, target: usize, laws: &[usize]) -> bool {
        fn chain_of(proof: &mut Proof, target: usize) -> &mut Chain {
            let lemma = proof
                .equations
                .get_mut(target)
                .and_then(|it| it.chain.as_mut());
            lemma.unwrap_or(&mut proof.goal)
        }
        let (length, old): (usize, Chain) = (proof.length(), chain_of(proof, target).clone());
        let laws = Laws::new(&proof.equations, laws, self.may_rearrange);
        let ends: [Term; 2] = [old.terms[0].clone(), old.last().clone()];
        let Some(new) = from_both_ends(&ends, &laws, true, AFRESH_ONCE) else {
            return false;
        };
        *chain_of(proof, target) = new;
        let is_shorter: bool = proof.length() < length;
        if !is_shorter {
            *chain_of(proof, target) = old;
        }
        is_shorter
    }

    fn shortened(
        &self,
        mut chain: Chain,
        laws: &Laws<'_>,
        for_a_link: u64,
    ) -> Result<Chain, Reason> {
        while chain.cites.len() > 1 {
            let largest: usize = chain.terms.iter().map(Term::len).max().unwrap_or(0);
            let mut near = Neighbourhood::new(laws, (largest + 2).min(LARGEST));
            near.add_chain(&chain);
            near.add_shortcuts(&chain);
            near.grow(near.work + for_a_link * chain.cites.len() as u64);
            self.stop.spend(near.work as usize)?;
            let links: usize = chain.cites.len();
            chain = near
                .shortest(&chain.terms[0], chain.last())
                .unwrap_or(chain);
            if chain.cites.len() == links {
                break;
            }
        }
        Ok(chain)
    }
}

/// Replaces each use of a lemma by its chain, where `is_wanted` says so of the lemma's number and
/// chain and the result. False if one that was wanted made a term too large, or more than `most` links.
fn write_in_place(
    proof: &mut Proof,
    is_wanted: impl Fn(usize, &Chain, &Chain) -> bool,
    most: usize,
) -> bool {
    let uses: Vec<usize> = proof.uses();
    let mut is_whole: bool = true;
    let mut expand = |chain: &mut Chain, equations: &[Equation]| {
        for link in (0..chain.cites.len()).rev() {
            let Cite::Equation(number) = chain.cites[link] else {
                continue;
            };
            let cited: &Equation = &equations[number as usize];
            let Some(lemma) = &cited.chain else {
                continue;
            };
            let result: Option<Chain> =
                spelled_out(chain, link, cited).filter(|it| it.cites.len() <= most);
            match result {
                Some(result) if is_wanted(number as usize, lemma, &result) => *chain = result,
                Some(_) => {}
                None => is_whole &= !is_wanted(number as usize, lemma, chain),
            }
        }
    };
    for number in (0..proof.equations.len()).filter(|&it| uses[it] > 0) {
        let (earlier, rest) = proof.equations.split_at_mut(number);
        if let Some(chain) = &mut rest[0].chain {
            expand(chain, earlier);
        }
    }
    expand(&mut proof.goal, &proof.equations);
    is_whole
}

/// The chain with the links of a lemma in the place of one that cites it.
fn spelled_out(chain: &Chain, link: usize, lemma: &Equation) -> Option<Chain> {
    let (from, to): (&Term, &Term) = (&chain.terms[link], &chain.terms[link + 1]);
    let rewrite = Rewrite::find(from, to, &lemma.sides)?;
    let mut inner: Chain = lemma.chain.clone()?;
    for term in &mut inner.terms {
        let instance: Vec<Cell> = rewrite.bindings.instance(term)?;
        *term = replaced(from, rewrite.place, &instance);
        (term.len() <= LARGEST).then_some(())?;
    }
    if !rewrite.is_forward {
        inner = inner.reversed();
    }
    let mut result: Chain = chain.clone();
    result.terms.splice(link..link + 2, inner.terms);
    result.cites.splice(link..=link, inner.cites);
    Some(result)
}
