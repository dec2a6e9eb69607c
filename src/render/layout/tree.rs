//! Lays a tree out as a journal would, whole or in parts that fit a given room.
//!
//! Lines are centred, and their numbers stand in one column for each stretch between forks.
//! A rule is named beside the edge that leads to its conclusions; a fork's edges share a stem.

use super::contour::{Contour, ROW, Span};
use super::layers::Position;
use super::metrics::{LINE, Type, width, width_in};
use super::parts::{self, Ruler};
use super::scene::{Anchor, Scene, Shape};
use super::wrap::wrap;
use crate::render::document::{
    Citation, Line, Mark, Phrase, Symbol, Tree, TreeNode, remark, words,
};

/// Between a line and its number, and between an edge and its rule.
const SPACE: usize = 6;

fn numeral(line: &Line) -> Phrase {
    let text = |number: usize| words(format!("{number}."));
    line.number.map(text).into_iter().collect()
}

/// What a phrase in small type adds to the thing that it stands beside.
fn note_width(note: &Phrase) -> isize {
    match width_in(note, Type::Small) {
        0 => 0,
        width => (width + SPACE) as isize,
    }
}

/// A node's citation as it stands beside an edge: in short lines, and many premises as ranges.
pub fn edge_label(node: &TreeNode) -> Vec<Phrase> {
    const FEW: usize = 4;
    const MOST_RANGES: usize = 12;
    const WIDEST: usize = 90;
    let mut premises: Vec<usize> = node.premises.clone();
    premises.sort_unstable();
    premises.dedup();
    let ranges: Vec<&[usize]> = premises
        .chunk_by(|a: &usize, b: &usize| a + 1 == *b)
        .collect();
    if premises.len() <= FEW || ranges.len() > MOST_RANGES {
        // A lone number on a line of its own would look like that of a statement.
        let room: usize = if premises.len() < 2 {
            2 * WIDEST
        } else {
            WIDEST + WIDEST / 4
        };
        return wrap(&node.citation(), room, Type::Small);
    }
    let mut label: Phrase = node.rule.clone();
    let is_lemma: bool = matches!(label.last(), Some(Symbol::Lemma(..)));
    let mut separator: &str = if is_lemma { ": " } else { " " };
    for range in ranges {
        label.push(words(format!("{separator}{}", range[0])));
        if let [_, .., last] = range {
            label.extend([Symbol::Mark(Mark::Dash), words(last.to_string())]);
        }
        separator = ", ";
    }
    wrap(&label, WIDEST, Type::Small)
}

fn label_span(label: &[Phrase]) -> Span {
    (0, label.iter().map(note_width).max().unwrap_or(0))
}

/// The height of the edge that has this label.
fn label_height(label: &[Phrase]) -> usize {
    match label {
        [only] if only.is_empty() => ROW,
        lines => lines.len() * LINE,
    }
}

fn half_width(node: &TreeNode) -> usize {
    let widths = node.lines.iter().map(|line: &Line| width(&line.phrase));
    widths.max().unwrap_or(0).div_ceil(2)
}

/// For each node, half the width of the widest line in its stretch.
fn stretch_halves(tree: &Tree) -> Vec<usize> {
    let mut halves: Vec<usize> = tree.nodes.iter().map(half_width).collect();
    let link = |(parent, node): (usize, &TreeNode)| match node.children[..] {
        [only] => Some((parent, only)),
        _ => None,
    };
    let links: Vec<(usize, usize)> = tree.nodes.iter().enumerate().filter_map(link).collect();
    for &(parent, child) in links.iter().rev() {
        halves[parent] = halves[parent].max(halves[child]);
    }
    for &(parent, child) in &links {
        halves[child] = halves[parent];
    }
    halves
}

/// How far the edges of a fork descend. Those of a wide one would otherwise lie flat.
fn fan_height(places: &[isize]) -> usize {
    let reach: usize = places.last().map_or(0, |last: &isize| last.unsigned_abs());
    ROW * (1 + reach / 90).min(4)
}

struct Plan<'a> {
    tree: &'a Tree,
    citations: Vec<Citation>,
    labels: Vec<Vec<Phrase>>,
    halves: Vec<usize>,
}

impl<'a> Plan<'a> {
    fn of(tree: &'a Tree) -> Self {
        Self {
            tree,
            citations: tree.citations(),
            labels: tree.nodes.iter().map(edge_label).collect(),
            halves: stretch_halves(tree),
        }
    }

    /// The height of the edge that a node has to itself.
    fn stem_height(&self, number: usize) -> usize {
        match self.citations[number] {
            Citation::Given | Citation::AtFork => 0,
            Citation::OnEdge => label_height(&self.labels[number]),
        }
    }

    /// The rule that all children of a fork share.
    fn fork_rule(&self, node: &TreeNode) -> Option<&[Phrase]> {
        let &first: &usize = node.children.first()?;
        let is_shared: bool = self.citations[first] == Citation::AtFork;
        is_shared.then(|| self.labels[first].as_slice())
    }

    fn add_stem(&self, number: usize, contour: &mut Contour) {
        contour.add_on_top(label_span(&self.labels[number]), self.stem_height(number));
    }

