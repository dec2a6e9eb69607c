//! Breaks the steps of a derivation into rows of a given width, in any unit.

use itertools::{EitherOrBoth, Itertools};

use super::wrap::break_lines;
use crate::render::document::steps::{Bar, Entry, Marked, Step, Steps, unmarked};
use crate::render::document::{Mark, Phrase, Symbol, words};

/// Stretches of a formula, each with whether it is marked.
pub type Segments = Vec<(Phrase, bool)>;

/// How a format measures.
pub struct Ruler<'a> {
    pub room: usize,
    pub formula: &'a dyn Fn(&[Symbol]) -> usize,
    pub reason: &'a dyn Fn(&[Symbol]) -> usize,
    /// The width of a bar with its space, of an indent, and of the gap before the reasons.
    pub quad: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub number: Option<usize>,
    pub bars: Vec<Bar>,
    /// Whether the rule under a supposition follows.
    pub is_ruled: bool,
    /// The first formula of a chain, at which the links line up. Only its first row shows it.
    pub start: Phrase,
    pub shows_start: bool,
    pub indents: usize,
    pub segments: Segments,
    pub reason: Phrase,
    pub cited: Vec<usize>,
}

impl Row {
    /// From the first bar to the formula.
    pub fn margin(&self, ruler: &Ruler<'_>) -> usize {
        (self.bars.len() + self.indents) * ruler.quad + (ruler.formula)(&self.start)
    }

    /// From the first bar to the end of the formula.
    pub fn width(&self, ruler: &Ruler<'_>) -> usize {
        let symbols = self.segments.iter().flat_map(|(phrase, _)| phrase);
        self.margin(ruler) + (ruler.formula)(&symbols.cloned().collect::<Phrase>())
    }
}

pub fn number(number: usize) -> Phrase {
    vec![words(format!("{number}. "))]
}

/// The width of the column of line numbers.
pub fn numbers_width(steps: &Steps, ruler: &Ruler<'_>) -> usize {
    let last: Option<usize> = steps.steps.iter().filter_map(|step| step.number).max();
    last.map_or(0, |last| (ruler.formula)(&number(last)))
}

pub fn rows(steps: &Steps, ruler: &Ruler<'_>) -> Vec<Row> {
    let taken: usize = numbers_width(steps, ruler) + ruler.quad;
    let room: usize = ruler.room.saturating_sub(taken);
    let set = |formulas: usize, reasons: usize| -> Vec<Row> {
        let of_step = |step: &Step| rows_of_step(step, ruler, formulas, reasons);
        steps.steps.iter().flat_map(of_step).collect()
    };
    let natural: Vec<Row> = set(usize::MAX, usize::MAX);
    let widest = |measure: &dyn Fn(&Row) -> usize| natural.iter().map(measure).max().unwrap_or(0);
    let left_over: usize = room.saturating_sub(widest(&|row| row.width(ruler)));
    let reasons: usize = widest(&|row| (ruler.reason)(&row.reason)).min(left_over.max(room / 3));
    set(room - reasons, reasons)
}

fn rows_of_step(step: &Step, ruler: &Ruler<'_>, formulas: usize, reasons: usize) -> Vec<Row> {
    let room: usize = formulas.saturating_sub(step.bars.len() * ruler.quad);
    let blank = Row {
        bars: step.bars.clone(),
        ..Row::default()
    };
    let start: &[Symbol] = step.start.as_deref().unwrap_or_default();
    let beside: usize = room.saturating_sub((ruler.formula)(start));
    let fits_beside = |entry: &Entry| measure(&entry.symbols, ruler) <= beside;
    let mut rows: Vec<Row> = Vec::new();
    let (model, room): (Row, usize) = if start.is_empty() || step.entries.iter().all(fits_beside) {
        let start: Phrase = start.to_vec();
        (Row { start, ..blank }, beside)
    } else {
        let alone = Entry {
            symbols: unmarked(start.to_vec()),
            reason: Vec::new(),
            cited: Vec::new(),
        };
        rows = rows_of_entry(&alone, &blank, ruler, room, reasons);
        let indented = Row {
            indents: 1,
            ..blank
        };
        (indented, room.saturating_sub(ruler.quad))
    };
    for entry in &step.entries {
        rows.extend(rows_of_entry(entry, &model, ruler, room, reasons));
    }
    if let Some(first) = rows.first_mut() {
        (first.number, first.shows_start) = (step.number, true);
    }
    if let Some(last) = rows.last_mut() {
        last.is_ruled = step.is_supposition;
    }
    rows
}

