//! What the drawings say. `external` tests how they look to LaTeX and a browser.

use sci_sat::{Picture, Proof};
use unicode_width::UnicodeWidthStr;

use crate::support::*;

const PICTURES: [Picture; 4] = [Picture::Text, Picture::Latex, Picture::Svg, Picture::Html];

#[test]
fn formulas_appear_as_they_were_written() {
    let text = certificate("let f := p & q\nf <-> (f | (f & (r != s)))", Proof::Lemmas).to_string();
    let drawing = sci_sat::check(text).unwrap()[0].render(Picture::Text);
    assert_has(&drawing, "  f ↔ (f ∨ (f ∧ (r ≢ s)))\nwhere\n  f := p ∧ q\n");
    let both = run(&["prove", "-", "--show"], "p | q\n~p -> q").out;
    assert_has(&both, "w₁⁻ : p ∨ q");
    assert_has(&both, "w₁⁻ : ¬p → q");
}

#[test]
fn names_cannot_be_taken_for_labels_elements_or_each_other() {
    assert_has(
        &certificate("w_1 -> v2", Proof::Auto).render(Picture::Text),
        "u₁⁻ : w₁ → v2",
    );
    assert_has(
        &certificate("\"0\"", Proof::Auto).render(Picture::Text),
        ": \"0\"",
    );
    assert_has(
        &certificate("let p := ~p\np", Proof::Auto).render(Picture::Text),
        "φ₁ := ¬p",
    );
}

#[test]
fn names_stay_text_in_every_format() {
    let hostile = certificate(
        r#""<script>&$": "</text><b>" -> "\\input{x}%\u001b[31m""#,
        Proof::Auto,
    );
    for picture in [Picture::Svg, Picture::Html] {
        let drawing = hostile.render(picture);
        assert!(
            !drawing.contains("<b>")
                && !drawing.contains("<script>&")
                && drawing.contains("&lt;b&gt;")
        );
    }
    assert!(!hostile.render(Picture::Latex).contains(r"\input"));
    assert!(
        PICTURES
            .iter()
            .all(|&picture| !hostile.render(picture).contains('\x1b'))
    );
}

#[test]
fn text_fits_the_terminal_and_is_plain_in_a_pipe() {
    let text = file("examples/paper.sci") + &families::text("pigeons", 3, 0);
    for proof in ["auto", "lemmas"] {
        let shown = run(&["prove", "-", "--show", "--proof", proof], text.as_str()).out;
        let widest = shown
            .lines()
            .filter(|line| !line.contains("(checked"))
            .max_by_key(|line| line.width())
            .unwrap();
        assert!(widest.width() <= 80 && !shown.contains('\x1b'), "{widest}");
    }
}

#[test]
fn large_proofs_and_shared_formulas_stop_at_a_stated_limit() {
    let doubled: String = (0..200)
        .map(|i| format!("let f{} := f{i} -> f{i}\n", i + 1))
        .collect();
    let cases = [
        (families::text("pigeons", 6, 0), Proof::Lemmas),
        (families::text("context", 7, 0), Proof::Tableau),
        (families::text("ladder", 3000, 0), Proof::Auto),
        (doubled + "~f200", Proof::Auto),
    ];
    for (text, proof) in cases {
        // Without its names, a shared formula must be abbreviated all the same.
        let nameless: String = certificate(&text, proof)
            .to_string()
            .lines()
            .flat_map(|line| [line.split(" named ").next().unwrap(), "\n"])
            .collect();
        let certificate = sci_sat::check(nameless).unwrap().remove(0);
        assert_has(&certificate.render(Picture::Latex), "at the limit of");
        assert!(
            PICTURES
                .iter()
                .all(|&picture| certificate.render(picture).len() < 3_000_000)
        );
    }
}

#[test]
fn trivial_lemmas_are_written_in_place() {
    let drawing = certificate("p = q |- ~p = ~q", Proof::Lemmas).render(Picture::Text);
    assert_has(&drawing, "Theorem. p ≡ q ⊢ ¬p ≡ ¬q is valid.");
    assert_has(&drawing, "(≡¬)");
    assert!(
        !drawing.contains("Lemma") && !drawing.contains("refuted"),
        "{drawing}"
    );
}

#[test]
fn a_lemma_states_what_it_proves() {
    let drawn = |text: &str| sci_sat::check(text).unwrap()[0].render(Picture::Text);
    let agreement = drawn(&file("examples/agreement.cert"));
    assert_has(&agreement, "Lemma 1. If ¬¬p is true then p is true.");
    assert_has(&agreement, "Lemma 2. If p is true then ¬¬p is true.");
    assert_has(&agreement, "Theorem. ¬¬p ≡ p is valid in WB.");

    // What rests on the premises is no truth of logic, and must not read as one.
    let pigeons = certificate(&families::text("pigeons", 3, 0), Proof::Lemmas);
    let drawing = pigeons.render(Picture::Text);
    let mut rooted = drawing.split("\nLemma ").skip(1).filter(|lemma| {
        let tree = lemma.split("\nTheorem").next().unwrap();
        tree.contains("premise") || tree.contains("goal")
    });
    assert!(rooted.clone().count() > 0);
    assert!(
        rooted.all(|lemma| lemma.contains(". In any countermodel, ")),
        "{drawing}"
    );
}

