//! The weakest logic of a problem, as sentences and as JSON.

use std::fmt;

use serde::Serialize;

use super::json::{Json, TriedJson, one_line};
use super::sentence::{grounds, why_unknown};
use crate::decide::{Certificate, Classification};
use crate::stop::Reason;
use crate::text::printable;

#[derive(Serialize)]
struct ClassificationJson<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    weakest: String,
    checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tried: Option<TriedJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proof: Option<Json<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    countermodel: Option<Json<'a>>,
}

impl Classification {
    /// One line of JSON with no line end, as the command line gives it.
    ///
    /// ```
    /// use sci_sat::{Options, ParseOptions, classify, parse};
    ///
    /// let problems = parse("twice: ~~p = p", &ParseOptions::default())?;
    /// let json = classify(&problems[0], &Options::default()).to_json();
    /// assert!(json.starts_with(r#"{"name":"twice","weakest":"WB","checked":true,"proof":{"#));
    /// # Ok::<(), sci_sat::ParseError>(())
    /// ```
    pub fn to_json(&self) -> String {
        self.json_line(None)
    }

    /// It names the `file` if there is one.
    pub(crate) fn json_line(&self, file: Option<&str>) -> String {
        one_line(&ClassificationJson {
            name: &self.name,
            file,
            weakest: self.weakest().to_string(),
            checked: self.reason().is_none(),
            reason: self.reason().map(Reason::to_string),
            tried: self
                .answers
                .last()
                .and_then(|last| last.tried)
                .map(TriedJson::from),
            proof: self.proof().map(Json::naming_logic),
            countermodel: self.countermodel().map(Json::naming_logic),
        })
    }
}

/// The problem's name and its weakest logic.
impl fmt::Display for Classification {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line: String = match self.answers.last().and_then(why_unknown) {
            Some(reason) => format!("{}: unknown ({reason})", self.name),
            None => format!("{}: {}", self.name, self.weakest()),
        };
        out.write_str(&printable(&line))
    }
}

/// A verdict among those of several logics, where SCI needs naming too.
pub fn sentence_with_logic(certificate: &Certificate) -> String {
    format!(
        "{} in {} {}",
        certificate.verdict(),
        certificate.problem().logic(),
        grounds(certificate)
    )
}
