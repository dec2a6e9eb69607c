//! A chain that rewrites two terms at their roots until their arguments are equal pair by pair, and
//! goes on with those. Rewrites in parts that lie far apart then cost no more than each alone.

use hashbrown::HashMap;
use itertools::iproduct;

use super::term::{Bindings, Cell, LARGEST, Term, arguments, replaced, variables};
use super::{Chain, Cite, Completion, Equation, Proof, Theory};

/// Rewrites at the root of one term, and the terms that these may lead to.
const ROOT_REWRITES: usize = 2;
const MOST_VARIANTS: usize = 40;
/// Pairs of terms that are tried in all.
const MOST_PAIRS: usize = 400;

struct Descent<'a> {
    equations: &'a [Equation],
    /// Its rules tell which pairs are worth trying.
    completion: &'a mut Completion,
    normal_forms: HashMap<Term, Term>,
    known: HashMap<[Term; 2], Option<Chain>>,
}

pub fn descending_proof(theory: &Theory, completion: &mut Completion) -> Option<Proof> {
    let mut descent = Descent {
        equations: &theory.equations,
        completion,
        normal_forms: HashMap::new(),
        known: HashMap::new(),
    };
    Some(Proof {
        goal: descent.chain(&theory.goal[0], &theory.goal[1])?,
        equations: theory.equations.clone(),
    })
}

impl Descent<'_> {
    fn normal_form(&mut self, term: &[Cell]) -> Term {
        let entry = self.normal_forms.entry_ref(term);
        entry
            .or_insert_with(|| self.completion.normal_form(term))
            .clone()
    }

    /// Each call is for smaller terms, so the limit on their size bounds the recursion.
    fn chain(&mut self, one: &[Cell], other: &[Cell]) -> Option<Chain> {
        let key: [Term; 2] = [one.into(), other.into()];
        if one == other {
            return Some(Chain::at(one.into()));
        } else if let Some(known) = self.known.get(&key) {
            return known.clone();
        } else if self.known.len() > MOST_PAIRS {
            return None;
        }
        self.known.insert(key.clone(), None);
        let [ours, theirs] = [one, other].map(|term| self.variants(term));
        let mut meetings: Vec<(usize, &Chain, &Chain)> = Vec::new();
        for (first, last) in iproduct!(&ours, &theirs) {
            let differing =
                self.differing_arguments(first.last(), last.last(), one.len() + other.len());
            meetings.extend(
                differing.map(|it| (first.cites.len() + it + last.cites.len(), first, last)),
            );
        }
        meetings.sort_by_key(|&(fewest, ..)| fewest);
        let mut best: Option<Chain> = None;
        for (fewest, first, last) in meetings {
            if best.as_ref().is_some_and(|best| best.cites.len() <= fewest) {
                break;
            }
            let whole = |middle: Chain| first.clone().then(middle).then(last.clone().reversed());
            let found: Option<Chain> = self.by_arguments(first.last(), last.last()).map(whole);
            best = best
                .into_iter()
                .chain(found)
                .min_by_key(|it| it.cites.len());
        }
        self.known.insert(key, best.clone());
        best
    }

    /// How many there are, if the terms have one root, and each pair is equal and below `size`.
    fn differing_arguments(&mut self, one: &[Cell], other: &[Cell], size: usize) -> Option<usize> {
        (one[0].symbol == other[0].symbol).then_some(())?;
        let mut count: usize = 0;
        for (a, b) in arguments(one).zip(arguments(other)).filter(|(a, b)| a != b) {
            (a.len() + b.len() < size && self.normal_form(a) == self.normal_form(b))
                .then_some(())?;
            count += 1;
        }
        Some(count)
    }

    fn by_arguments(&mut self, one: &[Cell], other: &[Cell]) -> Option<Chain> {
        let mut chain = Chain::at(one.into());
        let mut place: usize = 1;
        for (a, b) in arguments(one).zip(arguments(other)) {
            let inner: Chain = self.chain(a, b)?;
            for (&cite, part) in inner.cites.iter().zip(&inner.terms[1..]) {
                let next: Term = replaced(chain.last(), place, part);
                (next.len() <= LARGEST).then(|| chain.push(cite, next))?;
            }
            place += b.len();
        }
        Some(chain)
    }

    /// The chains from a term by few rewrites at its root, the shortest first.
    fn variants(&self, term: &[Cell]) -> Vec<Chain> {
        let mut variants: Vec<Chain> = vec![Chain::at(term.into())];
        let mut next: usize = 0;
        while let Some(chain) = variants
            .get(next)
            .filter(|it| it.cites.len() < ROOT_REWRITES)
            .cloned()
        {
            for ((number, equation), side) in iproduct!((0..).zip(self.equations), 0..2) {
                let (from, to) = (&equation.sides[side], &equation.sides[1 - side]);
                let bindings = Bindings::default().extended(from, chain.last());
                let result = bindings
                    .filter(|_| variables(to) & !variables(from) == 0)
                    .and_then(|it| it.instance(to));
                if let Some(result) =
                    result.filter(|new| variants.iter().all(|it| it.last() != new))
                    && variants.len() < MOST_VARIANTS
                {
                    let mut longer: Chain = chain.clone();
                    longer.push(Cite::Equation(number), result);
                    variants.push(longer);
                }
            }
            next += 1;
        }
        variants
    }
}
