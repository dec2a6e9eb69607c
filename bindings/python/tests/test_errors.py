"""Exceptions and warnings."""

import pickle
import traceback

import pytest

from sci_sat import (
    CertificateError,
    InputWarning,
    ParseError,
    atom,
    check,
    classify,
    independence,
    prove,
    solve,
)


def assert_pickles(error):
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), str(copy), vars(copy)) == (type(error), str(error), vars(error))


def test_a_syntax_error_has_its_place():
    with pytest.raises(ParseError) as caught:
        prove("p\nφ ≡ q = r\n(q")
    error = caught.value
    assert (error.line, error.column) == (2, 7)
    assert [mistake.line for mistake in error.errors] == [2, 3]
    assert error.hint in str(error)
    printed = "".join(traceback.format_exception_only(error))
    assert printed.startswith(f"sci_sat.ParseError: <text>:2:7: error: {error.message}\n 2 | φ ≡ q")
    assert_pickles(error)


def test_an_error_in_a_file_names_it(tmp_path):
    path = tmp_path / "mine.sci"
    path.write_text("p ->", "utf-16")
    with pytest.raises(ParseError, match=r"mine\.sci:1:"):
        prove(path)
    with pytest.raises(FileNotFoundError):
        prove(tmp_path / "missing.sci")


@pytest.mark.parametrize(("task", "name"), [(prove, "mine.sci"), (check, "mine.cert")])
def test_a_file_name_as_text_gets_a_hint(task, name):
    with pytest.raises(ValueError, match=r"pass pathlib\.Path"):
        task(name)


def test_a_rejection_has_its_place():
    with pytest.raises(CertificateError) as caught:
        check("sci-sat-certificates 1\nnonsense\nend-of-file 1\n")
    error = caught.value
    assert (error.place, error.line, str(error)) == ("line 2", 2, f"line 2: {error.reason}")
    assert_pickles(error)


@pytest.mark.parametrize("task", [prove, solve, classify, independence])
def test_a_note_is_a_warning_at_the_callers_line(task):
    with pytest.warns(InputWarning, match="binds tighter") as caught:
        task("axiom a = a\np -> q <-> r")
    [warning] = caught
    assert (warning.filename, warning.message.line, warning.message.column) == (__file__, 2, 8)
    assert_pickles(warning.message)


def test_a_verdict_that_rests_on_the_default_language_is_a_warning():
    text = "(p & q) = ~(p -> ~q)"
    with pytest.warns(InputWarning, match='connectives="primitive"` this is invalid'):
        prove(text)
    assert prove(text, connectives="defined")[0].verdict == "valid"


def test_classify_warns_of_a_logic_line():
    with pytest.warns(InputWarning, match="tries every logic"):
        assert classify("logic WF\np = p")[0].verdict == "SCI"


@pytest.mark.parametrize(
    ("options", "kind"),
    [
        ({"logic": "K"}, ValueError),
        ({"logic": 4}, TypeError),
        ({"connectives": ""}, ValueError),
        ({"format": "tptp"}, ValueError),
        ({"timeout": 0}, ValueError),
        ({"timeout": -1.5}, ValueError),
        ({"timeout": float("nan")}, ValueError),
        ({"timeout": "1"}, TypeError),
        ({"timeout": True}, TypeError),
        ({"time_out": 1}, TypeError),
        ({"proof": "hilbert"}, ValueError),
        ({"proof": "dual", "logic": "WT"}, ValueError),
        ({"minimize": "no"}, TypeError),
        ({"engine": 1}, TypeError),
        ({"encoding": "eager", "engine": "dual"}, ValueError),
        ({"proof_memory": -1}, ValueError),
        ({"proof_memory": 10**30}, ValueError),
    ],
)
def test_a_bad_option_is_named(options, kind):
    with pytest.raises(kind, match=next(iter(options)) + "|cannot decide WT"):
        prove("p", **options)


@pytest.mark.parametrize("timeout", [float("inf"), 1e300, 10**400, 10**18])
def test_a_huge_time_out_is_none(timeout):
    assert prove("axiom ~~a = a\n~~p = p", timeout=timeout)[0].verdict == "valid"


@pytest.mark.parametrize(
    ("call", "kind"),
    [
        (lambda: prove(None), TypeError),
        (lambda: prove(""), ParseError),
        (lambda: prove("p # \ud800"), UnicodeEncodeError),
        (lambda: atom("\ud800"), UnicodeEncodeError),
        (lambda: atom(""), ValueError),
        (lambda: classify("p", logic="WT"), TypeError),
        (lambda: classify("p", engine="splr"), ValueError),
        (lambda: independence("p"), ValueError),
        (lambda: independence([]), ValueError),
        (lambda: independence({"": atom("a")}), ValueError),
        (lambda: check(7), TypeError),
        (lambda: check("", logic="K"), ValueError),
    ],
)
def test_a_bad_argument_is_refused(call, kind):
    with pytest.raises(kind):
        call()
