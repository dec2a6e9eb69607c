//! The equality steps of a pure tableau: none is repeated, and their runs can be drawn as one.

use std::collections::HashMap;

use proptest::prelude::*;
use sci_sat::Proof;

use crate::semantics::{seeded, trees};
use crate::support::*;

/// Checks each derived equality against those above it, and counts the nodes.
fn nodes_without_repetition(text: &str) -> usize {
    let file = certificate(text, Proof::Tableau).to_string();
    let (_, tableau) = file.split_once("\ntableau\n").unwrap();
    let nodes = tableau.lines().skip_while(|line| line.starts_with("given"));
    let mut branches: HashMap<&str, Vec<(&str, &str)>> = HashMap::from([("0", Vec::new())]);
    for node in nodes.take_while(|&line| line != "end") {
        let words: Vec<&str> = node.split(' ').collect();
        let (number, parent, rule) = (words[0], words[1], words[2]);
        let mut branch = branches[parent].clone();
        if let Some((a, b)) = words[words.len() - 1].split_once('=') {
            assert!(!branch.contains(&(a, b)), "{node} repeats in\n{file}");
            assert!(
                rule == "sym" || !branch.contains(&(b, a)),
                "{node} in\n{file}"
            );
            branch.push((a, b));
        }
        branches.insert(number, branch);
    }
    branches.len()
}

#[test]
fn transitivity_is_derived_one_way_round() {
    for (text, most) in [
        ("p = q, q = r |- p = r", 17),
        ("p = q, q = r |- ~p = ~r", 41),
        ("p = q, q = r |- ~r = ~p", 43),
    ] {
        let nodes = nodes_without_repetition(text);
        assert!(nodes <= most, "{text}: {nodes}");
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_equality_is_derived_again_or_from_its_other_end(
        turns in any::<[bool; 3]>(),
        context in trees(2, 3),
    ) {
        let links = [("a", "b"), ("b", "c"), ("c", "d")].into_iter().zip(turns);
        let premises: Vec<String> = links
            .map(|((x, y), turns)| if turns { format!("{y} = {x}") } else { format!("{x} = {y}") })
            .collect();
        let side = |p, q| context.to_string().replace('p', p).replace('q', q);
        let goal = format!("({}) = ({})", side("a", "d"), side("c", "a"));
        nodes_without_repetition(&format!("{} |- {goal}", premises.join(", ")));
    }
}
