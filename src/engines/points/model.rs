//! Reads a model off the points of the pool.

use hashbrown::HashMap;

use super::pool::{PointId, Pool};
use crate::engines::sat::Log;
use crate::evidence::{Point, Points, Proposition};
use crate::limits;
use crate::problem::{Id, Problem, Scope, Sign};
use crate::stop::Reason;

/// For each formula, the points that need it to have a sign, with that sign.
pub fn needed_signs(
    problem: &Problem,
    pool: &Pool,
    reached: &[PointId],
    log: &Log,
) -> Vec<Vec<(Point, Sign)>> {
    let mut needed = vec![Vec::new(); problem.dag.len()];
    for (number, &id) in (0..).zip(reached) {
        for literal in &pool.points[id].literals {
            if let Proposition::Designated(formula) = log.meanings[literal.var()] {
                needed[formula.index()].push((number, literal.is_positive()));
            }
        }
    }
    needed
}

/// The valuation and the edges. An atom holds only where a point needs it to.
pub fn points_of(
    problem: &Problem,
    scope: Scope,
    pool: &Pool,
    reached: &[PointId],
    log: &Log,
) -> Result<Points, Reason> {
    let dag = &*problem.dag;
    if reached.len() as u64 * dag.len() as u64 > limits::POINT_WORK {
        let count = reached.len();
        return Err(Reason::Limit(format!(
            "a model of {count} points is past the checker's limit"
        )));
    }
    let needed = needed_signs(problem, pool, reached, log);
    let value = |atom: Id| {
        let holding = needed[atom.index()].iter().filter(|&&(_, sign)| sign);
        (atom, holding.map(|&(point, _)| point).collect())
    };
    let atoms = dag
        .ids()
        .filter(|&formula| dag.atom_name(formula).is_some());
    Ok(Points {
        count: reached.len() as u32,
        valuation: atoms.map(value).collect(),
        edges: match scope {
            Scope::Reached => edges(pool, reached),
            Scope::AllPoints | Scope::OnlyPoint => Vec::new(),
        },
        identities: Vec::new(),
    })
}

fn edges(pool: &Pool, reached: &[PointId]) -> Vec<(Point, Point)> {
    let numbers: HashMap<PointId, Point> = reached.iter().copied().zip(0..).collect();
    let mut edges = Vec::new();
    for (source, &id) in (0..).zip(reached) {
        let targets = pool.points[id]
            .witnesses
            .iter()
            .filter_map(|witness| numbers.get(witness));
        edges.extend(targets.map(|&target| (source, target)));
    }
    edges.sort_unstable();
    edges.dedup();
    edges
}
