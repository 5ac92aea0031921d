"""Cached search trees, which halve the remaining chance at each fork as nearly as they can."""

from typing import Final, final

from lesort._native import i64, vec
from lesort.adaptive.forecast.contexts import NONE, Followers

_LEAST: Final = 2.0**-30  # Every leaf has some chance, which bounds the depth.
_LIGHT: Final = 0.5  # A leaf is light below this fraction of both its neighbours.


@final
class TreeBuilder:
    """Takes leaves from left to right."""

    def __init__(self, followers: Followers) -> None:
        self._followers: Final = followers
        self._edges = vec[i64]()  # The fork that parts each leaf from the one before,
        self._sums = vec[float]()  # and the chance of the leaves before each.
        self._count: i64 = 0

    def begin(self, chance: float, most: i64) -> None:
        """Start a tree with its first leaf. At `most` this many follow."""
        if most + 2 > len(self._sums):
            self._edges = vec[i64]([NONE] * (2 * most + 2))
            self._sums = vec[float]([0.0] * (2 * most + 2))
        self._count, self._sums[1] = 1, max(chance, _LEAST)

    def add(self, fork: i64, chance: float) -> None:
        self._edges[self._count] = fork
        self._sums[self._count + 1] = self._sums[self._count] + max(chance, _LEAST)
        self._count += 1

    def build(self) -> i64:
        return self._link(0, self._count) if self._count > 1 else NONE

    def _link(self, start: i64, end: i64) -> i64:
        """The tree of these leaves, of which there are at least two."""
        sums = self._sums
        split, last, both = start + 1, end - 1, sums[start] + sums[end]
        while split < last:
            middle = (split + last) >> 1
            if sums[middle] + sums[middle + 1] < both:
                split = middle + 1
            else:
                last = middle
        # A light leaf deepens the one that it ends up beside, so it should join the lighter.
        left, right = sums[split] - sums[split - 1], sums[split + 1] - sums[split]
        if split - 1 > start and left < _LIGHT * right:
            outer = sums[split - 1] - sums[split - 2]
            if left < _LIGHT * outer and outer > right:
                split -= 1
        elif split + 1 < end and right < _LIGHT * left:
            outer = sums[split + 2] - sums[split + 1]
            if right < _LIGHT * outer and outer > left:
                split += 1
        lower = self._link(start, split) if split - start > 1 else NONE
        upper = self._link(split, end) if end - split > 1 else NONE
        self._followers.link(self._edges[split], lower, upper)
        return self._edges[split]
