//! Problems, read from text or built from formulas.

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use sci_sat::driver::{self, Step, Task};
use sci_sat::{
    Builder, Cancel, Connectives, Document, Format, Formula, Note, ParseError, ParseOptions,
    Problem, SyntaxError,
};

use crate::interrupt::interruptible;
use crate::named;

mod python {
    pyo3::import_exception!(sci_sat._errors, ParseError);
}

/// The text, line and column of a note.
pub type Placed = (String, usize, usize);

/// The bytes of a text, its path, and what messages call it.
pub type Source<'py> = (Bound<'py, PyBytes>, Option<PathBuf>, String);

pub fn placed(notes: &[Note], name: &str) -> Vec<Placed> {
    let place = |note: &Note| (format!("{name}:{note}"), note.line, note.column);
    notes.iter().map(place).collect()
}

/// The problems of one source, and the command that they are for.
#[pyclass(frozen, module = "sci_sat._native")]
pub struct Problems {
    pub task: Task,
    pub list: Vec<Problem>,
    #[pyo3(get)]
    notes: Vec<Placed>,
}

#[pymethods]
impl Problems {
    /// The number of problems, or of axioms.
    fn count(&self) -> usize {
        self.task.item_count(&self.list)
    }

    /// The logic of the first.
    fn logic(&self) -> String {
        self.list[0].logic().to_string()
    }

    /// A note on what the problems say and the task ignores.
    fn ignored(&self) -> Option<&'static str> {
        self.task.note(&self.list)
    }

    /// The first, as a problem file.
    fn text(&self, py: Python<'_>) -> String {
        py.detach(|| self.list[0].to_string())
    }

    /// The steps of the formula, if there is one formula and no more.
    fn lone_formula(&self, py: Python<'_>) -> Option<Vec<Step>> {
        match self.list.as_slice() {
            [problem] => py.detach(|| driver::steps_of_lone_goal(problem)),
            _ => None,
        }
    }
}

/// Reads a problem file.
#[pyfunction]
pub fn read(
    py: Python<'_>,
    task: &str,
    source: Source<'_>,
    logic: &str,
    connectives: &str,
    format: Option<&str>,
) -> PyResult<Problems> {
    let task: Task = named(task)?;
    let (bytes, path, name): (&[u8], Option<PathBuf>, String) =
        (source.0.as_bytes(), source.1, source.2);
    let format: Option<Format> = format.map(named).transpose()?;
    let mut options: ParseOptions = ParseOptions::default();
    options.logic = named(logic)?;
    options.connectives = named(connectives)?;
    let read: Result<Document, ParseError> = py.detach(|| {
        let detect = || Format::detect(path.as_deref(), bytes, options.connectives);
        options.format = format.unwrap_or_else(detect);
        task.read(bytes, &options)
    });
    let document: Document = read.map_err(|error: ParseError| exception(error, &name))?;
    Ok(Problems {
        task,
        notes: placed(&document.notes, &name),
        list: document.problems,
    })
}

pub fn exception(error: ParseError, name: &str) -> PyErr {
    type Mistake = (usize, usize, String, Option<String>);
    let fields = |it: &SyntaxError| (it.line, it.column, it.message.clone(), it.hint.clone());
    let mistakes: Vec<Mistake> = error.errors().iter().map(fields).collect();
    python::ParseError::new_err((error.in_file(name).to_string(), mistakes))
}

/// A problem whose formulas are places in a list of steps.
#[derive(FromPyObject)]
pub struct Plan {
    name: String,
    steps: Vec<Step>,
    axioms: Vec<(Option<String>, usize)>,
    premises: Vec<usize>,
    /// With none, the question is satisfiability.
    goal: Option<usize>,
}

/// Builds one problem.
#[pyfunction]
pub fn build(
    py: Python<'_>,
    task: &str,
    plan: Plan,
    logic: &str,
    connectives: &str,
) -> PyResult<Problems> {
    let task: Task = named(task)?;
    let language: Connectives = named(connectives)?;
    let builder: Builder = Builder::new(language).in_logic(named(logic)?);
    let built: Option<Problem> = interruptible(py, |cancel: &Cancel| plan.follow(builder, cancel))?;
    let problem: Problem = built.ok_or_else(|| PyValueError::new_err("a formula is malformed"))?;
    Ok(Problems {
        task,
        list: vec![problem],
        notes: Vec::new(),
    })
}

impl Plan {
    pub fn follow(&self, mut builder: Builder, cancel: &Cancel) -> Option<Problem> {
        let mut made: Vec<Formula> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            if cancel.is_cancelled() {
                return None;
            }
            let formula: Formula = take_step(&mut builder, step, &made)?;
            made.push(formula);
        }
        for (name, place) in &self.axioms {
            builder.axiom(name.as_deref(), *made.get(*place)?);
        }
        let premises: Vec<Formula> = at_places(&made, &self.premises)?;
        Some(match self.goal {
            Some(goal) => builder.entailment(&self.name, &premises, *made.get(goal)?),
            None => builder.satisfiability(&self.name, &premises),
        })
    }
}

fn at_places(made: &[Formula], places: &[usize]) -> Option<Vec<Formula>> {
    let at = |&place: &usize| made.get(place).copied();
    places.iter().map(at).collect()
}

fn take_step(builder: &mut Builder, step: &Step, made: &[Formula]) -> Option<Formula> {
    let (operator, name, places): &Step = step;
    let arguments: Vec<Formula> = at_places(made, places)?;
    Some(match (operator.as_str(), arguments.as_slice()) {
        ("atom", []) => builder.atom(name),
        ("true", []) => builder.constant(true),
        ("false", []) => builder.constant(false),
        ("not", &[argument]) => builder.not(argument),
        ("box", &[argument]) => builder.necessary(argument),
        ("diamond", &[argument]) => builder.possible(argument),
        ("implies", &[left, right]) => builder.implies(left, right),
        ("ident", &[left, right]) => builder.ident(left, right),
        ("and", &[left, right]) => builder.and(left, right),
        ("or", &[left, right]) => builder.or(left, right),
        ("iff", &[left, right]) => builder.iff(left, right),
        _ => return None,
    })
}
