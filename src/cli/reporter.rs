//! What one answer, classification or test of an axiom adds to the output.

use std::time::Duration;

use itertools::Itertools;

use super::arguments::Decide;
use super::{Status, console};
use crate::driver::{Doubt, Finding};
use crate::export::certificate::Block;
use crate::render::{Renderer, Terminal, summary};
use crate::report::{Json, SourceModel, sentence_with_logic};
use crate::text::printable;
use crate::{Answer, Certificate, Logic, Picture, Problem, Reason, Verdict};

/// A lone problem of up to this many formulas is shown as it was read, with its model.
const SMALL: usize = 100;

/// It is made on the thread that found the answer.
pub struct Report {
    pub text: String,
    /// Lines for standard error.
    pub remarks: Vec<String>,
    /// Only the first of each kind in a run is shown.
    pub doubts: Vec<Doubt>,
    pub certificates: Vec<Block>,
    /// What `-o` draws.
    pub drawn: Vec<Certificate>,
    pub status: Status,
}

pub struct Reporter<'a> {
    arguments: &'a Decide,
    terminal: Terminal,
    /// Whether the prompt may be asked to draw an answer later.
    pub keeps_evidence: bool,
}

impl<'a> Reporter<'a> {
    pub fn new(arguments: &'a Decide) -> Self {
        Self {
            arguments,
            terminal: console::terminal(),
            keeps_evidence: false,
        }
    }

    pub fn report(&self, finding: &Finding, file: Option<&str>, is_alone: bool) -> Report {
        Report {
            text: self.text(finding, file, is_alone),
            remarks: self.remarks(finding),
            doubts: Vec::new(),
            certificates: self.blocks(finding.certificates()),
            drawn: self.drawn(finding.certificates()),
            status: status(finding.reason()),
        }
    }

    fn remarks(&self, finding: &Finding) -> Vec<String> {
        let mut remarks: Vec<String> = Vec::new();
        // The verdict alone does not say why it is unknown.
        if self.arguments.quiet && finding.reason().is_some() {
            remarks.push(match finding {
                Finding::Independence(found) => found.answer().to_string(),
                Finding::Answer(_) | Finding::Classification(_) => finding.to_string(),
            });
        }
        let title = |answer: &Answer| match finding {
            Finding::Classification(_) => format!("{} in {}", answer.name, answer.logic),
            Finding::Answer(_) | Finding::Independence(_) => answer.name.clone(),
        };
        if self.arguments.stats {
            let answers = finding.answers().iter();
            remarks.extend(answers.map(|answer| statistics(&title(answer), answer)));
        }
        remarks
    }

    fn drawn<'c>(&self, found: impl IntoIterator<Item = &'c Certificate>) -> Vec<Certificate> {
        if self.keeps_evidence || self.arguments.output.is_some() {
            found.into_iter().cloned().collect()
        } else {
            Vec::new()
        }
    }

    /// What `--cert` keeps.
    fn blocks<'c>(&self, certificates: impl IntoIterator<Item = &'c Certificate>) -> Vec<Block> {
        if self.arguments.cert.is_none() {
            return Vec::new();
        }
        certificates
            .into_iter()
            .map(|certificate| certificate.block())
            .collect()
    }

    fn text(&self, finding: &Finding, file: Option<&str>, is_alone: bool) -> String {
        if self.arguments.quiet {
            return finding.word() + "\n";
        }
        if self.arguments.json {
            let line: String = match finding {
                Finding::Answer(answer) => Json::of_answer(answer).line(file),
                Finding::Classification(found) => found.json_line(file),
                Finding::Independence(found) => found.json_line(file),
            };
            return line + "\n";
        }
        let details: String = match finding {
            Finding::Answer(answer) => self.details(answer, is_alone),
            Finding::Classification(_) => self.grounds(finding, is_alone),
            Finding::Independence(found) => self.details(found.answer(), false),
        };
        format!("{}{finding}\n{details}", file_prefix(file))
    }

    /// What stands under the line of a classification.
    fn grounds(&self, found: &Finding, is_alone: bool) -> String {
        let mut text: String = String::new();
        for certificate in found.certificates() {
            text += &format!("  {}\n", sentence_with_logic(certificate));
        }
        if self.arguments.show {
            for certificate in found.certificates() {
                let (verdict, logic): (Verdict, Logic) =
                    (certificate.verdict(), certificate.problem().logic());
                text += &format!(
                    "\nWhy it is {verdict} in {logic}:\n{}",
                    self.drawing(certificate)
                );
            }
            text += if is_alone { "" } else { "\n" };
        } else if let Some(last) = found.certificates().last()
            && is_alone
            && is_small(last.problem())
        {
            text += &summary(last, true, self.terminal);
        }
        text
    }

    /// What stands under the line of an answer.
    fn details(&self, answer: &Answer, is_alone: bool) -> String {
        match answer.certificate() {
            Some(certificate) if self.arguments.show => {
                let gap = if is_alone { "" } else { "\n" };
                source_model(certificate) + &self.drawing(certificate) + gap
            }
            Some(certificate) if is_alone && is_small(certificate.problem()) => {
                summary(certificate, true, self.terminal)
            }
            _ => String::new(),
        }
    }

    fn drawing(&self, certificate: &Certificate) -> String {
        let mut renderer =
            Renderer::new(Picture::Text, self.terminal, self.arguments.look.options());
        renderer.add(certificate, false);
        renderer.document()
    }
}

fn is_small(problem: &Problem) -> bool {
    if problem.axioms.is_empty() {
        return problem.dag.len() <= SMALL;
    }
    // The search adds formulas of its own, and the lists of axioms and instances have limits.
    let asked = problem.root_formulas().take(problem.goal_roots().end);
    problem.dag.subformulas(asked).len() <= SMALL
}

fn status(reason: Option<&Reason>) -> Status {
    match reason {
        None => Status::Done,
        Some(Reason::Rejected(_)) => Status::Rejected,
        Some(_) => Status::Unknown,
    }
}

pub fn file_prefix(file: Option<&str>) -> String {
    file.map_or(String::new(), |file| format!("{file}: "))
}

/// A model in the terms of the SMT-LIB or DIMACS file that the problem comes from.
fn source_model(certificate: &Certificate) -> String {
    let source = certificate.problem().source.as_ref();
    let model = source.and_then(|source| SourceModel::new(source, certificate));
    model.map_or(String::new(), |model| model.to_string())
}

pub fn milliseconds(time: Duration) -> String {
    format!("{:.3} ms", time.as_secs_f64() * 1e3)
}

/// The line of `--stats` for one problem.
fn statistics(title: &str, answer: &Answer) -> String {
    let spent = answer.statistics();
    let sizes = answer.certificate().map_or(String::new(), |certificate| {
        let evidence = certificate.evidence();
        format!(
            "{} subformulas, {} of size {}, ",
            certificate.problem().subformulas().len(),
            evidence.kind(),
            evidence.size()
        )
    });
    let phases = [
        ("encode", spent.encoding),
        ("solve", spent.solving),
        ("replay", spent.replay),
        ("check", spent.checking),
        ("minimize", spent.minimizing),
    ];
    let times = phases
        .iter()
        .filter(|&&(phase, time)| phase != "minimize" || !time.is_zero())
        .map(|&(phase, time)| format!("{phase} {}", milliseconds(time)));
    format!(
        "{}: {sizes}{} variables, {} clauses; {}",
        printable(title),
        spent.variables,
        spent.clauses,
        times.format(", ")
    )
}
