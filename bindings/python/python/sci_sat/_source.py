"""Text in the forms that a caller may give it."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from . import _native
from ._errors import InputWarning, ParseError, warn
from ._escapes import advice_on_escapes

Text = str | bytes | os.PathLike[str]


class Source(NamedTuple):
    """The bytes of a text, the file that they come from, and what messages call it."""

    content: bytes
    path: Path | None
    name: str


def is_text(value: object) -> bool:
    """Whether `load` takes this."""
    return isinstance(value, str | bytes | os.PathLike)


def load(text: object, role: str) -> Source:
    """Takes a string or bytes as the text itself, and a path as the file that holds it."""
    if isinstance(text, str):
        return Source(text.encode(), None, "<text>")
    if isinstance(text, bytes):
        return Source(text, None, "<text>")
    if isinstance(text, os.PathLike):
        path: Path = Path(os.fsdecode(text))
        return Source(path.read_bytes(), path, os.fsencode(path).decode(errors="replace"))
    raise TypeError(f"{role} must be str, bytes or a path, not {type(text).__name__}")


def read(
    task: str, source: Source, logic: str, language: str, notation: str | None
) -> _native.Problems:
    """Reads problems, and points out what Python may have done to their text."""
    with watching_escapes(source):
        return _native.read(task, source, logic, language, notation)


@contextlib.contextmanager
def watching_escapes(source: Source | None) -> Iterator[None]:
    """Around the reading of a text, adds hints to its error, or else warns."""
    text: str = source.content.decode(errors="replace") if source and source.path is None else ""
    escapes: str | None = advice_on_escapes(text)
    try:
        yield
    except ParseError as error:
        hints: str = advice_on_file_name(text) + (f"\nhint: {escapes}" if escapes else "")
        error.args = (f"{error}{hints}", *error.args[1:])
        raise
    if escapes:
        warn(InputWarning(escapes))


def advice_on_file_name(text: object) -> str:
    """A line to add to an error, if the text looks like the name of a file."""
    extensions: tuple[str, ...] = (".sci", ".cert", ".cnf", ".smt2", ".txt")
    if isinstance(text, str) and text.endswith(extensions) and "\n" not in text:
        return f"\nhint: a str is the text itself; to read a file, pass pathlib.Path({text!r})"
    return ""


def warn_of_notes(notes: list[tuple[str, int, int]]) -> None:
    """Turns the reader's notes into warnings."""
    for text, line, column in notes:
        warn(InputWarning(text, line, column))
