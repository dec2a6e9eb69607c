"""Checked models as Python data, in which further formulas can be evaluated."""

from __future__ import annotations

import abc
import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, TypeVar

from ._formula import Formula, flatten, parse_formula, require_formula

Points = frozenset[int]
_Value = TypeVar("_Value")

_TRUTH_FUNCTIONS: dict[str, Callable[..., bool]] = {
    "not": lambda truth: not truth,
    "implies": lambda left, right: not left or right,
    "and": lambda left, right: left and right,
    "or": lambda left, right: left or right,
    "iff": lambda left, right: left == right,
}


class _Algebra(abc.ABC, Generic[_Value]):
    """Denotations, and the operations on them."""

    valuation: dict[str, _Value]

    @abc.abstractmethod
    def _apply(self, operator: str, *arguments: _Value) -> _Value:
        """The value of a constant or a connective."""

    @abc.abstractmethod
    def _is_designated(self, value: _Value) -> bool: ...

    def evaluate(self, formula: Formula | str) -> _Value:
        """What a formula denotes. Raises `ValueError` if it has an atom that the model lacks."""
        root: Formula = parse_formula(formula) if isinstance(formula, str) else formula
        steps, _ = flatten([require_formula(root)])
        values: list[_Value] = []
        for operator, name, places in steps:
            values.append(self._value(operator, name, [values[place] for place in places]))
        return values[-1]

    def satisfies(self, formula: Formula | str) -> bool:
        """Whether a formula is true: whether what it denotes is designated."""
        return self._is_designated(self.evaluate(formula))

    def _value(self, operator: str, name: str, arguments: list[_Value]) -> _Value:
        if operator == "atom":
            if name not in self.valuation:
                raise ValueError(f"the model gives no value to the atom {name!r}")
            return self.valuation[name]
        if operator == "box":
            return self._apply("ident", *arguments, self._apply("true"))
        if operator == "diamond":
            denial: _Value = self._apply("not", *arguments)
            return self._apply("not", self._apply("ident", denial, self._apply("true")))
        return self._apply(operator, *arguments)


@dataclass(frozen=True)
class Model(_Algebra[int]):
    """A finite SCI-model, whose elements are `range(size)`.

    Attributes:
        designated: The elements that true formulas denote.
        valuation: The element that each atom of the problem denotes.
        is_least: Whether it was proved that no model has fewer elements.
    """

    __module__ = "sci_sat"

    size: int
    designated: frozenset[int]
    valuation: dict[str, int]
    is_least: bool
    # The cells that the certificate states, and the two values, false first, of all the others.
    _cells: dict[str, dict[tuple[int, ...], int]] = field(repr=False)
    _defaults: tuple[int, int] = field(repr=False)

    def table(self, operator: str) -> dict[tuple[int, ...], int]:
        """An operation, from tuples of arguments to values: not, implies, ident, and, or or iff."""
        if operator not in (*_TRUTH_FUNCTIONS, "ident"):
            raise ValueError(f"expected not, implies, ident, and, or or iff, but got {operator!r}")
        arity: int = 1 if operator == "not" else 2
        return {
            arguments: self._apply(operator, *arguments)
            for arguments in itertools.product(range(self.size), repeat=arity)
        }

    def _is_designated(self, value: int) -> bool:
        return value in self.designated

    def _apply(self, operator: str, *arguments: int) -> int:
        if operator not in self._cells:
            return self._defined(operator, *arguments)
        stated: int | None = self._cells[operator].get(arguments)
        if stated is not None:
            return stated
        if operator == "ident":
            return self._defaults[arguments[0] == arguments[1]]
        return self._defaults[_TRUTH_FUNCTIONS[operator](*map(self._is_designated, arguments))]

    def _defined(self, operator: str, left: int, right: int) -> int:
        if operator == "or":
            return self._apply("implies", self._apply("not", left), right)
        if operator == "iff":
            left, right = self._apply("implies", left, right), self._apply("implies", right, left)
        return self._apply("not", self._apply("implies", left, self._apply("not", right)))


@dataclass(frozen=True)
class PointModel(_Algebra[Points]):
    """A model of WB, WT, WH or WF, whose points are `range(size)`.

    A formula denotes a set of points, and is true if that holds point 0.

    Attributes:
        valuation: The points at which each atom of the problem holds.
        edges: In WT, the pairs whose reflexive and transitive closure is reaching.
        identities: In WB, values of ≡. Any other has all points on equal sets, and else none.
        is_least: Whether it was proved that no model has fewer points.
    """

    __module__ = "sci_sat"

    logic: str
    size: int
    valuation: dict[str, Points]
    edges: list[tuple[int, int]]
    identities: dict[tuple[Points, Points], Points]
    is_least: bool

    @cached_property
    def _all(self) -> Points:
        return frozenset(range(self.size))

    @cached_property
    def _sources(self) -> list[list[int]]:
        sources: list[list[int]] = [[] for _ in range(self.size)]
        for source, target in self.edges:
            sources[target].append(source)
        return sources

    def _is_designated(self, value: Points) -> bool:
        return 0 in value

    def _apply(self, operator: str, *arguments: Points) -> Points:
        if operator in ("true", "false"):
            return self._all if operator == "true" else frozenset()
        if operator == "ident":
            return self._identity(*arguments)
        holds: Callable[..., bool] = _TRUTH_FUNCTIONS[operator]
        return frozenset(point for point in self._all if holds(*(point in it for it in arguments)))

    def _identity(self, left: Points, right: Points) -> Points:
        if self.logic != "WT":
            return self.identities.get((left, right), self._all if left == right else frozenset())
        # It fails at each point that reaches one where the sides differ.
        failing: set[int] = set(left ^ right)
        pending: list[int] = list(failing)
        while pending:
            found: set[int] = set(self._sources[pending.pop()]) - failing
            failing |= found
            pending.extend(found)
        return self._all - failing


def model_of(answer: Mapping[str, Any]) -> Model | PointModel | None:
    """The model in the JSON object of an answer, if it has one."""
    data: dict[str, Any] | None = answer.get("model")
    if data is None:
        return None
    return _by_points(answer["logic"], data) if "points" in data else _by_tables(data)


def _by_tables(data: Mapping[str, Any]) -> Model:
    cells: dict[str, dict[tuple[int, ...], int]] = {
        operator: {tuple(row[:-1]): row[-1] for row in rows}
        for operator, rows in data["tables"].items()
    }
    for constant in ("true", "false"):
        cells[constant] = {(): data.get("constants", {}).get(constant, data[f"default_{constant}"])}
    return Model(
        size=data["size"],
        designated=frozenset(data["designated"]),
        valuation=data["valuation"],
        is_least=data.get("least", False),
        _cells=cells,
        _defaults=(data["default_false"], data["default_true"]),
    )


def _by_points(logic: str, data: Mapping[str, Any]) -> PointModel:
    return PointModel(
        logic=logic,
        size=data["points"],
        valuation={name: frozenset(points) for name, points in data["valuation"].items()},
        edges=[(source, target) for source, target in data.get("edges", [])],
        identities={
            (frozenset(left), frozenset(right)): frozenset(value)
            for left, right, value in data.get("identities", [])
        },
        is_least=data.get("least", False),
    )
