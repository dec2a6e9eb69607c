//! The form of certificate files, and the files of released versions.

use sci_sat::Proof;

use super::{certificate, judge};
use crate::support::{self, assert_has, file, path, problems};

#[test]
fn malformed_files_are_rejected_with_their_line() {
    let good = certificate("goal 15; lemmas; lemma 1; given 1; implies- 15");
    assert_eq!(judge(&good), "valid");
    for (right, wrong, rejection) in [
        (
            "certificates 1",
            "certificates 4",
            "line 1: unknown format version `4`",
        ),
        (
            "sci-sat-certificates",
            "p cnf",
            "not a sci-sat certificate file",
        ),
        (
            "language primitive",
            "language defined",
            "`and` is not a connective of the language `defined`",
        ),
        (
            "language primitive",
            "language modal",
            "line 3: unknown language `modal`",
        ),
        (
            "question validity",
            "question satisfiability",
            "a question of satisfiability has no goal",
        ),
        ("4 not 1", "4 not 4", "line 8: formula 4 is out of range"),
        ("4 not 1", "4 not 5", "formula 5 is out of range"),
        ("4 not 1", "4 not 0", "numbering starts at 1"),
        ("4 not 1", "5 not 1", "expected formula 4"),
        ("4 not 1", "4 box 1", "unknown connective `box`"),
        ("4 not 1", "4 not 1 2", "unexpected `2`"),
        ("5 not 2", "5 not 1", "this formula repeats formula 4"),
        (
            "2 atom \"q\"",
            "2 atom \"p\"",
            "this formula repeats formula 1",
        ),
        ("2 atom \"q\"", "2 atom q", "expected a string"),
        (
            "6 implies 1 2",
            "6 implies 1 2 written and",
            "does not have the shape",
        ),
        ("goal 15", "goal 22", "formula 22 is out of range"),
        (
            "goal 15",
            "goal 99999999999",
            "expected a number below 2^32",
        ),
        ("lemmas", "oracle", "unknown kind of evidence `oracle`"),
        ("implies- 15", "trust 15", "unknown rule `trust`"),
        ("implies- 15", "implies- 15 9", "disjunct 9 is out of range"),
        ("implies- 15", "implies- 15 1 1", "ascending order"),
        ("implies- 15", "F 15 15", "no need of this rule"),
        ("lemma 1", "lemma 2", "expected lemma 1"),
        ("lemma 1\n", "", "expected `lemma`"),
        ("end-of-file 1", "end-of-file 2", "the count is wrong"),
        (
            "end-of-file 1\n",
            "end-of-file 1\nend-of-file 1\n",
            "text follows the end",
        ),
        (" end\n", "", "unknown rule `end-of-file`"),
    ] {
        assert_has(&good, right);
        assert_has(&judge(&good.replacen(right, wrong, 1)), rejection);
    }
    assert_has(
        &judge("sci-sat-certificates 1\nend-of-file 0\n"),
        "holds no certificate",
    );
    assert_has(
        &judge(&certificate("goal 1; branch; class - 1 1")),
        "listed twice",
    );
    assert_eq!(
        judge(&format!("\u{feff}{}", good.replace('\n', "\r\n"))),
        "valid"
    );
}

/// A cut in its last line leaves a count that is still a number.
fn twelve_certificates() -> String {
    let one = "problem \"p\"\nlanguage defined\nquestion validity\n1 atom \"p\"\ngoal 1\nbranch\nclass - 1\nend\n";
    format!("sci-sat-certificates 1\n{}end-of-file 12\n", one.repeat(12))
}

#[test]
fn a_pasted_file_may_end_in_any_white_space_or_none() {
    for line_end in ["\n", "\r\n", "\r", " \t\r\n\r\n"] {
        let text = twelve_certificates().trim_end().replace('\n', line_end);
        for ending in ["", " ", "\t", "\r", "\u{a0}", "\r\n\r\n\t", "\n\n  "] {
            let whole = sci_sat::check(format!("{text}{ending}"));
            assert_eq!(whole.unwrap().len(), 12, "{line_end:?} {ending:?}");
            assert!(sci_sat::check(format!("{}{ending}", &text[..text.len() - 1])).is_err());
        }
        let cut = support::run(&["check", "-"], &text[..text.len() - 1]);
        assert_eq!((cut.status, cut.out.contains("invalid")), (1, false));
    }
}

