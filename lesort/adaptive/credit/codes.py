"""Lower bounds on one order's code length, each read from the labels as far as it is asked.

Tuples are counted by their hashes, in such a way that a collision can only lower a bound.
"""

import math
from typing import Final, final

from lesort._native import extend, i32, i64, u8, vec
from lesort.referee.bounds import are_same

STRIDE: Final = 1024
_NEAR_OVERFLOW: Final = 1e250
_MASK: Final = (1 << 31) - 1
_MULTIPLIER: Final = 1327217885  # 2**31 over the golden ratio.


class _Code:
    """One order's code length so far: the logarithm of a product of odds, rounded down.

    Each factor is rounded a few times, by 2**-53 at most. Giving up a bit covers that.
    """

    def __init__(self, labels: vec[i64]) -> None:
        self.labels: Final = labels
        self.read, self.bits = i64(0), i64(-1)
        self.distinct, self._product = 0.0, 1.0
        self._seen = vec[bool]()

    def reach(self, bits: i64, settled: i64) -> i64:
        """Read on until the code takes `bits`, or the settled labels run out."""
        while self.bits < bits and self.read < settled:
            end, product = min(settled, self.read + 128), self._product
            while self.read < end and product < _NEAR_OVERFLOW:
                label = self.labels[self.read]
                if len(self._seen) <= label:
                    self._seen = extend(self._seen, vec[bool]([False] * (label + 1)))
                product *= self.odds(label, 2.0 * self.distinct + 1.0)
                if not self._seen[label]:
                    self._seen[label], self.distinct = True, self.distinct + 1.0
                self.read += 1
            mantissa, exponent = math.frexp(product)
            self._product, self.bits = 2.0 * mantissa, self.bits + exponent - 1
        return self.bits

    def odds(self, label: i64, outcomes: float) -> float:
        """Learn the next label, and return at most the total weight over its weight."""
        raise NotImplementedError


@final
class FrequencyCode(_Code):
    """Order 0. A new label weighs as one seen once."""

    def __init__(self, labels: vec[i64]) -> None:
        super().__init__(labels)
        self._counts: Final = vec[i32]([0] * len(labels))

    def odds(self, label: i64, outcomes: float) -> float:
        count = self._counts[label]
        self._counts[label] = count + 1
        return (float(self.read) + self.distinct + 1.0) / float(count + i32(count == 0))


class NoveltyCode(_Code):
    """What naming new tuples costs. That bounds the code at this order and every higher one."""

    def __init__(self, labels: vec[i64], order: int) -> None:
        super().__init__(labels)
        self.order, self._oldest = i64(order), i64(pow(_MULTIPLIER, order, _MASK + 1))
        # The new tuples, the latest one's hash, and that of its last `order` labels.
        self.new = self.window = self.context = i64(0)
        self._marks: Final = vec[u8]([0] * (2 * len(labels) + 64))  # A bit for each hash.

    def attempt(self, bits: i64, settled: i64) -> i64:
        """`reach`, but give up once the pace so far would fall short."""
        while self.bits < bits and self.read < settled:
            # While nearly every tuple is new, the alphabet may be growing, and the pace with it.
            slowing = self.read > STRIDE and 4 * self.new < 3 * self.read
            if slowing and float(self.bits) / float(self.read) < float(bits) / float(settled):
                break
            self.reach(bits, min(settled, self.read + STRIDE))
        return self.bits

    def odds(self, label: i64, outcomes: float) -> float:
        return 1.0 + float(self.mark(label)) * (outcomes - 1.0)

    def mark(self, label: i64) -> i64:
        """1 if the tuple that ends in this label is shown to be new, and else 0."""
        self.window = self.context = (self.context * _MULTIPLIER + label) & _MASK
        if self.read < self.order:
            return 0
        self.context = (self.window - self.labels[self.read - self.order] * self._oldest) & _MASK
        slot = _slot(self.window, 8 * len(self._marks))
        marks = self._marks[slot >> 3]
        self._marks[slot >> 3] = marks | u8(1) << u8(slot & 7)
        # No jump depends on the table, so that the reads of several items overlap.
        new = (~i64(marks) >> (slot & 7) & 1) | i64(not self._seen[label])
        self.new += new
        return new


@final
class ContextCode(NoveltyCode):
    """An order above 0. A context that finds another in its slot starts again from no visits."""

    def __init__(self, labels: vec[i64], order: int) -> None:
        super().__init__(labels, order)
        slots = min(2 * len(labels), 32 * STRIDE) + len(labels) // 8 + STRIDE
        self._counts: Final = vec[i32]([0] * (2 * slots))
        self._visits: Final = vec[i32]([0] * slots)
        self._latest: Final = vec[i32]([i32(order)] * len(self._visits))

    def odds(self, label: i64, outcomes: float) -> float:
        home, old = _slot(self.context, len(self._visits)), i32(1 - self.mark(label))
        if self.read < self.order:
            return outcomes
        slot, visits = _slot(self.window, len(self._counts)), self._visits[home] + 1
        if not are_same(self.labels, self.order, i64(self._latest[home]), self.read):
            visits = 1
        self._latest[home], self._visits[home] = i32(self.read), visits
        self._counts[slot] += old  # Only repeats, so that tuples seen once do not swell a count.
        count = float(old * self._counts[slot])
        return max(float(visits) * outcomes / (count * outcomes + 1.0), 1.0)

    def is_sparse(self) -> bool:
        """Whether so many tuples are new that naming them is dear, and may be enough."""
        return 4 * self.new > self.read + STRIDE


def _slot(key: i64, slots: i64) -> i64:
    return ((key ^ key >> 13) * _MULTIPLIER & _MASK) * min(slots, _MASK) >> 31
