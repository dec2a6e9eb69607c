//! Cuts a tree that is too large for its medium into parts that refer to each other.

use super::document::{Block, Line, Tree, TreeNode, words};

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

/// Which nodes start a part. Subtrees are cut off from the leaves upwards, the largest first.
fn cuts(tree: &Tree, room: Room) -> Vec<bool> {
    let (mut extents, mut is_cut) = (
        vec![Extent::default(); tree.nodes.len()],
        vec![false; tree.nodes.len()],
    );
    for (number, node) in tree.nodes.iter().enumerate().rev() {
        let own_width = node
            .lines
            .iter()
            .map(|line| super::runs::width(&line.phrase))
            .max()
            .unwrap_or(0)
            + super::runs::width(&node.citation()) * 3 / 4
            + 4;
        loop {
            let below = || node.children.iter().map(|&child| extents[child]);
            let extent = Extent {
                width: below()
                    .map(|child| child.width)
                    .sum::<usize>()
                    .max(own_width),
                height: below().map(|child| child.height).max().unwrap_or(0) + node.lines.len() + 1,
                forks: below().map(|child| child.forks).max().unwrap_or(0)
                    + usize::from(node.children.len() > 1),
            };
            let excess = |child: Extent| match () {
                () if extent.forks > room.forks => child.forks,
                () if extent.height > room.height => child.height.saturating_sub(STUB.height),
                () if extent.width > room.width.max(own_width) => {
                    child.width.saturating_sub(STUB.width)
                }
                () => 0,
            };
            match node
                .children
                .iter()
                .copied()
                .filter(|&child| excess(extents[child]) > 0)
                .max_by_key(|&child| excess(extents[child]))
            {
                Some(child) => (is_cut[child], extents[child]) = (true, STUB),
                None => {
                    extents[number] = extent;
                    break;
                }
            }
        }
    }
    is_cut
}

pub fn split(tree: &Tree, room: Room) -> Vec<Block> {
    let (is_cut, mut starts, mut blocks) = (cuts(tree, room), vec![(0, 0)], Vec::new());
    let mut number = 0;
    while let Some(&(start, from)) = starts.get(number) {
        number += 1;
        let (mut part, mut pending) = (
            Tree {
                nodes: Vec::new(),
                lemma: tree.lemma,
            },
            vec![(start, None)],
        );
        while let Some((node, parent)) = pending.pop() {
            if is_cut[node] && node != start {
                starts.push((node, number));
                part.add(
                    parent,
                    TreeNode {
                        lines: vec![Line::unnumbered(words(format!(
                            "see part {}",
                            starts.len()
                        )))],
                        ..TreeNode::default()
                    },
                );
            } else {
                let copy = part.add(
                    parent,
                    TreeNode {
                        children: Vec::new(),
                        ..tree.nodes[node].clone()
                    },
                );
                pending.extend(
                    tree.nodes[node]
                        .children
                        .iter()
                        .rev()
                        .map(|&child| (child, Some(copy))),
                );
            }
        }
        blocks.extend((number > 1).then(|| {
            Block::Heading(
                vec![words(format!("Part {number}, which continues part {from}"))],
                None,
            )
        }));
        blocks.push(Block::Tree(part));
    }
    blocks
}
