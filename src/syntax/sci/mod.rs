//! Reads SCI problem files: definitions, assumptions and problems.

mod ambiguity;
mod formula;
mod lexer;
mod names;
mod spellings;

use std::sync::Arc;

pub use names::{GREEK, is_plain_atom, is_plain_problem_name};

use super::error::{Mistake, quote};
use super::{Reading, at_most};
use crate::formula::{Assumptions, Dag, Form, Premise, Premises, Problem, Question};
use crate::limits;
use crate::text::Decoded;
use formula::Parser;
use spellings::Kind;

pub(super) fn read(decoded: &Decoded<'_>, question: Question, dag: &mut Dag) -> Result<Reading, Vec<Mistake>> {
    let text = &*decoded.text;
    super::damaged(decoded, 0..text.len()).map_err(|mistake| vec![mistake])?;
    let parser = Parser::new(text, dag);
    let mut file = File {
        parser,
        question,
        assumptions: Assumptions::default(),
        reading: Reading::default(),
        no_dag: Arc::default(),
    };
    let mut mistakes = Vec::new();
    while file.parser.lexer.kind != Kind::End {
        let start = file.parser.lexer.start;
        if let Err(mistake) = file.item() {
            if !mistake.report(&mut mistakes) {
                break;
            }
            file.skip_item(start);
        }
    }
    if !mistakes.is_empty() {
        return Err(mistakes);
    }
    if file.reading.problems.is_empty() && file.assumptions.len() > 0 && question == Question::Satisfiability {
        let premises = file.premises().map_err(|mistake| vec![mistake])?;
        file.reading.problems.push(Problem::new(
            "assumptions".into(),
            question,
            file.no_dag.clone(),
            premises,
            Vec::new(),
        ));
    }
    file.note_lookalikes();
    Ok(file.reading)
}

struct File<'a> {
    parser: Parser<'a>,
    question: Question,
    assumptions: Assumptions,
    reading: Reading,
    /// Stands in until the file's formulas are complete.
    no_dag: Arc<Dag>,
}

