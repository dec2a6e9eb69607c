//! Matches certificates with the problems of a file, for `check --against`.

use std::path::Path;
use std::sync::Arc;

use super::input::{display_name, parse, read_bytes, show_notes};
use super::{Console, Failure};
use crate::problem::Premises;
use crate::text::printable;
use crate::{Connectives, Format, Logic, ParseOptions, Problem, Question, limits};

/// The file that the certificates must be about.
pub struct Against {
    name: String,
    bytes: Vec<u8>,
    format: Format,
    /// The logic that the file starts in. The user says it, never a certificate.
    logic: Logic,
    /// The file as `prove` reads it and as `solve` does, less a reading that a certificate has
    /// ruled out. They are made in the language of the first certificate.
    readings: Option<Vec<Vec<Problem>>>,
    matched: usize,
}

impl Against {
    pub fn new(path: &Path, format: Option<Format>, logic: Logic) -> Result<Self, Failure> {
        let bytes = read_bytes(path, limits::INPUT_BYTES)?;
        let format =
            format.unwrap_or_else(|| Format::detect(Some(path), &bytes, Connectives::default()));
        Ok(Self {
            name: display_name(path),
            bytes,
            format,
            logic,
            readings: None,
            matched: 0,
        })
    }

    fn read(&self, first: &Problem, console: &Console) -> Result<Vec<Vec<Problem>>, Failure> {
        let options = |question: Question| ParseOptions {
            question,
            format: self.format,
            connectives: first.connectives(),
            logic: self.logic,
        };
        let is_validity = first.question() == Question::Validity;
        // Outside SCI files all problems ask one question, so the certificate picks the reading.
        if is_validity
            && self.format != Format::Sci
            && let Ok(proved) = crate::read(&self.bytes, &options(Question::Validity))
        {
            show_notes(&proved, &self.name, console);
            return Ok(vec![proved.problems]);
        }
        // Whatever `prove` can read, `solve` can.
        let solving = options(Question::Satisfiability);
        let solved = parse(&self.bytes, &self.name, &solving, console)?;
        let proved = if is_validity {
            solved.asked_for_validity()
        } else {
            None
        };
        let mut readings = vec![solved.problems];
        readings.extend(proved);
        Ok(readings)
    }

    /// The inner error says why a certificate is not about the file's next problem.
    pub fn next_is(
        &mut self,
        problem: &Problem,
        console: &Console,
    ) -> Result<Result<(), String>, Failure> {
        let mut readings = match self.readings.take() {
            Some(readings) => readings,
            None => self.read(problem, console)?,
        };
        let index = self.matched;
        let expected = readings.first().and_then(|problems| problems.get(index));
        let has_other_axioms = expected.is_some_and(|wanted| !have_same_axioms(wanted, problem));
        let expected = expected.map(|expected| (printable(expected.name()), expected.logic()));
        readings.retain(|problems| {
            problems
                .get(index)
                .is_some_and(|next| next.is_same_as(problem))
        });
        let is_same = !readings.is_empty();
        self.readings = Some(readings);
        self.matched += 1;
        if is_same {
            return Ok(Ok(()));
        }
        let certificate = format!(
            "certificate {} ({})",
            self.matched,
            printable(problem.name())
        );
        let file = &self.name;
        Ok(Err(match expected {
            Some((expected, logic)) if logic != problem.logic() => format!(
                "{certificate} is in {}, but the problem `{expected}` of {file} is in {logic}\n\
                 hint: that file's `logic` lines and --logic choose its logic",
                problem.logic()
            ),
            Some((expected, _)) if has_other_axioms => format!(
                "{certificate} has other axioms than the problem `{expected}` of {file}\n\
                 hint: both must have the same axioms, in the same order"
            ),
            Some((expected, _)) => {
                format!("{certificate} is not about the problem `{expected}` of {file}")
            }
            None => format!("{certificate} has no problem left to match in {file}"),
        }))
    }

    pub fn last_matched(&self) -> Option<&Problem> {
        self.readings
            .as_ref()?
            .first()?
            .get(self.matched.checked_sub(1)?)
    }

    pub fn first_missing(&self) -> Option<String> {
        let problem = self.readings.as_ref()?.first()?.get(self.matched)?;
        Some(format!(
            "there is no certificate for the problem `{}` of {}",
            printable(problem.name()),
            self.name
        ))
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
