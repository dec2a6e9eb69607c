//! Holds certificates to what `check` was told that they are about.

use pyo3::prelude::*;
use pyo3::types::PyString;
use sci_sat::driver::{Expectation, Mismatch, Named};
use sci_sat::{Format, ParseError, Problem};

use crate::certificate::Checked;
use crate::named;
use crate::problems::{Placed, Source, exception, placed};

/// Why the certificates are rejected, and the index of the one at fault, if one is.
type Fault = (String, Option<usize>);

/// The notes on `against`, and the first fault.
#[pyfunction]
pub fn compare(
    py: Python<'_>,
    certificates: Vec<Py<Checked>>,
    against: Option<Source<'_>>,
    logic: Option<&str>,
    connectives: Option<&str>,
    format: Option<&str>,
) -> PyResult<(Vec<Placed>, Option<Fault>)> {
    let problems: Vec<&Problem> = certificates
        .iter()
        .map(|it| it.get().certificate.problem())
        .collect();
    let language = connectives.map(named).transpose()?;
    let mut expectation = Expectation::new(language, logic.map(named).transpose()?);
    let mut name: &str = "";
    if let Some((bytes, path, called)) = &against {
        let language = problems.first().map(|first| first.connectives());
        let format: Format = match format {
            Some(word) => named(word)?,
            None => Format::detect(
                path.as_deref(),
                bytes.as_bytes(),
                language.unwrap_or_default(),
            ),
        };
        (expectation, name) = (expectation.against(bytes.as_bytes().into(), format), called);
    }
    let compare = || -> Result<Option<(usize, Mismatch)>, ParseError> {
        for (index, problem) in problems.iter().enumerate() {
            if let Some(mismatch) = expectation.compare(problem)? {
                return Ok(Some((index, mismatch)));
            }
        }
        Ok(None)
    };
    let first = py.detach(compare).map_err(|error| exception(error, name))?;
    let fault: Option<Fault> = match (first, expectation.first_missing()) {
        (Some((index, mismatch)), _) => Some((explain(py, mismatch, problems[index]), Some(index))),
        (None, Some(missing)) => {
            let problem: String = the_problem(py, missing.name());
            Some((format!("there is no certificate for {problem}"), None))
        }
        (None, None) => None,
    };
    Ok((placed(&expectation.take_notes(), name), fault))
}

fn explain(py: Python<'_>, mismatch: Mismatch, found: &Problem) -> String {
    let logic = found.logic();
    match mismatch {
        Mismatch::Language => format!("it has {} connectives", found.connectives().word()),
        Mismatch::Logic(wanted) => format!("it is in {logic}, not in {wanted}"),
        Mismatch::LogicOf(name, wanted) => {
            format!(
                "it is in {logic}, but {} is in {wanted}",
                the_problem(py, &name)
            )
        }
        Mismatch::AxiomsOf(name) | Mismatch::Problem(name) => {
            format!("it is not about {}", the_problem(py, &name))
        }
        Mismatch::NoProblemLeft => "it has no problem left to match".into(),
        _ => "it is not the one that was asked for".into(),
    }
}

/// The name is quoted by `repr`.
fn the_problem(py: Python<'_>, name: &str) -> String {
    format!("the problem {:?}", PyString::new(py, name))
}
