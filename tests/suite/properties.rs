//! What must hold of every formula.

use proptest::prelude::*;
use sci_sat::{Connectives, Format, Question, Verdict, check, decide, parse};

use crate::semantics::{Table, Tree, seeded, trees};
use crate::support::*;

fn agrees_with_brute_force(
    premises: &[Tree],
    goal: &Tree,
    connectives: Connectives,
) -> Result<(), TestCaseError> {
    let table = Table::of(premises, goal);
    prop_assume!(table.nodes.len() <= 11);
    let text = format!(
        "{} |- {goal}",
        premises
            .iter()
            .map(Tree::to_string)
            .collect::<Vec<_>>()
            .join(", ")
    );
    let problem = &parse(
        &text,
        &reading(Question::Validity, Format::Sci, connectives),
    )
    .unwrap()[0];
    let least = table.least_model();
    for method in methods()
        .into_iter()
        .chain([options(|options| options.minimize = true)])
    {
        let made = certified(&decide(problem, &method));
        let read = check(made.to_string()).unwrap().remove(0);
        prop_assert!(read.problem().is_same_as(problem));
        prop_assert_eq!(
            read.verdict(),
            if least.is_some() {
                Verdict::Invalid
            } else {
                Verdict::Valid
            },
            "{} by {:?}",
            text,
            method
        );
        match read.model() {
            Some(model) => table.assert_model(model),
            None => {
                let used: Vec<Tree> = read
                    .used_premises()
                    .into_iter()
                    .map(|index| premises[index].clone())
                    .collect();
                prop_assert_eq!(Table::of(&used, goal).least_model(), None);
            }
        }
        if method.minimize {
            prop_assert_eq!(
                made.model()
                    .map(|model| (model.size(), model.is_proved_least())),
                least.map(|size| (size, true)),
                "{}",
                text
            );
        }
    }
    Ok(())
}

/// The formula with `p`, `q`, `r` and `s` replaced at once.
fn instance(schema: &str, parts: &[Tree]) -> String {
    schema
        .chars()
        .map(|letter| {
            "pqrs"
                .find(letter)
                .map_or(letter.to_string(), |index| parts[index].to_string())
        })
        .collect()
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn every_method_agrees_with_brute_force(premises in prop::collection::vec(trees(2, 2), 0..3), goal in trees(2, 4)) {
        agrees_with_brute_force(&premises, &goal, Connectives::Defined)?;
    }

    #[test]
    fn so_it_does_with_primitive_connectives(premises in prop::collection::vec(trees(5, 2), 0..3), goal in trees(5, 4)) {
        agrees_with_brute_force(&premises, &goal, Connectives::Primitive)?;
    }

    #[test]
    fn instances_of_the_axioms_are_valid(axiom in 0..8_usize, parts in prop::collection::vec(trees(5, 3), 4)) {
        let axioms = file("examples/paper.sci");
        let schema = axioms.lines().filter(|line| line.starts_with("axiom")).nth(axiom).unwrap().split_once(':').unwrap().1;
        prop_assert_eq!(verdicts(&problems(instance(schema, &parts))), "valid");
    }

    #[test]
    fn substitution_keeps_validity(a in trees(2, 2), b in trees(2, 2), parts in prop::collection::vec(trees(5, 3), 4)) {
        let formula = format!("{a} -> {b}");
        prop_assume!(verdicts(&problems(&formula)) == "valid");
        prop_assert_eq!(verdicts(&problems(instance(&formula, &parts))), "valid");
    }

    #[test]
    fn a_printed_problem_reads_back_as_itself(premise in trees(5, 5), goal in trees(5, 5)) {
        let problem = &problems(format!("let f := {premise}\nf, ~f -> f |- {goal}"))[0];
        prop_assert!(problems(problem.to_string())[0].is_same_as(problem), "{}", problem);
    }
}
