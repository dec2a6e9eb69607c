//! Models in the terms of an SMT-LIB or DIMACS file, evaluated here with no help from the solver.

use std::collections::HashMap;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::*;

#[derive(Clone, Debug)]
enum Tree {
    Word(String),
    List(Vec<Tree>),
}

impl Tree {
    fn word(&self) -> &str {
        let Tree::Word(word) = self else {
            panic!("{self:?}")
        };
        word
    }

    fn list(&self) -> &[Tree] {
        let Tree::List(list) = self else {
            panic!("{self:?}")
        };
        list
    }
}

fn trees(text: &str) -> Vec<Tree> {
    let mut open = vec![Vec::new()];
    for word in text
        .replace('(', " ( ")
        .replace(')', " ) ")
        .split_whitespace()
    {
        let tree = match word {
            "(" => {
                open.push(Vec::new());
                continue;
            }
            ")" => Tree::List(open.pop().unwrap()),
            _ => Tree::Word(word.into()),
        };
        open.last_mut().unwrap().push(tree);
    }
    open.pop().unwrap()
}

/// The value of a term, where `lookup` gives those of the symbols outside the Core theory.
fn evaluate(term: &Tree, lookup: &dyn Fn(&str, &[Value]) -> Value) -> Value {
    let (head, values): (&str, Vec<Value>) = match term {
        Tree::Word(word) => (word, Vec::new()),
        Tree::List(list) => (
            list[0].word(),
            list[1..]
                .iter()
                .map(|argument| evaluate(argument, lookup))
                .collect(),
        ),
    };
    let holds = |index: usize| values[index].as_bool().unwrap();
    match head {
        "true" | "false" => json!(head == "true"),
        "not" => json!(!holds(0)),
        "and" => json!((0..values.len()).all(holds)),
        "or" => json!(holds(0) || holds(1)),
        "=>" => json!(!holds(0) || holds(1)),
        "=" => json!(values[0] == values[1]),
        "xor" | "distinct" => json!(values[0] != values[1]),
        "ite" => values[if holds(0) { 1 } else { 2 }].clone(),
        _ => lookup(head, &values),
    }
}

