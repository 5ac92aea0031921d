"""What a ranking may ask, for any number of workers and any order of replies.

`width` is the most questions that were open at once, counting one that was being sought.
"""

from collections.abc import Sequence

from lesort_spec.claims import claim
from lesort_spec.logarithms import BIT, ceil_log, log_above, log_below


def most_searches(width: int) -> int:
    """How many items may be on their way at once: those asking, and fewer that wait."""
    return 2 * width - 1


def first_searches(counts: Sequence[int], ranked: int, searches: int) -> int:
    """The order-0 code length, with every count `searches` - 1 items late, and 2 an item."""
    size, distinct = sum(counts), len(counts)
    totals = (2 * ranked + placed + min(placed, distinct) + 1 for placed in range(size))
    weights = (weight for count in counts for weight in range(2, count - searches + 1))
    return (sum(map(log_above, totals)) - sum(map(log_below, weights))) // BIT + 2 * size


def second_searches(counts: Sequence[int], searches: int) -> int:
    """Bisecting the rivals that filled an item's gap while it searched."""
    if searches == 1:
        return 0
    return sum(min(count, searches) for count in counts) * ceil_log(searches) + len(counts)


def search_reserve(ranked: int) -> int:
    """For each search but one: ranked items earn nothing, yet new ones may crowd one gap."""
    return 2 * ceil_log(ranked + 1)


def order_budget(counts: Sequence[int], ranked: int, width: int) -> int:
    """For the whole order. `counts` has the size of each class among the items not yet ranked.

    >>> order_budget([1] * 100, 0, 1), order_budget([20] * 5, 0, 1), order_budget([1] * 100, 0, 32)
    (920, 562, 1620)
    """
    counts, searches = [count for count in counts if count], most_searches(width)
    reserve = max(min(searches, sum(counts)) - 1, 0) * search_reserve(ranked)
    searching = first_searches(counts, ranked, searches) + second_searches(counts, searches)
    return searching + reserve + sum(counts)  # And one an item, for guesses and runs.


def uses_tournament(size: int, top: int | None) -> bool:
    """Past three quarters of the items, the whole order takes few more questions and less time."""
    return top is not None and 4 * top <= 3 * size


def top_budget(size: int, ranked: int, top: int, width: int) -> int:
    """For the first `top` items, where `size` are not yet ranked.

    >>> top_budget(1000, 0, 10, 1), top_budget(1000, 0, 10, 32)
    (1089, 1359)
    """
    height = ceil_log(size)
    replayed = (top - 1) * (1 if width == 1 else ceil_log(top))
    found = min(size - 1 + replayed * height, size * height) + (top if ranked != 0 else 0)
    return 0 if size == 0 or top == 0 else found


@claim("Ranking")
def within_order_budget(questions: int, counts: Sequence[int], ranked: int, width: int) -> bool:
    """Finding the whole order stays within `order_budget`."""
    return questions <= order_budget(counts, ranked, width)


@claim("Ranking")
def within_top_budget(questions: int, size: int, ranked: int, top: int, width: int) -> bool:
    """Finding the first few stays within `top_budget`."""
    return questions <= top_budget(size, ranked, top, width)


@claim("Ranking")
def within_recheck_budget(rechecks: int, allowed: int) -> bool:
    """After the sort, which has its own budget, a ranking asks at most `recheck` more questions."""
    return rechecks <= allowed
