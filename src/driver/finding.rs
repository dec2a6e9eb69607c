//! The results of all tasks, in one shape.

use std::fmt;

use crate::decide::{Answer, Certificate, Classification, Independence, Statistics};
use crate::stop::Reason;

/// What was found for one problem or axiom. It prints as the command's line for a person.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// A problem was solved or proved.
    Answer(Box<Answer>),
    /// A problem was classified.
    Classification(Classification),
    /// An axiom was tested against the others.
    Independence(Box<Independence>),
}

impl Finding {
    /// The verdict, the weakest logic or the standing, as one word.
    pub fn word(&self) -> String {
        match self {
            Self::Answer(answer) => answer.word(),
            Self::Classification(found) => found.weakest().to_string(),
            Self::Independence(found) => found.standing().to_string(),
        }
    }

    /// Why that word is `unknown`.
    pub fn reason(&self) -> Option<&Reason> {
        self.answers().last()?.reason()
    }

    /// The refutation, which for a classification is in the weakest logic.
    pub fn proof(&self) -> Option<&Certificate> {
        match self {
            Self::Classification(found) => found.proof(),
            Self::Answer(_) | Self::Independence(_) => self.only(false),
        }
    }

    /// The model or countermodel.
    pub fn model(&self) -> Option<&Certificate> {
        match self {
            Self::Classification(found) => found.countermodel(),
            Self::Answer(_) | Self::Independence(_) => self.only(true),
        }
    }

    fn only(&self, is_model: bool) -> Option<&Certificate> {
        let certificate: &Certificate = self.answers().last()?.certificate()?;
        (certificate.checked.has_model() == is_model).then_some(certificate)
    }

    /// The proof, then the model.
    pub fn certificates(&self) -> impl Iterator<Item = &Certificate> {
        self.proof().into_iter().chain(self.model())
    }

    /// The line that the command prints with `--json`.
    pub fn to_json(&self) -> String {
        match self {
            Self::Answer(answer) => answer.to_json(),
            Self::Classification(found) => found.to_json(),
            Self::Independence(found) => found.to_json(),
        }
    }

    /// In the order of asking. Only the last can be unknown.
    pub(crate) fn answers(&self) -> &[Answer] {
        match self {
            Self::Answer(answer) => std::slice::from_ref(answer),
            Self::Classification(found) => &found.answers,
            Self::Independence(found) => std::slice::from_ref(&found.answer),
        }
    }

    /// Adds to the text of the limit that was met, if one was.
    pub(crate) fn advise(&mut self, advice: &str) {
        let last: Option<&mut Answer> = match self {
            Self::Answer(answer) => Some(answer),
            Self::Classification(found) => found.answers.last_mut(),
            Self::Independence(found) => Some(&mut found.answer),
        };
        if let Some(Err(Reason::Limit(text))) = last.map(|answer| &mut answer.result) {
            *text = format!("{text}; {advice}");
        }
    }
}

/// The answer that a certificate gives.
impl From<Certificate> for Finding {
    fn from(certificate: Certificate) -> Self {
        let problem = certificate.problem();
        Self::Answer(Box::new(Answer {
            name: problem.name().into(),
            logic: problem.logic(),
            connectives: problem.connectives(),
            result: Ok(certificate),
            tried: None,
            is_idle_lemma: false,
            statistics: Statistics::default(),
        }))
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Answer(answer) => answer.fmt(out),
            Self::Classification(found) => found.fmt(out),
            Self::Independence(found) => found.fmt(out),
        }
    }
}
