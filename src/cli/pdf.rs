//! Makes a PDF of a LaTeX document, by running pdflatex in a temporary folder.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::signals::Hold;
use super::subprocess::{self, Subprocess};
use super::{Console, Failure};

const INSTALL: &str = "install TeX Live or MiKTeX with the packages forest, adjustbox and \
                       standalone, or write .tex or .svg, which need no other program";
const SHRINK: &str = "the drawing is too large for TeX; cut it into pages with --width and \
                      --height, or write .svg or .html";
const INSPECT: &str = "write .tex to get the document that pdflatex was given";

const POLL: Duration = Duration::from_millis(10);
/// The time for drawing the answers of a run that a signal has already ended.
const GRACE: Duration = Duration::from_secs(2);

fn failure(message: &str, hint: &str) -> Failure {
    Failure(format!("{}\nhint: {hint}", Failure::new(message).0))
}

/// The path of pdflatex. It is also sought before a search, so that none is made in vain.
pub fn program() -> Result<PathBuf, Failure> {
    let name: String = format!("pdflatex{}", std::env::consts::EXE_SUFFIX);
    let folders: OsString = std::env::var_os("PATH").unwrap_or_else(|| "/usr/bin:/bin".into());
    std::env::split_paths(&folders)
        .filter_map(|folder: PathBuf| std::path::absolute(folder.join(&name)).ok())
        .find(|path: &PathBuf| subprocess::is_program(path))
        .ok_or_else(|| failure("a PDF needs pdflatex, which is not on the PATH", INSTALL))
}

pub fn compile(source: &str, console: &Console) -> Result<Vec<u8>, Failure> {
    let unusable = |error: io::Error| Failure::new(format!("cannot make a PDF: {error}"));
    let program: PathBuf = program()?;
    // It is dropped last, so that no signal ends the process while the folder exists.
    let hold: Hold<'_> = console.hold_signals();
    let folder: TempDir = tempfile::tempdir().map_err(unusable)?;
    fs::write(folder.path().join("drawing.tex"), source).map_err(unusable)?;
    let transcript: PathBuf = folder.path().join("transcript");
    let command: Command = command(&program, folder.path(), &transcript).map_err(unusable)?;
    console.begin("waiting for pdflatex", 1);
    let ending: Option<ExitStatus> = run(command, console, &hold)
        .map_err(|error: io::Error| Failure::new(format!("cannot run pdflatex: {error}")))?;
    let Some(status) = ending else {
        return Err(Failure::new("pdflatex was stopped, so no PDF was written"));
    };
    if !status.success() {
        let transcript: Vec<u8> = fs::read(transcript).map_err(unusable)?;
        return Err(diagnose(&String::from_utf8_lossy(&transcript), status));
    }
    fs::read(folder.path().join("drawing.pdf"))
        .map_err(|error: io::Error| failure(&format!("pdflatex left no PDF: {error}"), INSPECT))
}

fn command(program: &Path, folder: &Path, transcript: &Path) -> io::Result<Command> {
    let transcript: File = File::create(transcript)?;
    let mut command: Command = Command::new(program);
    command.current_dir(folder);
    command.args(["-no-shell-escape", "-interaction=nonstopmode"]);
    command.args(["-halt-on-error", "drawing.tex"]);
    // TeX would break an error after 79 characters.
    command.env("max_print_line", "1000");
    command.stdin(Stdio::null());
    command.stdout(transcript.try_clone()?).stderr(transcript);
    Ok(command)
}

/// `None` if it was stopped.
fn run(command: Command, console: &Console, hold: &Hold<'_>) -> io::Result<Option<ExitStatus>> {
    let grace: Duration = match console.signal_status() {
        Some(_) => GRACE,
        None => Duration::ZERO,
    };
    let start: Instant = Instant::now();
    let mut process: Subprocess = Subprocess::start(command)?;
    loop {
        if let Some(status) = process.status()? {
            return Ok(Some(status));
        }
        let is_unwanted: bool = console.cancel.is_cancelled() && start.elapsed() >= grace;
        if is_unwanted || hold.was_interrupted() {
            return Ok(None);
        }
        std::thread::sleep(POLL);
    }
}

/// TeX has one exit status for all errors, so only its words tell them apart.
fn diagnose(transcript: &str, status: ExitStatus) -> Failure {
    const MISSING: [&str; 2] = ["not found", "I can't find"];
    const TOO_LARGE: [&str; 2] = ["capacity exceeded", "too large"];
    let mut lines = transcript.lines().map(str::trim);
    let error: Option<&str> = lines.clone().find_map(|line: &str| line.strip_prefix('!'));
    let last_words: Option<&str> = lines.rfind(|line: &&str| !line.is_empty());
    let cause: String = match (error, last_words) {
        (Some(error), _) => error.trim().into(),
        (None, Some(words)) => format!("{words} ({status})"),
        (None, None) => status.to_string(),
    };
    let says = |words: &str| cause.contains(words);
    // A shell that wraps pdflatex has a "not found" of its own.
    let is_from_tex: bool = error.is_some() || cause.starts_with("I can't find");
    let hint: &str = if is_from_tex && MISSING.into_iter().any(says) {
        INSTALL
    } else if is_from_tex && TOO_LARGE.into_iter().any(says) {
        SHRINK
    } else {
        INSPECT
    };
    failure(&format!("pdflatex failed: {cause}"), hint)
}
