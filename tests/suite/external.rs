//! Tests that need other programs, and so run only with `cargo test -- --ignored`.

mod papers;
mod sheets;

use sci_sat::{Certificate, Picture, Proof};

use crate::figures::{CONGRUENCE, examples, large_tableau, text_block};
use crate::support::*;

fn samples() -> Vec<Certificate> {
    let published = [
        "axiom7.tableau",
        "axiom8.tableau",
        "phi.tableau",
        "phi.lemmas",
        "not_phi.branch",
    ]
    .map(|name| {
        sci_sat::check(file(&format!("certs/{name}.cert")))
            .unwrap()
            .remove(0)
    });
    let odd = r##"let wide_WWW := Łoś = WWWWWWWWMMMM
        "a_b & {c} #1 50% ~^\\": wide_WWW, "$x_]{,=" = ψ_12', 名前 |- é_1 = Ω"##;
    let letters = "let Ёж := ґїЎђ -> (ℵ -> ℶ)\nЗадача_żółć: Ёж, gęś_1, ℷ = ℸ |- Științăīđ, א -> ب";
    let reaching = "logic WT\n<>[]p & <>[]q & [](<>r & <>~r) -> <>[](p & q)";
    let rows = "logic WB\n(p = q) = (q = p)";
    let agreement = "logic WH\n<>p -> []<>p";
    published
        .into_iter()
        .chain([odd, letters, reaching, rows, agreement].map(|text| certificate(text, Proof::Auto)))
        .collect()
}

#[test]
#[ignore = "needs z3"]
fn z3_agrees_with_the_exports() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("all.sci"),
        file("examples/paper.sci") + &families::text("small", 400, 9),
    )
    .unwrap();
    for connectives in ["defined", "primitive"] {
        let script = |command: &str| {
            shell(
                folder.path(),
                &command.replace("ALL", &format!("all.sci --connectives {connectives}")),
            )
            .out
        };
        assert_eq!(
            script("sci-sat export ALL --to smt2 | z3 -in"),
            script("sci-sat solve ALL -q")
        );
        let proved = script("sci-sat export ALL --prove --to smt2 | z3 -in")
            .replace("unsat", "valid")
            .replace("sat", "invalid");
        assert_eq!(
            (proved.lines().count(), proved),
            (412, script("sci-sat prove ALL -q"))
        );
    }
    for formula in families::text("small", 40, 10).lines() {
        let answer = shell(
            folder.path(),
            &format!(
                "sci-sat export -e '{formula}' --prove --to dimacs -o f.cnf && z3 -dimacs f.cnf"
            ),
        )
        .out
        .to_lowercase();
        assert_has(&answer, "sat");
        assert_eq!(
            answer.contains("unsat"),
            verdicts(&problems(formula)) == "valid",
            "{formula}"
        );
    }
}

