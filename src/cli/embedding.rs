//! Lets the Python package run the command, and write files as the command does.
//!
//! It is no part of the released API, and changes with that package.

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;

use super::certificate_file::CertificateFile;
use super::output::{Caller, Guard};
use super::sheet::SheetFile;
use super::{Console, Failure, drawing};
use crate::{Cancel, Certificate, DrawOptions, Picture};

/// Runs a command line, which starts with the program's name, and gives the exit status.
/// It takes over the process: it catches signals, and may exit.
pub fn run(words: &[OsString]) -> u8 {
    let status: u8 = super::run_with(words);
    // Only a program in Rust does this as it ends.
    let _ = std::io::stdout().flush();
    status
}

/// Writes a file as `-o` does, and `force` is `--force`. A cancellation stops pdflatex. The error
/// is the command's message.
pub fn save_drawing(
    path: &Path,
    certificates: &[&Certificate],
    options: DrawOptions,
    force: bool,
    cancel: &Cancel,
) -> Result<(), String> {
    let console: Console = Console::of_guest(cancel.clone());
    let guard: Guard<'_> = Guard::of(Caller::Python).forced(force);
    drawing::save(path, certificates.iter().copied(), options, guard, &console).map_err(message)
}

/// Writes what `draw` gives for the format of the path, as `--questions` and `--solutions` do.
pub fn save_sheet(
    path: &Path,
    draw: impl FnOnce(Picture) -> String,
    force: bool,
    cancel: &Cancel,
) -> Result<(), String> {
    let console: Console = Console::of_guest(cancel.clone());
    let guard: Guard<'_> = Guard::of(Caller::Python).forced(force);
    let file: SheetFile<'_> = SheetFile::new(Some(path), &guard, &console).map_err(message)?;
    file.write(draw).map_err(message)
}

/// Writes a file as `--cert` does, and `force` is `--force`. The error is the command's message.
pub fn save_certificates(
    path: &Path,
    certificates: &[&Certificate],
    force: bool,
) -> Result<(), String> {
    let guard: Guard<'_> = Guard::of(Caller::Python).forced(force);
    let write = || -> Result<(), Failure> {
        let mut file: CertificateFile = CertificateFile::create(path, guard)?;
        for certificate in certificates {
            file.add(&certificate.block())?;
        }
        file.finish(&Console::of_guest(Cancel::default()))
    };
    write().map_err(message)
}

fn message(Failure(text): Failure) -> String {
    text
}
