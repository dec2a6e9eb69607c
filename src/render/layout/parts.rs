//! Cuts a tree that is too large for its medium into parts that refer to each other.

use super::flat::width;
use crate::render::document::{Block, Citation, Tree, TreeNode, remark, words};

/// The most that one part may have.
#[derive(Clone, Copy)]
pub struct Room {
    /// Side by side, in characters.
    pub width: usize,
    /// Lines on one branch.
    pub height: usize,
    /// Forks on one branch.
    pub forks: usize,
}

#[derive(Clone, Copy, Default)]
struct Extent {
    width: usize,
    height: usize,
    forks: usize,
}

/// What a reference to another part takes.
const STUB: Extent = Extent {
    width: 12,
    height: 2,
    forks: 0,
};

/// The characters that a node takes, with its citation in smaller type.
fn node_width(node: &TreeNode) -> usize {
    let widest_line = node.lines.iter().map(|line| width(&line.phrase)).max();
    widest_line.unwrap_or(0) + width(&node.citation()) * 3 / 4 + 4
}

/// What a node takes with all that is below it, given the `extents` of its children.
fn extent(node: &TreeNode, own_width: usize, extents: &[Extent]) -> Extent {
    let mut below = Extent::default();
    for &child in &node.children {
        below.width += extents[child].width;
        below.height = below.height.max(extents[child].height);
        below.forks = below.forks.max(extents[child].forks);
    }
    Extent {
        width: below.width.max(own_width),
        height: below.height + node.lines.len() + 1,
        forks: below.forks + usize::from(node.children.len() > 1),
    }
}

/// What cutting a child off saves, in the first measure by which the whole is too large.
fn saving(child: Extent, whole: Extent, room: Room) -> usize {
    if whole.forks > room.forks {
        child.forks
    } else if whole.height > room.height {
        child.height.saturating_sub(STUB.height)
    } else if whole.width > room.width {
        child.width.saturating_sub(STUB.width)
    } else {
        0
    }
}

/// Which nodes start a part. Subtrees are cut off from the leaves upwards, the largest first.
fn cuts(tree: &Tree, room: Room) -> Vec<bool> {
    let mut extents = vec![Extent::default(); tree.nodes.len()];
    let mut is_cut = vec![false; tree.nodes.len()];
    for (number, node) in tree.nodes.iter().enumerate().rev() {
        let has_edge = room.width < usize::MAX;
        let own_width = if has_edge { node_width(node) } else { 0 };
        // No cut makes a node narrower than itself.
        let width = room.width.max(own_width);
        let room = Room { width, ..room };
        loop {
            let whole = extent(node, own_width, &extents);
            let saved = |child: &usize| saving(extents[*child], whole, room);
            let best = node.children.iter().copied().max_by_key(saved);
            let Some(child) = best.filter(|child| saved(child) > 0) else {
                extents[number] = whole;
                break;
            };
            is_cut[child] = true;
            extents[child] = STUB;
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

pub fn split(tree: Tree, room: Room) -> Vec<Block> {
    let is_cut: Vec<bool> = cuts(&tree, room);
    if !is_cut.contains(&true) {
        return vec![Block::Tree(tree)];
    }
    let mut blocks: Vec<Block> = Vec::new();
    for (number, (continues, part)) in (1_usize..).zip(cut(tree, &is_cut)) {
        if number > 1 {
            let heading: String = format!("Part {number}, which continues part {continues}");
            blocks.push(Block::Heading(vec![words(heading)], None));
        }
        blocks.push(Block::Tree(part));
    }
    blocks
}
