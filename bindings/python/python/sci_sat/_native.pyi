from collections.abc import Sequence
from pathlib import Path
from typing import final, overload

from ._formula import Plan, Step
from ._options import Look, Settings

__all__ = [
    "MOST_DRAWN",
    "VERSION",
    "Algebra",
    "Checked",
    "Outcome",
    "Problems",
    "build",
    "check",
    "compare",
    "draw",
    "hilbert",
    "read",
    "run_command_line",
    "save_certificates",
    "save_drawing",
    "save_sheet",
    "search",
]

VERSION: str
MOST_DRAWN: int

@final
class Algebra:
    @staticmethod
    def of_elements(
        designated: list[bool],
        constants: tuple[int, int],
        defaults: tuple[int, int],
        tables: dict[str, dict[tuple[int, ...], int]],
    ) -> Algebra: ...
    @staticmethod
    def of_points(
        logic: str, size: int, edges: list[tuple[int, int]], identities: list[list[list[int]]]
    ) -> Algebra: ...
    @overload
    def denote(self, plan: Plan, atoms: dict[str, int]) -> int: ...
    @overload
    def denote(self, plan: Plan, atoms: dict[str, list[int]]) -> list[int]: ...

@final
class Checked:
    def text(self) -> str: ...
    def problem(self) -> str: ...
    def sentence(self) -> str: ...
    def for_a_reader(self) -> Checked | None: ...
    def json(self) -> str: ...

@final
class Problems:
    @property
    def notes(self) -> list[tuple[str, int, int]]: ...
    def count(self) -> int: ...
    def logic(self) -> str: ...
    def ignored(self) -> str | None: ...
    def text(self) -> str: ...
    def lone_formula(self) -> list[Step] | None: ...

@final
class Outcome:
    @property
    def sentence(self) -> str: ...
    @property
    def json(self) -> str: ...
    @property
    def is_decided(self) -> bool: ...
    @property
    def proof(self) -> Checked | None: ...
    @property
    def model(self) -> Checked | None: ...

def read(
    task: str,
    source: tuple[bytes, Path | None, str],
    logic: str,
    connectives: str,
    format: str | None,
) -> Problems: ...
def build(task: str, plan: Plan, logic: str, connectives: str) -> Problems: ...
def search(
    problems: Problems,
    settings: Settings,
    states_logic: bool,
    states_connectives: bool,
    is_drawn: bool,
) -> tuple[list[Outcome], list[str]]: ...
def hilbert(problems: Problems, settings: Settings) -> str: ...
def check(file: bytes) -> list[Checked]: ...
def compare(
    certificates: Sequence[Checked],
    against: tuple[bytes, Path | None, str] | None,
    logic: str | None,
    connectives: str | None,
    format: str | None,
) -> tuple[list[tuple[str, int, int]], tuple[str, int | None] | None]: ...
def draw(certificates: Sequence[Checked], format: str, look: Look) -> str: ...
def save_drawing(certificates: Sequence[Checked], path: Path, look: Look, force: bool) -> None: ...
def save_certificates(certificates: Sequence[Checked], path: Path, force: bool) -> None: ...
def save_sheet(
    problems: Problems,
    outcomes: Sequence[Outcome] | None,
    path: Path,
    keep_order: bool,
    force: bool,
) -> None: ...
def run_command_line(words: Sequence[str]) -> int: ...
