//! Figures and trees inside a user's own paper or slides.

use sci_sat::{Picture, Proof};

use crate::figures::{branching, look};
use crate::support::*;

/// Languages of babel that make characters active.
const LANGUAGES: [&str; 10] = [
    "spanish", "czech", "slovak", "turkish", "french", "ngerman", "catalan", "galician", "magyar",
    "estonian",
];

const PUNCTUATION: &str = "let f' := p'' = \"a-b: c; d=e? <f>! 1.5, `g^\"\nf', <>q |- []q";
const LETTERS: &str = "Ёж = gęś, ѣ = đ |- ℶ = ℵ";

/// With trees, arrows, tables, modal symbols, odd names, smaller type and derivations.
fn figures() -> Vec<String> {
    let draw = |problem: &str, width: f64| {
        let options = look(|look| look.width = Some(width));
        certificate(problem, Proof::Auto).render_with(Picture::Latex, &options)
    };
    let smallest = (10..70).find_map(|width| draw("p = q -> (p -> q)", width.into()).ok());
    let graph = branching(1).render_with(Picture::Latex, &look(|look| look.figure = true));
    let mut figures = vec![smallest.unwrap(), graph.unwrap()];
    assert_has(&figures[0], "scale=");
    figures.extend([PUNCTUATION, LETTERS].map(|problem| draw(problem, 122.0).unwrap()));
    for problem in [
        "logic WT\naxiom \"a:b\" := []([]a -> b) | []([]b -> a)\n<>[]p -> []<>p",
        "Ёж = q, q = r |- ~Ёж = ~r",
    ] {
        let options = look(|look| look.width = Some(122.0));
        figures.push(
            certificate(problem, Proof::Derivation)
                .render_with(Picture::Latex, &options)
                .unwrap(),
        );
    }
    figures
}

/// The log of a document that may input `f0`, `f1`, ….
fn compile(figures: &[String], preamble: &str, body: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (number, figure) in figures.iter().enumerate() {
        std::fs::write(folder.path().join(format!("f{number}.tex")), figure).unwrap();
    }
    let paper = format!("{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n");
    std::fs::write(folder.path().join("paper.tex"), paper).unwrap();
    let pdflatex = "pdflatex -halt-on-error -interaction=nonstopmode -no-shell-escape paper.tex";
    let run = shell(
        folder.path(),
        &format!("{pdflatex} > out; s=$?; tr -cd '\\n -~' < paper.log; exit $s"),
    );
    assert!(
        run.status == 0 && !run.out.contains("Missing character"),
        "{preamble}\n{}",
        run.out
    );
    run.out
}

fn environment(latex: &str, name: &str) -> String {
    let (begin, end) = (format!("\\begin{{{name}}}"), format!("\\end{{{name}}}"));
    latex[latex.find(&begin).unwrap()..latex.find(&end).unwrap() + end.len()].into()
}

fn group(latex: &str) -> String {
    let (begin, end) = (r"\begingroup", r"\endgroup");
    latex[latex.find(begin).unwrap()..latex.rfind(end).unwrap() + end.len()].into()
}

fn forest() -> String {
    environment(
        &certificate("p = q -> (p -> q)", Proof::Auto).render(Picture::Latex),
        "forest",
    )
}

/// The size of each figure in a paper of this language, whose shorthands must outlast them.
fn sizes(figures: &[String], language: &str, package: &str) -> Vec<String> {
    let codes = r"\typeout{CODES \the\catcode45 \the\catcode59 \the\catcode61 \the\catcode62}";
    let measure = |n: usize| {
        format!(r"\sbox2{{\input{{f{n}}}}}\typeout{{BOX \the\wd2 \the\ht2}}\usebox2\par")
    };
    let inputs: String = (0..figures.len()).map(measure).collect();
    let preamble = format!(
        r"\documentclass{{article}}\usepackage[{language}]{{babel}}\usepackage{{{package}}}"
    );
    let log = compile(figures, &preamble, &format!("{codes}{inputs}{codes}"));
    let marked = |mark: &str| -> Vec<String> {
        let lines = log.lines().filter(|line| line.starts_with(mark));
        lines.map(String::from).collect()
    };
    assert_eq!(marked("CODES")[0], marked("CODES")[1], "{language}");
    assert_eq!(marked("BOX").len(), figures.len());
    marked("BOX")
}

#[test]
#[ignore = "needs pdflatex with TikZ, and babel's languages"]
fn a_figure_needs_only_tikz_and_is_the_same_in_every_language() {
    let figures = figures();
    let in_english = sizes(&figures, "english", "tikz");
    for language in LANGUAGES {
        assert_eq!(sizes(&figures, language, "tikz"), in_english, "{language}");
    }
}

#[test]
#[ignore = "needs pdflatex with forest, and babel's languages"]
fn a_copied_forest_is_the_same_in_every_language() {
    let in_english = sizes(&[forest()], "english", "forest");
    for language in LANGUAGES {
        let tree = match language {
            "turkish" => format!(r"\shorthandoff{{=}}{}", forest()),
            _ => forest(),
        };
        assert_eq!(sizes(&[tree], language, "forest"), in_english, "{language}");
    }
}

#[test]
#[ignore = "needs pdflatex with beamer and forest"]
fn trees_and_figures_work_in_a_frame() {
    let figures = figures();
    let mut slides = vec![forest()];
    for (number, figure) in figures.iter().enumerate() {
        slides.push(format!(r"\input{{f{number}}}"));
        slides.push(match figure.contains(r"\begin{tikzpicture}") {
            true => environment(figure, "tikzpicture"),
            false => group(figure),
        });
    }
    let frame = |slide: &String| format!("\\begin{{frame}}\n{slide}\n\\end{{frame}}\n");
    let body: String = slides.iter().map(frame).collect();
    let log = compile(
        &figures,
        r"\documentclass{beamer}\usepackage{forest}",
        &body,
    );
    assert_has(&log, "(13 pages");
}
