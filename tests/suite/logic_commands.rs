//! The commands on constants, and in the logics beyond SCI.

use serde_json::json;

use crate::support::*;

const COMMUTES: &str = "(p & q) = (q & p)";

fn model(logic: &str, text: &str) -> serde_json::Value {
    let answer = &run(&["prove", "-", "--json", "--logic", logic], text).json()[0];
    assert_eq!(answer["verdict"], "invalid", "{answer}");
    answer["model"].clone()
}

#[test]
fn an_answer_beyond_sci_names_its_logic() {
    let text = format!("{COMMUTES}\nlogic wb\n{COMMUTES}\nlogic WF\np");
    let said = run(&["prove", "-"], text.as_str()).out;
    assert_has(&said, "line 1: invalid (checked: open branch");
    assert_has(&said, "line 3: valid in WB (checked: proof by");
    assert_has(
        &said,
        "line 5: invalid in WF (checked: countermodel of 1 point, the fewest possible)",
    );
    let answers = run(&["prove", "-", "--json"], text).json();
    assert_eq!(answers[0].get("logic"), None);
    assert_eq!(answers[1]["logic"], "WB");
    assert_eq!(answers[2]["logic"], "WF");
    assert_eq!(
        answers[2]["certificate"],
        json!({"kind": "points", "points": 1})
    );
}

#[test]
fn an_unknown_answer_names_its_logic() {
    let hurried = ["prove", "-e", "p", "--logic", "WT", "--timeout", "1e-12"];
    let said = run(&hurried, "");
    assert_eq!(
        (said.status, &*said.out),
        (3, "line 1: unknown in WT (time-out)\n")
    );
    let answers = run(&[&hurried[..], &["--json"]].concat(), "").json();
    assert_eq!(answers[0]["logic"], "WT");
}

#[test]
fn a_model_by_points_has_the_fields_of_its_logic() {
    assert_eq!(
        model("WF", "let unused := r\np -> q"),
        json!({"points": 1, "valuation": {"p": [0], "q": []}})
    );
    for (logic, has_edges, has_rows) in [
        ("WB", false, true),
        ("WT", true, false),
        ("WH", false, false),
    ] {
        let model = model(logic, "p -> []p");
        assert!(model["points"].as_u64().unwrap() >= 2);
        assert_eq!(model["valuation"]["p"][0], 0);
        assert_eq!(model.get("edges").is_some(), has_edges, "{logic}");
        assert_eq!(model.get("identities").is_some(), has_rows, "{logic}");
    }
}

#[test]
fn a_model_has_constants_only_if_its_problem_does() {
    assert_eq!(model("SCI", "let unused := true\np").get("constants"), None);
    for text in ["~true = false", "p -> []p", "false"] {
        let model = model("SCI", text);
        let designated = model["designated"].as_array().unwrap();
        assert!(designated.contains(&model["constants"]["true"]), "{text}");
        assert!(model["constants"]["false"].is_u64(), "{text}");
        assert!(!designated.contains(&model["constants"]["false"]), "{text}");
    }
}

#[cfg(unix)]
#[test]
fn a_certificate_file_has_the_lowest_version_that_holds_it() {
    let folder = tempfile::tempdir().unwrap();
    for (text, version) in [("p\nq = q", 1), ("p\ntrue\nq", 2), ("p\nlogic WH\nq", 2)] {
        std::fs::write(folder.path().join("in.sci"), text).unwrap();
        for writing in [
            "--cert c > /dev/null",
            "--cert /dev/fd/3 3>&1 > /dev/null | cat > c",
        ] {
            let script = format!(
                "sci-sat prove in.sci {writing}; head -1 c; sci-sat check c --against in.sci > /dev/null"
            );
            let done = shell(folder.path(), &script);
            assert_eq!(done.out, format!("sci-sat-certificates {version}\n"));
            assert_eq!(done.status, 0, "{text}: {}", done.err);
        }
    }
}

