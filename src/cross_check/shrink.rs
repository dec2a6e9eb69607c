//! Shrinks a problem while it keeps a property.

use std::sync::Arc;

use crate::problem::{Dag, Id, Node, Premises, Problem};

/// Tries stop here, since each runs every engine.
const MOST_TRIES: usize = 5_000;

enum Edit {
    /// Drops a range of roots.
    Drop(std::ops::Range<usize>),
    /// Puts an earlier formula in the place of another, everywhere.
    Replace(Id, Id),
    /// Puts a fresh atom there.
    Blank(Id),
}

pub fn shrink(problem: &Problem, mut keeps: impl FnMut(&Problem) -> bool) -> Problem {
    let mut best = problem.clone();
    let mut tries_left = MOST_TRIES;
    loop {
        let to_beat = weight(&best);
        let mut smaller = None;
        for edit in edits(&best).take(tries_left) {
            tries_left -= 1;
            let candidate = apply(&best, &edit);
            if weight(&candidate) < to_beat && keeps(&candidate) {
                smaller = Some(candidate);
                break;
            }
        }
        match smaller {
            Some(smaller) => best = smaller,
            None => return best,
        }
    }
}

/// A compound weighs more than an atom, so that blanking one is progress.
fn weight(problem: &Problem) -> usize {
    let formula_weight = |id: Id| match problem.dag.node(id) {
        Node::Atom(_) | Node::Constant(_) => 1,
        Node::Compound(..) => 2,
    };
    let formulas: usize = problem.subformulas().into_iter().map(formula_weight).sum();
    problem.root_count() + formulas
}

/// The boldest edits come first.
fn edits(problem: &Problem) -> impl Iterator<Item = Edit> + '_ {
    drops(problem).chain(replacements(problem))
}

/// Drops all the roots before the last, then each half of them, each quarter, and so on.
fn drops(problem: &Problem) -> impl Iterator<Item = Edit> {
    // A problem file cannot write an entailment with no goal, nor an empty list.
    let last = problem.root_count().saturating_sub(1);
    let can_drop_last = problem.goals.len() != 1 && last > 0;
    let halvings = std::iter::successors(Some(last), |width| Some(width / 2));
    let widths = halvings.take_while(|&width| width > 0);
    let ranges = widths.flat_map(move |width| {
        let starts = (0..last).step_by(width);
        starts.map(move |start| start..last.min(start + width))
    });
    let last_alone = can_drop_last.then_some(last..last + 1);
    ranges.chain(last_alone).map(Edit::Drop)
}

fn replacements(problem: &Problem) -> impl Iterator<Item = Edit> + '_ {
    let formulas = problem.subformulas();
    let first_atom = formulas.first().copied();
    let edits_at = move |id: Id| match problem.dag.node(id) {
        Node::Compound(_, left, right) => vec![
            Edit::Replace(id, left),
            Edit::Replace(id, right),
            Edit::Blank(id),
        ],
        Node::Constant(_) => Vec::new(),
        Node::Atom(_) => match first_atom {
            Some(first) if first != id => vec![Edit::Replace(id, first)],
            _ => Vec::new(),
        },
    };
    formulas.into_iter().rev().flat_map(edits_at)
}

fn fresh_name(dag: &Dag) -> String {
    let mut names = (1..).map(|number| format!("a{number}"));
    let fresh = names.find(|name| dag.find_atom(name).is_none());
    fresh.expect("atoms are fewer than numbers")
}

fn apply(problem: &Problem, edit: &Edit) -> Problem {
    let old = &problem.dag;
    let mut dag = Dag::new(problem.connectives());
    let mut image = vec![Id(0); old.len()];
    for id in problem.subformulas() {
        image[id.index()] = match (edit, old.node(id)) {
            (&Edit::Replace(target, earlier), _) if target == id => image[earlier.index()],
            (&Edit::Blank(target), _) if target == id => dag.atom(&fresh_name(old)),
            (_, Node::Atom(_)) => dag.atom(old.atom_name(id).unwrap_or_default()),
            (_, Node::Constant(sign)) => dag.constant(sign),
            (_, Node::Compound(connective, left, right)) => {
                dag.compound(connective, image[left.index()], image[right.index()])
            }
        };
    }
    let mut premises = Premises::default();
    let mut goals = Vec::new();
    for (index, (formula, is_premise)) in problem.roots().enumerate() {
        if matches!(edit, Edit::Drop(range) if range.contains(&index)) {
            continue;
        }
        let copy = image[formula.index()];
        if is_premise {
            premises.push(copy.into());
        } else {
            goals.push(copy);
        }
    }
    problem
        .with_roots(Arc::default(), premises, goals)
        .over(dag.into())
}
