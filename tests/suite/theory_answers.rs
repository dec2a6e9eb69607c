//! What an answer under axioms says, and the example theories.

use std::time::Duration;

use fastrand::Rng;
use sci_sat::{Connectives, Format, Picture, Proof, Question, Verdict};
use serde_json::json;

use crate::support::*;

const PICTURES: [Picture; 4] = [Picture::Text, Picture::Latex, Picture::Svg, Picture::Html];
const COMMUTATION: &str = "axiom []a -> a\naxiom swap := (a & b) = (b & a)\n";

fn prove(text: &str, flags: &[&str]) -> Run {
    run(&[&["prove", "-e", text], flags].concat(), "")
}

#[test]
fn a_proof_names_its_axioms_and_instances() {
    let text = format!("{COMMUTATION}r, s = (p & ~q) |- s = (~q & p)");
    let out = prove(&text, &[]).out;
    assert_has(&out, "), using s = (p & ~q), and axiom swap\n");
    assert_has(&out, "  1: □a → a\n  swap: (a ∧ b) ≡ (b ∧ a)\n");
    assert_has(&out, "Axiom swap with a := ");
    assert_eq!(certificate(&text, Proof::Auto).used_axioms(), [1]);

    let answer = &prove("axiom (a & a) = a\n(~p & ~p) = ~p", &["--json"]).json()[0];
    let instance = json!({"substitution": {"a": "~p"}, "formula": "(~p & ~p) = ~p"});
    let axiom = json!({"index": 0, "name": null, "line": 1, "formula": "(a & a) = a", "instances": [instance]});
    assert_eq!(answer["used_axioms"], json!([axiom]));
    assert_has(
        &prove(&format!("{COMMUTATION}p -> p"), &[]).out,
        "using no axiom\n",
    );
}

#[test]
fn an_instance_is_drawn_as_one_with_the_connectives_of_its_axiom() {
    // The goal has neither the conjunction nor the box.
    let text = "axiom own := ~~a = (a & []a)\naxiom (a & []a) = a\n~~p = p";
    for proof in [Proof::Tableau, Proof::Lemmas] {
        let found = certificate(text, proof);
        let reread = sci_sat::check(found.to_string()).unwrap().remove(0);
        for certificate in [found, reread] {
            let drawing = certificate.render(Picture::Text);
            assert_has(&drawing, "Axiom own with a := p:\n  ¬¬p ≡ (p ∧ □p)\n");
            assert_has(&drawing, "Axiom 2 with a := p:\n  (p ∧ □p) ≡ p\n");
            for picture in PICTURES {
                let drawing = certificate.render(picture);
                assert_has(&drawing, "axiom own");
            }
            assert!(!drawing.contains("premise"));
        }
    }
}

#[test]
fn a_listed_instance_follows_its_axiom_where_the_goal_is_spelled_otherwise() {
    let out = prove("axiom (a -> b) = (~b -> ~a)\n(p | q) = (~q -> ~~p)", &[]).out;
    assert_has(&out, "with a := ¬p, b := q:\n  (¬p → q) ≡ (¬q → ¬¬p)\n");
}

#[test]
fn an_inconsistent_theory_is_called_so_only_if_the_proof_shows_it() {
    let inconsistent = "axiom true = false\nq |- p";
    assert_has(
        &prove(inconsistent, &[]).out,
        "; the theory itself is inconsistent\n",
    );
    assert_eq!(
        prove(inconsistent, &["--json"]).json()[0]["inconsistent_theory"],
        true
    );
    for text in [
        "axiom ~~a = a\n~~p = p",
        "axiom ~~a = a\n~~p != p |- q",
        "p, ~p |- q",
    ] {
        assert!(!certificate(text, Proof::Auto).refutes_theory(), "{text}");
        assert!(!prove(text, &[]).out.contains("inconsistent"), "{text}");
    }
}

