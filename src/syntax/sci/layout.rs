//! Reads what stands between the items of a file, and notes a layout that may mislead.

use super::sequent::Sequent;
use super::{File, doubts};
use crate::problem::Premise;
use crate::syntax::error::{Mistake, quote};
use crate::syntax::tokens::lexer::Lexer;
use crate::syntax::tokens::lexer::label::tag_name;
use crate::syntax::tokens::spellings::Kind;

impl File<'_> {
    /// Reads the rest of an item's line, and gives the label or tag that stands there.
    pub(super) fn end_item(&mut self) -> Result<Option<String>, Mistake> {
        let mut tag = self.parser.lexer.gap.closing_tag;
        let label = self.closing_label();
        tag = tag.or(self.parser.lexer.gap.closing_tag);
        self.skip_full_stop();
        tag = tag.or(self.parser.lexer.gap.closing_tag);
        let parser = &mut self.parser;
        parser.doubts.slashes(&parser.lexer, parser.dag);
        if parser.lexer.is_past_line() {
            Ok(label.or_else(|| tag_name(tag?)))
        } else {
            Err(parser.unexpected("a connective or the end of the line"))
        }
    }

    /// Passes a label that ends its line, which may follow a full stop.
    fn closing_label(&mut self) -> Option<String> {
        let lexer = &mut self.parser.lexer;
        let (name, after) = match lexer.kind {
            _ if lexer.is_past_line() => None,
            Kind::FullStop => lexer.peek().closing_label(self.parser.dag),
            _ => lexer.closing_label(self.parser.dag),
        }?;
        lexer.skip_label(after);
        Some(name)
    }

    /// Passes a full stop that ends its line.
    pub(super) fn skip_full_stop(&mut self) {
        let lexer = &mut self.parser.lexer;
        if lexer.kind == Kind::FullStop && lexer.breaks == 0 && lexer.peek().is_past_line() {
            lexer.advance();
        }
    }

    /// A ruled line only separates, but under several formulas and over one it looks like an inference.
    pub(super) fn rule(&mut self) {
        let (offset, mut ahead) = (self.parser.lexer.start, self.parser.lexer.peek());
        self.parser.lexer.advance();
        let is_close = ahead.breaks == 1 && ahead.kind != Kind::End && !ahead.at_item_head();
        let line = ahead.line;
        while ahead.line == line && ahead.kind != Kind::End {
            ahead.advance();
        }
        let is_last = ahead.kind == Kind::End || ahead.breaks > 1;
        if self.formulas_above > 1 && is_close && is_last {
            self.parser.doubts.notes.add("inference line", offset, || {
                "a ruled line only separates problems; an inference is `premise, premise |- conclusion`".into()
            });
        }
        self.formulas_above = 0;
    }

    /// Notes a conclusion under a column of formulas, and a word that is alone on its line.
    pub(super) fn doubt_layout(&mut self, first: &Lexer<'_>, sequent: &Sequent) {
        let notes = &mut self.parser.doubts.notes;
        if let Some(offset) = sequent
            .leading_turnstile
            .filter(|_| self.formulas_above > 0)
        {
            notes.add("column", offset, || {
                "the earlier lines are problems of their own; premises need a comma between them".into()
            });
        }
        self.formulas_above = if sequent.right.is_none() {
            self.formulas_above + 1
        } else {
            0
        };
        if first.starts_line() && first.source().starts_with(['(', '{']) {
            let is_lone_atom = |left: &Premise| self.parser.dag.atom_name(left.formula).is_some();
            if matches!(&sequent.left[..], [left] if is_lone_atom(left))
                && first.at_bracketed_label()
            {
                notes.add("label", first.start, || {
                    "this label is read as an atom; a name is `name:` before its problem".into()
                });
            }
        }
        let is_one_token = self.parser.lexer.previous.1 == first.place() && first.starts_line();
        let is_word = first.source().len() > 3 && first.source().chars().all(char::is_alphabetic);
        let is_free = first.kind == Kind::Name
            && self.scope.assumptions.len() == 0
            && !self.parser.definitions.contains_key(&*first.name);
        if is_one_token && is_word && is_free && !doubts::is_polish(&first.name) {
            let word = quote(first.source());
            notes.add("title", first.start, || {
                format!("{word} is read as an atom; a title starts with `#`")
            });
        }
    }
}