#[test]
fn right_to_left_names_keep_their_places() {
    let hebrew = certificate("let ג := א -> ب_1\nג = \"ב ב\"", Proof::Auto);
    let text = hebrew.render(Picture::Text);
    assert_has(&text, r#""\u05d2" := "\u05d0" → "\u0628"₁"#);
    assert_has(&text, r#""\u05d2" ≡ "\u05d1 \u05d1""#);
    assert_has(&hebrew.render(Picture::Svg), "&#x200E;א&#x200E;</tspan> → ");
    assert_has(
        &hebrew.render(Picture::Html),
        "<bdi dir=\"ltr\">א</bdi></span> → ",
    );
    assert!(hebrew.render(Picture::Latex).is_ascii());
}

#[test]
fn latex_declares_the_letters_that_it_uses_and_no_others() {
    let latex = certificate("Задача: дождь -> (gęś -> \"ℶ\")", Proof::Auto).render(Picture::Latex);
    for part in [
        r"\section*{Задача",
        r"\textsf{дождь}",
        r"\DeclareUnicodeCharacter{0434}",
        r"gę\'{s}",
        "{msb}",
    ] {
        assert_has(&latex, part);
    }
    assert!(!latex.contains("U+") && !latex.contains("{0431}"));
    let plain = certificate("p -> φ", Proof::Auto).render(Picture::Latex);
    assert!(!plain.contains("Declare") && !plain.contains("{msb}"));
}

#[test]
fn classes_are_not_said_to_follow_from_the_rules() {
    // No rule makes p and q equal, but the branch may take them to be.
    let coarse = r#"sci-sat-certificates 1
problem "coarse"
language defined
question validity
1 atom "p"
2 atom "q"
3 atom "r"
premise 1
premise 2
goal 3
branch
class + 1 2
class - 3
end
end-of-file 1
"#;
    let certificate = sci_sat::check(coarse).unwrap().remove(0);
    assert_has(
        &certificate.render(Picture::Text),
        "With these classes of labels the branch is open, and no equality rule adds more:\n  w₁⁺ = w₂⁺ (element 1)\n",
    );
    for picture in PICTURES {
        let drawing = certificate.render(picture);
        assert_has(&drawing, "no equality rule adds more");
        assert!(!drawing.contains("rules give"), "{drawing}");
    }
}

fn shown(text: &str, flags: &[&str]) -> String {
    run(&[&["prove", "-", "--show"], flags].concat(), text).out
}

#[test]
fn a_step_cites_the_definition_that_it_unfolds() {
    for (text, proof, citation) in [
        ("p <-> q |- q -> p", "tableau", "def ↔, (¬⁺) 1"),
        ("p | ~p", "tableau", "def ∨, (→⁻) 1"),
        ("[]p -> p", "tableau", "def □, (≡⁺) 2"),
        ("p -> <>p", "tableau", "def ◇, (¬⁻) 3"),
        ("p != ~p", "tableau", "def ≢, (¬⁻) 1"),
        ("p = q |- (p | r) = (q | r)", "tableau", "def ∨, (≡→)"),
        ("p & q |- r", "auto", "def ∧, (¬⁺) 1"),
        ("p <-> p", "dual", "def ↔, (¬→) 1"),
        ("p | q |- q | p", "dual", "def ∨, (¬→) 1"),
        ("p != q |- q != p", "dual", "def ≢, (sym) 2"),
        ("p = q |- (p | r) = (q | r)", "dual", "def ∨, (≡→)"),
    ] {
        assert_has(&shown(text, &["--proof", proof]), citation);
    }
    let primitive = shown("p & q |- p", &["--connectives", "primitive"]);
    assert_has(&primitive, " (∧⁺) 1");
    assert!(!primitive.contains("def"), "{primitive}");
    let same = shown("p & q |- p & q", &["--proof", "dual"]);
    assert!(!same.contains("def ∧"), "{same}");
}

#[test]
fn only_what_is_drawn_is_defined() {
    let paper = file("examples/paper.sci");
    let phi = problems(paper)
        .into_iter()
        .find(|problem| problem.name() == "phi");
    let drawing = shown(&phi.unwrap().to_string(), &["--proof", "dual"]);
    assert_has(&drawing, "φ := (((q ≡ p) → (p → r)) ≡ ");
    assert!(!drawing.contains("φ₁"), "{drawing}");
    // The statement lists 24 premises, and the proof uses none.
    let premises: String = (0..24).map(|number| format!("a{number}, ")).collect();
    let hidden = shown(&format!("{premises} b | c |- p != ~p"), &[]);
    assert_has(&hidden, "For any formulas, A ≢ B is ¬(A ≡ B).\n");
}

#[test]
fn a_dual_tableau_spells_each_formula_in_one_way() {
    let drawing = shown("((p <-> p) = q) -> q", &["--proof", "dual"]);
    assert_has(&drawing, ". p ↔ p\n");
    let drawing = shown("((p <-> p) = (p <-> p)) -> (p <-> p)", &["--proof", "dual"]);
    assert_has(&drawing, "3. p ↔ p\n");
    assert!(!drawing.contains("¬((p → p) →"), "{drawing}");
}

fn drawn_within(certificate: &sci_sat::Certificate, picture: Picture, limit: usize) -> String {
    let mut options = sci_sat::DrawOptions::default();
    options.max_nodes = Some(limit);
    certificate.render_with(picture, &options).unwrap()
}

/// The first line of each lemma's heading, in text.
fn lemma_headings(drawing: &str) -> Vec<&str> {
    drawing
        .lines()
        .filter(|line| line.starts_with("Lemma "))
        .collect()
}

#[test]
fn a_lemma_has_one_number_under_every_limit_and_in_every_format() {
    let proof = certificate("logic WT\n<>[]<>[]p <-> <>[]p", Proof::Auto);
    let whole = drawn_within(&proof, Picture::Text, usize::MAX);
    let all = lemma_headings(&whole);
    let count = all.len();
    assert!(count > 3);
    for (number, heading) in (1..).zip(&all) {
        assert!(
            heading.starts_with(&format!("Lemma {number}. ")),
            "{heading}"
        );
    }
    let mut counts = std::collections::BTreeSet::new();
    for limit in 1..150 {
        let drawing = drawn_within(&proof, Picture::Text, limit);
        let shown = lemma_headings(&drawing);
        assert_eq!(shown, all[count - shown.len()..]);
        assert_has(&drawing, &format!("Proof by {count} lemmas ("));
        assert!(shown.len() == count || drawing.contains("stops at the limit"));
        if !counts.insert(shown.len()) {
            continue;
        }
        for picture in PICTURES {
            let drawing = drawn_within(&proof, picture, limit);
            for number in 1..=count + 1 {
                let is_shown = (count - shown.len() + 1..=count).contains(&number);
                assert_eq!(drawing.contains(&format!("Lemma {number}.")), is_shown);
            }
        }
    }
    assert_eq!(counts.len(), count + 1);
}

#[test]
fn the_heading_counts_what_is_numbered_and_then_the_certificate() {
    let drawn = |text: &str| sci_sat::check(text).unwrap()[0].render(Picture::Text);
    assert_has(
        &drawn(&file("examples/agreement.cert")),
        "Proof by 2 lemmas (3 in the certificate, with the theorem)\n",
    );
    assert_has(
        &repeating(19).render(Picture::Text),
        "Proof by one tree (19 lemmas in the certificate)\n",
    );
}

/// A proof of `p |- p` in which each lemma but the first only uses the one before.
fn repeating(count: usize) -> sci_sat::Certificate {
    let text = certificate("p |- p", Proof::Lemmas).to_string();
    let (head, _) = text.split_once("\nlemma 1").unwrap();
    let mut text = format!("{head}\nlemma 1\ngiven 1\ngiven 2\nbot2 1 1\n");
    for lemma in 2..=count {
        text += &format!("lemma {lemma}\nuse {}\n", lemma - 1);
    }
    sci_sat::check(text + "end\nend-of-file 1\n")
        .unwrap()
        .remove(0)
}

#[test]
fn a_proof_too_large_to_fold_keeps_the_numbers_of_its_certificate() {
    let proof = repeating(60_000);
    for limit in [3, 40] {
        let drawing = drawn_within(&proof, Picture::Text, limit);
        assert_has(
            &drawing,
            "Proof by 59999 lemmas (60000 in the certificate, with the theorem)",
        );
        let shown = lemma_headings(&drawing);
        assert_eq!(shown.len(), limit - 1);
        assert!(shown[limit - 2].starts_with("Lemma 59999. "));
    }
}

#[test]
fn a_theorem_that_is_cut_short_says_so_on_each_open_branch() {
    let text = certificate("p |- p", Proof::Lemmas).to_string();
    let (head, _) = text.split_once("\nlemma 1").unwrap();
    let steps = "split 1\ngiven 2\nbot2 1 1\ngiven 1\nbot2 1 1";
    let text = format!("{head}\nlemma 1\n{steps}\nend\nend-of-file 1\n");
    let proof = sci_sat::check(text).unwrap().remove(0);
    let omissions = |limit| {
        drawn_within(&proof, Picture::Text, limit)
            .matches("not drawn")
            .count()
    };
    assert_eq!([1, 2, 3, 4, 5, 6].map(omissions), [2, 2, 1, 1, 1, 0]);
}
