//! The lone checker prints the problem that it checked.

use std::process::Command;

use sci_sat::{Connectives, ParseOptions, Question};

use crate::support::path;

fn lone_checker(certificate: &std::path::Path) -> String {
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--locked", "--manifest-path"])
        .arg(path("checker/.crate/Cargo.toml"))
        .arg("--target-dir")
        .args([&path("target"), certificate])
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// Its statements are in the syntax of problem files, but for the `$` of a definition.
#[test]
#[ignore = "builds the lone checker"]
fn what_it_prints_reads_back_as_the_problem_of_the_certificate() {
    let fixtures = ["certs", "tests/fixtures/v1", "tests/fixtures/v2"].map(path);
    let files = fixtures
        .iter()
        .flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let mut compared = 0;
    for file in files.map(|entry| entry.unwrap().path()) {
        if file.extension().is_none_or(|extension| extension != "cert") {
            continue;
        }
        let certificates = sci_sat::check(std::fs::read(&file).unwrap()).unwrap();
        let printed = lone_checker(&file);
        let reports: Vec<&str> = printed
            .split(&format!("{}: ", file.display()))
            .skip(1)
            .collect();
        assert_eq!(reports.len(), certificates.len());
        for (report, certificate) in reports.into_iter().zip(certificates) {
            let (heading, statement) = report.split_once('\n').unwrap();
            assert!(
                heading.contains(&format!(": {}", certificate.verdict())),
                "{heading}"
            );
            if statement.contains("\\u{") {
                continue;
            }
            let mut options = ParseOptions::default();
            if statement.contains("with primitive connectives") {
                options.connectives = Connectives::Primitive;
            }
            if !statement.contains("|-") {
                options.question = Question::Satisfiability;
            }
            let read = sci_sat::parse(statement.replace('$', "defined_"), &options).unwrap();
            assert!(read[0].is_same_as(certificate.problem()), "{report}");
            compared += 1;
        }
    }
    assert!(compared >= 40, "{compared}");
}

#[test]
#[ignore = "builds the lone checker"]
fn no_atom_looks_like_another_or_like_a_formula() {
    let text = r#"sci-sat-certificates 2; problem "p -> p"; language defined; question validity; logic WT;
        1 atom "p"; 2 atom "р"; 3 atom "true"; 4 atom "q\" -> \"q"; 5 implies 1 2; 6 implies 5 3 named "a\nb";
        premise 6; goal 4; points; size 1; holds 3 0; end; end-of-file 1"#;
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text.replace(';', "\n")).unwrap();
    let printed = lone_checker(file.path());
    let expected = r#": p -> p: invalid in WT
  logic WT  # with defined connectives
  let $6 := (p -> "\u{440}") -> "true"  # "a\nb"
  assume $6
  |- "q\" -> \"q"
  # points of the model: 1
"#;
    assert_eq!(printed, format!("{}{expected}", file.path().display()));
}
