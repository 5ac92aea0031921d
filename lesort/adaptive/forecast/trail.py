"""Where the latest items lie now, which has changed with each that came after."""

from typing import Final, final

from lesort._native import i64, vec

LONGEST_LAG: Final = 512
_EPOCH: Final = 8


@final
class Trail:
    def __init__(self, size: i64, drafted: i64) -> None:
        self.gaps = drafted + 1
        self._taken: Final = vec[i64]([0] * min(size, LONGEST_LAG))  # The gaps, as they were then.
        self._items: i64 = 0
        # The gaps among which the items of this epoch lie, and with them those of the last.
        self.low = self.high = self._low = self._high = i64(0)

    def add(self, gap: i64) -> None:
        if self._items % _EPOCH == 0:
            self.low, self.high, self._low, self._high = self._low, self._high, gap, gap
        self.low, self.high = min(self.low, gap), max(self.high, gap) + 1
        self._low, self._high = min(self._low, gap), max(self._high, gap) + 1
        self._taken[self._items % LONGEST_LAG] = gap
        self._items += 1
        self.gaps += 1

    def above(self, lag: i64) -> i64:
        """The gap just above the item that came this many before the next."""
        gap: i64 = 0
        if lag <= self._items:
            gap = self._taken[(self._items - lag) % LONGEST_LAG] + 1
            for item in range(self._items - lag + 1, self._items):
                gap += i64(self._taken[item % LONGEST_LAG] < gap)
        return gap
