//! Proposes the smallest instances that a model of the earlier ones falsifies.
//!
//! The sides of a schema's identities are matched against the model's classes, and letters that
//! this leaves open take the smallest classes. The allowance for that grows with each round, so
//! that no instance waits for ever.

use hashbrown::{HashMap, HashSet};

use super::situation::{Cell, Class, Situation};
use crate::problem::{Connective, Dag, Id, Instance, Node, Schema, Sign};
use crate::stop::{Reason, Stop};

const OPEN: Class = Class::MAX;
/// Subformulas of candidates that one trigger may make in the first round, and more in each.
const FIRST_ALLOWANCE: usize = 2000;
const FURTHER_ALLOWANCE: usize = 500;
/// What a formula that is new to the model counts against an instance, in symbols.
const COST_OF_NEW_TERM: u32 = 2;

/// A class, or [`OPEN`], for each node of a schema.
type Images = Vec<Class>;

struct Pattern<'a> {
    schema: &'a Schema,
    /// Sets of nodes to be found among the model's cells. The last set is empty.
    triggers: Vec<Vec<usize>>,
    /// For each node, whether it stands below an identity.
    is_denoting: Vec<bool>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    cost: u32,
    axiom: u32,
    values: Vec<Class>,
}

pub struct Matcher<'a> {
    patterns: Vec<Pattern<'a>>,
    proposed: HashSet<Id>,
    allowance: usize,
    /// Small steps taken, for budgets.
    pub work: u64,
}

impl<'a> Matcher<'a> {
    pub fn new(schemas: &'a [Schema], stop: &Stop) -> Result<Self, Reason> {
        let pattern = |schema: &'a Schema| {
            stop.spend(schema.nodes.len())?;
            Ok(Pattern::new(schema))
        };
        Ok(Self {
            patterns: schemas.iter().map(pattern).collect::<Result<_, Reason>>()?,
            proposed: HashSet::new(),
            allowance: FIRST_ALLOWANCE,
            work: 0,
        })
    }

    /// New instances, made in `dag`. Each round may add a share of all the earlier ones.
    pub fn propose(
        &mut self,
        situation: &Situation,
        dag: &mut Dag,
        stop: &Stop,
    ) -> Result<Vec<Instance>, Reason> {
        let mut candidates = self.candidates(situation, stop)?;
        candidates.sort_unstable();
        candidates.dedup();
        self.allowance += FURTHER_ALLOWANCE;
        let quota = 8 + self.proposed.len() / 3;
        let formula_of = |&class: &Class| situation.representatives[class as usize].0;
        let mut instances = Vec::new();
        for Candidate { axiom, values, .. } in candidates {
            let schema = self.patterns[axiom as usize].schema;
            stop.spend(schema.nodes.len())?;
            let values: Vec<Id> = values.iter().map(formula_of).collect();
            let formula = schema.instantiate(&values, dag);
            if self.proposed.insert(formula) {
                instances.push(Instance { axiom, formula });
            }
            if instances.len() == quota {
                break;
            }
        }
        Ok(instances)
    }

    fn candidates(&mut self, situation: &Situation, stop: &Stop) -> Result<Vec<Candidate>, Reason> {
        let mut candidates = Vec::new();
        for (axiom, pattern) in (0..).zip(&self.patterns) {
            let size = pattern.schema.nodes.len();
            let most = (self.allowance / size).max(1);
            for trigger in &pattern.triggers {
                let matches = pattern.matches(trigger, situation, most, stop)?;
                let fillings = most / matches.len().max(1);
                for images in matches {
                    for values in pattern.completions(&images, situation, fillings) {
                        stop.spend(size)?;
                        self.work += size as u64;
                        let cost = pattern.cost_if_false(&values, situation);
                        candidates.extend(cost.map(|cost| Candidate {
                            cost,
                            axiom,
                            values,
                        }));
                    }
                }
            }
        }
        Ok(candidates)
    }
}

impl<'a> Pattern<'a> {
    fn new(schema: &'a Schema) -> Self {
        const MOST_SIDES: usize = 8;
        let mut is_denoting = vec![false; schema.nodes.len()];
        let mut sides: Vec<usize> = Vec::new();
        for (place, &node) in schema.nodes.iter().enumerate().rev() {
            let Node::Compound(connective, left, right) = node else {
                continue;
            };
            let is_outer_identity = connective == Connective::Ident && !is_denoting[place];
            for argument in [left.index(), right.index()] {
                is_denoting[argument] |= is_denoting[place] || is_outer_identity;
                let is_compound = matches!(schema.nodes[argument], Node::Compound(..));
                let has_room = sides.len() < MOST_SIDES;
                if is_outer_identity && is_compound && has_room && !sides.contains(&argument) {
                    sides.push(argument);
                }
            }
        }
        let mut triggers: Vec<Vec<usize>> = sides.iter().map(|&side| vec![side]).collect();
        if sides.len() > 1 {
            triggers.push(sides);
        }
        triggers.push(Vec::new());
        Self {
            schema,
            triggers,
            is_denoting,
        }
    }

