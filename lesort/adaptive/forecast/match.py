"""For long repeats: what came after the last few items the previous time.

Contexts take a pass or two to learn a repeat, and the budget does not wait that long.
"""

from typing import Final, final

from lesort._native import i32, i64, vec
from lesort.adaptive.forecast.contexts import NONE

_PACE: Final = 0.125  # How much of the running average the latest item makes up.
_LONGEST: Final = 4


@final
class Match:
    def __init__(self, labels: vec[i64], order: i64) -> None:
        self._labels, self._length = labels, min(order, _LONGEST)
        self._latest = vec[i32]([-1] * (2 * len(labels) + 1))  # By the hash of its context.
        self._indexed = self._length
        self._source = NONE  # The earlier position that the item in hand is thought to repeat.
        self._accuracy = 0.5

    def guess(self, position: i64) -> i64:
        """The label to try first, or NONE. Call it once for each position in turn."""
        labels = self._labels
        if self._source >= 0:
            hit = labels[self._source] == labels[position - 1]
            self._accuracy += ((1.0 if hit else 0.0) - self._accuracy) * _PACE
            self._source = self._source + 1 if hit else NONE
        if self._source < 0 and position >= self._length:
            while self._indexed < position:
                self._latest[self._slot(self._indexed)] = int(self._indexed)
                self._indexed += 1
            self._source = i64(self._latest[self._slot(position)])
        return labels[self._source] if self._source >= 0 and self._accuracy > 0.7 else NONE

    def _slot(self, position: i64) -> i64:
        key: i64 = 0
        for earlier in range(position - self._length, position):
            key = (key * 1327217885 + self._labels[earlier]) % 2147483647
        return key % len(self._latest)
