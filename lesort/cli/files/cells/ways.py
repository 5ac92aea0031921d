"""How a column is compared, as in `--column score:numeric:reverse`."""

from collections.abc import Callable
from typing import Literal, NamedTuple, get_args

from lesort.cli.errors import Refusal, quoted

Kind = Literal["text", "numeric", "natural", "dates"]
KINDS: tuple[Kind, ...] = get_args(Kind)
PARSED: tuple[Kind, ...] = "numeric", "dates"  # Their cells are converted, and may be missing.
_WAYS = (*KINDS, "reverse")


class Choice(NamedTuple):
    """A column's name or position, and its own ways. With no `kind`, the flags decide."""

    name: str = ""
    kind: Kind | None = None
    reverse: bool = False


def choose(given: str, exists: Callable[[str], object]) -> Choice:
    """Ways come off the end only until what is left is a column, so a real name wins."""
    name, ways = given, set()
    while not exists(name) and ":" in name and name.rpartition(":")[2] in _WAYS:
        name, _, way = name.rpartition(":")
        ways.add(way)
    kinds = [kind for kind in KINDS if kind in ways]
    if len(kinds) > 1:
        raise Refusal(f"--column {quoted(given)} asks for both {kinds[0]} and {kinds[1]}; drop one")
    return Choice(name, kinds[0] if kinds else None, "reverse" in ways)


def hint_at_ways(name: str) -> str:
    """For a column that was not found, in case a way was misspelt."""
    return f". After a colon, lesort knows {', '.join(_WAYS)}" if ":" in name else ""
