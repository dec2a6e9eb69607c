//! `sci-sat check`.

use std::path::Path;

use super::arguments::Check;
use super::input::{display_name, parse, read_bytes};
use super::reporter::verdict_line;
use super::{Console, Failure, Status, console};
use crate::decide::check_each;
use crate::render::{Terminal, summary};
use crate::report::Json;
use crate::syntax::printable;
use crate::{Certificate, Connectives, Format, ParseOptions, Problem, Question, limits};

pub fn run(arguments: &Check, console: &Console) -> Result<Status, Failure> {
    let mut against = arguments
        .against
        .as_deref()
        .map(|path| Against::new(path, arguments.format))
        .transpose()?;
    let (mut status, terminal) = (Status::Done, console::terminal());
    // The exit status is this command's answer, so it must not stop early.
    console.outlive_reader();
    console.begin("checking", arguments.certificates.len() as u64);
    for path in &arguments.certificates {
        let (name, bytes) = (
            display_name(path),
            read_bytes(path, limits::CERTIFICATE_BYTES)?,
        );
        let (mut mismatch, mut failure) = (None, None);
        let checked = check_each(&bytes, |certificate| {
            let language = certificate.problem().connectives();
            if arguments
                .connectives
                .is_some_and(|wanted| wanted != language)
            {
                mismatch.get_or_insert(format!(
                    "{} has {} connectives",
                    printable(certificate.problem().name()),
                    language.name()
                ));
            } else if let (None, None, Some(against)) = (&mismatch, &failure, &mut against) {
                match against.next_is(certificate.problem(), console) {
                    Ok(result) => mismatch = result.err(),
                    Err(unreadable) => failure = Some(unreadable),
                }
            }
            if mismatch.is_none() && failure.is_none() {
                let as_read = against.as_ref().and_then(Against::last_matched);
                console.print(&statement(
                    as_read.unwrap_or(certificate.problem()),
                    &certificate,
                    (arguments.certificates.len() > 1).then_some(&name),
                    arguments,
                    terminal,
                ));
            }
        });
        failure.map_or(Ok(()), Err)?;
        if let Some(why) = mismatch.or(checked.err().map(|rejection| rejection.to_string())) {
            console.remark(&format!("{name}: rejected: {why}"));
            status = Status::Rejected;
        }
        console.advance();
    }
    if let Some(missing) = against
        .filter(|_| status == Status::Done)
        .and_then(|against| against.first_missing())
    {
        console.remark(&format!("rejected: {missing}"));
        status = Status::Rejected;
    }
    Ok(status)
}

/// What a certificate establishes, with the problem spelled out: its name alone proves nothing.
fn statement(
    as_read: &Problem,
    certificate: &Certificate,
    file: Option<&str>,
    arguments: &Check,
    terminal: Terminal,
) -> String {
    if arguments.quiet {
        return format!("{}\n", certificate.verdict());
    } else if arguments.json {
        // Only the file knows what it declares.
        let json = Json::of_certificate(certificate, as_read.source.as_ref());
        return json.line(file) + "\n";
    }
    let line = verdict_line(file, certificate.problem().name(), Ok(certificate));
    format!("{line}\n{}", summary(certificate, false, terminal))
}

/// The file that the certificates must be about.
struct Against {
    name: String,
    bytes: Vec<u8>,
    format: Format,
    /// The file as `prove` reads it and as `solve` does, less a reading that a certificate has
    /// ruled out. They are made in the language of the first certificate.
    readings: Option<Vec<Vec<Problem>>>,
    matched: usize,
}

impl Against {
    fn new(path: &Path, format: Option<Format>) -> Result<Self, Failure> {
        let bytes = read_bytes(path, limits::INPUT_BYTES)?;
        let format =
            format.unwrap_or_else(|| Format::detect(Some(path), &bytes, Connectives::default()));
        Ok(Self {
            name: display_name(path),
            bytes,
            format,
            readings: None,
            matched: 0,
        })
    }

    fn read(&self, first: &Problem, console: &Console) -> Result<Vec<Vec<Problem>>, Failure> {
        let options = |question: Question| ParseOptions {
            question,
            format: self.format,
            connectives: first.connectives(),
        };
        // Whatever `prove` can read, `solve` can.
        let solved = parse(
            &self.bytes,
            &self.name,
            &options(Question::Satisfiability),
            console,
        )?;
        let proved = (first.question() == Question::Validity)
            .then(|| crate::parse(&self.bytes, &options(Question::Validity)).ok());
        Ok([solved].into_iter().chain(proved.flatten()).collect())
    }

    /// The inner error says why a certificate is not about the file's next problem.
    fn next_is(
        &mut self,
        problem: &Problem,
        console: &Console,
    ) -> Result<Result<(), String>, Failure> {
        let mut readings = self
            .readings
            .take()
            .map_or_else(|| self.read(problem, console), Ok)?;
        let expected = readings
            .first()
            .and_then(|problems| problems.get(self.matched))
            .map(|expected| printable(expected.name()));
        readings.retain(|problems| {
            problems
                .get(self.matched)
                .is_some_and(|expected| expected.is_same_as(problem))
        });
        let (is_same, name) = (!readings.is_empty(), printable(problem.name()));
        (self.readings, self.matched) = (Some(readings), self.matched + 1);
        Ok(match expected {
            _ if is_same => Ok(()),
            Some(expected) => Err(format!(
                "certificate {} ({name}) is not about the problem `{expected}` of {}",
                self.matched, self.name
            )),
            None => Err(format!(
                "certificate {} ({name}) has no problem left to match in {}",
                self.matched, self.name
            )),
        })
    }

    fn last_matched(&self) -> Option<&Problem> {
        self.readings
            .as_ref()?
            .first()?
            .get(self.matched.checked_sub(1)?)
    }

    fn first_missing(&self) -> Option<String> {
        let problem = self.readings.as_ref()?.first()?.get(self.matched)?;
        Some(format!(
            "there is no certificate for the problem `{}` of {}",
            printable(problem.name()),
            self.name
        ))
    }
}
