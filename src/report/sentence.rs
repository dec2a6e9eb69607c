//! The verdict in one line, with how it was checked and what it rests on.

use itertools::Itertools;

use super::stated_premises;
use crate::certificate::Evidence;
use crate::decide::Certificate;
use crate::formula::{Connectives, Logic, Premise, Problem};
use crate::stop::Reason;
use crate::syntax::excerpt;
use crate::text::printable;

/// Characters for the premises used. Past that, their places stand for them.
const ROOM: usize = 60;
const MOST_PLACES: usize = 6;

/// It names the logic unless that is bare SCI.
pub fn sentence(logic: Logic, result: Result<&Certificate, &Reason>) -> String {
    let place: String = match logic {
        Logic::Sci => String::new(),
        _ => format!(" in {logic}"),
    };
    match result {
        Ok(certificate) => format!("{}{place} {}", certificate.verdict(), grounds(certificate)),
        Err(reason) => format!("unknown{place} ({})", printable(&reason.to_string())),
    }
}

/// What follows a verdict: how it was checked, and what it rests on.
pub fn grounds(certificate: &Certificate) -> String {
    format!(
        "(checked: {}{}){}",
        evidence(certificate),
        language(certificate.problem()),
        premises_used(certificate)
    )
}

fn language(problem: &Problem) -> &'static str {
    if problem.logic() != Logic::Sci {
        // From WB on, defined and primitive connectives agree.
        ""
    } else if problem.connectives() == Connectives::Primitive {
        "; primitive connectives"
    } else if problem.has_abbreviation_under_identity() {
        "; defined connectives"
    } else {
        ""
    }
}

fn evidence(certificate: &Certificate) -> String {
    let has_goal: bool = !certificate.problem().goals.is_empty();
    let noun: &str = if has_goal { "countermodel" } else { "model" };
    let least: &str = match certificate.is_least {
        Some(true) => ", the fewest possible",
        Some(false) => ", not proved least",
        None => "",
    };
    if let Some(model) = certificate.model() {
        return format!("open branch, {noun} of {} elements{least}", model.size());
    }
    if let Some(model) = certificate.point_model() {
        return format!("{noun} of {}{least}", counted(model.size(), "point"));
    }
    match certificate.evidence() {
        Evidence::Lemmas(proof) => format!("proof by {}", counted(proof.lemmas.len(), "lemma")),
        tableau => format!("closed tableau of {} nodes", tableau.size()),
    }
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
