//! Prints a problem from the data that was checked, as plainly as it can be done.
//!
//! Every binary connective inside another has brackets. A long formula is defined first, under its
//! number in the certificate, so the text grows only with the file.

use std::io::{self, Write};

use crate::kernel::formula::{BareProblem, Connective, Dag, Form, Id, Node, Question};
use crate::kernel::read::Remarks;

const LONGEST_FORMULA: usize = 100;

/// A formula by its main symbol, which may be that of an abbreviation.
enum Shape {
    Leaf(String),
    Unary(&'static str, Id),
    Binary(&'static str, Id, Id),
}

fn shape(dag: &Dag, id: Id, form: Form) -> Shape {
    match (form, form.arguments(dag, id)) {
        (Form::And, Some((left, right))) => Shape::Binary("&", left, right),
        (Form::Or, Some((left, right))) => Shape::Binary("|", left, right),
        (Form::Iff, Some((left, right))) => Shape::Binary("<->", left, right),
        (Form::Distinct, Some((left, right))) => Shape::Binary("!=", left, right),
        (Form::Box, Some((argument, _))) => Shape::Unary("[]", argument),
        (Form::Diamond, Some((argument, _))) => Shape::Unary("<>", argument),
        (Form::Plain, _) | (_, None) => unabbreviated(dag, id),
    }
}

fn unabbreviated(dag: &Dag, id: Id) -> Shape {
    match dag.node(id) {
        Node::Atom(_) => Shape::Leaf(atom(dag.atom_name(id).unwrap_or_default())),
        Node::Constant(sign) => Shape::Leaf(sign.to_string()),
        Node::Compound(connective, left, right) => match connective {
            Connective::Not => Shape::Unary("~", left),
            Connective::Implies => Shape::Binary("->", left, right),
            Connective::Ident => Shape::Binary("=", left, right),
            Connective::And => Shape::Binary("&", left, right),
            Connective::Or => Shape::Binary("|", left, right),
            Connective::Iff => Shape::Binary("<->", left, right),
        },
    }
}

/// Anything but a small letter with digits is quoted, so that no atom looks like something else.
fn atom(name: &str) -> String {
    let is_plain =
        matches!(name.as_bytes(), [b'a'..=b'z', rest @ ..] if rest.iter().all(u8::is_ascii_digit));
    if is_plain { name.into() } else { quoted(name) }
}

/// In ASCII, since letters of two alphabets can look alike.
fn quoted(name: &str) -> String {
    format!("\"{}\"", name.escape_default())
}

/// The shapes of the formulas that the statement shows.
fn shown_shapes(problem: &BareProblem, remarks: &Remarks) -> Vec<Option<Shape>> {
    let dag = &*problem.dag;
    let mut forms = vec![Form::Plain; dag.len()];
    for &(id, form) in &remarks.forms {
        forms[id.index()] = form;
    }
    let mut shapes: Vec<Option<Shape>> = dag.ids().map(|_| None).collect();
    let mut pending: Vec<Id> = problem.stated_formulas().collect();
    while let Some(id) = pending.pop() {
        if shapes[id.index()].is_some() {
            continue;
        }
        match shapes[id.index()].insert(shape(dag, id, forms[id.index()])) {
            Shape::Leaf(_) => {}
            Shape::Unary(_, argument) => pending.push(*argument),
            Shape::Binary(_, left, right) => pending.extend([*left, *right]),
        }
    }
    shapes
}

/// Defines the long and the named formulas, and gives the text by which each formula is cited.
fn define(
    problem: &BareProblem,
    remarks: &Remarks,
    out: &mut impl Write,
) -> io::Result<Vec<String>> {
    let mut names: Vec<Option<&str>> = vec![None; problem.dag.len()];
    for (id, name) in &remarks.formula_names {
        names[id.index()] = Some(name);
    }
    let mut texts: Vec<String> = Vec::new();
    for (shape, name) in shown_shapes(problem, remarks).into_iter().zip(names) {
        let text = match shape {
            None => {
                texts.push(String::new());
                continue;
            }
            Some(Shape::Leaf(text)) => text,
            Some(Shape::Unary(symbol, argument)) => format!("{symbol}{}", texts[argument.index()]),
            Some(Shape::Binary(symbol, left, right)) => {
                format!(
                    "({} {symbol} {})",
                    texts[left.index()],
                    texts[right.index()]
                )
            }
        };
        if text.len() <= LONGEST_FORMULA && name.is_none() {
            texts.push(text);
            continue;
        }
        let number = format!("${}", texts.len() + 1);
        writeln!(
            out,
            "  let {number} := {}{}",
            outermost(&text),
            comment(name)
        )?;
        texts.push(number);
    }
    Ok(texts)
}

/// Only a binary formula starts with a bracket.
fn outermost(text: &str) -> &str {
    let inside = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    inside.unwrap_or(text)
}

fn comment(name: Option<&str>) -> String {
    name.map_or_else(String::new, |name| format!("  # {}", quoted(name)))
}

pub fn write(problem: &BareProblem, remarks: &Remarks, out: &mut impl Write) -> io::Result<()> {
    let language = problem.dag.language().name();
    writeln!(
        out,
        "  logic {}  # with {language} connectives",
        problem.logic
    )?;
    let texts = define(problem, remarks, out)?;
    let text = |id: Id| outermost(&texts[id.index()]);
    for (&axiom, name) in problem.axioms.iter().zip(&remarks.axiom_names) {
        writeln!(out, "  axiom {}{}", text(axiom), comment(name.as_deref()))?;
    }
    let (premises, goals): (Vec<_>, Vec<_>) = problem.stated_roots().partition(|&(_, sign)| sign);
    for (premise, _) in premises {
        writeln!(out, "  assume {}", text(premise))?;
    }
    if problem.question == Question::Validity {
        let goals: Vec<&str> = goals.into_iter().map(|(goal, _)| text(goal)).collect();
        writeln!(out, "  |- {}", goals.join(", "))?;
    }
    Ok(())
}
