//! The verdict in one line, with how it was checked and what it rests on.

use itertools::Itertools;

use super::stated_premises;
use crate::certificate::Evidence;
use crate::decide::Certificate;
use crate::formula::{Connectives, Premise};
use crate::stop::Reason;
use crate::syntax::excerpt;
use crate::text::printable;

/// Characters for the premises used. Past that, their places stand for them.
const ROOM: usize = 60;
const MOST_PLACES: usize = 6;

pub fn sentence(result: Result<&Certificate, &Reason>) -> String {
    let certificate = match result {
        Ok(certificate) => certificate,
        Err(reason) => return format!("unknown ({})", printable(&reason.to_string())),
    };
    let problem = certificate.problem();
    let language = if problem.connectives() == Connectives::Primitive {
        "; primitive connectives"
    } else if problem.has_abbreviation_under_identity() {
        "; defined connectives"
    } else {
        ""
    };
    format!(
        "{} (checked: {}{language}){}",
        certificate.verdict(),
        evidence(certificate),
        premises_used(certificate)
    )
}

fn evidence(certificate: &Certificate) -> String {
    let Some(model) = certificate.model() else {
        return match certificate.evidence() {
            Evidence::Lemmas(proof) => format!("proof by {}", counted(proof.lemmas.len(), "lemma")),
            tableau => format!("closed tableau of {} nodes", tableau.size()),
        };
    };
    let has_goal = !certificate.problem().goals.is_empty();
    let noun = if has_goal { "countermodel" } else { "model" };
    let least = match model.is_least {
        Some(true) => ", the fewest possible",
        Some(false) => ", not proved least",
        None => "",
    };
    format!("open branch, {noun} of {} elements{least}", model.size())
}

fn premises_used(certificate: &Certificate) -> String {
    let problem = certificate.problem();
    let used = match stated_premises(certificate) {
        Some(used) if problem.root_count() > 1 => used,
        _ => return String::new(),
    };
    if used.is_empty() {
        return ", using no premise".into();
    }
    let formulas = used
        .iter()
        .take(ROOM)
        .map(|&(index, _)| excerpt(problem, index, ROOM))
        .join(", ");
    if formulas.chars().count() <= ROOM {
        return format!(", using {formulas}");
    }
    let count = counted(used.len(), "premise");
    format!(", using {count} ({})", places(&used))
}

/// The lines of some premises, or their numbers if they have none.
fn places(premises: &[(usize, Premise)]) -> String {
    let has_lines = premises[0].1.line > 0;
    let place = |&(index, premise): &(usize, Premise)| {
        if has_lines {
            premise.line as usize
        } else {
            index + 1
        }
    };
    let places: Vec<usize> = premises.iter().map(place).dedup().collect();
    let noun = if has_lines { "line" } else { "number" };
    let plural = if places.len() > 1 { "s" } else { "" };
    let shown = places.iter().take(MOST_PLACES).join(", ");
    let more = if places.len() > MOST_PLACES {
        ", …"
    } else {
        ""
    };
    format!("{noun}{plural} {shown}{more}")
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
