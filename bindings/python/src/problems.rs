//! Problems, read from text or built from formulas.

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use sci_sat::embedding::{self, Step, Task};
use sci_sat::{
    Builder, Cancel, Connectives, Document, Format, Formula, Note, ParseError, ParseOptions,
    Problem, SyntaxError,
};

use crate::certificate::Checked;
use crate::interrupt::interruptible;
use crate::words::{CONNECTIVES, FORMAT, LOGIC, TASK};

mod python {
    pyo3::import_exception!(sci_sat._errors, ParseError);
}

/// The problems of one source, and the command that they are for.
#[pyclass(frozen, module = "sci_sat._native")]
pub struct Problems {
    pub task: Task,
    pub list: Vec<Problem>,
    /// The text, line and column of each note.
    #[pyo3(get)]
    notes: Vec<(String, usize, usize)>,
}

#[pymethods]
impl Problems {
    /// The name, logic and number of axioms of each.
    fn headings(&self) -> Vec<(&str, String, usize)> {
        let mut headings: Vec<(&str, String, usize)> = Vec::new();
        for problem in &self.list {
            let logic: String = problem.logic().to_string();
            headings.push((problem.name(), logic, problem.axioms().len()));
        }
        headings
    }

    /// The first, as a problem file.
    fn text(&self, py: Python<'_>) -> String {
        py.detach(|| self.list[0].to_string())
    }

    /// The steps of the formula, if there is one formula and no more.
    fn lone_formula(&self, py: Python<'_>) -> Option<Vec<Step>> {
        match self.list.as_slice() {
            [problem] => py.detach(|| embedding::steps_of_lone_goal(problem)),
            _ => None,
        }
    }

    /// How many certificates, from the first on, are about the problem in their place.
    fn count_matching(&self, py: Python<'_>, certificates: Vec<Py<Checked>>) -> usize {
        let is_match = |(problem, checked): &(&Problem, &Py<Checked>)| {
            problem.is_same_as(checked.get().0.problem())
        };
        let pairs = self.list.iter().zip(&certificates);
        py.detach(|| pairs.take_while(is_match).count())
    }
}

/// Reads a problem file. The source is its bytes, its path, and what messages call it.
#[pyfunction]
pub fn read(
    py: Python<'_>,
    task: &str,
    source: (Bound<'_, PyBytes>, Option<PathBuf>, String),
    logic: &str,
    connectives: &str,
    format: Option<&str>,
) -> PyResult<Problems> {
    let task: Task = TASK.named(task)?;
    let (bytes, path, name): (&[u8], Option<PathBuf>, String) =
        (source.0.as_bytes(), source.1, source.2);
    let format: Option<Format> = format.map(|word: &str| FORMAT.named(word)).transpose()?;
    let mut options: ParseOptions = ParseOptions::default();
    options.question = task.question();
    options.logic = LOGIC.named(logic)?;
    options.connectives = CONNECTIVES.named(connectives)?;
    let read: Result<Document, ParseError> = py.detach(|| {
        let detect = || embedding::detect_format(path.as_deref(), bytes, options.connectives);
        options.format = format.unwrap_or_else(detect);
        match task {
            Task::Independence => embedding::read_theory(bytes, &options),
            _ => sci_sat::read(bytes, &options),
        }
    });
    let document: Document = read.map_err(|error: ParseError| exception(error, &name))?;
    let placed = |note: &Note| (format!("{name}:{note}"), note.line, note.column);
    Ok(Problems {
        task,
        notes: document.notes.iter().map(placed).collect(),
        list: document.problems,
    })
}

fn exception(error: ParseError, name: &str) -> PyErr {
    type Mistake = (usize, usize, String, Option<String>);
    let fields = |it: &SyntaxError| (it.line, it.column, it.message.clone(), it.hint.clone());
    let mistakes: Vec<Mistake> = error.errors().iter().map(fields).collect();
    python::ParseError::new_err((embedding::in_file(error, name), mistakes))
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
    let task: Task = TASK.named(task)?;
    let language: Connectives = CONNECTIVES.named(connectives)?;
    let builder: Builder = Builder::new(language).in_logic(LOGIC.named(logic)?);
    let built: Option<Problem> = interruptible(py, |cancel: &Cancel| plan.follow(builder, cancel))?;
    let problem: Problem = built.ok_or_else(|| PyValueError::new_err("a formula is malformed"))?;
    Ok(Problems {
        task,
        list: vec![problem],
        notes: Vec::new(),
    })
}

impl Plan {
    fn follow(&self, mut builder: Builder, cancel: &Cancel) -> Option<Problem> {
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
