//! Reads SCI problem files: definitions, assumptions, axioms and problems.

mod axiom;
mod capture;
mod doubts;
mod formula;
mod language;
mod layout;
mod lemma;
mod logic;
mod modal;
mod scope;
mod sequent;

use std::sync::Arc;

pub use scope::Scope;

use super::error::{Mistake, quote};
use super::tokens::lexer::Lexer;
use super::tokens::lexer::label::tag_name;
use super::tokens::spellings::Kind;
use super::{ParseOptions, Reading, at_most, damaged};
use crate::limits;
use crate::problem::{Dag, Form, Id, Premise, Premises, Problem, Question, SpelledDag};
use crate::text::Decoded;
use axiom::{AXIOM_AS_PROBLEM, IDLE_AXIOM};
use capture::Captures;
use formula::Parser;
use sequent::Sequent;

/// No answer shows more assumptions than this.
const SHOWN_ASSUMPTIONS: usize = 24;

const IDLE_LOGIC: &str = "idle logic";

/// The notes that are needless when the question is about a file's last theory.
pub const IDLE_NOTES: [&str; 2] = [IDLE_AXIOM, IDLE_LOGIC];

pub(super) fn read(
    decoded: &Decoded<'_>,
    options: &ParseOptions,
    dag: &mut SpelledDag,
) -> Result<Reading, Vec<Mistake>> {
    let question = options.question;
    let start = Scope::starting_in(options.logic);
    let (mut reading, mut scope) = resume(decoded, question, dag, start)?;
    if let Some(offset) = scope.idle_logic_line
        && !reading.problems.is_empty()
    {
        reading.notes.add(IDLE_LOGIC, offset, || {
            "a `logic` line holds for the problems below it, and there are none".into()
        });
    }
    if let Some(offset) = scope.theory.idle_line
        && !reading.problems.is_empty()
    {
        reading.notes.add(IDLE_AXIOM, offset, || {
            "an axiom holds for the problems below it, and there are none".into()
        });
    }
    reading.logic = scope.logic.unwrap_or_default();
    reading.axioms = scope.theory.axioms().into();
    reading.names_language = scope.names_language;
    if reading.problems.is_empty()
        && scope.assumptions.len() > 0
        && question == Question::Satisfiability
    {
        let premises = scope
            .assumptions
            .premises()
            .map_err(|message| vec![Mistake::new(0..0, message)])?;
        let problem = Problem::new(
            "assumptions".into(),
            question,
            Arc::default(),
            premises,
            Vec::new(),
        );
        reading.problems.push(Problem {
            logic: reading.logic,
            names_logic: scope.logic.is_some(),
            names_language: scope.names_language,
            axioms: Arc::clone(&reading.axioms),
            ..problem
        });
        reading.is_provable = false;
    }
    Ok(reading)
}

/// Reads the items of a text that follows others, which left `scope` and `dag`.
pub(super) fn resume<'a>(
    decoded: &'a Decoded<'_>,
    question: Question,
    dag: &'a mut SpelledDag,
    mut scope: Scope<'a>,
) -> Result<(Reading, Scope<'a>), Vec<Mistake>> {
    refuse_damage(decoded).map_err(|mistake| vec![mistake])?;
    let mut parser = Parser::new(&decoded.text, dag);
    parser.definitions = std::mem::take(&mut scope.definitions);
    let mut file = File {
        parser,
        decoded,
        question,
        scope,
        problems: Vec::new(),
        is_provable: true,
        formulas_above: 0,
        captures: Captures::default(),
        no_dag: Arc::default(),
    };
    let mut mistakes = Vec::new();
    while file.parser.lexer.kind != Kind::End {
        file.parser.lexer.skip_leading_tab();
        let first = file.parser.lexer.clone();
        if let Err(mistake) = file.item(&first) {
            if !blame_code_page(mistake, decoded, first.start).report(&mut mistakes) {
                break;
            }
            file.skip_item(first.start);
        }
    }
    if !mistakes.is_empty() {
        return Err(mistakes);
    }
    file.close_theory();
    file.captures.report(&mut file.parser.doubts.notes);
    if !file.scope.theory.is_used {
        file.parser.doubts.notes.withdraw(AXIOM_AS_PROBLEM);
    }
    let reading = Reading {
        problems: file.problems,
        notes: file.parser.doubts.finish(file.parser.dag),
        is_provable: file.is_provable,
        ..Reading::default()
    };
    let definitions = file.parser.definitions;
    Ok((
        reading,
        Scope {
            definitions,
            ..file.scope
        },
    ))
}

/// Unreadable bytes are an error everywhere but in a comment.
fn refuse_damage(decoded: &Decoded<'_>) -> Result<(), Mistake> {
    if decoded.damage_in(0..decoded.text.len()).is_some() {
        let mut lexer = Lexer::new(&decoded.text, 0);
        while lexer.kind != Kind::End {
            damaged(decoded, lexer.place())?;
            lexer.advance();
        }
    }
    Ok(())
}

