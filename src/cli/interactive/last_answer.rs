//! The commands `show` and `save`.

use std::path::{Path, PathBuf};

use super::command::unquoted;
use crate::cli::certificate_file::CertificateFile;
use crate::cli::input::display_name;
use crate::cli::output::{Caller, Guard};
use crate::cli::{Console, Failure, drawing};
use crate::{Answer, Certificate, DrawOptions, Options, Problem, Proof, decide};

const DRAWINGS: [&str; 7] = ["svg", "pdf", "tex", "html", "htm", "txt", "model"];

#[derive(Default)]
pub struct LastAnswer {
    /// As it was asked, with no instances of axioms.
    problem: Option<Problem>,
    /// `classify` has two: the proof, and a countermodel in the logic below.
    certificates: Vec<Certificate>,
    /// The files of this session, which are all that `save` replaces unforced.
    saved: Vec<PathBuf>,
}

impl LastAnswer {
    pub fn set(&mut self, problem: Problem, certificates: Vec<Certificate>) {
        self.problem = Some(problem);
        self.certificates = certificates;
    }

    fn problem(&self) -> Result<&Problem, Failure> {
        match &self.problem {
            None => Err(Failure::new("there is no answer yet; type a formula first")),
            Some(_) if self.certificates.is_empty() => {
                Err(Failure::new("the last problem got no proof and no model"))
            }
            Some(problem) => Ok(problem),
        }
    }

    pub fn show(&self, console: &Console) -> Result<(), Failure> {
        self.problem()?;
        drawing::save(
            Path::new("-"),
            &self.certificates,
            DrawOptions::default(),
            Guard::of(Caller::Prompt),
            console,
        )
    }

    /// Puts a proof of this form in the place of the last one.
    pub fn prove_again(&mut self, proof: Proof, options: &Options) -> Result<(), Failure> {
        let mut problem: Problem = self.problem()?.clone();
        let old: &mut Certificate = &mut self.certificates[0];
        if old.model().is_some() || old.point_model().is_some() {
            let message: &str = "the last answer is a model, not a proof; `show` draws it";
            return Err(Failure::new(message));
        }
        problem.logic = old.problem().logic();
        let options: Options = Options {
            proof,
            shorten: true,
            takes_any_proof: false,
            ..options.clone()
        };
        if let Some(refusal) = options.refusal(&problem) {
            return Err(Failure::new(refusal));
        }
        let answer: Answer = decide(&problem, &options);
        let Some(new) = answer.certificate() else {
            return Err(Failure(answer.to_string()));
        };
        *old = new.clone();
        Ok(())
    }

    pub fn save(&mut self, path: &Path, force: bool, console: &Console) -> Result<(), Failure> {
        self.problem()?;
        let name: String = display_name(path);
        let extension: String = path.extension().unwrap_or_default().display().to_string();
        let extension: String = extension.to_ascii_lowercase();
        if extension != "cert" && !DRAWINGS.contains(&extension.as_str()) {
            return Err(Failure::new(format!(
                "cannot tell the format of {name}; \
                 end it with .cert, .svg, .pdf, .tex, .html or .txt"
            )));
        }
        let is_own = |place: PathBuf| self.saved.contains(&place);
        if !force && path.exists() && !path.canonicalize().is_ok_and(is_own) {
            return Err(Failure::new(format!(
                "{name} exists, and will not be overwritten; give a new name, or add --force"
            )));
        }
        let guard: Guard<'_> = Guard::of(Caller::Prompt).forced(force);
        if extension == "cert" {
            let mut file: CertificateFile = CertificateFile::create(path, guard)?;
            for certificate in &self.certificates {
                file.add(&certificate.block())?;
            }
            file.finish(console)?;
        } else {
            drawing::save(
                path,
                &self.certificates,
                DrawOptions::default(),
                guard,
                console,
            )?;
        }
        self.saved.extend(path.canonicalize());
        console.remark(&format!("saved {name}"));
        Ok(())
    }
}

/// The file that follows `save`, and whether `--force` stands before or after it.
pub fn target_of(typed: &str) -> (PathBuf, bool) {
    let before: Option<&str> = typed.strip_prefix("--force ");
    match before.or_else(|| typed.strip_suffix(" --force")) {
        Some(file) => (path_of(unquoted(file.trim())), true),
        None => (path_of(typed), false),
    }
}

/// No shell stands between the prompt and a path, so `~/` is expanded here.
fn path_of(typed: &str) -> PathBuf {
    match (typed.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => typed.into(),
    }
}
