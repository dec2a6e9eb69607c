//! No output takes the place of the user's work.
#![cfg(target_os = "linux")]

use crate::support::*;

/// Each command with the option that names its output.
const WRITERS: [&str; 5] = [
    "sci-sat prove -e q --cert",
    "sci-sat transform -e q -o",
    "sci-sat export -e q --to smt2 -o",
    "sci-sat export -e q --to dimacs -o",
    "sci-sat prove -e q --cert /dev/fd/3 3>&1 >/dev/null | sci-sat render - -o",
];

fn script(text: &str) -> Run {
    shell(tempfile::tempdir().unwrap().path(), text)
}

#[test]
fn a_problem_file_is_never_replaced() {
    let utf16: Vec<u8> = "\u{feff}p → q\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let long = "p = q -> q = p\n".repeat(9000);
    for (name, bytes) in [
        ("a.sci", &b"not even a formula"[..]),
        ("A.SCI", b"p"),
        ("a.cnf", b"p cnf 1 1\n1 0\n"),
        ("a.dimacs", b"c\n"),
        ("a.smt2", b"(check-sat)"),
        ("a.smt", b";"),
        ("formulas.txt", b"# mine\nfirst: p -> p\n"),
        ("entailment", b"p |- q"),
        ("definitions", b"let a := p & q\n"),
        ("mistaken", b"p -> p\np -> -> q\nq = q\n"),
        ("wide", &utf16),
        ("long", long.as_bytes()),
        ("clauses", b"c mine\np cnf 1 1\n1 0\n"),
        ("script", b"; mine\n(set-logic QF_UF)\n"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(name), bytes).unwrap();
        for writer in WRITERS {
            let answer = shell(folder.path(), &format!("{writer} {name}"));
            assert_eq!(answer.status, 2, "{writer} {name}");
            assert_has(
                &answer.err,
                "is a problem file, and will not be overwritten",
            );
        }
        assert_eq!(std::fs::read(folder.path().join(name)).unwrap(), bytes);
    }
    let globbed =
        script("echo p > a.sci; echo q > b.sci; sci-sat prove --cert *.sci; echo $?; cat a.sci");
    assert_eq!(globbed.out, "2\np\n");
    assert_eq!(
        script("echo p > a.sci; ln -s a.sci c; sci-sat prove -e q --cert c; cat a.sci").out,
        "p\n"
    );
}

#[test]
fn earlier_output_and_other_files_are_replaced() {
    for (writer, name) in WRITERS
        .into_iter()
        .zip(["c.cert", "t.sci", "x.smt2", "x.cnf", "d.txt"])
    {
        for name in [name, "plain"] {
            let first = writer.replace("-e q", "-e 'a: p = r, p |- r' --connectives primitive");
            let answer = script(&format!(
                "{first} {name} && {writer} {name} && {writer} new && cmp new {name}"
            ));
            assert_eq!(answer.status, 0, "{writer} {name}: {answer:?}");
        }
        let answer = script(&format!(
            "touch e.sci; echo old > o; {writer} e.sci && {writer} o && cmp e.sci o"
        ));
        assert_eq!(answer.status, 0, "{writer}: {answer:?}");
    }
    for refused in [
        "sci-sat transform -e p -o t.sci; echo 'q -> q' >> t.sci; sci-sat transform -e p -o t.sci",
        "sci-sat transform -e p -o t.sci; sci-sat prove -e p --cert t.sci",
        "sci-sat export -e p --to smt2 -o x; sci-sat solve -e p --cert x",
        "sci-sat prove -e p --cert a.cert; cp a.cert b.cert; sci-sat render -o *.cert",
    ] {
        let answer = script(refused);
        assert_eq!(answer.status, 2, "{refused}");
        assert_has(&answer.err, "will not be overwritten");
    }
}

#[test]
fn a_read_only_file_is_never_replaced() {
    for writer in WRITERS {
        let answer = script(&format!(
            "echo old > f; chmod a-w f; ln -s f l; {writer} f; {writer} l; echo $?; cat f"
        ));
        assert_eq!(answer.out, "2\nold\n", "{writer}");
        assert_has(&answer.err, "f is read-only");
    }
    assert_eq!(
        script("echo old > f; sci-sat transform -e p -o /dev/fd/3 3< f; echo $?; cat f").out,
        "2\nold\n"
    );
}

