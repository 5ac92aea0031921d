"""dedupe=True: ties that the keys' own `hash` and `==` show, so that nobody need be asked."""

from collections.abc import Sequence
from typing import Any


def first_equals(keys: list[Any]) -> list[int]:
    """For each position, the first whose key is `==` to its own. An unhashable key has no twin."""
    first: dict[object, int] = {}
    found = []
    for position, key in enumerate(keys):
        try:
            hash(key)
        except TypeError:
            found.append(position)
        else:
            found.append(first.setdefault(key, position))
    return found


def drop_twins(keys: list[Any]) -> tuple[Sequence[int], list[int]]:
    """Keep in `keys` only the first of each set of twins, and return where those stood.

    If any were dropped, also return for each old position the new one of its twin.
    """
    kept: dict[int, int] = {}
    twins = [kept.setdefault(first, len(kept)) for first in first_equals(keys)]
    keys[:] = [keys[first] for first in kept]
    return tuple(kept), twins if len(kept) < len(twins) else []
