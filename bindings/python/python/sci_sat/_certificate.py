"""Certificates that the checker has accepted."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import cached_property
from typing import Any

from . import _native, _notebook
from ._drawing import Drawable
from ._errors import warn_if_word
from ._models import Model, PointModel, model_of


class Certificate(Drawable):
    """A problem with its proof or model. `str()` gives the file that `check` reads."""

    __module__ = "sci_sat"

    def __init__(self, checked: _native.Checked) -> None:
        if not isinstance(checked, _native.Checked):
            raise TypeError("a Certificate comes with an answer, and check() reads one from text")
        self._checked: _native.Checked = checked

    @cached_property
    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = json.loads(self._checked.json())
        return fields

    @property
    def name(self) -> str:
        """The name of its problem."""
        return str(self._fields["name"])

    @property
    def problem(self) -> str:
        """The problem that it settles, as the text of a problem file."""
        return self._checked.problem()

    @property
    def verdict(self) -> str:
        """What it establishes: valid, invalid, sat or unsat."""
        return str(self._fields["verdict"])

    @property
    def logic(self) -> str:
        """SCI, WB, WT, WH or WF."""
        return str(self._fields.get("logic", "SCI"))

    @property
    def connectives(self) -> str:
        """Whether ∧, ∨ and ↔ are defined or primitive."""
        return str(self._fields["connectives"])

    @property
    def kind(self) -> str:
        """A proof is a derivation, tableau, dual or lemmas; a model a branch, tables or points."""
        return str(self._fields["certificate"]["kind"])

    @cached_property
    def model(self) -> Model | PointModel | None:
        """The model or countermodel, if it is no proof."""
        return model_of(self._fields)

    def _evidence(self) -> list[_native.Checked]:
        return [self._checked]

    def __eq__(self, other: object) -> bool:
        warn_if_word(other, "a certificate", "certificate.verdict")
        return super().__eq__(other)

    def __hash__(self) -> int:
        return super().__hash__()

    def __str__(self) -> str:
        return self._checked.text()

    def __repr__(self) -> str:
        return f"<Certificate {_notebook.shortened(self._checked.sentence())}>"

    def __reduce__(self) -> tuple[Callable[[str], Certificate], tuple[str]]:
        return _checked_again, (str(self),)

    def _repr_svg_(self) -> str | None:
        return _notebook.svg(self._evidence())

    def _repr_html_(self) -> str:
        return _notebook.one(self._checked.sentence(), self._evidence())


def _checked_again(text: str) -> Certificate:
    return Certificate(_native.check(text.encode())[0])
