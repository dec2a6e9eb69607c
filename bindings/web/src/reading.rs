//! What is shown while a person types.

use sci_sat::driver::Task;
use sci_sat::{Document, Note, ParseOptions, Problem, SyntaxError};
use serde_json::{Value, json};

use crate::entry::entry;
use crate::finding::with_menus;

/// The most problems or axioms whose reading is shown.
const SHOWN: usize = 20;

pub fn read(text: &[u8], task: Task, options: &ParseOptions) -> Value {
    match task.read(text, options) {
        Ok(document) => reading(task, &document),
        Err(errors) => {
            let remarks: Vec<Value> = errors.errors().iter().map(error).collect();
            json!({ "count": 0, "items": [], "remarks": remarks })
        }
    }
}

fn reading(task: Task, document: &Document) -> Value {
    let problems: &[Problem] = &document.problems;
    let count: usize = task.item_count(problems);
    let shown: Vec<Value> = (0..count.min(SHOWN))
        .filter_map(|item: usize| entry(task, problems, item))
        .collect();
    let remarks: Vec<Value> = document.notes.iter().map(note).collect();
    json!({ "count": count, "items": shown, "remarks": remarks })
}

fn error(error: &SyntaxError) -> Value {
    json!({
        "kind": "error",
        "line": error.line,
        "column": error.column,
        "message": error.message,
        "hint": error.hint.as_deref().map(with_menus),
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
