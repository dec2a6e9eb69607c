//! Reads DIMACS CNF as it is found in the wild. Variable 7 is the atom `x7`.

use std::ops::Range;
use std::sync::Arc;

use super::error::{Mistake, quote};
use super::line_ends::{LineEnds, UNICODE_BREAKS, lines};
use super::{Reading, at_most, damaged, within_limit};
use crate::limits;
use crate::problem::{Connective, Id, Premise, Premises, Problem, Question, Source, SpelledDag};
use crate::text::Decoded;

pub fn read(
    decoded: &Decoded<'_>,
    question: Question,
    dag: &mut SpelledDag,
) -> Result<Reading, Vec<Mistake>> {
    let mut reader = Reader {
        decoded,
        dag,
        reading: Reading::default(),
        header: None,
        header_offset: 0,
        clauses: Vec::new(),
        clause: None,
        last_literal_offset: 0,
        highest: 0,
        in_trailer: false,
    };
    let mut mistakes = reader.lines();
    if reader.header.is_none()
        && reader.clauses.is_empty()
        && reader.clause.is_none()
        && mistakes.is_empty()
    {
        mistakes.push(
            Mistake::new(0..0, "there is no problem here")
                .hint("a DIMACS file starts with `p cnf VARIABLES CLAUSES`"),
        );
    }
    if mistakes.is_empty() {
        Ok(reader.finish(question))
    } else {
        Err(mistakes)
    }
}

/// Whether the text starts as a DIMACS file does: after any comments, with a header or a clause.
pub fn is_likely(text: &str) -> bool {
    let is_comment = |line: &&str| line.is_empty() || line.starts_with(['c', '%']);
    let first = lines(text)
        .map(str::trim)
        .find(|line| !is_comment(line))
        .unwrap_or_default();
    let mut words = first.split_whitespace();
    match (words.next(), words.next()) {
        (Some("p"), Some("cnf" | "wcnf")) => true,
        // A stray CR in a comment can make its rest look like a line.
        _ if text.starts_with('c') && text.contains("\np cnf ") => true,
        (Some(_), Some(_)) => {
            first.ends_with('0')
                && first
                    .split_whitespace()
                    .all(|word| word.parse::<i64>().is_ok())
        }
        _ => false,
    }
}

/// Whether a line can be blank, a comment, a header or a part of a clause.
fn is_well_formed(line: &str) -> bool {
    let mut words = line.split_whitespace().take_while(|&word| word != "c");
    let is_header = line.split_whitespace().take(2).eq(["p", "cnf"]);
    is_header
        || line.trim_start().starts_with(['c', '%'])
        || words.all(|word| word.parse::<i64>().is_ok())
}

struct Reader<'a> {
    decoded: &'a Decoded<'a>,
    dag: &'a mut SpelledDag,
    reading: Reading,
    /// The declared counts, which are only compared with the real ones.
    header: Option<(u64, u64)>,
    header_offset: usize,
    clauses: Vec<Premise>,
    clause: Option<Premise>,
    last_literal_offset: usize,
    highest: u64,
    in_trailer: bool,
}

/// How the reading of a line, or of a part of one, ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Plain,
    InComment,
}

