//! Reads `logic` lines, and settles the logic of each problem.

use super::File;
use super::sequent::Sequent;
use crate::problem::{Logic, Premise};
use crate::syntax::error::{Mistake, quote};
use crate::syntax::tokens::lexer::Lexer;
use crate::syntax::tokens::logic_names::{logic_hint, typeset_logic};
use crate::syntax::tokens::spellings::Kind;

impl File<'_> {
    /// Reads the `logic` line that starts at the current token.
    pub(super) fn logic_line(&mut self) -> Result<(), Mistake> {
        let lexer = &mut self.parser.lexer;
        let start = lexer.start;
        lexer.advance();
        let version = version(&lexer.text[lexer.end..]);
        let name = match lexer.kind {
            Kind::Name => format!("{}{version}", lexer.name),
            _ => lexer.source().into(),
        };
        let logic = typeset_logic(&name).ok_or_else(|| {
            let message = format!("{} is an unknown logic", quote(&name));
            Mistake::new(lexer.place(), message).hint(logic_hint(&name))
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

    /// Notes a logic's name among `premises`, as in `S4 ⊢ □p → p`, which were read from `first` on.
    pub(super) fn doubt_premises(&mut self, first: &Lexer<'_>, premises: &[Premise]) {
        let dag = &*self.parser.dag;
        let mut names = premises
            .iter()
            .filter_map(|premise| dag.atom_name(premise.formula));
        let Some(name) = names.find(|name| typeset_logic(name).is_some() || is_modal_system(name))
        else {
            return;
        };
        let mut offsets = Vec::new();
        let (mut is_modal, mut has_siblings) = (false, false);
        let mut lexer = first.clone();
        while lexer.start < self.parser.lexer.start {
            is_modal |= matches!(lexer.kind, Kind::Box | Kind::Diamond);
            if lexer.kind == Kind::Name && lexer.name == name {
                offsets.push(lexer.start);
            } else if lexer.kind == Kind::Name {
                has_siblings |= are_siblings(&lexer.name, name);
            }
            lexer.advance();
        }
        // An atom that is meant as one occurs again, or among its like.
        let (&[offset], false) = (&offsets[..], has_siblings) else {
            return;
        };
        let advice = match typeset_logic(name) {
            Some(logic) => format!("to choose the logic, write `logic {logic}` above it"),
            None if is_modal => format!("a logic goes in a `logic` line ({})", logic_hint(name)),
            None => return,
        };
        let message = || format!("{} is read as a premise; {advice}", quote(name));
        self.parser
            .doubts
            .notes
            .add("logic as a premise", offset, message);
    }
}

/// The `.2` of `S4.2`, if `text` starts so.
fn version(text: &str) -> &str {
    let is_part = |part: char| part.is_ascii_digit() || part == '.';
    let after = text.trim_start_matches(is_part);
    text[..text.len() - after.len()].trim_end_matches('.')
}

/// Whether this is a usual name of a modal logic, such as `K`, `KD45`, `S3` or `GL`.
fn is_modal_system(name: &str) -> bool {
    let is_list_of_axioms =
        name.starts_with('K') && name.chars().all(|part| "KDTB45".contains(part));
    is_list_of_axioms || matches!(name, "T" | "B" | "D" | "S1" | "S2" | "S3" | "GL" | "Grz")
}

/// Whether two atoms are of one series, as `S1` and `S4`, or `A` and `B`.
fn are_siblings(one: &str, other: &str) -> bool {
    let stem = |name: &'_ str| name.trim_end_matches(char::is_numeric).len();
    let is_early_capital = |name: &str| matches!(name, "A" | "B" | "C" | "D");
    one[..stem(one)] == other[..stem(other)] || (is_early_capital(one) && is_early_capital(other))
}
