//! `sci-sat check`.

use std::path::Path;

use crate::cli::arguments::Check;
use crate::cli::input::{display_name, read_bytes, show_notes, unreadable};
use crate::cli::reporter::file_prefix;
use crate::cli::{Console, Failure, Status, console};
use crate::decide::check_each;
use crate::driver::{Expectation, Mismatch};
use crate::render::{Terminal, summary};
use crate::report::Json;
use crate::stop::Stop;
use crate::syntax::printable;
use crate::{Certificate, Connectives, Format, Problem, limits};

pub fn run(arguments: &Check, console: &Console) -> Result<Status, Failure> {
    let mut expectation = Expectation::new(arguments.connectives, arguments.logic);
    if let Some(path) = &arguments.against {
        let bytes = read_bytes(path, limits::INPUT_BYTES)?;
        let detect = || Format::detect(Some(path), &bytes, Connectives::default());
        let format: Format = arguments.format.unwrap_or_else(detect);
        expectation = expectation.against(bytes, format);
    }
    let mut status = Status::Done;
    // The exit status is this command's answer, so it must not stop early.
    console.outlive_reader();
    console.begin("checking", arguments.certificates.len() as u64);
    for path in &arguments.certificates {
        if let Some(why) = check_one(path, arguments, &mut expectation, console)? {
            console.remark(&format!("{}: rejected: {why}", display_name(path)));
            status = Status::Rejected;
        }
        console.advance();
    }
    if status == Status::Done
        && let Some(missing) = expectation.first_missing()
    {
        let (name, file) = (printable(missing.name()), against(arguments));
        console.remark(&format!(
            "rejected: there is no certificate for the problem `{name}` of {file}"
        ));
        status = Status::Rejected;
    }
    Ok(status)
}

/// States the certificates of one file, up to the first that is rejected, and says why it is.
fn check_one(
    path: &Path,
    arguments: &Check,
    expectation: &mut Expectation,
    console: &Console,
) -> Result<Option<String>, Failure> {
    let bytes = read_bytes(path, limits::CERTIFICATE_BYTES)?;
    let name = display_name(path);
    let file = (arguments.certificates.len() > 1).then_some(name.as_str());
    let terminal = console::terminal();
    let source: String = against(arguments);
    // The inner error says why a sound certificate is not the one wanted.
    let mut state = |certificate: &Certificate| -> Result<Result<(), String>, Failure> {
        let problem = certificate.problem();
        let compared = expectation.compare(problem);
        show_notes(&expectation.take_notes(), &source, console);
        let compared = compared.map_err(|error| unreadable(error, expectation.file(), &source));
        if let Some(mismatch) = compared? {
            return Ok(Err(explain(
                mismatch,
                problem,
                expectation.compared(),
                &source,
            )));
        }
        let problem = expectation.last_matched().unwrap_or(problem);
        console.print(&statement(problem, certificate, file, arguments, terminal));
        Ok(Ok(()))
    };
    let mut stated = Ok(Ok(()));
    let checked = check_each(&bytes, &Stop::default(), |certificate| {
        if matches!(stated, Ok(Ok(()))) {
            stated = state(&certificate);
        }
    });
    let mismatch = stated?.err();
    let rejection = checked.err().map(|rejection| format!("{rejection:#}"));
    Ok(mismatch.or(rejection))
}

/// The name of the file of problems, if there is one.
fn against(arguments: &Check) -> String {
    arguments
        .against
        .as_deref()
        .map(display_name)
        .unwrap_or_default()
}

/// `found` is the problem of the certificate with this `number`.
fn explain(mismatch: Mismatch, found: &Problem, number: usize, file: &str) -> String {
    let (name, logic) = (printable(found.name()), found.logic());
    let certificate = format!("certificate {number} ({name})");
    let problem = |name: String| format!("the problem `{}` of {file}", printable(&name));
    match mismatch {
        Mismatch::Language => format!("{name} has {} connectives", found.connectives().name()),
        Mismatch::Logic(wanted) => format!("{name} is in {logic}, not in {wanted}"),
        Mismatch::LogicOf(other, wanted) => format!(
            "{certificate} is in {logic}, but {} is in {wanted}\n\
             hint: that file's `logic` lines and --logic choose its logic",
            problem(other)
        ),
        Mismatch::AxiomsOf(other) => format!(
            "{certificate} has other axioms than {}\n\
             hint: both must have the same axioms, in the same order",
            problem(other)
        ),
        Mismatch::Problem(other) => format!("{certificate} is not about {}", problem(other)),
        Mismatch::NoProblemLeft => format!("{certificate} has no problem left to match in {file}"),
    }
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
    let line: String = file_prefix(file) + &certificate.summary();
    format!("{line}\n{}", summary(certificate, false, terminal))
}
