//! Sheets on paper.

use crate::support::*;

/// Compiles a sheet of the exercises in this file, and counts its pages.
fn pages(command: &str, exercises: &str) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let traced =
        r"\AtBeginDocument{\ifdefined\multicols\setcounter{tracingmulticols}{2}\fi}\input s";
    let script = format!(
        "sci-sat {command} - -o s.tex < '{}' && \
         pdflatex -halt-on-error -interaction=nonstopmode -no-shell-escape -jobname s '{traced}'",
        path(exercises).display()
    );
    let run = shell(folder.path(), &script);
    // multicol reports an overfull box for a balancing of the columns that it then discards.
    let [overfull, discarded] =
        ["Overfull", "Balancing failed"].map(|it| run.out.matches(it).count());
    assert!(run.status == 0 && overfull <= discarded, "{run:?}");
    assert!(!run.out.contains(r"Overfull \hbox"), "{run:?}");
    let (_, rest) = run.out.split_once("Output written on s.pdf (").unwrap();
    rest.split(' ').next().unwrap().parse().unwrap()
}

#[test]
#[ignore = "needs pdflatex with forest and adjustbox"]
fn eight_short_exercises_take_one_page_and_their_solutions_two() {
    let exercises = "tests/fixtures/exercises.sci";
    assert_eq!(pages("prove --questions", exercises), 1);
    assert!(pages("prove --solutions", exercises) <= 2);
}

#[test]
#[ignore = "needs pdflatex with forest and adjustbox"]
fn each_kind_of_solution_fits_the_page() {
    for (command, exercises) in [
        ("classify --solutions", "examples/logics.sci"),
        ("independence --solutions", "examples/independent.sci"),
        ("prove --solutions --proof dual", "examples/identity.sci"),
    ] {
        assert!(pages(command, exercises) <= 4, "{command}");
    }
}
