//! Reads a problem file one entry at a time, as it is typed.

use super::print::unabbreviated_excerpt;
use super::sci::{self, Scope};
use super::{Document, Format, ParseError, ParseOptions, atom_text, finish, text_of};
use crate::problem::{Axiom, Id, Logic, Problem, Question, SpelledDag};

/// The characters of a formula that a [`Declaration`] repeats.
const LONGEST: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declared {
    Definition,
    Assumption,
    Axiom,
    Lemma,
}

/// A definition, a lemma, or one formula of an `assume` or `axiom` line.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// It never changes, and is never given again.
    pub number: usize,
    pub kind: Declared,
    pub name: Option<String>,
    pub line: usize,
    /// A line that would declare it. It uses no `let` name, since those can change.
    pub text: String,
}

/// What the entries so far have declared.
pub struct Conversation {
    question: Question,
    dag: SpelledDag,
    scope: Scope<'static>,
    lines: usize,
    /// Those in force. Each kind is in the order of the scope's own list.
    declarations: Vec<Declaration>,
    numbers_given: usize,
}

impl Conversation {
    pub fn new(options: ParseOptions) -> Self {
        Self {
            question: options.question,
            dag: SpelledDag::new(options.connectives),
            scope: Scope::starting_in(options.logic),
            lines: 0,
            declarations: Vec::new(),
            numbers_given: 0,
        }
    }

    /// The logic in force.
    pub fn logic(&self) -> Logic {
        self.scope.logic.unwrap_or_default()
    }

    pub fn declarations(&self) -> &[Declaration] {
        &self.declarations
    }

    /// Whether a line is an entry, or could be the start of one.
    pub fn can_start_with(&self, line: &str) -> bool {
        match self.read(&format!("{line}\n")) {
            Ok(_) => true,
            Err(error) => error.is_unfinished(),
        }
    }

    /// The problems and notes of a whole entry. A refused entry changes nothing.
    pub fn feed(&mut self, entry: &str) -> Result<Document, ParseError> {
        let (document, scope): (Document, Scope<'static>) = self.read(entry)?;
        // The atoms of a problem must not make a later definition look late.
        if scope.declarations > self.scope.declarations {
            self.record(&scope, &document.theory);
            self.scope = scope;
            self.dag = document.theory.spelled_dag();
        }
        self.skip(entry);
        Ok(document)
    }

    fn read(&self, entry: &str) -> Result<(Document, Scope<'static>), ParseError> {
        // Blank lines give the entry its line numbers.
        let text = "\n".repeat(self.lines) + entry;
        let decoded = text_of(text.as_bytes(), Format::Sci)?;
        let mut dag = self.dag.clone();
        let resumed = sci::resume(&decoded, self.question, &mut dag, self.scope.clone());
        let (reading, scope) =
            resumed.map_err(|mistakes| ParseError::new(&decoded.text, mistakes))?;
        let mut scope = scope.into_owned();
        // Its offset means nothing in the next entry.
        scope.theory.idle_line = None;
        Ok((finish(reading, dag, &decoded), scope))
    }

    /// Lists what an entry has added to the scope. `formulas` has the new DAG.
    fn record(&mut self, new: &Scope<'_>, formulas: &Problem) {
        let excerpt = |formula: Id| unabbreviated_excerpt(formulas, formula, LONGEST);
        for (name, formula) in &new.definitions {
            if self.scope.definitions.get(&**name) != Some(formula) {
                self.declarations.retain(|old: &Declaration| {
                    old.kind != Declared::Definition || old.name.as_deref() != Some(name)
                });
                let text: String = format!("let {} := {}", atom_text(name), excerpt(*formula));
                self.add(Declared::Definition, Some(name), self.lines + 1, text);
            }
        }
        for premise in &new.assumptions.as_slice()[self.scope.assumptions.len()..] {
            let text: String = format!("assume {}", excerpt(premise.formula));
            self.add(Declared::Assumption, None, premise.line as usize, text);
        }
        let axioms: Vec<&Axiom> = new.theory.axioms().iter().collect();
        self.record_schemas(Declared::Axiom, "axiom", &axioms, formulas);
        let lemmas: Vec<&Axiom> = new.theory.lemmas.iter().map(|it| &it.stated).collect();
        self.record_schemas(Declared::Lemma, "lemma", &lemmas, formulas);
    }

    /// `schemas` are all that are in force. A `logic` line drops the old ones.
    fn record_schemas(
        &mut self,
        kind: Declared,
        keyword: &str,
        schemas: &[&Axiom],
        formulas: &Problem,
    ) {
        let kept: usize = schemas.partition_point(|it| it.line as usize <= self.lines);
        if kept == 0 {
            self.declarations.retain(|old| old.kind != kind);
        }
        for schema in &schemas[kept..] {
            let text: String = schema_line(keyword, schema, formulas);
            self.add(kind, schema.name.as_deref(), schema.line as usize, text);
        }
    }

    fn add(&mut self, kind: Declared, name: Option<&str>, line: usize, text: String) {
        self.numbers_given += 1;
        self.declarations.push(Declaration {
            number: self.numbers_given,
            kind,
            name: name.map(String::from),
            line,
            text,
        });
    }

    /// Takes back a declaration. What was declared by means of a definition keeps its meaning.
    pub fn retract(&mut self, number: usize) {
        let has_number = |item: &Declaration| item.number == number;
        let Some(place) = self.declarations.iter().position(has_number) else {
            return;
        };
        let gone: Declaration = self.declarations.remove(place);
        let is_alike = |item: &&Declaration| item.kind == gone.kind;
        let index: usize = self.declarations[..place].iter().filter(is_alike).count();
        match gone.kind {
            Declared::Definition => {
                let name: &str = gone.name.as_deref().unwrap_or_default();
                self.scope.definitions.remove(name);
                self.dag.notation.forget_name(name);
            }
            Declared::Assumption => self.scope.remove_assumption(index),
            Declared::Axiom => self.scope.theory.remove(index),
            Declared::Lemma => self.scope.theory.remove_lemma(index),
        }
        if self.declarations.is_empty() {
            self.dag = SpelledDag::new(self.dag.language());
        }
    }

    /// Counts the lines of an entry that is given up.
    pub fn skip(&mut self, entry: &str) {
        self.lines += entry.matches('\n').count();
    }
}

fn schema_line(keyword: &str, schema: &Axiom, formulas: &Problem) -> String {
    let formula: String = unabbreviated_excerpt(formulas, schema.formula, LONGEST);
    match &schema.name {
        Some(name) => format!("{keyword} {} := {formula}", atom_text(name)),
        None => format!("{keyword} {formula}"),
    }
}
