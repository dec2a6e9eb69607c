//! What the fuzz targets do with their input: read it, and put what was read through the rest.

use std::time::Duration;

use sci_sat::driver::TypedModel;
use sci_sat::{
    Certificate, Connectives, Format, Logic, Options, ParseOptions, Picture, Problem, Proof,
    Question, Reason, Verdict,
};

mod generate;

const LOGICS: [Logic; 5] = [Logic::Sci, Logic::Wb, Logic::Wt, Logic::Wh, Logic::Wf];
const PICTURES: [Picture; 4] = [Picture::Text, Picture::Latex, Picture::Svg, Picture::Html];

fn decide(problem: &Problem) -> Option<Certificate> {
    let mut options = Options::default();
    options.proof = Proof::Lemmas;
    options.minimize_briefly = true;
    options.timeout = Some(Duration::from_millis(50));
    let answer = sci_sat::decide(problem, &options);
    assert!(
        matches!(
            answer.reason(),
            None | Some(Reason::Timeout | Reason::Limit(_))
        ),
        "{:?}",
        answer.reason()
    );
    answer.certificate().cloned()
}

fn read_back(certificate: &Certificate, problem: &Problem) {
    let read = sci_sat::check(certificate.to_string()).expect("a written certificate can be read");
    assert!(read[0].problem().is_same_as(problem));
}

pub fn problem_file(data: &[u8], format: Format) {
    let mut options = ParseOptions::default();
    options.format = format;
    options.question = if format != Format::SmtLib && data.len().is_multiple_of(2) {
        Question::Validity
    } else {
        Question::Satisfiability
    };
    options.connectives = if data.len().is_multiple_of(3) {
        Connectives::Primitive
    } else {
        Connectives::Defined
    };
    let problems = match sci_sat::parse(data, &options) {
        Ok(problems) => problems,
        Err(error) => return assert!(!error.errors().is_empty() && !error.to_string().is_empty()),
    };
    for problem in problems.iter().take(2) {
        if let Some(certificate) = decide(problem) {
            read_back(&certificate, problem);
        }
        if format == Format::Sci {
            assert!(
                sci_sat::parse(problem.to_string(), &options)
                    .expect("a printed problem can be read")[0]
                    .is_same_as(problem)
            );
        }
    }
}

/// Whatever is accepted must agree with the solver, and must be drawable.
pub fn certificate_file(data: &[u8]) {
    for certificate in sci_sat::check(data).unwrap_or_default() {
        assert!(
            decide(certificate.problem())
                .is_none_or(|ours| ours.verdict() == certificate.verdict())
        );
        assert!(!certificate.render(PICTURES[data.len() % 4]).is_empty());
    }
}

/// Decides a problem, and puts its certificate through the reader and a drawing.
fn is_valid(problem: &Problem, picture: Picture) -> Option<bool> {
    let certificate = decide(problem)?;
    read_back(&certificate, problem);
    assert!(!certificate.render(picture).is_empty());
    Some(certificate.verdict() == Verdict::Valid)
}

/// What is valid in a logic must be valid in the next.
pub fn logics(data: &[u8]) {
    let problem = generate::problem(data, 0);
    let picture = PICTURES[data.len() % 4];
    let verdicts = LOGICS
        .iter()
        .filter_map(|&logic| is_valid(&problem.in_logic(logic), picture));
    assert!(verdicts.is_sorted(), "{problem}");
}

/// What is valid without its axioms must be valid with them.
pub fn axioms(data: &[u8]) {
    let Some((&choice, data)) = data.split_first() else {
        return;
    };
    let logic = LOGICS[usize::from(choice) % LOGICS.len()];
    let count = 1 + usize::from(choice) / 128;
    let picture = PICTURES[data.len() % 4];
    let problem = generate::problem(data, count).in_logic(logic);
    if is_valid(&problem, picture) == Some(false) {
        let without = generate::problem_without_axioms(data, count).in_logic(logic);
        assert_ne!(is_valid(&without, picture), Some(true), "{problem}");
    }
}

/// A typed model, then `;` and a problem file. The solver must not prove what a model refutes.
pub fn typed_model(data: &[u8]) {
    let mut parts = data.splitn(2, |&byte| byte == b';');
    let (tables, file) = (
        parts.next().unwrap_or_default(),
        parts.next().unwrap_or_default(),
    );
    for language in [Connectives::Defined, Connectives::Primitive] {
        let model = match TypedModel::read(tables, language) {
            Ok(model) => model,
            Err(error) => {
                assert!(!error.to_string().is_empty());
                continue;
            }
        };
        let mut options = ParseOptions::default();
        options.connectives = language;
        let problems = sci_sat::parse(file, &options).unwrap_or_default();
        let first = &problems[..problems.len().min(1)];
        let Ok(trials) = model.evaluate(first, None) else {
            continue;
        };
        let found: Vec<_> = trials.map(|trial| trial.found).collect();
        if let [axioms @ .., Ok(Some(_))] = &found[..]
            && axioms.iter().all(|failure| *failure == Ok(None))
        {
            assert_ne!(is_valid(&first[0], Picture::Text), Some(true));
        }
    }
}
