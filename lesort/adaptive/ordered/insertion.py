"""Insertion into a draft: follow a run at one comparison an item, or search where forecast.

An item goes above its ties, which keeps the order stable without finding them.
"""

import math
from typing import Final, final

from lesort._native import i64
from lesort.adaptive.credit.account import Account
from lesort.adaptive.forecast.places import CLEAR, Places
from lesort.adaptive.ordered.bisection import Bisection
from lesort.adaptive.ordered.draft import Draft
from lesort.adaptive.ordered.sampling import Sampler

_SHORTEST_STRIDE: Final = 3
_LONGEST_STRIDE: Final = 256
_STAKE: Final = 24
_FEW: Final = 12  # Among so few items a forecast has no time to learn.
_LAGS: Final = 2  # The latest items that anchor a forecast. Each takes time.
_GUESSES: Final = 24  # The most comparisons that one item leaves to the forecast.


@final
class Insertion:
    def __init__(self, account: Account, draft: Draft, least: int) -> None:
        self._account: Final = account
        self._draft: Final = draft
        self._size, self._progress = account.size, account.progress
        self.sampler: Final = Sampler(account, draft, least)
        self._places: Final = Places(self._size, draft.size, _LAGS) if self._size > _FEW else None
        self._bisection: Final = Bisection(account, draft)
        # The stake, and what has been saved over bisection since. With none left, it only bisects,
        # and gains one for each item while the forecast would clearly have done better.
        self._purse: i64 = _STAKE
        self._last: i64 = -2  # The rank of the latest item, if it is in the draft.
        # Its run is known to keep its direction up to `_followed`, and to end there if `_turns`.
        self._rising = True
        self._followed: i64 = 0
        self._turns = False
        # Items in a row that fell beside the one before, and how many usually do.
        self._streak: i64 = 0
        self._usual = 8.0

    def open(self) -> None:
        """Place the run that the input opens with, or one stride of it."""
        self._put(0, 1)
        if self._size > 1:
            self._rising = not self._less(1, 0)
            self._followed = 2
            self._follow(min(_LONGEST_STRIDE, self._account.left()))

    def step(self) -> None:
        """Place an item, or gallop over a stretch of a run."""
        stride: i64 = 0
        if self._streak:
            stride = int(0.7 * self._usual)  # Half of all streaks are this long.
            most = min(self._account.left() >> 2, self._purse)
            stride = min(min(max(stride, self._streak), _LONGEST_STRIDE), most)
        if stride >= _SHORTEST_STRIDE:
            self._follow(stride)
        else:
            self._search(0)
        self._progress.advance(self._draft.placed)

    def _less(self, a: i64, b: i64) -> bool:
        self._purse -= 1
        return self._account.less(a, b)

    def _follow(self, stride: i64) -> None:
        """Find how far the run goes, and put as much of it as fits beside the latest item."""
        draft, rising, start = self._draft, self._rising, self._draft.placed
        end = min(start + stride, self._size)
        self._followed = max(self._followed, start)
        while self._followed < end and not self._turns:
            self._progress.advance(self._followed)
            self._turns = self._less(self._followed, self._followed - 1) == rising
            self._followed += 0 if self._turns else 1
        end = fits = min(end, self._followed)
        beyond = self._last + 1 if rising else self._last - 1
        if start < end and 0 <= beyond < draft.size:
            fits = self._first_past(draft.at(beyond), start, end)
        if start < fits:
            gap = self._last + 1 if rising else self._last
            self._streak += fits - start
            self._put(gap, fits - start)
        if fits < end:
            self._search(1)
        elif self._turns and fits == self._followed:
            self._search(0)

    def _first_past(self, wall: i64, low: i64, high: i64) -> i64:
        """The first item of the run, from `low` to `high`, that lies beyond the item `wall`."""
        middle = high - 1  # Most stretches fit whole.
        while low < high:
            if self._less(middle, wall) == self._rising:
                low = middle + 1
            else:
                high = middle
            middle = (low + high) >> 1
        return low

    def _search(self, passed: i64) -> None:
        """Place one item, which if it continues the run has passed this many others."""
        account, draft, last = self._account, self._draft, self._last
        position, asked = draft.placed, account.comparer.asked
        low, high, may_guess = i64(0), draft.size + 1, self._purse > 0
        if may_guess and (position < self._followed or self._turns):
            if (position < self._followed) == self._rising:
                low = last + 1 + passed
            else:
                high = last + 1 - passed
        median = self._places.begin(low, high) if may_guess and self._places else None
        plain = median is None and high - low > draft.size
        while high - low > 2 and median is not None and account.comparer.asked - asked < _GUESSES:
            cut = median.cut(low, high)
            upward = not account.less(position, draft.at(cut - 1))
            median.narrow(upward)
            low, high = (cut, high) if upward else (low, cut)
        low = self._bisection.find(position, low, high)
        cost = account.comparer.asked - asked
        self._purse -= _fewest(draft) if plain else cost
        self._turns = self._turns and position < self._followed
        rising = low > last
        beside = low == (last + 1 if rising else last)
        if self._streak and not (beside and rising == self._rising):
            self._usual *= math.sqrt(math.sqrt(float(self._streak) / self._usual))
            self._streak = 0
        self._streak += 1 if beside else 0
        self._rising = rising
        self._put(low, 1)
        if not beside:
            self.sampler.note(position, low, cost)

    def _put(self, gap: i64, count: i64) -> None:
        """The next `count` items, which run in the present direction, all go into this gap."""
        draft, rising = self._draft, self._rising
        below = draft.placed - draft.at(gap - 1) if gap else self._size
        above = draft.placed - draft.at(gap) if gap < draft.size else self._size
        self._purse += count * _fewest(draft)
        draft.place(gap, count, rising)
        if self._places is not None:
            self._places.learn(gap, count, rising, below, above)
            self._purse += i64(self._purse <= 0 and self._places.lead > CLEAR)
        self._last = gap + count - 1 if rising else gap


def _fewest(draft: Draft) -> i64:
    """The comparisons that bisection asks for the next item, at least."""
    return int(draft.size + 1).bit_length() - 1
