//! Answers problems, as the commands `solve`, `prove`, `classify` and `independence` do.

use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use sci_sat::driver::{Doubt, Doubts, Finding, Setting, Stated, Worklist, conflict};
use sci_sat::{Cancel, Certificate, HilbertError, Options, Proof};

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
    fn new(finding: &Finding, has_any_form: bool) -> Self {
        let proof = |certificate: &Certificate| Checked {
            has_any_form,
            ..Checked::new(certificate.clone())
        };
        Self {
            sentence: finding.to_string(),
            json: finding.to_json(),
            is_decided: finding.reason().is_none(),
            proof: finding.proof().map(proof),
            model: finding.model().cloned().map(Checked::new),
        }
    }

    pub fn certificates(&self) -> impl Iterator<Item = &Certificate> {
        let both = self.proof.iter().chain(&self.model);
        both.map(|checked: &Checked| &*checked.certificate)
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
    is_drawn: bool,
) -> PyResult<(Vec<Outcome>, Vec<String>)> {
    let mut options: Options = settings.options()?;
    for problem in &problems.list {
        if let Some(why) = problems.task.refusal(problem, &options) {
            return Err(PyValueError::new_err(format!("{}: {why}", problem.name())));
        }
    }
    let has_any_form: bool = options.proof == Proof::Auto;
    let mut stated: Stated = Stated::default();
    (stated.logic, stated.connectives) = (states_logic, states_connectives);
    interruptible(py, |cancel: &Cancel| {
        options.cancel = Some(cancel.clone());
        let worklist = if is_drawn {
            Worklist::drawn
        } else {
            Worklist::new
        };
        let mut list = worklist(problems.task, problems.list.clone(), options, stated);
        let (mut outcomes, mut doubted) = (Vec::new(), Doubts::default());
        while !cancel.is_cancelled()
            && let Some(finding) = list.find(outcomes.len())
        {
            doubted.extend(list.doubts(&finding));
            outcomes.push(Outcome::new(&finding, has_any_form));
        }
        let notes = doubted.iter().map(|doubt: &Doubt| doubt.note(as_keyword));
        (outcomes, notes.collect())
    })
}

/// The Hilbert derivation of the one problem.
#[pyfunction]
pub fn hilbert(py: Python<'_>, problems: &Problems, settings: Settings) -> PyResult<String> {
    let mut options: Options = settings.options()?;
    let [problem] = &problems.list[..] else {
        let count: usize = problems.list.len();
        let why: String = format!("a Hilbert derivation has one problem, and there are {count}");
        return Err(PyValueError::new_err(why));
    };
    let derived = interruptible(py, |cancel: &Cancel| {
        options.cancel = Some(cancel.clone());
        problem.to_hilbert(&options)
    })?;
    derived.map_err(|error: HilbertError| {
        let why: String = format!("`{}` {error}", problem.name());
        match error {
            HilbertError::Unknown(_) => PyRuntimeError::new_err(why),
            _ => PyValueError::new_err(why),
        }
    })
}
