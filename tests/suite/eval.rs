//! `eval`, and the models that `render` writes for it.

use crate::support::*;

fn eval(model: &str, arguments: &[&str]) -> Run {
    run(&[&["eval", "-"], arguments].concat(), model)
}

fn three() -> String {
    file("examples/three.model")
}

/// The paper's Example 1, whose implication is 0 if `b` is 0 and `a` is not `excepted`.
fn example_1(excepted: usize) -> String {
    let not = |a| usize::from(a == 0);
    let implies = |a, b| match () {
        _ if a != excepted && b == 0 => 0,
        _ if a == b => 2,
        _ => 1,
    };
    let ident = |a: usize, b| if a == b { a.max(1) } else { 0 };
    let table = |name: &str, value: &dyn Fn(usize, usize) -> usize| {
        let row = |a| format!("{a} | {} {} {}\n", value(a, 0), value(a, 1), value(a, 2));
        format!("{name} | 0 1 2\n{}", [0, 1, 2].map(row).concat())
    };
    let negation = [0, 1, 2].map(|a| format!("{a} | {}\n", not(a))).concat();
    let binary = table("→", &implies) + &table("≡", &ident);
    format!("elements 0 1 2\ndesignated 1 2\n¬\n{negation}{binary}")
}

#[test]
fn the_papers_example_is_refused_as_printed_and_right_once_corrected() {
    let claims = ["-e", "~~p = p\n(p -> q) = (~q -> ~p)\n~~p <-> p"];
    let printed = eval(&example_1(2), &claims);
    assert_eq!(printed.status, 1);
    assert_eq!(
        printed.out,
        "<stdin>: not an SCI-model
  line 8: `0 -> 0` is 0, but must be designated
  line 10: `2 -> 0` is 1, but must not be designated\n"
    );
    for model in [example_1(0), three()] {
        let corrected = eval(&model, &claims);
        assert_eq!(corrected.status, 0);
        assert_eq!(
            corrected.out,
            "<stdin>: an SCI-model of 3 elements
line 1: fails at p := 2
line 2: fails at p := 1, q := 2
line 3: holds\n"
        );
    }
}

#[test]
fn values_fix_the_atoms_of_problems_but_no_letter_of_an_axiom() {
    let model = three() + "value p₁ 1\n";
    let text = "axiom ~~p_1 = p_1\n~~p_1 = p_1\nq -> q = p_1\naxiom last := a -> a";
    assert_eq!(
        eval(&model, &["-e", text]).out,
        "<stdin>: an SCI-model of 3 elements
axiom on line 1: fails at p_1 := 2
line 2: holds with the given p_1 := 1
line 3: fails at p_1 := 1, q := 2
axiom last: holds\n"
    );
    let lists = eval(&three(), &["-e", "p, q, p != q\n~p, ~q, p != q", "-q"]);
    assert_eq!(lists.out, "model\nsatisfied\nunsatisfied\n");
}

#[test]
fn elements_may_have_any_names_and_any_order() {
    let model = "elements value, not\r\ndesignated value # one\r\n~\r\nnot value\r\nvalue not\r\n\
        ->|not value\n---+---\nvalue|not value\nnot|value value\n\
        = value not\nvalue value not\nnot not value\nvalue ⊤ value";
    let json = eval(model, &["-e", "[]p -> q", "--json"]).json();
    assert_eq!(
        json[1]["assignment"],
        serde_json::json!({"p": "value", "q": "not"})
    );
}

