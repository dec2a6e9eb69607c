"""Derivations, and the Hilbert export."""

import pytest

import sci_sat

FOUR = "[]p -> [][]p"


def test_a_program_gets_a_derivation_on_request():
    assert sci_sat.prove(FOUR, "WT")[0].certificate.kind == "lemmas"
    certificate = sci_sat.prove(FOUR, "WT", proof="derivation")[0].certificate
    assert certificate.kind == "derivation"
    assert sci_sat.check(str(certificate))[0].verdict == "valid"


def test_a_person_is_shown_one_unless_she_chose_another_form():
    answers = sci_sat.prove(FOUR, "WT")
    assert "discharge, 1–3" in answers[0].draw()
    assert "valid in WT (checked: derivation of 4 lines)" in answers._repr_html_()
    chosen = sci_sat.prove(FOUR, "WT", proof="lemmas")[0]
    assert "discharge" not in chosen.draw()
    assert "derivation" not in chosen._repr_html_()


def test_a_hilbert_derivation_is_a_problem_file():
    text = sci_sat.hilbert("p = q, p |- q")
    assert {answer.verdict for answer in sci_sat.prove(text)} == {"valid"}
    with pytest.raises(ValueError, match="is invalid"):
        sci_sat.hilbert("p -> q")
    with pytest.raises(ValueError, match="there are 2"):
        sci_sat.hilbert("p = p\nq = q")
