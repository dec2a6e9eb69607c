//! The limits on a model by points, at their edges.

use super::judge;
use crate::support::assert_has;

const TOO_LARGE: &str = "the model is larger than the checker's limit allows";

/// A countermodel to an atom, among so many formulas. A `;` stands for a line break.
fn block(logic: &str, formulas: usize, rest: &str) -> String {
    let identities: String = (2..=formulas)
        .map(|id| format!("{id} ident 1 {};", id - 1))
        .collect();
    format!(
        "problem \"test\"; language defined; question validity; logic {logic}; 1 atom \"p\";
        {identities} goal 1; {rest}; end;"
    )
}

fn judged(blocks: &[String]) -> String {
    let file = format!(
        "sci-sat-certificates 2; {} end-of-file {}",
        blocks.concat(),
        blocks.len()
    );
    judge(&file.replace(';', "\n"))
}

/// A model that is within the limits gets as far as its valuation.
const WITHIN: &str = "only an atom has a value of its own";

#[test]
fn points_times_sets_are_bounded_and_a_row_is_three_sets() {
    let model = |formulas: usize, rows: &str| {
        judged(&[block(
            "WB",
            formulas,
            &format!("points; size 8388608; holds 2; {rows}"),
        )])
    };
    let two_rows = "identity / / 0; identity 0 / /";
    assert_has(&model(512, ""), WITHIN);
    assert_has(&model(513, ""), TOO_LARGE);
    assert_has(&model(506, two_rows), WITHIN);
    assert_has(&model(507, two_rows), TOO_LARGE);
}

#[test]
fn points_are_bounded() {
    let model = |size: usize| judged(&[block("WH", 2, &format!("points; size {size}; holds 2"))]);
    assert_has(&model(10_000_000), WITHIN);
    assert_has(&model(10_000_001), TOO_LARGE);
}

#[test]
fn edges_under_axioms_are_no_more_than_the_pairs_of_points() {
    let model = |loops: usize| {
        let rest = format!(
            "axiom 2; points; size 3; edges 0 1 2 {}",
            "0 ".repeat(loops)
        );
        judged(&[block("WT", 2, &rest)])
    };
    assert_eq!(model(7), "invalid");
    assert_has(&model(8), TOO_LARGE);
}

/// The first model claims a point more than its formulas and mentions pay for, or just as many.
/// The second takes the whole budget of the file.
#[test]
fn only_points_that_a_model_never_mentions_count_against_its_file() {
    let whole = block("WH", 512, "points; size 8388608; holds 2");
    let after = |size: usize| {
        let parts = "holds 1 1 2 3; identity 1 2 3 / 2 3 4 / 1 2 3 4";
        judged(&[
            block("WB", 3, &format!("points; size {size}; {parts}")),
            whole.clone(),
        ])
    };
    assert_has(&after(3 + 3 + 10), WITHIN);
    assert_has(&after(3 + 3 + 10 + 1), "together larger");
}
