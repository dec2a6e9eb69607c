//! Makes a proof fit to be read: a few lemmas, each a chain with no detour.

use super::neighbours::{Laws, Neighbourhood};
use super::term::{Cell, LARGEST, Rewrite, Term, replaced};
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
/// Links in a chain that must take in lemmas because they rest on premises.
const MOST_LINKS: usize = 20_000;

/// One chain, if the sides of the goal are few rewrites apart.
pub fn nearby_proof(theory: &Theory, may_rearrange: bool) -> Option<Proof> {
    const BUDGETS: [u64; 3] = [10_000, 60_000, 400_000];
    let numbers: Vec<usize> = (0..theory.equations.len()).collect();
    let laws = Laws::new(&theory.equations, &numbers, may_rearrange);
    let [left, right] = &theory.goal;
    let largest: usize = 2 * left.len().max(right.len()) + 8;
    let mut near = Neighbourhood::new(&laws, largest.min(LARGEST));
    near.add_chain(&Chain::at(left.clone()));
    near.add_chain(&Chain::at(right.clone()));
    let goal: Chain = BUDGETS.into_iter().find_map(|end| {
        near.grow(end);
        near.shortest(left, right)
    })?;
    let equations: Vec<Equation> = theory.equations.clone();
    Some(Proof { equations, goal })
}

struct Editor<'a> {
    theory: &'a Theory,
    may_rearrange: bool,
    stop: &'a Stop,
}

/// No lemma of the result rests on a premise. `None` if that would make it too long.
pub fn presented(
    mut proof: Proof,
    theory: &Theory,
    may_rearrange: bool,
    stop: &Stop,
) -> Result<Option<Proof>, Reason> {
    let editor = Editor {
        theory,
        may_rearrange,
        stop,
    };
    editor.shorten(&mut proof)?;
    let rests_on_premise: Vec<bool> = editor.resting_on_premises(&proof);
    if !write_in_place(
        &mut proof,
        |number, _, _| rests_on_premise[number],
        MOST_LINKS,
    ) {
        return Ok(None);
    }
    let mut lone: Proof = proof.clone();
    for _ in 0..2 {
        let uses: Vec<usize> = proof.uses();
        let is_better = |number: usize, lemma: &Chain, result: &Chain| {
            let is_cheap: bool = uses[number] * (lemma.cites.len() - 1) <= lemma.cites.len();
            let is_legible: bool = result.cites.len() <= LONGEST_CHAIN
                && result.terms.iter().all(|term| term.len() <= LARGEST_TERM);
            lemma.cites.len() == 1 || (is_cheap && is_legible)
        };
        write_in_place(&mut proof, is_better, MOST_LINKS);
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
            return Ok(Some(lone));
        }
    }
    Ok(Some(proof))
}

impl Editor<'_> {
    fn is_premise(&self, number: usize) -> bool {
        matches!(self.theory.sources.get(number), Some(Source::Premise(_)))
    }

    fn resting_on_premises(&self, proof: &Proof) -> Vec<bool> {
        let mut rests: Vec<bool> = Vec::with_capacity(proof.equations.len());
        for (number, equation) in proof.equations.iter().enumerate() {
            let mut cited = equation.chain.iter().flat_map(Chain::cited);
            rests.push(self.is_premise(number) || cited.any(|other| rests[other]));
        }
        rests
    }

    /// Cuts the detours out of each chain, by all that it may cite.
    fn shorten(&self, proof: &mut Proof) -> Result<(), Reason> {
        let (uses, rests) = (proof.uses(), self.resting_on_premises(proof));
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
            // A lemma that rests on a premise is yet to be written in place.
            earlier.extend((!rests[number]).then_some(number));
        }
        let laws = Laws::new(&proof.equations, &earlier, self.may_rearrange);
        proof.goal = self.shortened(std::mem::take(&mut proof.goal), &laws, for_a_link)?;
        Ok(())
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
