"""What the referee has accepted, and the lists that callers make of it."""

from typing import TypeVar, final

from lesort._native import i32, i64, vec
from lesort.referee.classes import Classes

_T = TypeVar("_T")


@final
class Result:
    """The `positions` in stable order, and for each position one of `distinct` many `ranks`.

    The ranks rise along the order wherever the keys were shown to differ. If they are `exact`, the
    keys of one rank were also shown to tie.
    """

    def __init__(self, positions: vec[i32], ranks: vec[i64], distinct: int, exact: bool) -> None:
        self.positions, self.ranks, self.distinct, self.exact = positions, ranks, distinct, exact

    def arranged(self, items: list[_T]) -> list[_T]:
        arranged: list[_T] = []
        for position in self.positions:
            arranged.append(items[i64(position)])
        return arranged

    def grouped(self, items: list[_T]) -> list[list[_T]]:
        """The items of each rank, in input order."""
        groups: list[list[_T]] = []
        for _ in range(self.distinct):
            group: list[_T] = []
            groups.append(group)
        for position in range(len(items)):
            groups[self.ranks[position]].append(items[position])
        return groups

    def widened(self, twins: list[int]) -> "Result":
        """The result for a longer input, in which each key ties with the one here at its twin."""
        ranks = vec[i64]([0] * len(twins))
        for position in range(len(twins)):
            ranks[position] = self.ranks[twins[position]]
        classes = Classes(ranks, vec[i64](list(range(self.distinct))))
        return Result(classes.positions(False), ranks, self.distinct, self.exact)
