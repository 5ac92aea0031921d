"""What an engine finds: each item's class of equals, and the order of the classes."""

from typing import TypeVar, final

from lesort._native import i32, i64, vec

_T = TypeVar("_T")


@final
class Classes:
    """`labels[position]` names an item's class; `ascending` lists the labels, least first.

    The labels are consecutive, from 0 or from 1. Unless the classes are `exact`, equal items may
    lie in neighbouring classes, in stable order.
    """

    def __init__(self, labels: vec[i64], ascending: vec[i64], exact: bool = True) -> None:
        self.labels = labels
        self.ascending = ascending
        self.exact = exact

    def positions(self, reverse: bool) -> vec[i32]:
        """The stable merge: deal the positions, in input order, to their classes' stretches."""
        labels, ascending = self.labels, self.ascending
        classes = len(ascending)
        free = vec[i32]([0] * (classes + 1))
        for label in labels:
            free[label] = int(i64(free[label]) + 1)
        start: i64 = 0
        for turn in range(classes):
            label = ascending[classes - 1 - turn if reverse else turn]
            members = i64(free[label])
            free[label], start = int(start), start + members
        result = vec[i32]([0] * len(labels))
        for position in range(len(labels)):
            label = labels[position]
            slot = i64(free[label])
            result[slot], free[label] = int(position), int(slot + 1)
        return result

    def is_well_formed(self, size: int) -> bool:
        """`classes_are_well_formed`, without its sets."""
        classes = len(self.ascending)
        listed, used = _marks(self.ascending, classes), _marks(self.labels, classes)
        first = i64(not listed[0])
        for label in range(classes + 2):
            if not listed[label] == used[label] == (first <= label < first + classes):
                return False
        return len(self.labels) == size

    def split(self, items: list[_T]) -> list[list[_T]]:
        """The items of each class, least class first."""
        members: list[list[_T]] = [[] for _ in range(len(self.ascending) + 1)]
        for position in range(len(self.labels)):
            members[self.labels[position]].append(items[position])
        return [members[label] for label in self.ascending]

    def values(self) -> vec[i64]:
        """Integers that are ordered as the items are."""
        value_of = vec[i64]([0] * (len(self.ascending) + 1))
        for value in range(len(self.ascending)):
            value_of[self.ascending[value]] = value
        return vec[i64]([value_of[label] for label in self.labels])


def classes_of(labels: list[int], ascending: list[int], exact: bool = True) -> Classes:
    """The way for interpreted code to make classes."""
    return Classes(vec[i64](labels), vec[i64](ascending), exact)


def _marks(labels: vec[i64], most: i64) -> vec[bool]:
    """Which labels up to `most` occur, and last whether any other does."""
    marks = vec[bool]([False] * (most + 2))
    for label in labels:
        marks[label if 0 <= label <= most else most + 1] = True
    return marks
