//! Explains a model by points: what holds where, and what `≡` does in its logic.

use std::ops::Range;

use super::elements::heading;
use super::explanation::{self, Subject};
use super::reach;
use super::valuation::{self, set};
use crate::decide::PointModel;
use crate::evidence::{IdentityRow, Point, PointSet, Points};
use crate::problem::{Connective, Dag, Id, Problem, Scope};
use crate::render::document::axioms;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Block, Mark, Phrase, Purpose, Symbol, Table, schematic, words};
use crate::report::counted;
use crate::syntax::{Operator, as_written};

/// As many as leave room for formulas in 80 columns.
const POINTS_PER_TABLE: usize = 10;
const VALUES_PER_LINE: usize = 3;
const IDENTITY: Symbol = Symbol::Operator(Operator::Plain(Connective::Ident));

/// The most that is drawn of each kind.
#[derive(Clone, Copy)]
struct Limits {
    points: usize,
    roots: usize,
    parts: usize,
    rows: usize,
}

impl Limits {
    /// They grow with the nodes asked for, but only so far: a graph of points takes cubic time.
    fn new(max_nodes: Option<usize>) -> Self {
        let times: usize = max_nodes.map_or(1, |nodes: usize| (nodes / 200).clamp(1, 5));
        Self {
            points: 30 * times,
            roots: 12 * times,
            parts: 36 * times,
            rows: 24 * times,
        }
    }
}

pub fn blocks(
    model: PointModel<'_>,
    purpose: Purpose,
    max_nodes: Option<usize>,
    phrases: &mut Phrases<'_>,
) -> Vec<Block> {
    let most: Limits = Limits::new(max_nodes);
    let (size, problem): (usize, &Problem) = (model.size(), phrases.problem);
    let extent: String = format!("in {} with {}", problem.logic, counted(size, "point"));
    let key: Phrase = vec![
        words("A formula holds at the points marked "),
        Symbol::Mark(Mark::Plus),
        words(", and is true if it holds at point 0."),
    ];
    let mut blocks: Vec<Block> = vec![
        heading(problem, &extent, model.is_least),
        explanation::block(Subject::Points(model), phrases),
    ];
    blocks.extend(definition(model, phrases));
    blocks.extend(axioms::assurance(problem, "sets of points"));
    let shown: usize = size.min(most.points);
    if model.logic.identity_is_free {
        blocks.extend(identity(model.points, purpose, most));
    }
    if model.logic.scope == Scope::Reached && size > 1 {
        blocks.push(reach::block(model, shown, phrases));
    }
    blocks.push(Block::Explanation(key));
    let parts: Vec<Id> = parts(problem);
    let formulas: Vec<(Id, Phrase)> = labelled_formulas(&parts, most, phrases);
    for first in (0..shown).step_by(POINTS_PER_TABLE) {
        let points: Range<usize> = first..shown.min(first + POINTS_PER_TABLE);
        blocks.push(Block::Tables(vec![table(model, points, &formulas)]));
    }
    let limits: [(usize, usize, &str); 3] = [
        (size, most.points, "points"),
        (parts.len(), most.parts, "subformulas"),
        (problem.root_count(), most.roots, "premises and goals"),
    ];
    for (count, limit, things) in limits {
        blocks.extend(Block::cut_short("drawing", count, limit, things));
    }
    blocks
}

/// `U`, `D` and `V`.
fn definition(model: PointModel<'_>, phrases: &mut Phrases<'_>) -> Vec<Block> {
    let points: Vec<Point> = (0..model.points.count).collect();
    let mut lead: Phrase = vec![schematic('U'), words(" has all subsets of ")];
    lead.extend(set(&points));
    lead.extend([words(", and "), schematic('D')]);
    lead.push(words(" those with point 0. The valuation is"));
    let value = |formula: Id| {
        let members = model.denotations[formula.index()].iter_ones();
        let members: Vec<Point> = members.map(|point: usize| point as Point).collect();
        set(&members)
    };
    let lines: Vec<Phrase> = valuation::lines(VALUES_PER_LINE, value, phrases);
    if lines.is_empty() {
        lead.push(words(" empty."));
        return vec![Block::Explanation(lead)];
    }
    vec![Block::Explanation(lead), Block::Display(lines)]
}