impl Reader<'_> {
    fn lines(&mut self) -> Vec<Mistake> {
        let text: &str = &self.decoded.text;
        let has_line_feeds = text.contains('\n');
        let (mut mistakes, mut comment_is_open) = (Vec::new(), false);
        for (line, number) in lines(text).zip(1..) {
            // Among LFs, a lone CR in a comment is a stray byte, unless DIMACS follows it.
            let result = if comment_is_open && !is_well_formed(line) {
                Ok(Ending::InComment)
            } else {
                if comment_is_open && !line.trim().is_empty() {
                    let offset = self.place(line).start - 1;
                    self.reading
                        .notes
                        .add("comment end", offset, || LineEnds::LONE_CR_NOTE.into());
                }
                self.line(line, number)
            };
            comment_is_open =
                has_line_feeds && line.ends_with('\r') && matches!(result, Ok(Ending::InComment));
            if result.is_err_and(|mistake| !mistake.report(&mut mistakes)) {
                break;
            }
        }
        mistakes
    }

    /// Outside a comment, a Unicode line break parts a line as a real one would.
    fn line(&mut self, line: &str, number: u32) -> Result<Ending, Mistake> {
        if line.is_ascii() {
            return self.part(line, number);
        }
        for part in line.split(UNICODE_BREAKS) {
            if self.part(part, number)? == Ending::InComment {
                return Ok(Ending::InComment);
            }
        }
        Ok(Ending::Plain)
    }

    fn part(&mut self, part: &str, number: u32) -> Result<Ending, Mistake> {
        let place = self.place(part.trim_end());
        match part.trim_start().bytes().next() {
            None => Ok(Ending::Plain),
            Some(b'c') => Ok(Ending::InComment),
            Some(b'%') => {
                // Before the problem starts, it can only mark a comment.
                self.in_trailer |= self.header.is_some() || !self.clauses.is_empty();
                Ok(Ending::InComment)
            }
            // SATLIB files end with `%` and a `0` that is no empty clause.
            _ if self.in_trailer && part.trim() == "0" => Ok(Ending::Plain),
            _ if self.in_trailer => {
                damaged(self.decoded, place.clone())?;
                Err(Mistake::new(place, "a clause after the `%` trailer")
                    .hint("comments start with `c`"))
            }
            Some(b'p') => self.header(part, place).map(|()| Ending::Plain),
            _ => self.literals(part, number),
        }
    }

    /// Where a slice of the text stands in it.
    fn place(&self, slice: &str) -> Range<usize> {
        let start = slice.as_ptr().addr() - self.decoded.text.as_ptr().addr();
        start..start + slice.len()
    }

    fn header(&mut self, line: &str, place: Range<usize>) -> Result<(), Mistake> {
        damaged(self.decoded, place.clone()).map_err(Mistake::fatal)?;
        self.header_offset = place.start;
        if self.header.is_some() {
            return Err(
                Mistake::new(place, "a second header").hint("a DIMACS file holds one problem")
            );
        }
        if let ["p", "cnf", variables, clauses] =
            line.split_whitespace().take(5).collect::<Vec<_>>()[..]
        {
            self.header = variables.parse().ok().zip(clauses.parse().ok());
        }
        self.header
            .map(drop)
            .ok_or_else(|| Mistake::new(place, "expected `p cnf VARIABLES CLAUSES`").fatal())
    }

    fn literals(&mut self, line: &str, number: u32) -> Result<Ending, Mistake> {
        for word in line.split_whitespace() {
            if word == "c" {
                return Ok(Ending::InComment);
            }
            let place = self.place(word);
            self.last_literal_offset = place.start;
            within_limit(self.dag, place.clone())?;
            at_most(
                self.clauses.len(),
                limits::PREMISES,
                "clauses",
                place.clone(),
            )?;
            let Ok(literal) = word.parse::<i64>() else {
                damaged(self.decoded, place.clone())?;
                return Err(Mistake::new(
                    place,
                    format!("expected a literal, found {}", quote(word)),
                ));
            };
            if literal == 0 {
                let clause = self.clause.take().unwrap_or_else(|| Premise {
                    formula: self.constant(false),
                    line: number,
                });
                self.clauses.push(clause);
                continue;
            }
            self.highest = self.highest.max(literal.unsigned_abs());
            let atom = self.dag.atom(&format!("x{}", literal.unsigned_abs()));
            let formula = if literal < 0 {
                self.dag.not(atom)
            } else {
                atom
            };
            self.clause = Some(match self.clause {
                None => Premise {
                    formula,
                    line: number,
                },
                Some(start) => Premise {
                    formula: self.dag.connect(Connective::Or, start.formula, formula),
                    ..start
                },
            });
        }
        Ok(Ending::Plain)
    }

    /// SCI has no constants, so a tautology or its negation stands in.
    fn constant(&mut self, value: bool) -> Id {
        let atom = self.dag.atom("x1");
        let tautology = self.dag.implies(atom, atom);
        if value {
            tautology
        } else {
            self.dag.not(tautology)
        }
    }

    fn finish(mut self, question: Question) -> Reading {
        let notes = &mut self.reading.notes;
        if let Some(last) = self.clause.take() {
            notes.add("open clause", self.last_literal_offset, || {
                "the last clause does not end with 0".into()
            });
            self.clauses.push(last);
        }
        let (highest, count) = (self.highest, self.clauses.len() as u64);
        match self.header {
            None => notes.add("header", 0, || "there is no `p cnf` header".into()),
            Some((variables, clauses)) if variables < highest || clauses != count => {
                notes.add("header", self.header_offset, || {
                    format!(
                        "the header declares {variables} variables and {clauses} clauses, \
                         but the file has variables up to {highest} and {count} clauses"
                    )
                });
            }
            Some(_) => {}
        }
        let clauses = std::mem::take(&mut self.clauses).into_iter();
        let (premises, goals) = if question == Question::Validity {
            let all = clauses
                .map(|clause| clause.formula)
                .reduce(|left, right| self.dag.connect(Connective::And, left, right));
            (
                Premises::default(),
                vec![all.unwrap_or_else(|| self.constant(true))],
            )
        } else {
            (clauses.collect(), Vec::new())
        };
        let mut problem = Problem::new("clauses".into(), question, Arc::default(), premises, goals);
        problem.source = Some(Source::Dimacs {
            declared: self.header.map(|(variables, _)| variables),
            highest,
        });
        self.reading.problems.push(problem);
        self.reading
    }
}
