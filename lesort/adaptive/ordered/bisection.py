"""Plain bisection of a draft, arranged so that a long one waits little for memory."""

from typing import Final, final

from lesort._native import i64, vec
from lesort.adaptive.credit.account import Account
from lesort.adaptive.ordered.draft import Draft

_WIDE: Final = 256  # Among more gaps than this, a cut need not halve them exactly.
_CACHED: Final = 32768  # Among more items than this, keys are fetched ahead,
_AHEAD: Final = 4  # for this many cuts at a time.


@final
class Bisection:
    def __init__(self, account: Account, draft: Draft) -> None:
        self._account: Final = account
        self._draft: Final = draft
        self._pivots: Final = vec[i64]([0] * (1 << _AHEAD))

    def find(self, position: i64, low: i64, high: i64) -> i64:
        """The item's gap, which is at least `low` and less than `high`."""
        draft, cuts = self._draft, i64(0)
        while high - low > 1:
            cut = (low + high) >> 1
            if high - low > _WIDE:
                cut = draft.landmark(cut - 1) + 1
            elif draft.size > _CACHED:
                if cuts % _AHEAD == 0:
                    self._foresee(low, high, 1)
                    self._account.comparer.fetch(self._pivots)
                cuts += 1
            below = self._account.less(position, draft.at(cut - 1))
            low, high = (low, cut) if below else (cut, high)
        return low

    def _foresee(self, low: i64, high: i64, node: i64) -> None:
        if node < len(self._pivots) and high - low > 1:
            cut = (low + high) >> 1
            self._foresee(low, cut, 2 * node)
            self._pivots[node] = self._draft.at(cut - 1)
            self._foresee(cut, high, 2 * node + 1)
