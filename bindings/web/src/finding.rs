//! A finding, as the script gets it.

use sci_sat::driver::{Finding, Setting};
use sci_sat::{Certificate, Proof};
use serde_json::{Value, json};

pub fn to_json(finding: &Finding, notes: &[String]) -> Value {
    let parts: Vec<Value> = finding.certificates().map(part).collect();
    let sentence: String = finding.to_string();
    json!({ "word": finding.word(), "sentence": sentence, "parts": parts, "notes": notes })
}

/// With the words that the menus show.
pub fn as_menu(setting: Setting) -> String {
    let menu: &str = match setting.option() {
        "logic" => "Logic",
        "connectives" => "Connectives",
        _ => "Form of proof",
    };
    let choice: String = match setting {
        Setting::Proof(Proof::Auto) => "Automatic".into(),
        Setting::Proof(Proof::Dual) => "Dual tableau".into(),
        _ => setting.value()[..1].to_uppercase() + &setting.value()[1..],
    };
    format!("“{choice}” under “{menu}”")
}

/// The library's hints name the tasks as commands.
pub fn with_menus(hint: &str) -> String {
    hint.replace("`solve`", "the question “Is it satisfiable?”")
        .replace("`independence`", "the question “Independence”")
}

fn part(certificate: &Certificate) -> Value {
    json!({
        "verdict": certificate.verdict().to_string(),
        "logic": certificate.problem().logic().to_string(),
        "sentence": certificate.summary(),
    })
}
