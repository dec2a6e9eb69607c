//! The engine for WB, WT, WH and WF.

#[path = "../../benches/support/logic_families.rs"]
mod logic_families;

use std::time::Duration;

use logic_families::{FAMILIES, typed};
use sci_sat::{
    Cancel, Encoding, Engine, Logic, Options, Proof, Reason, Verdict, check, decide, decide_all,
};

use crate::support::*;

const LOGICS: [Logic; 5] = [Logic::Sci, Logic::Wb, Logic::Wt, Logic::Wh, Logic::Wf];

fn solvers() -> [Options; 2] {
    [Engine::default(), Engine::Varisat].map(|engine| options(|options| options.engine = engine))
}

#[test]
fn each_problem_is_valid_from_its_own_logic_on() {
    for (text, weakest) in [
        ("[]p -> p", 0),
        ("true != false", 0),
        ("p, ~p |- q", 0),
        ("~true = false", 1),
        ("(p | p) = p", 1),
        ("(~~p = q) = (p = ~~q)", 1),
        ("p = q |- [](p <-> q)", 1),
        ("[](p = p)", 2),
        ("(q = p) = (p = q)", 2),
        ("[]<>p -> []<>[]<>p", 2),
        ("p != q -> [](p != q)", 3),
        ("<>(p & []q) -> q", 3),
        ("p, q |- p = q", 4),
        ("[]<>p, []<>~p |-", 4),
        ("p = ~~q", 5),
        ("false", 5),
    ] {
        for (options, (place, logic)) in
            itertools::iproduct!(solvers(), LOGICS.into_iter().enumerate())
        {
            let problem = problems(text)[0].in_logic(logic);
            let certificate = certified(&decide(&problem, &options));
            let again = &check(certificate.to_string()).unwrap()[0];
            assert_eq!(
                again.verdict() == Verdict::Valid,
                place >= weakest,
                "{text} in {logic}"
            );
            assert!(again.problem().is_same_as(&problem));
        }
    }
}

#[test]
fn families_have_their_known_answers() {
    for (family, options, size) in itertools::iproduct!(&FAMILIES, solvers(), [2, 5]) {
        let answer = decide(&problems(family.text(size))[0], &options);
        assert_eq!(
            certified(&answer).verdict() == Verdict::Valid,
            family.is_valid,
            "{}",
            family.name
        );
    }
}

/// Seven pigeons outlast the short search, so the solvers' own proofs are replayed.
#[test]
fn a_hard_question_at_another_point_goes_to_the_solver() {
    let pigeons = |count: usize| {
        let somewhere = (0..count).map(|pigeon| {
            (0..6)
                .map(|hole| format!("p{pigeon}_{hole}"))
                .collect::<Vec<_>>()
                .join(" | ")
        });
        let pairs = itertools::iproduct!(0..count, 0..count, 0..6).filter(|(a, b, _)| a < b);
        let apart = pairs.map(|(a, b, hole)| format!("~(p{a}_{hole} & p{b}_{hole})"));
        somewhere
            .chain(apart)
            .map(|clause| format!("({clause})"))
            .collect::<Vec<_>>()
            .join(" & ")
    };
    for (options, logic) in itertools::iproduct!(solvers(), &LOGICS[1..]) {
        let text = format!("logic {logic}\n~<>({})\n~<>({})", pigeons(7), pigeons(6));
        let found: Vec<Verdict> = decide_all(&problems(text), &options)
            .map(|answer| certified(&answer).verdict())
            .collect();
        assert_eq!(found, [Verdict::Valid, Verdict::Invalid], "{logic}");
    }
}

#[test]
fn every_typed_formula_gets_a_verdict_that_grows_with_the_logic() {
    for problem in problems(typed(150, 3)) {
        let valid = LOGICS.map(|logic| {
            certified(&decide(&problem.in_logic(logic), &Options::default())).verdict()
                == Verdict::Valid
        });
        assert!(valid.is_sorted(), "{problem}");
    }
}

#[test]
fn logics_can_share_a_file_and_its_assumptions() {
    let assumed: String = (0..40)
        .map(|index| format!("assume a{index} -> b{index}\n"))
        .collect();
    let text =
        format!("{assumed}~~p = p\n~~q = q\nlogic WB\n~~p = p\n[]p -> [][]p\nlogic SCI\n~~p = p");
    let found: Vec<String> = decide_all(&problems(text), &Options::default())
        .map(|answer| answer.verdict().to_string())
        .collect();
    assert_eq!(found, ["invalid", "invalid", "valid", "invalid", "invalid"]);
}

#[test]
fn modal_depth_needs_no_stack() {
    let text = format!("logic WT\n{0}p\n{0}(p -> p)", "[]".repeat(3000));
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let found = small_stack
        .spawn(move || verdicts(&problems(text)))
        .unwrap()
        .join()
        .unwrap();
    assert_eq!(found, "invalid valid");
}

#[test]
fn limits_hold_beyond_sci() {
    let tree = FAMILIES
        .iter()
        .find(|family| family.name == "tree")
        .unwrap();
    let huge = &problems(tree.text(60))[0];
    let reason = |options: Options| decide(huge, &options).reason().cloned().unwrap();
    assert_eq!(
        reason(options(
            |options| options.timeout = Some(Duration::from_millis(50))
        )),
        Reason::Timeout
    );
    assert!(matches!(
        reason(options(|options| options.proof_memory = 1 << 20)),
        Reason::Limit(_)
    ));
    let cancel = Cancel::default();
    let canceller = cancel.clone();
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(50));
        canceller.cancel();
    });
    assert_eq!(
        reason(options(|options| options.cancel = Some(cancel))),
        Reason::Cancelled
    );
}

#[test]
fn what_has_only_the_rules_of_sci_is_refused() {
    let problem = &problems("logic WT\np -> p")[0];
    for options in [
        options(|options| options.engine = Engine::Tableau),
        options(|options| options.engine = Engine::Splr),
        options(|options| options.encoding = Encoding::Eager),
        options(|options| options.proof = Proof::Tableau),
    ] {
        let answer = decide(problem, &options);
        assert!(
            matches!(answer.reason(), Some(Reason::Unsupported(why)) if why.ends_with("cannot decide WT"))
        );
    }
}

/// Each keeps a point that an equality, once learnt for all points, has since ruled out.
#[test]
fn a_point_that_disputes_a_learnt_unit_is_given_up() {
    let text = "logic WH
        <>([][](p = p) -> p) |- <><>((p = p) -> <>p)
        ~<>([](q <-> q) <-> p)
        p = []((true <-> p) <-> [](p = p))
        [](~~p = <>[](p & p)) = <>[]([]~~p = [][](p & p))";
    let compared = run(&["cross-check", "-e", text], "");
    assert_has(&compared.out, "4 problems: 4 agreed on by all");
}

/// Merging identities that clash by accident once took exponentially many clauses here.
#[test]
fn accidental_clashes_leave_the_search_small() {
    let wrapped = FAMILIES.iter().find(|family| family.name == "wrapped");
    let frugal = options(|options| options.proof_memory = 1 << 22);
    let answer = decide(&problems(wrapped.unwrap().text(40))[0], &frugal);
    assert_eq!(certified(&answer).verdict(), Verdict::Valid);
}
