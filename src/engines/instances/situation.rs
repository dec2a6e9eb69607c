//! A model of the instances so far, as a partial algebra in which patterns can be matched.

use hashbrown::HashMap;

use crate::problem::{Connective, Dag, Id, Node, Sign};

/// A denotation. Classes are numbered by the size of their smallest formula.
pub type Class = u32;

/// A known value of an operation.
#[derive(Clone, Copy)]
pub struct Cell {
    pub connective: Connective,
    pub arguments: [Class; 2],
    pub value: Class,
}

#[derive(Default)]
pub struct Situation {
    /// For each class, its smallest formula with the cost of using it, and its sign.
    pub(super) representatives: Vec<(Id, u32)>,
    pub(super) signs: Vec<Sign>,
    pub(super) constants: [Option<Class>; 2],
    pub(super) values: HashMap<(Connective, [Class; 2]), Class>,
    /// All cells, the smallest formula's first, and those with each value.
    pub(super) cells: Vec<Cell>,
    pub(super) cells_of: Vec<Vec<Cell>>,
}

impl Situation {
    /// `terms` are closed under subformulas. `denotation` gives a number that equal formulas
    /// share, and their sign. The first `own` formulas of the DAG are the problem's.
    pub fn new(
        dag: &Dag,
        terms: &[Id],
        own: usize,
        mut denotation: impl FnMut(Id) -> (u32, Sign),
    ) -> Self {
        let costs = sizes(dag, own);
        let sizes = sizes(dag, 0);
        let mut by_size = terms.to_vec();
        by_size.sort_by_key(|term| sizes[term.index()]);
        let mut situation = Self::default();
        let mut numbers: HashMap<u32, Class> = HashMap::new();
        let mut class_of = vec![0; dag.len()];
        for &term in &by_size {
            let (key, sign) = denotation(term);
            class_of[term.index()] = *numbers.entry(key).or_insert_with(|| {
                situation.representatives.push((term, costs[term.index()]));
                situation.signs.push(sign);
                situation.signs.len() as Class - 1
            });
        }
        situation.cells_of.resize(numbers.len(), Vec::new());
        for term in by_size {
            let value = class_of[term.index()];
            match dag.node(term) {
                Node::Atom(_) => {}
                Node::Constant(sign) => situation.constants[usize::from(sign)] = Some(value),
                Node::Compound(connective, left, right) => situation.add(Cell {
                    connective,
                    arguments: [left, right].map(|argument| class_of[argument.index()]),
                    value,
                }),
            }
        }
        situation
    }

    fn add(&mut self, cell: Cell) {
        let key = (cell.connective, cell.arguments);
        if self.values.insert(key, cell.value).is_none() {
            self.cells.push(cell);
            self.cells_of[cell.value as usize].push(cell);
        }
    }

    pub(super) fn class_count(&self) -> Class {
        self.signs.len() as Class
    }

    /// The smallest compound of representatives whose value is not known, made in `dag`.
    pub fn gap(&self, dag: &mut Dag) -> Option<Id> {
        let formula = |class: Class| self.representatives[class as usize].0;
        for later in 0..self.class_count() {
            let pairs = (0..=later).flat_map(|earlier| [[earlier, later], [later, earlier]]);
            for ([a, b], &connective) in itertools::iproduct!(pairs, dag.language().members()) {
                let fits = a == b || !connective.is_unary();
                if fits && !self.values.contains_key(&(connective, [a, b])) {
                    return Some(dag.compound(connective, formula(a), formula(b)));
                }
            }
        }
        None
    }
}

/// The size of each formula, written out, but with the first `own` formulas counted as small.
/// Else an instance about a large goal would wait behind all those about small formulas.
fn sizes(dag: &Dag, own: usize) -> Vec<u32> {
    const GREATEST: u32 = 1 << 20;
    const GREATEST_OWN: u32 = 2;
    let mut sizes: Vec<u32> = Vec::with_capacity(dag.len());
    for formula in dag.ids() {
        let below: u32 = match dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => 0,
            Node::Compound(connective, left, right) => connective
                .each_argument(left, right)
                .map(|argument| sizes[argument.index()])
                .sum(),
        };
        let is_own = formula.index() < own;
        let greatest = if is_own { GREATEST_OWN } else { GREATEST };
        sizes.push(greatest.min(1 + below));
    }
    sizes
}
