//! Races sci-sat, checking included and on one thread, against Yices and Z3 where they are on PATH.
//!
//! `cargo bench --bench race` runs generated families; add `-- FOLDER` for its SMT-LIB files.

#[path = "support/families.rs"]
mod families;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

const PROGRAM: &str = env!("CARGO_BIN_EXE_sci-sat");
const LIMIT: Duration = Duration::from_secs(20);
/// Added to every time in a ratio, so that start-up noise does not decide it.
const SHIFT: f64 = 0.005;
const FAMILIES: [(&str, usize); 10] = [
    ("tower", 2000),
    ("horn", 1000),
    ("context", 20_000),
    ("cycle", 5000),
    ("diamond", 1000),
    ("ladder", 20_000),
    ("pigeons", 8),
    ("latin", 5),
    ("clauses", 110),
    ("small", 10_000),
];

/// The time of one run, and its answers unless it gave none within the limit.
fn run_once(command: &mut Command) -> io::Result<(Duration, Option<Vec<bool>>)> {
    let output = tempfile::NamedTempFile::new()?;
    let start = Instant::now();
    let mut child = command
        .stdout(output.reopen()?)
        .stderr(Stdio::null())
        .spawn()?;
    while child.try_wait()?.is_none() {
        if start.elapsed() > LIMIT {
            child.kill()?;
            return child.wait().map(|_| (LIMIT, None));
        }
        thread::sleep((start.elapsed() / 100).min(Duration::from_millis(5)));
    }
    let (time, text) = (start.elapsed(), fs::read_to_string(output.path())?);
    let has_model = |line: &str| {
        ["unsat", "valid", "sat", "invalid"]
            .iter()
            .position(|&word| word == line)
            .map(|place| place > 1)
    };
    let answers: Vec<bool> = text.lines().filter_map(has_model).collect();
    Ok(if answers.is_empty() {
        (LIMIT, None)
    } else {
        (time, Some(answers))
    })
}

fn best(command: &mut Command) -> io::Result<(f64, Option<Vec<bool>>)> {
    let (mut time, answers) = run_once(command)?;
    for _ in 0..if time < Duration::from_secs(1) { 4 } else { 0 } {
        time = time.min(run_once(command)?.0);
    }
    Ok((time.as_secs_f64(), answers))
}

fn rival(name: &str, script: &Path) -> io::Result<Command> {
    // Yices recurses on terms, and overflows the usual stack on deep ones.
    let mut command = Command::new("sh");
    command.args(["-c", "ulimit -s $(ulimit -Hs); exec \"$@\"", "sh", name]);
    if name == "yices-smt2" && fs::read_to_string(script)?.matches("(check-sat").count() > 1 {
        command.arg("--incremental");
    }
    command.arg(script);
    Ok(command)
}

/// Our file and the rivals' for each case.
fn cases(folder: Option<String>, scratch: &Path) -> io::Result<Vec<(PathBuf, PathBuf)>> {
    if let Some(folder) = folder {
        let mut paths = fs::read_dir(folder)?
            .map(|entry| Ok(entry?.path()))
            .collect::<io::Result<Vec<PathBuf>>>()?;
        paths.sort();
        return Ok(paths
            .into_iter()
            .filter(|path| {
                path.extension()
                    .is_some_and(|extension| extension == "smt2")
            })
            .map(|path| (path.clone(), path))
            .collect());
    }
    let generate = |(family, size): (&str, usize)| {
        let [ours, theirs] =
            ["sci", "smt2"].map(|extension| scratch.join(format!("{family}-{size}.{extension}")));
        fs::write(&ours, families::text(family, size, 1))?;
        Command::new(PROGRAM)
            .args(["export", "--prove", "--to", "smt2", "-o"])
            .args([&theirs, &ours])
            .status()?;
        Ok((ours, theirs))
    };
    FAMILIES.into_iter().map(generate).collect()
}

fn main() -> io::Result<ExitCode> {
    let is_installed = |name: &&str| Command::new(name).arg("--version").output().is_ok();
    let rivals: Vec<&str> = ["yices-smt2", "z3"]
        .into_iter()
        .filter(is_installed)
        .collect();
    let scratch = tempfile::tempdir()?;
    let cases = cases(
        std::env::args()
            .skip(1)
            .find(|argument| !argument.starts_with('-')),
        scratch.path(),
    )?;
    if rivals.is_empty() || cases.is_empty() {
        eprintln!("the race needs yices-smt2 or z3 on PATH, and at least one .smt2 file");
        return Ok(ExitCode::from(2));
    }
    println!(
        "| seconds | sci-sat | {} |\n|---|---:|{}",
        rivals.join(" | "),
        "---:|".repeat(rivals.len())
    );
    let (mut logarithms, mut faults) = (vec![0.0; rivals.len()], 0);
    for (ours, theirs) in &cases {
        let question = if ours == theirs { "solve" } else { "prove" };
        let (time, answers) = best(
            Command::new(PROGRAM)
                .args([question, "--quiet", "--jobs", "1"])
                .arg(ours),
        )?;
        let (mut row, mut is_faulty) = (
            format!(
                "| {} | {time:.3} |",
                ours.file_stem().unwrap_or_default().display()
            ),
            answers.is_none(),
        );
        for (name, sum) in rivals.iter().zip(&mut logarithms) {
            let (their_time, their_answers) = best(&mut rival(name, theirs)?)?;
            *sum += ((time + SHIFT) / (their_time + SHIFT)).ln();
            is_faulty |= their_answers.is_some() && their_answers != answers;
            row += &format!(" {their_time:.3} |");
        }
        faults += usize::from(is_faulty);
        println!(
            "{row}{}",
            if is_faulty {
                " missing or different answer"
            } else {
                ""
            }
        );
    }
    for (name, sum) in rivals.iter().zip(logarithms) {
        println!(
            "geometric mean: {:.2} × {name}",
            (sum / cases.len() as f64).exp()
        );
    }
    Ok(ExitCode::from(u8::from(faults > 0)))
}
