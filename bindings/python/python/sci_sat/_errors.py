"""The exceptions and the warning. Each keeps all its state in `args`, so that it pickles."""

from __future__ import annotations

import re
import sys
import warnings
from types import FrameType
from typing import NamedTuple


class Mistake(NamedTuple):
    """One error in a text. Lines and columns count from 1."""

    line: int
    column: int
    message: str
    hint: str | None


class ParseError(ValueError):
    """Text that cannot be read. It prints every error, each under its source line.

    `line`, `column`, `message` and `hint` are those of the first, and `errors` lists them all.
    """

    __module__ = "sci_sat"

    def __init__(self, text: str, errors: list[tuple[int, int, str, str | None]]) -> None:
        super().__init__(text, errors)
        self.errors: list[Mistake] = [Mistake(*error) for error in errors]
        self.line: int = self.errors[0].line
        self.column: int = self.errors[0].column
        self.message: str = self.errors[0].message
        self.hint: str | None = self.errors[0].hint

    def __str__(self) -> str:
        return str(self.args[0])


class CertificateError(ValueError):
    """A certificate was rejected for `reason`.

    `place` is such as `line 7` or `certificate 2 (name), node 5`, and `line` is set in the first
    case. A fault of the whole file has neither.
    """

    __module__ = "sci_sat"

    def __init__(self, reason: str, place: str | None = None) -> None:
        super().__init__(reason, place)
        self.reason: str = reason
        self.place: str | None = place
        at_line: re.Match[str] | None = re.fullmatch(r"line (\d+)", place or "")
        self.line: int | None = int(at_line[1]) if at_line else None

    def __str__(self) -> str:
        return f"{self.place}: {self.reason}" if self.place else self.reason


class InputWarning(UserWarning):
    """The input was accepted, but its author may have meant something else.

    `line` and `column` are `None` if that concerns no one place.
    """

    __module__ = "sci_sat"

    def __init__(self, text: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(text, line, column)
        self.line: int | None = line
        self.column: int | None = column

    def __str__(self) -> str:
        return str(self.args[0])


def _is_own(frame: FrameType) -> bool:
    # The package's context managers are resumed by contextlib.
    names: dict[str, object] = frame.f_globals
    return names.get("__package__") == __package__ or names.get("__name__") == "contextlib"


def warn(warning: Warning) -> None:
    """Issues a warning at the line that called the package."""
    level: int = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and _is_own(frame):
        frame = frame.f_back
        level += 1
    warnings.warn(warning, stacklevel=level)


def warn_if_word(other: object, noun: str, verdict: str) -> None:
    """Warns of a comparison with a string or a truth value, which was meant for a verdict."""
    if isinstance(other, str | bool):
        example: str = other if isinstance(other, str) else "valid"
        warn(UserWarning(f"{noun} never equals {other!r}; write `{verdict} == {example!r}`"))
