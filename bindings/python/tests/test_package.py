"""What the wheel holds, and that the manual is true."""

import doctest
import re
from importlib import metadata

from support import ROOT

import sci_sat


def test_the_wheel_has_types_and_notices():
    files = {path.name: path for path in metadata.files("sci-sat")}
    assert {"py.typed", "_native.pyi", "LICENSE-MIT", "LICENSE-APACHE"} <= set(files)
    notices = files["NOTICES.txt"].read_text("utf-8")
    for part in "Armin Biere", "splr v", "MPL-2.0", "pyo3":
        assert part in notices


def test_the_wheel_is_for_every_python_since_3_10():
    assert "Tag: cp310-abi3-" in metadata.distribution("sci-sat").read_text("WHEEL")


def test_the_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text("utf-8")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    manual = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    for result in doctest.DocTestRunner().run(manual), doctest.testmod(sci_sat):
        assert result.attempted > 0
        assert result.failed == 0
