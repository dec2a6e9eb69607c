//! Proposes instances that are false in a model by points, where every formula has a value.
//!
//! Letters first get the problem's own subformulas, and an instance is the better the less it adds
//! to the formulas at hand. Sets of points that no such formula denotes get the smallest that does.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use crate::evidence::{PointSet, Points, pointwise, uniform};
use crate::kernel::boolean::Identity;
use crate::problem::{BooleanLogic, Connective, Dag, Id, Instance, Node, Schema};
use crate::stop::{Reason, Stop};

/// Subformulas of instances that are evaluated for one axiom in one round.
const ALLOWANCE: usize = 40_000;
/// Formulas that are made for further sets, and the instances that a round gives.
const MOST_MADE: usize = 48;
const QUOTA: usize = 4;

/// A set of points, by its number.
type Value = u32;

/// A formula that may stand for a letter.
#[derive(Clone, Copy)]
struct Choice {
    formula: Id,
    value: Value,
    /// The connectives that had to be made for it.
    cost: usize,
}

pub struct Refuter {
    identity: Identity,
    sets: Vec<PointSet>,
    numbers: HashMap<PointSet, Value>,
    cells: HashMap<(Connective, Value, Value), Value>,
    /// The formulas at hand, by their nodes.
    known: HashMap<Node, Id>,
    choices: Vec<Choice>,
    /// Small steps taken, for budgets.
    pub work: u64,
}

impl Refuter {
    /// `sets` has the denotation of each of the `terms` at hand, and `own` are the problem's.
    pub fn new(
        logic: BooleanLogic,
        points: &Points,
        sets: &[PointSet],
        dag: &Dag,
        terms: &[Id],
        own: &[Id],
    ) -> Option<Self> {
        let mut refuter = Self {
            identity: Identity::new(logic, points).ok()?,
            sets: Vec::new(),
            numbers: HashMap::new(),
            cells: HashMap::new(),
            known: terms.iter().map(|&term| (dag.node(term), term)).collect(),
            choices: Vec::new(),
            work: terms.len() as u64,
        };
        for sign in [false, true] {
            refuter.number(uniform(sign, points.count as usize));
        }
        for &formula in own {
            let value: Value = refuter.number(sets[formula.index()].clone());
            refuter.choices.push(Choice {
                formula,
                value,
                cost: 0,
            });
        }
        Some(refuter)
    }

    fn number(&mut self, set: PointSet) -> Value {
        *self.numbers.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() as Value - 1
        })
    }

    fn apply(&mut self, connective: Connective, left: Value, right: Value) -> Value {
        if let Some(&known) = self.cells.get(&(connective, left, right)) {
            return known;
        }
        let (a, b): (&PointSet, &PointSet) =
            (&self.sets[left as usize], &self.sets[right as usize]);
        self.work += 10 + a.len() as u64;
        let set: PointSet = match connective {
            Connective::Ident => self.identity.apply(a, b),
            _ => pointwise(connective, a, b),
        };
        let value: Value = self.number(set);
        self.cells.insert((connective, left, right), value);
        value
    }

    /// The best few instances, made in `dag`.
    pub fn propose(
        &mut self,
        schemas: &[Schema],
        dag: &mut Dag,
        stop: &Stop,
    ) -> Result<Vec<Instance>, Reason> {
        let mut found: Vec<(usize, u32, Vec<Id>)> = self.false_instances(schemas, stop)?;
        if found.is_empty() {
            self.name_further_sets(dag);
            found = self.false_instances(schemas, stop)?;
        }
        let instance = |(_, axiom, values): (usize, u32, Vec<Id>)| Instance {
            axiom,
            formula: schemas[axiom as usize].instantiate(&values, dag),
        };
        Ok(found.into_iter().k_smallest(QUOTA).map(instance).collect())
    }

    /// Each with its cost, its axiom and the formulas for its letters.
    fn false_instances(
        &mut self,
        schemas: &[Schema],
        stop: &Stop,
    ) -> Result<Vec<(usize, u32, Vec<Id>)>, Reason> {
        let mut found: Vec<(usize, u32, Vec<Id>)> = Vec::new();
        for (axiom, schema) in (0..).zip(schemas) {
            let letters: u32 = schema.letters.len() as u32;
            let tuples = |width: usize| width.saturating_pow(letters);
            let is_affordable = |&width: &usize| tuples(width) <= ALLOWANCE / schema.nodes.len();
            let width: usize = (1..=self.choices.len())
                .take_while(is_affordable)
                .last()
                .unwrap_or(0);
            for number in 0..tuples(width) {
                stop.spend(schema.nodes.len())?;
                let digit = |place: u32| self.choices[number / width.pow(place) % width];
                let choices: Vec<Choice> = (0..letters).map(digit).collect();
                let formulas = || choices.iter().map(|choice| choice.formula).collect();
                found.extend(
                    self.cost_if_false(schema, &choices)
                        .map(|cost| (cost, axiom, formulas())),
                );
            }
        }
        Ok(found)
    }

    fn cost_if_false(&mut self, schema: &Schema, choices: &[Choice]) -> Option<usize> {
        self.work += 2 * schema.nodes.len() as u64;
        // For each node, its value, and its formula if that is at hand.
        let mut images: Vec<(Value, Option<Id>)> = Vec::with_capacity(schema.nodes.len());
        for &node in &schema.nodes {
            images.push(match node {
                Node::Atom(letter) => {
                    let Choice { formula, value, .. } = choices[letter as usize];
                    (value, Some(formula))
                }
                Node::Constant(sign) => (sign.into(), self.known.get(&node).copied()),
                Node::Compound(main, left, right) => {
                    let [(a, first), (b, second)] = [left, right].map(|at| images[at.index()]);
                    let image = first.zip(second).map(|(c, d)| Node::Compound(main, c, d));
                    (
                        self.apply(main, a, b),
                        image.and_then(|it| self.known.get(&it).copied()),
                    )
                }
            });
        }
        let holds: bool = self.sets[images.last()?.0 as usize][0];
        let new: usize = images
            .iter()
            .filter(|(_, formula)| formula.is_none())
            .count();
        (!holds).then(|| new + choices.iter().map(|choice| choice.cost).sum::<usize>())
    }

    /// Leaves one choice for each set: that of the smallest formula that it finds.
    fn name_further_sets(&mut self, dag: &mut Dag) {
        self.choices = self
            .choices
            .iter()
            .copied()
            .unique_by(|it| it.value)
            .collect();
        let mut named: HashSet<Value> = self.choices.iter().map(|it| it.value).collect();
        let most: usize = self.choices.len() + MOST_MADE;
        let mut next: usize = 0;
        while next < self.choices.len().min(MOST_MADE) {
            let pairs = (0..=next).flat_map(|earlier| [(earlier, next), (next, earlier)]);
            let connectives = [Connective::Not, Connective::Implies, Connective::Ident];
            for ((left, right), main) in itertools::iproduct!(pairs, connectives) {
                let (a, b): (Choice, Choice) = (self.choices[left], self.choices[right]);
                if (main.is_unary() && left != right) || self.choices.len() == most {
                    continue;
                }
                let value: Value = self.apply(main, a.value, b.value);
                let is_new: bool = named.insert(value);
                self.choices.extend(is_new.then(|| Choice {
                    formula: dag.compound(main, a.formula, b.formula),
                    value,
                    cost: 1 + a.cost.max(b.cost),
                }));
            }
            next += 1;
        }
    }
}
