//! Reads DIMACS CNF as it is found in the wild. Variable 7 is the atom `x7`.

use std::ops::Range;
use std::sync::Arc;

use super::error::{Mistake, quote};
use super::{Reading, at_most, within_limit};
use crate::formula::{Connective, Dag, Form, Id, Premise, Premises, Problem, Question};
use crate::limits;
use crate::text::Decoded;

pub(super) fn read(decoded: &Decoded<'_>, question: Question, dag: &mut Dag) -> Result<Reading, Vec<Mistake>> {
    let text = &*decoded.text;
    let mut reader = Reader { dag, header: None, clauses: Vec::new(), clause: None, highest: 0 };
    let (mut mistakes, mut offset, mut in_trailer) = (Vec::new(), 0, false);
    for (index, line) in text.split_inclusive('\n').enumerate() {
        let place = offset..offset + line.trim_end().len();
        offset += line.len();
        let result = match line.trim_start().bytes().next() {
            None | Some(b'c') => Ok(()),
            Some(b'%') => {
                // Before the problem starts, it can only mark a comment.
                in_trailer |= reader.header.is_some() || !reader.clauses.is_empty();
                Ok(())
            }
            // SATLIB files end with `%` and a `0` that is no empty clause.
            _ if in_trailer && line.trim() == "0" => Ok(()),
            _ if in_trailer => {
                Err(Mistake::new(place, "a clause after the `%` trailer").hint("comments start with `c`"))
            }
            Some(b'p') => reader.header(line, place),
            _ => reader.literals(line, place.start, index as u32 + 1),
        };
        if result.is_err_and(|mistake| !mistake.report(&mut mistakes)) {
            break;
        }
    }
    if reader.header.is_none() && reader.clauses.is_empty() && reader.clause.is_none() && mistakes.is_empty() {
        mistakes.push(
            Mistake::new(0..0, "there is no problem here").hint("a DIMACS file starts with `p cnf VARIABLES CLAUSES`"),
        );
    }
    if mistakes.is_empty() { Ok(reader.finish(question)) } else { Err(mistakes) }
}

struct Reader<'a> {
    dag: &'a mut Dag,
    /// The declared counts, which are only compared with the real ones.
    header: Option<(u64, u64)>,
    clauses: Vec<Premise>,
    clause: Option<Premise>,
    highest: u64,
}

impl Reader<'_> {
    fn header(&mut self, line: &str, place: Range<usize>) -> Result<(), Mistake> {
        if self.header.is_some() {
            return Err(Mistake::new(place, "a second header").hint("a DIMACS file holds one problem"));
        }
        if let ["p", "cnf", variables, clauses] = line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
            self.header = variables.parse().ok().zip(clauses.parse().ok());
        }
        self.header.map(drop).ok_or_else(|| Mistake::new(place, "expected `p cnf VARIABLES CLAUSES`").fatal())
    }

    fn literals(&mut self, line: &str, offset: usize, number: u32) -> Result<(), Mistake> {
        for word in line.split_whitespace().take_while(|&word| word != "c") {
            let start = offset + (word.as_ptr().addr() - line.as_ptr().addr());
            let place = start..start + word.len();
            within_limit(self.dag, place.clone())?;
            at_most(self.clauses.len(), limits::PREMISES, "clauses", place.clone())?;
            let literal: i64 =
                word.parse().map_err(|_| Mistake::new(place, format!("expected a literal, found {}", quote(word))))?;
            if literal == 0 {
                let clause =
                    self.clause.take().unwrap_or_else(|| Premise { formula: self.constant(false), line: number });
                self.clauses.push(clause);
                continue;
            }
            self.highest = self.highest.max(literal.unsigned_abs());
            let atom = self.dag.atom(&format!("x{}", literal.unsigned_abs()));
            let formula = if literal < 0 { self.dag.not(atom) } else { atom };
            self.clause = Some(match self.clause {
                None => Premise { formula, line: number },
                Some(start) => Premise { formula: self.join(Connective::Or, start.formula, formula), ..start },
            });
        }
        Ok(())
    }

    fn join(&mut self, connective: Connective, left: Id, right: Id) -> Id {
        let formula = self.dag.apply(connective, left, right);
        self.dag.notation.set_form(formula, Form::of(connective));
        formula
    }

    /// SCI has no constants, so a tautology or its negation stands in.
    fn constant(&mut self, value: bool) -> Id {
        let atom = self.dag.atom("x1");
        let tautology = self.dag.implies(atom, atom);
        if value { tautology } else { self.dag.not(tautology) }
    }

    fn finish(mut self, question: Question) -> Reading {
        let mut notes = super::Notes::default();
        if let Some(last) = self.clause.take() {
            notes.add("unended", 0, || "the last clause does not end with 0".into());
            self.clauses.push(last);
        }
        match self.header {
            None => notes.add("header", 0, || "there is no `p cnf` header".into()),
            Some((variables, clauses)) if variables < self.highest || clauses != self.clauses.len() as u64 => notes.add("header", 0, || format!(
                "the header declares {variables} variables and {clauses} clauses, but the file has variables up to {} and {} clauses",
                self.highest,
                self.clauses.len()
            )),
            Some(_) => {}
        }
        let clauses = std::mem::take(&mut self.clauses).into_iter();
        let (premises, goals) = if question == Question::Validity {
            let all =
                clauses.map(|clause| clause.formula).reduce(|left, right| self.join(Connective::And, left, right));
            (Premises::default(), vec![all.unwrap_or_else(|| self.constant(true))])
        } else {
            (clauses.collect(), Vec::new())
        };
        Reading { problems: vec![Problem::new("clauses".into(), question, Arc::default(), premises, goals)], notes }
    }
}
