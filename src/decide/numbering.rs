//! Numbers the undesignated elements of a model first, so that two elements read as 0 and 1 do in
//! classical tables.

use crate::evidence::{Element, Model, Tables};
use crate::problem::Sign;

/// For each element its new number. Those of one sign keep their order.
fn numbers(designated: &[Sign]) -> Vec<Element> {
    let undesignated: usize = designated.iter().filter(|&&sign: &&Sign| !sign).count();
    let mut next: [Element; 2] = [0, undesignated as Element];
    let mut numbers: Vec<Element> = Vec::with_capacity(designated.len());
    for &sign in designated {
        numbers.push(next[usize::from(sign)]);
        next[usize::from(sign)] += 1;
    }
    numbers
}

fn renumbered(model: &Model, numbers: &[Element]) -> Model {
    let new = |element: Element| numbers[element as usize];
    let mut designated: Vec<Sign> = model.designated.clone();
    designated.sort_unstable();
    let rows = model
        .rows
        .iter()
        .map(|(&(connective, left, right), &value)| {
            ((connective, new(left), new(right)), new(value))
        });
    Model {
        designated,
        defaults: model.defaults.map(new),
        rows: rows.collect(),
    }
}

/// For tables that are yet to be checked. Element 0 must be undesignated already, since an atom
/// with no value denotes it.
pub fn sort_tables(tables: &mut Tables) {
    let numbers: Vec<Element> = numbers(&tables.model.designated);
    tables.model = renumbered(&tables.model, &numbers);
    let values = tables.valuation.iter_mut().map(|(_, element)| element);
    for element in values.chain(&mut tables.constants) {
        *element = numbers[*element as usize];
    }
}

/// A checked branch model under new numbers. Our own branches need it only if they have no
/// undesignated class, since the format then adds such an element last.
#[derive(Clone, Debug)]
pub struct Renumbered {
    pub tables: Model,
    pub denotations: Vec<Option<Element>>,
}

impl Renumbered {
    /// `None` if the numbers are in order as they stand.
    pub fn of(model: &Model, denotations: &[Option<Element>]) -> Option<Self> {
        if model.designated.is_sorted() {
            return None;
        }
        let numbers: Vec<Element> = numbers(&model.designated);
        let new = |denotation: &Option<Element>| Some(numbers[(*denotation)? as usize]);
        Some(Self {
            tables: renumbered(model, &numbers),
            denotations: denotations.iter().map(new).collect(),
        })
    }
}
