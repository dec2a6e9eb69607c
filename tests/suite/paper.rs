//! The paper's axioms and examples, and the sizes of their proofs.

use sci_sat::{Connectives, Format, Question, decide, parse};

use crate::support::*;

#[test]
fn every_method_decides_the_papers_formulas() {
    for (problem, method) in itertools::iproduct!(problems(file("examples/paper.sci")), methods()) {
        let expected = if problem.name().starts_with("not_") {
            "invalid"
        } else {
            "valid"
        };
        assert_eq!(
            certified(&decide(&problem, &method)).verdict().to_string(),
            expected,
            "{} by {method:?}",
            problem.name()
        );
    }
}

#[test]
fn identity_is_finer_than_equivalence() {
    for (text, expected) in [
        ("~~p <-> p", "valid"),
        ("~~p = p", "invalid"),
        ("(p -> q) = (~q -> ~p)", "invalid"),
        ("p = (p -> q) |- p = (((p -> q) -> q) -> q)", "valid"),
        ("~p = ~q |- p = q", "invalid"),
        ("p = q |- q = p", "valid"),
        ("(p = q) = (q = p)", "invalid"),
        ("(p = p) = (q = q)", "invalid"),
        ("p != ~p", "valid"),
        ("(p = q) | (q = r) | (p = r)", "invalid"),
        ("p = (q = r), p |- ~q = ~r", "valid"),
        ("(p & q) = ~(p -> ~q)", "valid"),
        ("p | q |- p, q", "valid"),
    ] {
        assert_eq!(verdicts(&problems(text)), expected, "{text}");
    }
}

#[test]
fn primitive_connectives_are_not_their_definitions() {
    let text = "(p & q) = ~(p -> ~q)\n(p | q) = (~p -> q)\n(p & q) <-> ~(p -> ~q)\np = q |- (p <-> r) = (q <-> r)\n(p & q) = (q & p)";
    let problems = parse(
        text,
        &reading(Question::Validity, Format::Sci, Connectives::Primitive),
    )
    .unwrap();
    assert_eq!(verdicts(&problems), "invalid invalid valid valid invalid");
}

#[test]
fn tableaux_are_as_short_in_a_long_list_as_in_a_short_one() {
    let paper =
        file("examples/paper.sci") + "\njoint: ((p = q) & (r = s)) -> ((p = r) = (q = s))\n";
    let short = run(&["prove", "-"], paper.as_str()).out;
    for (name, nodes) in [("phi", 35), ("psi", 35), ("joint", 59)] {
        let line = format!("\n{name}: valid (checked: closed tableau of {nodes} nodes");
        assert!(short.contains(&line), "{name} in {short}");
    }
    let long = run(&["prove", "-"], paper + &"p -> p\n".repeat(1000)).out;
    // Only its countermodels differ, which a long list does not make least.
    for line in short.lines().filter(|line| !line.contains(": invalid")) {
        assert!(long.contains(line), "{line}");
    }
}

#[test]
fn pure_tableaux_are_short_whatever_the_engine() {
    let transformed = run(&["transform", "examples/paper.sci"], "").out;
    let t_phi = transformed
        .lines()
        .find(|line| line.starts_with("phi:"))
        .unwrap()
        .replace("phi:", "t_phi:");
    let text = format!(
        "{}\n{t_phi}\njoint: ((p = q) & (r = s)) -> ((p = r) = (q = s))",
        file("examples/paper.sci")
    );
    for engine in ["varisat", "tableau", "tableau-plain"] {
        let answers = run(&["prove", "-", "--json", "--engine", engine], text.as_str()).json();
        for (name, most) in [
            ("axiom8", 9),
            ("phi", 46),
            ("psi", 46),
            ("t_phi", 340),
            ("joint", 275),
        ] {
            let certificate = &answers
                .iter()
                .find(|answer| answer["name"] == name)
                .unwrap()["certificate"];
            assert!(
                certificate["kind"] == "tableau" && certificate["nodes"].as_u64().unwrap() <= most,
                "{name} by {engine}: {certificate}"
            );
        }
    }
}

/// Each set of conclusions is cited below, and so is each formula of the root.
#[test]
fn a_pure_tableau_has_no_idle_step() {
    let text =
        file("examples/paper.sci") + &families::text("small", 150, 1) + "r, p = q, s -> t, p |- q";
    let mut tableaux = 0;
    for problem in problems(text) {
        let file = certified(&decide(&problem, &Default::default())).to_string();
        let Some((_, tableau)) = file.split_once("\ntableau\n") else {
            continue;
        };
        let (mut owners, mut is_cited) = (Vec::new(), Vec::new());
        for line in tableau.lines().take_while(|&line| line != "end") {
            let (head, conclusions) = line.split_once(" -> ").unwrap_or((
                line,
                if line.starts_with("given") {
                    "root"
                } else {
                    ""
                },
            ));
            head.split(' ')
                .skip(3)
                .for_each(|premise| is_cited[owners[premise.parse::<usize>().unwrap() - 1]] = true);
            owners.extend(conclusions.split_whitespace().map(|_| is_cited.len()));
            is_cited.push(conclusions.is_empty());
        }
        assert!(is_cited.iter().all(|&cited| cited), "{file}");
        tableaux += 1;
    }
    assert!(tableaux > 40);
}

#[test]
fn t_follows_the_appendix_and_keeps_validity() {
    assert_eq!(
        run(&["transform", "-e", "t: ~p = p"], "").out,
        "t: (v1 = p) -> ((v2 = ~v1) -> ((v3 = (v2 = v1)) -> v3))\n"
    );
    assert_eq!(
        run(&["transform", "-e", "t: v1 -> vv2"], "").out,
        "t: (vvv1 = v1) -> ((vvv2 = vv2) -> ((vvv3 = (vvv1 -> vvv2)) -> vvv3))\n"
    );
    let text = file("examples/paper.sci")
        + &file("examples/identity.sci")
        + &families::text("small", 100, 2);
    assert_eq!(
        verdicts(&problems(run(&["transform", "-"], text.as_str()).out)),
        verdicts(&problems(&text))
    );
    let tower = families::text("tower", 200, 0);
    assert!(run(&["transform", "-"], tower.as_str()).out.len() < 20 * tower.len());
}
