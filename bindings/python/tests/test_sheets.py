"""`sheet` writes what the command's `--questions` and `--solutions` write."""

import pytest
from support import ENDLESS, ROOT, command

import sci_sat

EXERCISES = ROOT / "tests" / "fixtures" / "exercises.sci"
THEORY = ROOT / "examples" / "independent.sci"


@pytest.mark.parametrize("kind", ["questions", "solutions"])
@pytest.mark.parametrize(
    ("task", "source", "name", "keep_order"),
    [
        ("prove", EXERCISES, "sheet.tex", False),
        ("prove", EXERCISES, "sheet.txt", True),
        ("solve", EXERCISES, "sheet.svg", False),
        ("classify", EXERCISES, "sheet.html", False),
        ("independence", THEORY, "sheet.txt", False),
    ],
)
def test_a_sheet_is_the_commands(tmp_path, kind, task, source, name, keep_order):
    ours, theirs = tmp_path / name, tmp_path / f"command-{name}"
    sci_sat.sheet(source, ours, task=task, solutions=kind == "solutions", keep_order=keep_order)
    command(task, source, f"--{kind}", "-o", theirs, *["--keep-order"] * keep_order)
    assert ours.read_bytes() == theirs.read_bytes()


def test_questions_decide_nothing(tmp_path):
    sci_sat.sheet(ENDLESS, tmp_path / "sheet.txt", logic="WB")
    assert "1. Is this valid in WB?" in (tmp_path / "sheet.txt").read_text("utf-8")


def test_what_a_sheet_lacks_is_warned_of(tmp_path):
    path = tmp_path / "sheet.txt"
    with pytest.warns(UserWarning, match="lacks some solutions:\n.*unknown"):
        sci_sat.sheet(ENDLESS, path, solutions=True, timeout=0.01)
    assert "1. Undecided in SCI" in path.read_text("utf-8")
    with pytest.warns(UserWarning, match="200 of the 201 exercises"):
        sci_sat.sheet("p\n" * 201, path)


@pytest.mark.parametrize(
    ("exercises", "name", "keywords", "error", "message"),
    [
        ("p &", "sheet.txt", {}, sci_sat.ParseError, "<text>:1"),
        ("p", "sheet.cert", {}, ValueError, "must end in"),
        ("p", "sheet.txt", {"task": "guess"}, ValueError, "guess"),
        ("p", "sheet.txt", {"task": "independence"}, ValueError, "axiom"),
        ("p", "sheet.txt", {"task": "classify", "logic": "WT"}, ValueError, "every logic"),
        ("p", "sheet.txt", {"solutions": "key.pdf"}, TypeError, "True or False"),
        ("p", "sheet.txt", {"figure": True}, TypeError, "figure"),
        (sci_sat.TRUE, "sheet.txt", {}, TypeError, "exercises must be"),
        ("p", "missing/sheet.txt", {}, OSError, "missing"),
    ],
)
def test_bad_input_writes_nothing(tmp_path, exercises, name, keywords, error, message):
    with pytest.raises(error, match=message):
        sci_sat.sheet(exercises, tmp_path / name, **keywords)
    assert list(tmp_path.iterdir()) == []


def test_files_of_ones_own_are_kept(tmp_path):
    source, paper = tmp_path / "exercises.txt", tmp_path / "paper.tex"
    source.write_text("p = p\n")
    paper.write_text("\\documentclass{article}\n")
    with pytest.raises(OSError, match="holds the exercises"):
        sci_sat.sheet(source, source, force=True)
    with pytest.raises(OSError, match="will not be overwritten"):
        sci_sat.sheet(source, paper)
    assert (source.read_text(), paper.read_text()) == ("p = p\n", "\\documentclass{article}\n")
    sci_sat.sheet(source, paper, force=True)
    assert "Is this valid" in paper.read_text("utf-8")
