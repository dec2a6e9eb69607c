//! Sheets of questions and of solutions.

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sci_sat::driver::Sheet;
use sci_sat::{Cancel, DrawOptions, Picture, embedding};

use crate::certificate::unwritten;
use crate::interrupt::interruptible;
use crate::problems::Problems;
use crate::search::Outcome;

/// Writes the solutions, given an outcome for each item, and else the questions.
#[pyfunction]
pub fn save_sheet(
    py: Python<'_>,
    problems: &Problems,
    outcomes: Option<Vec<Py<Outcome>>>,
    path: PathBuf,
    keep_order: bool,
    force: bool,
) -> PyResult<()> {
    let mut sheet: Sheet = py.detach(|| Sheet::new(problems.task, &problems.list));
    if keep_order {
        sheet.keep_order();
    }
    for (item, outcome) in outcomes.iter().flatten().enumerate() {
        sheet
            .solve(item, outcome.get().certificates())
            .map_err(|error| PyValueError::new_err(error.to_string()))?;
    }
    let draw = |picture: Picture| match outcomes {
        Some(_) => sheet.solutions(picture, &DrawOptions::default()),
        None => sheet.questions(picture),
    };
    let work = |cancel: &Cancel| embedding::save_sheet(&path, draw, force, cancel);
    interruptible(py, work)?.map_err(unwritten)
}
