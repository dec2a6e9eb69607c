//! Answers problems, as the commands `solve`, `prove`, `classify` and `independence` do.

use std::time::Duration;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sci_sat::driver::{Doubt, Doubts, Finding, Setting, Stated, Worklist, conflict};
use sci_sat::{Cancel, Certificate, Options};

use crate::certificate::Checked;
use crate::interrupt::interruptible;
use crate::named;
use crate::problems::Problems;

/// The options of a search. Python has checked the numbers.
#[derive(FromPyObject)]
pub struct Settings {
    timeout: Option<f64>,
    proof: String,
    minimize: bool,
    engine: String,
    encoding: String,
    symmetry: bool,
    /// In MiB.
    proof_memory: Option<usize>,
}

impl Settings {
    fn options(&self) -> PyResult<Options> {
        let duration = |seconds: f64| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        let mut options: Options = Options::default();
        options.timeout = self.timeout.map(duration);
        options.proof = named(&self.proof)?;
        options.minimize = self.minimize;
        options.engine = named(&self.engine)?;
        options.encoding = named(&self.encoding)?;
        options.symmetry = self.symmetry;
        if let Some(mebibytes) = self.proof_memory {
            options.proof_memory = mebibytes.saturating_mul(1 << 20);
        }
        match conflict(&options) {
            Some(why) => Err(PyValueError::new_err(why)),
            None => Ok(options),
        }
    }
}

/// What was found for one problem or axiom.
#[pyclass(frozen, module = "sci_sat._native")]
pub struct Outcome {
    /// The command's line for a person.
    #[pyo3(get)]
    sentence: String,
    #[pyo3(get)]
    json: String,
    #[pyo3(get)]
    is_decided: bool,
    #[pyo3(get)]
    proof: Option<Checked>,
    #[pyo3(get)]
    model: Option<Checked>,
}

impl Outcome {
    fn new(finding: &Finding) -> Self {
        Self {
            sentence: finding.to_string(),
            json: finding.to_json(),
            is_decided: finding.reason().is_none(),
            proof: finding.proof().cloned().map(Checked::new),
            model: finding.model().cloned().map(Checked::new),
        }
    }

    pub fn certificates(&self) -> impl Iterator<Item = &Certificate> {
        let both = self.proof.iter().chain(&self.model);
        both.map(|checked: &Checked| &*checked.0)
    }
}

fn as_keyword(setting: Setting) -> String {
    format!("`{}=\"{}\"`", setting.option(), setting.value())
}

/// The outcomes, and the notes on verdicts that may not answer what was meant.
#[pyfunction]
pub fn search(
    py: Python<'_>,
    problems: &Problems,
    settings: Settings,
    states_logic: bool,
    states_connectives: bool,
) -> PyResult<(Vec<Outcome>, Vec<String>)> {
    let mut options: Options = settings.options()?;
    for problem in &problems.list {
        if let Some(why) = problems.task.refusal(problem, &options) {
            return Err(PyValueError::new_err(format!("{}: {why}", problem.name())));
        }
    }
    let mut stated: Stated = Stated::default();
    (stated.logic, stated.connectives) = (states_logic, states_connectives);
    interruptible(py, |cancel: &Cancel| {
        options.cancel = Some(cancel.clone());
        let mut list = Worklist::new(problems.task, problems.list.clone(), options, stated);
        let (mut outcomes, mut doubted) = (Vec::new(), Doubts::default());
        while !cancel.is_cancelled()
            && let Some(finding) = list.find(outcomes.len())
        {
            doubted.extend(list.doubts(&finding));
            outcomes.push(Outcome::new(&finding));
        }
        let notes = doubted.iter().map(|doubt: &Doubt| doubt.note(as_keyword));
        (outcomes, notes.collect())
    })
}
