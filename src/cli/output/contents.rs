//! What an existing file holds, and so whether an output may take its place.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::documents::Document;
use crate::export::tptp;
use crate::problem::Node;
use crate::render::sheet::TEXT_MARK;
use crate::syntax::read_fragment;
use crate::{Logic, ParseOptions, Question};

/// The bytes at the start of a file by which it is judged.
const SAMPLE: u64 = 1 << 16;
const SAMPLE_LINES: usize = 40;
const PROBLEM_EXTENSIONS: [&str; 5] = ["sci", "cnf", "dimacs", "smt2", "smt"];

/// The kinds of file that sci-sat writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Certificates,
    Drawing,
    Transformed,
    SmtLib,
    Dimacs,
    Tptp,
    Hilbert,
}

impl Kind {
    fn is_problem(self) -> bool {
        matches!(
            self,
            Self::Transformed | Self::SmtLib | Self::Dimacs | Self::Tptp | Self::Hilbert
        )
    }
}

/// What the file is, if output of this kind must not replace it. `paths` are its names: the one
/// given, and the one at the end of its links.
pub fn precious(paths: [&Path; 2], new: Kind) -> io::Result<Option<&'static str>> {
    let has_extension = |wanted: &str| {
        let mut extensions = paths.iter().filter_map(|path| path.extension());
        extensions.any(|extension| extension.eq_ignore_ascii_case(wanted))
    };
    let is_named_as_problem = PROBLEM_EXTENSIONS.into_iter().any(has_extension);
    let mut sample = Vec::new();
    File::open(paths[0])?
        .take(SAMPLE)
        .read_to_end(&mut sample)?;
    if sample.is_empty() {
        return Ok(None);
    }
    let text = decoded(&sample);
    let by_contents: Option<Document> = Document::by_contents(&text);
    let document: Option<Document> = by_contents.or(Document::by_name(has_extension, &text));
    let old: Option<Kind> = match by_contents {
        Some(document) => document
            .may_be_own(paths[0], &text)?
            .then_some(Kind::Drawing),
        None if is_sheet(&text) => Some(Kind::Drawing),
        // `--to text` may be written under any name. But a heading could stand in a paper too.
        None if document.is_some() && has_title(&text) => Some(Kind::Drawing),
        None if document.is_none() && has_heading(&text) => Some(Kind::Drawing),
        None => own_kind(paths[0], &text)?,
    };
    let is_problem = match old {
        Some(old) if old == new => false,
        Some(Kind::Certificates) if has_extension("cert") => return Ok(Some("a certificate file")),
        Some(old) => is_named_as_problem || (old.is_problem() && !new.is_problem()),
        None if is_named_as_problem => true,
        None => {
            if let Some(document) = document {
                return Ok(Some(document.description()));
            }
            let tests = [is_smtlib, is_dimacs, is_tptp, is_sci];
            tests.iter().any(|is_in_format| is_in_format(&text))
        }
    };
    Ok(is_problem.then_some("a problem file"))
}

