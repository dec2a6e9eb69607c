"""`prove`, `solve`, `classify` and `independence`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from . import _native
from ._answers import Answer, Answers, Classification
from ._errors import InputWarning, warn
from ._formula import Formula, Plan, flatten, require_formula
from ._options import SearchOptions, Settings, optional_word, settings, word
from ._source import Text, is_text, load, read, warn_of_notes

if TYPE_CHECKING:
    from typing_extensions import Unpack

Axioms = Iterable[Formula] | Mapping[str, Formula]


class Request(NamedTuple):
    """The arguments that say what is asked."""

    task: str
    problem: object
    logic: str | None
    connectives: str | None
    format: str | None
    premises: Iterable[Formula] | None = None
    axioms: Axioms | None = None


def prove(
    problem: Text | Formula,
    logic: str | None = None,
    *,
    premises: Iterable[Formula] | None = None,
    axioms: Axioms | None = None,
    connectives: str | None = None,
    format: str | None = None,
    **options: Unpack[SearchOptions],
) -> Answers[Answer]:
    """Is each problem valid? Gives a list of answers: `valid`, `invalid` or `unknown`.

    Args:
        problem: The text of a problem file, a `pathlib.Path` to one, or a `Formula`.
        logic: SCI, as by default, WB, WT or S4, WH or S5, or WF. A `logic` line in the text
            changes it from there on.
        premises: What a `Formula` is to follow from.
        axioms: Schemas that a `Formula` is asked under, as a list or by their names.
        connectives: Whether ∧, ∨ and ↔ are `defined`, as by default, or `primitive`.
        format: sci, smt2 or dimacs. By default, the one that fits.
        timeout: Seconds for each problem. Past them the verdict is `unknown`.
        proof: The form of a proof: auto, derivation, tableau, lemmas or dual.
        minimize: Whether to find a least model, however long that takes.
        engine, encoding, symmetry, proof_memory: As in `sci-sat prove --help`.

    Raises:
        ParseError: The text cannot be read.
    """
    request: Request = Request("prove", problem, logic, connectives, format, premises, axioms)
    return Answers(map(Answer._of, _answer(request, options)))


def solve(
    problem: Text | Formula | Iterable[Formula],
    logic: str | None = None,
    *,
    premises: Iterable[Formula] | None = None,
    axioms: Axioms | None = None,
    connectives: str | None = None,
    format: str | None = None,
    **options: Unpack[SearchOptions],
) -> Answers[Answer]:
    """Is each problem satisfiable? Gives a list of answers: `sat`, `unsat` or `unknown`.

    Several formulas are one problem: can they hold together? The other arguments are as in `prove`.
    """
    request: Request = Request("solve", problem, logic, connectives, format, premises, axioms)
    return Answers(map(Answer._of, _answer(request, options)))


def classify(
    problem: Text | Formula,
    *,
    premises: Iterable[Formula] | None = None,
    axioms: Axioms | None = None,
    connectives: str | None = None,
    **options: Unpack[SearchOptions],
) -> Answers[Classification]:
    """Finds for each problem the weakest logic in which it is valid, or `none` or `unknown`.

    The arguments are as in `prove`, and `timeout` is for all logics of one problem together.
    """
    request: Request = Request("classify", problem, "SCI", connectives, None, premises, axioms)
    return Answers(map(Classification._of, _answer(request, options)))


def independence(
    theory: Text | Axioms,
    logic: str | None = None,
    *,
    connectives: str | None = None,
    **options: Unpack[SearchOptions],
) -> Answers[Answer]:
    """Does each axiom follow from the others? Answers `follows`, `independent` or `unknown`.

    The theory is the last one of a text, or axioms as a list or by their names. The other
    arguments are as in `prove`, and `timeout` is for each axiom.
    """
    request: Request = Request("independence", theory, logic, connectives, None)
    return Answers(map(Answer._of, _answer(request, options)))


def hilbert(
    problem: Text | Formula,
    *,
    premises: Iterable[Formula] | None = None,
    axioms: Axioms | None = None,
    timeout: float | None = None,
) -> str:
    """Derives one problem from the eight axioms of SCI by modus ponens, as a problem file.

    The arguments are as in `prove`.

    Raises:
        ValueError: The problem is invalid, or has what those axioms do not speak of.
        RuntimeError: The time-out or a limit was reached.
    """
    request: Request = Request("prove", problem, None, None, None, premises, axioms)
    return _native.hilbert(pose(request), settings({"timeout": timeout}))


def _answer(request: Request, options: Mapping[str, object]) -> list[_native.Outcome]:
    chosen: Settings = settings(options)
    return search(request, pose(request), chosen)


def pose(request: Request) -> _native.Problems:
    """Reads or builds the problems, and warns of the notes on them."""
    states_logic: bool = request.logic is not None
    states_language: bool = request.connectives is not None
    logic: str = word("logic", request.logic) if states_logic else "SCI"
    language: str = word("connectives", request.connectives) if states_language else "defined"
    if is_text(request.problem):
        problems: _native.Problems = _read(request, logic, language)
    else:
        problems = _native.build(request.task, _plan(request), logic, language)
    warn_of_notes(problems.notes)
    if problems.count() == 0:
        raise ValueError("the theory has no axioms; in text, a `logic` line drops those above it")
    if ignored := problems.ignored():
        warn(InputWarning(ignored))
    return problems


def search(
    request: Request, problems: _native.Problems, chosen: Settings, *, is_drawn: bool = False
) -> list[_native.Outcome]:
    """Decides the problems, and warns of the notes on their verdicts."""
    states_logic: bool = request.logic is not None
    states_language: bool = request.connectives is not None
    outcomes, notes = _native.search(problems, chosen, states_logic, states_language, is_drawn)
    for note in notes:
        warn(InputWarning(note))
    return outcomes


def _read(request: Request, logic: str, language: str) -> _native.Problems:
    if request.premises is not None or request.axioms is not None:
        raise TypeError("premises and axioms go with a Formula; text has `|-` and `axiom` lines")
    notation: str | None = optional_word("format", request.format)
    return read(request.task, load(request.problem, "text"), logic, language, notation)


def _plan(request: Request) -> Plan:
    if request.format is not None:
        raise TypeError("format goes with text, not with formulas")
    premises: list[Formula] = _formulas("premises", request.premises)
    axioms: object = request.axioms
    goals: list[Formula] = []
    if request.task == "independence":
        axioms = request.problem
    elif request.task == "solve" and isinstance(request.problem, Iterable):
        premises += _formulas("problem", request.problem)
    elif request.task == "solve":
        premises.append(require_formula(request.problem))
    else:
        goals.append(require_formula(request.problem))
    names, schemas = _named_axioms(axioms)
    steps, places = flatten([*schemas, *premises, *goals])
    return Plan(
        name="formula",
        steps=steps,
        axioms=list(zip(names, places, strict=False)),
        premises=places[len(schemas) : len(schemas) + len(premises)],
        goal=places[-1] if goals else None,
    )


def _formulas(role: str, given: object) -> list[Formula]:
    if given is None:
        return []
    # Of a mapping, only the keys would count.
    if is_text(given) or isinstance(given, Mapping) or not isinstance(given, Iterable):
        raise TypeError(f"{role} must be a list of formulas, not {type(given).__name__}")
    return list(map(require_formula, given))


def _named_axioms(given: object) -> tuple[list[str | None], list[Formula]]:
    if isinstance(given, Mapping):
        names: list[str | None] = [word("an axiom's name", name) for name in given]
        if "" in names:
            raise ValueError("an axiom's name must not be empty")
        return names, _formulas("axioms", given.values())
    schemas: list[Formula] = _formulas("axioms", given)
    return [None] * len(schemas), schemas
