//! A derivation for a terminal.

use super::text::{Terminal, end_line, pad};
use super::typeset::{FAINT, paint};
use crate::render::document::Symbol;
use crate::render::document::steps::{Bar, Steps};
use crate::render::layout::flat;
use crate::render::layout::rows::{self, Row, Ruler};

const UNDERLINED: &str = "4";

fn flat_text(phrase: &[Symbol]) -> String {
    phrase.iter().map(flat::text).collect()
}

fn columns(phrase: &[Symbol]) -> usize {
    flat::text_width(&flat_text(phrase))
}

fn bars(row: &Row) -> String {
    let bar = |(depth, bar): (usize, &Bar)| match bar {
        Bar::Supposition if row.is_ruled && depth + 1 == row.bars.len() => "┌ ",
        Bar::Supposition => "│ ",
        Bar::AnyPoint => "║ ",
    };
    row.bars.iter().enumerate().map(bar).collect()
}

pub fn write(steps: &Steps, terminal: Terminal, out: &mut String) {
    let ruler = Ruler {
        room: terminal.columns,
        formula: &columns,
        reason: &columns,
        quad: 2,
    };
    let code = |code: &'static str| if terminal.colour { code } else { "" };
    let rows: Vec<Row> = rows::rows(steps, &ruler);
    let left: usize = rows::numbers_width(steps, &ruler);
    let column: usize = rows.iter().map(|row| row.width(&ruler)).max().unwrap_or(0);
    for row in &rows {
        let number: String = flat_text(&row.number.map(rows::number).unwrap_or_default());
        pad(left - number.len(), out);
        paint(&(number + &bars(row)), code(FAINT), out);
        let indent: usize = row.margin(&ruler) - row.bars.len() * ruler.quad;
        if row.shows_start && !row.start.is_empty() {
            *out += &flat_text(&row.start);
        } else {
            pad(indent, out);
        }
        // Without colour, a row of its own shows what is marked.
        let mut underline = String::new();
        for (phrase, is_marked) in &row.segments {
            let (style, stroke) = if *is_marked {
                (UNDERLINED, "‾")
            } else {
                ("", " ")
            };
            paint(&flat_text(phrase), code(style), out);
            underline += &stroke.repeat(columns(phrase));
        }
        pad(column - row.width(&ruler) + ruler.quad, out);
        paint(&flat_text(&row.reason), code(FAINT), out);
        end_line(out);
        if !terminal.colour && underline.contains('‾') {
            pad(left, out);
            *out += &bars(row);
            pad(indent, out);
            *out += &underline;
            end_line(out);
        }
    }
}
