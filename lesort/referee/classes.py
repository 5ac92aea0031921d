"""What an engine finds: each item's class of equals, and the order of the classes."""

from typing import final

from lesort._native import i32, i64, vec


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

    def values(self, reverse: bool = False) -> vec[i64]:
        """For each item, how many classes come before its own."""
        labels, ascending = self.labels, self.ascending
        classes = len(ascending)
        value_of = vec[i64]([0] * (classes + 1))
        for turn in range(classes):
            value_of[ascending[classes - 1 - turn if reverse else turn]] = turn
        values = vec[i64]([0] * len(labels))
        for position in range(len(labels)):
            values[position] = value_of[labels[position]]
        return values


def classes_of(labels: list[int], ascending: list[int], exact: bool = True) -> Classes:
    """The way for interpreted code to make classes."""
    return Classes(vec[i64](labels), vec[i64](ascending), exact)
