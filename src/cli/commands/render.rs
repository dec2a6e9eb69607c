//! `sci-sat render`.

use std::path::Path;

use crate::cli::arguments::Render;
use crate::cli::drawing::Drawing;
use crate::cli::flags::note_on_length;
use crate::cli::input::{display_name, read_bytes};
use crate::cli::output::Guard;
use crate::cli::{Console, Failure, Status};
use crate::decide::check_each;
use crate::driver::MOST_PROOFS_READ;
use crate::stop::Stop;
use crate::{Certificate, DrawOptions, limits};

pub fn run(arguments: &Render, console: &Console) -> Result<Status, Failure> {
    let path: &Path = arguments.certificate.as_path();
    let name: String = display_name(path);
    let options: DrawOptions = arguments.look.options();
    let output: Option<&Path> = arguments.output.as_deref();
    let guard: Guard<'_> = Guard::from([path].into_iter()).forced(arguments.force);
    let mut drawing: Drawing<'_> = Drawing::new(output, arguments.to, options, guard, console)?;
    let bytes: Vec<u8> = read_bytes(path, limits::CERTIFICATE_BYTES)?;
    console.begin("checking and drawing", 1);
    let wanted: Option<&str> = arguments.problem.as_deref();
    let mut drawn: Vec<Certificate> = Vec::new();
    let checked = check_each(&bytes, &Stop::default(), |certificate: Certificate| {
        if wanted.is_none_or(|wanted: &str| wanted == certificate.problem().name()) {
            drawing.add(&certificate);
            if drawn.len() <= MOST_PROOFS_READ {
                drawn.push(certificate);
            }
        }
    });
    if let Err(rejection) = checked {
        console.remark(&format!("{name}: rejected: {rejection:#}"));
        return Ok(Status::Rejected);
    }
    if let Some(wanted) = wanted.filter(|_| drawing.is_empty()) {
        return Err(Failure::new(format!(
            "{name} has no problem named `{wanted}`"
        )));
    }
    drawing.finish("choose one with --problem")?;
    if drawn.len() <= MOST_PROOFS_READ {
        for note in drawn.iter().filter_map(note_on_length) {
            console.remark(&note);
        }
    }
    Ok(Status::Done)
}