#[test]
fn idle_parts_that_the_format_allows_are_accepted() {
    let judged = |body: &str| judge(&certificate(body).replace("certificates 1", "certificates 2"));
    let tableau = "premise 1; goal 1; tableau; given 1 w1+; given 2 w2-; 1 0 F 1 2 -> w1+=w2-";
    let lemma = "lemma 1; use; given 1; use; implies- 15";
    for body in [
        &format!("{tableau}; 2 1 bot2 3 ->"),
        "goal 14; dual; given 1; 1 0 same 1 ->",
        "goal 4; axiom 1; instance 1 4; dual; given 1; given 2; 1 0 clash 1 2",
        &format!("goal 15; lemmas; {lemma}"),
        &format!("goal 15; lemmas; symmetry 1 1; {lemma}"),
    ] {
        assert_eq!(judged(body), "valid", "{body}");
    }
    assert_eq!(
        judged("goal 4; branch; class - 4; not- 4 1; class + 1"),
        "invalid"
    );
    let unlisted = "goal 15; lemmas; symmetry; lemma 1 15-; implies- 15; lemma 2";
    for (body, rejection) in [
        (
            format!("{unlisted}; given 1; use 1"),
            "does not list this root",
        ),
        (
            format!("goal 15; lemmas; symmetry 1; symmetry 1; {lemma}"),
            "expected `interchangeable`",
        ),
        ("goal 15; lemmas; lemma 1; given 1; use".into(), "left open"),
        (format!("{tableau}; 2 1 bot2 3 -> w1+=w2-"), "node 2"),
    ] {
        assert_has(&judged(&body), rejection);
    }
}

#[test]
fn a_cut_at_any_byte_is_noticed() {
    let single = |text, proof| support::certificate(text, proof).to_string();
    let files = [
        single("φ = ψ -> ψ = φ", Proof::Tableau),
        single("p = q |- ~p = ~q", Proof::Lemmas),
        single("~~p = p", Proof::Auto),
        file("tests/fixtures/v1/mixed.cert"),
        twelve_certificates(),
    ];
    for text in files {
        let text = text.trim_end();
        assert!(sci_sat::check(text).is_ok());
        for cut in 0..text.len() {
            let rejection = sci_sat::check(&text.as_bytes()[..cut])
                .expect_err("a cut file was accepted")
                .to_string();
            assert!(
                rejection.contains("cut short") || rejection.contains("not UTF-8"),
                "cut at {cut}: {rejection}"
            );
        }
    }
}

/// These files are from the first release of format 1, and must never be changed.
#[test]
fn version_1_files_are_still_accepted() {
    for (name, expected) in [
        ("mixed", "valid invalid valid sat unsat"),
        ("eager", "valid valid"),
        ("primitive", "invalid valid valid"),
        ("least", "invalid"),
    ] {
        let certificates = sci_sat::check(file(&format!("tests/fixtures/v1/{name}.cert"))).unwrap();
        assert_eq!(
            certificates
                .iter()
                .map(|certificate| certificate.verdict().to_string())
                .collect::<Vec<_>>()
                .join(" "),
            expected
        );
        let run = support::run_in(
            &path("tests/fixtures/v1"),
            &[
                "check",
                &format!("{name}.cert"),
                "--against",
                &format!("{name}.sci"),
            ],
            "",
        );
        assert_eq!(run.status, 0, "{run:?}");
    }
}

#[test]
fn the_published_certificates_settle_the_papers_formulas() {
    for problem in problems(file("examples/paper.sci")) {
        let (kinds, verdict) = if problem.name().starts_with("not_") {
            (vec!["branch"], "invalid")
        } else {
            (vec!["tableau", "lemmas"], "valid")
        };
        for kind in kinds {
            let text = file(&format!("certs/{}.{kind}.cert", problem.name()));
            assert_has(&text, &format!("\n{kind}\n"));
            let certificate = sci_sat::check(text).unwrap().remove(0);
            assert!(certificate.problem().is_same_as(&problem));
            assert_eq!(certificate.verdict().to_string(), verdict);
        }
    }
}