impl File<'_> {
    fn item(&mut self) -> Result<(), Mistake> {
        self.parser.respelled.clear();
        let lexer = &mut self.parser.lexer;
        if let Some((name, after)) = lexer.problem_name() {
            let name = name.to_string();

            lexer.skip_to(after);
            self.problem(name)?;
        } else if lexer.is_keyword("let") {
            self.definition()?;
        } else if lexer.is_keyword("assume") {
            lexer.advance();
            self.list()?.into_iter().for_each(|premise| self.assumptions.push(premise));
            self.keep_spellings();
        } else {
            let name = format!("line {}", lexer.line);
            self.problem(name)?;
        }
        let lexer = &self.parser.lexer;
        if lexer.kind == Kind::End || lexer.breaks > 0 {
            Ok(())
        } else {
            Err(self.parser.unexpected("a connective or the end of the line"))
        }
    }

    fn definition(&mut self) -> Result<(), Mistake> {
        let parser = &mut self.parser;
        parser.lexer.advance();
        let (name, line) = (parser.lexer.name.clone(), parser.lexer.line);
        for (kind, expected) in [(Kind::Name, "a name"), (Kind::Define, "`:=`")] {
            if parser.lexer.kind != kind {
                return Err(parser.unexpected(expected).hint("a definition is `let name := formula`"));
            }
            parser.lexer.advance();
        }
        at_most(parser.definitions.len() + 1, limits::SUBFORMULAS, "names", parser.lexer.place())?;
        let id = parser.formula()?;
        if parser.dag.find_atom(&name).is_some() {
            self.reading.notes.add("late definition", parser.lexer.previous.1.start, || {
                format!("{} is an atom up to its definition in line {line}", quote(&name))
            });
        }
        parser.dag.notation.set_name(id, &name);
        parser.definitions.insert(name, id);
        self.keep_spellings();
        Ok(())
    }

    /// A definition or an assumption has no problem of its own to keep its abbreviations in.
    fn keep_spellings(&mut self) {
        let notation = &mut self.parser.dag.notation;
        for (id, spelling) in self.parser.respelled.drain().filter(|(_, spelling)| spelling.form != Form::Plain) {
            notation.set_form(id, spelling.form);
        }
    }

    fn list(&mut self) -> Result<Vec<Premise>, Mistake> {
        let mut list = Vec::new();
        loop {
            let line = self.parser.lexer.line;
            at_most(self.assumptions.len() + list.len() + 1, limits::PREMISES, "premises", self.parser.lexer.place())?;
            list.push(Premise { formula: self.parser.formula()?, line });
            if self.parser.lexer.kind != Kind::Comma {
                return Ok(list);
            }
            self.parser.lexer.advance();
        }
    }

    fn premises(&mut self) -> Result<Premises, Mistake> {
        self.assumptions.premises().map_err(|message| Mistake::new(self.parser.lexer.place(), message).fatal())
    }

    fn problem(&mut self, name: String) -> Result<(), Mistake> {
        let start = self.parser.lexer.start;
        at_most(self.reading.problems.len() + 1, limits::PROBLEMS, "problems", self.parser.lexer.place())?;
        let mut left = if self.parser.lexer.kind == Kind::Turnstile { Vec::new() } else { self.list()? };
        let lexer = &mut self.parser.lexer;
        // After a blank line, `|- p` is a problem of its own.
        let (question, goals) = if lexer.kind == Kind::Turnstile && (lexer.breaks <= 1 || left.is_empty()) {
            lexer.advance();
            (Question::Validity, self.list()?)
        } else if self.question == Question::Satisfiability {
            (Question::Satisfiability, Vec::new())
        } else if left.len() == 1 || (lexer.breaks == 0 && lexer.kind != Kind::End) {
            (Question::Validity, std::mem::take(&mut left))
        } else {
            return Err(Mistake::new(start..lexer.previous.1.end, "a list of formulas is neither valid nor invalid")
                .hint("write `premises |- conclusion`, or ask `solve` whether they hold together"));
        };
        let mut premises = self.premises()?;
        left.into_iter().for_each(|premise| premises.push(premise));
        let mut problem = Problem::new(
            name,
            question,
            self.no_dag.clone(),
            premises,
            goals.iter().map(|goal| goal.formula).collect(),
        );
        problem.spellings = std::mem::take(&mut self.parser.respelled);
        self.reading.problems.push(problem);
        Ok(())
    }

    /// After an error, moves to the next line that does not continue the item at `start`.
    fn skip_item(&mut self, start: usize) {
        loop {
            let lexer = &self.parser.lexer;
            let joins = |kind: Kind| matches!(kind, Kind::Binary(_) | Kind::Distinct | Kind::Comma);
            let continues = joins(lexer.kind)
                || joins(lexer.previous.0)
                || matches!(lexer.kind, Kind::Close(_))
                || matches!(lexer.previous.0, Kind::Open(_) | Kind::Turnstile | Kind::Define);
            if lexer.kind == Kind::End
                || (lexer.start > start && lexer.breaks > 0 && (!continues || self.parser.at_item_head()))
            {
                return;
            }
            self.parser.lexer.advance();
        }
    }

    /// A subscript pasted from a PDF loses its mark, and the atom then silently differs.
    fn note_lookalikes(&mut self) {
        let dag = &*self.parser.dag;
        let twins = |name: &&str| name.contains('_') && dag.find_atom(&name.replacen('_', "", 1)).is_some();
        if let Some(name) = dag.ids().filter_map(|id| dag.atom_name(id)).find(twins) {
            self.reading.notes.add("lookalikes", 0, || {
                format!("{} and {} are different atoms", quote(name), quote(&name.replacen('_', "", 1)))
            });
        }
    }
}
