//! Chooses the nodes of a proof that are drawn, with each run of plain equality steps as one.

use itertools::Itertools;

use super::document::{Symbol, Tree, TreeNode, words};

/// The name under which a run is cited.
const RUN: &str = "(eq)";
/// A citation shows no more lines than these, and a reader needs all of a run's.
const MOST_PREMISES: usize = 8;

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

/// For each line that is left out, the lines that are cited in its place.
struct Sources(Vec<Option<Vec<u32>>>);

impl Sources {
    fn of(given: usize, shapes: &[Shape<'_>]) -> (Self, Vec<Vec<u32>>) {
        let lines: usize = shapes.iter().map(|shape: &Shape<'_>| shape.lines).sum();
        let mut is_cited: Vec<bool> = vec![false; given + lines];
        for shape in shapes {
            for &premise in shape.premises {
                is_cited[premise as usize] |= !shape.is_plain_equality;
            }
        }
        let mut sources: Self = Self(vec![None; given]);
        let mut citations: Vec<Vec<u32>> = Vec::with_capacity(shapes.len());
        for shape in shapes {
            let line: usize = sources.0.len();
            sources.0.resize(line + shape.lines, None);
            if !shape.is_plain_equality {
                citations.push(shape.premises.to_vec());
                continue;
            }
            let citation: Vec<u32> = sources.citation(shape.premises);
            sources.0[line] = (!is_cited[line]).then(|| citation.clone());
            citations.push(citation);
        }
        (sources, citations)
    }

    fn in_place_of<'a>(&'a self, line: &'a u32) -> &'a [u32] {
        let sources: Option<&[u32]> = self.0[*line as usize].as_deref();
        sources.unwrap_or(std::slice::from_ref(line))
    }

    /// What a step cites, along its chain of equalities. Where that would be too much, a premise
    /// is drawn after all.
    fn citation(&mut self, premises: &[u32]) -> Vec<u32> {
        loop {
            let all = premises
                .iter()
                .flat_map(|line: &u32| self.in_place_of(line));
            let mut cited: Vec<u32> = all.copied().unique().collect();
            if premises.len() == 1 {
                cited.reverse();
            }
            let left_out = premises
                .iter()
                .filter(|&&line: &&u32| self.is_left_out(line));
            match left_out.max_by_key(|line: &&u32| self.in_place_of(line).len()) {
                Some(&line) if cited.len() > MOST_PREMISES => self.0[line as usize] = None,
                _ => return cited,
            }
        }
    }

    fn is_left_out(&self, line: u32) -> bool {
        self.0[line as usize].is_some()
    }
}

/// The nodes to draw below a root of `given` lines.
pub fn steps(given: usize, shapes: &[Shape<'_>]) -> Vec<Step> {
    let (sources, citations): (Sources, Vec<Vec<u32>>) = Sources::of(given, shapes);
    let mut line_numbers: Vec<usize> = Vec::with_capacity(sources.0.len());
    let mut drawn_lines: usize = 0;
    for left_out in &sources.0 {
        drawn_lines += usize::from(left_out.is_none());
        line_numbers.push(drawn_lines);
    }
    // A node that is left out hands its children to its parent.
    let mut node_numbers: Vec<u32> = vec![0];
    let mut steps: Vec<Step> = Vec::new();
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
                is_run: !cited.iter().eq(shape.premises.iter().unique()) && shape.is_plain_equality,
            });
            node_numbers.push(steps.len() as u32);
        }
        line += shape.lines;
    }
    steps
}

/// Adds to a proof's title what the name of a run means, if the drawing has one.
pub fn title(title: String, tree: &Tree, rules: &str) -> String {
    let is_run =
        |node: &TreeNode| matches!(&node.rule[..], [.., Symbol::Words(name)] if name == RUN);
    if tree.nodes.iter().any(is_run) {
        format!("{title}, with each run of {rules} as one step {RUN}")
    } else {
        title
    }
}
