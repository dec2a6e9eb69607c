"""A certifying solver for Suszko's non-Fregean logics: SCI, WB, WT, WH and WF.

>>> import sci_sat
>>> [answer.verdict for answer in sci_sat.prove("p = q -> ~p = ~q\\n~~p = p")]
['valid', 'invalid']

Every verdict but `unknown` comes with a certificate that an independent checker has accepted.
"""

from ._answers import Answer, Answers, Classification
from ._certificate import Certificate
from ._check import check
from ._commands import classify, hilbert, independence, prove, solve
from ._errors import CertificateError, InputWarning, ParseError
from ._formula import (
    FALSE,
    TRUE,
    Formula,
    atom,
    atoms,
    box,
    diamond,
    ident,
    iff,
    implies,
    parse_formula,
)
from ._models import Model, PointModel
from ._native import VERSION as _VERSION
from ._sheet import sheet

__version__: str = _VERSION

__all__ = [
    "FALSE",
    "TRUE",
    "Answer",
    "Answers",
    "Certificate",
    "CertificateError",
    "Classification",
    "Formula",
    "InputWarning",
    "Model",
    "ParseError",
    "PointModel",
    "atom",
    "atoms",
    "box",
    "check",
    "classify",
    "diamond",
    "hilbert",
    "ident",
    "iff",
    "implies",
    "independence",
    "parse_formula",
    "prove",
    "sheet",
    "solve",
]