    /// The contour of a subtree and the places of its children, given their `contours`.
    fn measure(&self, number: usize, contours: &[Contour]) -> (Contour, Vec<isize>) {
        let node: &TreeNode = &self.tree.nodes[number];
        let children = node.children.iter().map(|&child: &usize| &contours[child]);
        let (mut contour, places): (Contour, Vec<isize>) = Contour::side_by_side(children);
        if let [first, .., last] = places[..] {
            contour.add_on_top((first, last), fan_height(&places));
        }
        if let Some(rule) = self.fork_rule(node) {
            contour.add_on_top(label_span(rule), label_height(rule));
        }
        let (own, column): (isize, isize) =
            (half_width(node) as isize, self.halves[number] as isize);
        let right: isize = match self.citations[number] {
            Citation::Given => column + SPACE as isize + note_width(&node.citation()),
            _ => own,
        };
        for line in node.lines.iter().rev() {
            let left: isize = match line.number {
                Some(_) => column + note_width(&numeral(line)),
                None => own,
            };
            contour.add_on_top((-left, right), LINE);
        }
        self.add_stem(number, &mut contour);
        (contour, places)
    }

    fn draw(&self) -> Scene {
        let count: usize = self.tree.nodes.len();
        let mut contours: Vec<Contour> = vec![Contour::default(); count];
        let mut places: Vec<Vec<isize>> = vec![Vec::new(); count];
        for (number, node) in self.tree.nodes.iter().enumerate().rev() {
            (contours[number], places[number]) = self.measure(number, &contours);
            for &child in &node.children {
                contours[child] = Contour::default();
            }
        }
        let (left, _): Span = contours[0].span();
        let mut scene: Scene = Scene::new(contours[0].width(), contours[0].height());
        let mut pending: Vec<(usize, Position)> = vec![(0, (left.unsigned_abs(), 0))];
        while let Some((number, (x, top))) = pending.pop() {
            let node: &TreeNode = &self.tree.nodes[number];
            let mut apex: Position = (x, self.draw_node(number, (x, top), &mut scene));
            if let Some(rule) = self.fork_rule(node) {
                stem(rule, apex, label_height(rule) + 1, &mut scene);
                apex.1 += label_height(rule);
            }
            let is_fork: bool = node.children.len() > 1;
            let drop: usize = usize::from(is_fork) * fan_height(&places[number]);
            for (&child, &place) in node.children.iter().zip(&places[number]).rev() {
                let end: Position = (x.saturating_add_signed(place), apex.1 + drop);
                if is_fork {
                    scene.draw(Shape::Stroke, vec![apex, end]);
                }
                pending.push((child, end));
            }
        }
        scene
    }

    /// Draws a node under its own edge, and tells where it ends.
    fn draw_node(&self, number: usize, (x, mut top): Position, scene: &mut Scene) -> usize {
        let (node, half): (&TreeNode, usize) = (&self.tree.nodes[number], self.halves[number]);
        match self.citations[number] {
            Citation::Given => {
                let beside: Position = (x + half + 2 * SPACE, top);
                scene.text(node.citation(), beside, Anchor::Start, Type::Small);
            }
            Citation::OnEdge => stem(
                &self.labels[number],
                (x, top),
                self.stem_height(number),
                scene,
            ),
            Citation::AtFork => {}
        }
        top += self.stem_height(number);
        for line in &node.lines {
            let column: Position = (x.saturating_sub(half + SPACE), top);
            scene.text(numeral(line), column, Anchor::End, Type::Small);
            scene.text(line.phrase.clone(), (x, top), Anchor::Middle, Type::Normal);
            top += LINE;
        }
        top
    }
}

/// An upright edge, with a rule beside it.
fn stem(rule: &[Phrase], (x, top): Position, height: usize, scene: &mut Scene) {
    scene.draw(Shape::Stroke, vec![(x, top + 2), (x, top + height - 1)]);
    for (row, line) in rule.iter().enumerate() {
        let place: Position = (x + SPACE, top + row * LINE);
        scene.text(line.clone(), place, Anchor::Start, Type::Small);
    }
}

/// The most that a part of a planned tree may take.
struct Room<'a> {
    plan: Plan<'a>,
    width: usize,
    height: usize,
}

impl Ruler for Room<'_> {
    type Size = Contour;

    fn size(&self, number: usize, contours: &[Contour]) -> Contour {
        self.plan.measure(number, contours).0
    }

    fn stub(&self, number: usize) -> Contour {
        let half: isize = half_width(&remark("see part 00")) as isize;
        let mut contour: Contour = Contour::default();
        contour.add_on_top((-half, half), LINE);
        match self.plan.citations[number] {
            Citation::Given => contour.add_on_top((0, 0), ROW),
            _ => self.plan.add_stem(number, &mut contour),
        }
        contour
    }

    fn excess(&self, number: usize, whole: &Contour) -> Option<fn(&Contour) -> usize> {
        // A later part has a line for its name.
        let name: usize = if number == 0 { 0 } else { LINE };
        if whole.width() > self.width {
            return Some(Contour::width);
        }
        (whole.height() + name > self.height).then_some(Contour::height)
    }
}

/// Which nodes start a part, if each may be so wide and so high.
pub fn cuts(tree: &Tree, width: usize, height: usize) -> Vec<bool> {
    let plan: Plan<'_> = Plan::of(tree);
    parts::cuts(
        tree,
        &Room {
            plan,
            width,
            height,
        },
    )
}

/// The tree in one piece.
pub fn whole(tree: &Tree) -> Scene {
    Plan::of(tree).draw()
}

/// The tree in parts, which fit the room unless a single step is too large for it.
pub fn in_parts(tree: &Tree, room_width: usize, room_height: usize) -> Vec<Scene> {
    let is_cut: Vec<bool> = cuts(tree, room_width, room_height);
    let mut scenes: Vec<Scene> = Vec::new();
    for (index, (_, mut part)) in parts::cut(tree.clone(), &is_cut).into_iter().enumerate() {
        if index > 0 {
            let name: Line = Line::unnumbered(words(format!("Part {}", index + 1)));
            part.nodes[0].lines.insert(0, name);
        }
        scenes.push(whole(&part));
    }
    scenes
}
