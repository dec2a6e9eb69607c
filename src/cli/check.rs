//! `sci-sat check`.

use std::path::Path;

use super::against::Against;
use super::arguments::Check;
use super::input::{display_name, read_bytes};
use super::reporter::file_prefix;
use super::{Console, Failure, Status, console};
use crate::decide::check_each;
use crate::render::{Terminal, summary};
use crate::report::Json;
use crate::stop::Stop;
use crate::syntax::printable;
use crate::{Certificate, Problem, limits};

pub fn run(arguments: &Check, console: &Console) -> Result<Status, Failure> {
    let mut against = match &arguments.against {
        Some(path) => Some(Against::new(
            path,
            arguments.format,
            arguments.logic.unwrap_or_default(),
        )?),
        None => None,
    };
    let mut status = Status::Done;
    // The exit status is this command's answer, so it must not stop early.
    console.outlive_reader();
    console.begin("checking", arguments.certificates.len() as u64);
    for path in &arguments.certificates {
        if let Some(why) = check_one(path, arguments, against.as_mut(), console)? {
            console.remark(&format!("{}: rejected: {why}", display_name(path)));
            status = Status::Rejected;
        }
        console.advance();
    }
    if status == Status::Done
        && let Some(missing) = against.as_ref().and_then(Against::first_missing)
    {
        console.remark(&format!("rejected: {missing}"));
        status = Status::Rejected;
    }
    Ok(status)
}

/// States the certificates of one file, up to the first that is rejected, and says why it is.
fn check_one(
    path: &Path,
    arguments: &Check,
    mut against: Option<&mut Against>,
    console: &Console,
) -> Result<Option<String>, Failure> {
    let bytes = read_bytes(path, limits::CERTIFICATE_BYTES)?;
    let name = display_name(path);
    let file = (arguments.certificates.len() > 1).then_some(name.as_str());
    let terminal = console::terminal();
    // The inner error says why a sound certificate is not the one wanted.
    let mut state = |certificate: &Certificate| -> Result<Result<(), String>, Failure> {
        let mut problem = certificate.problem();
        let language = problem.connectives();
        if arguments
            .connectives
            .is_some_and(|wanted| wanted != language)
        {
            let name = printable(problem.name());
            return Ok(Err(format!("{name} has {} connectives", language.name())));
        }
        if let Some(against) = &mut against {
            if let Err(mismatch) = against.next_is(problem, console)? {
                return Ok(Err(mismatch));
            }
            problem = against.last_matched().unwrap_or(problem);
        } else if let Some(wanted) = arguments.logic.filter(|&wanted| wanted != problem.logic()) {
            let (name, logic) = (printable(problem.name()), problem.logic());
            return Ok(Err(format!("{name} is in {logic}, not in {wanted}")));
        }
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
    let rejection = checked.err().map(|rejection| rejection.to_string());
    Ok(mismatch.or(rejection))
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
