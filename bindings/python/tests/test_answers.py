"""The five functions answer as the command line does."""

import json
import pickle

import pytest
from support import ENDLESS, LOGICS, ROOT, command, verdicts

import sci_sat
from sci_sat import classify, independence, prove, solve

pytestmark = pytest.mark.filterwarnings("ignore::sci_sat.InputWarning")
EXAMPLES = ROOT / "examples"


@pytest.mark.parametrize("task", ["prove", "solve", "classify"])
@pytest.mark.parametrize("name", ["identity.sci", "paper.sci", "logics.sci"])
@pytest.mark.parametrize("connectives", ["defined", "primitive"])
def test_verdicts_are_those_of_the_command(task, name, connectives):
    answers = getattr(sci_sat, task)((EXAMPLES / name).read_text("utf-8"), connectives=connectives)
    expected = command(task, EXAMPLES / name, "--quiet", "--connectives", connectives)
    assert verdicts(answers) == expected.split()
    assert isinstance(answers, list)
    assert {type(answer.verdict) for answer in answers} == {str}


@pytest.mark.parametrize("logic", LOGICS)
def test_the_logic_holds_until_a_logic_line(logic):
    text = "(p & q) = (q & p)\n[]p -> [][]p\n<>p -> []<>p\np -> []p\nlogic WB\n[]p -> [][]p"
    answers = prove(text, logic=logic.lower())
    assert verdicts(answers) == command("prove", "-e", text, "--logic", logic, "-q").split()
    assert verdicts(answers).count("valid") == LOGICS.index(logic)
    assert [answer.logic for answer in answers] == [logic] * 4 + ["WB"]


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({"proof": "tableau"}, ["--proof", "tableau"]),
        ({"proof": "lemmas"}, ["--proof", "lemmas"]),
        ({"proof": "dual"}, ["--proof", "dual"]),
        ({"engine": "varisat", "encoding": "eager"}, ["--engine=varisat", "--encoding=eager"]),
        ({"engine": "splr"}, ["--engine", "splr"]),
        ({"engine": "tableau-plain"}, ["--engine", "tableau-plain"]),
        ({"engine": "dual"}, ["--engine", "dual"]),
        ({"symmetry": False, "proof_memory": 1}, ["--no-symmetry", "--proof-memory=1"]),
    ],
)
def test_options_are_the_flags(options, flags):
    path = EXAMPLES / "identity.sci"
    answers = prove(path, minimize=True, **options)
    expected = command("prove", path, "--minimize", "--json", *flags)
    assert [answer.to_json() for answer in answers] == expected.splitlines()


def test_answers_print_as_the_command_does():
    path = EXAMPLES / "identity.sci"
    assert f"{prove(path)}\n" == command("prove", path)


def test_other_formats_are_recognised():
    script = EXAMPLES / "congruence.smt2"
    assert verdicts(solve(script.read_bytes())) == command("solve", script, "-q").split()
    assert verdicts(solve("p cnf 1 2\n1 0\n-1 0\n")) == ["unsat"]
    with pytest.raises(sci_sat.ParseError):
        solve("p cnf 1 2\n1 0\n-1 0\n", format="sci")


def test_a_proof_names_what_it_uses():
    [answer] = prove("axiom a = a\naxiom ~~a = a\nmine: r, p |- ~~(q = ~~q) & p")
    assert (answer.name, answer.verdict, answer.reason) == ("mine", "valid", None)
    assert (answer.used_premises, answer.used_axioms, answer.model) == ([1], [1], None)


def test_a_classification_has_both_certificates():
    found, nowhere = classify("[]p -> [][]p\np -> q")
    assert (found.verdict, found.proof.logic, found.countermodel.logic) == ("WT", "WT", "WB")
    assert (nowhere.verdict, nowhere.proof, nowhere.countermodel.logic) == ("none", None, "WF")


def test_independence_counts_axioms_in_the_whole_theory():
    text = "axiom ~~~a = ~a\naxiom double := ~~a = a"
    triple, double = answers = independence(text)
    assert verdicts(answers) == command("independence", "-e", text, "-q").split()
    assert (triple.name, triple.verdict, triple.used_axioms) == ("axiom 1", "follows", [1])
    assert (double.name, double.verdict) == ("double", "independent")
    assert not double.model.satisfies("~~a = a")
    assert json.loads(double.to_json())["standing"] == "independent"


@pytest.mark.parametrize("task", [prove, classify])
def test_a_time_out_gives_unknown(task):
    [answer] = answers = task(ENDLESS, timeout=0.01)
    assert (answer.verdict, answer.reason) == ("unknown", "time-out")
    assert "unknown (time-out)" in answers._repr_html_()
    assert answer._repr_svg_() is None
    with pytest.raises(ValueError, match="no certificate"):
        answer.draw()


def test_an_answer_is_no_truth_value():
    with pytest.raises(TypeError, match="compare its verdict"):
        bool(prove("p")[0])


@pytest.mark.parametrize("task", [prove, classify])
def test_answers_pickle(task):
    answers = task("~~p = p\np = p")
    copies = pickle.loads(pickle.dumps(answers))
    assert (str(copies), verdicts(copies)) == (str(answers), verdicts(answers))
    assert copies[1:].draw() == answers[1].draw()