fn in_json(model: &Value, symbol: &str, arguments: &[Value]) -> Value {
    if arguments.is_empty() {
        return model["constants"].get(symbol).unwrap().clone();
    }
    let function = &model["functions"][symbol];
    let mut rows = function["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row.as_array().unwrap());
    let value = rows
        .find(|row| row.starts_with(arguments))
        .map_or(&function["default"], |row| &row[arguments.len()]);
    let sort = function["result"].as_str().unwrap();
    assert!(if sort == "Bool" {
        value.is_boolean()
    } else {
        model["sorts"][sort].as_array().unwrap().contains(value)
    });
    value.clone()
}

fn in_definitions(definitions: &[Tree], symbol: &str, arguments: &[Value]) -> Value {
    let definition = definitions
        .iter()
        .map(Tree::list)
        .find(|definition| definition[1].word() == symbol)
        .unwrap();
    let names = definition[2]
        .list()
        .iter()
        .map(|parameter| parameter.list()[0].word());
    let bound: HashMap<&str, &Value> = names.zip(arguments).collect();
    evaluate(&definition[4], &|name, _| {
        bound.get(name).map_or(json!(name), |&value| value.clone())
    })
}

const SYMBOLS: [(&str, &[&str], &str); 13] = [
    ("a", &[], "U"),
    ("b", &[], "U"),
    ("c", &[], "U"),
    ("v", &[], "V"),
    ("w", &[], "V"),
    ("p", &[], "Bool"),
    ("q", &[], "Bool"),
    ("f", &["U"], "U"),
    ("g", &["U", "V"], "V"),
    ("h", &["Bool", "U"], "U"),
    ("P", &["U"], "Bool"),
    ("R", &["V", "U", "Bool"], "Bool"),
    ("N", &["Bool"], "Bool"),
];

fn random_term(rng: &mut Rng, sort: &'static str, depth: usize) -> String {
    let mut choices: Vec<(&str, Vec<&'static str>)> = SYMBOLS
        .iter()
        .filter(|symbol| symbol.2 == sort)
        .map(|symbol| (symbol.0, symbol.1.to_vec()))
        .collect();
    choices.push(("ite", vec!["Bool", sort, sort]));
    if sort == "Bool" {
        choices.extend(["and", "or", "=>", "xor", "="].map(|operator| (operator, vec![sort; 2])));
        choices.extend([("not", vec![sort]), ("true", vec![]), ("false", vec![])]);
        choices.extend([
            ("=", vec!["U"; 2]),
            ("=", vec!["V"; 2]),
            ("distinct", vec!["U"; 2]),
        ]);
    }
    choices.retain(|(_, parameters)| depth > 0 || parameters.is_empty());
    let (head, parameters) = rng.choice(choices).unwrap();
    let arguments: Vec<String> = parameters
        .iter()
        .map(|sort| random_term(rng, sort, depth - 1))
        .collect();
    if arguments.is_empty() {
        head.into()
    } else {
        format!("({head} {})", arguments.join(" "))
    }
}

/// A script, and the assertion of each of its problems.
fn random_script(count: usize, depth: usize) -> (String, Vec<Tree>) {
    let mut rng = Rng::with_seed(9);
    let mut script = String::from("(declare-sort U 0) (declare-sort V 0)\n");
    for (name, parameters, result) in SYMBOLS {
        script += &format!("(declare-fun {name} ({}) {result})\n", parameters.join(" "));
    }
    let mut assertions = Vec::new();
    for _ in 0..count {
        let assertion = format!(
            "(and {})",
            [(); 3]
                .map(|()| random_term(&mut rng, "Bool", depth))
                .join(" ")
        );
        script += &format!("(push 1) (assert {assertion}) (check-sat) (pop 1)\n");
        assertions.extend(trees(&assertion));
    }
    (script, assertions)
}

#[test]
fn the_assertions_hold_in_the_json_model() {
    for (options, count, depth) in [
        (&[][..], 200, 4),
        (&["--connectives", "primitive"], 100, 4),
        (&["--minimize"], 20, 2),
    ] {
        let (script, assertions) = random_script(count, depth);
        let answers = run(&[&["solve", "-", "--json"], options].concat(), script).json();
        let mut models = 0;
        for (answer, assertion) in answers.iter().zip(&assertions) {
            assert_eq!(
                answer.get("source_model").is_some(),
                answer["verdict"] == "sat"
            );
            let Some(model) = answer.get("source_model") else {
                continue;
            };
            let listed = |field: &str| model[field].as_object().unwrap().len();
            assert_eq!(listed("constants") + listed("functions"), SYMBOLS.len());
            assert_eq!(
                evaluate(assertion, &|symbol, arguments| in_json(
                    model, symbol, arguments
                )),
                true,
                "{model}"
            );
            models += 1;
        }
        assert!(models > count / 4, "{models}");
    }
}

#[test]
fn the_assertions_hold_in_the_shown_model() {
    let (script, assertions) = random_script(40, 3);
    let verdicts = run(&["solve", "-", "-q"], script.as_str()).out;
    let satisfiable = assertions
        .iter()
        .zip(verdicts.lines())
        .filter(|(_, verdict)| *verdict == "sat");
    let shown = run(&["solve", "-", "--show"], script).out;
    let models: Vec<&str> = shown
        .split("\n(\n")
        .skip(1)
        .map(|rest| rest.split("\n)\n").next().unwrap())
        .collect();
    assert!(models.len() > 10 && models.len() == satisfiable.clone().count());
    for (model, (assertion, _)) in models.iter().zip(satisfiable) {
        let definitions = trees(
            &model
                .lines()
                .filter(|line| !line.starts_with("  ;"))
                .collect::<Vec<_>>()
                .join(" "),
        );
        assert_eq!(definitions.len(), SYMBOLS.len());
        let value = evaluate(assertion, &|symbol, arguments| {
            in_definitions(&definitions, symbol, arguments)
        });
        assert_eq!(value, true, "{model}");
    }
}

#[test]
fn a_model_has_the_declarations_in_force_and_fresh_elements() {
    let script = "(declare-sort L 1) (declare-const @L_0 (L Bool)) (push) (declare-const x Bool) (assert x) (check-sat)
        (pop) (declare-const |a\u{1b}b| (L (L Bool))) (define-const d Bool true) (check-sat)";
    let answers = run(&["solve", "-", "--json"], script).json();
    assert_eq!(
        answers[0]["source_model"]["constants"],
        json!({"@L_0": "@L_1", "x": true})
    );
    assert_eq!(
        answers[1]["source_model"]["constants"],
        json!({"@L_0": "@L_1", "a\u{1b}b": "@L_2"})
    );
    assert_has(
        &run(&["solve", "-", "--show"], script).out,
        "(define-fun |a\\u{1b}b| () (L (L Bool)) @L_2)",
    );
}

#[test]
fn an_assignment_has_every_variable_within_the_bound() {
    for (command, text, literals, complete) in [
        (
            "solve",
            "p cnf 4 2\n1 3 0\n-1 0\n",
            json!([-1, -2, 3, -4]),
            true,
        ),
        ("solve", "p cnf 1 2\n9 0\n-5 0\n", json!([-1, -5, 9]), true),
        ("solve", "2 0\n", json!([-1, 2]), true),
        (
            "solve",
            "p cnf 9000000000000 1\n9000000000000 0\n",
            json!([9000000000000_u64]),
            false,
        ),
        ("prove", "p cnf 2 1\n1 -2 0\n", json!([-1, 2]), true),
        ("prove", "p cnf 0 1\n0\n", json!([]), true),
    ] {
        let expected = json!({"format": "dimacs", "literals": literals, "complete": complete});
        assert_eq!(
            run(&[command, "-", "--json"], text).json()[0]["source_model"],
            expected,
            "{text}"
        );
    }
    assert_has(
        &run(&["solve", "-", "--show"], "p cnf 3 1\n2 0\n").out,
        "\nv -1 2 -3 0\n",
    );
    assert!(
        run(&["solve", "-e", "x1", "--json"], "").json()[0]
            .get("source_model")
            .is_none()
    );
}

#[test]
fn check_gives_the_model_of_the_file_that_it_is_against() {
    let folder = tempfile::tempdir().unwrap();
    let script = "(declare-const p Bool) (declare-const q Bool) (assert q) (check-sat)";
    let solved = run_in(
        folder.path(),
        &["solve", "-", "--json", "--cert", "c"],
        script,
    )
    .json();
    let checked = run_in(
        folder.path(),
        &["check", "c", "--json", "--against", "-"],
        script,
    )
    .json();
    assert_eq!(
        checked[0]["source_model"]["constants"],
        json!({"p": false, "q": true})
    );
    assert_eq!(checked[0]["source_model"], solved[0]["source_model"]);
}
