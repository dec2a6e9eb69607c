//! Holds sound certificates to what the user expects them to be about.

use std::sync::Arc;

use crate::problem::{Connectives, Logic, Premises, Problem, Question};
use crate::syntax::{self, Format, Note, ParseError, ParseOptions};

/// What a run of certificates must be about. The user says it, never a certificate.
pub struct Expectation {
    language: Option<Connectives>,
    logic: Option<Logic>,
    file: Option<(Vec<u8>, Format)>,
    /// The file as `prove` reads it and as `solve` does, less a reading that a certificate has
    /// ruled out. They are made in the language of the first certificate.
    readings: Option<Vec<Vec<Problem>>>,
    notes: Vec<Note>,
    compared: usize,
}

/// Why a certificate is not the one that is expected. A `String` names the file's problem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mismatch {
    /// It is in the other language.
    Language,
    /// There is no file, and it is not in this logic.
    Logic(Logic),
    /// The file's problem is in this other logic.
    LogicOf(String, Logic),
    /// The file's problem has other axioms.
    AxiomsOf(String),
    /// The file's problem differs in some other way.
    Problem(String),
    /// The file has no more problems.
    NoProblemLeft,
}

impl Expectation {
    /// All certificates must be in this language and this logic, where one is given.
    pub fn new(language: Option<Connectives>, logic: Option<Logic>) -> Self {
        Self {
            language,
            logic,
            file: None,
            readings: None,
            notes: Vec::new(),
            compared: 0,
        }
    }

    /// They must be about exactly the problems of a file, in order. The logic is then the one
    /// that the file starts in.
    #[must_use]
    pub fn against(self, file: Vec<u8>, format: Format) -> Self {
        Self {
            file: Some((file, format)),
            ..self
        }
    }

    /// Compares the problem of the next certificate, and says how it differs, if it does.
    ///
    /// # Errors
    ///
    /// The file cannot be read.
    pub fn compare(&mut self, problem: &Problem) -> Result<Option<Mismatch>, ParseError> {
        if self
            .language
            .is_some_and(|wanted| wanted != problem.connectives())
        {
            return Ok(Some(Mismatch::Language));
        }
        if self.readings.is_none()
            && let Some((bytes, format)) = &self.file
        {
            let logic: Logic = self.logic.unwrap_or_default();
            let (readings, notes) = read(bytes, *format, logic, problem)?;
            (self.readings, self.notes) = (Some(readings), notes);
        }
        let index: usize = self.compared;
        self.compared += 1;
        let Some(readings) = &mut self.readings else {
            let other = self.logic.filter(|&wanted| wanted != problem.logic());
            return Ok(other.map(Mismatch::Logic));
        };
        let expected: Option<Problem> = readings.first().and_then(|all| all.get(index)).cloned();
        readings.retain(|all| all.get(index).is_some_and(|next| next.is_same_as(problem)));
        Ok(readings.is_empty().then(|| difference(expected, problem)))
    }

    /// The notes on the file, which is read for the first certificate. Each is given once.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// The file's first problem that no certificate was compared with, unless one differed.
    pub fn first_missing(&self) -> Option<&Problem> {
        self.readings.as_ref()?.first()?.get(self.compared)
    }

    pub(crate) fn compared(&self) -> usize {
        self.compared
    }

    pub(crate) fn last_matched(&self) -> Option<&Problem> {
        let problems: &[Problem] = self.readings.as_ref()?.first()?;
        problems.get(self.compared.checked_sub(1)?)
    }

    pub(crate) fn file(&self) -> &[u8] {
        self.file.as_ref().map_or(&[], |(bytes, _)| bytes)
    }
}

fn read(
    bytes: &[u8],
    format: Format,
    logic: Logic,
    first: &Problem,
) -> Result<(Vec<Vec<Problem>>, Vec<Note>), ParseError> {
    let read_for = |question: Question| {
        let options = ParseOptions {
            question,
            format,
            connectives: first.connectives(),
            logic,
        };
        syntax::read(bytes, &options)
    };
    let is_validity: bool = first.question() == Question::Validity;
    // Outside SCI files all problems ask one question, so the certificate picks the reading.
    if is_validity
        && format != Format::Sci
        && let Ok(proved) = read_for(Question::Validity)
    {
        return Ok((vec![proved.problems], proved.notes));
    }
    // Whatever `prove` can read, `solve` can.
    let solved = read_for(Question::Satisfiability)?;
    let proved = is_validity.then(|| solved.asked_for_validity()).flatten();
    let mut readings = vec![solved.problems];
    readings.extend(proved);
    Ok((readings, solved.notes))
}

fn difference(expected: Option<Problem>, found: &Problem) -> Mismatch {
    let Some(expected) = expected else {
        return Mismatch::NoProblemLeft;
    };
    let name: String = expected.name().into();
    if expected.logic() != found.logic() {
        Mismatch::LogicOf(name, expected.logic())
    } else if have_same_axioms(&expected, found) {
        Mismatch::Problem(name)
    } else {
        Mismatch::AxiomsOf(name)
    }
}

fn have_same_axioms(first: &Problem, second: &Problem) -> bool {
    let theory = |problem: &Problem| Problem {
        question: Question::Validity,
        ..problem.with_roots(Arc::clone(&problem.dag), Premises::default(), Vec::new())
    };
    let have_none = first.axioms.is_empty() && second.axioms.is_empty();
    have_none || theory(first).is_same_as(&theory(second))
}
