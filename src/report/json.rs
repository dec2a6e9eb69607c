//! An answer as the JSON object that `docs/commands.md` describes.

use serde::Serialize;

use super::axioms::{AxiomJson, used_axioms_json};
use super::model_json::ModelJson;
use super::{LONGEST_FORMULA, SourceModel, stated_premises};
use crate::decide::{Answer, Certificate, Tried, Verdict};
use crate::evidence::Evidence;
use crate::problem::{Connectives, Logic, Premise, Source};
use crate::syntax::excerpt;
use crate::text::escape_json;

impl Answer {
    /// One line of JSON with no line end, as the command line gives it.
    ///
    /// ```
    /// use sci_sat::{Options, ParseOptions, decide, parse};
    ///
    /// let problems = parse("twice: ~~p = p", &ParseOptions::default())?;
    /// let json = decide(&problems[0], &Options::default()).to_json();
    /// assert!(json.starts_with(r#"{"name":"twice","verdict":"invalid","checked":true,"#));
    /// # Ok::<(), sci_sat::ParseError>(())
    /// ```
    pub fn to_json(&self) -> String {
        Json::of_answer(self).line(None)
    }
}

impl Certificate {
    /// What it establishes, in the form of [`Answer::to_json`].
    ///
    /// ```
    /// use sci_sat::{Options, ParseOptions, check, decide, parse};
    ///
    /// let problems = parse("p = p", &ParseOptions::default())?;
    /// let answer = decide(&problems[0], &Options::default());
    /// let checked = check(answer.certificate().unwrap().to_string())?;
    /// assert_eq!(checked[0].to_json(), answer.to_json());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_json(&self) -> String {
        Json::of_certificate(self, self.problem().source.as_ref()).line(None)
    }
}

#[derive(Serialize)]
pub struct Json<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    verdict: String,
    checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tried: Option<TriedJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    logic: Option<&'static str>,
    connectives: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<CertificateJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    used_premises: Option<Vec<PremiseJson>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) used_axioms: Option<Vec<AxiomJson<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inconsistent_theory: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<ModelJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source_model: Option<SourceModel<'a>>,
}

impl<'a> Json<'a> {
    fn unknown(name: &'a str, logic: Logic, connectives: Connectives) -> Self {
        Self {
            name,
            file: None,
            verdict: Verdict::Unknown.to_string(),
            checked: false,
            reason: None,
            tried: None,
            logic: (!logic.goes_unnamed()).then(|| logic.name()),
            connectives: connectives.name(),
            certificate: None,
            used_premises: None,
            used_axioms: None,
            inconsistent_theory: None,
            model: None,
            source_model: None,
        }
    }

    pub fn of_answer(answer: &'a Answer) -> Self {
        match &answer.result {
            Ok(certificate) => {
                Self::of_certificate(certificate, certificate.problem().source.as_ref())
            }
            Err(reason) => Self {
                reason: Some(reason.to_string()),
                tried: answer.tried.map(TriedJson::from),
                ..Self::unknown(&answer.name, answer.logic, answer.connectives)
            },
        }
    }

    /// `source` is what the problem's file declares, which a certificate file does not keep.
    pub fn of_certificate(certificate: &'a Certificate, source: Option<&'a Source>) -> Self {
        let problem = certificate.problem();
        Self {
            verdict: certificate.verdict().to_string(),
            checked: true,
            certificate: Some(certificate_json(certificate.evidence())),
            used_premises: premises_json(certificate),
            used_axioms: used_axioms_json(certificate),
            inconsistent_theory: certificate.refutes_theory().then_some(true),
            model: ModelJson::of(certificate),
            source_model: source.and_then(|source| SourceModel::new(source, certificate)),
            ..Self::unknown(problem.name(), problem.logic(), problem.connectives())
        }
    }

    /// For an answer among those of several logics, where SCI needs naming too.
    pub fn naming_logic(certificate: &'a Certificate) -> Self {
        Self {
            logic: Some(certificate.problem().logic().name()),
            ..Self::of_certificate(certificate, None)
        }
    }

    /// The text, with no line end. It names the `file` if there is one.
    pub fn line(self, file: Option<&'a str>) -> String {
        one_line(&Self { file, ..self })
    }
}

pub fn one_line(value: &impl Serialize) -> String {
    escape_json(serde_json::to_string(value).expect("every key is a string"))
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
    Derivation {
        kind: &'static str,
        lines: usize,
    },
    Points {
        kind: &'static str,
        points: usize,
    },
    Tables {
        kind: &'static str,
        elements: usize,
    },
}

#[derive(Serialize)]
pub struct TriedJson {
    instances: usize,
    no_model_up_to: usize,
}

impl From<Tried> for TriedJson {
    fn from(tried: Tried) -> Self {
        Self {
            instances: tried.instances,
            no_model_up_to: tried.no_model_up_to,
        }
    }
}

#[derive(Serialize)]
struct PremiseJson {
    index: usize,
    line: Option<u32>,
    formula: String,
}

fn certificate_json(evidence: &Evidence) -> CertificateJson {
    match evidence {
        Evidence::Lemmas(proof) => CertificateJson::Lemmas {
            kind: evidence.kind(),
            lemmas: proof.lemmas.len(),
            steps: evidence.size(),
        },
        Evidence::Derivation(_) => CertificateJson::Derivation {
            kind: evidence.kind(),
            lines: evidence.size(),
        },
        Evidence::Points(_) => CertificateJson::Points {
            kind: evidence.kind(),
            points: evidence.size(),
        },
        Evidence::Tables(tables) => CertificateJson::Tables {
            kind: evidence.kind(),
            elements: tables.model.size(),
        },
        Evidence::OpenBranch(_) | Evidence::Tableau(_) | Evidence::Dual(_) => {
            CertificateJson::Tree {
                kind: evidence.kind(),
                nodes: evidence.size(),
                depth: evidence.depth(),
            }
        }
    }
}

fn premises_json(certificate: &Certificate) -> Option<Vec<PremiseJson>> {
    let describe = |(index, premise): (usize, Premise)| PremiseJson {
        index,
        line: (premise.line > 0).then_some(premise.line),
        formula: excerpt(certificate.problem(), index, LONGEST_FORMULA),
    };
    let used = stated_premises(certificate)?;
    Some(used.into_iter().map(describe).collect())
}
