//! A solver sees only the variables of its clauses, numbered from 1 as in DIMACS.

use crate::engines::sat::index::{IndexVec, Key};
use crate::engines::sat::literal::{Lit, Var};

#[derive(Default)]
pub struct Numbering {
    /// For each of our variables, the solver's, or 0.
    theirs: IndexVec<Var, i32>,
    ours: Vec<Var>,
}

impl Numbering {
    pub fn len(&self) -> usize {
        self.ours.len()
    }

    /// The solver's literal, numbering its variable if it is new.
    #[inline]
    pub fn export(&mut self, literal: Lit) -> i32 {
        let var = literal.var();
        if var.index() >= self.theirs.len() {
            self.theirs.resize(var.index() + 1, 0);
        }
        let number = &mut self.theirs[var];
        if *number == 0 {
            self.ours.push(var);
            *number = self.ours.len() as i32;
        }
        if literal.is_positive() {
            *number
        } else {
            -*number
        }
    }

    /// Puts the solver's literals for a clause in `literals`.
    #[inline]
    pub fn export_clause(&mut self, clause: &[Lit], literals: &mut Vec<i32>) {
        literals.clear();
        literals.extend(clause.iter().map(|&literal| self.export(literal)));
    }

    #[inline]
    pub fn import_all<'a>(&'a self, literals: &'a [i32]) -> impl Iterator<Item = Lit> + 'a {
        literals.iter().map(|&literal| self.import(literal))
    }

    #[inline]
    pub fn import(&self, literal: i32) -> Lit {
        let var = self.ours[literal.unsigned_abs() as usize - 1];
        Lit::new(var, literal > 0)
    }

    pub fn number(&self, var: Var) -> Option<i32> {
        let number = *self.theirs.get(var)?;
        (number != 0).then_some(number)
    }
}
