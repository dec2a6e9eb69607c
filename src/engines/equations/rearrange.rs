//! Operations that are associative and commutative.

use itertools::iproduct;

use super::Equation;
use super::term::{Cell, Term, arguments, close};

#[derive(Clone, Copy)]
pub struct Operation {
    cell: Cell,
    /// The numbers of its laws: that it is associative, and that it is commutative.
    pub laws: [u32; 2],
}

impl Operation {
    /// Those whose two laws are among the equations with these numbers.
    pub fn among(
        equations: &[Equation],
        numbers: impl Iterator<Item = usize> + Clone,
    ) -> Vec<Self> {
        let [x, y, z] = [0, 1, 2].map(Cell::variable);
        let is = |number: usize, sides: [&[Cell]; 2]| {
            let symbols = |cells: &[Cell]| cells.iter().map(|it| it.symbol).collect::<Vec<u16>>();
            equations[number].sides.each_ref().map(|side| symbols(side)) == sides.map(symbols)
        };
        let has_length =
            |length: usize| move |number: &usize| equations[*number].sides[0].len() == length;
        let pairs = iproduct!(
            numbers.clone().filter(has_length(5)),
            numbers.filter(has_length(3))
        );
        let operation = |(association, commutation): (usize, usize)| {
            let cell: Cell = equations[commutation].sides[0][0];
            let (leftward, rightward) = ([cell, cell, x, y, z], [cell, x, cell, y, z]);
            let has_laws: bool = is(commutation, [&[cell, x, y], &[cell, y, x]])
                && (is(association, [&leftward, &rightward])
                    || is(association, [&rightward, &leftward]));
            let laws: [u32; 2] = [association as u32, commutation as u32];
            has_laws.then_some(Self { cell, laws })
        };
        pairs.filter_map(operation).collect()
    }

    /// The same for all terms that differ only in the order and grouping of this operation.
    pub fn sorted(&self, term: &[Cell]) -> Term {
        let mut sorted = Term::with_capacity(term.len());
        if term[0].symbol != self.cell.symbol {
            sorted.push(term[0]);
            arguments(term).for_each(|argument| sorted.extend(self.sorted(argument)));
            return sorted;
        }
        let mut operands: Vec<Term> = Vec::new();
        let mut place: usize = 0;
        while let Some(cell) = term.get(place) {
            if cell.symbol == self.cell.symbol {
                sorted.push(self.cell);
                place += 1;
            } else {
                operands.push(self.sorted(&term[place..place + usize::from(cell.size)]));
                place += usize::from(cell.size);
            }
        }
        operands.sort_unstable();
        sorted.extend(operands.into_iter().flatten());
        close(&mut sorted);
        sorted
    }
}
