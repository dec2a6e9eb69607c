//! Cuts a tree that is too large for its medium into parts that refer to each other.

use crate::render::document::{Block, Citation, Tree, TreeNode, remark};

/// How a medium measures the subtrees of one tree.
pub trait Ruler {
    type Size: Clone + Default;

    /// A node with all that is below it, given the `sizes` of its children.
    fn size(&self, node: usize, sizes: &[Self::Size]) -> Self::Size;

    /// What is left of a subtree that goes into a part of its own.
    fn stub(&self, node: usize) -> Self::Size;

    /// The first measure by which a subtree is too large.
    fn excess(&self, node: usize, size: &Self::Size) -> Option<fn(&Self::Size) -> usize>;
}

/// For a medium that limits only the forks on one branch.
struct Nesting<'a> {
    tree: &'a Tree,
    most_forks: usize,
}

impl Ruler for Nesting<'_> {
    type Size = usize;

    fn size(&self, node: usize, forks: &[usize]) -> usize {
        let children: &[usize] = &self.tree.nodes[node].children;
        let below: Option<usize> = children.iter().map(|&child: &usize| forks[child]).max();
        below.unwrap_or(0) + usize::from(children.len() > 1)
    }

    fn stub(&self, _: usize) -> usize {
        0
    }

    fn excess(&self, _: usize, &forks: &usize) -> Option<fn(&usize) -> usize> {
        (forks > self.most_forks).then_some(usize::clone)
    }
}

/// Which nodes start a part. Subtrees are cut off from the leaves upwards, the largest first.
pub fn cuts<R: Ruler>(tree: &Tree, ruler: &R) -> Vec<bool> {
    let mut sizes: Vec<R::Size> = vec![R::Size::default(); tree.nodes.len()];
    let mut is_cut: Vec<bool> = vec![false; tree.nodes.len()];
    for (number, node) in tree.nodes.iter().enumerate().rev() {
        sizes[number] = loop {
            let whole: R::Size = ruler.size(number, &sizes);
            let Some(measure) = ruler.excess(number, &whole) else {
                break whole;
            };
            let saving =
                |&child: &usize| measure(&sizes[child]).saturating_sub(measure(&ruler.stub(child)));
            let best: Option<usize> = node.children.iter().copied().max_by_key(saving);
            let Some(child) = best.filter(|child: &usize| saving(child) > 0) else {
                break whole;
            };
            is_cut[child] = true;
            sizes[child] = ruler.stub(child);
        };
        for &child in &node.children {
            sizes[child] = R::Size::default();
        }
    }
    is_cut
}

/// Where a part begins.
#[derive(Clone, Copy, Default)]
struct Start {
    node: usize,
    /// The number of the part that refers to it.
    continues: usize,
}

/// The parts, each with the number of the one that it continues.
pub fn cut(mut tree: Tree, is_cut: &[bool]) -> Vec<(usize, Tree)> {
    let citations: Vec<Citation> = tree.citations();
    let mut starts: Vec<Start> = vec![Start::default()];
    let mut parts: Vec<(usize, Tree)> = Vec::new();
    while let Some(&start) = starts.get(parts.len()) {
        let mut part: Tree = Tree {
            nodes: Vec::new(),
            lemma: tree.lemma,
        };
        // Each node to copy, with the copy of its parent.
        let mut pending: Vec<(usize, Option<usize>)> = vec![(start.node, None)];
        while let Some((node, parent)) = pending.pop() {
            if is_cut[node] && node != start.node {
                let continues: usize = parts.len() + 1;
                starts.push(Start { node, continues });
                let mut stub: TreeNode = remark(&format!("see part {}", starts.len()));
                // The rule stays with the edge.
                if citations[node] != Citation::Given {
                    stub.rule = std::mem::take(&mut tree.nodes[node].rule);
                    stub.premises = std::mem::take(&mut tree.nodes[node].premises);
                }
                part.add(parent, stub);
                continue;
            }
            let mut copy: TreeNode = std::mem::take(&mut tree.nodes[node]);
            let children: Vec<usize> = std::mem::take(&mut copy.children);
            let copied: Option<usize> = Some(part.add(parent, copy));
            pending.extend(children.into_iter().rev().map(|child| (child, copied)));
        }
        parts.push((start.continues, part));
    }
    parts
}

/// The tree in parts with at most so many forks on a branch.
pub fn shallow(tree: Tree, most_forks: usize) -> Vec<Block> {
    let is_cut: Vec<bool> = cuts(
        &tree,
        &Nesting {
            tree: &tree,
            most_forks,
        },
    );
    under_headings(tree, &is_cut)
}

/// The parts as blocks, each later one under a heading.
pub fn under_headings(tree: Tree, is_cut: &[bool]) -> Vec<Block> {
    if !is_cut.contains(&true) {
        return vec![Block::Tree(tree)];
    }
    let mut blocks: Vec<Block> = Vec::new();
    for (number, (continues, part)) in (1_usize..).zip(cut(tree, is_cut)) {
        if number > 1 {
            let heading: String = format!("Part {number}, which continues part {continues}");
            blocks.push(Block::heading(heading));
        }
        blocks.push(Block::Tree(part));
    }
    blocks
}
