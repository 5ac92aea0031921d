"""Runs: comparing neighbours in the input, and then placing a whole run by a few of its items."""

from __future__ import annotations

from dataclasses import dataclass

from lesort.ranking.facts import Facts, Pair
from lesort.ranking.strategies.stretches import Stretch

_FIRST_TRUST = 6  # Enough to outlast one early end, and not two.


class Follower:
    """Cuts a stretch into runs, for as long as they are long.

    It looks as far ahead as its `trust`, which each item of a run adds to, and each end halves.
    After a streak, its first run begins with the item that the stretch placed last.
    """

    def __init__(self, facts: Facts, items: list[int], stretch: Stretch) -> None:
        self._facts, self._items, self.stretch = facts, items, stretch
        self.trust, self.followed = stretch.streak or _FIRST_TRUST, 0
        # The present run goes from `_first` to `_last`, and links have been asked up to `_asked`.
        self._first = self._last = self._asked = max(stretch.start - 1, 0)
        self._direction = stretch.direction
        stretch.following = True

    @property
    def ended(self) -> bool:
        return self.trust < 0 or self.stretch.start == self.stretch.end

    def link(self) -> Pair | None:
        """A further pair of neighbours to ask about."""
        self._asked = max(self._asked, self._last)
        while self._asked < min(self._last + self.trust + 1, self.stretch.end - 1):
            self._asked += 1
            pair = self._items[self._asked], self._items[self._asked - 1]
            if self._facts.sign(*pair) is None:
                return pair
        return None

    def run(self, hurried: bool) -> Piece | None:
        """The next run, if the facts show where it ends, or there is to be no more asking.

        Runs that overlap take fewer questions an item at a time. So unless it is `hurried`, and
        has workers to keep busy, it stops after one run.
        """
        stretch, items = self.stretch, self._items
        while self.trust >= 0 and self._last + 1 < stretch.end:
            sign = self._facts.sign(items[self._last + 1], items[self._last])
            if sign is None:
                return None
            if sign * self._direction < 0:
                self.trust = self.trust // 2 - 2 if hurried else -1
                break
            self._direction, self._last = self._direction or sign, self._last + 1
            self.trust, self.followed = self.trust + 1, self.followed + 1
        piece = Piece.of(self._facts, items[self._first : self._last + 1], self._direction >= 0)
        stretch.start = self._first = self._last = self._last + 1
        self._direction = 0
        return piece


@dataclass
class Piece:
    """Classes of a run that are still to be placed, and the placed items `before` and `after` them.

    An item out of place stands at an end of a run. So the first goes first, then the last but one,
    and then the second. If those fall together, all between them need no question. Else it halves.
    """

    classes: list[list[int]]
    rising: bool
    before: int | None = None
    after: int | None = None
    step: int = 0

    @staticmethod
    def of(facts: Facts, run: list[int], rising: bool) -> Piece:
        classes: dict[int, list[int]] = {}
        for position in run:
            classes.setdefault(facts.node(position), []).append(position)
        return Piece(list(classes.values()), rising)

    @property
    def at_an_end(self) -> bool:
        return self.step < 3

    @property
    def index(self) -> int:
        """Of the class to place next."""
        size = len(self.classes)
        return max(size - 2, 0) if self.step == 1 else 0 if self.at_an_end else size // 2

    def parts(self) -> list[Piece]:
        """What is left on either side, once that class is placed."""
        index, step = self.index, self.step + 1
        placed = self.classes[index][0]
        later = Piece(self.classes[index + 1 :], self.rising, placed, self.after, step)
        earlier = Piece(self.classes[:index], self.rising, self.before, placed, step)
        return [piece for piece in (later, earlier) if piece.classes]
