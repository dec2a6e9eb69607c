//! A model by points as tables, in which schemas can be tried. Bit `i` of an element says whether
//! it holds point `i`.

use super::identity::Identity;
use crate::kernel::Meter;
use crate::kernel::classical::algebra::{Algebra, cells};
use crate::kernel::classical::axioms;
use crate::kernel::evidence::{Element, PointSet, Points, pointwise, uniform};
use crate::kernel::formula::{BareProblem, Connective, Schema};
use crate::kernel::{Fault, Location, Refusal, require};

pub fn check_axioms(
    problem: &BareProblem,
    points: &Points,
    identity: &Identity,
    schemas: &[Schema],
    meter: &impl Meter,
) -> Result<(), Refusal> {
    let count = points.count as usize;
    let elements = 2_usize.saturating_pow(points.count);
    // Each cell of `≡` may follow every edge, so repeated edges must not multiply the work.
    let fits = axioms::fits(schemas, elements) && points.edges.len() <= count * count;
    Location::Points.blame(require(fits, Fault::ModelTooLarge))?;
    let all: Element = (1 << count) - 1;
    let sets: Vec<PointSet> = (0..=all).map(|element| set(element, count)).collect();
    let designated = sets.iter().map(|set| set[0]).collect();
    let language = problem.dag.language();
    let mut algebra = Location::Points.blame(Algebra::new(language, designated, [0, all]))?;
    for cell @ (connective, left, right) in cells(language, sets.len()) {
        meter.spend(count)?;
        let (left, right) = (&sets[left as usize], &sets[right as usize]);
        let value = match connective {
            Connective::Ident => identity.apply(left, right),
            _ => pointwise(connective, left, right),
        };
        let element = value.iter_ones().map(|point| 1 << point).sum::<Element>();
        Location::Points.blame(algebra.set(cell, element))?;
    }
    axioms::check_model(&algebra, schemas, meter)
}

fn set(element: Element, count: usize) -> PointSet {
    let mut set = uniform(false, count);
    for point in 0..count {
        set.set(point, element >> point & 1 == 1);
    }
    set
}
