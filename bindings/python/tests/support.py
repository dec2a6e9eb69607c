"""Shorthands that the tests share."""

import itertools
import os
import subprocess
import sysconfig
from pathlib import Path

from sci_sat import FALSE, TRUE, atoms, box, diamond, ident, iff, implies

ROOT = Path(__file__).resolve().parents[3]
INSTALLED = Path(sysconfig.get_path("scripts")) / "sci-sat"
REFERENCE = os.environ.get("SCI_SAT_BINARY") or INSTALLED
LOGICS = ["SCI", "WB", "WT", "WH", "WF"]
# Only a test that hangs ever meets it.
PATIENCE = 120


def command(*arguments):
    """The standard output of the command line."""
    run = subprocess.run([REFERENCE, *arguments], capture_output=True, timeout=PATIENCE)
    assert run.returncode == 0, run.stderr
    return run.stdout.decode()


def verdicts(answers):
    return [answer.verdict for answer in answers]


def pigeons(holes):
    """Valid, and hard: the holes are ordered, so no symmetry helps."""
    lines = [f"assume h{hole - 1} -> h{hole}" for hole in range(1, holes)]
    for pigeon in range(holes + 1):
        lines.append("assume " + " | ".join(f"(p{pigeon} = h{hole})" for hole in range(holes)))
    pairs = itertools.combinations(range(holes + 1), 2)
    lines.append(" | ".join(f"(p{one} = p{other})" for one, other in pairs))
    return "\n".join(lines) + "\n"


ENDLESS = pigeons(16)


def random_formula(random, depth):
    if depth == 0:
        return random.choice([*atoms("p q r p q r"), TRUE, FALSE])
    left, right = (random_formula(random, random.randrange(depth)) for _ in range(2))
    unary = [~left, box(left), diamond(left)]
    binary = [left & right, left | right, implies(left, right), iff(left, right)]
    return random.choice([*unary, *binary, ident(left, right), ident(left, right)])