#[test]
#[ignore = "needs pdflatex with forest and adjustbox"]
fn the_latex_compiles_and_fits_the_page() {
    let folder = tempfile::tempdir().unwrap();
    for certificate in samples().into_iter().chain([large_tableau()]) {
        std::fs::write(
            folder.path().join("proof.tex"),
            certificate.render(Picture::Latex),
        )
        .unwrap();
        let run = shell(
            folder.path(),
            "pdflatex -halt-on-error -interaction=nonstopmode -no-shell-escape proof.tex",
        );
        assert!(
            run.status == 0 && !run.out.contains("Overfull"),
            "{}",
            run.out
        );
    }
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn the_examples_fit_a_text_block_at_natural_size() {
    let folder = tempfile::tempdir().unwrap();
    let mut paper = String::from(
        r"\documentclass{article}\usepackage{tikz}
        \AddToHook{env/tikzpicture/before}{\setbox0\hbox\bgroup}
        \AddToHook{env/tikzpicture/after}{\egroup\typeout{BOX \the\wd0 \the\dimexpr\ht0+\dp0}}
        \begin{document}",
    );
    let mut pictures = 0;
    for (number, certificate) in examples().iter().enumerate() {
        let figure = certificate.render_with(Picture::Latex, &text_block());
        let figure = figure.unwrap();
        assert!(!figure.contains("scale="), "{}", certificate.problem());
        pictures += figure.matches(r"\begin{tikzpicture}").count();
        std::fs::write(folder.path().join(format!("f{number}.tex")), figure).unwrap();
        paper += &format!("\\input{{f{number}}}\n");
    }
    std::fs::write(folder.path().join("paper.tex"), paper + r"\end{document}").unwrap();
    let run = shell(
        folder.path(),
        "pdflatex -halt-on-error -interaction=nonstopmode -no-shell-escape paper.tex",
    );
    let boxes: Vec<_> = run
        .out
        .lines()
        .filter_map(|line| line.strip_prefix("BOX "))
        .collect();
    assert_eq!((run.status, boxes.len()), (0, pictures), "{}", run.out);
    for size in boxes {
        for (points, most) in size.split_terminator("pt").zip([122.0, 193.0]) {
            let millimetres = points.parse::<f64>().unwrap() * 25.4 / 72.27;
            assert!(5.0 < millimetres && millimetres <= most, "{size}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex with standalone, and pdfinfo"]
fn a_pdf_is_cropped_to_its_figure() {
    let folder = tempfile::tempdir().unwrap();
    let prove = "sci-sat prove -e 'p = q -> (p -> q)' --width 6cm -o a.pdf";
    let run = shell(folder.path(), &format!("{prove} && pdfinfo a.pdf"));
    let (_, size) = run.out.split_once("Page size:").expect(&run.err);
    let width: f64 = size.split_whitespace().next().unwrap().parse().unwrap();
    assert!((30.0..=60.0).contains(&(width * 25.4 / 72.0)), "{width}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

/// Runs a script on a page in Chromium, and gives what the script returns.
fn in_browser(page: &str, script: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("page.html"),
        format!(
            "{page}<script>document.title = 'RESULT ' + (() => {{ {script} }})() + ' END';</script>"
        ),
    )
    .unwrap();
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";
    let command = format!(
        "chromium {flags} $([ $(id -u) = 0 ] && echo --no-sandbox) --user-data-dir=$PWD/profile --dump-dom file://$PWD/page.html"
    );
    let run = shell(folder.path(), &command);
    let result = run
        .out
        .split_once("<title>RESULT ")
        .and_then(|(_, rest)| rest.split_once(" END"));
    result.unwrap_or_else(|| panic!("{}", run.err)).0.into()
}

#[test]
#[ignore = "needs chromium"]
fn the_page_folds_marks_premises_and_links_lemmas() {
    let samples = samples();
    let script = "const step = document.getElementById('p1-0-9').closest('.step');
        step.dispatchEvent(new MouseEvent('mouseover', {bubbles: true}));
        const cited = [...document.querySelectorAll('.cited')].map(line => line.id).join();
        const before = step.checkVisibility();
        document.querySelector('summary').click();
        return [cited, before, step.checkVisibility()].join(' ');";
    assert_eq!(
        in_browser(&samples[1].render(Picture::Html), script),
        "p1-0-5,p1-0-7 true false"
    );
    let script = "const links = [...document.querySelectorAll('a')];
        links.at(-1).click();
        const leads = link => document.querySelector(link.hash).textContent.toLowerCase().startsWith(link.textContent + '. ');
        return [links.length >= 3, links.every(leads), document.querySelector(':target') != null].join(' ');";
    assert_eq!(
        in_browser(&samples[3].render(Picture::Html), script),
        "true true true"
    );
}

#[test]
#[ignore = "needs chromium"]
fn a_wide_tree_opens_on_its_root() {
    let script = "const tree = document.querySelector('.tree');
        const root = tree.querySelector('.lines').getBoundingClientRect();
        return [tree.scrollLeft > 0, root.left >= 0, root.left < tree.clientWidth / 2].join(' ');";
    let page = certificate(CONGRUENCE, Proof::Tableau).render(Picture::Html);
    for width in [390, 1280] {
        let page = page.replace("<body>", &format!("<body style='width: {width}px'>"));
        assert_eq!(in_browser(&page, script), "true true true");
    }
}

#[test]
#[ignore = "needs chromium"]
fn no_text_in_an_svg_overlaps_or_leaves_the_picture() {
    let script = "let faults = 0, texts = 0;
        for (const svg of document.querySelectorAll('svg')) {
            const boxes = [...svg.querySelectorAll('text')].map(text => text.getBBox()).filter(box => box.width > 0);
            // A line's box has room for accents that no glyph here uses.
            const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y + 6 < b.y + b.height && b.y + 6 < a.y + a.height;
            texts += boxes.length;
            faults += boxes.filter((a, i) => a.x < 0 || a.x + a.width > svg.width.baseVal.value || boxes.slice(0, i).some(b => meet(a, b))).length;
        }
        return [texts > 500, faults].join(' ');";
    let page: String = samples()
        .iter()
        .map(|certificate| certificate.render(Picture::Svg))
        .collect();
    assert_eq!(
        in_browser(
            &format!("<!DOCTYPE html><meta charset=utf-8><title></title>{page}"),
            script
        ),
        "true 0"
    );
}

#[test]
#[ignore = "needs script from util-linux"]
fn the_prompt_shows_each_note_once() {
    let typed = r"printf 'assume p -> q <-> r\nlet a := CpCqp\np\nq -> r <-> p\nq\n'";
    let session = shell(
        &path(""),
        &format!("{typed} | NO_COLOR=1 script -qec 'sci-sat prove -' /dev/null"),
    );
    let notes = ["1", "2", "3", "4", "5"]
        .map(|line| session.out.matches(&format!("<stdin>:{line}:")).count());
    assert_eq!(notes, [1, 1, 0, 1, 0], "{}", session.out);
}

#[test]
#[ignore = "needs script from util-linux"]
fn a_terminal_gets_a_conversation_and_colour() {
    let typed = r"printf 'assume p = q\np v q\n(q =\n p)\nr\n'";
    let session = shell(
        &path(""),
        &format!("{typed} | TERM=dumb script -qec 'sci-sat prove -' /dev/null"),
    );
    assert_eq!(session.status, 0);
    for part in [
        "<stdin>:2:3: error",
        "...> line 3: valid",
        "line 5: invalid",
    ] {
        assert_has(&session.out, part);
    }
    let is_coloured = |setting: &str| {
        shell(
            &path(""),
            &format!(
                "{setting} TERM=xterm script -qec 'sci-sat prove -e p --show' /dev/null < /dev/null"
            ),
        )
        .out
        .contains("\x1b[31m")
    };
    assert_eq!(
        [is_coloured("NO_COLOR="), is_coloured("NO_COLOR=1")],
        [true, false]
    );
}
