//! Text and strokes at fixed places, for SVG and TikZ alike, in the pixels of `metrics`.

use super::layers::{Layout, PADDING, Position};
use super::metrics::{FONT, LINE, Type, width, width_in};
use super::rows::Segments;
use super::wrap::wrap;
use crate::render::document::{Graph, Phrase, Symbol, Table};

/// Beside the text in a table's cell.
const CELL_PADDING: usize = 7;

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone)]
pub enum Shape {
    /// Its one position is on the baseline.
    Text(Phrase, Anchor, Type),
    /// A formula with some parts underlined, from its position on the baseline.
    Marked(Segments),
    Stroke,
    Arrow,
    /// From the upper left corner to the lower right.
    Frame,
}

#[derive(Clone)]
pub struct Item {
    pub shape: Shape,
    pub positions: Vec<Position>,
}

#[derive(Clone, Default)]
pub struct Scene {
    pub items: Vec<Item>,
    pub width: usize,
    pub height: usize,
}

impl Scene {
    pub fn new(width: usize, height: usize) -> Self {
        Self {
            items: Vec::new(),
            width,
            height,
        }
    }

    pub fn draw(&mut self, shape: Shape, positions: Vec<Position>) {
        self.items.push(Item { shape, positions });
    }

    /// One line of text, in the row that starts at `top`.
    pub fn text(&mut self, phrase: Phrase, (x, top): Position, anchor: Anchor, face: Type) {
        if !phrase.is_empty() {
            self.draw(Shape::Text(phrase, anchor, face), vec![(x, top + FONT)]);
        }
    }

    /// Puts another scene in, and grows to hold it.
    pub fn place(&mut self, other: Self, (left, top): Position) {
        self.width = self.width.max(left + other.width);
        self.height = self.height.max(top + other.height);
        for mut item in other.items {
            for (x, y) in &mut item.positions {
                (*x, *y) = (*x + left, *y + top);
            }
            self.items.push(item);
        }
    }
}

/// A scene for each line of a phrase.
pub fn lines(phrase: &[Symbol], room: usize, face: Type) -> Vec<Scene> {
    let set = |line: Phrase| {
        let mut scene: Scene = Scene::new(width_in(&line, face), LINE);
        scene.text(line, (0, 0), Anchor::Start, face);
        scene
    };
    wrap(phrase, room, face).into_iter().map(set).collect()
}

pub fn graph(graph: &Graph) -> Scene {
    let layout: Layout = Layout::of(graph);
    // The outermost strokes need room too.
    let mut scene: Scene = Scene::new(layout.width, layout.height + 1);
    for (frame, lines) in layout.frames.iter().zip(&graph.boxes) {
        let left: usize = frame.centre - frame.width / 2;
        let opposite: Position = (left + frame.width, frame.top + frame.height);
        scene.draw(Shape::Frame, vec![(left, frame.top), opposite]);
        for (row, line) in lines.iter().enumerate() {
            let place: Position = (frame.centre, frame.top + PADDING + row * LINE);
            scene.text(line.clone(), place, Anchor::Middle, Type::Normal);
        }
    }
    for arrow in layout.arrows {
        scene.draw(Shape::Arrow, arrow);
    }
    scene
}

/// A table, in as many pieces as the height asks for. Each piece has the header.
pub fn table(table: &Table, room_width: usize, room_height: usize) -> Vec<Scene> {
    let widths: Vec<usize> = column_widths(table, room_width);
    let header: Scene = row(&table.rows[0], &widths, table.is_operation);
    let mut pieces: Vec<Scene> = Vec::new();
    for cells in &table.rows[1..] {
        let next: Scene = row(cells, &widths, table.is_operation);
        let is_full = |piece: &Scene| piece.height + next.height > room_height;
        if pieces.last().is_none_or(is_full) {
            let mut piece: Scene = header.clone();
            piece.height += 2;
            pieces.push(piece);
        }
        if let Some(piece) = pieces.last_mut() {
            piece.place(next, (0, piece.height));
        }
    }
    for piece in &mut pieces {
        let rule: usize = header.height + 1;
        piece.draw(Shape::Stroke, vec![(0, rule), (piece.width, rule)]);
        if table.is_operation {
            let ends: Vec<Position> = vec![(widths[0], 0), (widths[0], piece.height)];
            piece.draw(Shape::Stroke, ends);
        }
    }
    pieces
}

fn column_widths(table: &Table, room: usize) -> Vec<usize> {
    const NARROWEST: usize = 8 * FONT;
    let natural = |column: usize| {
        let cells = table.rows.iter().map(|row: &Vec<Phrase>| &row[column]);
        cells.map(|cell: &Phrase| width(cell)).max().unwrap_or(0) + 2 * CELL_PADDING
    };
    let mut widths: Vec<usize> = (0..table.rows[0].len()).map(natural).collect();
    if !table.is_operation
        && let Some((long, short)) = widths.split_last_mut()
    {
        let left_over: usize = room.saturating_sub(short.iter().sum());
        *long = left_over.max(NARROWEST).min(*long);
    }
    widths
}

fn row(cells: &[Phrase], widths: &[usize], is_operation: bool) -> Scene {
    let mut scene: Scene = Scene::new(widths.iter().sum(), LINE);
    let mut left: usize = 0;
    for (column, (cell, &room)) in cells.iter().zip(widths).enumerate() {
        if is_operation || column + 1 < cells.len() {
            let centre: Position = (left + room / 2, 0);
            scene.text(cell.clone(), centre, Anchor::Middle, Type::Normal);
        } else {
            let lines: Vec<Scene> = lines(cell, room - 2 * CELL_PADDING, Type::Normal);
            for (index, line) in lines.into_iter().enumerate() {
                scene.place(line, (left + CELL_PADDING, index * LINE));
            }
        }
        left += room;
    }
    scene
}