#[test]
fn an_open_descriptor_is_added_to() {
    let line = script("sci-sat transform -e p").out;
    for output in [
        "/dev/stdout >> log",
        "/dev/fd/1 >> log",
        "/proc/self/fd/1 >> log",
        "link >> log",
        "log >> log",
        "/dev/stderr 2>> log",
        "/dev/fd/7 7>> log",
        "/proc/self/fd/7 7>> log",
    ] {
        let answer = script(&format!(
            "echo old > log; ln -s /dev/stdout link; sci-sat transform -e p -o {output}; cat log"
        ));
        assert_eq!(answer.out, format!("old\n{line}"), "{output}: {answer:?}");
    }
    let between = script("(echo a; sci-sat transform -e p -o /dev/stdout; echo b) > log; cat log");
    assert_eq!(between.out, format!("a\n{line}b\n"));
}

#[test]
fn certificates_on_standard_output_follow_the_answers() {
    let expected = script("sci-sat prove -e p -e 'p -> p' -q --cert c; cat c").out;
    for ending in [
        "/dev/stdout > out; cat out",
        "/dev/stdout | cat",
        "/dev/stderr > out 2>&1; cat out",
    ] {
        assert_eq!(
            script(&format!(
                "sci-sat prove -e p -e 'p -> p' -q --cert {ending}"
            ))
            .out,
            expected,
            "{ending}"
        );
    }
    let both = script("echo old > out; sci-sat prove -e p --cert out >> out; echo $?; cat out");
    assert_eq!(both.out, "2\nold\n");
    assert_has(&both.err, "--cert needs another file");
}

#[test]
fn links_stay_links() {
    let dangling = "mkdir d; ln -s c d/near; ln -s d/near far; sci-sat prove -e p -q --cert far";
    let answer = script(&format!(
        "{dangling}; readlink far d/near; sci-sat check -q d/c"
    ));
    assert_eq!(answer.out, "invalid\nd/near\nc\ninvalid\n");
    for target in ["no/folder/c", "l"] {
        let answer = script(&format!(
            "ln -s {target} l; sci-sat prove -e p --cert l; echo $?; readlink l"
        ));
        assert_eq!(answer.out, format!("2\n{target}\n"));
    }
    for old in ["echo old", "seq 5000"] {
        let answer = script(&format!(
            "{old} > a; ln a b; sci-sat prove -e p -q --cert a; [ a -ef b ] && sci-sat check -q b"
        ));
        assert_eq!(answer.out, "invalid\ninvalid\n");
    }
}

const MODEL: &str = "# Mine.\nelements f t\ndesignated t\nnot\nf | t\nt | f\n";