/// A sample may end inside a character, so damage is no error here.
fn decoded(sample: &[u8]) -> String {
    let (text, ..) = encoding_rs::UTF_8.decode(sample);
    // UTF-16 with no byte-order mark is ASCII between zeros, for the most part.
    text.replace('\0', "")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

/// The kind of a file that is no drawing, if it is evidently one that sci-sat wrote.
fn own_kind(path: &Path, text: &str) -> io::Result<Option<Kind>> {
    Ok(if text.starts_with("sci-sat-certificates ") {
        Some(Kind::Certificates)
    } else if text.starts_with("; tN: subformula N is designated.") {
        Some(Kind::SmtLib)
    } else if text.starts_with(tptp::HEADING) {
        Some(Kind::Tptp)
    } else if is_exported_dimacs(text) {
        Some(Kind::Dimacs)
    } else if is_transformed(path)? {
        Some(Kind::Transformed)
    } else if is_derivation(path)? {
        Some(Kind::Hilbert)
    } else {
        None
    })
}

/// Whether it has a heading of a drawing in text.
fn has_heading(text: &str) -> bool {
    const HEADINGS: [&str; 3] = ["\n\nClosed tableau, ", "\n\nProof by ", "\n\nOpen branch\n"];
    HEADINGS.iter().any(|heading| text.contains(heading))
}

fn is_sheet(text: &str) -> bool {
    let title: Option<&str> = text
        .lines()
        .next()
        .and_then(|it| it.strip_suffix(TEXT_MARK));
    matches!(title, Some("Questions" | "Solutions"))
}

/// A drawing in text opens with `name: verdict`, and perhaps the logic.
fn has_title(text: &str) -> bool {
    const VERDICTS: [&str; 6] = [
        "valid",
        "invalid",
        "satisfiable",
        "unsatisfiable",
        "follows",
        "independent",
    ];
    let title: &str = text.lines().next().unwrap_or_default();
    let Some((name, answer)) = title.rsplit_once(": ") else {
        return false;
    };
    let verdict: &str = answer.split(" in").next().unwrap_or_default();
    !name.starts_with(['%', '#']) && VERDICTS.contains(&verdict)
}

/// An export has the problem's name, and then says which variable each atom has.
fn is_exported_dimacs(text: &str) -> bool {
    let second = text.lines().nth(1).unwrap_or_default();
    let names_atom = second.starts_with("c ") && second.contains(" is the sign of ");
    text.starts_with("c ") && (names_atom || second == "p cnf 0 0")
}

/// Every line is read, since a line that the user added makes the file the user's.
fn is_transformed(path: &Path) -> io::Result<bool> {
    let mut lines =
        BufReader::new(File::open(path)?.take(crate::limits::INPUT_BYTES as u64)).split(b'\n');
    let mut has_problem = false;
    while let Some(line) = lines.next().transpose()? {
        let line = String::from_utf8_lossy(&line);
        if is_image_under_t(&line) {
            has_problem = true;
        } else if line != super::PRIMITIVE_REMINDER && !is_logic_line(&line) {
            return Ok(false);
        }
    }
    Ok(has_problem)
}

/// Declarations, and then only lines with a number and a justification.
fn is_derivation(path: &Path) -> io::Result<bool> {
    let file: io::Take<File> = File::open(path)?.take(crate::limits::INPUT_BYTES as u64);
    let mut has_step: bool = false;
    for line in BufReader::new(file).split(b'\n') {
        let line: String = String::from_utf8_lossy(&line?).into_owned();
        let is_declaration: bool =
            matches!(line.split(' ').next(), Some("let" | "assume" | "axiom"));
        if crate::export::hilbert::ground_of(&line).is_some() {
            has_step = true;
        } else if has_step || !is_declaration {
            return Ok(false);
        }
    }
    Ok(has_step)
}

fn is_logic_line(line: &str) -> bool {
    line.strip_prefix("logic ").and_then(Logic::named).is_some()
}

/// T gives `name: (v1 = …) -> (… -> vN)…)`, with a closing bracket for each variable but one.
fn is_image_under_t(line: &str) -> bool {
    let unclosed = line.trim_end_matches(')');
    let variables = line.len() - unclosed.len() + 1;
    let last_variable = unclosed.rsplit(" -> ").next().unwrap_or_default();
    let Some(prefix) = last_variable.strip_suffix(&variables.to_string()) else {
        return false;
    };
    prefix.starts_with('v') && line.contains(&format!(": ({prefix}1 = "))
}

/// The lines that are neither blank nor comments.
fn statements<'a>(text: &'a str, comment_starts: &'a [char]) -> impl Iterator<Item = &'a str> {
    text.lines()
        .map(str::trim)
        .filter(move |line| !line.is_empty() && !line.starts_with(comment_starts))
}

fn is_smtlib(text: &str) -> bool {
    const COMMANDS: [&str; 6] = ["set-", "declare-", "define-", "assert", "check-sat", "push"];
    let command = statements(text, &[';'])
        .next()
        .and_then(|line| line.strip_prefix('('));
    command.is_some_and(|command| {
        COMMANDS
            .iter()
            .any(|known| command.trim_start().starts_with(known))
    })
}

fn is_dimacs(text: &str) -> bool {
    statements(text, &['c'])
        .next()
        .is_some_and(|line| line.split_whitespace().take(2).eq(["p", "cnf"]))
}

fn is_tptp(text: &str) -> bool {
    const OPENINGS: [&str; 5] = ["fof(", "cnf(", "tff(", "thf(", "include("];
    statements(text, &['%'])
        .next()
        .is_some_and(|line| OPENINGS.iter().any(|opening| line.starts_with(opening)))
}

/// A problem file with a few mistakes is still one. Bare words are not, though they read as atoms.
fn is_sci(text: &str) -> bool {
    let lines: Vec<&str> = statements(text, &['#', '%']).take(SAMPLE_LINES).collect();
    let formulas = lines.iter().filter(|line| states_formula(line)).count();
    states_formula(text) || (formulas > 0 && 2 * formulas >= lines.len())
}

fn states_formula(text: &str) -> bool {
    let is_declaration = ["let ", "assume ", "logic "]
        .iter()
        .any(|keyword| text.starts_with(keyword));
    [Question::Validity, Question::Satisfiability]
        .into_iter()
        .any(|question| {
            let options = ParseOptions {
                question,
                ..ParseOptions::default()
            };
            let Ok(document) = read_fragment(text.as_bytes(), &options) else {
                return false;
            };
            let is_more_than_a_word = |problem: &crate::Problem| {
                let is_entailment = problem.premises.len() > 0 && !problem.goals.is_empty();
                is_entailment
                    || problem
                        .root_formulas()
                        .any(|root| matches!(problem.dag.node(root), Node::Compound(..)))
            };
            let has_axioms = !document.theory().axioms.is_empty();
            is_declaration || has_axioms || document.problems.iter().any(is_more_than_a_word)
        })
}
