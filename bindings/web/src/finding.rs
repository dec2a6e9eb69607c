//! A finding, as the script gets it.

use sci_sat::Certificate;
use sci_sat::driver::{Finding, Setting};
use serde_json::{Value, json};

pub fn to_json(finding: &Finding, notes: &[String]) -> Value {
    let parts: Vec<Value> = finding.certificates().map(part).collect();
    let sentence: String = finding.to_string();
    json!({ "word": finding.word(), "sentence": sentence, "parts": parts, "notes": notes })
}

pub fn as_menu(setting: Setting) -> String {
    format!("“{}” in the {} menu", setting.value(), setting.option())
}

fn part(certificate: &Certificate) -> Value {
    json!({
        "verdict": certificate.verdict().to_string(),
        "logic": certificate.problem().logic().to_string(),
        "sentence": certificate.summary(),
    })
}
