//! Reads `language` lines.

use super::File;
use crate::problem::{Connectives, SpelledDag};
use crate::syntax::error::{Mistake, quote};

impl File<'_> {
    /// Reads the `language` line that starts at the current token.
    pub(super) fn language_line(&mut self) -> Result<(), Mistake> {
        let lexer = &mut self.parser.lexer;
        let start: usize = lexer.start;
        lexer.advance();
        let (word, place) = (lexer.source(), start..lexer.end);
        let is_named = |language: &Connectives| language.name().eq_ignore_ascii_case(word);
        let mut both = [Connectives::Defined, Connectives::Primitive].into_iter();
        let Some(language) = both.find(is_named) else {
            let message: String = format!("{} is an unknown language", quote(word));
            let hint: &str = "write `language primitive` or `language defined`";
            return Err(Mistake::new(lexer.place(), message).hint(hint));
        };
        lexer.advance();
        self.skip_full_stop();
        if !self.parser.lexer.is_past_line() {
            let mistake = self.parser.unexpected("the end of the line");
            return Err(mistake.hint("a `language` line has one word, and problems go below it"));
        }
        if language != self.parser.dag.language() {
            if self.parser.dag.len() > 0 {
                let above: &str = self.parser.dag.language().name();
                let message: String =
                    format!("the formulas above were read with {above} connectives");
                let hint: &str = "a file has one language; put this line before every formula";
                return Err(Mistake::new(place, message).hint(hint));
            }
            *self.parser.dag = SpelledDag::new(language);
        }
        self.scope.names_language = true;
        self.scope.declarations += 1;
        Ok(())
    }
}
