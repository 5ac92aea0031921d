"""Where to cut a range of gaps so as to halve its chance under a mixture of histograms."""

from typing import Final, final

from lesort._native import i64, vec
from lesort.adaptive.forecast.histogram import Histogram

_NEAR_ENOUGH: Final = 0.08  # A cut this far from the half loses 0.02 bits.
_ROUGH: Final = 0.16  # One this far loses 0.08, and takes less time to find.
_SLIGHT: Final = 0.1  # An anchor is ignored below this fraction of the heaviest, or of the rest.


@final
class Anchor:
    """A histogram of offsets from one gap, and its weight in the mixture."""

    def __init__(self, histogram: Histogram, weight: float) -> None:
        self.histogram: Final = histogram
        self.gap: i64 = 0
        self.weight = self.prior = weight
        self.share = 0.0  # Of the chance that the latest item had.
        # The histogram's mass below the ends of the range, of the median's bracket, and the cut.
        self.low = self.high = self.left = self.right = self.cut = 0.0


@final
class Median:
    """One item's search. A range is from gap `low` up to, but not including, gap `high`."""

    def __init__(self, anchors: vec[Anchor]) -> None:
        self._anchors: Final = anchors
        self._live: Final = vec[Anchor](anchors)  # The first `_count` of these still matter.
        self._count: i64 = 0
        self._density = 0.0  # The chance that each gap has besides.
        self.rough = False  # Whether a cut need only be within _ROUGH.

    def begin(self, low: i64, high: i64, even: float, gaps: i64) -> None:
        self._count, self._density, most = 0, even / float(gaps), even
        for anchor in self._anchors:
            most = max(most, anchor.weight)
        for anchor in self._anchors:
            if anchor.weight > _SLIGHT * most:
                anchor.low = anchor.histogram.below(low - anchor.gap)
                anchor.high = anchor.histogram.below(high - anchor.gap)
                self._live[self._count], self._count = anchor, self._count + 1

    def cut(self, low: i64, high: i64) -> i64:
        """The first gap of the upper half."""
        total = self._weigh(self._density * float(high - low))
        return self._bracket(low, high, total) if self._count else (low + high) >> 1

    def narrow(self, upward: bool) -> None:
        """The item lies above the last cut, or below it."""
        for index in range(self._count):
            each = self._live[index]
            each.low, each.high = (each.cut, each.high) if upward else (each.low, each.cut)

    def _weigh(self, even: float) -> float:
        """Forget the anchors that no longer matter, and return the range's chance."""
        total, count, self._count = even, self._count, 0
        for index in range(count):
            anchor = self._live[index]
            mass = anchor.weight * (anchor.high - anchor.low)
            if mass > _SLIGHT * even:
                anchor.left, anchor.right, total = anchor.low, anchor.high, total + mass
                self._live[self._count], self._count = anchor, self._count + 1
        return total

    def _bracket(self, low: i64, high: i64, total: float) -> i64:
        left, right, before, until = low, high, 0.0, total
        while right - left > 1:
            cut = self._aim(left, right, (0.5 * total - before) / (until - before))
            mass = self._density * float(cut - low)
            for index in range(self._count):
                each = self._live[index]
                each.cut = each.histogram.below(cut - each.gap)
                mass += each.weight * (each.cut - each.low)
            if abs(mass - 0.5 * total) <= (_ROUGH if self.rough else _NEAR_ENOUGH) * total:
                return cut
            short = mass < 0.5 * total
            left, right = (cut, right) if short else (left, cut)
            before, until = (mass, until) if short else (before, mass)
            for index in range(self._count):
                each = self._live[index]
                each.left, each.right = (each.cut, each.right) if short else (each.left, each.cut)
        # One gap straddles the half: cut it off on the side that holds more.
        upper = left == low or (right != high and total - until > before)
        for index in range(self._count):
            self._live[index].cut = self._live[index].right if upper else self._live[index].left
        return right if upper else left

    def _aim(self, left: i64, right: i64, fraction: float) -> i64:
        """A gap strictly inside the bracket, about this far through its heaviest forecast."""
        fraction = min(max(fraction, 0.05), 0.95)  # So that the heaviest always loses some.
        heaviest, best = self._density * float(right - left), None
        for index in range(self._count):
            each = self._live[index]
            if each.weight * (each.right - each.left) > heaviest:
                heaviest, best = each.weight * (each.right - each.left), each
        if best is None:
            cut: i64 = left + int(fraction * float(right - left) + 0.5)
        else:
            mass = best.left + fraction * (best.right - best.left)
            cut = best.gap + best.histogram.quantile(mass)
        return min(max(cut, left + 1), right - 1)
