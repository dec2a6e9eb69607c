//! The answers of all tasks, in one shape.

use sci_sat::driver::{Doubt, Setting, Stated, doubts};
use sci_sat::{Answer, Certificate, Classification, Independence, Options};
use serde_json::{Value, json};

pub struct Finding {
    /// What the command line prints with `--quiet`.
    word: String,
    /// Its line otherwise.
    sentence: String,
    pub certificates: Vec<Certificate>,
}

impl Finding {
    pub fn to_json(&self, stated: Stated, options: &Options) -> Value {
        let doubted = self.certificates.last().into_iter();
        let found = doubted.flat_map(|last: &Certificate| doubts(last, stated, options));
        let notes: Vec<String> = found.map(|doubt: Doubt| doubt.message(as_menu)).collect();
        let parts: Vec<Value> = self.certificates.iter().map(part).collect();
        json!({ "word": self.word, "sentence": self.sentence, "parts": parts, "notes": notes })
    }
}

fn as_menu(setting: Setting) -> String {
    format!("“{}” in the {} menu", setting.value(), setting.option())
}

fn part(certificate: &Certificate) -> Value {
    json!({
        "verdict": certificate.verdict().to_string(),
        "logic": certificate.problem().logic().to_string(),
        "sentence": certificate.summary(),
    })
}

impl From<&Answer> for Finding {
    fn from(answer: &Answer) -> Self {
        Self {
            word: answer.verdict().to_string(),
            sentence: answer.to_string(),
            certificates: answer.certificate().into_iter().cloned().collect(),
        }
    }
}

impl From<&Classification> for Finding {
    fn from(found: &Classification) -> Self {
        let evidence = found.proof().into_iter().chain(found.countermodel());
        Self {
            word: found.weakest().to_string(),
            sentence: found.to_string(),
            certificates: evidence.cloned().collect(),
        }
    }
}

impl From<&Independence> for Finding {
    fn from(found: &Independence) -> Self {
        Self {
            word: found.standing().to_string(),
            sentence: found.to_string(),
            ..found.answer().into()
        }
    }
}

impl From<&Certificate> for Finding {
    fn from(certificate: &Certificate) -> Self {
        Self {
            word: certificate.verdict().to_string(),
            sentence: certificate.summary(),
            certificates: vec![certificate.clone()],
        }
    }
}
