//! The reasoner against a naive closure, under random assignments and backtracking.

use itertools::iproduct;

use super::*;
use crate::engines::sat::log::ClauseId;
use crate::problem::{Connective, Node};

/// The classes that these equalities force, by applying congruence until nothing changes.
fn naive_classes(dag: &Dag, equal: impl Iterator<Item = (Id, Id)>) -> Vec<usize> {
    let mut classes: Vec<usize> = (0..dag.len()).collect();
    let mut pending: Vec<(Id, Id)> = equal.collect();
    while !pending.is_empty() {
        for (a, b) in pending {
            let (old, new) = (classes[a.index()], classes[b.index()]);
            classes
                .iter_mut()
                .filter(|class| **class == old)
                .for_each(|class| *class = new);
        }
        let same = |a: Id, b: Id| classes[a.index()] == classes[b.index()];
        let congruent = |&(x, z): &(Id, Id)| match (dag.node(x), dag.node(z)) {
            (Node::Compound(f, a, b), Node::Compound(g, c, d)) => {
                f == g && same(a, c) && same(b, d) && !same(x, z)
            }
            _ => false,
        };
        pending = iproduct!(dag.ids(), dag.ids()).filter(congruent).collect();
    }
    classes
}

fn sides(log: &Log, literal: Lit) -> (Id, Id) {
    let Proposition::Equal(a, b) = log.meanings[literal.var()] else {
        unreachable!()
    };
    (a, b)
}

fn is_consistent(dag: &Dag, log: &Log, literals: &[Lit]) -> bool {
    let classes = naive_classes(
        dag,
        literals
            .iter()
            .filter(|l| l.is_positive())
            .map(|&l| sides(log, l)),
    );
    literals
        .iter()
        .filter(|l| !l.is_positive())
        .map(|&l| sides(log, l))
        .all(|(a, b)| classes[a.index()] != classes[b.index()])
}

/// A clause must be valid, and false under `assigned` apart from `implied`.
fn assert_explains(dag: &Dag, log: &Log, clause: ClauseId, assigned: &[Lit], implied: Option<Lit>) {
    let denials: Vec<Lit> = log.clause(clause).iter().map(|&literal| !literal).collect();
    assert!(
        denials
            .iter()
            .all(|&denial| assigned.contains(&denial) || Some(!denial) == implied)
    );
    assert!(!is_consistent(dag, log, &denials));
}

#[test]
fn agrees_with_a_naive_closure_under_backtracking() {
    let (mut conflicts, mut implications) = (0, 0);
    for seed in 0..150 {
        let (mut rng, mut dag, mut log) = (
            fastrand::Rng::with_seed(seed),
            Dag::default(),
            Log::default(),
        );
        for name in ["p", "q", "r", "s"] {
            dag.atom(name);
        }
        while dag.len() < 14 {
            let (a, b) = (
                Id(rng.u32(..dag.len() as u32)),
                Id(rng.u32(..dag.len() as u32)),
            );
            dag.apply(Connective::ALL[rng.usize(..3)], a, b);
        }
        for (a, b) in iproduct!(dag.ids(), dag.ids())
            .filter(|(a, b)| a < b && (b.0 == a.0 + 1 || rng.u8(..3) == 0))
        {
            log.variable(Proposition::Equal(a, b));
        }
        let (mut reasoner, mut assigned, mut starts) =
            (Reasoner::new(&dag, &log), Vec::<Lit>::new(), Vec::new());
        for _ in 0..60 {
            let literal = Lit::new(Var(rng.u32(..log.variable_count() as u32)), rng.u8(..3) > 0);
            if assigned.iter().any(|other| other.var() == literal.var()) {
                continue;
            }
            reasoner.push_level();
            starts.push(assigned.len());
            assigned.push(literal);
            reasoner.assign(literal);
            // As a solver would, it assigns only some of what is implied before it goes on.
            while let Some(implied) = reasoner.next_implied() {
                let clause = reasoner.explain_implied(implied, &mut log);
                assert_explains(&dag, &log, clause, &assigned, Some(implied));
                implications += 1;
                if rng.bool() {
                    assigned.push(implied);
                    reasoner.assign(implied);
                }
            }
            assert_eq!(
                reasoner.has_conflict(),
                !is_consistent(&dag, &log, &assigned),
                "seed {seed}"
            );
            if let Some(clause) = reasoner.explain_conflict(&mut log) {
                assert_explains(&dag, &log, clause, &assigned, None);
                conflicts += 1;
            }
            if reasoner.has_conflict() || rng.u8(..5) == 0 {
                let level = rng.usize(..starts.len());
                reasoner.backtrack(level);
                assigned.truncate(starts[level]);
                starts.truncate(level);
            }
            let classes = naive_classes(
                &dag,
                assigned
                    .iter()
                    .filter(|l| l.is_positive())
                    .map(|&l| sides(&log, l)),
            );
            for (a, b) in iproduct!(0..14, 0..14) {
                assert_eq!(
                    reasoner.are_equal(Term(a), Term(b)),
                    classes[a as usize] == classes[b as usize],
                    "seed {seed}"
                );
            }
        }
    }
    assert!(
        conflicts > 100 && implications > 1000,
        "{conflicts} conflicts, {implications} implications"
    );
}
