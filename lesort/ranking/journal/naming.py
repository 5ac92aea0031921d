"""What a journal calls the items, and whether its answers are to the question that is now asked."""

import reprlib
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from lesort.ranking.errors import JournalError
from lesort.ranking.journal.format import Header, name_of

COMMAND = "lesort sort"  # How the command line's criteria begin.


@dataclass(frozen=True)
class Naming:
    """Without a key function, `keys` is `items`."""

    items: Sequence[object]
    keys: Sequence[object]
    name: Callable[[Any], object] | None

    @cached_property
    def names(self) -> tuple[str, list[str]]:
        """The header's word for the way of naming, and each item's name as JSON."""
        if self.name is not None:
            ways: dict[str, Sequence[object]] = {"name": [self.name(item) for item in self.items]}
        else:
            plain = self.keys is self.items
            ways = {"values": self.items} if plain else {"items": self.items, "keys": self.keys}
        for way, values in ways.items():
            try:
                return way, [name_of(value) for value in values]
            except (TypeError, ValueError) as error:
                cause = error
        advice = "pass name=, a function that gives" if self.name is None else "name must give"
        raise TypeError(f"for a journal, {advice} each item's text or JSON value: {cause}")

    def warn_if_shared(self, names: Sequence[str], firsts: Sequence[int]) -> None:
        """`firsts` has, for each position, the first with the same name."""
        for position, first in enumerate(firsts):
            pairs = ((each[first], each[position]) for each in (self.keys, self.items))
            if position != first and all(_differ(*pair) for pair in pairs):
                a, b = (reprlib.repr(self.keys[at]) for at in (first, position))
                warnings.warn(
                    f"the keys {a} and {b} have one name, {names[first][:80]}, so they tie without "
                    "a question. Give name= a function that tells them apart",
                    stacklevel=4,
                )
                return


def check_header(found: Header, wanted: Header, shown: str) -> None:
    """A key function can make an item's name stand for another item, so that must not change."""
    labels = [label for label in (found.criterion, wanted.criterion) if label is not None]
    # The command line labels every journal, and a program that shares one need not.
    unlabelled = len(labels) == 1 and labels[0].startswith(COMMAND)
    if found.criterion != wanted.criterion and not unlabelled:
        raise JournalError(
            shown,
            f"has answers for the criterion {found.criterion!r}, not {wanted.criterion!r}. Use "
            'another journal, or if the order is the same, change "criterion" in its first line',
        )
    if {found.names, wanted.names} == {"items", "keys"}:
        raise JournalError(
            shown,
            f"names its {found.names}, but here the {wanted.names} would be named: that depends on "
            "whether all the items are JSON. Use another journal, or pass name= a function that "
            "gives the names it has",
        )
    if found.names == "name" != wanted.names:
        warnings.warn(
            f"the journal {shown!r} was written with name=. Pass the same function, or its answers "
            "may be missed, or taken for other items'",
            stacklevel=5,
        )


def _differ(a: object, b: object) -> bool:
    with suppress(Exception):  # Arrays, for one, do not say.
        return bool(a is not b and a != b)
    return False
