//! A formula as it was typed. `p ∨ q` and `¬p → q` are one formula with one spelling, so where a
//! file has both, only a record of each occurrence can echo it truly.

use std::sync::Arc;

use super::Form;

#[derive(Clone, Copy, Debug)]
struct Mark {
    form: Form,
    /// The occurrences that it consists of, itself included.
    size: u16,
}

/// The occurrences in one formula, arguments first.
#[derive(Clone, Debug)]
pub struct Typed(Arc<[Mark]>);

impl Typed {
    pub fn whole(&self) -> Occurrence<'_> {
        Occurrence(&self.0)
    }
}

/// One occurrence, which is the last entry, and those before it.
#[derive(Clone, Copy, Debug)]
pub struct Occurrence<'a>(&'a [Mark]);

impl Occurrence<'_> {
    fn entry(self) -> Mark {
        self.0[self.0.len() - 1]
    }

    fn before(self, entries: u16) -> Self {
        Self(&self.0[..self.0.len() - usize::from(entries)])
    }

    /// How it was written, with its first and last arguments; `None` for an atom or a name.
    pub fn compound(self) -> Option<(Form, Self, Self)> {
        let Mark { form, size } = self.entry();
        if size == 1 {
            return None;
        }
        let last = self.before(1);
        let is_unary = last.entry().size + 1 == size;
        let first = if is_unary {
            last
        } else {
            last.before(last.entry().size)
        };
        Some((form, first, last))
    }
}

/// Takes the occurrences in some formulas as a parser reduces them.
#[derive(Debug, Default)]
pub struct Typist {
    entries: Vec<Mark>,
    /// Where each whole formula ends.
    ends: Vec<usize>,
}

impl Typist {
    /// Longer formulas are never shown whole.
    const LONGEST: usize = 1000;

    pub fn clear(&mut self) {
        self.entries.clear();
        self.ends.clear();
    }

    /// Adds an occurrence whose arguments are the last `arity` ones.
    #[inline]
    pub fn push(&mut self, form: Form, arity: usize) {
        if self.entries.len() == Self::LONGEST {
            return;
        }
        let mut size = 1;
        for _ in 0..arity {
            size += self.entries[self.entries.len() - usize::from(size)].size;
        }
        self.entries.push(Mark { form, size });
    }

    pub fn end_formula(&mut self) {
        if self.entries.len() < Self::LONGEST {
            self.ends.push(self.entries.len());
        }
    }

    /// The formulas that were taken whole, which are the first ones.
    pub fn formulas(&self) -> impl Iterator<Item = Typed> + '_ {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts
            .zip(&self.ends)
            .map(|(start, &end)| Typed(self.entries[start..end].into()))
    }
}
