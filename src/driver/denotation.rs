//! Evaluates further formulas in a model that a host keeps as data, by the checker's operations.

use hashbrown::HashMap;

use crate::evidence::{self, Element, IdentityRow, Point, PointSet, Points, pointwise, uniform};
use crate::kernel::boolean::Identity;
use crate::problem::{Connective, Id, Logic, Node, Problem};

/// The operations of a finite SCI-model.
pub struct ElementAlgebra {
    tables: evidence::Model,
    constants: [Element; 2],
}

impl ElementAlgebra {
    /// The pairs have the false one first. `defaults` are the values of the cells that are left
    /// out, and a cell for a negation has its argument twice. `None` if one is no element.
    pub fn new(
        designated: Vec<bool>,
        constants: [Element; 2],
        defaults: [Element; 2],
        cells: impl IntoIterator<Item = ((Connective, Element, Element), Element)>,
    ) -> Option<Self> {
        let rows = cells.into_iter().collect();
        let tables = evidence::Model {
            designated,
            defaults,
            rows,
        };
        let mut values = tables.rows.values().chain(&constants).chain(&defaults);
        let is_closed: bool = values.all(|&value| (value as usize) < tables.size());
        is_closed.then_some(Self { tables, constants })
    }

    /// What a problem's goal denotes. `None` if an atom has no element.
    pub fn denote(
        &self,
        problem: &Problem,
        atom: impl Fn(&str) -> Option<Element>,
    ) -> Option<Element> {
        denote(
            problem,
            |name| atom(name).filter(|&element| (element as usize) < self.tables.size()),
            |sign| self.constants[usize::from(sign)],
            |connective, &left, &right| self.tables.apply(connective, left, right),
        )
    }
}

/// The operations on the sets of points of a model of WB, WT, WH or WF.
pub struct PointAlgebra {
    count: usize,
    identity: Identity,
}

impl PointAlgebra {
    /// The parts are those of a [`PointModel`](crate::PointModel). `None` if they are no model
    /// of the logic.
    pub fn new(
        logic: Logic,
        count: Point,
        edges: Vec<(Point, Point)>,
        identities: Vec<[Vec<Point>; 3]>,
    ) -> Option<Self> {
        let row = |[left, right, value]: [Vec<Point>; 3]| IdentityRow { left, right, value };
        let points = Points {
            count,
            valuation: Vec::new(),
            edges,
            identities: identities.into_iter().map(row).collect(),
        };
        Some(Self {
            count: count as usize,
            identity: Identity::new(logic.boolean()?, &points).ok()?,
        })
    }

    /// The points at which a problem's goal holds. `None` if an atom has no set of points.
    pub fn denote<'a>(
        &self,
        problem: &Problem,
        atom: impl Fn(&str) -> Option<&'a Vec<usize>>,
    ) -> Option<Vec<usize>> {
        let set_of = |name: &str| {
            let mut set: PointSet = uniform(false, self.count);
            for &point in atom(name)? {
                *set.get_mut(point)? = true;
            }
            Some(set)
        };
        let apply = |connective: Connective, left: &PointSet, right: &PointSet| match connective {
            Connective::Ident => self.identity.apply(left, right),
            _ => pointwise(connective, left, right),
        };
        let set = denote(problem, set_of, |sign| uniform(sign, self.count), apply)?;
        Some(set.iter_ones().collect())
    }
}

fn denote<V>(
    problem: &Problem,
    atom: impl Fn(&str) -> Option<V>,
    constant: impl Fn(bool) -> V,
    apply: impl Fn(Connective, &V, &V) -> V,
) -> Option<V> {
    let goal: Id = *problem.goals.first()?;
    let mut values: HashMap<Id, V> = HashMap::new();
    for formula in problem.dag.subformulas([goal]) {
        let value: V = match problem.dag.node(formula) {
            Node::Atom(_) => atom(problem.dag.atom_name(formula)?)?,
            Node::Constant(sign) => constant(sign),
            Node::Compound(connective, left, right) => {
                apply(connective, &values[&left], &values[&right])
            }
        };
        values.insert(formula, value);
    }
    values.remove(&goal)
}
