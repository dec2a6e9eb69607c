//! `sci-sat check`.

use super::against::Against;
use super::arguments::Check;
use super::input::{display_name, read_bytes};
use super::reporter::verdict_line;
use super::{Console, Failure, Status, console};
use crate::decide::check_each;
use crate::render::{Terminal, summary};
use crate::report::Json;
use crate::syntax::printable;
use crate::{Certificate, Problem, limits};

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
