//! Drawings of constants, models by points, and the step of agreement.

use sci_sat::{Certificate, Picture, Proof};

use crate::support::*;

const PICTURES: [Picture; 4] = [Picture::Text, Picture::Latex, Picture::Svg, Picture::Html];

fn decided(logic: &str, problem: &str) -> Certificate {
    certificate(&format!("logic {logic}\n{problem}"), Proof::Auto)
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
