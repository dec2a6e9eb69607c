//! Chooses the nodes of a proof that are drawn, with each run of plain equality steps as one.

use std::borrow::Cow;

use itertools::Itertools;

use crate::render::document::{MOST_CITED, Symbol, Tree, TreeNode, words};

/// The name under which a run is cited.
const RUN: &str = "(eq)";

/// What matters here about a node of either kind of tableau.
pub struct Shape<'a> {
    pub parent: u32,
    pub premises: &'a [u32],
    pub lines: usize,
    /// Whether it may be left out. Such a node has one line and no siblings.
    pub is_plain_equality: bool,
}

/// A node that is drawn. Its parent and its premises are numbered among what is drawn.
pub struct Step {
    /// Its place among the proof's nodes.
    pub node: usize,
    pub parent: u32,
    /// Counted from 1, as they are printed.
    pub premises: Vec<usize>,
    /// Whether it stands for more than one step.
    pub is_run: bool,
}

impl Step {
    /// The name that it is cited under, if its own rule is `rule`.
    pub fn rule(&self, rule: Symbol) -> Symbol {
        if self.is_run { words(RUN) } else { rule }
    }
}

/// The lines that a node cites. Most cite their own premises.
type Cited<'a> = Cow<'a, [u32]>;

/// For each line that is left out, the lines that are cited in its place.
struct Sources(Vec<Option<Vec<u32>>>);

impl Sources {
    fn of<'a>(given: usize, shapes: &[Shape<'a>]) -> (Self, Vec<Cited<'a>>) {
        let lines: usize = shapes.iter().map(|shape: &Shape<'_>| shape.lines).sum();
        let mut is_cited: Vec<bool> = vec![false; given + lines];
        for shape in shapes {
            for &premise in shape.premises {
                is_cited[premise as usize] |= !shape.is_plain_equality;
            }
        }
        let mut sources: Self = Self(vec![None; given]);
        let mut citations: Vec<Cited<'a>> = Vec::with_capacity(shapes.len());
        for shape in shapes {
            let line: usize = sources.0.len();
            sources.0.resize(line + shape.lines, None);
            if !shape.is_plain_equality {
                citations.push(Cow::Borrowed(shape.premises));
                continue;
            }
            let citation: Vec<u32> = sources.citation(shape.premises);
            sources.0[line] = (!is_cited[line]).then(|| citation.clone());
            citations.push(Cow::Owned(citation));
        }
        (sources, citations)
    }

    fn in_place_of<'a>(&'a self, line: &'a u32) -> &'a [u32] {
        let sources: Option<&[u32]> = self.0[*line as usize].as_deref();
        sources.unwrap_or(std::slice::from_ref(line))
    }

    /// What a step cites, along its chain of equalities. A reader needs all of those lines, so
    /// where a citation could not show them, a premise is drawn after all.
    fn citation(&mut self, premises: &[u32]) -> Vec<u32> {
        loop {
            let all = premises
                .iter()
                .flat_map(|line: &u32| self.in_place_of(line));
            let mut cited: Vec<u32> = distinct(all);
            if premises.len() == 1 {
                cited.reverse();
            }
            let left_out = premises
                .iter()
                .filter(|&&line: &&u32| self.is_left_out(line));
            match left_out.max_by_key(|line: &&u32| self.in_place_of(line).len()) {
                Some(&line) if cited.len() > MOST_CITED => self.0[line as usize] = None,
                _ => return cited,
            }
        }
    }

    fn is_left_out(&self, line: u32) -> bool {
        self.0[line as usize].is_some()
    }
}

/// The first of each number. The lists are too short to repay a hash table.
fn distinct<'a>(lines: impl IntoIterator<Item = &'a u32>) -> Vec<u32> {
    let mut seen: Vec<u32> = Vec::new();
    for line in lines {
        if !seen.contains(line) {
            seen.push(*line);
        }
    }
    seen
}

