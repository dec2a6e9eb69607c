//! Shrinks a problem while it keeps a property.

use std::sync::Arc;

use crate::formula::{Dag, Id, Node, Premise, Problem};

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
    let weight = |problem: &Problem| {
        let formulas = problem.subformulas();
        problem.root_count()
            + formulas.len()
            + formulas
                .iter()
                .filter(|&&id| problem.dag.atom_name(id).is_none())
                .count()
    };
    let (mut best, mut tries) = (problem.clone(), 0..MOST_TRIES);
    loop {
        let to_beat = weight(&best);
        let candidates = edits(&best)
            .zip(&mut tries)
            .map(|(edit, _)| apply(&best, &edit));
        let smaller = candidates
            .filter(|candidate| weight(candidate) < to_beat)
            .find(&mut keeps);
        match smaller {
            Some(smaller) => best = smaller,
            None => return best,
        }
    }
}

/// The boldest edits come first.
fn edits(problem: &Problem) -> impl Iterator<Item = Edit> + '_ {
    // A problem file cannot write an entailment with no goal, nor an empty list.
    let droppable = problem.root_count().saturating_sub(1);
    let widths = std::iter::successors(Some(droppable), |width| Some(width / 2))
        .take_while(|&width| width > 0);
    let drops = widths.flat_map(move |width| {
        (0..droppable)
            .step_by(width)
            .map(move |start| Edit::Drop(start..droppable.min(start + width)))
    });
    let last =
        (problem.goals.len() != 1 && droppable > 0).then_some(Edit::Drop(droppable..droppable + 1));
    let formulas = problem.subformulas();
    let first_atom = formulas.first().copied();
    let replacements = formulas
        .into_iter()
        .rev()
        .flat_map(move |id| match problem.dag.node(id) {
            Node::Compound(_, left, right) => vec![
                Edit::Replace(id, left),
                Edit::Replace(id, right),
                Edit::Blank(id),
            ],
            Node::Atom(_) => Vec::from_iter(
                first_atom
                    .filter(|&first| first != id)
                    .map(|first| Edit::Replace(id, first)),
            ),
        });
    drops.chain(last).chain(replacements)
}

fn apply(problem: &Problem, edit: &Edit) -> Problem {
    let (old, mut dag) = (&problem.dag, Dag::new(problem.connectives()));
    let mut image = vec![Id(0); old.len()];
    for id in problem.subformulas() {
        image[id.index()] = match (edit, old.node(id)) {
            (&Edit::Replace(target, earlier), _) if target == id => image[earlier.index()],
            (&Edit::Blank(target), _) if target == id => {
                let fresh = (1..)
                    .map(|number| format!("a{number}"))
                    .find(|name| old.find_atom(name).is_none());
                dag.atom(&fresh.unwrap_or_default())
            }
            (_, Node::Atom(_)) => dag.atom(old.atom_name(id).unwrap_or_default()),
            (_, Node::Compound(connective, left, right)) => {
                dag.compound(connective, image[left.index()], image[right.index()])
            }
        };
    }
    let kept = |sign: bool| {
        let roots = problem.roots().enumerate().filter(move |(index, root)| {
            root.1 == sign && !matches!(edit, Edit::Drop(range) if range.contains(index))
        });
        roots.map(|(_, (formula, _))| image[formula.index()])
    };
    Problem::new(
        problem.name.clone(),
        problem.question,
        Arc::new(dag),
        kept(true).map(Premise::from).collect(),
        kept(false).collect(),
    )
}
