"""What an engine finds: each item's class of equals, and the order of the classes."""

from typing import Final, TypeVar

_T = TypeVar("_T")

TICK: Final = 4096  # Items between an engine's reports of progress.


class Classes:
    """`labels[position]` names an item's class; `ascending` lists the labels, least first."""

    def __init__(self, labels: list[int], ascending: list[int]) -> None:
        self.labels = labels
        self.ascending = ascending

    def sizes(self) -> list[int]:
        """The number of items in each class, by label."""
        sizes = [0] * (max(self.ascending) + 1 if self.ascending else 0)
        for label in self.labels:
            sizes[label] += 1
        return sizes

    def arrange(self, items: list[_T], reverse: bool) -> list[_T]:
        """The stable merge: deal the items, in input order, to their classes' stretches."""
        free = self.sizes()
        start = 0
        for label in self.ascending[::-1] if reverse else self.ascending:
            free[label], start = start, start + free[label]
        result = items.copy()
        for position, label in enumerate(self.labels):
            result[free[label]] = items[position]
            free[label] += 1
        return result

    def split(self, items: list[_T]) -> list[list[_T]]:
        """The items of each class, least class first."""
        members: dict[int, list[_T]] = {label: [] for label in self.ascending}
        for position, label in enumerate(self.labels):
            members[label].append(items[position])
        return list(members.values())

    def values(self) -> list[int]:
        """Integers that are ordered as the items are."""
        value_of = {label: value for value, label in enumerate(self.ascending)}
        return [value_of[label] for label in self.labels]
