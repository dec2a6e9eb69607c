//! Explains a model by elements: why it is one, its universe and valuation, its operations, and what each
//! element stands for.

use std::iter::once;

use super::explanation::{self, Subject};
use super::valuation;
use crate::decide::Model;
use crate::evidence::Element;
use crate::problem::{Connective, Id, Node, Problem};
use crate::render::document::axioms;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Block, Mark, Phrase, Purpose, Symbol, Table, words};
use crate::syntax::Operator;

const MOST_ELEMENTS: usize = 60;
const MOST_FORMULAS: usize = 12;
const VALUES_PER_LINE: usize = 6;
/// The largest universe whose operations are given in full.
const LARGEST_TABLE: usize = 8;
/// The same under axioms, where every cell matters.
const LARGEST_TOTAL_TABLE: usize = 16;

/// `extent` says how large the model is.
pub fn heading(problem: &Problem, extent: &str, is_least: Option<bool>) -> Block {
    let least: &str = match is_least {
        Some(true) => ", the fewest possible",
        Some(false) => ", not proved to be the fewest",
        None => "",
    };
    let kind = if problem.goals.is_empty() {
        "Model"
    } else {
        "Countermodel"
    };
    Block::heading(format!("{kind} {extent}{least}"))
}

/// It `is_total` if its tables are the evidence, and not derived from a branch.
pub fn blocks(
    model: Model<'_>,
    is_total: bool,
    purpose: Purpose,
    phrases: &mut Phrases<'_>,
) -> Vec<Block> {
    let (size, problem) = (model.size(), phrases.problem);
    let mut blocks = vec![
        heading(problem, &format!("with {size} elements"), model.is_least),
        explanation::block(Subject::Elements(model), phrases),
        Block::Explanation(vec![words(
            "The universe, its designated (true) elements, and the valuation are",
        )]),
        Block::Display(definition(model, phrases)),
    ];
    blocks.extend(axioms::assurance(problem, "elements"));
    if size <= LARGEST_TABLE || (is_total && size <= LARGEST_TOTAL_TABLE) {
        let key: &str = "In the tables of the operations, a star marks a designated element.";
        blocks.push(Block::Explanation(vec![words(key)]));
        let mut connectives: Vec<Connective> = problem.connectives().members().to_vec();
        if purpose == Purpose::Figure {
            connectives.retain(|&connective: &Connective| occurs(connective, problem));
        }
        let tables = connectives
            .iter()
            .map(|&connective| operation(model, connective));
        blocks.extend((!connectives.is_empty()).then(|| Block::Tables(tables.collect())));
    } else if is_total {
        let notice = format!(
            "Operations are drawn for up to {LARGEST_TOTAL_TABLE} elements. The certificate has every cell."
        );
        blocks.push(Block::Paragraph(vec![words(notice)]));
    } else {
        blocks.push(Block::Paragraph(operations_in_words(model)));
    }
    blocks.push(Block::Tables(vec![universe(model, phrases)]));
    if size > MOST_ELEMENTS {
        let notice = format!("The table stops at the limit of {MOST_ELEMENTS} elements.");
        blocks.push(Block::Paragraph(vec![words(notice)]));
    }
    blocks
}

/// Whether a root or an axiom has this connective, once the defined ones are unfolded.
fn occurs(connective: Connective, problem: &Problem) -> bool {
    let is_main =
        |id: Id| matches!(problem.dag.node(id), Node::Compound(main, ..) if main == connective);
    let stated: Vec<Id> = problem.dag.subformulas(problem.stated_formulas());
    stated.into_iter().any(is_main)
}

/// `U`, `D` and `V`.
fn definition(model: Model<'_>, phrases: &mut Phrases<'_>) -> Vec<Phrase> {
    let universe: Vec<Element> = (0..model.size() as Element).collect();
    let mut designated: Vec<Element> = universe.clone();
    designated.retain(|&element: &Element| model.is_designated(element as usize));
    let sets: [Phrase; 2] = [
        valuation::named_set('U', &universe),
        valuation::named_set('D', &designated),
    ];
    let value = |formula: Id| match model.problem.dag.constant_sign(formula) {
        Some(truth) => cell(model.constant(truth) as Element),
        None => cell(model.element(formula)),
    };
    let mut lines: Vec<Phrase> = sets.into();
    lines.extend(valuation::lines(VALUES_PER_LINE, value, phrases));
    lines
}

fn universe(model: Model<'_>, phrases: &mut Phrases<'_>) -> Table {
    let mut denoted: Vec<Vec<Id>> = vec![Vec::new(); model.size().min(MOST_ELEMENTS)];
    let problem: &Problem = phrases.problem;
    let in_roots: Vec<bool> = problem.dag.below(problem.root_formulas());
    for formula in problem.dag.subformulas(problem.stated_formulas()) {
        // Of the parts of an axiom, only the constants have one denotation.
        let element: usize = match problem.dag.constant_sign(formula) {
            Some(truth) => model.constant(truth),
            None if in_roots[formula.index()] => model.element(formula) as usize,
            None => continue,
        };
        if let Some(formulas) = denoted.get_mut(element) {
            formulas.push(formula);
        }
    }
    let header = ["element", "designated", "denotation of"].map(|title| vec![words(title)]);
    let mut rows = vec![header.to_vec()];
    for (element, formulas) in denoted.into_iter().enumerate() {
        let is_designated = model.is_designated(element);
        let designated = words(if is_designated { "yes" } else { "no" });
        let formulas = if formulas.is_empty() {
            vec![words("no subformula")]
        } else {
            phrases.list(formulas.into_iter(), MOST_FORMULAS)
        };
        rows.push(vec![cell(element as Element), vec![designated], formulas]);
    }
    Table {
        rows,
        is_operation: false,
    }
}

fn operations_in_words(model: Model<'_>) -> Phrase {
    let [undesignated, designated] = model.tables.defaults.map(Symbol::Element);
    vec![
        words("The subformulas fix the operations on their own arguments. Every other value is "),
        designated,
        words(" where it must be designated, and otherwise "),
        undesignated,
        words("."),
    ]
}

fn cell(element: Element) -> Phrase {
    vec![Symbol::Element(element)]
}

fn operation(model: Model<'_>, connective: Connective) -> Table {
    let universe = 0..model.size() as Element;
    let marked = |element: Element| {
        let mut phrase: Phrase = cell(element);
        if model.is_designated(element as usize) {
            phrase.push(Symbol::Mark(Mark::Star));
        }
        phrase
    };
    let symbol: Phrase = vec![Symbol::Operator(Operator::Plain(connective))];
    let header = if connective.is_unary() {
        vec![Vec::new(), symbol]
    } else {
        once(symbol).chain(universe.clone().map(marked)).collect()
    };
    let mut rows = vec![header];
    for left in universe.clone() {
        // A unary operation takes its one argument twice.
        let rights = if connective.is_unary() {
            left..left + 1
        } else {
            universe.clone()
        };
        let values = rights.map(|right| model.tables.apply(connective, left, right));
        rows.push(once(left).chain(values).map(marked).collect());
    }
    Table {
        rows,
        is_operation: true,
    }
}