#[test]
fn check_takes_the_logic_from_the_user() {
    let folder = tempfile::tempdir().unwrap();
    let in_folder = |line: &str| run_in(folder.path(), &Vec::from_iter(line.split(' ')), "");
    std::fs::write(folder.path().join("bare.sci"), COMMUTES).unwrap();
    std::fs::write(
        folder.path().join("wb.sci"),
        format!("logic WB\n{COMMUTES}"),
    )
    .unwrap();
    assert_eq!(in_folder("prove wb.sci --cert c").status, 0);
    for (options, status, part) in [
        ("", 0, "valid in WB"),
        (" --logic WB", 0, "valid in WB"),
        (" --logic SCI", 1, "is in WB, not in SCI"),
        (" --logic WT", 1, "is in WB, not in WT"),
        (" --against wb.sci", 0, "valid in WB"),
        (" --against bare.sci --logic WB", 0, "valid in WB"),
        (" --against bare.sci", 1, "of bare.sci is in SCI"),
        (" --against bare.sci --logic WH", 1, "of bare.sci is in WH"),
    ] {
        let done = in_folder(&format!("check c{options}"));
        assert_eq!(done.status, status, "{options}");
        assert_has(if status == 0 { &done.out } else { &done.err }, part);
    }
}

#[test]
fn what_has_no_meaning_in_a_logic_is_refused_before_any_answer() {
    for (command, reason) in [
        ("prove - --engine tableau", "the direct prover has only"),
        (
            "prove - --engine tableau-plain",
            "the direct prover has only",
        ),
        ("solve - --engine splr", "splr cannot"),
        ("prove - --encoding eager", "use --encoding lazy"),
        ("prove - --proof tableau", "a pure tableau has only"),
        ("export - --to smt2", "only the models of bare SCI"),
        ("export - --to dimacs", "only the models of bare SCI"),
    ] {
        for logic in ["WB", "WT", "WH", "WF"] {
            let done = run(
                &Vec::from_iter(command.split(' ')),
                format!("p\nlogic {logic}\nq"),
            );
            assert_eq!((done.status, &*done.out), (2, ""), "{command}");
            assert_has(&done.err, reason);
            assert_has(&done.err, logic);
        }
    }
    for text in ["p cnf 1 1\n1 0\n", "(check-sat)"] {
        let done = run(&["solve", "-", "--logic", "WT"], text);
        assert_eq!(done.status, 2);
        assert_has(&done.err, "cannot be read in WT");
    }
}

const CONSTANTS: [(&str, bool); 6] = [
    ("true", true),
    ("false", false),
    ("true != false", true),
    ("~true = false", false),
    ("[]p -> p", true),
    ("p = false, q = true |- p != q", true),
];

#[test]
fn exports_keep_the_meaning_of_constants() {
    for (text, is_valid) in CONSTANTS {
        for format in ["smt2", "dimacs"] {
            let exported = run(&["export", "-", "--prove", "--to", format], text).out;
            let verdict = run(&["solve", "-", "--quiet"], exported).out;
            assert_eq!(verdict == "unsat\n", is_valid, "{text} as {format}");
            assert_eq!(verdict == "sat\n", !is_valid, "{text} as {format}");
        }
    }
}

#[test]
fn an_export_with_no_atom_can_be_made_again() {
    let folder = tempfile::tempdir().unwrap();
    let export = [
        "export",
        "-e",
        "true = false",
        "--to",
        "dimacs",
        "-o",
        "out.cnf",
    ];
    for _ in 0..2 {
        assert_eq!(run_in(folder.path(), &export, "").status, 0);
    }
}

#[test]
fn transform_keeps_constants_and_logics() {
    let lines = CONSTANTS.map(|(text, _)| text).join("\n");
    let text = format!("logic WT\n{lines}\n[]p -> [][]p\nlogic SCI\n{lines}\n[]p -> [][]p");
    let transformed = run(&["transform", "-"], text.as_str()).out;
    let expected = "valid invalid valid valid valid valid valid \
                    valid invalid valid invalid valid valid invalid";
    assert_eq!(verdicts(&problems(text)), expected);
    assert_eq!(verdicts(&problems(transformed)), expected);
}
