//! An answer as a line for a person, or as JSON.

mod assignment;
mod definitions;
mod interpretation;
mod source_model;

use std::collections::BTreeMap;
use std::time::Duration;

use itertools::Itertools;
use serde::Serialize;

use crate::certificate::{Element, Evidence};
use crate::formula::Premise;
use crate::syntax::{excerpt, printable};
use crate::text::escape_json;
use crate::{Answer, Certificate, Connectives, Model, Problem, Reason, Verdict};
use source_model::SourceModel;

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The verdict, and how it was checked.
pub fn sentence(result: Result<&Certificate, &Reason>) -> String {
    let certificate = match result {
        Ok(certificate) => certificate,
        Err(reason) => return format!("unknown ({})", printable(&reason.to_string())),
    };
    let (problem, evidence) = (certificate.problem(), certificate.evidence());
    let how = match (evidence, certificate.model()) {
        (_, Some(model)) => {
            let least = model.is_least.map_or("", |is_least| {
                if is_least {
                    ", the fewest possible"
                } else {
                    ", not proved least"
                }
            });
            format!(
                "open branch, {} of {} elements{least}",
                if problem.goals.is_empty() {
                    "model"
                } else {
                    "countermodel"
                },
                model.size()
            )
        }
        (Evidence::Lemmas(lemmas), _) => {
            format!("proof by {}", counted(lemmas.lemmas.len(), "lemma"))
        }
        _ => format!("closed tableau of {} nodes", evidence.size()),
    };
    let language = if problem.connectives() == Connectives::Primitive {
        "; primitive connectives"
    } else if problem.has_abbreviation_under_identity() {
        "; defined connectives"
    } else {
        ""
    };
    format!(
        "{} (checked: {how}{language}){}",
        certificate.verdict(),
        premises_used(certificate)
    )
}

/// The premises that a refutation uses, less those that an embedding added. Each has a line,
/// unless the problem comes from a certificate file, which keeps none.
fn stated_premises(certificate: &Certificate) -> Option<Vec<(usize, Premise)>> {
    let problem = certificate.problem();
    if certificate.model().is_some() || problem.premises.len() == 0 {
        return None;
    }
    let mut used: Vec<_> = certificate
        .used_premises()
        .into_iter()
        .filter_map(|index| Some((index, problem.premises.get(index)?)))
        .collect();
    if problem.premises.iter().any(|premise| premise.line > 0) {
        used.retain(|(_, premise)| premise.line > 0);
    }
    Some(used)
}

fn premises_used(certificate: &Certificate) -> String {
    const MOST: usize = 6;
    const ROOM: usize = 60;
    let problem = certificate.problem();
    let Some(used) = stated_premises(certificate).filter(|_| problem.root_count() > 1) else {
        return String::new();
    };
    let formulas = used
        .iter()
        .take(ROOM)
        .map(|&(index, _)| excerpt(problem, index, ROOM))
        .join(", ");
    if used.is_empty() {
        return ", using no premise".into();
    } else if formulas.chars().count() <= ROOM {
        return format!(", using {formulas}");
    }
    let has_lines = used[0].1.line > 0;
    let places: Vec<usize> = used
        .iter()
        .map(|&(index, premise)| {
            if has_lines {
                premise.line as usize
            } else {
                index + 1
            }
        })
        .dedup()
        .collect();
    let (noun, more) = (
        if has_lines { "line" } else { "number" },
        if places.len() > MOST { ", …" } else { "" },
    );
    format!(
        ", using {} ({noun}{} {}{more})",
        counted(used.len(), "premise"),
        if places.len() > 1 { "s" } else { "" },
        places.iter().take(MOST).join(", ")
    )
}

#[derive(Serialize)]
struct Json<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    verdict: String,
    checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    connectives: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<CertificateJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    used_premises: Option<Vec<PremiseJson>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<ModelJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source_model: Option<SourceModel<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum CertificateJson {
    Tree {
        kind: &'static str,
        nodes: usize,
        depth: Option<usize>,
    },
    Lemmas {
        kind: &'static str,
        lemmas: usize,
        steps: usize,
    },
}

