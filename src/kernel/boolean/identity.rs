//! What `≡` does to two sets of points, in each logic.

use hashbrown::HashMap;

use super::set_of;
use crate::kernel::evidence::{Point, PointSet, Points, pointwise, uniform};
use crate::kernel::formula::{BooleanLogic, Connective, Scope};
use crate::kernel::{Fault, require};

/// The words of both arguments, one after the other.
type Arguments = Vec<usize>;

pub enum Identity {
    /// WB, and with no rows WH and WF.
    Rows(HashMap<Arguments, PointSet>),
    /// WT: for each point, those that have an edge to it.
    Sources(Vec<Vec<Point>>),
}

impl Identity {
    /// Refuses what is no model of the logic.
    pub fn new(logic: BooleanLogic, points: &Points) -> Result<Self, Fault> {
        require(points.count > 0, Fault::OutOfRange)?;
        let has_edges = match logic.scope {
            Scope::Reached => true,
            Scope::AllPoints => false,
            Scope::OnlyPoint => {
                require(points.count == 1, Fault::MoreThanOnePoint)?;
                false
            }
        };
        require(has_edges || points.edges.is_empty(), Fault::NotInThisLogic)?;
        let may_have_rows = logic.identity_is_free;
        require(
            may_have_rows || points.identities.is_empty(),
            Fault::NotInThisLogic,
        )?;
        if has_edges {
            Self::of_edges(points)
        } else {
            Self::of_rows(points)
        }
    }

    fn of_rows(points: &Points) -> Result<Self, Fault> {
        let mut rows = HashMap::new();
        for row in &points.identities {
            let left = set_of(&row.left, points.count)?;
            let right = set_of(&row.right, points.count)?;
            let value = set_of(&row.value, points.count)?;
            require(value[0] == (left == right), Fault::ConditionBroken)?;
            let earlier = rows.insert(arguments(&left, &right), value);
            require(earlier.is_none(), Fault::NotAFunction)?;
        }
        Ok(Self::Rows(rows))
    }

    fn of_edges(points: &Points) -> Result<Self, Fault> {
        let count = points.count as usize;
        // Fewer edges cannot reach every point, and would not pay for the lists.
        require(points.edges.len() + 1 >= count, Fault::PointNotReached)?;
        let mut sources = vec![Vec::new(); count];
        let mut targets = vec![Vec::new(); count];
        for &(source, target) in &points.edges {
            require(source.max(target) < points.count, Fault::OutOfRange)?;
            sources[target as usize].push(source);
            targets[source as usize].push(target);
        }
        let reached = closure(set_of(&[0], points.count)?, &targets);
        require(reached.all(), Fault::PointNotReached)?;
        Ok(Self::Sources(sources))
    }

    pub fn apply(&self, left: &PointSet, right: &PointSet) -> PointSet {
        let complement = |set: &PointSet| pointwise(Connective::Not, set, set);
        match self {
            Self::Rows(rows) => match rows.get(&arguments(left, right)) {
                Some(value) => value.clone(),
                None => uniform(left == right, left.len()),
            },
            Self::Sources(sources) => {
                let differing = complement(&pointwise(Connective::Iff, left, right));
                complement(&closure(differing, sources))
            }
        }
    }
}

fn arguments(left: &PointSet, right: &PointSet) -> Arguments {
    [left.as_raw_slice(), right.as_raw_slice()].concat()
}

/// The set with all that its points lead to, in any number of steps.
fn closure(mut set: PointSet, next: &[Vec<Point>]) -> PointSet {
    let mut pending: Vec<usize> = set.iter_ones().collect();
    while let Some(point) = pending.pop() {
        for &neighbour in &next[point] {
            let neighbour = neighbour as usize;
            if !set[neighbour] {
                set.set(neighbour, true);
                pending.push(neighbour);
            }
        }
    }
    set
}