#[test]
fn a_mistake_is_refused_at_its_place() {
    for (right, wrong, message) in [
        (
            "elements 0 1 2",
            "elements 0 1 1",
            "2:14: error: `1` is given twice",
        ),
        (
            "elements 0 1 2",
            "elements",
            "2:9: error: the line ends too early",
        ),
        ("designated 1 2", "", "5:1: error: expected `designated`"),
        (
            "designated 1 2",
            "designated 3",
            "3:12: error: `3` is not an element",
        ),
        (
            "  2 | 0\n",
            "",
            "hint: the table of `not` has no row for `2`",
        ),
        ("  2 | 0\n", "  1 | 0\n", "8:3: error: `1` is given twice"),
        (
            "-> | 0 1 2",
            "-> | 0 1 1",
            "10:10: error: `1` is given twice",
        ),
        (
            "-> | 0 1 2",
            "& | 0 1 2",
            "10:1: error: `&` is an abbreviation",
        ),
        (
            "= | 0 1 2",
            "-> | 0 1 2",
            "15:1: error: `->` is given twice",
        ),
        (
            "2 | 0 0 2",
            "2 | 0 0",
            "18:8: error: the line ends too early",
        ),
        ("2 | 0 0 2", "2 | 0 0 2 2", "18:11: error: unexpected `2`"),
        (
            "2 | 0 0 2",
            "2 | 0 0 2\nvalue ~p 1",
            "19:7: error: only an atom",
        ),
    ] {
        let run = eval(&three().replace(right, wrong), &[]);
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{wrong}");
        assert_has(&run.err, message);
    }
    let model = three();
    for cut in (0..model.trim_end().len()).step_by(7) {
        assert_eq!(eval(&model[..cut], &[]).status, 2, "{cut}");
    }
}

#[test]
fn what_the_tables_cannot_answer_is_said() {
    let long: Vec<String> = (0..40).map(|atom| format!("p{atom}")).collect();
    let long = long.join(" -> ");
    for (addition, arguments, status, message) in [
        ("", ["-e", "[]p"], 2, "needs a line `value true ELEMENT`"),
        ("", ["-e", "logic WB\np"], 2, "only models of SCI"),
        ("", ["--connectives", "primitive"], 2, "no table for `and`"),
        ("", ["-e", long.as_str()], 3, "unknown"),
        (
            "value false 1",
            ["-e", "p"],
            1,
            "`false` is 1, but must not be",
        ),
    ] {
        let run = eval(&(three() + addition), &arguments);
        assert_eq!(run.status, status, "{run:?}");
        assert_has(&(run.out + &run.err), message);
    }
    let all = eval(
        &three().replace("designated 1 2", "designated 0 1 2"),
        &["-q"],
    );
    assert_eq!((all.status, all.out.as_str()), (1, "no-model\n"));
}

#[test]
fn a_rendered_countermodel_refutes_its_problem() {
    let text = "([]\"a #b\" & true) = (q | φ)";
    for language in ["defined", "primitive"] {
        let folder = tempfile::tempdir().unwrap();
        let asked = ["-e", text, "--connectives", language, "-q"];
        run_in(
            folder.path(),
            &[&["prove", "--cert", "c"], &asked[..]].concat(),
            "",
        );
        let model = run_in(folder.path(), &["render", "c", "--to", "model"], "");
        assert_eq!(eval(&model.out, &asked).out, "model\nfails\n", "{model:?}");
    }
    let fixture = ["render", "tests/fixtures/v2/axioms.cert", "--to", "model"];
    let chosen = |name| run(&[&fixture[..], &["--problem", name]].concat(), "");
    let theory = ["-e", "axiom ~~a = a\np, q |- p = q", "-q"];
    assert_eq!(
        eval(&chosen("tables").out, &theory).out,
        "model\nholds\nfails\n"
    );
    assert_has(&chosen("instance").err, "has a proof");
    assert_has(&chosen("points").err, "has a model by points");
    assert_has(&run(&fixture, "").err, "choose one with --problem");
}

#[test]
fn only_a_comment_may_have_unreadable_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let with_ending = |ending: &[u8]| {
        let model = [example_1(0).as_bytes(), ending].concat();
        std::fs::write(folder.path().join("m"), model).unwrap();
        run_in(folder.path(), &["eval", "m", "-q"], "")
    };
    assert_eq!(with_ending(b"value p 1 # caf\xe9").out, "model\n");
    let in_a_name = with_ending(b"value \"# caf\xe9\" 1");
    assert_has(&in_a_name.err, "m:15:13: error: these bytes are not UTF-8");
}
