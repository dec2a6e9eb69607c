//! Finding and drawing derivations.

use sci_sat::{Certificate, Logic, Picture, Proof, Verdict, decide};

use crate::figures::look;
use crate::support::*;

const INVOLUTION: &str = "axiom contraposition := (a -> b) = (~b -> ~a)
    axiom idempotence := (a & a) = a\n~~p = p";
const HUNTINGTON: &str = "language primitive\naxiom (a | b) = (b | a)
    axiom ((a | b) | c) = (a | (b | c))\naxiom (~(~a | b) | ~(~a | ~b)) = a\n";

/// It has been written, read and checked again.
#[track_caller]
fn derivation(text: &str) -> Certificate {
    let found = certificate(text, Proof::Derivation);
    let again = sci_sat::check(found.to_string()).unwrap().remove(0);
    assert!(again.problem().is_same_as(&problems(text)[0]));
    assert_eq!(again.to_string(), found.to_string());
    found
}

fn lines(derivation: &Certificate) -> u64 {
    let json: serde_json::Value = serde_json::from_str(&derivation.to_json()).unwrap();
    assert_eq!(json["certificate"]["kind"], "derivation");
    json["certificate"]["lines"].as_u64().unwrap()
}

#[test]
fn theorems_get_short_derivations() {
    for (text, most) in [
        ("p = q, q = r |- ~p = ~r", 2),
        ("p = q, p |- q", 1),
        ("~(p = ~p)", 2),
        ("(p = q) -> ((r = s) -> ((p -> r) = (q -> s)))", 6),
        ("p = q |- (p <-> r) = (q <-> r)", 1),
        ("p | q |- p, q", 0),
        (
            "a -> b, b -> c, c -> d, d -> e, e -> f, f -> g |- a -> g",
            4,
        ),
        ("logic WB\n((p <-> q) <-> r) = (p <-> (q <-> r))", 1),
        (
            "logic WB\n(a & b & c & d & e & f & g) = (g & f & e & d & c & b & a)",
            3,
        ),
        ("logic WB\n(~~p = q) = (p = q)", 1),
        ("logic WT\n[](p -> q) -> ([]p -> []q)", 5),
        ("logic WT\n(p = q) = (q = p)", 8),
        ("logic WT\n<>[]<>[]p <-> <>[]p", 16),
        ("logic WH\np -> []<>p", 6),
        ("logic WF\n(p <-> q) -> (p = q)", 4),
        (
            "logic WT\naxiom []([]a -> b) | []([]b -> a)\n<>[]p -> []<>p",
            14,
        ),
        (INVOLUTION, 4),
        (
            "axiom ~~a = a\naxiom (a & b) = (b & a)\n((~~p & q) -> ~~(r & ~~s)) = (~~(q & p) -> (s & ~~r))",
            7,
        ),
        (&format!("{HUNTINGTON}~~p = p"), 20),
        (
            &format!("{HUNTINGTON}((p | q) | (r | s)) = ((s | q) | (p | r))"),
            1,
        ),
    ] {
        let found = lines(&derivation(text));
        assert!(found <= most, "{text}: {found}");
    }
}

#[test]
fn what_is_too_large_for_one_step_is_divided() {
    let (forth, back) = (
        "a & b & c & d & e & f & g & h",
        "h & g & f & e & d & c & b & a",
    );
    for logic in ["WB", "WT", "WH", "WF"] {
        assert!(lines(&derivation(&format!("logic {logic}\n({forth}) = ({back})"))) > 1);
        let morgan = "~(a | b | c | d | e | f | g | h) = (~h & ~g & ~f & ~e & ~d & ~c & ~b & ~a)";
        assert!(lines(&derivation(&format!("logic {logic}\n{morgan}"))) > 1);
        let links = "a = ~b, b = ~c, c = ~d, d = ~e, e = ~f, f = ~g, g = ~h, h = ~i";
        assert!(lines(&derivation(&format!("logic {logic}\n{links} |- a = i"))) > 1);
    }
    assert!(lines(&derivation(&families::text("pigeons", 3, 0))) > 1);
}

fn random_formula(random: &mut fastrand::Rng, depth: usize) -> String {
    if depth == 0 || random.u8(..8) == 0 {
        return random
            .choice(["p", "q", "r", "p", "q", "true"])
            .unwrap()
            .into();
    }
    let [a, b] = [0; 2].map(|_| random_formula(random, depth - 1));
    match random
        .choice(["~", "[]", "<>", "->", "->", "=", "=", "&", "|", "<->"])
        .unwrap()
    {
        unary @ ("~" | "[]" | "<>") => format!("{unary}{a}"),
        binary => format!("({a} {binary} {b})"),
    }
}

