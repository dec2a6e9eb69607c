//! Terms as flat lists in prefix order, so that a subterm is a slice.

use crate::problem::Connective;

/// Variables in one equation. Two equations that overlap have twice as many.
pub const VARIABLES: usize = 16;
/// Symbols in one term. It bounds every recursion over a term.
pub const LARGEST: usize = 200;

const ANY: u16 = 2 * VARIABLES as u16;
const BINARY: u16 = u16::MAX - 8;

/// Symbols compare as their precedence does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    pub symbol: u16,
    /// The cells of the subterm that begins here.
    pub size: u16,
}

pub type Term = Vec<Cell>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Variable(usize),
    /// The least term, which stands where any would do.
    Any,
    Constant(usize),
    Operation(Connective),
}

impl Cell {
    pub const ANY: Self = Self::leaf(ANY);
    pub const MOST_CONSTANTS: usize = (BINARY - ANY - 1) as usize;

    const fn leaf(symbol: u16) -> Self {
        Self { symbol, size: 1 }
    }

    pub fn variable(number: usize) -> Self {
        Self::leaf(number as u16)
    }

    pub fn constant(number: usize) -> Self {
        Self::leaf(ANY + 1 + number as u16)
    }

    /// Its size is set by [`close`].
    pub fn operation(connective: Connective) -> Self {
        Self::leaf(u16::MAX - connective as u16)
    }

    #[inline]
    pub fn as_variable(self) -> Option<usize> {
        (self.symbol < ANY).then_some(usize::from(self.symbol))
    }

    #[inline]
    pub fn is_operation(self) -> bool {
        self.symbol >= BINARY
    }

    pub fn kind(self) -> Kind {
        match self.symbol {
            ..ANY => Kind::Variable(self.symbol.into()),
            ANY => Kind::Any,
            BINARY.. => Kind::Operation(Connective::ALL[usize::from(u16::MAX - self.symbol)]),
            constant => Kind::Constant(usize::from(constant - ANY - 1)),
        }
    }
}

#[inline]
pub fn subterm(term: &[Cell], place: usize) -> &[Cell] {
    &term[place..place + usize::from(term[place].size)]
}

pub fn arguments(term: &[Cell]) -> impl Iterator<Item = &[Cell]> {
    let mut place: usize = 1;
    std::iter::from_fn(move || {
        let argument: &[Cell] = (place < term.len()).then(|| subterm(term, place))?;
        place += argument.len();
        Some(argument)
    })
}

/// Sets the sizes of a term whose symbols are in place.
#[inline]
pub fn close(term: &mut [Cell]) {
    for place in (0..term.len()).rev() {
        if term[place].is_operation() {
            let first: u16 = term[place + 1].size;
            let second: u16 = match term[place].symbol {
                u16::MAX => 0,
                _ => term[place + 1 + usize::from(first)].size,
            };
            term[place].size = 1 + first + second;
        }
    }
}

#[inline]
pub fn replace(term: &mut Term, place: usize, new: &[Cell]) {
    let (old, size): (u16, u16) = (term[place].size, new.len() as u16);
    for (above, cell) in term[..place].iter_mut().enumerate() {
        if above + usize::from(cell.size) > place {
            cell.size = cell.size + size - old;
        }
    }
    term.splice(place..place + usize::from(old), new.iter().copied());
}

pub fn replaced(term: &[Cell], place: usize, new: &[Cell]) -> Term {
    let mut term: Term = term.to_vec();
    replace(&mut term, place, new);
    term
}

/// Makes something of a term from its leaves upward. A negation has its argument twice.
pub fn fold<T: Copy>(
    term: &[Cell],
    leaf: impl Fn(Kind) -> T,
    mut apply: impl FnMut(Connective, T, T) -> T,
) -> Option<T> {
    let mut made: Vec<T> = Vec::new();
    for cell in term.iter().rev() {
        let next: T = match cell.kind() {
            Kind::Operation(main) => {
                let left: T = made.pop()?;
                apply(main, left, if main.is_unary() { left } else { made.pop()? })
            }
            kind => leaf(kind),
        };
        made.push(next);
    }
    made.pop()
}