#[derive(Serialize)]
struct PremiseJson {
    index: usize,
    line: Option<u32>,
    formula: String,
}

#[derive(Serialize)]
struct ModelJson<'a> {
    size: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    least: Option<bool>,
    designated: Vec<usize>,
    default_true: Element,
    default_false: Element,
    valuation: BTreeMap<&'a str, Element>,
    tables: BTreeMap<&'static str, Vec<Vec<Element>>>,
}

fn model_json<'a>(problem: &'a Problem, model: Model<'_>) -> ModelJson<'a> {
    let mut tables: BTreeMap<_, Vec<Vec<Element>>> = problem
        .connectives()
        .members()
        .iter()
        .map(|connective| (connective.name(), Vec::new()))
        .collect();
    for (&(connective, left, right), &value) in &model.tables.rows {
        tables.entry(connective.name()).or_default().push(
            [left, right]
                .into_iter()
                .take(connective.arity())
                .chain([value])
                .collect(),
        );
    }
    tables.values_mut().for_each(|rows| rows.sort_unstable());
    let atoms = problem.dag.ids().filter(|&id| model.branch.has(id));
    ModelJson {
        size: model.size(),
        least: model.is_least,
        designated: (0..model.size())
            .filter(|&element| model.is_designated(element))
            .collect(),
        default_true: model.tables.defaults[1],
        default_false: model.tables.defaults[0],
        valuation: atoms
            .filter_map(|id| Some((problem.dag.atom_name(id)?, model.branch.element(id))))
            .collect(),
        tables,
    }
}

/// One line of JSON.
pub fn json(
    problem: &Problem,
    file: Option<&str>,
    result: Result<&Certificate, &Reason>,
) -> String {
    const LONGEST_FORMULA: usize = 200;
    let certificate = result.ok();
    let premises = |certificate: &Certificate| {
        let premise = |(index, premise): (usize, Premise)| PremiseJson {
            index,
            line: Some(premise.line).filter(|&line| line > 0),
            formula: excerpt(certificate.problem(), index, LONGEST_FORMULA),
        };
        Some(
            stated_premises(certificate)?
                .into_iter()
                .map(premise)
                .collect(),
        )
    };
    let json = Json {
        name: problem.name(),
        file,
        verdict: certificate
            .map_or(Verdict::Unknown, Certificate::verdict)
            .to_string(),
        checked: certificate.is_some(),
        reason: result.err().map(Reason::to_string),
        connectives: problem.connectives().name(),
        certificate: certificate
            .map(Certificate::evidence)
            .map(|evidence| match evidence {
                Evidence::Lemmas(lemmas) => CertificateJson::Lemmas {
                    kind: evidence.kind(),
                    lemmas: lemmas.lemmas.len(),
                    steps: evidence.size(),
                },
                _ => CertificateJson::Tree {
                    kind: evidence.kind(),
                    nodes: evidence.size(),
                    depth: evidence.depth(),
                },
            }),
        used_premises: certificate.and_then(premises),
        model: certificate
            .and_then(|certificate| Some(model_json(certificate.problem(), certificate.model()?))),
        source_model: certificate.and_then(|certificate| SourceModel::new(problem, certificate)),
    };
    escape_json(serde_json::to_string(&json).expect("every key is a string")) + "\n"
}

pub fn milliseconds(time: Duration) -> String {
    format!("{:.3} ms", time.as_secs_f64() * 1e3)
}

/// The line of `--stats` for one problem.
pub fn statistics(problem: &Problem, answer: &Answer) -> String {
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
        printable(problem.name()),
        spent.variables,
        spent.clauses,
        times.format(", ")
    )
}

/// A model in the terms of the SMT-LIB or DIMACS file that the problem comes from.
pub fn source_model(problem: &Problem, certificate: &Certificate) -> String {
    SourceModel::new(problem, certificate).map_or(String::new(), |model| model.to_string())
}
