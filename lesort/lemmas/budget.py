"""Theorem 2: m items of entropy H are sorted in (H + 4.53) * m comparisons, and those of B1.

A few keys cannot exceed that even if every pair is compared. So the contract starts from keys that
have nearly used it up, where a sort that wasted one comparison on each would fail.
"""

from lesort._errors import require
from lesort.lemmas._bench import Numbers, after_hard_keys, labels, untraced, watched_sort
from lesort_spec import budget
from lesort_spec.budget import bound, theorem_2, within_ceiling


def sort_at_the_limit(more: Numbers) -> tuple[list[int], int]:
    """2 keys after 100 hard ones.

    pre: len(more) <= 2
    post: untraced(theorem_2, after_hard_keys(more), False, 0, *__return__)
    """
    return untraced(_sort, after_hard_keys(more))


def _sort(keys: list[int]) -> tuple[list[int], int]:
    sort = watched_sort(keys, 0)
    require(budget.within_paper_budget, sort.count, keys, 0)
    return sort.positions, sort.count


def budget_in_integers(keys: Numbers, order: int) -> int:
    """Up to 5 keys.

    pre: 0 <= order <= 2 and len(keys) <= 5
    post: -1e-9 < untraced(bound, labels(keys), order) - __return__ < 1
    """
    allowed = untraced(budget.paper_budget, labels(keys), order)
    untraced(require, within_ceiling, allowed, labels(keys), order)
    return allowed
