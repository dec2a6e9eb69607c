"""Drawing and saving, for everything that holds certificates."""

from __future__ import annotations

import abc
import os
import re
from pathlib import Path
from typing import TYPE_CHECKING

from . import _native
from ._errors import warn
from ._options import DrawOptions, Look, look, word

if TYPE_CHECKING:
    from typing_extensions import Unpack

_FOR_PAPER: tuple[str, ...] = (".svg", ".pdf", ".tex")
_EXTENSIONS: tuple[str, ...] = (".cert", *_FOR_PAPER, ".html", ".txt", ".model")


class Drawable(abc.ABC):
    """Something with proofs or models to show."""

    @abc.abstractmethod
    def _evidence(self) -> list[_native.Checked]:
        """Its certificates, in the order in which they are shown."""

    def draw(self, format: str = "text", **options: Unpack[DrawOptions]) -> str:
        """Draws the proofs and models as one document: text, svg, latex or html.

        Args:
            figure: Only the proof or the model, with no title or explanation.
            width, height: The greatest size of a figure in SVG or LaTeX, such as "122mm".
            page: Only this page of such a figure, counted from 1.
            equalities: auto, full, or condensed for each run of equality rules as one step.
            max_nodes: The most nodes drawn for one problem.

        Raises:
            ValueError: The verdict is unknown, or the figure does not fit.
        """
        chosen: Look = look(options)
        if chosen.is_for_paper() and word("format", format).lower() in ("text", "html"):
            raise ValueError("width, height and page are for svg and latex")
        return _native.draw(self._drawn(), word("format", format), chosen)

    def save(
        self, path: str | os.PathLike[str], *, force: bool = False, **options: Unpack[DrawOptions]
    ) -> None:
        """Writes a file, whole or not at all, in the format of its extension.

        That is .cert for certificates, .svg, .pdf, .tex, .html or .txt for a drawing with the
        options of `draw`, or .model for tables. A PDF needs pdflatex. Only with `force` does it
        replace a problem file, or a document or model that sci-sat did not write.

        Raises:
            ValueError: The verdict is unknown, or the extension is none of these.
            OSError: The file cannot be made as asked, or would replace one of yours.
        """
        target: Path = Path(path)
        extension: str = target.suffix.lower()
        chosen: Look = look(options)
        if extension not in _EXTENSIONS:
            raise ValueError(f"the name must end in one of {', '.join(_EXTENSIONS)}: {str(path)!r}")
        if chosen.is_for_paper() and extension not in _FOR_PAPER:
            raise ValueError(f"width, height and page are for {', '.join(_FOR_PAPER)}")
        if extension == ".cert":
            _native.save_certificates(self._required_evidence(), target, force)
            return
        try:
            _native.save_drawing(self._drawn(), target, chosen, force)
        except OSError as error:
            # The command's hints name its flags.
            raise OSError(re.sub(r" --(width|height|page)\b", r" \1=", str(error))) from None

    def _required_evidence(self) -> list[_native.Checked]:
        evidence: list[_native.Checked] = self._evidence()
        if not evidence:
            raise ValueError("there is no certificate, since nothing was decided")
        return evidence

    def _drawn(self) -> list[_native.Checked]:
        evidence: list[_native.Checked] = self._required_evidence()
        if len(evidence) > _native.MOST_DRAWN:
            limit: str = f"{_native.MOST_DRAWN} of the {len(evidence)} certificates"
            warn(UserWarning(f"the drawing stops at the limit of {limit}"))
        return [it.for_a_reader() or it for it in evidence[: _native.MOST_DRAWN]]