/// The claims of the section "Files" in docs/certificates.md.
#[test]
fn the_accepted_spellings_of_a_file_are_the_documented_ones() {
    let good = "sci-sat-certificates 1\nproblem \"é\"\nlanguage defined\nquestion validity\n1 atom \"p\" named \"a\"\n\
        goal 1\nbranch\nclass - 1\nend\nend-of-file 1\n";
    let name = |bytes: &[u8]| {
        sci_sat::check(bytes)
            .ok()
            .map(|all| all[0].problem().name().to_string())
    };
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}{good}");
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        for bytes in [
            text.clone().into_bytes(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ] {
            assert_eq!(name(&bytes).as_deref(), Some("é"));
        }
    }
    let single_bytes = |text: String| {
        text.chars()
            .map(|character| character as u8)
            .collect::<Vec<u8>>()
    };
    assert_eq!(
        name(&single_bytes(good.replace('é', "é\u{80}"))).as_deref(),
        Some("é€")
    );
    assert_eq!(
        name(&single_bytes(good.replace('é', "\u{c3}\u{a9}é"))),
        None
    );
    assert_eq!(
        name(
            &format!("\u{feff}{good}")
                .chars()
                .flat_map(|c| (c as u32).to_le_bytes())
                .collect::<Vec<u8>>()
        ),
        None
    );
    for end in [
        "\r\n",
        "\r",
        "\u{85}",
        "\u{2028}",
        "\u{2029}",
        "\n \t\x0c\n",
        " \n\t",
    ] {
        let text = good.replace('\n', end) + "\n";
        assert_eq!(name(text.as_bytes()).as_deref(), Some("é"), "{end:?}");
    }
    for inside in ["\u{85}", "\u{2028}", "\u{2029}"] {
        assert_eq!(
            name(good.replace('é', inside).as_bytes()).as_deref(),
            Some(inside)
        );
    }
    for (usual, other, is_accepted) in [
        ("sci-sat", "\n\n sci-sat", true),
        ("goal 1", "goal\t\x0c 001", true),
        ("\"p\" named", "\"p\"named", true),
        ("\"p\"", "\"\"", true),
        ("file 1\n", "file \t01\n\u{a0}\x0b\n  ", true),
        ("file 1\n", "file\t1\n", true),
        ("file 1\n", "file 1\n\t", true),
        ("file 1\n", "file 1", true),
        ("file 1\n", "file 1\n.", false),
        ("file 1\n", "file 1 1", false),
        ("file 1\n", "file 2", false),
        ("certificates 1", "certificates 01", false),
        ("goal 1", "goal +1", false),
        ("goal 1", "Goal 1", false),
        ("goal 1", "goal\u{a0}1", false),
        ("goal 1", "goal\x0b1", false),
        ("goal 1", "goal 1 # comment", false),
        ("atom \"p\"", "atom\"p\"", false),
        ("\"p\"", "\"\t\"", false),
        ("\"p\"", "\"\r\"", false),
        ("\"p\"", "\"\\ud800\"", false),
    ] {
        assert_has(good, usual);
        assert_eq!(
            name(good.replace(usual, other).as_bytes()).is_some(),
            is_accepted,
            "{other:?}"
        );
    }
}

fn small(language: &str, rest: &str) -> String {
    let head =
        format!("sci-sat-certificates 2; problem \"test\"; language {language}; question validity");
    format!("{head}; {rest}; end; end-of-file 1;").replace(';', "\n")
}

#[test]
fn words_that_are_nearly_right_are_refused() {
    let formulas = r#"1 atom "p"; 2 not 1; 3 implies 2 1"#;
    for (language, rest, rejection) in [
        (
            "primitive",
            " written or",
            "does not have the shape of that abbreviation",
        ),
        (
            "defined",
            "; goal 3; branch; implies- 3 5",
            "disjunct 5 is out of range",
        ),
        (
            "defined",
            "; goal 1; tables; elements - +; constants 0 1; valu 1 0",
            "unknown part of a model",
        ),
    ] {
        let judgement = super::judge(&small(language, &format!("{formulas}{rest}")));
        assert!(judgement.contains(rejection), "{judgement}");
    }
}

#[test]
fn utf_16_needs_no_mark() {
    let text = small("defined", r#"1 atom "φ"; goal 1; branch; class - 1"#);
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
        assert_eq!(sci_sat::check(bytes).unwrap()[0].problem().statement(), "φ");
    }
}

#[test]
fn primitive_connectives_act_point_by_point() {
    for (connective, column) in [
        ("and", [0, 0, 0, 1]),
        ("or", [0, 1, 1, 1]),
        ("iff", [1, 0, 0, 1]),
    ] {
        for (row, holds) in ["", "holds 2 0", "holds 1 0", "holds 1 0; holds 2 0"]
            .into_iter()
            .zip(column)
        {
            let rest = format!(
                r#"logic WH; 1 atom "p"; 2 atom "q"; 3 {connective} 1 2; goal 3; points; size 1; {row}"#
            );
            assert_eq!(
                super::judge(&small("primitive", &rest)) == "invalid",
                holds == 0,
                "{rest}"
            );
        }
    }
}

#[test]
fn a_rejection_names_the_line_of_its_place() {
    for (body, line) in [
        ("goal 15; lemmas; lemma 1; given 1; ; not+ 15", "not+ 15"),
        ("goal 15; lemmas; lemma 1; given 1", "lemma 1"),
        (
            "goal 15; tableau; given 1 w1-; 1 0 not- 1 -> w2+:1",
            "1 0 not- 1 -> w2+:1",
        ),
        ("goal 15; tableau; given 1 w1-", "end"),
        ("goal 15; branch; class - 15; not- 15 1", "not- 15 1"),
        ("goal 15; dual; given 2", "dual"),
    ] {
        let text = certificate(body).replace("certificates 1", "certificates 2");
        let rejection = sci_sat::check(text.replace('\n', "\r\n")).unwrap_err();
        let number = rejection.line().unwrap();
        assert_eq!(
            text.lines().nth(number - 1).unwrap().trim(),
            line,
            "{rejection}"
        );
        assert_has(
            &format!("{rejection:#}"),
            &format!("(line {number} of the file)"),
        );
    }
}
