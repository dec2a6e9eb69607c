//! Draws a proof by lemmas: each with what it proves, and the trivial ones written in place.

mod fold;
mod outline;
mod statement;
mod tree;

use crate::evidence::{Lemmas, Proposition, Step, disjuncts};
use crate::problem::Problem;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Block, Mark, Phrase, Symbol, Tree, schematic, words};
use fold::Folder;
use outline::{By, Claim, Move, Outline, outline};

/// The most moves of a lemma that is written in place.
const TRIVIAL: usize = 6;

pub struct Drawn {
    pub blocks: Vec<Block>,
    /// How many lemmas stand before the theorem.
    pub lemmas: usize,
    pub is_whole: bool,
}

/// The heading, and how to read what follows.
pub fn guide(lemmas: &Lemmas, drawn: &Drawn) -> Vec<Block> {
    let count: usize = lemmas.lemmas.len();
    let title: String = match count {
        1 => "Proof by 1 lemma".into(),
        _ if drawn.lemmas + 1 == count => format!("Proof by {count} lemmas"),
        _ => format!("Proof by {count} lemmas, with the trivial ones written in place"),
    };
    let guide: Phrase = vec![
        words("Each tree supposes that its claim fails, and ends in a contradiction. "),
        words("A label has + if its formula is true, and "),
        schematic('A'),
        Symbol::Mark(Mark::Approx),
        schematic('B'),
        words(" says that two formulas denote the same. "),
        words("A step named by a connective alone follows from its meaning. "),
        words("A lemma or a rule may also be used in contraposition."),
    ];
    vec![
        Block::Heading(vec![words(title)], None),
        Block::Explanation(guide),
    ]
}

/// About how many nodes a lemma is drawn with.
fn size(lemmas: &Lemmas, lemma: usize) -> usize {
    let step_size = |step: &Step| match *step {
        Step::Use(used) => used.range().len(),
        Step::Decompose {
            connective, sign, ..
        } => 2 * disjuncts(connective, sign).len(),
        _ => 2,
    };
    let steps: usize = lemmas.steps_of(lemma).iter().map(step_size).sum();
    lemmas.facts_of(lemma).len() + steps
}

/// How many of the last lemmas fit in `room` nodes.
fn count_fitting(lemmas: &Lemmas, mut room: usize) -> usize {
    let mut count: usize = 0;
    for lemma in (0..lemmas.lemmas.len()).rev() {
        let Some(left) = room.checked_sub(size(lemmas, lemma)) else {
            break;
        };
        room = left;
        count += 1;
    }
    count
}

/// The last lemmas that fit in about `limit` nodes.
pub fn draw(lemmas: &Lemmas, phrases: &mut Phrases<'_>, limit: usize) -> Drawn {
    let (problem, count): (&Problem, usize) = (phrases.problem, lemmas.lemmas.len());
    let fitting: usize = count_fitting(lemmas, limit);
    let is_whole: bool = fitting == count;
    let mut folder: Folder<'_> = Folder {
        dag: &problem.dag,
        // If not even the last lemma fits, it is drawn as far as the limit.
        first: count - fitting.max(1),
        outlines: Vec::new(),
        // A drawing that is cut short has no room to grow.
        trivial: if is_whole { TRIVIAL } else { 1 },
    };
    let most_moves: usize = if fitting == 0 { limit } else { usize::MAX };
    for lemma in folder.first..count {
        folder.add(outline(problem, lemmas, lemma, most_moves));
    }
    let Folder {
        first,
        mut outlines,
        ..
    }: Folder<'_> = folder;
    let kept: Vec<usize> = keep_cited(&mut outlines, first);
    // Lemmas that are not drawn can be looked up only under the certificate's numbers.
    let number = |lemma: usize| match kept.binary_search(&lemma) {
        Ok(place) if is_whole => place + 1,
        _ => lemma + 1,
    };
    let name = |lemma: usize| Symbol::Lemma(number(lemma), lemma >= first);
    let rests_on_roots: Vec<bool> = rest_on_roots(lemmas);

    let mut blocks: Vec<Block> = Vec::new();
    for &lemma in &kept {
        let outline: &Outline = &outlines[lemma - first];
        let heading: Phrase = if lemma + 1 == count {
            [vec![words("Theorem. ")], statement::theorem(phrases)].concat()
        } else {
            let claim: Phrase = statement::lemma(&outline.supposed, rests_on_roots[lemma], phrases);
            [vec![words(format!("Lemma {}. ", number(lemma)))], claim].concat()
        };
        let (mut tree, arguments): (Tree, Vec<Phrase>) = tree::draw(outline, &name, phrases);
        tree.lemma = number(lemma);
        blocks.extend([Block::Heading(heading, Some(tree.lemma)), Block::Tree(tree)]);
        blocks.extend(arguments.into_iter().map(Block::Paragraph));
    }
    Drawn {
        blocks,
        lemmas: kept.len() - 1,
        is_whole,
    }
}

/// The last lemma and those that it still cites, in order. Each is turned so that it concludes
/// what a use of it gives.
fn keep_cited(outlines: &mut [Outline], first: usize) -> Vec<usize> {
    let mut is_cited: Vec<bool> = vec![false; outlines.len()];
    let mut conclusions: Vec<Option<Claim>> = vec![None; outlines.len()];
    let mut kept: Vec<usize> = Vec::new();
    for (place, outline) in outlines.iter_mut().enumerate().rev() {
        if !is_cited[place] && !kept.is_empty() {
            continue;
        }
        kept.push(first + place);
        let refuted: Option<Claim> = conclusions[place].map(Claim::denial);
        // "If p ≡ q and r is false" could be misread, so truth values come first.
        let is_relation = |claim: Claim| !matches!(claim.proposition, Proposition::Designated(_));
        let concluded: Option<Claim> = refuted.or_else(|| {
            let claims = outline.supposed.iter().copied();
            claims.max_by_key(|claim: &Claim| !claim.holds)
        });
        outline
            .supposed
            .sort_by_key(|&claim: &Claim| (Some(claim) == concluded, is_relation(claim)));
        let crown = outline
            .crown
            .iter()
            .map(|(_, next): &(Option<usize>, Move)| next);
        for next in outline.trunk.iter().chain(crown) {
            let (cited, given): (&[usize], Option<&Claim>) = match &next.by {
                By::Lemma(lemma) => (std::slice::from_ref(lemma), next.gives.first()),
                By::Agreement(agreement) => (&agreement.lemmas, None),
                _ => continue,
            };
            for place in cited
                .iter()
                .filter_map(|lemma: &usize| lemma.checked_sub(first))
            {
                is_cited[place] = true;
                conclusions[place] = conclusions[place].or(given.copied());
            }
        }
    }
    kept.reverse();
    kept
}

/// For each lemma, whether it uses a root or a preference, itself or through others.
fn rest_on_roots(lemmas: &Lemmas) -> Vec<bool> {
    let mut rests: Vec<bool> = Vec::with_capacity(lemmas.lemmas.len());
    for lemma in 0..lemmas.lemmas.len() {
        let step_rests = |step: &Step| match *step {
            Step::Given(_) | Step::Swap(..) => true,
            Step::Use(used) => lemmas.numbers[used.range()]
                .iter()
                .any(|&earlier: &u32| rests[earlier as usize]),
            Step::Agree(span) => lemmas
                .agreement(span)
                .lemmas
                .iter()
                .any(|&earlier: &usize| rests[earlier]),
            _ => false,
        };
        rests.push(lemmas.steps_of(lemma).iter().any(step_rests));
    }
    rests
}
