"""What the five functions give."""

from __future__ import annotations

import json
from functools import cached_property
from typing import Any, NoReturn, SupportsIndex, TypeVar, overload

from . import _native, _notebook
from ._certificate import Certificate
from ._drawing import Drawable
from ._errors import warn, warn_if_word
from ._models import Model, PointModel, model_of


def _wrapped(checked: _native.Checked | None) -> Certificate | None:
    return None if checked is None else Certificate(checked)


class _Result(Drawable):
    """A view of the command's JSON object for one problem, which prints as the command's line."""

    def __init__(self, sentence: str, line: str, certificates: list[Certificate | None]) -> None:
        self._sentence: str = sentence
        self._json: str = line
        self._certificates: list[Certificate | None] = certificates

    @cached_property
    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = json.loads(self._json)
        return fields

    @property
    def name(self) -> str:
        """The name of the problem or axiom, or its place, such as `line 4`."""
        return str(self._fields["name"])

    def to_json(self) -> str:
        """The line that the command prints with `--json`."""
        return self._json

    def _evidence(self) -> list[_native.Checked]:
        return [it._checked for it in self._certificates if it is not None]

    def __bool__(self) -> NoReturn:
        raise TypeError('an answer has no truth value; compare its verdict, as in == "valid"')

    def __eq__(self, other: object) -> bool:
        warn_if_word(other, "an answer", "answer.verdict")
        return super().__eq__(other)

    def __hash__(self) -> int:
        return super().__hash__()

    def __str__(self) -> str:
        return self._sentence

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {_notebook.shortened(self._sentence)}>"

    def _repr_svg_(self) -> str | None:
        return _notebook.svg(self._evidence())

    def _repr_html_(self) -> str:
        return _notebook.one(self._sentence, self._evidence())


class Answer(_Result):
    """The verdict on one problem or axiom, with its evidence."""

    __module__ = "sci_sat"

    @classmethod
    def _of(cls, outcome: _native.Outcome) -> Answer:
        return cls(outcome.sentence, outcome.json, [_wrapped(outcome.proof or outcome.model)])

    @classmethod
    def _of_certificate(cls, certificate: Certificate) -> Answer:
        return cls(certificate._checked.sentence(), certificate._checked.json(), [certificate])

    @property
    def _answer(self) -> dict[str, Any]:
        # For an axiom, the answer stands inside its standing.
        fields: dict[str, Any] = self._fields.get("answer", self._fields)
        return fields

    @property
    def verdict(self) -> str:
        """valid, invalid, sat, unsat, follows, independent or unknown."""
        return str(self._fields.get("standing", self._answer["verdict"]))

    @property
    def logic(self) -> str:
        """The logic that the problem was asked in."""
        return str(self._answer.get("logic", "SCI"))

    @property
    def reason(self) -> str | None:
        """Why the verdict is unknown, if it is."""
        return self._answer.get("reason")

    @property
    def certificate(self) -> Certificate | None:
        """The checked evidence, unless the verdict is unknown."""
        return self._certificates[0]

    @cached_property
    def model(self) -> Model | PointModel | None:
        """The model or countermodel, if there is one. Beyond SCI it is a `PointModel`."""
        return model_of(self._answer)

    @property
    def used_premises(self) -> list[int]:
        """The premises that a proof uses, counted from 0 with assumptions first."""
        return [premise["index"] for premise in self._answer.get("used_premises", [])]

    @property
    def used_axioms(self) -> list[int]:
        """The axioms that a proof has instances of, counted from 0."""
        return [axiom["index"] for axiom in self._answer.get("used_axioms", [])]


class Classification(_Result):
    """Where a problem stands among the five logics."""

    __module__ = "sci_sat"

    @classmethod
    def _of(cls, outcome: _native.Outcome) -> Classification:
        certificates: list[Certificate | None] = [_wrapped(outcome.proof), _wrapped(outcome.model)]
        return cls(outcome.sentence, outcome.json, certificates)

    @property
    def verdict(self) -> str:
        """The weakest logic in which the problem is valid, or none or unknown."""
        return str(self._fields["weakest"])

    @property
    def reason(self) -> str | None:
        """Why the verdict is unknown, if it is."""
        return self._fields.get("reason")

    @property
    def proof(self) -> Certificate | None:
        """The proof in that logic. If that is unknown, the one in the weakest logic so far."""
        return self._certificates[0]

    @property
    def countermodel(self) -> Certificate | None:
        """A countermodel in the strongest logic in which one was found."""
        return self._certificates[1]


_Item = TypeVar("_Item", bound=_Result)


class Answers(list[_Item], Drawable):
    """A list with an answer for each problem. It draws and saves them all together."""

    __module__ = "sci_sat"

    def _evidence(self) -> list[_native.Checked]:
        return [checked for answer in self for checked in answer._evidence()]

    @overload
    def __getitem__(self, place: SupportsIndex, /) -> _Item: ...
    @overload
    def __getitem__(self, place: slice, /) -> Answers[_Item]: ...
    def __getitem__(self, place: SupportsIndex | slice, /) -> _Item | Answers[_Item]:
        if isinstance(place, slice):
            return Answers(super().__getitem__(place))
        return super().__getitem__(place)

    def __bool__(self) -> bool:
        if len(self) > 0:
            advice: str = 'test `answers[0].verdict == "valid"`, or `len(answers)`'
            warn(UserWarning(f"a list of answers is true whatever its verdicts; {advice}"))
        return len(self) > 0

    def __eq__(self, other: object) -> bool:
        warn_if_word(other, "a list of answers", "answers[0].verdict")
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        warn_if_word(other, "a list of answers", "answers[0].verdict")
        return super().__ne__(other)

    def __str__(self) -> str:
        return "\n".join(map(str, self))

    def __repr__(self) -> str:
        shown: list[str] = list(map(repr, self[: _notebook.MOST_LISTED]))
        if len(self) > len(shown):
            shown.append(f"… and {len(self) - len(shown)} more")
        return "[" + ",\n ".join(shown) + "]"

    def _repr_html_(self) -> str:
        return _notebook.several(self)
