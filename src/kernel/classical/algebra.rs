//! A finite model with every cell at hand, and the test of a schema under every assignment.

use crate::kernel::evidence::Element;
use crate::kernel::formula::{Connective, Connectives, Node, Schema, Sign};
use crate::kernel::limits;
use crate::kernel::{Fault, require};
use crate::kernel::{Meter, Stopped};

/// An operation and its arguments. A negation has its argument twice.
pub type Cell = (Connective, Element, Element);

pub struct Algebra {
    designated: Vec<Sign>,
    /// ⊥ and ⊤.
    constants: [Element; 2],
    /// For each connective of the language, its square table.
    cells: Vec<Element>,
}

/// The cells of all operations of a language, row by row.
pub fn cells(language: Connectives, size: usize) -> impl Iterator<Item = Cell> {
    let size = size as Element;
    language.members().iter().flat_map(move |&connective| {
        (0..size).flat_map(move |left| {
            let rights = if connective.is_unary() {
                left..left + 1
            } else {
                0..size
            };
            rights.map(move |right| (connective, left, right))
        })
    })
}

impl Algebra {
    /// A universe with its constants. Each of its [`cells`] must then be [`Algebra::set`].
    pub fn new(
        language: Connectives,
        designated: Vec<Sign>,
        constants: [Element; 2],
    ) -> Result<Self, Fault> {
        let size = designated.len();
        require(size <= limits::TABLE_ELEMENTS, Fault::ModelTooLarge)?;
        for (constant, sign) in constants.into_iter().zip([false, true]) {
            let actual = designated.get(constant as usize).ok_or(Fault::OutOfRange)?;
            require(*actual == sign, Fault::ConditionBroken)?;
        }
        Ok(Self {
            designated,
            constants,
            cells: vec![0; language.members().len() * size * size],
        })
    }

    /// Refuses a value that no SCI-model can have in this cell.
    pub fn set(&mut self, cell: Cell, value: Element) -> Result<(), Fault> {
        let (connective, left, right) = cell;
        require((value as usize) < self.size(), Fault::OutOfRange)?;
        let (a, b) = (self.is_designated(left), self.is_designated(right));
        let demanded = connective.sign(a, b, left == right);
        require(
            self.is_designated(value) == demanded,
            Fault::ConditionBroken,
        )?;
        let place = self.place(cell);
        self.cells[place] = value;
        Ok(())
    }

    pub fn size(&self) -> usize {
        self.designated.len()
    }

    pub fn is_designated(&self, element: Element) -> bool {
        self.designated[element as usize]
    }

    /// A language's connectives are the first of the enum.
    #[inline]
    fn place(&self, (connective, left, right): Cell) -> usize {
        (connective as usize * self.size() + left as usize) * self.size() + right as usize
    }

    /// The denotation of a node, from those of the `earlier` ones and of the `atoms` by number.
    #[inline]
    pub fn value(&self, node: Node, earlier: &[Element], atoms: &[Element]) -> Element {
        match node {
            Node::Atom(number) => atoms[number as usize],
            Node::Constant(sign) => self.constants[usize::from(sign)],
            Node::Compound(connective, left, right) => {
                let cell = (connective, earlier[left.index()], earlier[right.index()]);
                self.cells[self.place(cell)]
            }
        }
    }

    /// The first assignment to the letters under which the schema is not designated, if any.
    /// The first letters keep the `fixed` values. The caller bounds the [`work`].
    pub fn falsify(
        &self,
        schema: &Schema,
        fixed: &[Element],
        meter: &impl Meter,
    ) -> Result<Option<Vec<Element>>, Stopped> {
        let depths = depths(schema);
        // The sort is stable, so arguments still come first.
        let mut order: Vec<usize> = (0..depths.len()).collect();
        order.sort_by_key(|&place| depths[place]);
        let first_affected: Vec<usize> = (0..schema.letters.len())
            .map(|letter| order.partition_point(|&place| depths[place] as usize <= letter))
            .collect();
        let last_element = self.size() as Element - 1;
        let mut assignment = fixed.to_vec();
        assignment.resize(schema.letters.len(), 0);
        let mut values = vec![0; order.len()];
        let mut stale = &order[..];
        loop {
            meter.spend(stale.len())?;
            for &place in stale {
                values[place] = self.value(schema.nodes[place], &values, &assignment);
            }
            if !self.is_designated(values[values.len() - 1]) {
                return Ok(Some(assignment));
            }
            // Assignments are counted like numbers, so most steps change the last letter alone.
            let mut free = fixed.len()..assignment.len();
            let Some(letter) = free.rfind(|&letter| assignment[letter] < last_element) else {
                return Ok(None);
            };
            assignment[letter] += 1;
            assignment[letter + 1..].fill(0);
            stale = &order[first_affected[letter]..];
        }
    }
}

/// For each node, the number of its last letter, counted from 1; or 0 if it has none.
fn depths(schema: &Schema) -> Vec<u32> {
    let mut depths: Vec<u32> = Vec::with_capacity(schema.nodes.len());
    for &node in &schema.nodes {
        depths.push(match node {
            Node::Atom(letter) => letter + 1,
            Node::Constant(_) => 0,
            Node::Compound(_, left, right) => depths[left.index()].max(depths[right.index()]),
        });
    }
    depths
}

/// How many denotations [`Algebra::falsify`] computes at most, in a model of this size and with
/// this many letters fixed.
pub fn work(schema: &Schema, size: usize, fixed: usize) -> u64 {
    let evaluations = |depth: u32| (size as u64).saturating_pow(depth.saturating_sub(fixed as u32));
    let each = depths(schema).into_iter().map(evaluations);
    each.fold(0, u64::saturating_add)
}
