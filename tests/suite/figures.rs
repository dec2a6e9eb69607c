//! Figures alone and of a given size, and drawing with `-o`. `external` has LaTeX measure them.

use sci_sat::{Certificate, DrawError, DrawOptions, Equalities, Picture, Proof, decide};

use crate::support::*;

pub const TRANSITIVITY: &str = "p = q, q = r |- p = r";
pub const CONGRUENCE: &str = "((p = q) & (r = s)) -> ((p = r) = (q = s))";

pub fn look(change: impl FnOnce(&mut DrawOptions)) -> DrawOptions {
    let mut options = DrawOptions::default();
    change(&mut options);
    options
}

pub fn text_block() -> DrawOptions {
    look(|look| (look.width, look.height) = (Some(122.0), Some(193.0)))
}

/// The examples as tableaux, dual tableaux and countermodels.
pub fn examples() -> Vec<Certificate> {
    let texts = [
        file("examples/paper.sci"),
        file("examples/identity.sci"),
        format!("{TRANSITIVITY}\n{CONGRUENCE}"),
    ];
    let mut found = Vec::new();
    for problem in texts.iter().flat_map(problems) {
        for proof in [Proof::Tableau, Proof::Dual] {
            let answer = decide(&problem, &options(|options| options.proof = proof));
            found.push(certified(&answer));
            if found.last().unwrap().model().is_some() {
                break;
            }
        }
    }
    found
}

/// Of some hundreds of nodes.
pub fn large_tableau() -> Certificate {
    let nested = |atom: &str| format!("(r -> (s -> (t -> (u -> {atom}))))");
    certificate(
        &format!("p = q |- {} = {}", nested("p"), nested("q")),
        Proof::Tableau,
    )
}

/// Its least model is a full binary tree of points.
pub fn branching(depth: usize) -> Certificate {
    let level = |n: usize| {
        let next = n + 1;
        format!("assume [](d{n} -> <>(d{next} & []p{n}) & <>(d{next} & []~p{n}))\n")
    };
    let levels: String = (0..depth).map(level).collect();
    certificate(&format!("logic WT\nassume d0\n{levels}false"), Proof::Auto)
}

fn figure(certificate: &Certificate, picture: Picture) -> String {
    let drawn = certificate.render_with(picture, &look(|look| look.figure = true));
    drawn.unwrap()
}

fn millimetres(svg: &str, attribute: &str) -> f64 {
    let (_, rest) = svg.split_once(&format!(" {attribute}=\"")).unwrap();
    rest.split_once("mm\"").unwrap().0.parse().unwrap()
}

/// The size of the type in points, as the image is printed.
fn type_size(svg: &str) -> f64 {
    let (_, rest) = svg.split_once("viewBox=\"0 0 ").unwrap();
    let pixels: f64 = rest.split_once(' ').unwrap().0.parse().unwrap();
    15.0 * millimetres(svg, "width") / pixels * 72.27 / 25.4
}

#[test]
fn every_page_of_the_examples_fits_a_text_block_as_svg() {
    for certificate in examples() {
        let mut options = text_block();
        for page in 1.. {
            options.page = Some(page);
            let svg = match certificate.render_with(Picture::Svg, &options) {
                Err(DrawError::Pages { count }) if count + 1 == page && count > 0 => break,
                drawn => drawn.unwrap(),
            };
            let name = certificate.problem().name();
            assert!(millimetres(&svg, "width") <= 122.0, "{name}");
            assert!(millimetres(&svg, "height") <= 193.0, "{name}");
            assert!((type_size(&svg) - 9.0).abs() < 0.02, "{name}");
        }
    }
}

#[test]
fn type_shrinks_only_a_little_before_a_figure_is_refused() {
    let proof = certificate(TRANSITIVITY, Proof::Tableau);
    let mut sizes = Vec::new();
    for width in (10..70).rev().map(f64::from) {
        match proof.render_with(Picture::Svg, &look(|look| look.width = Some(width))) {
            Ok(svg) => {
                assert!(millimetres(&svg, "width") <= width);
                sizes.push(type_size(&svg));
            }
            Err(DrawError::TooLarge { width: needed, .. }) => assert!(needed > width),
            Err(other) => panic!("{other}"),
        }
    }
    assert!(sizes.len() < 60 && sizes[0] > 8.9);
    assert!((7.8..8.9).contains(sizes.last().unwrap()), "{sizes:?}");
}

