//! What the Python package borrows from the command, so that the two behave alike.
//!
//! It is no part of the released API, and changes with that package.

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;

use super::certificate_file::CertificateFile;
use super::output::{Caller, Guard};
use super::{Console, Failure, drawing};
use crate::decide::check_each;
use crate::problem::{Id, Node};
use crate::render::{Renderer, Terminal};
use crate::stop::Stop;
use crate::syntax::{self, Operator, as_written};
use crate::{
    Cancel, Certificate, Connective, Connectives, Document, DrawError, DrawOptions, Engine, Format,
    ParseError, ParseOptions, Picture, Problem, Rejection,
};

pub use super::task::Task;

/// The most certificates in one drawing.
pub const MOST_DRAWN: usize = drawing::MOST_PROBLEMS;
/// In a longer list, no model is made least unasked, and no verdict is doubted.
pub const LONG_LIST: usize = super::answering::LONG_LIST;

/// Runs a command line, which starts with the program's name, and gives the exit status.
/// It takes over the process: it catches signals, and may exit.
pub fn run(words: &[OsString]) -> u8 {
    let status: u8 = super::run_with(words);
    // Only a program in Rust does this as it ends.
    let _ = std::io::stdout().flush();
    status
}

/// The notation of input for which none was given.
pub fn detect_format(path: Option<&Path>, bytes: &[u8], connectives: Connectives) -> Format {
    Format::detect(path, bytes, connectives)
}

/// Like [`parse_theory`](crate::parse_theory), with notes. The theory is the only problem.
pub fn read_theory(bytes: &[u8], options: &ParseOptions) -> Result<Document, ParseError> {
    let mut document: Document = syntax::read_theory(bytes, options)?;
    document.problems = vec![document.theory().clone()];
    Ok(document)
}

/// The text of an error, with the name of its file at each place.
pub fn in_file(error: ParseError, name: &str) -> String {
    error.in_file(name).to_string()
}

/// Whether an engine turns problems into clauses, so that an encoding means something to it.
pub fn encodes(engine: Engine) -> bool {
    engine.solver().is_some()
}

/// Like [`check`](crate::kernel()), but a cancellation ends it with a rejection.
pub fn check_until(file: &[u8], cancel: &Cancel) -> Result<Vec<Certificate>, Rejection> {
    let stop: Stop = Stop::new(None, Some(cancel.clone()));
    let mut certificates: Vec<Certificate> = Vec::new();
    check_each(file, &stop, |certificate| certificates.push(certificate))?;
    Ok(certificates)
}

/// Draws certificates as one document. After a cancellation the rest are left out.
pub fn draw(
    certificates: &[&Certificate],
    picture: Picture,
    options: DrawOptions,
    cancel: &Cancel,
) -> Result<String, DrawError> {
    let mut renderer: Renderer = Renderer::new(picture, Terminal::default(), options);
    for certificate in certificates {
        if cancel.is_cancelled() {
            break;
        }
        renderer.add(certificate, true);
    }
    renderer.finish()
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

/// One subformula: its operator, its name if it is an atom, and the places of its arguments.
pub type Step = (String, String, Vec<usize>);

/// The subformulas of a problem's goal as they were written, arguments first, if the problem is
/// that formula and no more.
pub fn steps_of_lone_goal(problem: &Problem) -> Option<Vec<Step>> {
    let [goal]: [Id; 1] = problem.goals.as_slice().try_into().ok()?;
    if problem.premises.len() > 0 || !problem.axioms.is_empty() {
        return None;
    }
    let mut steps: Vec<Step> = Vec::new();
    let mut places: Vec<usize> = vec![0; problem.dag.len()];
    for id in problem.dag.subformulas([goal]) {
        let leaf = |word: String, name: &str| -> Step { (word, name.into(), Vec::new()) };
        let step: Step = match (as_written(problem, id), problem.dag.node(id)) {
            (Some((operator, left, right)), _) => {
                let mut arguments: Vec<usize> = vec![places[left.index()]];
                if !operator.is_unary() {
                    arguments.push(places[right.index()]);
                }
                if operator == Operator::Distinct {
                    steps.push((Connective::Ident.name().into(), String::new(), arguments));
                    arguments = vec![steps.len() - 1];
                }
                (word(operator).into(), String::new(), arguments)
            }
            (None, Node::Constant(sign)) => leaf(sign.to_string(), ""),
            (None, _) => leaf("atom".into(), problem.dag.atom_name(id)?),
        };
        places[id.index()] = steps.len();
        steps.push(step);
    }
    Some(steps)
}

/// The word for the outermost step of an operator.
fn word(operator: Operator) -> &'static str {
    match operator {
        Operator::Plain(connective) => connective.name(),
        Operator::Distinct => Connective::Not.name(),
        Operator::Box => "box",
        Operator::Diamond => "diamond",
    }
}