/// A bit for each variable.
pub fn variables(term: &[Cell]) -> u32 {
    let numbers = term.iter().filter_map(|cell| cell.as_variable());
    numbers.fold(0, |all, number| all | 1 << number)
}

/// The term with a leaf in the place of each variable.
pub fn renamed(term: &[Cell], name: impl Fn(usize) -> Cell) -> Term {
    let rename = |cell: &Cell| cell.as_variable().map_or(*cell, &name);
    term.iter().map(rename).collect()
}

/// Numbers the variables of some terms by their first occurrence. The others become [`Cell::ANY`].
pub fn numbering<'a>(terms: impl IntoIterator<Item = &'a Term>) -> ([Cell; 2 * VARIABLES], usize) {
    let (mut names, mut count) = ([Cell::ANY; 2 * VARIABLES], 0);
    for number in terms
        .into_iter()
        .flatten()
        .filter_map(|it| it.as_variable())
    {
        if names[number] == Cell::ANY {
            names[number] = Cell::variable(count);
            count += 1;
        }
    }
    (names, count)
}

/// The places of the subterms in which two terms differ, and outside which they do not, from the
/// outermost in. Each place is the same in both.
pub fn differences<'a>(one: &'a [Cell], other: &'a [Cell]) -> impl Iterator<Item = usize> + 'a {
    std::iter::successors((one != other).then_some(0), move |&place: &usize| {
        if one[place].symbol != other[place].symbol {
            return None;
        }
        let (first, other_first) = (subterm(one, place + 1), subterm(other, place + 1));
        let second = &subterm(one, place)[1 + first.len()..];
        let other_second = &subterm(other, place)[1 + other_first.len()..];
        match (first == other_first, second == other_second) {
            (true, _) => Some(place + 1 + first.len()),
            (false, true) => Some(place + 1),
            (false, false) => None,
        }
    })
}

/// Terms for the variables of one equation.
#[derive(Clone, Copy, Default)]
pub struct Bindings<'a>(pub [&'a [Cell]; VARIABLES]);

impl<'a> Bindings<'a> {
    /// Extends them to take `pattern` to `term`, if they can be.
    pub fn extended(mut self, pattern: &[Cell], term: &'a [Cell]) -> Option<Self> {
        let mut place: usize = 0;
        for cell in pattern {
            let Some(number) = cell.as_variable() else {
                (cell.symbol == term[place].symbol).then_some(())?;
                place += 1;
                continue;
            };
            let value: &[Cell] = subterm(term, place);
            (self.0[number].is_empty() || self.0[number] == value).then_some(())?;
            self.0[number] = value;
            place += value.len();
        }
        Some(self)
    }

    /// Puts the instance of `pattern` into `out`, unless it is too large. A variable with no term
    /// becomes [`Cell::ANY`].
    #[inline]
    pub fn write(&self, pattern: &[Cell], out: &mut Term) -> Option<()> {
        out.clear();
        for &cell in pattern {
            match cell.as_variable().map(|number| self.0[number]) {
                None => out.push(cell),
                Some([]) => out.push(Cell::ANY),
                Some(value) => out.extend_from_slice(value),
            }
        }
        (out.len() <= LARGEST).then(|| close(out))
    }

    pub fn instance(&self, pattern: &[Cell]) -> Option<Term> {
        let mut out = Term::new();
        self.write(pattern, &mut out).map(|()| out)
    }
}

/// How one rewrite takes a term to another.
pub struct Rewrite<'a> {
    pub place: usize,
    /// Whether it goes from the left side of the equation to the right.
    pub is_forward: bool,
    pub bindings: Bindings<'a>,
}

impl<'a> Rewrite<'a> {
    pub fn find(from: &'a [Cell], to: &'a [Cell], sides: &[Term; 2]) -> Option<Self> {
        let places = differences(from, to).flat_map(|place| [(place, true), (place, false)]);
        places.into_iter().find_map(|(place, is_forward)| {
            let (old, new) = (
                &sides[usize::from(!is_forward)],
                &sides[usize::from(is_forward)],
            );
            let bindings = Bindings::default().extended(old, subterm(from, place))?;
            Some(Self {
                place,
                is_forward,
                bindings: bindings.extended(new, subterm(to, place))?,
            })
        })
    }
}
