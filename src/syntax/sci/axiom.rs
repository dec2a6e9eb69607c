//! Reads `axiom` lines, and keeps the axioms that are in force.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashMap;

use super::File;
use crate::limits;
use crate::problem::{Axiom, Premise};
use crate::syntax::at_most;
use crate::syntax::error::{Mistake, quote};
use crate::syntax::tokens::lexer::Lexer;
use crate::syntax::tokens::spellings::Kind;

/// The kind of note on an axiom that has no problem below it.
pub const IDLE_AXIOM: &str = "idle axiom";
/// The kind of note on `axiom name: formula`.
pub const AXIOM_AS_PROBLEM: &str = "axiom as a problem";

/// The axioms since the last `logic` line.
#[derive(Clone, Debug, Default)]
pub struct AxiomsInForce {
    axioms: Vec<Axiom>,
    lines_by_name: HashMap<Arc<str>, u32>,
    /// The list that the last problem got, which the next can share.
    snapshot: Arc<[Axiom]>,
    /// The axioms in all the snapshots of the file.
    stored: usize,
    /// Where the first `axiom` line starts that no problem has followed.
    pub idle_line: Option<usize>,
    /// Whether the file has had an `axiom` line.
    pub is_used: bool,
}

impl AxiomsInForce {
    pub fn axioms(&self) -> &[Axiom] {
        &self.axioms
    }

    pub fn remove(&mut self, index: usize) {
        if let Some(name) = self.axioms.remove(index).name {
            self.lines_by_name.remove(&name);
        }
        self.snapshot = Arc::default();
    }

    /// The axioms of a problem that is posed at `place`.
    pub fn pose(&mut self, place: Range<usize>) -> Result<Arc<[Axiom]>, Mistake> {
        if self.snapshot.len() < self.axioms.len() {
            self.stored += self.axioms.len();
            let what = "axioms in all the theories of a file";
            at_most(self.stored, limits::STORED_AXIOMS, what, place)?;
            self.snapshot = self.axioms.as_slice().into();
        }
        self.idle_line = None;
        Ok(Arc::clone(&self.snapshot))
    }
}

impl File<'_> {
    /// Reads the `axiom` line that starts at `first`, and gives its formulas.
    pub(super) fn axiom_line(&mut self, first: &Lexer<'_>) -> Result<Vec<Premise>, Mistake> {
        self.parser.lexer.advance();
        let name = self.axiom_name()?;
        let start = self.parser.lexer.start;
        self.refuse_rule()?;
        let formulas = self.parser.list(0)?;
        self.refuse_rule()?;
        let end = self.parser.lexer.previous.1.end;
        if formulas.is_empty() || (name.is_some() && formulas.len() > 1) {
            let mistake = Mistake::new(start..end, "an axiom is one formula");
            return Err(mistake.hint("give each its own line, `axiom name := formula`"));
        }
        self.parser.doubts.item(first, end, self.decoded);

        let theory = &mut self.scope.theory;
        let count = theory.axioms.len() + formulas.len();
        at_most(count, limits::AXIOMS, "axioms", first.place())?;
        if let Some(name) = &name {
            theory.lines_by_name.insert(Arc::clone(name), first.line);
        }
        theory.axioms.extend(formulas.iter().map(|stated| Axiom {
            formula: stated.formula,
            name: name.clone(),
            line: stated.line,
        }));
        let offsets = formulas.iter().map(|_| start);
        self.captures.axiom_offsets.extend(offsets);
        theory.idle_line.get_or_insert(first.start);
        theory.is_used = true;
        if !self.parser.respelled.is_empty() {
            let notation = &mut self.parser.dag.notation;
            for (stated, typed) in formulas.iter().zip(self.parser.typist.formulas()) {
                notation.set_typed(stated.formula, Some(typed));
            }
        }
        self.keep_spellings();
        Ok(formulas)
    }

    /// Reads `name :=`, if that comes next.
    fn axiom_name(&mut self) -> Result<Option<Arc<str>>, Mistake> {
        let lexer = &mut self.parser.lexer;
        let label = lexer.label();
        let label = label.as_ref().map(|(name, after)| (name.as_str(), *after));
        let Some((name, after)) = lexer.axiom_name().or(label) else {
            return Ok(None);
        };
        if name.is_empty() {
            let mistake = Mistake::new(lexer.place(), "this axiom's name is missing");
            return Err(mistake.hint("write `axiom formula` or `axiom name := formula`"));
        }
        if let Some(line) = self.scope.theory.lines_by_name.get(name) {
            let message = format!("the axiom in line {line} is already called {}", quote(name));
            let hint = "choose another name, or start a new theory with a `logic` line";
            return Err(Mistake::new(lexer.place(), message).hint(hint));
        }
        let name = Arc::from(name);
        while lexer.start < after {
            lexer.advance();
        }
        Ok(Some(name))
    }

    fn refuse_rule(&self) -> Result<(), Mistake> {
        let lexer = &self.parser.lexer;
        if lexer.kind != Kind::Turnstile || lexer.breaks > 0 {
            return Ok(());
        }
        let mistake = Mistake::new(lexer.place(), "an axiom is a formula, with no turnstile");
        Err(mistake.hint("write `a -> b` to say that b is true whenever a is"))
    }

    /// Compares the axioms with the assumptions, when no more can join them.
    pub(super) fn close_theory(&mut self) {
        let (axioms, assumptions) = (
            self.scope.theory.axioms(),
            self.scope.assumptions.as_slice(),
        );
        self.captures
            .close_theory(axioms, assumptions, self.parser.dag);
    }

    /// Starts a new theory, at a `logic` line.
    pub(super) fn drop_axioms(&mut self) {
        self.close_theory();
        let old = std::mem::take(&mut self.scope.theory);
        self.scope.theory.stored = old.stored;
        self.scope.theory.is_used = old.is_used;
        if let Some(offset) = old.idle_line {
            self.parser.doubts.notes.add("dropped axiom", offset, || {
                "a `logic` line drops this axiom before any problem uses it; put `logic` first"
                    .into()
            });
        }
    }

    /// Notes a problem whose name starts with `axiom`. `first` starts an item.
    pub(super) fn doubt_axiom(&mut self, first: &Lexer<'_>) {
        if first.is_keyword("axiom") && first.problem_name().is_some() {
            let notes = &mut self.parser.doubts.notes;
            notes.add(AXIOM_AS_PROBLEM, first.start, || {
                "this line is a problem; an axiom is `axiom name := formula`".into()
            });
        }
    }
}