#[test]
fn every_refuted_random_problem_gets_one_in_each_logic() {
    let mut random = fastrand::Rng::with_seed(22);
    let wanted = options(|options| options.proof = Proof::Derivation);
    let mut counts = [0; 5];
    for round in 0..400 {
        let [a, b, c] = [0; 3].map(|_| random_formula(&mut random, 3));
        let language = ["defined", "primitive"][round % 2];
        let problem = problems(format!("language {language}\n{a}, {b} |- {c}")).remove(0);
        let logics = [Logic::Sci, Logic::Wb, Logic::Wt, Logic::Wh, Logic::Wf];
        for (logic, count) in logics.into_iter().zip(&mut counts) {
            let answer = decide(&problem.in_logic(logic), &wanted);
            assert_eq!(answer.reason(), None, "{problem} in {logic}");
            if answer.verdict() == Verdict::Valid {
                *count += usize::from(lines(&certified(&answer)) > 1);
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn every_engine_gives_one() {
    for mut method in methods() {
        method.proof = Proof::Derivation;
        let answer = decide(&problems("p = q, q = r |- ~p = ~r")[0], &method);
        assert_eq!(lines(&certified(&answer)), 2);
    }
}

#[test]
fn it_tells_what_it_rests_on() {
    let found = derivation("axiom a = a\naxiom ~~a = a\nr, p = q |- ~~p = q");
    assert_eq!(
        (found.used_premises(), found.used_axioms()),
        (vec![1], vec![1])
    );
    assert_has(
        &found.to_json(),
        r#""instances":[{"substitution":{"a":"p"}"#,
    );
    assert!(!found.refutes_theory());
    assert!(derivation("axiom a = ~a\np").refutes_theory());
    let model = certificate("p", Proof::Derivation);
    assert_has(
        &model
            .to_derivation(&Default::default())
            .unwrap_err()
            .to_string(),
        "has a model",
    );
}

#[test]
fn a_problem_that_is_too_large_says_so() {
    let text = format!("p = q |- {0}p = {0}q", "~".repeat(30_000));
    let answer = decide(
        &problems(text)[0],
        &options(|it| it.proof = Proof::Derivation),
    );
    assert_has(
        &answer.to_string(),
        "a derivation passed the limit of 20000 subformulas",
    );
}

#[test]
fn it_is_the_default_for_a_reader_beyond_bare_sci() {
    let says_derivation = |text: &str, flags: &[&str]| {
        let out = run(&[&["prove", "-"], flags].concat(), text).out;
        out.contains("derivation")
    };
    for text in [INVOLUTION, "logic WT\n[]p -> [][]p"] {
        assert!(says_derivation(text, &["--show"]));
        assert!(!says_derivation(text, &["--show", "--proof", "lemmas"]));
        assert!(!says_derivation(text, &["--json"]));
        assert!(
            !certificate(text, Proof::Auto)
                .summary()
                .contains("derivation")
        );
    }
    let bare = run(&["prove", "-", "--show"], "p = q, q = r |- ~p = ~r");
    assert_has(&bare.out, "closed tableau");
    assert_has(&bare.err, "--proof derivation` one of 2 lines");
}

#[test]
fn text_has_ruled_blocks_and_aligned_chains() {
    let figure = |text: &str| {
        let options = look(|look| look.figure = true);
        derivation(text)
            .render_with(Picture::Text, &options)
            .unwrap()
    };
    assert_eq!(
        figure("logic WT\n[]p -> [][]p"),
        "1. ┌ □p      suppose\n\
         2. │ ║ □p    repeated, 1\n\
         3. │ □□p     everywhere, 2\n\
         4. □p → □□p  discharge, 1–3\n"
    );
    assert_eq!(
        figure("axiom twice := ~~a = a\n(~~p -> ~~q) = (p -> q)")
            .lines()
            .collect::<Vec<_>>(),
        [
            "(¬¬p → ¬¬q) ≡ (¬¬p → q)  twice",
            "                     ‾",
            "            ≡ (p → q)    twice",
            "               ‾",
        ]
    );
    assert_has(&figure(INVOLUTION), "contraposition, def ∧");
    assert_has(
        &figure("axiom c := (a -> b) = (~b -> ~a)\n(p | ~~q) = (q | p)"),
        "def ∨",
    );
}

#[test]
fn each_format_marks_the_change_and_keeps_its_width() {
    let found = derivation("p = q, q = r |- ~p = ~r");
    for (picture, mark) in [
        (Picture::Html, "<u><span class=\"atom\">q</span></u>"),
        (Picture::Svg, "text-decoration=\"underline\""),
        (
            Picture::Latex,
            r"\hphantom{\neg \mathsf{p}}\equiv \neg \underline{\mathsf{r}}$ & by 2",
        ),
    ] {
        assert_has(&found.render(picture), mark);
    }
    let figure = found
        .render_with(Picture::Latex, &look(|it| it.width = Some(122.0)))
        .unwrap();
    assert!(figure.contains(r"\begin{tabular}") && !figure.contains("tikz"));
    let wide = derivation(&format!("{HUNTINGTON}~~p = p")).render(Picture::Text);
    assert!(
        wide.lines().all(|line| line.chars().count() <= 80),
        "{wide}"
    );
    let cut = found
        .render_with(Picture::Text, &look(|it| it.max_nodes = Some(3)))
        .unwrap();
    assert!(cut.contains("stops at the limit of 3 lines") && !cut.contains("by 2"));
}
