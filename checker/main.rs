//! Checks certificate files with the trusted modules of sci-sat and nothing else.
//!
//! That this compiles shows that they use no engine. `docs/trust.md` lists the same modules.

// The library uses parts of these modules that checking does not need.
#![allow(dead_code, unused_imports)]

#[path = "../src/evidence/mod.rs"]
mod evidence;
#[path = "../src/check/mod.rs"]
mod check;
#[path = "../src/problem/mod.rs"]
mod problem;
#[path = "../src/limits.rs"]
mod limits;
#[path = "../src/stop.rs"]
mod stop;
#[path = "../src/text/mod.rs"]
mod text;

use std::path::Path;
use std::process::ExitCode;

use check::Checked;
use problem::{Logic, Problem, Question};

fn verdict(checked: &Checked) -> &'static str {
    match (checked.claim().problem.question(), checked.has_model()) {
        (Question::Satisfiability, true) => "sat",
        (Question::Satisfiability, false) => "unsat",
        (Question::Validity, true) => "invalid",
        (Question::Validity, false) => "valid",
    }
}

/// Prints the verdicts of one file, or gives an exit status as `sci-sat check` does.
fn check_path(path: &Path) -> Result<(), ExitCode> {
    let file = text::printable(&path.display().to_string());
    let bytes = std::fs::read(path).map_err(|error| {
        eprintln!("error: cannot read {file}: {error}");
        ExitCode::from(2)
    })?;
    let report = |checked: Checked| {
        let problem: &Problem = &checked.claim().problem;
        let name: String = text::printable(problem.name());
        let verdict: &str = verdict(&checked);
        let theory: String = match problem.axiom_formulas().count() {
            0 => String::new(),
            1 => " under 1 axiom".into(),
            count => format!(" under {count} axioms"),
        };
        match problem.logic() {
            Logic::Sci => println!("{file}: {name}: {verdict}{theory}"),
            logic => println!("{file}: {name}: {verdict} in {logic}{theory}"),
        }
    };
    check::check_file(&bytes, &stop::Stop::default(), report).map_err(|rejection| {
        eprintln!("{file}: rejected: {rejection}");
        ExitCode::FAILURE
    })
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
