"""The last step of check="all": questions that no sort would ask, since its answers imply them.

Far pairs show a comparison that is no order. Neighbours show one that has changed its mind.
"""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from lesort._errors import require
from lesort.keys.judge import Judge
from lesort.referee.answers import Answers, is_strict, source, target
from lesort.referee.breach import find_breach
from lesort_spec.stable_order import Answer, agrees_with_answers

EVERY_PAIR = 32  # Up to so many items, every pair is asked about.
Signs = tuple[int, int]  # For a pair one way, and then the other.


def ask_afresh(judge: Judge, answers: Answers, ranks: list[int], reverse: bool) -> None:
    """The `ranks` are those of the result, with every tie known."""
    order = sorted(range(len(ranks)), key=ranks.__getitem__)[:: -1 if reverse else 1]
    spread = order if len(order) <= EVERY_PAIR else _evenly(order)
    _require_order(judge, spread, {})
    steps = [_ask(judge, a, b) for a, b in pairwise(order)]
    for (a, b), (forth, back) in zip(pairwise(order), steps, strict=True):
        # A sort reads a tie that `cmp` does not report as "the earlier item goes first".
        unreported = judge.cmp is not None and forth == back == 1 and (a < b) != reverse
        if not unreported:
            answers.record_less(a, b, forth < 0)
        answers.record_less(b, a, back < 0)
    require(agrees_with_answers, [-rank if reverse else rank for rank in ranks], heard(answers))
    if len(order) > EVERY_PAIR:
        _ask_far_pairs(judge, order, steps)


def _evenly(order: list[int]) -> list[int]:
    return [order[at * (len(order) - 1) // (EVERY_PAIR - 1)] for at in range(EVERY_PAIR)]


def _far_pairs(size: int) -> Iterator[tuple[int, int]]:
    """Places 2, 4, 8... apart, and each with either end."""
    for power in range(1, (size - 1).bit_length()):
        yield from zip(range(size), range(1 << power, size), strict=False)
    for place in range(2, size):
        yield from ((0, place), (size - 1 - place, size - 1))


def _ask_far_pairs(judge: Judge, order: list[int], steps: list[Signs]) -> None:
    """Each should compare as the neighbours between the two imply."""
    tiers = list(accumulate((forth < 0 for forth, _ in steps), initial=0))

    def implied(low: int, high: int) -> Signs:
        return (-1, 1) if tiers[low] < tiers[high] else (0, 0)

    def surprise(low: int, high: int) -> Signs | None:
        if high - low == 1:
            return None
        forth, back = _ask(judge, order[low], order[high])
        return None if (forth > back) - (forth < back) == implied(low, high)[0] else (forth, back)

    for low, high in _far_pairs(len(order)):
        signs = surprise(low, high)
        while signs is not None:  # Bisect, until a third item is as expected with both.
            middle = (low + high) // 2
            if inner := surprise(low, middle):
                high, signs = middle, inner
            elif inner := surprise(middle, high):
                low, signs = middle, inner
            else:
                known = {(0, 1): implied(low, middle), (1, 2): implied(middle, high), (0, 2): signs}
                _require_order(judge, [order[low], order[middle], order[high]], known)


def _ask(judge: Judge, a: int, b: int) -> Signs:
    signs = judge.sign(a, b), judge.sign(b, a)
    if signs[0] != -signs[1] and signs != (1, 1):
        _require_order(judge, [a, b], {(0, 1): signs})
    return signs


def _require_order(judge: Judge, among: list[int], known: dict[tuple[int, int], Signs]) -> None:
    """`check_order` for these positions, except that no item is compared with itself."""

    def sign(a: int, b: int) -> int:
        if a == b:
            return 1
        return known[min(a, b), max(a, b)][a > b] if known else judge.sign(among[a], among[b])

    judge.blame(tuple((among[at], less) for at, less in find_breach(sign, len(among))))


def heard(answers: Answers) -> list[Answer]:
    """Each answer as (a, b, whether a is less than b)."""
    found = []
    for entry in map(answers.at, range(answers.filled)):
        low, high = source(entry, False), target(entry, False)
        found.append((low, high, True) if is_strict(entry) else (high, low, False))
    return found
