//! Races sci-sat, checking included and on one thread, against Yices and Z3 where they are on PATH.
//!
//! `cargo bench --bench race` runs generated families, and times each form of output and the
//! start-up. Add `-- FOLDER` for the SMT-LIB files of a folder instead.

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
const SMALL: (&str, usize) = ("small", 10_000);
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
    SMALL,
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

/// The least time of five runs that end well, whatever they print.
fn least_time(command: &mut Command) -> io::Result<f64> {
    let mut least = Duration::MAX;
    for _ in 0..5 {
        command.stdout(tempfile::tempfile()?);
        let start = Instant::now();
        let status = command.status()?;
        least = least.min(start.elapsed());
        if !status.success() {
            return Err(io::Error::other(format!("{command:?} ended with {status}")));
        }
    }
    Ok(least.as_secs_f64())
}

/// What each form of output costs on many small problems, and what starting costs.
fn race_outputs(rivals: &[&str], scratch: &Path) -> io::Result<()> {
    let (ours, theirs) = generate(SMALL, scratch)?;
    println!(
        "\n| {}-{} | seconds | × `--quiet` |\n|---|---:|---:|",
        SMALL.0, SMALL.1
    );
    let prove = |flags: &[&str]| {
        let mut command = Command::new(PROGRAM);
        command.args(["prove", "--jobs", "1"]).args(flags);
        least_time(command.arg(&ours).current_dir(scratch))
    };
    let quiet: f64 = prove(&["--quiet"])?;
    let row = |title: &str, time: f64| println!("| {title} | {time:.3} | {:.1} |", time / quiet);
    row("`--quiet`", quiet);
    for flags in [&["--json"][..], &["--show"], &["--cert", "small.cert"]] {
        row(&format!("`{}`", flags[0]), prove(flags)?);
    }
    for name in rivals {
        row(name, best(&mut rival(name, &theirs)?)?.0);
    }

    let empty: PathBuf = scratch.join("empty.smt2");
    fs::write(&empty, "(set-logic QF_UF)\n(check-sat)\n")?;
    println!("\n| an empty script | milliseconds |\n|---|---:|");
    let start_up = |title: &str, command: &mut Command| {
        let time: f64 = least_time(command.arg(&empty))?;
        println!("| {title} | {:.2} |", time * 1e3);
        io::Result::Ok(())
    };
    start_up("sci-sat", Command::new(PROGRAM).args(["solve", "--quiet"]))?;
    // No shell stands before the rivals here, since its start would count as theirs.
    rivals
        .iter()
        .try_for_each(|name: &&str| start_up(name, &mut Command::new(name)))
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
    FAMILIES
        .into_iter()
        .map(|family: (&str, usize)| generate(family, scratch))
        .collect()
}

/// Our file and the rivals' for a family.
fn generate((family, size): (&str, usize), scratch: &Path) -> io::Result<(PathBuf, PathBuf)> {
    let [ours, theirs] =
        ["sci", "smt2"].map(|extension| scratch.join(format!("{family}-{size}.{extension}")));
    fs::write(&ours, families::text(family, size, 1))?;
    Command::new(PROGRAM)
        .args(["export", "--prove", "--to", "smt2", "-o"])
        .args([&theirs, &ours])
        .status()?;
    Ok((ours, theirs))
}

fn main() -> io::Result<ExitCode> {
    let is_installed = |name: &&str| Command::new(name).arg("--version").output().is_ok();
    let rivals: Vec<&str> = ["yices-smt2", "z3"]
        .into_iter()
        .filter(is_installed)
        .collect();
    let scratch = tempfile::tempdir()?;
    let folder: Option<String> = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'));
    let is_generated: bool = folder.is_none();
    let cases = cases(folder, scratch.path())?;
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
    if is_generated {
        race_outputs(&rivals, scratch.path())?;
    }
    Ok(ExitCode::from(u8::from(faults > 0)))
}
