"""Distributions over the integers that are flat within cells, and whose counts fade."""

import math
from typing import Final, final

from lesort._native import i64, vec

_FAR: Final = 1 << 60
SLOWEST: Final = 0.02  # However much has been seen, the latest item counts for this share.
LEAK: Final = 0.04  # The part of each lesson that goes to the prior, so that nothing dies out.
_STALE: Final = 0.1  # The cells are summed afresh once they have gained this share.
_ITEMS_A_TIP: Final = 8.0  # A tip's weight is its share of about this many items for each tip.
_WITHERED: Final = 0.3  # A tip is dropped once it weighs this fraction of an item.


class Histogram:
    """The cells are in order, and the first lies below everything and holds nothing."""

    def __init__(self, most: i64) -> None:
        self.cells: i64 = 1
        self._starts: Final = vec[i64]([-_FAR] * (most + 1))
        self._densities: Final = vec[float]([0.0] * (most + 1))
        self._before: Final = vec[float]([0.0] * (most + 2))  # The mass of the cells below.
        self._scale = 1.0  # From a mass to a chance.

    def index(self, value: i64) -> i64:
        """The last cell that starts at or below the value."""
        low, rest = i64(0), self.cells
        while rest > 1:
            half = rest >> 1
            low, rest = low + half * i64(self._starts[low + half] <= value), rest - half
        return low

    def below(self, value: i64) -> float:
        cell = self.index(value)
        mass = self._before[cell] + self._densities[cell] * float(value - self._starts[cell])
        return min(mass, self._before[cell + 1]) * self._scale

    def chance(self, value: i64) -> float:
        cell = self.index(value)
        density, mass = self._densities[cell], self._before[cell + 1] - self._before[cell]
        inside = density * (float(value - self._starts[cell]) + 0.5) < mass
        return density * self._scale if inside else 0.0

    def count(self, offset: i64, share: float) -> None:
        """Count a share of an item, if that is how this kind learns."""

    def quantile(self, chance: float) -> i64:
        """The value that has nearest this chance below it."""
        mass, low, rest = chance * self._before[self.cells], i64(1), self.cells - 1
        while rest > 1:
            half = rest >> 1
            low, rest = low + half if self._before[low + half] <= mass else low, rest - half
        within = min(mass, self._before[low + 1]) - self._before[low]
        return self._starts[low] + int(within / self._densities[low] + 0.5)

    def stretch(self, width: i64) -> None:
        """Have one cell, from 0 up."""
        self.cells, self._starts[1] = 2, 0
        self._densities[1], self._before[2] = 1.0 / float(width), 1.0


@final
class Offsets(Histogram):
    """Gaps counted from an item: 0 is just above it and -1 just below. Cells double in width."""

    def __init__(self, size: int) -> None:
        self._octaves: i64 = size.bit_length() + 1
        self._priors: Final = vec[float]([0.0] * (2 * self._octaves + 1))
        self._gains: Final = vec[float](self._priors)
        self._seen = self._gained = total = 0.0
        super().__init__(len(self._priors))
        self.cells = len(self._priors)
        for octave in range(self._octaves):
            up, down = self._octaves + 1 + octave, self._octaves - octave
            distance = 1.0 + 0.6 * float(octave)
            self._starts[up], self._starts[down] = (1 << octave) >> 1, -(1 << octave)
            self._priors[up] = self._priors[down] = 1.0 / (distance * distance)
            total += 2.0 * self._priors[up]
        self._starts[self.cells] = 1 << (self._octaves - 1)
        for cell in range(self.cells):
            self._priors[cell] /= total
        self._sum(1.0, 1.0)

    def index(self, value: i64) -> i64:
        sign = value >> 63  # -1 mirrors a negative value, without a jump to mispredict.
        octave: i64 = int(value ^ sign).bit_length()
        return self._octaves + 1 + (octave ^ sign)

    def count(self, offset: i64, share: float) -> None:
        """Count a share of an item. It takes effect at `refresh`."""
        gain = share * max(1.0 / (1.2 + 1.5 * math.sqrt(self._seen)), SLOWEST)
        self._gains[self.index(offset)] += gain
        self._gained, self._seen = self._gained + gain, self._seen + share

    def refresh(self) -> None:
        if self._gained > _STALE:
            self._sum(self._gained * LEAK, 1.0 / (1.0 + self._gained * (1.0 + LEAK)))

    def _sum(self, leak: float, factor: float) -> None:
        before = old = self._gained = 0.0
        for cell in range(1, self.cells):
            added = self._gains[cell] + leak * self._priors[cell]
            mass, old = (self._before[cell + 1] - old + added) * factor, self._before[cell + 1]
            self._densities[cell] = mass / float(self._starts[cell + 1] - self._starts[cell])
            before += mass
            self._before[cell + 1], self._gains[cell] = before, 0.0


@final
class Tips(Histogram):
    """The gaps at which streams are growing, each weighed by the items that it has taken."""

    def __init__(self, most: i64) -> None:
        super().__init__(most)
        self._seen = 0.0
        self._unit = 1.0  # What an item counts for. It grows, so that the others need not fade.

    def learn(self, gap: i64, count: i64, rising: bool, starts: bool) -> None:
        """`count` items fill the gap. With `starts`, it becomes a tip if it is not one."""
        at = self.index(gap)
        if starts and self._starts[at] != gap and self.cells < len(self._starts):
            at += 1
            self._insert(at, gap)
        if self.cells == 1:
            return
        self._seen += 1.0
        rate = 1.0 / min(self._seen + 1.0, _ITEMS_A_TIP * float(self.cells))
        self._unit /= 1.0 - rate
        gain = rate * self._unit if self._starts[at] == gap else 0.0
        self._densities[at] += gain
        if gain > 0.0 and rising:
            self._starts[at] += count
        for cell in range(at + 1, self.cells):
            self._starts[cell] += count
            self._before[cell] += gain
        self._before[self.cells] += gain
        if self._unit > 1.0 + 4.0 * _STALE:
            self._prune(_WITHERED * rate)
        self._scale = 1.0 / self._before[self.cells] if self.cells > 1 else 1.0

    def _insert(self, at: i64, gap: i64) -> None:
        for cell in range(self.cells, at - 1, -1):
            self._starts[cell], self._before[cell + 1] = self._starts[cell - 1], self._before[cell]
            self._densities[cell] = self._densities[cell - 1]
        self._starts[at], self._densities[at], self.cells = gap, 0.0, self.cells + 1

    def _prune(self, least: float) -> None:
        kept: i64 = 1
        for cell in range(1, self.cells):
            weight = self._densities[cell] / self._unit
            if weight >= least:
                self._starts[kept], self._densities[kept] = self._starts[cell], weight
                self._before[kept + 1] = self._before[kept] + weight
                kept += 1
        self.cells, self._unit = kept, 1.0