/// The nodes to draw below a root of `given` lines.
pub fn steps(given: usize, shapes: &[Shape<'_>]) -> Vec<Step> {
    let (sources, citations): (Sources, Vec<Cited<'_>>) = Sources::of(given, shapes);
    let mut line_numbers: Vec<usize> = Vec::with_capacity(sources.0.len());
    let mut drawn_lines: usize = 0;
    for left_out in &sources.0 {
        drawn_lines += usize::from(left_out.is_none());
        line_numbers.push(drawn_lines);
    }
    // A node that is left out hands its children to its parent.
    let mut node_numbers: Vec<u32> = Vec::with_capacity(shapes.len() + 1);
    node_numbers.push(0);
    let mut steps: Vec<Step> = Vec::with_capacity(shapes.len());
    let mut line: usize = given;
    for (node, (shape, cited)) in shapes.iter().zip(citations).enumerate() {
        let parent: u32 = node_numbers[shape.parent as usize];
        if shape.is_plain_equality && sources.is_left_out(line as u32) {
            node_numbers.push(parent);
        } else {
            let premises = cited.iter().map(|&line: &u32| line_numbers[line as usize]);
            steps.push(Step {
                node,
                parent,
                premises: premises.dedup().collect(),
                is_run: shape.is_plain_equality && *cited != distinct(shape.premises),
            });
            node_numbers.push(steps.len() as u32);
        }
        line += shape.lines;
    }
    steps
}

fn is_run(node: &TreeNode) -> bool {
    matches!(&node.rule[..], [.., Symbol::Words(name)] if name == RUN)
}

/// Adds to a proof's title what the name of a run means, if the drawing has one.
pub fn title(title: String, tree: &Tree, rules: &str) -> String {
    if tree.nodes.iter().any(is_run) {
        format!("{title}, with each run of {rules} as one step {RUN}")
    } else {
        title
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{HashMap, HashSet};

    use super::*;
    use crate::evidence::Evidence;
    use crate::render::document::Block;
    use crate::render::document::phrases::Phrases;
    use crate::render::proof::{dual, trees};
    use crate::{Options, ParseOptions, Proof, decide, parse};

    /// The proof that a chain of identities, some of them turned round, joins its ends.
    fn chain(links: usize, proof: Proof, is_condensed: bool) -> Tree {
        let link = |from: usize| match from % 3 {
            1 => format!("p{} = p{from}", from + 1),
            _ => format!("p{from} = p{}", from + 1),
        };
        let text = format!("{} |- ~p0 = ~p{links}", (0..links).map(link).join(", "));
        let problem = &parse(text, &ParseOptions::default()).unwrap()[0];
        let answer = decide(
            problem,
            &Options {
                proof,
                ..Options::default()
            },
        );
        let certificate = answer.certificate().unwrap();
        let phrases = &mut Phrases::new(certificate.problem(), 30);
        match certificate.evidence() {
            Evidence::Tableau(proof) => trees::tableau(proof, phrases, usize::MAX, is_condensed).0,
            Evidence::Dual(proof) => match dual::blocks(proof, phrases, usize::MAX, is_condensed)
                .0
                .pop()
            {
                Some(Block::Tree(tree)) => tree,
                other => panic!("{other:?}"),
            },
            other => panic!("{other:?}"),
        }
    }

    /// The two labels or atoms that a line joins.
    fn ends(line: &[Symbol]) -> Vec<String> {
        let is_end = |symbol: &&Symbol| matches!(symbol, Symbol::Label { .. } | Symbol::Atom(_));
        line.iter()
            .filter(is_end)
            .map(|end| format!("{end:?}"))
            .collect()
    }

    /// Checks each run as a reader would, from the lines above it, and counts them.
    fn verified_runs(tree: &Tree) -> usize {
        let mut runs = 0;
        let mut pending = vec![(0, HashMap::new())];
        while let Some((number, mut branch)) = pending.pop() {
            let node = &tree.nodes[number];
            let cited: Vec<&Vec<String>> = node.premises.iter().map(|line| &branch[line]).collect();
            if is_run(node) {
                assert!(cited.len() <= MOST_CITED);
                let claimed = ends(&node.lines[0].phrase);
                let mut reached = HashSet::from([&claimed[0]]);
                for ends in cited.iter().cycle().take(cited.len().pow(2)) {
                    if ends.iter().any(|end| reached.contains(end)) {
                        reached.extend(ends.iter());
                    }
                }
                assert!(reached.contains(&claimed[1]), "{claimed:?} from {cited:?}");
                runs += 1;
            }
            branch.extend(
                node.lines
                    .iter()
                    .filter_map(|line| Some((line.number?, ends(&line.phrase)))),
            );
            pending.extend(node.children.iter().map(|&child| (child, branch.clone())));
        }
        runs
    }

    #[test]
    fn each_run_follows_from_the_lines_that_it_cites() {
        for (links, proof) in itertools::iproduct!([3, 6, 20], [Proof::Tableau, Proof::Dual]) {
            let [full, condensed] =
                [false, true].map(|is_condensed| chain(links, proof, is_condensed));
            assert_eq!(verified_runs(&full), 0);
            assert!(verified_runs(&condensed) > 0);
            assert!(condensed.nodes.len() < full.nodes.len());
            assert!(!title(String::new(), &full, "").contains(RUN));
            assert!(title(String::new(), &condensed, "").contains(RUN));
        }
    }
}
