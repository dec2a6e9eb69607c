//! Reads `axiom` lines, and keeps the axioms that are in force.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashMap;

use super::File;
use crate::limits;
use crate::problem::{Axiom, Lemma, Premise};
use crate::syntax::at_most;
use crate::syntax::error::{Mistake, quote};
use crate::syntax::tokens::lexer::Lexer;
use crate::syntax::tokens::spellings::Kind;

/// The kind of note on an axiom that has no problem below it.
pub const IDLE_AXIOM: &str = "idle axiom";
/// The kind of note on `axiom name: formula`.
pub const AXIOM_AS_PROBLEM: &str = "axiom as a problem";

/// The axioms and lemmas since the last `logic` line.
#[derive(Clone, Debug, Default)]
pub struct AxiomsInForce {
    axioms: Vec<Axiom>,
    pub lemmas: Arc<[Lemma]>,
    /// The keyword and the line that gave each name.
    lines_by_name: HashMap<Arc<str>, (&'static str, u32)>,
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
        let without_it = |lemma: &Lemma| Lemma {
            axioms: lemma.axioms - usize::from(index < lemma.axioms),
            ..lemma.clone()
        };
        self.set_lemmas(self.lemmas.iter().map(without_it).collect());
    }

    pub fn add_lemma(&mut self, lemma: Lemma) {
        self.stored += self.lemmas.len();
        if let Some(name) = &lemma.stated.name {
            self.lines_by_name
                .insert(Arc::clone(name), ("lemma", lemma.stated.line));
        }
        self.lemmas = self.lemmas.iter().cloned().chain([lemma]).collect();
    }

    pub fn remove_lemma(&mut self, index: usize) {
        let mut lemmas: Vec<Lemma> = self.lemmas.to_vec();
        if let Some(name) = lemmas.remove(index).stated.name {
            self.lines_by_name.remove(&name);
        }
        self.set_lemmas(lemmas);
    }

    /// Their proofs may cite what is gone, so they are to be proved again.
    fn set_lemmas(&mut self, mut lemmas: Vec<Lemma>) {
        for lemma in &mut lemmas {
            lemma.attempts = Arc::default();
        }
        self.lemmas = lemmas.into();
    }

    /// The axioms of a problem that is posed at `place`.
    pub fn pose(&mut self, place: Range<usize>) -> Result<Arc<[Axiom]>, Mistake> {
        if self.snapshot.len() < self.axioms.len() {
            self.stored += self.axioms.len();
            self.snapshot = self.axioms.as_slice().into();
        }
        let what = "axioms in all the theories of a file";
        at_most(self.stored, limits::STORED_AXIOMS, what, place)?;
        self.idle_line = None;
        Ok(Arc::clone(&self.snapshot))
    }
}

type Schemas = (Option<Arc<str>>, Vec<Premise>, usize);

/// With its article.
fn one(keyword: &str) -> String {
    let article: &str = if keyword.starts_with('a') { "an" } else { "a" };
    format!("{article} {keyword}")
}

impl File<'_> {
    /// Reads the `axiom` line that starts at `first`, and gives its formulas.
    pub(super) fn axiom_line(&mut self, first: &Lexer<'_>) -> Result<Vec<Premise>, Mistake> {
        let (name, formulas, start) = self.schemas(first, "axiom")?;
        let theory = &mut self.scope.theory;
        let count = theory.axioms.len() + formulas.len();
        at_most(count, limits::AXIOMS, "axioms", first.place())?;
        if let Some(name) = &name {
            theory
                .lines_by_name
                .insert(Arc::clone(name), ("axiom", first.line));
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

    /// Reads the line after its keyword: the name, the formulas, and the offset of those.
    pub(super) fn schemas(&mut self, first: &Lexer<'_>, keyword: &str) -> Result<Schemas, Mistake> {
        self.parser.lexer.advance();
        let name = self.axiom_name(keyword)?;
        let start = self.parser.lexer.start;
        self.refuse_rule(keyword)?;
        let formulas = self.parser.list(0)?;
        self.refuse_rule(keyword)?;
        let end = self.parser.lexer.previous.1.end;
        let is_single: bool = name.is_some() || keyword == "lemma";
        if formulas.is_empty() || (is_single && formulas.len() > 1) {
            let mistake = Mistake::new(start..end, format!("{} is one formula", one(keyword)));
            return Err(mistake.hint(format!(
                "give each its own line, `{keyword} name := formula`"
            )));
        }
        self.parser.doubts.item(first, end, self.decoded);
        Ok((name, formulas, start))
    }

    /// Reads `name :=`, if that comes next.
    fn axiom_name(&mut self, keyword: &str) -> Result<Option<Arc<str>>, Mistake> {
        let lexer = &mut self.parser.lexer;
        let label = lexer.label();
        let label = label.as_ref().map(|(name, after)| (name.as_str(), *after));
        let Some((name, after)) = lexer.axiom_name().or(label) else {
            return Ok(None);
        };
        if name.is_empty() {
            let mistake = Mistake::new(lexer.place(), format!("this {keyword}'s name is missing"));
            return Err(mistake.hint(format!(
                "write `{keyword} formula` or `{keyword} name := formula`"
            )));
        }
        if let Some((other, line)) = self.scope.theory.lines_by_name.get(name) {
            let message = format!(
                "the {other} in line {line} is already called {}",
                quote(name)
            );
            let hint = "choose another name, or start a new theory with a `logic` line";
            return Err(Mistake::new(lexer.place(), message).hint(hint));
        }
        let name = Arc::from(name);
        while lexer.start < after {
            lexer.advance();
        }
        Ok(Some(name))
    }

    fn refuse_rule(&self, keyword: &str) -> Result<(), Mistake> {
        let lexer = &self.parser.lexer;
        if lexer.kind != Kind::Turnstile || lexer.breaks > 0 {
            return Ok(());
        }
        let mistake = Mistake::new(
            lexer.place(),
            format!("{} is a formula, with no turnstile", one(keyword)),
        );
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
