//! Splits a file's problems into groups that share the work on their assumptions.
//!
//! The groups depend on the input alone, so that the number of threads never changes an answer.

use std::ops::Range;

use hashbrown::HashSet;

use super::{Answer, Decider, Options};
use crate::formula::{Node, Problem};

/// Consecutive problems whose first `common` premises are the same.
pub struct Group {
    pub range: Range<usize>,
    common: usize,
}

/// Below this many subformulas, assumptions are cheaper to repeat than to share.
const WORTH_SHARING: usize = 64;
/// A long run is cut into this many groups, for the threads to share.
const PARTS: usize = 4;
const SMALLEST_PART: usize = 32;

/// `problems` must come from one file.
pub fn groups(problems: &[Problem], options: &Options) -> Vec<Group> {
    let most = problems.len().div_ceil(PARTS).max(SMALLEST_PART);
    let (mut groups, mut start) = (Vec::new(), 0);
    while let Some((first, rest)) = problems[start..].split_first() {
        let common = rest
            .first()
            .filter(|_| options.is_incremental())
            .map_or(0, |second| first.premises.common_prefix(&second.premises));
        let len = group_len(&problems[start..problems.len().min(start + most)], common);
        groups.push(Group {
            range: start..start + len,
            common,
        });
        start += len;
    }
    groups
}

/// Each problem of a group carries the others' own formulas, so those must not outweigh the
/// assumptions.
fn group_len(problems: &[Problem], common: usize) -> usize {
    let (first, mut seen) = (&problems[0], HashSet::new());
    let mut weigh = |problem: &Problem, roots: Range<usize>| {
        let (mut weight, mut pending): (usize, Vec<_>) = (
            0,
            roots
                .filter_map(|root| Some(problem.root(root)?.0))
                .collect(),
        );
        while let Some(formula) = pending.pop() {
            weight += 1;
            if let (true, Node::Compound(_, left, right)) =
                (seen.insert(formula), problem.dag.node(formula))
            {
                pending.extend([left, right]);
            }
        }
        weight
    };
    let mut room = weigh(first, 0..common);
    if room < WORTH_SHARING {
        return 1;
    }
    let fits = |problem: &&Problem| {
        let own = (first.premises.common_prefix(&problem.premises) >= common)
            .then(|| weigh(problem, common..problem.root_count()));
        own.and_then(|own| room.checked_sub(own))
            .map(|left| room = left)
            .is_some()
    };
    problems.iter().take_while(fits).count().max(1)
}

impl Group {
    /// Decides the group's problems in turn, as long as `emit` returns true.
    pub fn decide(
        &self,
        problems: &[Problem],
        options: &Options,
        mut emit: impl FnMut(usize, Answer) -> bool,
    ) {
        let mut decider = Decider::new(&problems[self.range.clone()], self.common, options);
        for (place, index) in self.range.clone().enumerate() {
            if !emit(index, decider.answer(place)) {
                return;
            }
        }
    }
}
