//! Splits problems into groups that share the work on their assumptions.
//!
//! The groups depend on the input alone, so that the number of threads never changes an answer.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashSet;

use super::{Answer, Decider, Options, Shared, pipeline};
use crate::problem::{Id, Node, Problem};

/// Consecutive problems over one DAG whose first `common` premises are the same.
pub struct Group {
    range: Range<usize>,
    common: usize,
}

/// Below this many subformulas, assumptions are cheaper to repeat than to share.
const WORTH_SHARING: usize = 64;
/// A long run is cut into this many groups, for the threads to share.
const PARTS: usize = 4;
const SMALLEST_PART: usize = 32;

/// Decides problems in order, each when its answer is asked for. Consecutive problems of one file
/// share the work on their assumptions, as on the command line. Others are decided apart.
///
/// ```
/// use sci_sat::{Options, ParseOptions, Verdict, decide_all, parse};
///
/// let problems = parse("assume p = q\n~p = ~q\n~~p = q", &ParseOptions::default())?;
/// let options = Options::default();
/// let verdicts = decide_all(&problems, &options).map(|answer| answer.verdict());
/// assert!(verdicts.eq([Verdict::Valid, Verdict::Invalid]));
/// # Ok::<(), sci_sat::ParseError>(())
/// ```
pub fn decide_all<'a>(
    problems: &'a [Problem],
    options: &'a Options,
) -> impl Iterator<Item = Answer> + use<'a> {
    let groups = groups(problems, options).into_iter();
    groups.flat_map(move |group| {
        let mut shared = Shared::default();
        group
            .indices()
            .map(move |index| group.answer(problems, index, options, &mut shared))
    })
}

/// Groups that cover `problems`, in order.
pub fn groups(problems: &[Problem], options: &Options) -> Vec<Group> {
    let mut groups = Vec::new();
    let mut start = 0;
    // Premises are compared by their ids, which mean nothing in another DAG.
    for file in problems.chunk_by(|one, next| Arc::ptr_eq(&one.dag, &next.dag)) {
        let most = file.len().div_ceil(PARTS).max(SMALLEST_PART);
        let end = start + file.len();
        while start < end {
            let candidates = &problems[start..end.min(start + most)];
            let common = match &problems[start..end] {
                [first, second, ..] if options.is_incremental() => {
                    first.premises.common_prefix(&second.premises)
                }
                _ => 0,
            };
            let range = start..start + group_len(candidates, common);
            start = range.end;
            groups.push(Group { range, common });
        }
    }
    groups
}

/// Each problem of a group carries the others' own formulas, so those must not outweigh the
/// assumptions.
fn group_len(candidates: &[Problem], common: usize) -> usize {
    let first = &candidates[0];
    let mut seen = HashSet::new();
    let mut room = weigh(first, 0..common, &mut seen);
    if room < WORTH_SHARING {
        return 1;
    }
    let mut len = 0;
    for problem in candidates {
        // Only the engine for bare SCI shares work.
        let is_bare = problem.logic.is_bare_sci() && problem.axioms.is_empty();
        if !is_bare || first.premises.common_prefix(&problem.premises) < common {
            break;
        }
        let own = weigh(problem, common..problem.root_count(), &mut seen);
        if own > room {
            break;
        }
        room -= own;
        len += 1;
    }
    len.max(1)
}

/// Adds the subformulas of some roots to `seen`, and counts the steps that this takes.
fn weigh(problem: &Problem, roots: Range<usize>, seen: &mut HashSet<Id>) -> usize {
    let roots = roots.filter_map(|root| problem.root(root));
    let mut pending: Vec<Id> = roots.map(|(formula, _)| formula).collect();
    let mut weight = 0;
    while let Some(formula) = pending.pop() {
        weight += 1;
        let is_new = seen.insert(formula);
        if is_new && let Node::Compound(_, left, right) = problem.dag.node(formula) {
            pending.extend([left, right]);
        }
    }
    weight
}

impl Group {
    pub fn alone(index: usize) -> Self {
        Self {
            range: index..index + 1,
            common: 0,
        }
    }

    /// Where its problems stand in the list that it was made from.
    pub fn indices(&self) -> Range<usize> {
        self.range.clone()
    }

    /// Decides the problem with one of its indices. `problems` is the list that it was made from.
    pub fn answer(
        &self,
        problems: &[Problem],
        index: usize,
        options: &Options,
        shared: &mut Shared,
    ) -> Answer {
        let mut decider = Decider::new(&problems[self.indices()], self.common, options);
        decider.exchange(shared);
        let answer = pipeline::answer(&mut decider, index - self.range.start);
        decider.exchange(shared);
        answer
    }
}