#[test]
fn cutting_a_tree_into_parts_loses_no_line() {
    let proof = certificate(CONGRUENCE, Proof::Tableau);
    let numbers = |width: f64| {
        let options = look(|look| (look.width, look.equalities) = (Some(width), Equalities::Full));
        let latex = proof.render_with(Picture::Latex, &options).unwrap();
        let numerals = latex.lines().filter(|line| line.contains("base east"));
        let mut numbers: Vec<_> = numerals.map(|line| line.rsplit('{').next()).collect();
        numbers.sort();
        (format!("{numbers:?}"), latex.matches("see part").count())
    };
    let ((narrow, cuts), (wide, none)) = (numbers(80.0), numbers(3000.0));
    assert!(cuts > 2 && none == 0 && wide.contains("50."));
    assert_eq!(narrow, wide);
}

#[test]
fn a_figure_has_no_title_and_names_a_forks_rule_once() {
    let proof = certificate("let f := p = q\nf -> (p -> q)", Proof::Tableau);
    let rules = [
        (Picture::Text, "(≡⁺)", "f := p"),
        (Picture::Latex, r"({\equiv}^+)", r"\mathit{f}:="),
        (Picture::Svg, "(≡<tspan", " := "),
        (Picture::Html, "(≡<sup>+", " := "),
    ];
    for (picture, rule, definition) in rules {
        let figure = proof.render_with(picture, &look(|look| look.figure = true));
        let (figure, whole) = (figure.unwrap(), proof.render(picture));
        for heading in [": valid", "Closed tableau"] {
            assert!(whole.contains(heading) && !figure.contains(heading));
        }
        assert_has(&figure, definition);
        assert_eq!([&figure, &whole].map(|it| it.matches(rule).count()), [1, 1]);
    }
}

#[test]
fn a_figure_has_no_sentence_of_explanation() {
    for (problem, proof, sentences) in [
        (
            "~~p = p",
            Proof::Auto,
            &["So the formula", "The universe", "a star marks"][..],
        ),
        (
            "axiom (a -> a) = (b -> b)\np",
            Proof::Auto,
            &["Every axiom was tried"],
        ),
        (
            "logic WT\n<>p -> []<>p",
            Proof::Auto,
            &["all subsets", "points marked", "its own box"],
        ),
        (
            "logic WB\n(p = q) = (q = p)",
            Proof::Auto,
            &["An identity holds"],
        ),
        (
            "logic WH\n<>p -> []<>p",
            Proof::Auto,
            &["Each tree supposes", "Here a lemma"],
        ),
        (
            "let f := p = q\nf -> (q = p)",
            Proof::Dual,
            &["where", "Closed dual"],
        ),
    ] {
        let drawn = certificate(problem, proof);
        for picture in [Picture::Latex, Picture::Svg, Picture::Html] {
            for sentence in sentences {
                assert_has(&drawn.render(picture), sentence);
                assert!(!figure(&drawn, picture).contains(sentence), "{sentence}");
            }
        }
    }
}

#[test]
fn a_figure_keeps_what_defines_its_model() {
    let text = |problem: &str| figure(&certificate(problem, Proof::Auto), Picture::Text);
    for part in ["U = {0, 1, ", "D = {", "V(p) = "] {
        assert_has(&text("~~p = p"), part);
    }
    let wlog = sci_sat::check(file("tests/fixtures/v2/symmetry.cert")).unwrap();
    let wlog = figure(&wlog[0], Picture::Text);
    assert!(
        wlog.starts_with("The atoms") && wlog.contains("(wlog 1)"),
        "{wlog}"
    );
    let rows = text("logic WB\n(p = q) = (q = p)");
    assert_has(&rows, "otherwise A ≡ B is {0, 1, 2} if A = B, else {}");
}

#[test]
fn a_figure_has_tables_only_for_the_connectives_that_occur() {
    for (problem, tables) in [
        ("p", [false, false, false]),
        ("~~p = p", [true, false, true]),
        ("p -> q", [false, true, false]),
        ("p & q", [true, true, false]),
        ("axiom a = a\n~p", [true, false, true]),
    ] {
        let model = certificate(problem, Proof::Auto);
        let tables_in =
            |latex: String| [r"$\neg$", r"$\to$", r"$\equiv$"].map(|corner| latex.contains(corner));
        assert_eq!(
            tables_in(figure(&model, Picture::Latex)),
            tables,
            "{problem}"
        );
        assert_eq!(tables_in(model.render(Picture::Latex)), [true; 3]);
    }
}

#[test]
fn a_figure_of_no_given_width_is_as_wide_as_its_graph() {
    let model = branching(4);
    let svg = figure(&model, Picture::Svg);
    assert!(millimetres(&svg, "width") > 340.0 && svg.contains("<polygon"));
    assert!((type_size(&svg) - 9.0).abs() < 0.02);
    assert_has(&figure(&model, Picture::Latex), "[->]");
}

