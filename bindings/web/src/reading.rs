//! What is shown while a person types.

use sci_sat::{AxiomSchema, Document, Note, ParseError, ParseOptions, Problem, SyntaxError};
use serde_json::{Value, json};

use crate::request::Task;

/// The most problems or axioms whose reading is shown.
const SHOWN: usize = 20;

pub fn read(text: &[u8], task: Task, options: &ParseOptions) -> Value {
    let read: Result<Value, ParseError> = match task {
        Task::Independence => axioms(text, options),
        _ => problems(text, options),
    };
    read.unwrap_or_else(|errors: ParseError| {
        let remarks: Vec<Value> = errors.errors().iter().map(error).collect();
        json!({ "count": 0, "items": [], "remarks": remarks })
    })
}

pub fn axiom_name(axiom: AxiomSchema<'_>, index: usize) -> String {
    let number = || format!("axiom {}", index + 1);
    axiom.name().map_or_else(number, String::from)
}

fn problems(text: &[u8], options: &ParseOptions) -> Result<Value, ParseError> {
    let document: Document = sci_sat::read(text, options)?;
    let item = |problem: &Problem| {
        json!({
            "name": problem.name(),
            "logic": problem.logic().to_string(),
            "axioms": problem.axioms().len(),
            "statement": problem.statement(),
        })
    };
    Ok(reading(document.problems.iter().map(item), &document.notes))
}

fn axioms(text: &[u8], options: &ParseOptions) -> Result<Value, ParseError> {
    let theory: Problem = sci_sat::parse_theory(text, options)?;
    let item = |(index, axiom): (usize, AxiomSchema<'_>)| {
        json!({
            "name": axiom_name(axiom, index),
            "logic": theory.logic().to_string(),
            "axioms": 0,
            "statement": axiom.statement(),
        })
    };
    // Notes come only with a problem, so the theory is given one.
    let with_problem: Vec<u8> = [text, b"\n\n(true)"].concat();
    let notes: Vec<Note> = sci_sat::read(with_problem, options)
        .map(|document: Document| document.notes)
        .unwrap_or_default();
    Ok(reading(theory.axioms().enumerate().map(item), &notes))
}

fn reading(items: impl ExactSizeIterator<Item = Value>, notes: &[Note]) -> Value {
    let count: usize = items.len();
    let shown: Vec<Value> = items.take(SHOWN).collect();
    let remarks: Vec<Value> = notes.iter().map(note).collect();
    json!({ "count": count, "items": shown, "remarks": remarks })
}

fn error(error: &SyntaxError) -> Value {
    json!({
        "kind": "error",
        "line": error.line,
        "column": error.column,
        "message": error.message,
        "hint": error.hint,
    })
}

fn note(note: &Note) -> Value {
    let message: String = match note.repeats {
        0 => note.message.clone(),
        more => format!("{} (and {more} more like it)", note.message),
    };
    json!({
        "kind": "note",
        "line": note.line,
        "column": note.column,
        "message": message,
        "hint": note.reading.as_ref().map(|it: &String| format!("read as `{it}`")),
    })
}
