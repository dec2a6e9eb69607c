"""`check`."""

from __future__ import annotations

import contextlib

from . import _native
from ._answers import Answer, Answers
from ._certificate import Certificate
from ._errors import CertificateError, ParseError
from ._options import word
from ._source import Source, Text, advice_on_file_name, load, read, warn_of_notes

_LOGICS: tuple[str, ...] = ("SCI", "WB", "WT", "WH", "WF")
_MODAL_NAMES: dict[str, str] = {"S4": "WT", "S5": "WH"}


def check(
    certificates: Text | Certificate,
    *,
    against: Text | None = None,
    logic: str | None = None,
    connectives: str | None = None,
    format: str | None = None,
) -> Answers[Answer]:
    """Checks certificates with no solver, and gives an answer for each.

    Args:
        certificates: The text of a certificate file, or a `pathlib.Path` to one.
        against: The certificates must be about exactly the problems of this text, in order.
        logic: The logic that `against` starts in. With no `against`, all must be in it.
        connectives: All must be in this language: defined or primitive.
        format: The notation of `against`. By default, the one that fits.

    Raises:
        CertificateError: A certificate is wrong, or is not the one that was asked for.
        ParseError: `against` cannot be read.
    """
    wanted_logic: str | None = _choice("logic", logic, (*_LOGICS, *_MODAL_NAMES))
    wanted_logic = _MODAL_NAMES.get(wanted_logic or "", wanted_logic)
    language: str | None = _choice("connectives", connectives, ("defined", "primitive"))
    if format is not None and against is None:
        raise TypeError("format is the notation of `against`, which is missing")
    notation: str | None = None if format is None else word("format", format)
    problems: Source | None = None if against is None else load(against, "against")
    found: list[Certificate] = _read(certificates)
    for number, certificate in enumerate(found, 1):
        if language not in (None, certificate.connectives):
            reason: str = f"it has {certificate.connectives} connectives"
            raise CertificateError(reason, _place(number, certificate))
        if problems is None and wanted_logic not in (None, certificate.logic):
            reason = f"it is in {certificate.logic}, not in {wanted_logic}"
            raise CertificateError(reason, _place(number, certificate))
    if problems is not None:
        _match(found, problems, wanted_logic or "SCI", notation)
    return Answers(map(Answer._of_certificate, found))


def _choice(name: str, value: str | None, choices: tuple[str, ...]) -> str | None:
    if value is None:
        return None
    for choice in choices:
        if choice.lower() == word(name, value).lower():
            return choice
    raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def _read(given: Text | Certificate) -> list[Certificate]:
    text: Text = str(given) if isinstance(given, Certificate) else given
    try:
        return list(map(Certificate, _native.check(load(text, "certificates").content)))
    except CertificateError as error:
        raise CertificateError(error.reason + advice_on_file_name(text), error.place) from None


def _place(number: int, certificate: Certificate) -> str:
    return f"certificate {number} ({ascii(certificate.name)[1:-1]})"


def _match(found: list[Certificate], source: Source, logic: str, notation: str | None) -> None:
    """Accepts the certificates of the text as `solve` reads it, or as `prove` does."""
    language: str = found[0].connectives
    # Whatever `prove` can read, `solve` can.
    readings: list[_native.Problems] = [read("solve", source, logic, language, notation)]
    warn_of_notes(readings[0])
    with contextlib.suppress(ParseError):
        readings.append(_native.read("prove", source, logic, language, notation))
    checked: list[_native.Checked] = [certificate._checked for certificate in found]
    counts: list[int] = [reading.count_matching(checked) for reading in readings]
    matched: int = max(counts)
    unmatched: list[tuple[str, str, int]] = readings[counts.index(matched)].headings()[matched:]
    if matched == len(found):
        if unmatched:
            raise CertificateError(f"there is no certificate for the problem {unmatched[0][0]!r}")
        return
    stray: Certificate = found[matched]
    reason: str = "it has no problem left to match"
    if unmatched:
        name, asked_in, _ = unmatched[0]
        reason = f"it is not about the problem {name!r}"
        if asked_in != stray.logic:
            reason = f"it is in {stray.logic}, but the problem {name!r} is in {asked_in}"
    raise CertificateError(reason, _place(matched + 1, stray))
