"""One item's search, between one answer and the next."""

from __future__ import annotations

from lesort.ranking.strategies.placed import Placed
from lesort.referee.search import SumBefore, fork

Bounds = tuple[int | None, int | None]  # The keys below and above. None is an end of the order.


def key_at_fork(sums: SumBefore, total: int, first: int, end: int) -> int:
    """The rank of the key that borders the fork, so that each of three answers keeps to a side."""
    return (fork(sums, total, first, end) - 1) // 2


def middle_key(first: int, end: int) -> int:
    return (first // 2 + end // 2) // 2


def narrowed(first: int, end: int, rank: int, sign: int) -> tuple[int, int]:
    """The outcomes that are left by an answer about the key of this rank."""
    key = 2 * rank + 1
    if sign == 0:
        return key, key + 1
    return (first, key) if sign < 0 else (key + 1, end)


class Search:
    """The outcomes that are still possible go from `first` up to `end`, in its own `placed`."""

    def __init__(self, position: int, guessing: bool) -> None:
        self.position = position
        self.guessing = guessing  # It asks where the forecast says, at the cost of the savings.
        self.asked = 0
        self.paid = 0  # How many questions the savings have paid for.
        self.arrived = False  # Its search of a weighted tree is over.
        self.waiting: list[Search] | None = None  # For its gap, if it has reserved one.
        self.reserved: Bounds = (None, None)

    def begin(self, placed: Placed, first: int, end: int, weighted: bool) -> None:
        """Go on with Mehlhorn's tree for these outcomes, or else by bisection."""
        self.placed, self.first, self.end, self._weighted = placed, first, end, weighted
        self.pivot: int | None = None  # The rank of the key that it asks about.
        self._before = placed.sum_before(first)
        self._total = placed.sum_before(end) - self._before

    def key(self) -> int:
        if self.pivot is None:
            if self._weighted:
                self.pivot = key_at_fork(self._sums, self._total, self.first, self.end)
            else:
                self.pivot = middle_key(self.first, self.end)
        return self.placed.key(self.pivot)

    def narrow(self, sign: int) -> None:
        assert self.pivot is not None
        self.first, self.end = narrowed(self.first, self.end, self.pivot, sign)
        self.pivot = None

    def bounds(self) -> Bounds:
        """Unless it has found its class."""
        placed = self.placed
        below = placed.key(self.first // 2 - 1) if self.first else None
        return below, placed.key(self.end // 2) if self.end < placed.outcomes else None

    def _sums(self, outcome: int) -> int:
        return self.placed.sum_before(outcome) - self._before
