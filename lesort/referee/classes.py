"""What an engine finds: each item's class of equals, and the order of the classes."""

from typing import TypeVar, final

from lesort._native import i64

_T = TypeVar("_T")


@final
class _Stretch:
    """A class's part of the result. Unlike a list of integers, it counts without allocating."""

    def __init__(self) -> None:
        self.free: i64 = 0


@final
class Classes:
    """`labels[position]` names an item's class; `ascending` lists the labels, least first.

    The labels are consecutive, from 0 or from 1. Unless the classes are `exact`, equal items may
    lie in neighbouring classes, in stable order.
    """

    def __init__(self, labels: list[int], ascending: list[int], exact: bool = True) -> None:
        self.labels = labels
        self.ascending = ascending
        self.exact = exact
        self.named_by_position = False

    def arrange(self, items: list[_T], reverse: bool) -> list[_T]:
        """The stable merge: deal the items, in input order, to their classes' stretches."""
        stretches: list[_Stretch] = []
        for _ in range(len(self.ascending) + 1):
            stretches.append(_Stretch())
        for label in self.labels:
            stretches[label].free += 1
        start: i64 = 0
        for label in self.ascending[::-1] if reverse else self.ascending:
            stretch = stretches[label]
            stretch.free, start = start, start + stretch.free
        result = list(items)
        for position, label in enumerate(self.labels):
            stretch = stretches[label]
            result[stretch.free] = items[position]
            stretch.free += 1
        return result

    def split(self, items: list[_T]) -> list[list[_T]]:
        """The items of each class, least class first."""
        members: list[list[_T]] = [[] for _ in range(len(self.ascending) + 1)]
        for position, label in enumerate(self.labels):
            members[label].append(items[position])
        return [members[label] for label in self.ascending]

    def values(self) -> list[int]:
        """Integers that are ordered as the items are."""
        value_of = [0] * (len(self.ascending) + 1)
        for value, label in enumerate(self.ascending):
            value_of[label] = value
        return [value_of[label] for label in self.labels]


def singly(positions: list[int]) -> Classes:
    """A stable order whose ties are not known: each item is a class, named by its position."""
    classes = Classes(list(range(len(positions))), positions, False)
    classes.named_by_position = True
    return classes
