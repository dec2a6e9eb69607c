//! Checks certificate files with the kernel of sci-sat and nothing else, and prints what each proves.
//!
//! That this compiles shows that the kernel uses no engine, and holds nothing that checking does
//! not need.

#![deny(dead_code)]

#[path = "../src/kernel/mod.rs"]
#[allow(
    unused_imports,
    reason = "the kernel exports some names for the library alone"
)]
mod kernel;
mod statement;

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use kernel::evidence::Evidence;
use kernel::formula::{Logic, Question};
use kernel::read::Remarks;
use kernel::text::printable::printable;
use kernel::{Checked, Established, Meter, Stopped};

struct Unlimited;

impl Meter for Unlimited {
    fn spend(&self, _steps: usize) -> Result<(), Stopped> {
        Ok(())
    }
}

fn verdict(checked: &Checked) -> &'static str {
    match (checked.claim().problem.question, checked.has_model()) {
        (Question::Satisfiability, true) => "sat",
        (Question::Satisfiability, false) => "unsat",
        (Question::Validity, true) => "invalid",
        (Question::Validity, false) => "valid",
    }
}

fn report(
    file: &str,
    checked: &Checked,
    remarks: &Remarks,
    out: &mut impl Write,
) -> io::Result<()> {
    let problem = &checked.claim().problem;
    write!(
        out,
        "{file}: {}: {}",
        printable(&remarks.name),
        verdict(checked)
    )?;
    if problem.logic != Logic::default() {
        write!(out, " in {}", problem.logic)?;
    }
    match problem.axioms.len() {
        0 => writeln!(out)?,
        1 => writeln!(out, " under 1 axiom")?,
        count => writeln!(out, " under {count} axioms")?,
    }
    statement::write(problem, remarks, out)?;
    let size = match checked.established() {
        Established::Refuted => None,
        Established::Model(model) => Some(("elements", model.size())),
        Established::Denotations(sets) => sets.first().map(|set| ("points", set.len())),
    };
    if let Some((unit, count)) = size {
        writeln!(out, "  # {unit} of the model: {count}")?;
    }
    if let Evidence::Derivation(proof) = &checked.claim().evidence {
        for name in proof.sections.iter().filter_map(|it| it.name.as_ref()) {
            writeln!(out, "  # proved on the way: {}", printable(name))?;
        }
    }
    out.flush()
}

/// Prints the verdicts of one file, or gives an exit status as `sci-sat check` does.
fn check_path(path: &Path) -> Result<(), ExitCode> {
    let file = printable(&path.display().to_string());
    let fail = |action: &str, error: io::Error| {
        eprintln!("error: cannot {action} {file}: {error}");
        ExitCode::from(2)
    };
    let bytes = std::fs::read(path).map_err(|error| fail("read", error))?;
    let mut out = BufWriter::new(io::stdout());
    let mut printed: io::Result<()> = Ok(());
    let print = |checked: Checked, remarks: Remarks| {
        if printed.is_ok() {
            printed = report(&file, &checked, &remarks, &mut out);
        }
    };
    kernel::check_file(&bytes, &Unlimited, print).map_err(|rejection| {
        eprintln!("{file}: rejected: {rejection}");
        ExitCode::FAILURE
    })?;
    printed.map_err(|error| fail("print the verdicts of", error))
}

fn main() -> ExitCode {
    let mut paths = std::env::args_os().skip(1).peekable();
    if paths.peek().is_none() {
        eprintln!("usage: sci-sat-checker CERT...");
        return ExitCode::from(2);
    }
    let result = paths.try_for_each(|path| check_path(Path::new(&path)));
    result.err().unwrap_or(ExitCode::SUCCESS)
}
