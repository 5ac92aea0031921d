"""Spot checks of whether the items that cost most to insert are only repeats of earlier ones."""

from typing import Final, final

from lesort._native import i64
from lesort.adaptive.credit.account import Account
from lesort.adaptive.ordered.draft import Draft

_RAREST: Final = 256  # Comparisons between samples: this at most, and at first the next.
_SOONEST: Final = 16
_TOO_LATE: Final = 48  # With fewer items left than this, contexts have no time to learn.
_LARGE_CLASS: Final = 4
_HUGE_CLASS: Final = 32
_SAVING: Final = 2  # Comparisons an item, roughly, where contexts suit and insertion does not.
_YOUNG: Final = 3  # A class is young for one part in this many of the input so far.


def could_repay(account: Account) -> bool:
    """Whether contexts could save, on the items left, what finding the draft's ties may cost."""
    return account.held <= _SAVING * (account.size - account.placed)


@final
class Sampler:
    def __init__(self, account: Account, draft: Draft, start: i64) -> None:
        self._account, self._draft, self._start = account, draft, start
        self.repeats = False  # Whether it would pay to find the ties and predict values instead.
        self._unsampled: i64 = 0
        self._lead: i64 = 0  # Of the samples that tied, over those that did not.
        self._waste: i64 = 0  # What the items have cost during that lead, beyond one each.

    def note(self, position: i64, rank: i64, cost: i64) -> None:
        """The item has just been put at this rank, after this many comparisons."""
        if position < self._start:
            return
        size = self._account.size
        drafted = position - self._draft.settled
        self._unsampled += cost * (1 + self._lead)
        self._waste = self._waste + cost - 1 if self._lead else i64(0)
        if self._unsampled < min(_SOONEST + drafted // 2, _RAREST) or size - position < _TOO_LATE:
            return
        self._unsampled = 0
        # Early ties promise large classes. Later, only a class that is large already counts.
        tied = self._is_repeat(position, rank, 1 if 8 * drafted < size else _LARGE_CLASS)
        self._lead = self._lead + 1 if tied else max(self._lead - 1, 0)
        # The lead must be beyond luck, and the price of the ties no more than twice the waste.
        sure = self._lead >= max(int(drafted).bit_length() - 2, 2)
        cheap = drafted <= 2 * (self._waste + _TOO_LATE)
        self.repeats = sure and cheap and could_repay(self._account)

    def _is_repeat(self, position: i64, rank: i64, least: i64) -> bool:
        """Whether the item ties with `least` others, in a class that is old or huge.

        Ties lie just below it, each earlier than the one above, so one comparison tells.
        """
        member = position
        for depth in range(1, min(rank, _HUGE_CLASS) + 1):
            below = self._draft.at(rank - depth)
            if below > member:
                break
            member = below
            old = _YOUNG * (position - member) > position
            if (old and depth >= least) or depth == _HUGE_CLASS:
                return not self._account.less(member, position)
        return False
