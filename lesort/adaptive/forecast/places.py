"""Where in the order a new item will land: a mixture of forecasts, each from its own anchor.

A gap is named by the number of items below it. The anchors are the last few items, the item one
period back, the two ends, the span of the latest items, and the tips of growing streams. The rest
of the weight is spread evenly.
"""

import math
from typing import Final, final

from lesort._native import i64, vec
from lesort.adaptive.forecast.histogram import LEAK, SLOWEST, Histogram, Offsets, Tips
from lesort.adaptive.forecast.median import Anchor, Median
from lesort.adaptive.forecast.trail import LONGEST_LAG, Trail

# tests/adaptive/test_constants.py counts what is lost if any one of these is changed.
_LIKELY: Final = 0.3  # The first weight of the latest item and of each end,
_POSSIBLE: Final = 0.06  # of each other anchor,
_EVEN: Final = 0.15  # and of the even spread.
_TIPS: Final = 512  # Each costs a step an item, so their number follows their weight,
_FREE_TIPS: Final = 8.0  # but for this many.
_YOUNG: Final = 16  # A tip starts only beside one of this many latest items,
_YOUNG_PART: Final = 64  # or of the latest part in this many.
_MARGIN: Final = 8  # The span is widened on each side by one part in this many.
_SETTLING: Final = 0.4  # How fast the weights stop following the latest item, as more are seen.
_STEADYING: Final = 2.5  # The first item counts for about one part in this many.
_MEMORY: Final = 0.95  # Of the mixture's lead over an even spread, from one item to the next.
CLEAR: Final = 10.0  # While the lead stays above this, or below 1, ever fewer items are studied.
_STEADY: Final = 256  # After each so many, one more in a row may be skipped,
_MOST_SKIPS: Final = 6  # up to this many. With a clear lead, cuts may then be rough too.
_HOPELESS: Final = 5  # Below 1, this many times more are skipped.
_GOLDEN: Final = 40503  # 2**16 over the golden ratio, which keeps skips out of step with cycles.


@final
class Places:
    def __init__(self, size: i64, drafted: i64, lags: i64) -> None:
        self._lags: Final = lags
        self._steps: Final = Offsets(size)
        self._ends: Final = Offsets(size)
        self._spread: Final = Histogram(1)
        self._streams: Final = Tips(min(size, _TIPS))
        self._trail: Final = Trail(size, drafted)
        self._top: Final = Anchor(self._ends, _LIKELY)
        self._span: Final = Anchor(self._spread, _POSSIBLE)
        self._tips: Final = Anchor(self._streams, _POSSIBLE)
        lagging = [Anchor(self._steps, _POSSIBLE if lag else _LIKELY) for lag in range(lags + 1)]
        others = [self._top, Anchor(self._ends, _LIKELY), self._span, self._tips]
        self._anchors: Final = vec[Anchor](lagging + others)
        self._median: Final = Median(self._anchors)
        self._even, self._seen, self.lead = _EVEN, 0.0, 1.0
        self.period: i64 = lags + 1
        self._below = self._above = i64(0)  # The ages of the latest item's neighbours.
        self._steady = self._skips = i64(0)  # Items since the lead was unclear; items to skip.
        self._moor()

    def begin(self, low: i64, high: i64) -> Median | None:
        """A search of these gaps, unless the mixture does no better than bisection."""
        if self.lead < 0.0:
            return None
        self._median.begin(low, high, self._even, self._trail.gaps)
        return self._median

    def learn(self, gap: i64, count: i64, rising: bool, below: i64, above: i64) -> None:
        """A run of `count` items has filled the gap, between neighbours of these ages."""
        trail, self._steady = self._trail, self._steady + 1
        if self._skips:
            self._skips -= 1
        elif self._below:
            self._study(gap)
        for index in range(count):
            trail.add(gap + index if rising else gap)
        # Streams that take turns put each item beside the one a period before.
        period = below if below == self._below else above if above == self._above else i64(0)
        doubtful = self._anchors[self._lags].weight < _POSSIBLE
        if self._lags < period <= LONGEST_LAG and (doubtful or self.period % period == 0):
            self.period = period
        elif doubtful and self._skips:  # A period found by chance is slow to trace, and useless.
            self.period = self._lags + 1
        self._below, self._above = below, above
        # A stream grows away from its latest item.
        recent = min(below, above) <= _YOUNG + trail.gaps // _YOUNG_PART
        room = float(self._streams.cells) < _FREE_TIPS + float(_TIPS) * self._tips.weight
        self._streams.learn(gap, count, below < above, recent and room)
        if self.lead >= 0.0 or not self._skips:
            self._moor()

    def anchor(self, gaps: list[int]) -> None:
        """For items that come out of turn: the gaps above the last few, and a period back."""
        for lag in range(self._lags + 1):
            self._anchors[lag].gap = gaps[lag]

    def _moor(self) -> None:
        """Put each anchor where it stands for the next item."""
        trail = self._trail
        for lag in range(self._lags):
            self._anchors[lag].gap = trail.above(lag + 1)
        self._anchors[self._lags].gap, self._top.gap = trail.above(self.period), trail.gaps
        margin = (trail.high - trail.low) // _MARGIN
        self._span.gap = max(trail.low - margin, 0)
        self._spread.stretch(min(trail.high + 1 + margin, trail.gaps) - self._span.gap)

    def _study(self, gap: i64) -> None:
        """Share an item out among the anchors that foresaw its gap."""
        gaps = float(self._trail.gaps)
        even = total = self._even / gaps
        for anchor in self._anchors:
            anchor.share = anchor.weight * anchor.histogram.chance(gap - anchor.gap)
            total += anchor.share
        # Not math.log, whose last digit differs between platforms. This is close to it near 1.
        root = math.sqrt(math.sqrt(total * gaps))
        self.lead = _MEMORY * self.lead + 2.0 * (root - 1.0 / root)
        self._seen += 1.0
        if 1.0 < self.lead < CLEAR:
            self._steady = 0
        pace = _HOPELESS if self.lead < 1.0 else 1
        most = min(pace * self._steady // _STEADY, pace * _MOST_SKIPS)
        self._median.rough = most == _MOST_SKIPS and self.lead >= CLEAR
        self._skips = (self._steady * _GOLDEN & 0xFFFF) * (most + 1) >> 16
        rate = max(1.0 / (_STEADYING + _SETTLING * math.sqrt(self._seen)), SLOWEST)
        keep, gain, leak = 1.0 - rate, rate * (1.0 - LEAK) / total, rate * LEAK
        self._even = keep * self._even + gain * even + leak * _EVEN
        # The span is quick to win and never sharp, so the offsets learn as if it were not there.
        rest = max(total - self._span.share, even)
        for anchor in self._anchors:
            anchor.weight = keep * anchor.weight + gain * anchor.share + leak * anchor.prior
            if anchor.share > SLOWEST * rest:
                anchor.histogram.count(gap - anchor.gap, anchor.share / rest)
        self._steps.refresh()
        self._ends.refresh()
