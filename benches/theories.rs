//! Counts the questions under axioms that are answered in 2 s each: by sci-sat, checking included
//! and on one thread, and by E and cvc5 where they are on PATH.
//!
//! `cargo bench --bench theories` runs it. The rivals get `sci-sat export --to tptp` of each file.

#[path = "support/theory_families.rs"]
mod theory_families;

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use fastrand::Rng;
use itertools::Itertools;
use theory_families::{FAMILIES, Family};

const PROGRAM: &str = env!("CARGO_BIN_EXE_sci-sat");
const LIMIT: Duration = Duration::from_secs(2);
const QUESTIONS_PER_FAMILY: usize = 20;
const SEED: u64 = 1;

type Rival = (&'static str, &'static [&'static str]);

const RIVALS: [Rival; 2] = [
    ("eprover", &["--auto", "--silent"]),
    ("cvc5", &["--lang=tptp", "--finite-model-find"]),
];

/// Whether a line of ours, or a rival's SZS status, says that the goal follows.
fn says_valid(line: &str) -> Option<bool> {
    let verdict = line.rsplit("SZS status").next()?;
    match verdict.split_whitespace().next()? {
        "valid" | "Theorem" | "Unsatisfiable" | "ContradictoryAxioms" => Some(true),
        "invalid" | "CounterSatisfiable" | "Satisfiable" => Some(false),
        _ => None,
    }
}

/// Whether the goal follows, unless the program does not say so within the limit.
fn ask(program: &str, arguments: &[&str], file: &Path) -> io::Result<Option<bool>> {
    let output = tempfile::NamedTempFile::new()?;
    let start = Instant::now();
    let mut child = Command::new(program)
        .args(arguments)
        .arg(file)
        .stdout(output.reopen()?)
        .stderr(Stdio::null())
        .spawn()?;
    while child.try_wait()?.is_none() {
        if start.elapsed() > LIMIT {
            child.kill()?;
            return child.wait().map(|_| None);
        }
        thread::sleep(Duration::from_millis(2));
    }
    let text = fs::read_to_string(output.path())?;
    Ok(text.lines().find_map(says_valid))
}

/// Our answer, and then those of the rivals.
fn answers(question: &str, rivals: &[Rival], scratch: &Path) -> io::Result<Vec<Option<bool>>> {
    let (ours, theirs) = (scratch.join("question.sci"), scratch.join("question.p"));
    fs::write(&ours, question)?;
    let export = Command::new(PROGRAM)
        .args(["export", "--prove", "--to", "tptp"])
        .arg(&ours)
        .output()?;
    if !export.status.success() {
        return Err(io::Error::other(String::from_utf8_lossy(&export.stderr)));
    }
    fs::write(&theirs, export.stdout)?;
    // A time-out replaces the budget of steps, which could end the search before the limit.
    let seconds = LIMIT.as_secs().to_string();
    let prove = ["prove", "--quiet", "--jobs", "1", "--timeout", &seconds];
    let mut answers = vec![ask(PROGRAM, &prove, &ours)?];
    for (name, arguments) in rivals {
        answers.push(ask(name, arguments, &theirs)?);
    }
    Ok(answers)
}

fn is_contradictory(family: &Family, answers: &[Option<bool>]) -> bool {
    let is_proved = family.is_valid || answers.contains(&Some(true));
    is_proved && answers.contains(&Some(false))
}

/// Counts the questions, those proved valid, each program's answers, and those of any rival.
fn print_row(name: &str, results: &[Vec<Option<bool>>]) {
    let count = |test: &dyn Fn(&[Option<bool>]) -> bool| {
        results.iter().filter(|answers| test(answers)).count()
    };
    let valid = count(&|answers| answers.contains(&Some(true)));
    let answered = (0..results[0].len())
        .map(|program| count(&|answers| answers[program].is_some()))
        .join(" | ");
    let by_any_rival = count(&|answers| answers[1..].iter().any(Option::is_some));
    let questions = results.len();
    println!("| {name} | {questions} | {valid} | {answered} | {by_any_rival} |");
}

fn main() -> io::Result<ExitCode> {
    let is_installed = |(name, _): &Rival| Command::new(name).arg("--version").output().is_ok();
    let rivals: Vec<Rival> = RIVALS.into_iter().filter(is_installed).collect();
    if rivals.is_empty() {
        eprintln!("the race needs eprover or cvc5 on PATH");
        return Ok(ExitCode::from(2));
    }
    let names = rivals.iter().map(|(name, _)| name).join(" | ");
    println!("| family | questions | known valid | sci-sat | {names} | any rival |");
    println!("|---|{}", "---:|".repeat(rivals.len() + 4));

    let scratch = tempfile::tempdir()?;
    let (mut all_results, mut faults) = (Vec::new(), 0);
    for family in &FAMILIES {
        let mut rng = Rng::with_seed(SEED);
        let questions = std::iter::repeat_with(|| (family.question)(&mut rng)).unique();
        let mut results = Vec::new();
        for question in questions.take(QUESTIONS_PER_FAMILY) {
            let answers = answers(&question, &rivals, scratch.path())?;
            if is_contradictory(family, &answers) {
                eprintln!("the answers {answers:?} cannot all be right for:\n{question}");
                faults += 1;
            }
            results.push(answers);
        }
        print_row(family.name, &results);
        all_results.extend(results);
    }
    print_row("all", &all_results);
    println!("\ncontradictory answers: {faults}");
    Ok(ExitCode::from(u8::from(faults > 0)))
}
