"""Checked models as Python data, in which further formulas can be evaluated."""

from __future__ import annotations

import abc
import itertools
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, TypeVar

from . import _native
from ._formula import Formula, Plan, Step, flatten, parse_formula, require_formula

Points = frozenset[int]
_Value = TypeVar("_Value")

_BINARY: tuple[str, ...] = ("implies", "ident", "and", "or", "iff")


def _plan(steps: list[Step]) -> Plan:
    return Plan(name="", steps=steps, axioms=[], premises=[], goal=len(steps) - 1)


class _Structure(abc.ABC, Generic[_Value]):
    """The data of a model. The native module evaluates formulas in it."""

    valuation: dict[str, _Value]

    @abc.abstractmethod
    def _denote(self, plan: Plan, atoms: dict[str, _Value]) -> _Value: ...

    @abc.abstractmethod
    def _is_designated(self, value: _Value) -> bool: ...

    def evaluate(self, formula: Formula | str) -> _Value:
        """What a formula denotes. Raises `ValueError` if it has an atom that the model lacks."""
        root: Formula = parse_formula(formula) if isinstance(formula, str) else formula
        steps, _ = flatten([require_formula(root)])
        names: list[str] = [name for operator, name, _ in steps if operator == "atom"]
        for name in names:
            if name not in self.valuation:
                raise ValueError(f"the model gives no value to the atom {name!r}")
        return self._denote(_plan(steps), {name: self.valuation[name] for name in names})

    def satisfies(self, formula: Formula | str) -> bool:
        """Whether a formula is true: whether what it denotes is designated."""
        return self._is_designated(self.evaluate(formula))

    def __getstate__(self) -> dict[str, object]:
        # The native half does not pickle, and is made again on demand.
        return {name: value for name, value in vars(self).items() if name != "_algebra"}


@dataclass(frozen=True)
class Model(_Structure[int]):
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
        if operator not in ("not", *_BINARY):
            raise ValueError(f"expected not, implies, ident, and, or or iff, but got {operator!r}")
        letters: str = "ab" if operator in _BINARY else "a"
        steps: list[Step] = [("atom", letter, []) for letter in letters]
        plan: Plan = _plan([*steps, (operator, "", list(range(len(letters))))])
        return {
            arguments: self._denote(plan, dict(zip(letters, arguments, strict=True)))
            for arguments in itertools.product(range(self.size), repeat=len(letters))
        }

    def _is_designated(self, value: int) -> bool:
        return value in self.designated

    @cached_property
    def _algebra(self) -> _native.Algebra:
        signs: list[bool] = [element in self.designated for element in range(self.size)]
        tables: dict[str, dict[tuple[int, ...], int]] = dict(self._cells)
        constants: tuple[int, int] = tables.pop("false")[()], tables.pop("true")[()]
        return _native.Algebra.of_elements(signs, constants, self._defaults, tables)

    def _denote(self, plan: Plan, atoms: dict[str, int]) -> int:
        return self._algebra.denote(plan, atoms)


@dataclass(frozen=True)
class PointModel(_Structure[Points]):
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

    def _is_designated(self, value: Points) -> bool:
        return 0 in value

    @cached_property
    def _algebra(self) -> _native.Algebra:
        rows: list[list[list[int]]] = [
            [list(left), list(right), list(value)]
            for (left, right), value in self.identities.items()
        ]
        return _native.Algebra.of_points(self.logic, self.size, self.edges, rows)

    def _denote(self, plan: Plan, atoms: dict[str, Points]) -> Points:
        lists: dict[str, list[int]] = {name: list(points) for name, points in atoms.items()}
        return frozenset(self._algebra.denote(plan, lists))


def model_of(answer: Mapping[str, Any]) -> Model | PointModel | None:
    """The model in the JSON object of an answer, if it has one."""
    data: dict[str, Any] | None = answer.get("model")
    if data is None:
        return None
    kind: str = answer["certificate"]["kind"]
    if kind in ("branch", "tables"):
        return _by_tables(data)
    if kind == "points":
        return _by_points(answer["logic"], data)
    raise NotImplementedError(f"there is no class for a model of the kind {kind!r}")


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
