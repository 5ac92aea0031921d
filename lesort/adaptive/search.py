"""What the comparisons so far say of one item, and the ways of narrowing that down.

Each class has two edges: its place, passed by an item that is at least the end of its rising
chain, and place + 1, passed by one that is greater than the end of its falling chain.
"""

from typing import Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import TOP, Alphabet, Kind
from lesort.adaptive.finger import Finger
from lesort.adaptive.meter import Meter
from lesort.adaptive.trees import Fork

_STRIDES: Final = 3  # Strides away from the finger before the rest is bisected.


@final
class Search:
    def __init__(self, meter: Meter, alphabet: Alphabet) -> None:
        self._meter, self._alphabet = meter, alphabet
        self._position: i64 = 0
        # The item has passed edge `low`, which is one of `floor`'s, and not edge `high`.
        self.floor = alphabet.bottom
        self.low: i64 = 0
        self.high: i64 = TOP

    def begin(self, position: i64) -> None:
        self._position, self.floor, self.low, self.high = position, self._alphabet.bottom, 0, TOP

    def is_narrow(self) -> bool:
        """Whether at most `floor` and the gap above it remain."""
        return self.high <= self.floor.next.place

    def passes(self, kind: Kind, above: i64) -> bool:
        """Whether the item passes this edge. It is asked only if that is not yet known."""
        edge = kind.place + above
        if edge <= self.low:
            return True
        if edge >= self.high:
            return False
        if above:
            passes = self._meter.less(kind.lowest, self._position)
        else:
            passes = not self._meter.less(self._position, kind.highest)
        if passes:
            self.floor, self.low = kind, edge
        else:
            self.high = edge
        return passes

    def walk(self, fork: Fork | None) -> Fork | None:
        """Follow a tree to a leaf, and return the fork on the leaf's left."""
        passed: Fork | None = None
        while fork is not None:
            if self.passes(fork.kind, fork.above):
                passed, fork = fork, fork.right
            else:
                fork = fork.left
        return passed

    def try_class(self, kind: Kind) -> None:
        if self.passes(kind, 0):
            self.passes(kind, 1)

    def stride(self, last: Kind, finger: Finger) -> None:
        """Search outward from `last`, in ever longer strides."""
        step = 1 << int(finger.spread)
        if step > 1:
            upward = self.passes(last, 0)
        elif finger.rising >= 0.0:
            upward = self.passes(last, 1)
            self.passes(last.next if upward else last, 0)
        else:
            upward = self.passes(last, 0)
            self.passes(last if upward else last.previous, 1)
        if self.is_narrow():
            return
        alphabet = self._alphabet
        rank = alphabet.rank(last.place) + (1 if upward else 0)
        for _ in range(_STRIDES):
            rank += step if upward else -step
            if (
                not 0 <= rank < len(alphabet.kinds)
                or self.passes(alphabet.select(rank), 0) != upward
            ):
                return
            step *= 4

    def bisect(self) -> None:
        """Halve the classes that remain until the search is narrow."""
        if self.is_narrow():
            return
        alphabet = self._alphabet
        first, end = alphabet.rank(self.floor.next.place), alphabet.rank(self.high)
        while first < end:
            middle = (first + end) >> 1
            # Stepping beats a descent from the root over a short way.
            if middle - first < 8:
                kind = self.floor.next
                for _ in range(middle - first):
                    kind = kind.next
            else:
                kind = alphabet.select(middle)
            if self.passes(kind, 0):
                first = middle + 1
            else:
                end = middle
