"""Lemma 1: what it costs to build the tree T_m, one item at a time.

An item that equals c of the i items before it costs at most ceil(log(i / max(c, 1))) + 3
comparisons: one at each fork on its way, and two at its leaf. The sort costs at most their sum.
"""

from lesort._errors import require
from lesort.lemmas._bench import Numbers, Watcher, after_hard_keys, ranks, untraced, watched_sort
from lesort_spec.construction import RunningSum, asks_only_at_forks, lemma_1, within_term


def comparisons(keys: Numbers, order: int) -> int:
    """Up to 4 or 5 keys.

    pre: 0 <= order <= 2 and len(keys) <= (4 if order else 5)
    post: untraced(lemma_1, ranks(keys), order, __return__)
    """
    return untraced(_count, ranks(keys), order)


def comparisons_at_the_limit(more: Numbers) -> int:
    """2 after 100 hard ones.

    pre: len(more) <= 2
    post: untraced(lemma_1, after_hard_keys(more), 0, __return__)
    """
    return untraced(_count, after_hard_keys(more), 0)


def _count(keys: list[int], order: int) -> int:
    _require_terms(sort := watched_sort(keys, order), order)
    return sort.count


def _require_terms(sort: Watcher, order: int) -> None:
    """The sum has some room, in which one item's waste could hide. So each is checked too."""
    terms = list(map(RunningSum(order).add, sort.labels))[order:]
    if sort.weights != terms:
        raise LookupError("a tree is not weighted by the counts so far")
    for (asked, forks), term in zip(sort.searches, terms, strict=True):
        require(asks_only_at_forks, asked, forks)
        require(within_term, asked, *term)
