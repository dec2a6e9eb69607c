//! What `eval` prints: one line for the model, and one for each axiom and problem.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::Serialize;

use crate::Question;
use crate::cli::arguments::Eval;
use crate::driver::{Assignment, Flaw, Subject, Trial, TypedModel};
use crate::syntax::{atom_text, printable};
use crate::text::escape_json;

#[derive(Serialize)]
struct ModelJson<'a> {
    kind: &'static str,
    file: &'a str,
    result: &'static str,
    size: usize,
    flaws: &'a [Flaw],
}

#[derive(Serialize)]
struct TrialJson<'a> {
    kind: &'static str,
    file: &'a str,
    name: &'a str,
    result: &'static str,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    fixed: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    assignment: Option<BTreeMap<String, String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

fn json(value: &impl Serialize) -> String {
    escape_json(serde_json::to_string(value).expect("all keys are strings")) + "\n"
}

pub fn model(arguments: &Eval, file: &str, model: &TypedModel) -> String {
    let (size, flaws) = (model.size(), model.flaws());
    let result = if flaws.is_empty() {
        "model"
    } else {
        "no-model"
    };
    if arguments.json {
        json(&ModelJson {
            kind: "model",
            file,
            result,
            size,
            flaws,
        })
    } else if arguments.quiet {
        format!("{result}\n")
    } else if flaws.is_empty() {
        format!("{file}: an SCI-model of {size} elements\n")
    } else {
        let describe = |flaw: &Flaw| {
            let place = flaw.line.map(|line| format!("line {line}: "));
            let message = printable(&flaw.message);
            format!("  {}{message}\n", place.unwrap_or_default())
        };
        let lines: String = flaws.iter().map(describe).collect();
        format!("{file}: not an SCI-model\n{lines}")
    }
}

pub fn trial(arguments: &Eval, file: &str, trial: Trial) -> String {
    let (subject, name) = (trial.subject, &trial.name);
    let result = match (&trial.found, subject) {
        (Err(_), _) => "unknown",
        (Ok(Some(_)), Subject::Problem(Question::Satisfiability)) => "satisfied",
        (Ok(None), Subject::Problem(Question::Satisfiability)) => "unsatisfied",
        (Ok(Some(_)), _) => "fails",
        (Ok(None), _) => "holds",
    };
    let is_axiom = subject == Subject::Axiom;
    if arguments.json {
        return json(&TrialJson {
            kind: if is_axiom { "axiom" } else { "problem" },
            file,
            name,
            result,
            fixed: trial.fixed.into_iter().collect(),
            reason: trial.found.as_ref().err().map(ToString::to_string),
            assignment: trial.found.ok().flatten().map(BTreeMap::from_iter),
        });
    } else if arguments.quiet {
        return format!("{result}\n");
    }
    let detail = match &trial.found {
        Err(reason) => format!(" ({reason})"),
        Ok(Some(assignment)) => listed(" at ", assignment),
        Ok(None) => listed(" with the given ", &trial.fixed),
    };
    let prefix = if is_axiom { "axiom " } else { "" };
    printable(&format!("{prefix}{name}: {result}{detail}")) + "\n"
}

fn listed(lead: &str, assignment: &Assignment) -> String {
    if assignment.is_empty() {
        return String::new();
    }
    let pair = |(atom, element): &(String, String)| format!("{} := {element}", atom_text(atom));
    format!("{lead}{}", assignment.iter().map(pair).join(", "))
}
