//! Whatever the checker accepts of a damaged certificate must still be true.

use proptest::prelude::*;
use sci_sat::{Connective, Connectives, Format, Options, Picture, Problem, Question};

use crate::semantics::{BINARY, Table, Tree, seeded, trees};
use crate::support::*;

/// The problem that a certificate states, read with none of the crate's code.
fn stated(text: &str) -> Table {
    let mut table = Table::default();
    let index = |word: &str| word.parse::<usize>().unwrap() - 1;
    for line in text
        .lines()
        .take_while(|line| !["branch", "tableau", "lemmas", "dual"].contains(&line.trim()))
    {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["premise", formula] => table.roots.push((index(formula), true)),
            ["goal", formula] => table.roots.push((index(formula), false)),
            [_, "atom", name, ..] => table.nodes.push(Err(name.trim_matches('"').into())),
            [_, "not", a, ..] => table.nodes.push(Ok((Connective::Not, vec![index(a)]))),
            [_, word, a, b, ..] => {
                let names = ["ident", "implies", "and", "or", "iff"];
                if let Some(place) = names
                    .iter()
                    .position(|&name| name == word)
                    .filter(|_| !line.starts_with("problem"))
                {
                    table
                        .nodes
                        .push(Ok((BINARY[place], vec![index(a), index(b)])));
                }
            }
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
        ("and", "or"),
        ("or", "iff"),
        ("iff", "ident"),
        ("iff", "and"),
        ("~", ""),
        ("not-", ""),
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
                lines[here].replace_range(place..=place, &rng.u8(0..10).to_string());
            }
        }
    }
    lines.join("\n") + "\n"
}

/// The problem of one certificate with the evidence of another.
fn transplant(problem: &str, evidence: &str) -> String {
    let cut = |text: &str| {
        ["\nbranch\n", "\ntableau\n", "\nlemmas\n", "\ndual\n"]
            .iter()
            .find_map(|kind| text.find(kind))
            .unwrap()
    };
    format!("{}{}", &problem[..cut(problem)], &evidence[cut(evidence)..])
}

fn problem(premise: &Tree, goal: &Tree, connectives: Connectives) -> Problem {
    let options = reading(Question::Validity, Format::Sci, connectives);
    sci_sat::parse(format!("{premise} |- {goal}"), &options)
        .unwrap()
        .remove(0)
}

/// Forges from the certificates of three related problems, and counts the accepted forgeries that have `elements`.
fn forge(problems: [Problem; 3], method: &Options, rng: &mut fastrand::Rng) -> usize {
    let texts = problems.map(|problem| certified(&sci_sat::decide(&problem, method)).to_string());
    let mut forgeries: Vec<String> = itertools::iproduct!(&texts, &texts)
        .map(|(problem, evidence)| transplant(problem, evidence))
        .collect();
    for round in 0..60 {
        let original = if round < 45 {
            4 * (round % 3)
        } else {
            round % 9
        };
        let once = damage(&forgeries[original], rng);
        let twice = rng.bool() && once.lines().count() > 7;
        forgeries.push(if twice { damage(&once, rng) } else { once });
    }
    let mut with_elements = 0;
    for forgery in forgeries {
        if let Ok(accepted) = sci_sat::check(&forgery) {
            let (table, model) = (stated(&forgery), accepted[0].model());
            assert_eq!(model.is_some(), table.least_model().is_some(), "{forgery}");
            model.inspect(|&model| table.assert_model(model));
            assert!(!accepted[0].render(Picture::Text).is_empty());
            with_elements += usize::from(forgery.contains("\nelements "));
        }
    }
    with_elements
}

fn related([premise, goal, other]: &[Tree; 3], connectives: Connectives) -> [Problem; 3] {
    [(premise, goal), (premise, other), (goal, goal)]
        .map(|(left, right)| problem(left, right, connectives))
}

#[test]
fn what_is_accepted_of_a_least_model_is_true() {
    let (mut rng, minimizing) = (
        fastrand::Rng::with_seed(7),
        options(|options| options.minimize = true),
    );
    let options = reading(Question::Validity, Format::Sci, Connectives::Primitive);
    let parsed = sci_sat::parse(
        "~~p = p\n(p & q) = (q & p)\np <-> q |- (p | r) = (q | r)",
        &options,
    )
    .unwrap();
    let accepted: usize = (0..30)
        .map(|_| forge(parsed.clone().try_into().unwrap(), &minimizing, &mut rng))
        .sum();
    assert!(accepted > 90, "{accepted}");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn what_is_accepted_is_true(defined in [trees(2, 2), trees(2, 2), trees(2, 2)], primitive in [trees(5, 2), trees(5, 2), trees(5, 2)], seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let minimizing = options(|options| options.minimize = true);
        for method in methods()[methods().len() - 6..].iter().chain([&minimizing]) {
            forge(related(&defined, Connectives::Defined), method, &mut rng);
            forge(related(&primitive, Connectives::Primitive), method, &mut rng);
        }
    }
}
