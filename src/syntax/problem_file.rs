//! Prints whole problems with their theories, so that they can be read back.

use std::fmt::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashSet;
use itertools::Itertools;

use super::Abbreviations;
use super::print::{Piece, Written, ascii, atom_text, displayed, pieces};
use super::tokens::names::is_plain_problem_name;
use crate::problem::{Axiom, Logic, Premises, Problem, Question};
use crate::text::quoted;

/// Prints problems one below the other, each in a size linear in its DAG.
pub struct ProblemFile {
    /// Invented names are this and a number.
    stem: String,
    /// The logic, and the `language`, `let` and `axiom` lines of the problem above.
    logic: Logic,
    has_language_line: bool,
    definitions: String,
    axioms: String,
}

impl ProblemFile {
    /// No invented name may continue `stem` to an atom of a later problem.
    pub fn new(stem: String) -> Self {
        Self {
            stem,
            logic: Logic::Sci,
            has_language_line: false,
            definitions: String::new(),
            axioms: String::new(),
        }
    }

    /// The next problem's lines. Unless it is `explicit`, a lone goal has no `|-`, and the command
    /// that reads it chooses the question.
    pub fn next(&mut self, problem: &Problem, explicit: bool) -> String {
        let mut printer = Printer::new(problem, &self.stem);
        let (definitions, axioms) = (printer.definitions(), printer.axioms());
        let statement = printer.statement(explicit);
        let has_same_theory = axioms == self.axioms && definitions == self.definitions;
        let mut text = String::new();
        if problem.names_language && !self.has_language_line {
            let _ = writeln!(text, "language {}", problem.connectives().name());
            self.has_language_line = true;
        }
        if problem.logic == self.logic && has_same_theory {
            return text + &statement;
        }
        // Only a `logic` line drops axioms.
        if problem.logic != self.logic || !self.axioms.is_empty() {
            let _ = writeln!(text, "logic {}", problem.logic);
        }
        text.extend([&*definitions, &*axioms, &*statement]);
        (self.logic, self.definitions, self.axioms) = (problem.logic, definitions, axioms);
        text
    }
}

struct Printer<'a> {
    problem: &'a Problem,
    names: Abbreviations<'a>,
}

impl<'a> Printer<'a> {
    fn new(problem: &'a Problem, stem: &'a str) -> Self {
        Self {
            problem,
            names: Abbreviations::of_shared(problem, stem),
        }
    }

    fn formula(&mut self, written: Written<'_>, spell_out: bool) -> String {
        let (problem, names) = (self.problem, &mut self.names);
        let symbols: Vec<Piece> = pieces(problem, written, |part| {
            names.is_named(part) && !(spell_out && part == written.id)
        })
        .collect();
        symbols
            .into_iter()
            .map(|piece| ascii(problem, piece, |id| atom_text(&names.name(id))))
            .collect()
    }

    fn definitions(&mut self) -> String {
        let problem = self.problem;
        let mut text = String::new();
        for id in problem.dag.subformulas(problem.stated_formulas()) {
            if self.names.is_named(id) {
                let written = Written::formula(problem, id);
                let name = self.formula(written, false);
                let _ = writeln!(text, "let {name} := {}", self.formula(written, true));
            }
        }
        text
    }

    fn axioms(&mut self) -> String {
        let problem = self.problem;
        let mut text = String::new();
        // A builder or a certificate may have names that a file must not.
        let mut taken: HashSet<&str> = HashSet::from([""]);
        for axiom in problem.axioms.iter() {
            let formula = self.formula(Written::formula(problem, axiom.formula), false);
            let starts_as_turnstile = formula.to_ascii_lowercase().starts_with("therefore");
            let _ = match axiom.name.as_deref() {
                Some(name) if !taken.contains(name) => {
                    taken.insert(name);
                    writeln!(text, "axiom {} := {formula}", axiom_name(name))
                }
                _ if starts_as_turnstile => writeln!(text, "axiom ({formula})"),
                _ => writeln!(text, "axiom {formula}"),
            };
        }
        text
    }

    fn list(&mut self, roots: Range<usize>) -> String {
        let problem = self.problem;
        roots
            .map(|root| self.formula(Written::root(problem, root), false))
            .join(", ")
    }

    fn statement(&mut self, explicit: bool) -> String {
        let problem = self.problem;
        let premises = self.list(0..problem.premises.len());
        let goals = self.list(problem.goal_roots());
        let turnstile = match (
            problem.question,
            problem.premises.len(),
            problem.goals.len(),
        ) {
            (Question::Satisfiability, ..) => "",
            (_, 0, 1) if !explicit => "",
            (_, 0, _) => "|- ",
            // Without the full stop, a later line could be taken for the conclusion.
            (_, _, 0) => " |- .",
            _ => " |- ",
        };
        let name = if is_plain_problem_name(&problem.name) {
            problem.name.clone()
        } else {
            quoted(problem.name())
        };
        format!("{name}: {premises}{turnstile}{goals}\n")
    }
}

fn axiom_name(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        name.into()
    } else {
        atom_text(name)
    }
}

/// Prints the problem as a problem file.
impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = ProblemFile::new("f".into()).next(self, true);
        out.write_str(text.trim_end())
    }
}

/// One of the axiom schemas of a [`Problem`]. It prints as an `axiom` line, below any `let` lines
/// that it needs.
#[derive(Clone, Copy, Debug)]
pub struct AxiomSchema<'a> {
    problem: &'a Problem,
    axiom: &'a Axiom,
}

impl<'a> AxiomSchema<'a> {
    /// The name it was given, if any.
    pub fn name(&self) -> Option<&'a str> {
        self.axiom.name.as_deref()
    }

    /// Its line in the problem file, if it came from one.
    pub fn line(&self) -> Option<usize> {
        (self.axiom.line > 0).then_some(self.axiom.line as usize)
    }

    /// Its formula, in the manner of [`Problem::statement`].
    pub fn statement(&self) -> String {
        displayed(self.problem, self.axiom.formula)
    }
}

impl fmt::Display for AxiomSchema<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dag = Arc::clone(&self.problem.dag);
        let mut alone = self
            .problem
            .with_roots(dag, Premises::default(), Vec::new());
        alone.axioms = Arc::new([self.axiom.clone()]);
        let mut printer = Printer::new(&alone, "f");
        let text = printer.definitions() + &printer.axioms();
        out.write_str(text.trim_end())
    }
}

impl Problem {
    /// The axiom schemas that it is asked under, in the order in which they were given.
    ///
    /// ```
    /// use sci_sat::{ParseOptions, parse};
    ///
    /// let problems = parse("axiom double := ~~a = a\n~~~p = ~p", &ParseOptions::default())?;
    /// let axiom = problems[0].axioms().next().unwrap();
    /// assert_eq!((axiom.name(), axiom.line()), (Some("double"), Some(1)));
    /// assert_eq!(axiom.to_string(), "axiom double := ~~a = a");
    /// # Ok::<(), sci_sat::ParseError>(())
    /// ```
    pub fn axioms(&self) -> impl ExactSizeIterator<Item = AxiomSchema<'_>> {
        self.axioms.iter().map(|axiom| AxiomSchema {
            problem: self,
            axiom,
        })
    }
}
