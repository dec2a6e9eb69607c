"""The keyword options of searches and drawings, and their validation."""

from __future__ import annotations

import math
import numbers
import operator
import re
from collections.abc import Mapping
from typing import NamedTuple, SupportsIndex, TypedDict

_MOST_MEBIBYTES: int = 8192
_MOST_COUNTED: int = 2**31 - 1
# In millimetres. The point is TeX's.
_UNITS: dict[str, float] = {"mm": 1.0, "cm": 10.0, "in": 25.4, "pt": 25.4 / 72.27}


class SearchOptions(TypedDict, total=False):
    """What the command's flags of the same names choose."""

    timeout: float | None
    proof: str
    minimize: bool
    engine: str
    encoding: str
    symmetry: bool
    proof_memory: int | None


class DrawOptions(TypedDict, total=False):
    """What the command's flags of the same names choose."""

    figure: bool
    width: str | None
    height: str | None
    page: int | None
    equalities: str
    max_nodes: int | None


class Settings(NamedTuple):
    """Valid options of a search, but for the words, which the native module judges."""

    timeout: float | None
    proof: str
    minimize: bool
    engine: str
    encoding: str
    symmetry: bool
    proof_memory: int | None


class Look(NamedTuple):
    """The same for a drawing. Lengths are in millimetres."""

    figure: bool
    width: float | None
    height: float | None
    page: int | None
    equalities: str
    max_nodes: int | None

    def is_for_paper(self) -> bool:
        """Whether it asks for what only LaTeX and SVG have."""
        return (self.width, self.height, self.page) != (None, None, None)


def settings(options: Mapping[str, object]) -> Settings:
    """Validates the options of a search."""
    _refuse_others(options, Settings._fields)
    return Settings(
        timeout=_seconds(options.get("timeout")),
        proof=word("proof", options.get("proof", "auto")),
        minimize=flag("minimize", options.get("minimize", False)),
        engine=word("engine", options.get("engine", "cadical")),
        encoding=word("encoding", options.get("encoding", "lazy")),
        symmetry=flag("symmetry", options.get("symmetry", True)),
        proof_memory=_count("proof_memory", options.get("proof_memory"), _MOST_MEBIBYTES),
    )


def look(options: Mapping[str, object]) -> Look:
    """Validates the options of a drawing."""
    _refuse_others(options, Look._fields)
    return Look(
        figure=flag("figure", options.get("figure", False)),
        width=_millimetres("width", options.get("width")),
        height=_millimetres("height", options.get("height")),
        page=_count("page", options.get("page"), _MOST_COUNTED),
        equalities=word("equalities", options.get("equalities", "auto")),
        max_nodes=_count("max_nodes", options.get("max_nodes"), _MOST_COUNTED),
    )


def _refuse_others(options: Mapping[str, object], known: tuple[str, ...]) -> None:
    for name in options:
        if name not in known:
            raise TypeError(f"unexpected keyword argument {name!r}; try {', '.join(known)}")


def _wrong_type(name: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {type(value).__name__}")


def word(name: str, value: object) -> str:
    """Gives back a string, and refuses anything else."""
    if not isinstance(value, str):
        raise _wrong_type(name, "str", value)
    return value


def optional_word(name: str, value: object) -> str | None:
    """Like `word`, but it takes `None` too."""
    return None if value is None else word(name, value)


def flag(name: str, value: object) -> bool:
    """Gives back True or False, and refuses anything else."""
    if not isinstance(value, bool):
        raise _wrong_type(name, "True or False", value)
    return value


def _count(name: str, value: object, most: int) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        raise _wrong_type(name, "int", value)
    count: int = operator.index(value)
    if not 1 <= count <= most:
        raise ValueError(f"{name} must be from 1 to {most}")
    return count


def _seconds(value: object) -> float | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise _wrong_type("timeout", "a number of seconds", value)
    if value <= 0 or value != value:
        raise ValueError("timeout must be a positive number of seconds")
    try:
        return float(value)
    except OverflowError:
        return math.inf


def _millimetres(name: str, value: object) -> float | None:
    if value is None:
        return None
    wanted: str = "a positive length in mm, cm, in or pt, such as '122mm'"
    if not isinstance(value, str):
        raise _wrong_type(name, wanted, value)
    parts: re.Match[str] | None = re.fullmatch(r"(\d+\.?\d*|\.\d+) *(mm|cm|in|pt)", value)
    length: float = float(parts[1]) * _UNITS[parts[2]] if parts else 0.0
    if not 0 < length < math.inf:
        raise ValueError(f"{name} must be {wanted}, not {value!r}")
    return length
