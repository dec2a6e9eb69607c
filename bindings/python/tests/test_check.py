"""Certificates, released and new."""

import pytest
from support import ROOT, command, verdicts

from sci_sat import CertificateError, check, prove, solve

FIXTURES = sorted((ROOT / "tests" / "fixtures").glob("*/*.cert"))
# These are about the axioms of their file, which has no problem.
OF_AXIOMS = ROOT / "tests" / "fixtures" / "v3" / "independence.cert"


def test_there_are_fixtures_of_each_version():
    assert {path.parent.name for path in FIXTURES} >= {"v1", "v2", "v3"}


@pytest.mark.filterwarnings("ignore::sci_sat.InputWarning")
@pytest.mark.parametrize("path", sorted({*FIXTURES} - {OF_AXIOMS}), ids=lambda path: path.stem)
def test_released_files_open(path):
    problems = path.with_suffix(".sci")
    answers = check(path.read_text("utf-8"), against=problems)
    assert verdicts(answers) == command("check", path, "--quiet").split()
    assert answers.draw("svg") == command("render", path, "--to", "svg")
    first = answers[0].certificate
    task = solve if {"sat", "unsat"} & set(verdicts(answers)) else prove
    assert verdicts(task(problems, connectives=first.connectives)) == verdicts(answers)


def test_released_certificates_of_independence_open():
    answers = check(OF_AXIOMS)
    assert len(answers) == 3
    assert answers.draw("svg") == command("render", OF_AXIOMS, "--to", "svg")


def test_a_certificate_states_its_problem():
    certificate = prove("mine: []p |- [][]p", logic="WT")[0].certificate
    [answer] = check(certificate, logic="wt", connectives="defined")
    assert (answer.name, answer.verdict, answer.certificate.kind) == ("mine", "valid", "lemmas")
    assert answer.certificate.problem == "logic WT\nmine: []p |- [][]p"


def test_a_tampered_certificate_is_rejected():
    text = str(prove("p -> p")[0].certificate)
    with pytest.raises(CertificateError, match=r"^certificate 1 \(line 1\), ") as caught:
        check(text.replace("implies", "ident", 1))
    assert caught.value.line is None


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"against": "p -> p\nq -> q"}, "certificate 2 .* not about the problem 'line 2'"),
        ({"against": "p -> p"}, "certificate 2 .* no problem left"),
        ({"against": "p -> p\np\nmore: q"}, "no certificate for the problem 'more'"),
        ({"against": "p -> p\np", "logic": "WB"}, "is in SCI, but the problem 'line 1' is in WB"),
        ({"against": "axiom a = a\np -> p\np"}, "certificate 1 .* not about"),
        ({"logic": "WB"}, "is in SCI, not in WB"),
        ({"connectives": "primitive"}, "has defined connectives"),
    ],
)
def test_a_certificate_of_something_else_is_rejected(tmp_path, options, message):
    path = tmp_path / "both.cert"
    prove("p -> p\np").save(path)
    assert verdicts(check(path, against="p -> p\np")) == ["valid", "invalid"]
    with pytest.raises(CertificateError, match=message):
        check(path, **options)