/// In a file of some other code page, the item at `start` may be right and merely misread.
fn blame_code_page(mistake: Mistake, decoded: &Decoded<'_>, start: usize) -> Mistake {
    let code = || {
        decoded.text[start..]
            .split(['\n', '#', '%'])
            .next()
            .unwrap_or_default()
    };
    if decoded.is_code_page()
        && code().contains(|character: char| !character.is_ascii() && character != '¬')
    {
        mistake.hint(
            "the file is not UTF-8, and was read in the encoding Windows-1252; save it as UTF-8",
        )
    } else {
        mistake
    }
}

struct File<'a> {
    parser: Parser<'a>,
    decoded: &'a Decoded<'a>,
    question: Question,
    scope: Scope<'a>,
    problems: Vec<Problem>,
    /// Whether each problem so far is an entailment or a lone formula.
    is_provable: bool,
    /// The problems with no turnstile directly above, which a person may take for premises.
    formulas_above: usize,
    captures: Captures,
    /// Stands in until the file's formulas are complete.
    no_dag: Arc<Dag>,
}

impl File<'_> {
    /// Reads the item that starts at `first`, which is the current token.
    fn item(&mut self, first: &Lexer<'_>) -> Result<(), Mistake> {
        self.parser.respelled.clear();
        self.parser.typist.clear();
        self.parser.in_set = false;
        if first.breaks > 1 && !first.at_therefore() {
            self.formulas_above = 0;
        }
        self.doubt_logic(first);
        self.doubt_axiom(first);
        let mut is_unnamed = false;
        let (premises, goals) = if first.kind == Kind::Rule {
            self.rule();
            return Ok(());
        } else if let Some((name, after)) = first.problem_name() {
            if self.decoded.is_code_page() {
                self.parser
                    .doubts
                    .code_page(first.text, first.start..after - 1);
            }
            self.parser.lexer.skip_to(after);
            self.problem(name.into())?
        } else if first.is_keyword("let") {
            (Vec::new(), vec![self.definition(first)?])
        } else if first.is_keyword("assume") {
            (self.assumption(first)?, Vec::new())
        } else if first.at_axiom_line() {
            (self.axiom_line(first)?, Vec::new())
        } else if first.at_schema_line("lemma") {
            (Vec::new(), vec![self.lemma_line(first)?])
        } else if first.at_setting("language") {
            return self.language_line();
        } else if first.at_logic_line() {
            return self.logic_line();
        } else if let Some((name, after)) = first.problem_label() {
            self.parser.lexer.skip_label(after);
            self.problem(name)?
        } else if let Some(name) = first.gap.opening_tag.and_then(tag_name) {
            self.problem(name)?
        } else {
            is_unnamed = true;
            self.problem(format!("line {}", first.line))?
        };
        if let Some(name) = self.end_item()?
            && is_unnamed
            && let Some(problem) = self.problems.last_mut()
        {
            problem.name = name;
        }
        let (parser, no_dag) = (&mut self.parser, &self.no_dag);
        parser.doubts.notes.are_about(|| {
            let question = if goals.is_empty() {
                Question::Satisfiability
            } else {
                Question::Validity
            };
            let premises = premises.iter().copied().collect();
            let subject = Problem::new(
                String::new(),
                question,
                Arc::clone(no_dag),
                premises,
                goals.clone(),
            );
            let typed = parser.typist.formulas().enumerate().collect();
            Problem {
                spellings: parser.respelled.clone(),
                typed,
                ..subject
            }
        });
        Ok(())
    }

    fn assumption(&mut self, first: &Lexer<'_>) -> Result<Vec<Premise>, Mistake> {
        self.parser.lexer.advance();
        let start = self.parser.lexer.clone();
        let number = self.scope.assumptions.len();
        self.captures
            .first_assumption
            .get_or_insert((number, start.start));
        let premises = self.parser.list(number)?;
        self.doubt_premises(&start, &premises);
        self.parser
            .doubts
            .item(first, self.parser.lexer.previous.1.end, self.decoded);
        let numbers = self.scope.assumptions.len()..SHOWN_ASSUMPTIONS;
        self.scope
            .typed_assumptions
            .extend(numbers.zip(self.parser.typist.formulas()));
        premises
            .iter()
            .for_each(|&premise| self.scope.assumptions.push(premise));
        self.keep_spellings();
        Ok(premises)
    }

    fn definition(&mut self, first: &Lexer<'_>) -> Result<Id, Mistake> {
        let parser = &mut self.parser;
        parser.lexer.advance();
        let (name, offset) = (parser.lexer.name.clone(), parser.lexer.start);
        for (kind, expected) in [(Kind::Name, "a name"), (Kind::Define, "`:=`")] {
            if parser.lexer.kind != kind {
                return Err(parser
                    .unexpected(expected)
                    .hint("a definition is `let name := formula`"));
            }
            parser.lexer.advance();
        }
        at_most(
            parser.definitions.len() + 1,
            limits::SUBFORMULAS,
            "names",
            parser.lexer.place(),
        )?;
        let id = parser.formula()?;
        parser
            .doubts
            .item(first, parser.lexer.previous.1.end, self.decoded);
        if parser.dag.find_atom(&name).is_some() {
            let message = || format!("{} is an atom up to this definition", quote(&name));
            parser.doubts.notes.add("late definition", offset, message);
        }
        parser.dag.notation.set_name(id, &name);
        if !parser.respelled.is_empty() {
            parser
                .dag
                .notation
                .set_typed(id, parser.typist.formulas().next());
        }
        parser.definitions.insert(name, id);
        self.keep_spellings();
        Ok(id)
    }

    /// A declaration has no problem of its own to keep its abbreviations in.
    fn keep_spellings(&mut self) {
        self.formulas_above = 0;
        self.scope.declarations += 1;
        self.scope.has_two_spellings |= !self.parser.respelled.is_empty();
        let notation = &mut self.parser.dag.notation;
        for (id, spelling) in self
            .parser
            .respelled
            .drain()
            .filter(|(_, spelling)| spelling.form != Form::Plain)
        {
            notation.set_form(id, spelling.form);
        }
    }

    fn premises(&mut self) -> Result<Premises, Mistake> {
        self.scope
            .assumptions
            .premises()
            .map_err(|message| Mistake::new(self.parser.lexer.place(), message).fatal())
    }

    fn has_room_for_a_problem(&self, first: &Lexer<'_>) -> Result<(), Mistake> {
        let count: usize = self.problems.len() + 1;
        at_most(count, limits::PROBLEMS, "problems", first.place())
    }

    /// Adds a problem, and gives its own premises and its goals.
    fn problem(&mut self, name: String) -> Result<(Vec<Premise>, Vec<Id>), Mistake> {
        let first = self.parser.lexer.clone();
        self.has_room_for_a_problem(&first)?;
        let sequent = self.parser.sequent(self.scope.assumptions.len())?;
        let lexer = &self.parser.lexer;
        let place = first.start..lexer.previous.1.end;
        let is_whole = lexer.breaks > 0 || matches!(lexer.kind, Kind::End | Kind::FullStop);
        self.parser.doubts.item(&first, place.end, self.decoded);
        self.doubt_layout(&first, &sequent);
        if sequent.right.is_some() {
            self.doubt_premises(&first, &sequent.left);
        }
        let logic = self.logic_of(&sequent)?;
        let names_logic: bool = self.scope.logic.is_some() || sequent.logic.is_some();
        self.scope.idle_logic_line = None;
        self.is_provable &= sequent.right.is_some() || sequent.left.len() == 1;
        let (question, own, goals) = match sequent {
            Sequent {
                left,
                right: Some(right),
                ..
            } => (Question::Validity, left, right),
            Sequent { left, .. } if self.question == Question::Satisfiability => {
                (self.question, left, Vec::new())
            }
            // If the item goes on, the error is at the token that stopped it.
            Sequent { left, .. } if left.len() == 1 || !is_whole => {
                (Question::Validity, Vec::new(), left)
            }
            _ => {
                return Err(
                    Mistake::new(place, "a list of formulas is neither valid nor invalid").hint(
                        "write `premises |- conclusion`, or use `solve` to ask whether they hold together",
                    ),
                );
            }
        };
        let mut premises = self.premises()?;
        own.iter().for_each(|&premise| premises.push(premise));
        let goals: Vec<Id> = goals.iter().map(|goal| goal.formula).collect();
        if premises.len() + goals.len() == 0 && is_whole {
            return Err(Mistake::new(place, "this problem has no formula"));
        }
        let mut problem = Problem::new(
            name,
            question,
            Arc::clone(&self.no_dag),
            premises,
            goals.clone(),
        );
        problem.logic = logic;
        problem.names_logic = names_logic;
        if self.scope.has_two_spellings || !self.parser.respelled.is_empty() {
            problem.spellings.clone_from(&self.parser.respelled);
            problem.typed.clone_from(&self.scope.typed_assumptions);
            problem
                .typed
                .extend((self.scope.assumptions.len()..).zip(self.parser.typist.formulas()));
        }
        self.pose(problem, first.place())?;
        Ok((own, goals))
    }

    /// Adds a problem under the theory in force.
    fn pose(&mut self, mut problem: Problem, place: std::ops::Range<usize>) -> Result<(), Mistake> {
        problem.axioms = self.scope.theory.pose(place)?;
        problem.lemmas.above = Arc::clone(&self.scope.theory.lemmas);
        problem.names_language = self.scope.names_language;
        self.problems.push(problem);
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
                || matches!(
                    lexer.previous.0,
                    Kind::Open(_) | Kind::Turnstile | Kind::Define
                );
            if lexer.kind == Kind::End
                || (lexer.start > start && lexer.breaks > 0 && (!continues || lexer.at_item_head()))
            {
                return;
            }
            self.parser.lexer.advance();
        }
    }
}