#[test]
fn a_model_has_total_tables_and_the_constants_of_the_axioms() {
    let text = "axiom ~true = false\n~~p = p";
    let answer = &prove(text, &["--json"]).json()[0];
    let model = &answer["model"];
    let size = model["size"].as_u64().unwrap() as usize;
    assert_eq!(
        answer["certificate"],
        json!({"kind": "tables", "elements": size})
    );
    assert_eq!(
        model["tables"]["ident"].as_array().unwrap().len(),
        size * size
    );
    let negated_truth = json!([model["constants"]["true"], model["constants"]["false"]]);
    assert!(
        model["tables"]["not"]
            .as_array()
            .unwrap()
            .contains(&negated_truth)
    );
    assert!(!prove(text, &[]).out.contains("branch"));

    let by_points = "logic WT\naxiom <>a -> []<>a\np -> []p";
    for (text, picture) in itertools::iproduct!([text, by_points], PICTURES) {
        let drawing = certificate(text, Proof::Auto).render(picture);
        assert_has(&drawing, "Every axiom was tried under every assignment");
    }
}

#[test]
fn an_unknown_says_what_was_tried_and_a_pipe_gets_no_progress() {
    // Negation is one-to-one and misses ⊤, so every model is infinite.
    let text = "axiom ~a = ~b -> a = b\naxiom ~a != true\np";
    let plain = prove(text, &["--timeout", "1.3"]);
    assert_eq!((plain.status, plain.err.as_str()), (3, ""));
    assert_has(&plain.out, "unknown (time-out; no proof");
    let tried = &prove(text, &["--timeout", "0.1", "--json"]).json()[0]["tried"];
    assert!(tried["instances"].is_u64() && tried["no_model_up_to"].is_u64());
}

#[test]
fn the_example_theories_have_the_answers_that_their_names_promise() {
    for (example, expected) in [
        ("boolean", "valid valid invalid"),
        ("modal", "valid invalid valid valid invalid"),
        ("independent", "valid invalid"),
    ] {
        let problems = problems(file(&format!("examples/{example}.sci")));
        assert_eq!(verdicts(&problems), expected, "{example}");
    }
}

fn formula(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return rng
            .choice(["p", "p", "q", "q", "true", "false"])
            .unwrap()
            .into();
    }
    let shallower = rng.usize(..depth);
    let (left, right) = (formula(rng, depth - 1), formula(rng, shallower));
    match rng.choice(["~", "->", "&", "|", "<->", "="]).unwrap() {
        "~" => format!("~{left}"),
        sign => format!("({left} {sign} {right})"),
    }
}

/// Random identities are seldom valid, so most of these are laws or their near misses.
fn identity(rng: &mut Rng) -> String {
    let shapes = [
        "A = B",
        "~~A = A",
        "(A = B) = (B = A)",
        "(A -> B) = (~B -> ~A)",
        "(A -> B) = (B -> A)",
        "(A & A) = A",
        "(A | B) = A",
        "(A | true) = true",
        "(A = A) = true",
        "(A <-> B) -> (A = B)",
    ];
    let shape = rng.choice(shapes).unwrap();
    shape
        .replace('A', &formula(rng, 1))
        .replace('B', &formula(rng, 0))
}

#[test]
fn wb_by_schemas_never_contradicts_wb() {
    let example = file("examples/boolean.sci");
    let axioms = example.lines().filter(|line| line.starts_with("axiom"));
    let theory: String = axioms.flat_map(|line| [line, "\n"]).collect();
    let patient = options(|options| options.timeout = Some(Duration::from_secs(2)));
    let mut rng = Rng::with_seed(12);
    let mut agreed = Vec::new();
    for connectives in [Connectives::Defined, Connectives::Primitive] {
        let reading = reading(Question::Validity, Format::Sci, connectives);
        let verdict = |text: String| {
            let problem = &sci_sat::parse(text, &reading).unwrap()[0];
            let answer = sci_sat::decide(problem, &patient);
            assert!(
                matches!(answer.reason(), None | Some(sci_sat::Reason::Timeout)),
                "{answer:?}"
            );
            answer.verdict()
        };
        for _ in 0..15 {
            let goal = identity(&mut rng);
            let by_schemas = verdict(format!("{theory}{goal}"));
            if by_schemas != Verdict::Unknown {
                let by_points = sci_sat::parse(format!("logic WB\n{goal}"), &reading).unwrap();
                assert_eq!(by_schemas.to_string(), verdicts(&by_points), "{goal}");
                agreed.push(by_schemas);
            }
        }
    }
    assert!(agreed.contains(&Verdict::Valid) && agreed.contains(&Verdict::Invalid));
}
