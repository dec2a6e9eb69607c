//! Finds the line of a certificate file that a place such as "lemma 3, step 4" stands for.

use crate::kernel::{Location, Rejection};
use crate::text::decode;

/// The lines that open the evidence of a certificate.
const KINDS: [&str; 7] = [
    "branch",
    "tableau",
    "lemmas",
    "dual",
    "derivation",
    "points",
    "tables",
];

/// A line that is not blank.
#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl Line<'_> {
    fn word(&self, place: usize) -> &str {
        let mut words = self.text.split_ascii_whitespace();
        words.nth(place).unwrap_or_default()
    }

    fn opens_with(&self, keyword: &str) -> bool {
        self.word(0) == keyword
    }
}

/// Gives a rejection of evidence its line. The file has been read up to there, so it is well formed.
pub fn with_line(mut rejection: Rejection, file: &[u8]) -> Rejection {
    if let (Some((certificate, location)), Ok(decoded)) = (rejection.location, decode(file)) {
        let decoded = decoded.with_unix_line_ends();
        rejection.line = line_of(&decoded.text, certificate, location);
    }
    rejection
}

fn line_of(file: &str, certificate: usize, location: Location) -> Option<usize> {
    let all = (1..).zip(file.split('\n'));
    let mut lines = all
        .map(|(number, text)| Line { number, text })
        .filter(|line| !line.word(0).is_empty());
    nth(&mut lines, "problem", certificate - 1)?;
    let problem = lines.clone();
    let kind: Line<'_> = lines.find(|line| KINDS.contains(&line.word(0)))?;
    let end: Line<'_> = nth(lines.clone(), "end", 0)?;
    let mut evidence = lines.take_while(|line| line.number < end.number);
    let found: Option<Line<'_>> = match location {
        Location::Formula(id) => numbered(problem, id.index()),
        Location::Axiom(index) => nth(problem, "axiom", index),
        Location::Instance(index) => nth(problem, "instance", index),
        Location::Root | Location::Points => None,
        Location::Node(index) => numbered(evidence, index),
        Location::Step(index) => evidence.filter(|line| !line.opens_with("class")).nth(index),
        Location::Lemma(index) => nth(evidence, "lemma", index),
        Location::LemmaStep(lemma, step) => {
            nth(&mut evidence, "lemma", lemma)?;
            evidence.nth(step)
        }
        Location::Line(lemma, step) => {
            match lemma {
                Some(lemma) => nth(&mut evidence, "lemma", lemma)?,
                None => nth(&mut evidence, "theorem", 0)?,
            };
            numbered(evidence, step)
        }
        Location::Cell((connective, left, _)) => evidence.find(|line| {
            let is_row: bool = connective.is_unary() || line.word(1).parse() == Ok(left);
            line.opens_with(connective.name()) && is_row
        }),
        Location::Symmetry => nth(evidence, "symmetry", 0),
        Location::Set(index) => nth(evidence, "interchangeable", index),
        Location::Preference(index) => nth(evidence, "prefer", index),
        Location::Elements => nth(evidence, "elements", 0),
        Location::End => Some(end),
    };
    Some(found.unwrap_or(kind).number)
}

fn nth<'a>(lines: impl Iterator<Item = Line<'a>>, keyword: &str, index: usize) -> Option<Line<'a>> {
    lines.filter(|line| line.opens_with(keyword)).nth(index)
}

fn numbered<'a>(mut lines: impl Iterator<Item = Line<'a>>, index: usize) -> Option<Line<'a>> {
    lines.find(|line| line.word(0).parse() == Ok(index + 1))
}