fn measure(symbols: &[Marked], ruler: &Ruler<'_>) -> usize {
    let phrase: Phrase = symbols.iter().map(|(symbol, _)| symbol.clone()).collect();
    (ruler.formula)(&phrase)
}

fn rows_of_entry(
    entry: &Entry,
    model: &Row,
    ruler: &Ruler<'_>,
    room: usize,
    reasons: usize,
) -> Vec<Row> {
    /// A formula that goes on in another row is indented by so much more.
    const FURTHER: usize = 2;
    let mut lines: Vec<Segments> = Vec::new();
    let mut rest: &[Marked] = &entry.symbols;
    while !rest.is_empty() {
        let indent: usize = if lines.is_empty() { 0 } else { FURTHER };
        let room: usize = room.saturating_sub(indent * ruler.quad);
        let (line, later) = rest.split_at(first_line(rest, ruler, room));
        lines.push(segments(line));
        rest = later;
    }
    let reason: Vec<Phrase> = reason_lines(&entry.reason, ruler, reasons);
    let row = |(place, both): (usize, EitherOrBoth<Segments, Phrase>)| {
        let (segments, reason) = both.or_default();
        Row {
            indents: model.indents + if place == 0 { 0 } else { FURTHER },
            segments,
            reason,
            cited: entry.cited.clone(),
            ..model.clone()
        }
    };
    let beside_each_other = lines.into_iter().zip_longest(reason);
    beside_each_other.enumerate().map(row).collect()
}

/// How many symbols go into one row. It ends before an outermost connective of its second half.
fn first_line(symbols: &[Marked], ruler: &Ruler<'_>, room: usize) -> usize {
    /// No row is cut shorter than this, however narrow the page.
    const FEWEST: usize = 6;
    let counts: Vec<usize> = (1..=symbols.len()).collect();
    let fitting: usize = counts.partition_point(|&count| measure(&symbols[..count], ruler) <= room);
    let fitting: usize = fitting.max(FEWEST);
    if fitting >= symbols.len() {
        return symbols.len();
    }
    let mut depth: isize = 0;
    let mut best: (isize, usize) = (isize::MAX, fitting);
    for (place, (symbol, _)) in symbols[..=fitting].iter().enumerate() {
        match symbol {
            Symbol::Mark(Mark::Open) => depth += 1,
            Symbol::Mark(Mark::Close) => depth -= 1,
            Symbol::Operator(operator) if !operator.is_unary() && 2 * place >= fitting => {
                best = if depth <= best.0 {
                    (depth, place)
                } else {
                    best
                };
            }
            _ => {}
        }
    }
    best.1
}

fn segments(symbols: &[Marked]) -> Segments {
    let segment = |run: &[Marked]| {
        let phrase: Phrase = run.iter().map(|(symbol, _)| symbol.clone()).collect();
        (phrase, run[0].1)
    };
    symbols.chunk_by(|a, b| a.1 == b.1).map(segment).collect()
}

/// A reason is broken after its commas.
fn reason_lines(reason: &[Symbol], ruler: &Ruler<'_>, room: usize) -> Vec<Phrase> {
    if (ruler.reason)(reason) <= room {
        return vec![reason.to_vec()];
    }
    let mut lines: Vec<Phrase> = Vec::new();
    break_lines(
        reason,
        room,
        |symbol| (ruler.reason)(std::slice::from_ref(symbol)),
        |symbol| *symbol == words(", "),
        |line| lines.push(line.to_vec()),
    );
    lines
}
