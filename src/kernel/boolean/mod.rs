//! Checks a model by points: it must be a model of the logic and the axioms, and give each root
//! its sign at point 0.

mod identity;
mod powerset;

use super::meter::Meter;
use super::{Fault, Location, Refusal, require};
use crate::kernel::evidence::{Point, PointSet, Points, pointwise, uniform};
use crate::kernel::formula::{BareProblem, BooleanLogic, Connective, Dag, Id, Node, Schema};
use crate::kernel::limits;
pub use identity::Identity;

/// Gives the denotation of every formula.
pub fn check(
    problem: &BareProblem,
    logic: BooleanLogic,
    points: &Points,
    schemas: &[Schema],
    meter: &impl Meter,
) -> Result<Vec<PointSet>, Refusal> {
    let dag = &*problem.dag;
    Location::Points.blame(affordable(dag, points))?;
    let identity = Location::Points.blame(Identity::new(logic, points))?;
    let count = points.count as usize;
    let mut atoms = Location::Points.blame(valuation(dag, points))?;
    let mut sets: Vec<PointSet> = Vec::with_capacity(dag.len());
    for formula in dag.ids() {
        meter.spend(1 + count / 8)?;
        let set = match dag.node(formula) {
            Node::Atom(_) => atoms[formula.index()]
                .take()
                .unwrap_or_else(|| uniform(false, count)),
            Node::Constant(sign) => uniform(sign, count),
            Node::Compound(Connective::Ident, left, right) => {
                meter.spend(points.edges.len())?;
                identity.apply(&sets[left.index()], &sets[right.index()])
            }
            Node::Compound(connective, left, right) => {
                pointwise(connective, &sets[left.index()], &sets[right.index()])
            }
        };
        sets.push(set);
    }
    for (formula, sign) in problem.roots() {
        let is_designated = sets[formula.index()][0];
        Location::Formula(formula).blame(require(is_designated == sign, Fault::WrongValue))?;
    }
    if !schemas.is_empty() {
        powerset::check_axioms(problem, points, &identity, schemas, meter)?;
    }
    Ok(sets)
}

/// A short file can claim many points, so the memory and the work are bounded beforehand.
fn affordable(dag: &Dag, points: &Points) -> Result<(), Fault> {
    let is_identity = |&formula: &Id| dag.arguments(formula, Connective::Ident).is_some();
    let identities = dag.ids().filter(is_identity).count() as u64;
    let edges_followed = identities.saturating_mul(points.edges.len() as u64);
    require(
        points.count as usize <= limits::POINTS,
        Fault::ModelTooLarge,
    )?;
    require(
        bits(dag, points).max(edges_followed) <= limits::POINT_WORK,
        Fault::ModelTooLarge,
    )
}

/// The memory for all the sets of a model.
fn bits(dag: &Dag, points: &Points) -> u64 {
    let sets = dag.len() as u64 + 3 * points.identities.len() as u64;
    sets.saturating_mul(u64::from(points.count))
}

/// The memory for a model that claims more points than it has formulas and mentions of points.
/// The length of its certificate does not pay for that, so such models of a file share one budget.
pub fn unpaid_bits(dag: &Dag, points: &Points) -> u64 {
    let in_atoms = points.valuation.iter().map(|(_, members)| members.len());
    let rows = points.identities.iter();
    let in_rows = rows.map(|row| row.left.len() + row.right.len() + row.value.len());
    let mentions: usize = in_atoms.chain(in_rows).sum::<usize>() + 2 * points.edges.len();
    if points.count as usize > dag.len() + mentions {
        bits(dag, points)
    } else {
        0
    }
}

fn valuation(dag: &Dag, points: &Points) -> Result<Vec<Option<PointSet>>, Fault> {
    let mut atoms = vec![None; dag.len()];
    for (atom, members) in &points.valuation {
        require(dag.atom_name(*atom).is_some(), Fault::NotAnAtom)?;
        require(atoms[atom.index()].is_none(), Fault::NotAFunction)?;
        atoms[atom.index()] = Some(set_of(members, points.count)?);
    }
    Ok(atoms)
}

fn set_of(members: &[Point], count: u32) -> Result<PointSet, Fault> {
    let mut set = uniform(false, count as usize);
    for &point in members {
        require(point < count, Fault::OutOfRange)?;
        set.set(point as usize, true);
    }
    Ok(set)
}
