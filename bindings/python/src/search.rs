//! Answers problems, as the commands `solve`, `prove`, `classify` and `independence` do.

use std::time::Duration;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sci_sat::driver::{Doubt, Doubts, Setting, Stated, doubts};
use sci_sat::embedding::{self, LONG_LIST, Task};
use sci_sat::{
    Answer, Cancel, Certificate, Classification, Encoding, Independence, Options, Problem,
    classify, decide_all, independence,
};

use crate::certificate::Checked;
use crate::interrupt::interruptible;
use crate::problems::Problems;
use crate::words::{ENCODING, ENGINE, PROOF};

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
        options.proof = PROOF.named(&self.proof)?;
        options.minimize = self.minimize;
        options.engine = ENGINE.named(&self.engine)?;
        options.encoding = ENCODING.named(&self.encoding)?;
        options.symmetry = self.symmetry;
        if let Some(mebibytes) = self.proof_memory {
            options.proof_memory = mebibytes.saturating_mul(1 << 20);
        }
        if options.encoding == Encoding::Eager && !embedding::encodes(options.engine) {
            let message: &str =
                "encoding is for the SAT engines; the direct prover encodes nothing";
            return Err(PyValueError::new_err(message));
        }
        Ok(options)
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
    proof: Option<Checked>,
    #[pyo3(get)]
    model: Option<Checked>,
}

impl Outcome {
    fn new(sentence: String, json: String, answer: &Answer) -> Self {
        let has_model = |it: &&Certificate| it.model().is_some() || it.point_model().is_some();
        let model: Option<&Certificate> = answer.certificate().filter(has_model);
        let proof: Option<&Certificate> = answer.certificate().filter(|_| model.is_none());
        Self {
            sentence,
            json,
            proof: proof.cloned().map(Checked::new),
            model: model.cloned().map(Checked::new),
        }
    }

    fn of_answer(answer: Answer) -> Self {
        Self::new(answer.to_string(), answer.to_json(), &answer)
    }

    fn of_axiom(found: Independence) -> Self {
        Self::new(found.to_string(), found.to_json(), found.answer())
    }

    fn of_classification(found: Classification) -> Self {
        Self {
            sentence: found.to_string(),
            json: found.to_json(),
            proof: found.proof().cloned().map(Checked::new),
            model: found.countermodel().cloned().map(Checked::new),
        }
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
    let is_short: bool = problems.task.answer_count(&problems.list) <= LONG_LIST;
    let is_decided: bool = matches!(problems.task, Task::Solve | Task::Prove);
    let mut stated: Stated = Stated::default();
    stated.logic = states_logic;
    stated.connectives = states_connectives || !is_decided;
    options.minimize_briefly = is_short;
    interruptible(py, |cancel: &Cancel| {
        options.cancel = Some(cancel.clone());
        let found: Vec<Outcome> = outcomes(problems, &options)
            .take_while(|_| !cancel.is_cancelled())
            .collect();
        let mut doubted: Doubts = Doubts::default();
        for outcome in found.iter().filter(|_| is_short) {
            if let Some(checked) = outcome.model.as_ref().or(outcome.proof.as_ref()) {
                doubted.extend(doubts(&checked.0, stated, &options));
            }
        }
        let notes = doubted.iter().map(|doubt: &Doubt| doubt.note(as_keyword));
        (found, notes.collect())
    })
}

fn outcomes<'a>(
    problems: &'a Problems,
    options: &'a Options,
) -> Box<dyn Iterator<Item = Outcome> + 'a> {
    let list: &[Problem] = &problems.list;
    match problems.task {
        Task::Solve | Task::Prove => Box::new(decide_all(list, options).map(Outcome::of_answer)),
        Task::Independence => Box::new(independence(&list[0], options).map(Outcome::of_axiom)),
        Task::Classify => {
            let place = |problem: &Problem| classify(problem, options);
            Box::new(list.iter().map(place).map(Outcome::of_classification))
        }
    }
}
