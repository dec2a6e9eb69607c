//! How an axiom stands to the others, as a sentence and as JSON.

use std::fmt;

use serde::Serialize;

use super::axioms::AxiomJson;
use super::json::{Json, one_line};
use super::sentence::answer_sentence;
use crate::decide::Independence;
use crate::text::printable;

#[derive(Serialize)]
struct IndependenceJson<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    standing: String,
    axiom: AxiomJson<'a>,
    answer: Json<'a>,
}

impl Independence {
    /// One line of JSON with no line end, as the command line gives it.
    pub fn to_json(&self) -> String {
        self.json_line(None)
    }

    /// It names the `file` if there is one.
    pub(crate) fn json_line(&self, file: Option<&str>) -> String {
        let mut answer: Json<'_> = Json::of_answer(&self.answer);
        answer.used_axioms = answer.used_axioms.take().map(|used| {
            let placed = used.into_iter().map(|axiom| {
                let index: usize = self.index_in_theory(axiom.index);
                axiom.placed_in(&self.theory, index)
            });
            placed.collect()
        });
        one_line(&IndependenceJson {
            name: &self.answer.name,
            file,
            standing: self.standing().to_string(),
            axiom: AxiomJson::new(&self.theory, self.index),
            answer,
        })
    }
}

/// The axiom's name, its standing, and the grounds for that.
impl fmt::Display for Independence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sentence: String = answer_sentence(self.standing(), &self.answer);
        write!(out, "{}: {sentence}", printable(&self.answer.name))
    }
}
