//! Models that are made least unasked, and the numbers of their elements.

use sci_sat::{Certificate, Model, decide};

use crate::support::{assert_has, certified, options, problems, run, run_in};

const FREGE: &str = "(p <-> q) -> (p = q)";

fn briefly(text: &str) -> Certificate {
    let options = options(|options| options.minimize_briefly = true);
    certified(&decide(&problems(text)[0], &options))
}

fn signs(model: Model<'_>) -> Vec<bool> {
    (0..model.size())
        .map(|element| model.is_designated(element))
        .collect()
}

#[test]
fn the_fregean_axiom_gets_three_elements_before_its_branch() {
    let shown = run(&["prove", "-e", FREGE, "--show"], "").out;
    let parts = [
        "with 3 elements, the fewest possible",
        "but denote different things",
        "U = {0, 1, 2}",
        "V(p) = ",
        "a star marks a designated element",
        "2* │",
        "denotation of",
        "Open branch",
        "(element 0)",
    ];
    let places = parts.map(|part| shown.find(part).expect(part));
    assert!(places.is_sorted(), "{shown}");
    assert!(
        briefly(FREGE)
            .to_string()
            .starts_with("sci-sat-certificates 1\n")
    );
}

#[test]
fn only_a_model_that_is_seen_is_made_least() {
    assert_eq!(
        run(&["prove", "-e", FREGE, "--json"], "").json()[0]["model"]["size"],
        9
    );
    let list = |count: usize| run(&["prove", "-"], format!("{FREGE}\n").repeat(count)).out;
    assert_eq!(list(2).matches("of 3 elements").count(), 2);
    assert_eq!(list(501).matches("of 9 elements").count(), 501);
    let folder = tempfile::tempdir().unwrap();
    run_in(
        folder.path(),
        &["prove", "-e", FREGE, "--quiet", "--cert", "c"],
        "",
    );
    assert_has(
        &run_in(folder.path(), &["check", "c"], "").out,
        "of 3 elements",
    );
}

#[test]
fn a_search_that_runs_out_of_steps_claims_nothing() {
    let pairs = (0..16).flat_map(|a| (0..a).map(move |b| format!("p{a} != p{b}")));
    let text = format!("logic WH\n{} |- q", pairs.collect::<Vec<_>>().join(", "));
    let certificate = briefly(&text);
    assert!(!certificate.point_model().unwrap().is_proved_least());
    assert_eq!(certificate.to_string(), briefly(&text).to_string());
    let shown = run(&["prove", "-e", &text, "--show"], "").out;
    assert_has(&shown, "Countermodel in WH");
    assert!(
        !shown.contains("fewest") && !shown.contains("least"),
        "{shown}"
    );
}

#[test]
fn undesignated_elements_come_first() {
    let texts = [FREGE, "p |- ", "~~p = p", "axiom ~~a = a\np, q |- p = q"];
    for (text, brief) in texts
        .into_iter()
        .flat_map(|text| [(text, false), (text, true)])
    {
        let options = options(|options| options.minimize_briefly = brief);
        let found = certified(&decide(&problems(text)[0], &options));
        let model = found.model().unwrap();
        assert!(
            signs(model).is_sorted() && !model.is_designated(0),
            "{text}"
        );
        // The file has its classes or its elements in that order too.
        let file = found.to_string();
        let lines = file
            .lines()
            .filter(|line| line.starts_with("class") || line.starts_with("elem"));
        let written: String = lines.flat_map(|line| line.matches(['+', '-'])).collect();
        assert!(!written.is_empty() && !written.contains("+-"), "{file}");
        let read = &sci_sat::check(&file).unwrap()[0];
        assert_eq!(signs(read.model().unwrap()), signs(model));
        assert_eq!(read.model().unwrap().value("p"), model.value("p"));
    }
}
