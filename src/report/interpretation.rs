//! A model of an SMT-LIB script, read back from the SCI-model of its embedding.
//!
//! The individuals of a sort are the elements that its terms denote. A function's rows come from
//! its applications `(f → a) → b` on the branch; no assertion depends on any other row.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};

use crate::evidence::Element;
use crate::problem::{BOOL, Connective, Declaration, Id, Signature, Sort, TRUTH};
use crate::{Model, Problem};

/// For `Bool`, 0 is false and 1 is true. For another sort, the place of an individual in it.
pub type Value = usize;

/// The value of every row that a table leaves out, and of a constant that nothing constrains.
pub const DEFAULT: Value = 0;

/// A constant has at most one row, with no arguments.
pub type Table = BTreeMap<Vec<Value>, Value>;

pub struct Interpretation<'a> {
    pub signature: &'a Signature,
    pub symbols: Vec<(Declaration<'a>, Table)>,
    /// The names of the individuals of each sort in use, other than `Bool`. No sort is empty.
    pub universes: BTreeMap<Sort, Vec<String>>,
}

impl<'a> Interpretation<'a> {
    /// `problem` is the one that `model` belongs to.
    pub fn new(
        problem: &Problem,
        model: Model<'_>,
        signature: &'a Signature,
        last: Option<usize>,
    ) -> Self {
        let declarations = signature.in_force(last);
        let mut values = Values {
            model,
            truth: model.value(TRUTH).map(|element| element as Element),
            numbers: HashMap::new(),
            sizes: BTreeMap::new(),
        };
        let mut tables = vec![Table::new(); declarations.len()];
        let mut partial: HashMap<Id, Application> = HashMap::new();
        for (symbol, declaration) in declarations.iter().enumerate() {
            let Some(atom) = problem
                .dag
                .find_atom(declaration.atom)
                .filter(|&atom| model.has(atom))
            else {
                continue;
            };
            if declaration.parameters.is_empty() {
                tables[symbol].insert(Vec::new(), values.of_constant(atom, declaration.result));
            } else {
                partial.insert(
                    atom,
                    Application {
                        symbol,
                        arguments: 0,
                    },
                );
            }
        }

        // Arguments have lower ids, so a partial application is met before what extends it.
        for formula in problem.dag.ids().filter(|&id| model.has(id)) {
            let head = problem
                .dag
                .arguments(formula, Connective::Implies)
                .and_then(|(head, _)| partial.get(&head));
            let Some(&Application { symbol, arguments }) = head else {
                continue;
            };
            let Declaration {
                parameters, result, ..
            } = declarations[symbol];
            if arguments + 1 < parameters.len() {
                partial.insert(
                    formula,
                    Application {
                        symbol,
                        arguments: arguments + 1,
                    },
                );
                continue;
            }
            let typed = arguments_of(problem, formula).into_iter().zip(parameters);
            let row = typed
                .map(|(argument, &sort)| values.of_individual(argument, sort))
                .collect();
            tables[symbol].insert(row, values.of_individual(formula, result));
        }

        let universes = name_individuals(signature, &declarations, values.sizes);
        Self {
            signature,
            symbols: declarations.into_iter().zip(tables).collect(),
            universes,
        }
    }
}

/// A declared function with some of its arguments.
#[derive(Clone, Copy)]
struct Application {
    symbol: usize,
    arguments: usize,
}

fn arguments_of(problem: &Problem, mut application: Id) -> Vec<Id> {
    let mut arguments = Vec::new();
    while let Some((head, argument)) = problem.dag.arguments(application, Connective::Implies) {
        arguments.push(argument);
        application = head;
    }
    arguments.reverse();
    arguments
}

/// Numbers the individuals of each sort as they are met.
struct Values<'a> {
    model: Model<'a>,
    truth: Option<Element>,
    numbers: HashMap<(Sort, Element), Value>,
    sizes: BTreeMap<Sort, usize>,
}

impl Values<'_> {
    /// A Boolean constant is embedded as a formula, and not as an individual.
    fn of_constant(&mut self, atom: Id, sort: Sort) -> Value {
        if sort == BOOL {
            return Value::from(self.model.is_designated(self.model.element(atom) as usize));
        }
        self.of_individual(atom, sort)
    }

    fn of_individual(&mut self, term: Id, sort: Sort) -> Value {
        let element = self.model.element(term);
        if sort == BOOL {
            return Value::from(Some(element) == self.truth);
        }
        let size = self.sizes.entry(sort).or_default();
        let number = *self.numbers.entry((sort, element)).or_insert(*size);
        *size = (*size).max(number + 1);
        number
    }
}

/// Names such as `@U_0`, which differ from each other and from every declared symbol.
fn name_individuals(
    signature: &Signature,
    declarations: &[Declaration<'_>],
    mut sizes: BTreeMap<Sort, usize>,
) -> BTreeMap<Sort, Vec<String>> {
    for declaration in declarations {
        for &sort in declaration.parameters.iter().chain([&declaration.result]) {
            sizes.entry(sort).or_insert(1);
        }
    }
    sizes.remove(&BOOL);
    let taken: HashSet<&str> = declarations
        .iter()
        .map(|declaration| declaration.name)
        .collect();
    // `(List A)` and `(List B)` draw on one series of numbers.
    let mut next: HashMap<&str, usize> = HashMap::new();
    let mut universes = BTreeMap::new();
    for (sort, size) in sizes {
        let head = signature.sorts[sort].0.as_str();
        let number = next.entry(head).or_default();
        let mut names = Vec::with_capacity(size);
        while names.len() < size {
            let name = format!("@{head}_{number}");
            *number += 1;
            if !taken.contains(name.as_str()) {
                names.push(name);
            }
        }
        universes.insert(sort, names);
    }
    universes
}
