"""Finds LaTeX commands that Python has taken for the escapes of a string."""

from __future__ import annotations

import re

_ESCAPES: dict[str, tuple[str, str]] = {
    "\a": ("a", "a bell"),
    "\b": ("b", "a backspace"),
    "\f": ("f", "a form feed"),
    "\n": ("n", "a line break"),
    "\r": ("r", "a carriage return"),
    "\t": ("t", "a tab"),
    "\v": ("v", "a vertical tab"),
}

# Tabs and line ends are in ordinary texts too, so they count only before the rest of a command.
_DAMAGED: re.Pattern[str] = re.compile(
    r"""
    (?: [\a\b\f\v] [A-Za-z]+
      | \t (?: op | au | heta | herefore | ag | ilde | ext(?:rm|it|sf|bf|sc|tt)? | hicksim )
      | (?<= [^\t\n] ) \t o
      | \n (?: eg | eq | ot | equiv | onumber | otag | v[dD]ash )
      | \n e (?= [ ]+ [\\(\w] )
      | (?<= [>=&|~(] ) [ ]* \n u
      | \r (?: ho | ight | ightarrow | brace | brack | angle )
    ) (?! [A-Za-z] )
    """,
    re.VERBOSE,
)


def advice_on_escapes(text: str) -> str | None:
    """How to keep the backslashes, if the text has lost one."""
    found: re.Match[str] | None = _DAMAGED.search(text)
    if found is None:
        return None
    damaged: str = found[0].lstrip(" ")
    letter, character = _ESCAPES[damaged[0]]
    command: str = f"\\{letter}{damaged[1:]}"
    return (
        f"Python read `{command}` as {character} and `{damaged[1:]}`; "
        f'write LaTeX in a raw string, as in r"{command}"'
    )
