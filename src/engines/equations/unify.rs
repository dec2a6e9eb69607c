//! Unifies a term of one equation with a term of another.

use super::term::{Cell, LARGEST, Term, VARIABLES, arguments, close};

/// A term, and what is added to the numbers of its variables to keep the equations apart.
pub type Shifted<'a> = (&'a [Cell], usize);

pub struct Unifier<'a> {
    values: [Option<Shifted<'a>>; 2 * VARIABLES],
    /// Shared values can take exponential time, so it gives up when this is spent.
    fuel: usize,
}

impl<'a> Unifier<'a> {
    pub fn of(one: &'a [Cell], other: &'a [Cell]) -> Option<Self> {
        let mut unifier = Self {
            values: [None; 2 * VARIABLES],
            fuel: 4 * LARGEST,
        };
        unifier
            .unify((one, 0), (other, VARIABLES))
            .map(|()| unifier)
    }

    /// The term, or the value of its variable; and the variable if it has none.
    fn resolved(&self, mut term: Shifted<'a>) -> (Shifted<'a>, Option<usize>) {
        while let Some(number) = term.0[0].as_variable() {
            match self.values[number + term.1] {
                Some(value) => term = value,
                None => return (term, Some(number + term.1)),
            }
        }
        (term, None)
    }

    fn unify(&mut self, one: Shifted<'a>, other: Shifted<'a>) -> Option<()> {
        self.fuel = self.fuel.checked_sub(1)?;
        match (self.resolved(one), self.resolved(other)) {
            ((_, Some(a)), (_, Some(b))) if a == b => Some(()),
            ((_, Some(variable)), (value, _)) | ((value, _), (_, Some(variable))) => {
                self.require_absent(variable, value)?;
                self.values[variable] = Some(value);
                Some(())
            }
            (((one, shift), None), ((other, other_shift), None)) => {
                (one[0].symbol == other[0].symbol).then_some(())?;
                let mut both = arguments(one).zip(arguments(other));
                both.try_for_each(|(a, b)| self.unify((a, shift), (b, other_shift)))
            }
        }
    }

    fn require_absent(&mut self, variable: usize, (term, shift): Shifted<'a>) -> Option<()> {
        self.fuel = self.fuel.checked_sub(1)?;
        for number in term.iter().filter_map(|cell| cell.as_variable()) {
            match self.values[number + shift] {
                Some(value) => self.require_absent(variable, value)?,
                None => (number + shift != variable).then_some(())?,
            }
        }
        Some(())
    }

    /// Puts the instance of the term that `pieces` spell into `out`, unless it is too large.
    pub fn write(&self, pieces: &[Shifted<'a>], out: &mut Term) -> Option<()> {
        out.clear();
        pieces
            .iter()
            .try_for_each(|&piece| self.append(piece, out))?;
        close(out);
        Some(())
    }

    fn append(&self, (cells, shift): Shifted<'a>, out: &mut Term) -> Option<()> {
        for &cell in cells {
            match cell.as_variable().map(|number| number + shift) {
                None => out.push(cell),
                Some(number) => match self.values[number] {
                    None => out.push(Cell::variable(number)),
                    Some(value) => self.append(value, out)?,
                },
            }
        }
        (out.len() <= LARGEST).then_some(())
    }
}
