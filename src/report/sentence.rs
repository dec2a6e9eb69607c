//! The verdict in one line, with how it was checked and what it rests on.

use std::fmt::{self, Display};

use itertools::Itertools;

use super::axioms::used_axioms_in_words;
use super::stated_premises;
use crate::decide::{Answer, Certificate, Standing};
use crate::evidence::Evidence;
use crate::problem::{Connectives, Logic, Premise, Problem};
use crate::stop::Reason;
use crate::syntax::excerpt;
use crate::text::printable;

/// Characters for the premises used. Past that, their places stand for them.
const ROOM: usize = 60;
const MOST_PLACES: usize = 6;

/// The line that the command line gives: the problem's name, the verdict, and its grounds.
///
/// ```
/// use sci_sat::{Options, ParseOptions, decide, parse};
///
/// let problems = parse("same: p = p", &ParseOptions::default())?;
/// let answer = decide(&problems[0], &Options::default());
/// assert!(answer.to_string().starts_with("same: valid (checked: closed tableau"));
/// assert_eq!(answer.certificate().unwrap().summary(), answer.to_string());
/// # Ok::<(), sci_sat::ParseError>(())
/// ```
impl Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sentence: String = answer_sentence(self.word(), self);
        write!(out, "{}: {sentence}", printable(&self.name))
    }
}

impl Answer {
    /// See [`Certificate::word`].
    pub(crate) fn word(&self) -> String {
        let unknown = || self.verdict().to_string();
        self.certificate().map_or_else(unknown, Certificate::word)
    }
}

impl Certificate {
    /// Its verdict, or the standing of the axiom that it tests.
    pub(crate) fn word(&self) -> String {
        if self.problem().tests_axiom {
            Standing::of(self.verdict()).to_string()
        } else {
            self.verdict().to_string()
        }
    }

    /// One line with the problem's name, the verdict and its grounds, as an [`Answer`] prints.
    pub fn summary(&self) -> String {
        format!("{}: {}", printable(self.problem().name()), sentence(self))
    }
}

/// The verdict of a certificate, with its grounds.
fn sentence(certificate: &Certificate) -> String {
    let place: String = in_logic(certificate.problem().logic());
    format!("{}{place} {}", certificate.word(), grounds(certificate))
}

/// The same for any answer, with `word` for its verdict.
pub fn answer_sentence(word: impl Display, answer: &Answer) -> String {
    let rest: String = match answer.certificate() {
        Some(certificate) => grounds(certificate),
        None => format!("({})", why_unknown(answer).unwrap_or_default()),
    };
    let lemma: &str = if answer.is_idle_lemma {
        "; so this lemma is not used"
    } else {
        ""
    };
    format!("{word}{} {rest}{lemma}", in_logic(answer.logic))
}

/// What follows a verdict to name its logic, unless that goes unnamed.
pub fn in_logic(logic: Logic) -> String {
    if logic.goes_unnamed() {
        String::new()
    } else {
        format!(" in {logic}")
    }
}

/// The reason, and under axioms what was tried.
pub fn why_unknown(answer: &Answer) -> Option<String> {
    let reason: &Reason = answer.reason()?;
    let mut parts: Vec<String> = vec![printable(&reason.to_string())];
    if let Some(tried) = answer.tried {
        // More time would not get past it.
        if *reason == Reason::Timeout {
            parts.extend(tried.limit_on_models(answer.logic));
        }
        parts.extend([tried.describe(answer.logic), tried.advice().into()]);
    }
    Some(parts.join("; "))
}

/// What follows a verdict: how it was checked, and what it rests on.
pub fn grounds(certificate: &Certificate) -> String {
    let (evidence, language) = (evidence(certificate), language(certificate.problem()));
    let mut text: String = format!("(checked: {evidence}{language})");
    let used: Vec<String> = [
        premises_used(certificate),
        used_axioms_in_words(certificate),
    ]
    .into_iter()
    .flatten()
    .collect();
    if !used.is_empty() {
        text += &format!(", using {}", used.join(", and "));
    }
    if certificate.refutes_theory() {
        text += "; the theory itself is inconsistent";
    }
    text
}

fn language(problem: &Problem) -> &'static str {
    if !problem.logic().tells_languages_apart() {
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
    let tried: &str = match certificate.problem().axioms.len() {
        0 => "",
        _ => ", every axiom under every assignment",
    };
    let model = |size: String| format!("{noun} of {size}{least}{tried}");
    let elements = || {
        format!(
            "{} elements",
            certificate.model().map_or(0, |model| model.size())
        )
    };
    let evidence: &Evidence = certificate.evidence();
    match evidence {
        Evidence::OpenBranch(_) => format!("open branch, {}", model(elements())),
        Evidence::Tables(_) => model(elements()),
        Evidence::Points(_) => model(counted(evidence.size(), "point")),
        Evidence::Lemmas(proof) => format!("proof by {}", counted(proof.lemmas.len(), "lemma")),
        Evidence::Derivation(_) => format!("derivation of {}", counted(evidence.size(), "line")),
        Evidence::Dual(_) => format!("closed dual tableau of {} nodes", evidence.size()),
        Evidence::Tableau(_) => format!("closed tableau of {} nodes", evidence.size()),
    }
}

fn premises_used(certificate: &Certificate) -> Option<String> {
    let problem = certificate.problem();
    let used = stated_premises(certificate).filter(|_| problem.goal_roots().end > 1)?;
    if used.is_empty() {
        return Some("no premise".into());
    }
    let formulas = used
        .iter()
        .take(ROOM)
        .map(|&(index, _)| excerpt(problem, index, ROOM))
        .join(", ");
    if formulas.chars().count() <= ROOM {
        return Some(formulas);
    }
    let count = counted(used.len(), "premise");
    Some(format!("{count} ({})", places(&used)))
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

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
