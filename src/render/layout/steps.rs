//! The rows of a derivation as scenes, one for each, so that a page may end after any.

use super::metrics::{FONT, LINE, Type, width, width_in};
use super::rows::{self, Row, Ruler};
use super::scene::{Anchor, Scene, Shape};
use crate::render::document::Symbol;
use crate::render::document::steps::{Bar, Steps};

/// Between the two strokes of a double bar.
const DOUBLING: usize = 3;

fn small_width(phrase: &[Symbol]) -> usize {
    width_in(phrase, Type::Small)
}

/// For so many pixels.
pub fn ruler(room: usize) -> Ruler<'static> {
    Ruler {
        room,
        formula: &width,
        reason: &small_width,
        quad: FONT,
    }
}

pub fn scenes(steps: &Steps, room: usize) -> Vec<Scene> {
    let ruler: Ruler<'_> = ruler(room);
    let rows: Vec<Row> = rows::rows(steps, &ruler);
    let left: usize = rows::numbers_width(steps, &ruler);
    let formulas: usize = rows.iter().map(|row| row.width(&ruler)).max().unwrap_or(0);
    let reasons = rows.iter().map(|row| small_width(&row.reason));
    let column: usize = left + formulas + ruler.quad;
    let total: usize = column + reasons.max().unwrap_or(0);
    let draw = |row: Row| {
        let mut scene = Scene::new(total, LINE);
        let number = row.number.map(rows::number).unwrap_or_default();
        scene.text(number, (left, 0), Anchor::End, Type::Normal);
        draw_bars(&row, left, &mut scene);
        let margin: usize = left + row.margin(&ruler);
        if row.shows_start {
            scene.text(row.start, (margin, 0), Anchor::End, Type::Normal);
        }
        scene.draw(Shape::Marked(row.segments), vec![(margin, FONT)]);
        scene.text(row.reason, (column, 0), Anchor::Start, Type::Small);
        scene
    };
    rows.into_iter().map(draw).collect()
}

fn draw_bars(row: &Row, left: usize, scene: &mut Scene) {
    let mut x: usize = left;
    for (depth, bar) in row.bars.iter().enumerate() {
        x = left + depth * FONT + DOUBLING;
        scene.draw(Shape::Stroke, vec![(x, 0), (x, LINE)]);
        if *bar == Bar::AnyPoint {
            scene.draw(Shape::Stroke, vec![(x + DOUBLING, 0), (x + DOUBLING, LINE)]);
        }
    }
    if row.is_ruled {
        scene.draw(Shape::Stroke, vec![(x, LINE), (x + FONT, LINE)]);
    }
}
