//! Makes a PDF of a LaTeX document, by running pdflatex in a temporary folder.

use std::io::{self, ErrorKind};
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

use super::Failure;

const ADVICE: &str = "hint: install TeX Live or MiKTeX with the packages forest, adjustbox and \
                      standalone, or write .tex or .svg, which need no other program";

fn failure(message: String) -> Failure {
    Failure(format!("{}\n{ADVICE}", Failure::new(message).0))
}

fn output_of(command: &mut Command) -> Result<Output, Failure> {
    let explain = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => failure("a PDF needs pdflatex, which is not on the PATH".into()),
        _ => failure(format!("cannot run pdflatex: {error}")),
    };
    command.stdin(Stdio::null()).output().map_err(explain)
}

/// Fails if pdflatex cannot be started, so that no search is made in vain.
pub fn probe() -> Result<(), Failure> {
    output_of(Command::new("pdflatex").arg("-version")).map(drop)
}

pub fn compile(source: &str) -> Result<Vec<u8>, Failure> {
    let unusable = |error: io::Error| Failure::new(format!("cannot make a PDF: {error}"));
    let folder: TempDir = tempfile::tempdir().map_err(unusable)?;
    std::fs::write(folder.path().join("drawing.tex"), source).map_err(unusable)?;
    let mut command: Command = Command::new("pdflatex");
    command.current_dir(folder.path());
    command.args(["-no-shell-escape", "-interaction=nonstopmode"]);
    let run: Output = output_of(command.args(["-halt-on-error", "drawing.tex"]))?;
    if !run.status.success() {
        let log: String = String::from_utf8_lossy(&run.stdout).into_owned();
        let error: Option<&str> = log.lines().find_map(|line: &str| line.strip_prefix("! "));
        let reason: String = error.map_or_else(|| run.status.to_string(), String::from);
        return Err(failure(format!("pdflatex failed: {reason}")));
    }
    std::fs::read(folder.path().join("drawing.pdf")).map_err(unusable)
}
