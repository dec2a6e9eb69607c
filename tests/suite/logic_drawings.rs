//! Drawings of constants, models by points, and the step of agreement.

use sci_sat::{Certificate, Picture, Proof};
use unicode_width::UnicodeWidthStr;

use crate::support::*;

const PICTURES: [Picture; 4] = [Picture::Text, Picture::Latex, Picture::Svg, Picture::Html];

fn decided(logic: &str, problem: &str) -> Certificate {
    certificate(&format!("logic {logic}\n{problem}"), Proof::Auto)
}

/// A countermodel to `p`, with these lines after its `size`.
fn model(logic: &str, size: usize, lines: &str) -> Certificate {
    let text = decided(logic, "p").to_string();
    let (head, _) = text.split_once("\nsize ").unwrap();
    let text = format!("{head}\nsize {size}\n{lines}end\nend-of-file 1\n");
    sci_sat::check(text).unwrap().remove(0)
}

/// The text without its line breaks and alignment.
fn prose(certificate: &Certificate) -> String {
    let text = certificate.render(Picture::Text);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn constants_and_their_rule_are_drawn() {
    for proof in [Proof::Tableau, Proof::Lemmas] {
        let proved = certificate("[]p -> ~(p = false)", proof);
        for picture in [Picture::Text, Picture::Svg, Picture::Html] {
            for part in ["⊤", "□", "(const)"] {
                assert_has(&proved.render(picture), part);
            }
        }
        let latex = proved.render(Picture::Latex);
        assert!(latex.is_ascii());
        for part in [r"\top", r"\Box", "latexsym", r"\mathsf{const}"] {
            assert_has(&latex, part);
        }
    }
    let refuted = certificate("<>false", Proof::Auto);
    assert_has(&prose(&refuted), "□A is A ≡ ⊤; ◇A is ¬□¬A.");
    assert!(refuted.render(Picture::Latex).is_ascii());
}

#[test]
fn every_drawing_beyond_sci_names_its_logic() {
    for problem in ["p", "p -> p", "~~p = p"] {
        for picture in PICTURES {
            for logic in ["WB", "WT", "WH", "WF"] {
                let drawing = decided(logic, problem).render(picture);
                assert_has(&drawing, &format!("valid in {logic}"));
                assert_has(&drawing, &format!("The logic is {logic}"));
            }
            assert!(
                !decided("SCI", problem)
                    .render(picture)
                    .contains("The logic")
            );
        }
    }
}

#[test]
fn the_table_says_where_each_formula_holds() {
    let drawing = model("WH", 3, "holds 1 2\n").render(Picture::Text);
    assert_has(&drawing, "Countermodel in WH with 3 points\n");
    assert_has(&drawing, "  0  1  2  formula\n  −  −  +  p (goal)\n");
    let drawing = prose(&decided("WH", "(p <-> q) -> (p = q)"));
    assert_has(&drawing, "− − p ≡ q ");
}

#[test]
fn wb_lists_the_rows_of_identity() {
    let drawn = model("WB", 3, "identity 1 2 / / 2\n");
    assert_has(&prose(&drawn), "except that {1, 2} ≡ {} is {2}");
    assert_has(
        &drawn.render(Picture::Latex),
        r"\equiv \{\}$ is $\{\mathbf{2}\}$",
    );
}

#[test]
fn wt_groups_clusters_and_leaves_out_arrows_that_follow() {
    let drawn = model("WT", 5, "edges 0 0 1 3 4\nedges 1 2\nedges 2 1 3\n");
    assert_has(
        &drawn.render(Picture::Text),
        "  0 reaches 1, 2, 4\n  1, 2 reach each other, and also 3\n",
    );
    for (picture, frame, arrow) in [
        (Picture::Svg, "<rect x", "<polygon"),
        (Picture::Html, "<rect x", "<polygon"),
        (Picture::Latex, "rectangle", "[->]"),
    ] {
        let drawing = drawn.render(picture);
        assert_eq!(
            [frame, arrow].map(|part| drawing.matches(part).count()),
            [4, 3]
        );
    }
}

#[test]
fn more_nodes_show_more_of_a_model_by_points() {
    let star: String = (1..200)
        .map(|to| format!("edges {} {to}\n", to / 3))
        .collect();
    let drawn = model("WT", 200, &star);
    for (nodes, points) in [
        (1, 30),
        (200, 30),
        (400, 60),
        (1000, 150),
        (usize::MAX, 150),
    ] {
        let mut options = sci_sat::DrawOptions::default();
        options.max_nodes = Some(nodes);
        for picture in PICTURES {
            let drawing = drawn.render_with(picture, &options).unwrap();
            assert_has(&drawing, &format!("limit of {points} points, out of 200"));
        }
        let image = drawn.render_with(Picture::Svg, &options).unwrap();
        assert_eq!(image.matches("<rect x").count(), points);
    }
}

#[test]
fn a_large_model_stops_at_a_stated_limit() {
    // Point 1 is reached only by way of points that are not drawn.
    let chain: String = (2..5000)
        .map(|to| format!("edges {} {to}\n", to + 1))
        .collect();
    let drawn = model("WT", 5001, &format!("edges 0 5000\nedges 2 1\n{chain}"));
    assert_has(&prose(&drawn), "limit of 30 points, out of 5001");
    assert_has(&prose(&drawn), " 0 reaches 29 ");
    assert!(
        drawn
            .render(Picture::Text)
            .lines()
            .all(|line| line.width() <= 80)
    );
    for picture in PICTURES {
        assert!(drawn.render(picture).len() < 50_000);
    }
}

#[test]
fn agreement_reads_as_an_argument() {
    let outright = prose(&decided("WB", "~~p = p"));
    for part in [
        "(agree)",
        "at any point, ",
        " agree, by lemma ",
        "So they are equal.",
    ] {
        assert_has(&outright, part);
    }
    let conditional = prose(&decided("WT", "[]p -> [][]p"));
    assert_has(&conditional, "at any point where line");
    assert_has(
        &conditional,
        "at every point that this one reaches, so the two are equal.",
    );
}

#[test]
fn no_line_says_that_a_formula_equals_itself() {
    let drawing = decided("WB", "let f := (p = q) -> ((p & r) = (r & q))\nf").render(Picture::Text);
    assert_has(&drawing, "(agree)");
    assert!(
        !drawing.contains("f ≈ f") && !drawing.contains("f ≉ f"),
        "{drawing}"
    );
}