    /// At most `most` ways to find the nodes of a trigger among the cells.
    fn matches(
        &self,
        trigger: &[usize],
        situation: &Situation,
        most: usize,
        stop: &Stop,
    ) -> Result<Vec<Images>, Reason> {
        let mut matches: Vec<Images> = vec![vec![OPEN; self.schema.nodes.len()]];
        for (place, &node) in self.schema.nodes.iter().enumerate().rev() {
            stop.spend(matches.len())?;
            let is_reached = matches.first().is_some_and(|first| first[place] != OPEN);
            match node {
                _ if !is_reached && !trigger.contains(&place) => {}
                Node::Atom(_) => {}
                Node::Constant(sign) => {
                    let class = situation.constants[usize::from(sign)];
                    matches.retain(|images| Some(images[place]) == class);
                }
                Node::Compound(connective, left, right) => {
                    let places = [place, left.index(), right.index()];
                    let mut further = Vec::new();
                    for images in &matches {
                        let cells = match images[place] {
                            OPEN => &situation.cells,
                            class => &situation.cells_of[class as usize],
                        };
                        stop.spend(cells.len())?;
                        let fitting = cells.iter().filter(|cell| cell.connective == connective);
                        let extensions = fitting.filter_map(|cell| extended(images, places, cell));
                        further.extend(extensions.take(most - further.len()));
                    }
                    matches = further;
                }
            }
        }
        Ok(matches)
    }

    /// About `most` values for the letters, with the smallest classes for those that are open.
    fn completions(
        &self,
        images: &Images,
        situation: &Situation,
        most: usize,
    ) -> impl Iterator<Item = Vec<Class>> + use<> {
        let nodes = self.schema.nodes.iter().zip(images);
        let letters = nodes.filter(|(node, _)| matches!(node, Node::Atom(_)));
        let given: Vec<Class> = letters.map(|(_, &class)| class).collect();
        let open = given.iter().filter(|&&class| class == OPEN).count() as u32;
        let is_affordable = |&width: &Class| {
            let count = (width as usize).checked_pow(open);
            count.is_some_and(|count| count <= most)
        };
        let widths = 2..=situation.class_count();
        let width = match open {
            0 => 1,
            _ => widths.take_while(is_affordable).last().unwrap_or(1) as usize,
        };
        (0..width.pow(open)).map(move |mut digits| {
            let mut values = given.clone();
            for value in values.iter_mut().filter(|value| **value == OPEN) {
                *value = (digits % width) as Class;
                digits /= width;
            }
            values
        })
    }

    /// The cost of an instance, if it is false when each unknown cell has a class of its own.
    fn cost_if_false(&self, values: &[Class], situation: &Situation) -> Option<u32> {
        let known = situation.class_count();
        let mut new_cells: HashMap<(Connective, [Class; 2]), Class> = HashMap::new();
        let mut images: Vec<(Class, Sign)> = Vec::with_capacity(self.schema.nodes.len());
        let mut cost: u32 = 0;
        for (place, &node) in self.schema.nodes.iter().enumerate() {
            let fresh = known + place as Class;
            let (class, sign) = match node {
                Node::Atom(letter) => {
                    let class = values[letter as usize];
                    cost = cost.saturating_add(situation.representatives[class as usize].1);
                    (class, situation.signs[class as usize])
                }
                Node::Constant(sign) => (
                    situation.constants[usize::from(sign)].unwrap_or(fresh),
                    sign,
                ),
                Node::Compound(connective, left, right) => {
                    let [(a, a_sign), (b, b_sign)] = [left, right].map(|at| images[at.index()]);
                    let key = (connective, [a, b]);
                    let class = match situation.values.get(&key) {
                        Some(&class) => class,
                        None if self.is_denoting[place] => *new_cells.entry(key).or_insert(fresh),
                        None => fresh,
                    };
                    (class, connective.sign(a_sign, b_sign, a == b))
                }
            };
            images.push((class, sign));
        }
        let &(_, holds) = images.last()?;
        (!holds).then(|| cost.saturating_add(COST_OF_NEW_TERM * new_cells.len() as u32))
    }
}

/// `images` with a node and its arguments put on a cell, unless they are elsewhere already.
fn extended(images: &Images, places: [usize; 3], cell: &Cell) -> Option<Images> {
    let classes = [cell.value, cell.arguments[0], cell.arguments[1]];
    let pairs = || places.into_iter().zip(classes);
    let is_free = pairs().all(|(place, class)| images[place] == OPEN || images[place] == class);
    let is_functional = places[1] != places[2] || classes[1] == classes[2];
    (is_free && is_functional).then(|| {
        let mut images = images.clone();
        pairs().for_each(|(place, class)| images[place] = class);
        images
    })
}
