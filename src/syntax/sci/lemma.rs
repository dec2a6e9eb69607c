//! Reads `lemma` lines.

use std::sync::Arc;

use super::File;
use crate::limits;
use crate::problem::{Axiom, Id, Lemma, Premise, Premises, Problem, Question};
use crate::syntax::at_most;
use crate::syntax::error::Mistake;
use crate::syntax::tokens::lexer::Lexer;

impl File<'_> {
    /// Adds the problem of the `lemma` line that starts at `first`, and gives its formula.
    pub(super) fn lemma_line(&mut self, first: &Lexer<'_>) -> Result<Id, Mistake> {
        let (name, formulas, _) = self.schemas(first, "lemma")?;
        let stated: Premise = formulas[0];
        let count: usize = self.scope.theory.lemmas.len() + 1;
        at_most(count, limits::LEMMAS, "lemmas", first.place())?;
        self.has_room_for_a_problem(first)?;
        let lemma = Lemma {
            stated: Axiom {
                formula: stated.formula,
                name: name.clone(),
                line: stated.line,
            },
            axioms: self.scope.theory.axioms().len(),
            attempts: Arc::default(),
        };
        // The assumptions speak of particular atoms, so they do not hold of a lemma's letters.
        let mut problem = Problem::new(
            name.map_or_else(|| format!("line {}", first.line), |name| name.to_string()),
            Question::Validity,
            Arc::clone(&self.no_dag),
            Premises::default(),
            vec![stated.formula],
        );
        problem.logic = self.scope.logic.unwrap_or_default();
        problem.names_logic = self.scope.logic.is_some();
        problem.spellings.clone_from(&self.parser.respelled);
        problem
            .typed
            .extend(self.parser.typist.formulas().enumerate());
        problem.lemmas.own = Some(lemma.clone());
        self.pose(problem, first.place())?;
        self.scope.theory.add_lemma(lemma);
        self.scope.idle_logic_line = None;
        self.keep_spellings();
        Ok(stated.formula)
    }
}
