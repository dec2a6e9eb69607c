"""Drawings, files, and what a notebook shows."""

import base64
import re
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import ROOT, command, pigeons

from sci_sat import atom, classify, prove, solve

EXAMPLE = ROOT / "examples" / "identity.sci"


@pytest.mark.parametrize("extension", ["cert", "svg", "tex", "html", "txt"])
def test_files_are_those_of_the_command(tmp_path, extension):
    ours, theirs = tmp_path / f"ours.{extension}", tmp_path / f"theirs.{extension}"
    prove(EXAMPLE).save(str(ours))
    command("prove", EXAMPLE, "--cert" if extension == "cert" else "-o", theirs)
    assert ours.read_bytes() == theirs.read_bytes()


def test_a_figure_is_that_of_the_command(tmp_path):
    text, path = "p = q, q = r |- p = r", tmp_path / "figure.svg"
    flags = ["--width=5cm", "--height=3in", "--page=2", "--equalities=full", "--max-nodes=20"]
    command("prove", "-e", text, "-o", path, *flags)
    options = {"width": "5cm", "height": "3in", "page": 2, "equalities": "full", "max_nodes": 20}
    assert prove(text)[0].draw("svg", **options) == path.read_text("utf-8")


def test_a_saved_model_can_be_evaluated(tmp_path):
    prove("~~p = p")[0].save(tmp_path / "found.model")
    assert "fails" in command("eval", tmp_path / "found.model", "-e", "~~p = p", "--quiet")


@pytest.mark.parametrize(
    ("name", "options", "kind", "message"),
    [
        ("mine.sci", {}, ValueError, "must end in"),
        ("mine.txt", {}, OSError, "a problem file"),
        ("mine.html", {"width": "9cm"}, ValueError, "are for .svg"),
        ("mine.svg", {"width": 122}, TypeError, "such as '122mm'"),
        ("mine.svg", {"width": "0mm"}, ValueError, "positive length"),
        ("mine.svg", {"page": 0}, ValueError, "page must be"),
    ],
)
def test_a_refusal_leaves_the_file(tmp_path, name, options, kind, message):
    path = tmp_path / name
    path.write_text("p -> q\n")
    with pytest.raises(kind, match=message):
        prove("p = p").save(path, **options)
    assert path.read_text() == "p -> q\n"


def test_a_figure_that_does_not_fit_is_an_error(tmp_path):
    [answer] = prove("~~p = p")
    with pytest.raises(ValueError, match="does not fit"):
        answer.draw("latex", width="1mm")
    with pytest.raises(OSError, match="more room with width= or height="):
        answer.save(tmp_path / "small.svg", width="1mm")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["paper.tex", "paper.cert"])
def test_only_force_replaces_a_paper(tmp_path, name):
    path = tmp_path / name
    paper = "\\documentclass{article}\n\\begin{document}Mine\\end{document}\n"
    path.write_text(paper)
    with pytest.raises(OSError, match="force=True"):
        prove("p = p").save(path)
    assert path.read_text() == paper
    prove("p = p").save(path, force=True)
    assert "Mine" not in path.read_text()
    prove("p = p").save(path)


@pytest.mark.skipif(not Path("/proc/self/status").exists(), reason="only Linux tells")
def test_saving_catches_no_signal(tmp_path):
    prove("p = p").save(tmp_path / "proof.cert")
    prove("p = p").save(tmp_path / "proof.svg")
    caught = re.search(r"SigCgt:\s*(\w+)", Path("/proc/self/status").read_text())[1]
    hangup_and_termination = 1 << 0 | 1 << 14
    assert int(caught, 16) & hangup_and_termination == 0


def test_a_drawing_says_that_it_stops():
    with pytest.warns(UserWarning, match="200 of the 201"):
        assert prove("p = p\n" * 201).draw().count(": valid") == 200


class Cell(HTMLParser):
    def __init__(self, shown):
        super().__init__()
        self.tags, self.text, self.pictures = set(), "", []
        self.feed(shown._repr_html_())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        if tag == "img":
            picture = base64.b64decode(dict(attrs)["src"].partition(",")[2])
            self.pictures.append(ElementTree.fromstring(picture))

    def handle_data(self, data):
        self.text += data


def test_everything_shows_itself():
    answers = prove(EXAMPLE)
    assert len(Cell(answers).pictures) == len(answers) == 5
    for shown in answers[0], answers[3].certificate, classify("~~p = p")[0]:
        [picture] = Cell(shown).pictures
        assert ElementTree.tostring(picture) == ElementTree.tostring(
            ElementTree.fromstring(shown._repr_svg_())
        )


def test_text_stays_text():
    name = "<script>x</script>&amp;"
    answers = prove(f'"{name}": "{name}", q |- "{name}"\np')
    for shown in answers, answers[0], answers[0].certificate:
        cell = Cell(shown)
        assert cell.tags <= {"div", "p", "code", "img", "details", "summary"}
        assert name in cell.text
        assert name in "".join(cell.pictures[0].itertext())


@pytest.mark.parametrize(
    "make",
    [
        lambda: prove("p = q, q = r |- p = r\n" * 3000),
        lambda: prove(pigeons(5)),
        lambda: prove('"' + "long " * 200_000 + '": p'),
        lambda: solve([atom(f"p{index}") for index in range(20_000)]),
        lambda: solve(atom("p" * 1_000_000)),
    ],
)
def test_nothing_floods_a_notebook(make):
    answers = make()
    assert len(answers._repr_html_()) < 750_000
    assert len(answers[0]._repr_svg_() or "") <= 150_000
    assert len(repr(answers)) < 20_000