#[test]
fn a_graph_that_does_not_fit_becomes_a_list() {
    let at = |width: f64, depth: usize| {
        let options = look(|look| look.width = Some(width));
        branching(depth)
            .render_with(Picture::Svg, &options)
            .unwrap()
    };
    for (svg, width, is_listed) in [
        (at(122.0, 1), 122.0, false),
        (at(122.0, 3), 122.0, true),
        (at(400.0, 3), 400.0, false),
    ] {
        assert!(millimetres(&svg, "width") <= width);
        assert_eq!(
            [svg.contains(" reaches "), !svg.contains("<polygon")],
            [is_listed; 2]
        );
    }
}

#[test]
fn only_small_trees_are_left_to_forest() {
    let small = certificate(TRANSITIVITY, Proof::Tableau).render(Picture::Latex);
    assert!(small.contains(r"\begin{forest}") && !small.contains('#'));
    let large = large_tableau().render(Picture::Latex);
    assert!(large.contains(r"\begin{tikzpicture}") && !large.contains("{forest}"));
    assert_eq!(small.lines().next(), large.lines().next());
}

#[test]
fn equalities_are_condensed_in_large_trees_or_on_request() {
    let nested = "(p = q) -> (((p = r) = (s = t)) -> ((q = r) = (s = t)))";
    for (problem, is_large) in [("p = q, q = r, r = s |- s = p", false), (nested, true)] {
        let [auto, full, condensed] = ["auto", "full", "condensed"]
            .map(|how| run(&["prove", "-e", problem, "--show", "--equalities", how], "").out);
        assert!(condensed.lines().count() < full.lines().count());
        assert_eq!(auto, if is_large { condensed } else { full });
    }
}

#[test]
fn every_deciding_command_draws_by_the_extension() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.sci"), "axiom p -> p\n").unwrap();
    for (command, name, verdict, start) in [
        ("prove -e 'p = p'", "a.svg", "valid", "<svg "),
        ("solve -e p", "a.TEX", "sat", "% To use"),
        ("classify -e '~~p = p'", "a.html", "WB", "<!DOCTYPE"),
        ("independence t.sci", "a.txt", "follows", ""),
        ("prove -e p --width 5in", "a.tex", "invalid", "% A figure"),
    ] {
        // The second run replaces the drawing of the first.
        for _ in 0..2 {
            let run = shell(folder.path(), &format!("sci-sat {command} -q -o {name}"));
            assert_eq!((run.status, run.out.trim()), (0, verdict), "{}", run.err);
        }
        let drawing = std::fs::read_to_string(folder.path().join(name)).unwrap();
        assert!(
            drawing.starts_with(start) && drawing.len() > 50,
            "{drawing}"
        );
    }
}

#[test]
fn what_cannot_be_drawn_is_refused_and_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in.txt"), "p -> p\n").unwrap();
    let sized = format!("-e '{CONGRUENCE}' -o a.svg --height 80mm");
    for (arguments, message, is_solved) in [
        ("in.txt -o a.png", "no .png format", false),
        ("in.txt -o in.txt", "is an input", false),
        ("in.txt -o a.svg --cert ./a.svg", "a file each", false),
        ("in.txt -o a.svg --width 122", "such as 122mm", false),
        ("in.txt -o a.svg --width infmm", "such as 122mm", false),
        ("in.txt -o a.html --width 122mm", "are for .svg", false),
        ("in.txt --width 122mm", "need a file", false),
        ("in.txt --figure", "needs --show", false),
        ("in.txt -o a.svg --width 1pt", "does not fit", true),
        ("in.txt -o a.svg --page 2", "has 1 page at", true),
        (&sized, "choose one with --page", true),
    ] {
        let run = shell(folder.path(), &format!("sci-sat prove {arguments}"));
        assert_has(&run.err, message);
        assert_eq!((run.status, run.out.contains("valid")), (2, is_solved));
        assert_eq!(folder.path().read_dir().unwrap().count(), 1, "{arguments}");
    }
}

#[test]
#[cfg(unix)]
fn a_missing_or_failing_pdflatex_is_reported_and_spoils_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let prove = "program=$(command -v sci-sat); PATH=$PWD $program prove -e p -o a.pdf";
    std::fs::write(folder.path().join("a.pdf"), "old").unwrap();
    let missing = shell(folder.path(), prove);
    assert_has(&missing.err, "needs pdflatex");
    assert_eq!((missing.status, missing.out.as_str()), (2, ""));
    let stand_in = "#!/bin/sh\necho '! File forest.sty not found.'\nexit 1\n";
    let install = format!("printf %s \"{stand_in}\" > pdflatex; chmod +x pdflatex");
    let failing = shell(folder.path(), &format!("{install}; {prove}"));
    assert_has(&failing.err, "pdflatex failed: File forest.sty not found.");
    assert_eq!(failing.status, 2);
    assert_eq!(std::fs::read(folder.path().join("a.pdf")).unwrap(), b"old");
}
