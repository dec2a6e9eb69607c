//! The weakest logic in which a problem is valid.

use std::time::Duration;

use sci_sat::{Cancel, Engine, Logic, Options, Reason, Verdict, Weakest, classify};

use crate::support::*;

const CHAIN: [Logic; 5] = [Logic::Sci, Logic::Wb, Logic::Wt, Logic::Wh, Logic::Wf];
/// A problem that first holds in each logic, and one that holds in none.
const LADDER: &str = "p = p\n~~p = p\n[]p -> [][]p\n<>p -> []<>p\np -> []p\np -> q\n";

#[test]
fn the_proof_and_the_countermodel_are_in_neighbouring_logics() {
    for engine in [Engine::default(), Engine::Varisat] {
        let options = options(|options| options.engine = engine);
        for (rung, problem) in problems(LADDER).iter().enumerate() {
            let found = classify(&problem.in_logic(Logic::Wh), &options);
            let (weakest, below) = (CHAIN.get(rung).copied(), CHAIN[..rung].last().copied());
            assert_eq!(
                found.weakest(),
                weakest.map_or(Weakest::None, Weakest::Logic)
            );
            for (certificate, logic, verdict) in [
                (found.proof(), weakest, Verdict::Valid),
                (found.countermodel(), below, Verdict::Invalid),
            ] {
                assert_eq!(certificate.is_some(), logic.is_some(), "{problem}");
                if let Some((certificate, logic)) = certificate.zip(logic) {
                    let checked = &sci_sat::check(certificate.to_string()).unwrap()[0];
                    assert!(checked.problem().is_same_as(&problem.in_logic(logic)));
                    assert_eq!(checked.verdict(), verdict);
                }
            }
        }
    }
}

#[test]
fn a_stopped_or_refused_search_names_no_logic() {
    let problem = &problems("p = p")[0];
    let reason = |options: Options| {
        let found = classify(problem, &options);
        assert_eq!(found.weakest(), Weakest::Unknown);
        found.reason().unwrap().clone()
    };
    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(
        reason(options(|options| options.cancel = Some(cancel))),
        Reason::Cancelled
    );
    assert_eq!(
        reason(options(|options| options.timeout = Some(Duration::ZERO))),
        Reason::Timeout
    );
    let direct = reason(options(|options| options.engine = Engine::Tableau));
    assert!(matches!(direct, Reason::Unsupported(_)));
}

#[test]
fn the_countermodel_can_be_made_least() {
    let found = classify(
        &problems("~~p = p")[0],
        &options(|options| options.minimize = true),
    );
    let model = found.countermodel().unwrap().model().unwrap();
    assert_eq!((model.size(), model.is_proved_least()), (3, true));
}

#[test]
fn the_command_names_the_logic_in_each_form() {
    let quiet = run(&["classify", "-", "--quiet", "--jobs", "3"], LADDER);
    assert_eq!(
        (quiet.status, &*quiet.out),
        (0, "SCI\nWB\nWT\nWH\nWF\nnone\n")
    );

    let plain = run(&["classify", "-"], LADDER).out;
    assert_has(&plain, "line 2: WB\n  valid in WB (checked: proof by ");
    assert_has(&plain, "  invalid in SCI (checked: open branch");
    assert_has(
        &plain,
        "line 6: none\n  invalid in WF (checked: countermodel of 1 point, the fewest possible)\n",
    );

    let shown = run(&["classify", "-e", "~~p = p", "--show"], "").out;
    assert_has(&shown, "Why it is valid in WB:");
    assert_has(&shown, "Open branch");

    let answers = run(&["classify", "-", "--json"], LADDER).json();
    assert_eq!(answers[1]["weakest"], "WB");
    assert_eq!(answers[1]["proof"]["logic"], "WB");
    assert_eq!(answers[1]["countermodel"]["logic"], "SCI");
    assert_eq!(answers[0].get("countermodel"), None);
    assert_eq!(answers[5].get("proof"), None);
    let found = classify(&problems(LADDER)[2], &Options::default());
    assert_eq!(
        found.to_json().parse::<serde_json::Value>().unwrap(),
        answers[2]
    );
}

#[test]
fn both_certificates_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), &["classify", "-", "--cert", "c"], LADDER);
    let stated: Vec<String> = sci_sat::check(std::fs::read(folder.path().join("c")).unwrap())
        .unwrap()
        .iter()
        .map(|certificate| {
            format!(
                "{} {}",
                certificate.verdict(),
                certificate.problem().logic()
            )
        })
        .collect();
    assert_eq!(
        stated.join(", "),
        "valid SCI, valid WB, invalid SCI, valid WT, invalid WB, \
         valid WH, invalid WT, valid WF, invalid WH, invalid WF"
    );
}

#[test]
fn the_command_says_what_it_cannot_do() {
    for (options, input, status, part) in [
        ("--logic WT", "p", 2, "takes no --logic"),
        ("--engine splr", "p = p", 2, "splr cannot"),
        (
            "--format dimacs",
            "p cnf 1 1\n1 0\n",
            2,
            "embedded in bare SCI",
        ),
        ("-q --timeout 1e-12", "p", 3, "line 1: unknown (time-out)"),
        ("-q", "logic WF\np = p", 0, "whichever the input names"),
    ] {
        let line = format!("classify - {options}");
        let done = run(&Vec::from_iter(line.split(' ')), input);
        assert_eq!(done.status, status, "{options}");
        assert_has(&done.err, part);
    }
}
