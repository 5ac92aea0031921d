"""The adaptive sort under its own contracts, with a note of the rarer paths that it takes."""

from itertools import groupby

from lesort._errors import require
from lesort._methods import Adaptive
from lesort.adaptive import contracts
from lesort.adaptive.alphabet import Alphabet
from lesort.adaptive.forecast.contexts import NONE, ROOT, follower_of
from lesort.adaptive.repeats import placement
from lesort.adaptive.repeats.search import Search
from lesort.adaptive.tuning import Tuning
from lesort.keys.progress import Progress
from lesort.referee.comparer import Comparer
from lesort.referee.run import run_engine
from lesort_spec.stable_order import is_stable_order, one_class_per_value
from proofs_tests.tools.gate import reach, replaced

RISING, FALLING = "a sound rising chain", "a sound falling chain"
LONG = "a chain of several items"
MENDED_RISING, MENDED_FALLING = "a mended rising chain", "a mended falling chain"
REBUILD, STALE, LONGER = "a rebuild", "a walk of a stale tree", "a longer context"
HAND_OVER, ABANDONED = "the hand-over", "an abandoned chain"
RECOUNT, RESUMED = "credit for a draft", "a draft after settled items"

_EAGER = {"inserts": False, "mending": 0, "stray": 0, "defer_odds": 0, "growth": 0, "patience": 0}
TUNINGS = {
    "default": Tuning(),
    "smallest": Tuning(**_EAGER, reserve_percent=0, block=1, longest_chain=1, wariness=0),
    "small": Tuning(**_EAGER, block=3, longest_chain=3, wariness=0),
    # Back to insertion at the first new class, and out of it again for lack of a reserve.
    "restless": Tuning(**_EAGER, mistake=0, reserve_percent=25, block=3, wariness=0),
    # The whole reserve, and a heuristic that learns no context and takes every gamble.
    "reckless": Tuning(mending=0, stray=0, defer_odds=0, patience=1e9, wariness=0),
}


def require_sorted(values, positions, labels=None):
    """With `labels`, each must also stand for one value."""
    require(is_stable_order, values, False, list(positions))
    if labels is not None:
        classes = [list(tied) for _, tied in groupby(positions, labels.__getitem__)]
        require(one_class_per_value, values, classes)


def alphabet_of(firsts):
    """A class for each of these positions, whose items ascend."""
    alphabet = Alphabet()
    for first in firsts:
        alphabet.add_after(alphabet.top.previous, first)
    return alphabet


class _Witness(contracts.AllContracts):
    _elements = ()

    def credited(self, account):
        if account.placed > account.settled and account.bits:
            reach(RECOUNT)
        super().credited(account)

    def split(self, account, comparisons):
        if 0 < account.settled < account.placed:
            reach(RESUMED)
        super().split(account, comparisons)

    def settled(self, account, alphabet):
        self._elements = alphabet.elements
        super().settled(account, alphabet)

    def closed(self, first, chain, rising, sound):
        self._rising = rising
        if sound:
            reach(RISING if rising else FALLING)
        if len(chain) > 1:
            reach(LONG)
        super().closed(first, chain, rising, sound)

    def mended(self, *costs):
        reach(MENDED_RISING if self._rising else MENDED_FALLING)
        super().mended(*costs)

    def searching(self, followers, tree):
        if vars(followers).get("classes_known", {}).pop(tree, None) is not None:
            reach(REBUILD)
        super().searching(followers, tree)

    def handed_over(self, account):
        reach(HAND_OVER)
        if any(element.rising or element.falling for element in self._elements):
            reach(ABANDONED)
        super().handed_over(account)


class _WatchedSearch(Search):
    def walk(self, followers, fork):
        if fork != NONE:
            classes = len(self._alphabet.elements)
            if vars(followers).setdefault("classes_known", {}).setdefault(fork, classes) < classes:
                reach(STALE)
            if followers.context[follower_of(fork)] != ROOT:
                reach(LONGER)
        return super().walk(followers, fork)


def watched_sort(keys, order, tuning, thorough=True, ties=True):
    """The referee's result, and the comparisons asked."""
    engine = watched_engine(order, tuning, thorough)
    with replaced(contracts, AllContracts=_Witness), replaced(placement, Search=_WatchedSearch):
        result = run_engine(engine, comparer := Comparer(keys), False, False, order, ties)
    engine.finish(list(result.ranks))
    return result, comparer.asked


def watched_engine(order, tuning, thorough):
    engine = Adaptive(order, False, thorough, quiet())
    engine.tuning = TUNINGS[tuning]
    return engine


def quiet():
    return Progress(lambda done: None)


def whole_sort(values, order, tuning):
    """Returns the comparisons asked."""
    result, asked = watched_sort(list(values), order, tuning)
    require_sorted(values, result.positions, result.ranks)
    return asked
