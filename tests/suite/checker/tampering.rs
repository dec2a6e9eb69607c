//! Whatever the checker accepts of a damaged certificate must still be true.

use proptest::prelude::*;
use sci_sat::{Connective, Picture, Problem};

use crate::semantics::{Table, Tree, seeded, trees};
use crate::support::*;

/// The problem that a certificate states, read with none of the crate's code.
fn stated(text: &str) -> Table {
    let mut table = Table::default();
    let index = |word: &str| word.parse::<usize>().unwrap() - 1;
    for line in text
        .lines()
        .take_while(|line| !["branch", "tableau", "lemmas"].contains(&line.trim()))
    {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["premise", formula] => table.roots.push((index(formula), true)),
            ["goal", formula] => table.roots.push((index(formula), false)),
            [_, "atom", name, ..] => table.nodes.push(Err(name.trim_matches('"').into())),
            [_, "not", a, ..] => table.nodes.push(Ok((Connective::Not, vec![index(a)]))),
            [_, "implies", a, b, ..] => table
                .nodes
                .push(Ok((Connective::Implies, vec![index(a), index(b)]))),
            [_, "ident", a, b, ..] => table
                .nodes
                .push(Ok((Connective::Ident, vec![index(a), index(b)]))),
            _ => {}
        }
    }
    table
}

fn damage(text: &str, rng: &mut fastrand::Rng) -> String {
    let mut lines: Vec<String> = text.lines().map(String::from).collect();
    let (here, there) = (rng.usize(4..lines.len() - 2), rng.usize(4..lines.len() - 2));
    let swaps = [
        ("+", "-"),
        ("-", "+"),
        ("!=", "="),
        ("=", "!="),
        ("implies", "ident"),
        ("ident", "implies"),
        ("premise", "goal"),
        ("bot1", "bot2"),
    ];
    match rng.u8(..8) {
        0 => _ = lines.remove(here),
        1 => lines.insert(here, lines[there].clone()),
        2 => lines.swap(here, there),
        3 | 4 => {
            let (from, to) = swaps[rng.usize(..swaps.len())];
            lines[here] = lines[here].replacen(from, to, rng.usize(1..3));
        }
        _ => {
            if let Some(place) = rng.choice(
                lines[here]
                    .match_indices(|digit: char| digit.is_ascii_digit())
                    .map(|(place, _)| place)
                    .collect::<Vec<_>>(),
            ) {
                lines[here].replace_range(place..=place, &rng.u8(1..10).to_string());
            }
        }
    }
    lines.join("\n") + "\n"
}

/// The problem of one certificate with the evidence of another.
fn transplant(problem: &str, evidence: &str) -> String {
    let cut = |text: &str| {
        ["\nbranch\n", "\ntableau\n", "\nlemmas\n"]
            .iter()
            .find_map(|kind| text.find(kind))
            .unwrap()
    };
    format!("{}{}", &problem[..cut(problem)], &evidence[cut(evidence)..])
}

fn problem(premise: &Tree, goal: &Tree) -> Problem {
    problems(format!("{premise} |- {goal}")).remove(0)
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn what_is_accepted_is_true(premise in trees(2, 2), goal in trees(2, 2), other in trees(2, 2), seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let certify = |problem: Problem, method| certified(&sci_sat::decide(&problem, method)).to_string();
        for method in &methods()[methods().len() - 5..] {
            let texts = [problem(&premise, &goal), problem(&premise, &other), problem(&goal, &goal)].map(|problem| certify(problem, method));
            let mut forgeries: Vec<String> = itertools::iproduct!(&texts, &texts).map(|(problem, evidence)| transplant(problem, evidence)).collect();
            for round in 0..60 {
                let once = damage(&forgeries[if round < 45 { 4 * (round % 3) } else { round % 9 }], &mut rng);
                forgeries.push(if rng.bool() && once.lines().count() > 7 { damage(&once, &mut rng) } else { once });
            }
            for forgery in forgeries {
                if let Ok(accepted) = sci_sat::check(&forgery) {
                    let (table, model) = (stated(&forgery), accepted[0].model());
                    prop_assert_eq!(model.is_some(), table.least_model().is_some(), "{}", forgery);
                    model.inspect(|&model| table.assert_model(model));
                    prop_assert!(!accepted[0].render(Picture::Text).is_empty());
                }
            }
        }
    }
}
