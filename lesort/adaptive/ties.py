"""Finding where ties end, among positions whose items are known never to descend."""

from typing import final

from lesort._native import i32, vec
from lesort.adaptive.credit.account import Account
from lesort.referee.comparer import Comparer


@final
class Facing:
    """The order as seen along a chain: a falling chain rises in the opposite order."""

    def __init__(self, asked: Account | Comparer, rising: bool) -> None:
        self._asked, self._rising = asked, rising

    def less(self, a: int, b: int) -> bool:
        return self._asked.less(a, b) if self._rising else self._asked.less(b, a)


def first_greater(facing: Facing, first: int, chain: vec[i32], low: int, high: int) -> int:
    """Bisect for the first index, from `low` to `high`, whose item is greater than `first`."""
    while low < high:
        middle = (low + high) >> 1
        if facing.less(first, chain[middle]):
            high = middle
        else:
            low = middle + 1
    return low


def end_of_ties(facing: Facing, chain: vec[i32], start: int, end: int, gallop: bool) -> int:
    """Pass the k items that tie with chain[start]: in k comparisons, or galloping k + 1 at most."""
    low, step = start + 1, 1
    while start + step < end and not facing.less(chain[start], chain[start + step]):
        low, step = start + step + 1, 2 * step if gallop else step + 1
    return first_greater(facing, chain[start], chain, low, min(start + step, end))


def first_stray(facing: Facing, first: int, chain: vec[i32]) -> int:
    """Where a chain that ends above `first` leaves it. That is usually near the end."""
    high, step = len(chain) - 1, 1
    while high - step >= 0 and facing.less(first, chain[high - step]):
        high, step = high - step, 2 * step
    return first_greater(facing, first, chain, max(high - step + 1, 0), high)
