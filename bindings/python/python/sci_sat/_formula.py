"""Formulas that a program builds. Nothing here recurses, and sharing is never unfolded."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from typing import NamedTuple, NoReturn, final
from weakref import WeakValueDictionary

from . import _native
from ._source import load, read, warn_of_notes

Step = tuple[str, str, list[int]]
"""One subformula: its operator, its name if it is an atom, and the places of its arguments."""

_LONGEST_REPR: int = 200


class Plan(NamedTuple):
    """A problem whose formulas are places in `steps`. With no goal it asks for a model."""

    name: str
    steps: list[Step]
    axioms: list[tuple[str | None, int]]
    premises: list[int]
    goal: int | None


@final
class Formula:
    """A formula, made by `atom`, `~`, `&`, `|`, `implies`, `ident` and their like.

    It never changes. `==` tells whether two are written alike; the connective ≡ is `ident`.
    """

    __module__ = "sci_sat"
    __slots__ = ("__weakref__", "_arguments", "_name", "_operator")

    _operator: str
    _name: str
    _arguments: tuple[Formula, ...]

    def __init__(self, *_: NoReturn) -> None:
        raise TypeError("a Formula is made by atom() and the connectives, or by parse_formula()")

    @property
    def operator(self) -> str:
        """One of atom, true, false, not, box, diamond, and, or, implies, iff and ident."""
        return self._operator

    @property
    def arguments(self) -> tuple[Formula, ...]:
        """The formulas that the operator is applied to."""
        return self._arguments

    @property
    def name(self) -> str | None:
        """The name of an atom."""
        return self._name if self._operator == "atom" else None

    def __invert__(self) -> Formula:
        return _apply("not", self)

    def __and__(self, other: Formula) -> Formula:
        return _apply("and", self, other)

    def __rand__(self, other: Formula) -> Formula:
        return _apply("and", other, self)

    def __or__(self, other: Formula) -> Formula:
        return _apply("or", self, other)

    def __ror__(self, other: Formula) -> Formula:
        return _apply("or", other, self)

    def __rshift__(self, other: NoReturn) -> NoReturn:
        raise TypeError("write implies(p, q): Python would read `p & q >> r` as `p & (q >> r)`")

    def __bool__(self) -> NoReturn:
        raise TypeError("a formula has no truth value; for not, and, or write ~p, p & q, p | q")

    def __str__(self) -> str:
        """Text that `parse_formula` reads. Large parts that recur are named in `let` lines."""
        steps, [place] = flatten([self])
        plan: Plan = Plan("f", steps, [], [place], None)
        text: str = _native.build("solve", plan, "SCI", "primitive").text()
        definitions, line_end, statement = text.rpartition("\n")
        return definitions + line_end + statement.removeprefix("f: ")

    def __repr__(self) -> str:
        text: str = str(self).replace("\n", "; ")
        if len(text) > _LONGEST_REPR:
            text = text[:_LONGEST_REPR] + "…"
        return f"<Formula {text}>"

    def __reduce__(self) -> tuple[Callable[[list[Step]], Formula], tuple[list[Step]]]:
        steps, _ = flatten([self])
        return _assemble, (steps,)


# Each formula exists once, so `==` and `hash` go by identity, however deep it is. A key holds no
# argument alive, or dropping a formula would recurse through the table's callbacks.
_living: WeakValueDictionary[tuple[str | int, ...], Formula] = WeakValueDictionary()
_lock: threading.RLock = threading.RLock()


def _make(operator: str, name: str, arguments: tuple[Formula, ...]) -> Formula:
    key: tuple[str | int, ...] = (operator, name, *map(id, arguments))
    fresh: Formula = object.__new__(Formula)
    fresh._operator = operator
    fresh._name = name
    fresh._arguments = arguments
    with _lock:
        return _living.setdefault(key, fresh)


def require_formula(value: object) -> Formula:
    """Gives back a formula, and for anything else says what was likely meant."""
    if isinstance(value, Formula):
        return value
    hint: str = ""
    if isinstance(value, int):
        hint = "; `p == q` compares formulas, so for identity write ident(p, q), and for ⊤ TRUE"
    elif isinstance(value, str):
        hint = "; parse_formula() reads one from text"
    raise TypeError(f"expected a Formula, not {type(value).__name__}{hint}")


def _apply(operator: str, *arguments: Formula) -> Formula:
    return _make(operator, "", tuple(map(require_formula, arguments)))


def flatten(roots: Iterable[Formula]) -> tuple[list[Step], list[int]]:
    """Lists each subformula once, arguments first, and gives the place of each root."""
    steps: list[Step] = []
    places: dict[Formula, int] = {}
    wanted: list[Formula] = list(roots)
    pending: list[Formula] = wanted[::-1]
    while pending:
        formula: Formula = pending[-1]
        missing: list[Formula] = [part for part in formula._arguments if part not in places]
        if missing:
            pending.extend(reversed(missing))
            continue
        pending.pop()
        if formula not in places:
            places[formula] = len(steps)
            arguments: list[int] = [places[part] for part in formula._arguments]
            steps.append((formula._operator, formula._name, arguments))
    return steps, [places[root] for root in wanted]


def _assemble(steps: list[Step]) -> Formula:
    """Makes the formula of the last step."""
    made: list[Formula] = []
    for operator, name, places in steps:
        made.append(_make(operator, name, tuple(made[place] for place in places)))
    return made[-1]


TRUE: Formula = _apply("true")
"""⊤"""

FALSE: Formula = _apply("false")
"""⊥"""


def atom(name: str) -> Formula:
    """The atom with this name, which may be any text. It is not read as a formula."""
    if not isinstance(name, str):
        raise TypeError(f"an atom's name must be str, not {type(name).__name__}")
    if not name:
        raise ValueError("an atom's name must not be empty")
    # This refuses a lone surrogate, and leaves a plain str.
    return _make("atom", name.encode().decode(), ())


def atoms(names: str) -> tuple[Formula, ...]:
    """An atom for each of the names, which spaces or commas part: `p, q = atoms("p q")`."""
    if not isinstance(names, str):
        raise TypeError(f"the names must be one str, not {type(names).__name__}")
    return tuple(map(atom, names.replace(",", " ").split()))


def implies(left: Formula, right: Formula) -> Formula:
    """left → right"""
    return _apply("implies", left, right)


def iff(left: Formula, right: Formula) -> Formula:
    """left ↔ right: the two have one truth value."""
    return _apply("iff", left, right)


def ident(left: Formula, right: Formula) -> Formula:
    """left ≡ right: the two denote the same."""
    return _apply("ident", left, right)


def box(formula: Formula) -> Formula:
    """□formula, which abbreviates formula ≡ ⊤."""
    return _apply("box", formula)


def diamond(formula: Formula) -> Formula:
    """◇formula, which abbreviates ¬□¬formula."""
    return _apply("diamond", formula)


def parse_formula(text: str) -> Formula:
    """Reads one formula, which `let` lines may precede. Raises `ParseError` if it is malformed."""
    if not isinstance(text, str):
        raise TypeError(f"the text must be str, not {type(text).__name__}")
    problems: _native.Problems = read("prove", load(text, "text"), "SCI", "primitive", "sci")
    steps: list[Step] | None = problems.lone_formula()
    if steps is None or problems.logic() != "SCI":
        raise ValueError("expected one formula, with no premises, axioms or logic")
    warn_of_notes(problems.notes)
    return _assemble(steps)
