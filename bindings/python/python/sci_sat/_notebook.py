"""Answers as a notebook shows them, within a budget of bytes."""

from __future__ import annotations

import base64
import html
import re
from collections.abc import Sequence
from typing import Protocol

from . import _native
from ._options import look

MOST_LISTED: int = 50
_MOST_UNFOLDED: int = 3
_MOST_NODES: int = 200
_MOST_CHARACTERS: int = 300
_PICTURE_BYTES: int = 150_000
_CELL_BYTES: int = 500_000
_TOO_LARGE: str = (
    "<p><em>Too large to show here; <code>save()</code> draws it into a file.</em></p>"
)


class Shown(Protocol):
    """What prints as a sentence, and has certificates."""

    def _evidence(self) -> list[_native.Checked]: ...


def shortened(sentence: str) -> str:
    """Cuts out the middle of a long sentence, whose verdict follows a name of any length."""
    if len(sentence) <= _MOST_CHARACTERS:
        return sentence
    return f"{sentence[:60]}…{sentence[60 - _MOST_CHARACTERS :]}"


def svg(evidence: Sequence[_native.Checked]) -> str | None:
    """One picture of some certificates, unless there are none or it is too large."""
    if not evidence:
        return None
    shown: list[_native.Checked] = [it.for_a_reader() or it for it in evidence]
    picture: str = _native.draw(shown, "svg", look({"max_nodes": _MOST_NODES}))
    return picture if len(picture.encode()) <= _PICTURE_BYTES else None


def _pictures(evidence: Sequence[_native.Checked]) -> str:
    picture: str | None = svg(evidence)
    if picture is None:
        return _TOO_LARGE if evidence else ""
    # As an image, its styles cannot reach the notebook, nor the notebook's reach it.
    address: str = "data:image/svg+xml;base64," + base64.b64encode(picture.encode()).decode()
    image: str = f'<img src="{address}" alt="The proof or model" style="max-width: none">'
    return f'<div style="max-height: 48em; overflow: auto">{image}</div>'


def _line(sentence: str) -> str:
    # Notebooks set text between dollar signs as mathematics, but not in this element.
    return f"<code>{html.escape(shortened(sentence))}</code>"


def _as_shown(
    sentence: str, evidence: Sequence[_native.Checked]
) -> tuple[str, Sequence[_native.Checked]]:
    """The evidence that is drawn, with a sentence that speaks of that very proof."""
    derivation: _native.Checked | None = evidence[0].for_a_reader() if evidence else None
    if derivation is None:
        return sentence, evidence
    old, new = (_grounds(it.sentence()) for it in (evidence[0], derivation))
    if sentence.endswith(old):
        sentence = sentence.removesuffix(old) + new
    else:
        sentence = sentence.replace(_proof(old), _proof(new), 1)
    return sentence, [derivation, *evidence[1:]]


def _grounds(sentence: str) -> str:
    return sentence.rpartition("(checked: ")[2]


def _proof(grounds: str) -> str:
    return re.split("[;)]", grounds)[0]


def one(sentence: str, evidence: Sequence[_native.Checked]) -> str:
    """The sentence, and under it the drawing."""
    sentence, evidence = _as_shown(sentence, evidence)
    return f"<div><p>{_line(sentence)}</p>{_pictures(evidence)}</div>"


def several(items: Sequence[Shown]) -> str:
    """A sentence for each, which unfolds to its drawing while the budget lasts."""
    if len(items) == 1:
        return one(str(items[0]), items[0]._evidence())
    state: str = " open" if len(items) <= _MOST_UNFOLDED else ""
    rows: list[str] = []
    spent: int = 0
    for item in items[:MOST_LISTED]:
        sentence, evidence = _as_shown(str(item), item._evidence() if spent < _CELL_BYTES else [])
        pictures: str = _pictures(evidence)
        # One that was too large has taken its time all the same.
        spent += _PICTURE_BYTES if pictures == _TOO_LARGE else len(pictures)
        if pictures:
            summary: str = f'<summary style="display: list-item">{_line(sentence)}</summary>'
            rows.append(f"<details{state}>{summary}{pictures}</details>")
        else:
            rows.append(f'<div style="margin-left: 1.1em">{_line(sentence)}</div>')
    if len(items) > MOST_LISTED:
        rows.append(f"<p><em>… and {len(items) - MOST_LISTED} more</em></p>")
    return f"<div>{''.join(rows)}</div>"