/// What explains the roots: atoms first, then the identities as they were written, with their sides.
fn parts(problem: &Problem) -> Vec<Id> {
    let dag: &Dag = &problem.dag;
    let mut is_written: Vec<bool> = vec![false; dag.len()];
    let mut is_telling: Vec<bool> = vec![false; dag.len()];
    for root in problem.root_formulas() {
        is_written[root.index()] = true;
    }
    for id in dag.ids().rev() {
        let written: Option<(Operator, Id, Id)> =
            as_written(problem, id).filter(|_| is_written[id.index()]);
        let Some((operator, left, right)) = written else {
            continue;
        };
        let is_identity: bool = match operator {
            Operator::Plain(connective) => connective == Connective::Ident,
            Operator::Distinct | Operator::Box | Operator::Diamond => true,
        };
        is_telling[id.index()] |= is_identity;
        for argument in [left, right] {
            is_written[argument.index()] = true;
            is_telling[argument.index()] |= is_identity;
        }
    }
    // Roots have rows of their own.
    for root in problem.root_formulas() {
        is_written[root.index()] = false;
    }
    let written = dag.ids().filter(|id| is_written[id.index()]);
    let atoms = written.clone().filter(|&id| dag.atom_name(id).is_some());
    let compounds =
        written.filter(|&id| is_telling[id.index()] && as_written(problem, id).is_some());
    atoms.chain(compounds).collect()
}

/// The formulas that get a row. Of many roots the last are kept, since goals come last.
fn labelled_formulas(parts: &[Id], most: Limits, phrases: &mut Phrases<'_>) -> Vec<(Id, Phrase)> {
    let problem: &Problem = phrases.problem;
    let shown = parts.iter().take(most.parts);
    let mut formulas: Vec<(Id, Phrase)> = shown.map(|&id| (id, phrases.formula(id))).collect();
    let skipped: usize = problem.root_count().saturating_sub(most.roots);
    for (index, (root, sign)) in problem.roots().enumerate().skip(skipped) {
        let mut phrase: Phrase = phrases.root(index);
        phrase.push(words(" "));
        phrase.push(words(if sign { "(premise)" } else { "(goal)" }));
        formulas.push((root, phrase));
    }
    formulas
}

fn table(model: PointModel<'_>, points: Range<usize>, formulas: &[(Id, Phrase)]) -> Table {
    let number = |point: usize| vec![Symbol::Element(point as Point)];
    let mut header: Vec<Phrase> = points.clone().map(number).collect();
    header.push(vec![words("formula")]);
    let mut rows: Vec<Vec<Phrase>> = vec![header];
    for (formula, phrase) in formulas {
        let denotation: &PointSet = &model.denotations[formula.index()];
        let mark = |point: usize| {
            if denotation[point] {
                Mark::Plus
            } else {
                Mark::Minus
            }
        };
        let cells = points.clone().map(|point| vec![Symbol::Mark(mark(point))]);
        rows.push(cells.chain([phrase.clone()]).collect());
    }
    Table {
        rows,
        is_operation: false,
    }
}

/// In WB, the operation `≡` on sets of points.
fn identity(points: &Points, purpose: Purpose, most: Limits) -> Vec<Block> {
    const USUAL: &str =
        "An identity holds everywhere if its sides are the same set, and else nowhere";
    let rows: &[IdentityRow] = &points.identities;
    let line = |row: &IdentityRow| {
        let arguments: Phrase = [set(&row.left), set(&row.right)].join(&IDENTITY);
        [arguments, set(&row.value)].join(&words(" is "))
    };
    let mut lines: Vec<Phrase> = rows.iter().take(most.rows).map(line).collect();
    if purpose == Purpose::Figure {
        lines.push(usual_identity(points));
    }
    let ending: &str = if rows.is_empty() {
        "."
    } else {
        ", except that"
    };
    let mut blocks: Vec<Block> = vec![Block::Explanation(vec![words(format!("{USUAL}{ending}"))])];
    blocks.extend((!lines.is_empty()).then_some(Block::Display(lines)));
    blocks.extend(Block::cut_short(
        "drawing",
        rows.len(),
        most.rows,
        "exceptions",
    ));
    blocks
}

/// The value of `≡` on the sets that have no row, in symbols.
fn usual_identity(points: &Points) -> Phrase {
    let all: Vec<Point> = (0..points.count).collect();
    let between = |symbol: Symbol| [schematic('A'), symbol, schematic('B')];
    let mut phrase: Phrase = Vec::new();
    phrase.extend((!points.identities.is_empty()).then(|| words("otherwise ")));
    phrase.extend(between(IDENTITY));
    phrase.push(words(" is "));
    phrase.extend(set(&all));
    phrase.push(words(" if "));
    phrase.extend(between(Symbol::Mark(Mark::Equal)));
    phrase.push(words(", else "));
    phrase.extend(set(&[]));
    phrase
}
