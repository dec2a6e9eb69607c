//! `cross-check` beyond SCI.

use crate::support::*;

/// The valid and invalid problems in a method's row.
fn counts(table: &str, method: &str) -> [usize; 2] {
    let row = table.lines().find_map(|line| line.strip_prefix(method));
    let mut words = row.unwrap_or_else(|| panic!("{table}")).split_whitespace();
    [(); 2].map(|()| words.next().unwrap().parse().unwrap())
}

#[test]
fn all_logics_are_compared_with_the_second_method() {
    let arguments = [
        "cross-check",
        "--all-logics",
        "--random",
        "40",
        "--exhaustive",
        "2",
    ];
    let campaign = run(&arguments, "");
    assert_eq!(campaign.status, 0, "{campaign:?}");
    assert_has(&campaign.out, "230 problems: 230 agreed on by all");
    let total = |method| counts(&campaign.out, method).iter().sum::<usize>();
    assert_eq!((total("tableau "), total("chain of logics")), (46, 184));
    assert!(
        counts(&campaign.out, "elimination of types")
            .iter()
            .all(|&count| count > 30)
    );
}

#[test]
fn the_table_has_only_the_methods_that_apply() {
    let in_logic = |logic| {
        run(
            &["cross-check", "--logic", logic, "-e", "(p = q) = (q = p)"],
            "",
        )
    };
    let (bare, wb, wt) = (in_logic("SCI"), in_logic("WB"), in_logic("WT"));
    assert!(!bare.out.contains("types") && !wt.out.contains("splr"));
    assert_eq!(counts(&wb.out, "elimination of types"), [0, 1]);
    assert_eq!(counts(&wt.out, "elimination of types"), [1, 0]);

    let atoms: Vec<String> = (0..20).map(|number| format!("p{number}")).collect();
    let large = run(
        &["cross-check", "--logic", "WT", "-e", &atoms.join(" | ")],
        "",
    );
    assert_eq!(large.status, 0, "{large:?}");
    assert!(!large.out.contains("types"));
}

#[test]
fn a_generated_problem_on_which_time_ran_out_is_shown() {
    let arguments = "cross-check --logic WT --random 1 --timeout 0.000000001";
    let campaign = run(&arguments.split(' ').collect::<Vec<_>>(), "");
    assert_eq!(campaign.status, 3, "{campaign:?}");
    assert_eq!(problems(&campaign.err)[0].logic(), sci_sat::Logic::Wt);
}