#[test]
fn a_document_of_the_users_is_replaced_only_by_force() {
    let paper = "% A paper.\n\\documentclass{article}\n\nProof by induction.\n";
    let wide: Vec<u8> = paper.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let pdf = b"%PDF-1.5\n/Producer (pdfTeX-1.40.24)\n/Creator (LaTeX with hyperref)\n%%EOF\n";
    for (name, bytes, what) in [
        ("paper.tex", paper.as_bytes(), "a LaTeX file"),
        ("paper", paper.as_bytes(), "a LaTeX file"),
        ("wide", &wide, "a LaTeX file"),
        ("part.TEX", b"Lemma.\n\nProof by cases.\n", "a LaTeX file"),
        ("note.tex", b"% Example 1: valid\n$p$\n", "a LaTeX file"),
        ("m.model", MODEL.as_bytes(), "a model"),
        ("m.txt", MODEL.as_bytes(), "a model"),
        ("begun.model", b"# To do.\n", "a model"),
        (
            "a.svg",
            b"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"1\"/>",
            "an image",
        ),
        ("image", b"<?xml version=\"1.0\"?>\n<svg/>", "an image"),
        (
            "index.html",
            b"<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n",
            "a web page",
        ),
        ("part.htm", b"<p>Mine.</p>", "a web page"),
        ("paper.pdf", pdf, "a PDF"),
        ("a.sci", b"p -> p", "a problem file"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join(name);
        std::fs::write(&file, bytes).unwrap();
        for writer in WRITERS.into_iter().chain(["sci-sat classify -e q -o"]) {
            let answer = shell(folder.path(), &format!("{writer} {name}"));
            assert_eq!((answer.status, &*answer.out), (2, ""), "{writer} {name}");
            assert_has(&answer.err, &format!("{name} is {what}"));
            assert_has(&answer.err, "--force");
        }
        assert_eq!(std::fs::read(&file).unwrap(), bytes);
        for writer in WRITERS {
            std::fs::write(&file, bytes).unwrap();
            let format = if writer.contains("render") {
                "--to text"
            } else {
                ""
            };
            let answer = shell(folder.path(), &format!("{writer} {name} --force {format}"));
            assert_eq!(answer.status, 0, "{writer} {name}: {answer:?}");
            assert_ne!(std::fs::read(&file).unwrap(), bytes);
        }
    }
}

#[test]
fn force_spares_an_input_and_a_read_only_file() {
    for setting in ["sci-sat transform f", "chmod a-w f; sci-sat transform -e q"] {
        let answer = script(&format!(
            "echo p > f; {setting} -o f --force; echo $?; cat f"
        ));
        assert_eq!(answer.out, "2\np\n");
    }
}

#[test]
fn every_drawing_can_be_written_again() {
    for (name, options) in [
        ("a.tex", ""),
        ("a.tex", "--width 10cm"),
        ("a.tex", "--figure"),
        ("a.tex", "--to text"),
        ("a.tex", "--to svg"),
        ("a.svg", ""),
        ("a.svg", "--width 10cm"),
        ("a.html", ""),
        ("a.html", "--figure"),
        ("a.model", ""),
        ("a.model", "--to text"),
        ("a.txt", "--to model"),
        ("a.txt", "--to latex"),
    ] {
        let render = format!("sci-sat render c {options} -o {name}");
        let answer = script(&format!(
            "sci-sat prove -e '\"a # b\" & (~~p = p)' --connectives primitive --cert c && \
             {render} && {render} && sed -i 's/$/\\r/' {name} && {render}"
        ));
        assert_eq!(answer.status, 0, "{render}: {answer:?}");
    }
}

/// These files are from a release, and must never be changed.
#[test]
fn the_drawings_of_releases_can_be_written_again() {
    let drawings = std::fs::read_dir(path("tests/fixtures/drawings")).unwrap();
    let drawings: Vec<_> = drawings.map(|entry| entry.unwrap().path()).collect();
    assert!(!drawings.is_empty());
    for drawing in drawings {
        let name = drawing.file_name().unwrap().display();
        let answer = script(&format!(
            "cat '{}' > {name}; sci-sat prove -e q --cert c; sci-sat render c --to text -o {name}",
            drawing.display()
        ));
        assert_eq!(answer.status, 0, "{name}: {answer:?}");
    }
}

#[test]
fn a_written_model_that_has_been_edited_is_the_users() {
    for edit in [
        "1d",
        "$a# Mine.",
        "s/^designated.*/& # mine/",
        "s/^implies/->/",
    ] {
        let write = "sci-sat prove -e q -q -o m.model";
        let answer = script(&format!("{write}; sed -i '{edit}' m.model; {write}"));
        assert_eq!(answer.status, 2, "{edit}");
        assert_has(&answer.err, "a model that was typed or edited");
    }
}

#[test]
fn the_python_package_has_the_same_guard() {
    use sci_sat::embedding::{save_certificates, save_drawing};

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("m.model");
    let found = certificate("p", sci_sat::Proof::Auto);
    let cancel = sci_sat::Cancel::default();
    let draw = |force| save_drawing(&file, &[&found], Default::default(), force, &cancel);
    let keep = |force| save_certificates(&file, &[&found], force);
    for save in [&draw as &dyn Fn(bool) -> Result<(), String>, &keep] {
        std::fs::write(&file, MODEL).unwrap();
        assert_has(&save(false).unwrap_err(), "force=True");
        assert_eq!(std::fs::read_to_string(&file).unwrap(), MODEL);
        save(true).unwrap();
        assert_ne!(std::fs::read_to_string(&file).unwrap(), MODEL);
    }
}

#[test]
#[ignore = "needs pdflatex with forest, adjustbox and standalone"]
fn a_pdf_can_be_written_again() {
    let prove = "sci-sat prove -e 'p = p' -o a.pdf";
    let answer = script(&format!("{prove} && {prove} --width 8cm && {prove}"));
    assert_eq!(answer.status, 0, "{answer:?}");
}

#[test]
fn force_covers_both_files_of_a_run() {
    let prove = "sci-sat prove -e p -q -o a.tex --cert m.model --force";
    let answer = script(&format!(
        "echo Mine. | tee a.tex > m.model; {prove}; sci-sat check -q m.model; grep -c Mine a.tex"
    ));
    assert_eq!(answer.out, "invalid\ninvalid\n0\n");
}
