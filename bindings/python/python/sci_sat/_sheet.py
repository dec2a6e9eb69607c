"""`sheet`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from . import _native
from ._commands import Request, pose, search
from ._errors import warn
from ._options import SearchOptions, Settings, flag, settings, word
from ._source import Text, is_text

if TYPE_CHECKING:
    from typing_extensions import Unpack

_EXTENSIONS: tuple[str, ...] = (".pdf", ".tex", ".html", ".svg", ".txt")


def sheet(
    exercises: Text,
    path: str | os.PathLike[str],
    *,
    solutions: bool = False,
    task: str = "prove",
    logic: str | None = None,
    connectives: str | None = None,
    keep_order: bool = False,
    force: bool = False,
    **options: Unpack[SearchOptions],
) -> None:
    """Writes a sheet of numbered questions that gives no answer away, or of their solutions.

    Args:
        exercises: The text of a problem file, or a `pathlib.Path` to one.
        path: A .pdf, .tex, .html, .svg or .txt file. A PDF needs pdflatex.
        solutions: Whether to decide the exercises, and write their proofs and models.
        task: What is asked: prove, solve, classify or independence.
        keep_order: Whether to number the exercises as the file has them, and not mix them.
        force: Whether to replace a file that sci-sat did not write.
        logic, connectives, options: As in `prove`. The options count only for solutions.

    Raises:
        ParseError: The text cannot be read.
        OSError: The file cannot be made, or would replace one of yours.
    """
    target: Path = Path(path)
    chosen: Settings = settings(options)
    if not is_text(exercises):
        raise TypeError(f"exercises must be str, bytes or a path, not {type(exercises).__name__}")
    if target.suffix.lower() not in _EXTENSIONS:
        raise ValueError(f"the name must end in one of {', '.join(_EXTENSIONS)}: {str(path)!r}")
    if word("task", task).lower() == "classify" and logic is not None:
        raise ValueError("classify tries every logic, so it takes none")
    if isinstance(exercises, os.PathLike) and target.exists() and target.samefile(exercises):
        raise OSError(f"{target} holds the exercises, and will not be overwritten")
    is_in_order: bool = flag("keep_order", keep_order)
    is_forced: bool = flag("force", force)

    request: Request = Request(task, exercises, logic, connectives, None)
    problems: _native.Problems = pose(request)
    outcomes: list[_native.Outcome] | None = None
    if flag("solutions", solutions):
        outcomes = search(request, problems, chosen, is_drawn=True)
    _native.save_sheet(problems, outcomes, target, is_in_order, is_forced)

    if problems.count() > _native.MOST_DRAWN:
        limit: str = f"{_native.MOST_DRAWN} of the {problems.count()} exercises"
        warn(UserWarning(f"the sheet stops at the limit of {limit}"))
    undecided: list[str] = [it.sentence for it in outcomes or [] if not it.is_decided]
    if undecided:
        warn(UserWarning("\n".join(["the sheet lacks some solutions:", *undecided])))
