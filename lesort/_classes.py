"""What an engine finds: each item's class of equals, and the order of the classes."""

from typing import Final, TypeVar

_T = TypeVar("_T")

TICK: Final = 4096  # Items between an engine's reports of progress.


class Classes:
    """`labels[position]` names an item's class; `ascending` lists the labels, least first.

    The labels are consecutive, from 0 or from 1.
    """

    def __init__(self, labels: list[int], ascending: list[int]) -> None:
        self.labels = labels
        self.ascending = ascending

    def arrange(self, items: list[_T], reverse: bool) -> list[_T]:
        """The items in stable order."""
        classes = self.split(items)
        if reverse:
            classes.reverse()
        result: list[_T] = []
        for members in classes:
            result.extend(members)
        return result

    def split(self, items: list[_T]) -> list[list[_T]]:
        """The stable merge: deal the items, in input order, to their classes, least class first."""
        members: list[list[_T]] = [[] for _ in range(len(self.ascending) + 1)]
        for position, label in enumerate(self.labels):
            members[label].append(items[position])
        return [members[label] for label in self.ascending]

    def values(self) -> list[int]:
        """Integers that are ordered as the items are."""
        value_of = {label: value for value, label in enumerate(self.ascending)}
        return [value_of[label] for label in self.labels]
