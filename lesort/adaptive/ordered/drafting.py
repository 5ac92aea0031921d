"""Insertion for as long as it suits the items, and they earn what it costs."""

from typing import Final

from lesort._native import i64
from lesort.adaptive.credit.account import STEPS_A_COMPARISON, Account
from lesort.adaptive.observer import Observer
from lesort.adaptive.ordered.draft import Draft
from lesort.adaptive.ordered.insertion import Insertion
from lesort.adaptive.ordered.sampling import could_repay
from lesort.adaptive.ordered.splitting import coarse_labels, find_ties
from lesort.referee.meter import Overdrawn
from lesort_spec.adaptive.drafts import GALLOP_CREDIT

# Of the neighbours that may tie, none is tested at first, and then one pair in so many.
_SPACINGS: Final = (0, 64, 16, 4, 1)
_DEAREST: Final = 32  # Comparisons for an item.


def extend(draft: Draft, least: int, account: Account, observer: Observer | None) -> None:
    """Repeats do not end it before `least` items. One that the meter refuses is not placed."""
    comparer, insertion = account.comparer, Insertion(account, draft, least)
    # Enough for an item, and for contexts to start on.
    margin, counted = i64(2 * comparer.size.bit_length() + account.spare // 8), comparer.asked
    account.draft(draft.placed)
    account.draw(0)
    try:
        if draft.placed == 0:
            insertion.open()
            account.progress.book("run", comparer.asked)
        while draft.placed < account.size and not insertion.sampler.repeats:
            account.draft(draft.placed)
            if account.left() < margin:
                wanted = draft.placed // STEPS_A_COMPARISON + 2 * margin
                if account.draw(wanted) < 2 * margin:
                    repaid = STEPS_A_COMPARISON * (comparer.asked - counted) >= draft.placed
                    if not (repaid and _recount(draft, account, wanted, observer)):
                        break
                    counted = comparer.asked
            insertion.step()
    except Overdrawn:
        pass
    account.draft(draft.placed)
    account.progress.book("search", comparer.asked)


def _recount(draft: Draft, account: Account, wanted: int, observer: Observer | None) -> bool:
    """Credit the draft for the differences that are known, and if need be look for some more.

    No test is wasted, as a switch would have to make it too. A tie is a reason to switch only if
    the items left could repay all the tests at once.
    """
    # Reading the labels takes time, so it stops at bits that would pay for any items left.
    enough = account.comparer.asked + wanted + _DEAREST * int(account.size - draft.placed)
    for spacing in _SPACINGS:
        credit = min(GALLOP_CREDIT, account.left())
        tied = spacing > 0 and find_ties(account.comparer, draft, spacing, credit)
        coarse, untested = coarse_labels(draft, account.labels)
        account.recount(coarse, untested, enough)
        if observer is not None:
            observer.credited(account)
        if account.draw(wanted) >= wanted:
            return True
        if untested == 0 or (tied and could_repay(account)):
            break
    return False
