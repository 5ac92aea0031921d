"""Stretches of the input. Items that are placed at the same time should be far apart.

Neighbours in a good initial order would all fall in one gap, and have to be sorted again. So each
stretch places one item at a time, and a new stretch halves the longest. A stretch earns one such
split by each item that it places: nowhere are more under way than have been placed.
"""

import heapq
from dataclasses import dataclass, field


@dataclass(order=True)
class Stretch:
    """Its latest `streak` items each fell beside the one before, all in one `direction`."""

    start: int
    end: int
    splits: int
    streak: int = field(default=0, compare=False)
    direction: int = field(default=0, compare=False)
    following: bool = field(default=False, compare=False)  # It is not split while it follows runs.


class Stretches:
    def __init__(self) -> None:
        self._idle: list[Stretch] = []
        self._longest: list[tuple[int, Stretch]] = []  # Those with splits; lengths may be stale.

    def take(self) -> Stretch | None:
        """One whose `start` is next, to give back once that item is placed; or None, for now."""
        while self._idle and self._idle[-1].start == self._idle[-1].end:
            self._idle.pop()
        return self._idle.pop() if self._idle else self._split()

    def give_back(self, stretch: Stretch, splits: int) -> None:
        self._idle.append(stretch)
        offered = stretch.splits > 0 and not stretch.following
        stretch.splits, stretch.following = stretch.splits + splits, False
        if not offered:
            self._offer(stretch)

    def _offer(self, stretch: Stretch) -> None:
        if stretch.splits and stretch.start < stretch.end and not stretch.following:
            heapq.heappush(self._longest, (stretch.start - stretch.end, stretch))

    def _split(self) -> Stretch | None:
        while self._longest:
            length, stretch = heapq.heappop(self._longest)
            if length != stretch.start - stretch.end or stretch.following or not stretch.splits:
                self._offer(stretch)
                continue
            new = Stretch((stretch.start + stretch.end) // 2, stretch.end, stretch.splits // 2)
            stretch.end, stretch.splits = new.start, stretch.splits - 1 - new.splits
            self._offer(stretch)
            self._offer(new)
            return new
        return None
