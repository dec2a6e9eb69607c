//! Reads `logic` lines, and settles the logic of each problem.

use super::File;
use super::lexer::Lexer;
use super::sequent::Sequent;
use super::spellings::{Foreign, Kind};
use crate::formula::Logic;
use crate::syntax::error::{Mistake, quote};

impl File<'_> {
    /// Reads the `logic` line that starts at the current token.
    pub(super) fn logic_line(&mut self) -> Result<(), Mistake> {
        let lexer = &mut self.parser.lexer;
        let start = lexer.start;
        lexer.advance();
        let name = match lexer.kind {
            Kind::Name => &*lexer.name,
            _ => lexer.source(),
        };
        let logic = Logic::named(name).ok_or_else(|| {
            let message = format!("{} is an unknown logic", quote(name));
            Mistake::new(lexer.place(), message).hint(logic_hint(name))
        })?;
        lexer.advance();
        self.skip_full_stop();
        if !self.parser.lexer.is_past_line() {
            let mistake = self.parser.unexpected("the end of the line");
            return Err(mistake.hint("a `logic` line names one logic, and problems go below it"));
        }
        self.drop_axioms();
        self.scope.logic = Some(logic);
        self.scope.idle_logic_line = Some(start);
        self.scope.declarations += 1;
        self.formulas_above = 0;
        Ok(())
    }

    /// The logic of a problem. Its turnstile may choose one, but not overrule a choice.
    pub(super) fn logic_of(&self, sequent: &Sequent) -> Result<Logic, Mistake> {
        match (self.scope.logic, &sequent.logic) {
            (Some(chosen), Some((named, place))) if chosen != *named => {
                let message = format!("this turnstile names {named}, but the logic is {chosen}");
                let hint = format!("write `logic {named}` above it, or write `|-`");
                Err(Mistake::new(place.clone(), message).hint(hint))
            }
            (_, Some((named, _))) => Ok(*named),
            (chosen, None) => Ok(chosen.unwrap_or_default()),
        }
    }

    /// Notes `logic: WT` and `logic = WT`, which are problems. `first` starts an item.
    pub(super) fn doubt_logic(&mut self, first: &Lexer<'_>) {
        if !first.is_keyword("logic") {
            return;
        }
        let sign = first.peek();
        if !matches!(sign.source(), ":" | "=") {
            return;
        }
        if let Some(logic) = Logic::named(sign.peek().source()) {
            let notes = &mut self.parser.doubts.notes;
            notes.add("logic as a problem", first.start, || {
                format!("this line is a problem; to choose the logic, write `logic {logic}`")
            });
        }
    }
}

/// What to choose instead of a name that is none of our logics.
pub fn logic_hint(name: &str) -> &'static str {
    match name.to_ascii_uppercase().as_str() {
        "S4" | "KT4" => "choose WT, which under the box is S4",
        "S5" | "KT5" => "choose WH, which under the box is S5",
        "CLASSICAL" | "FREGEAN" | "CPL" | "PC" => "choose WF, where identity is equivalence",
        _ => Foreign::Logic.complaint().1,
    }
}
