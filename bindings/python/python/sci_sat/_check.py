"""`check`."""

from __future__ import annotations

from . import _native
from ._answers import Answer, Answers
from ._certificate import Certificate
from ._errors import CertificateError
from ._options import optional_word
from ._source import Source, Text, advice_on_file_name, load, warn_of_notes, watching_escapes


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
    logic, connectives = optional_word("logic", logic), optional_word("connectives", connectives)
    if format is not None and against is None:
        raise TypeError("format is the notation of `against`, which is missing")
    notation: str | None = optional_word("format", format)
    source: Source | None = None if against is None else load(against, "against")
    found: list[Certificate] = _read(certificates)
    checked: list[_native.Checked] = [certificate._checked for certificate in found]
    with watching_escapes(source):
        notes, fault = _native.compare(checked, source, logic, connectives, notation)
    warn_of_notes(notes)
    if fault is not None:
        reason, index = fault
        raise CertificateError(reason, None if index is None else _place(index + 1, found[index]))
    return Answers(map(Answer._of_certificate, found))


def _read(given: Text | Certificate) -> list[Certificate]:
    text: Text = str(given) if isinstance(given, Certificate) else given
    try:
        return list(map(Certificate, _native.check(load(text, "certificates").content)))
    except CertificateError as error:
        raise CertificateError(error.reason + advice_on_file_name(text), error.place) from None


def _place(number: int, certificate: Certificate) -> str:
    return f"certificate {number} ({ascii(certificate.name)[1:-1]})"
