"""Theorem 1: likely keys lie near the root of Mehlhorn's tree.

A search for a key of weight w, out of W in all, follows at most ceil(log(W / w)) + 1 edges.
"""

from lesort.lemmas._bench import Numbers, Watcher, running_sums, statistics_of
from lesort.paper.engine import PaperSort
from lesort_spec.mehlhorn import theorem_1


def edges_to(weights: Numbers, leaf: int) -> int:
    """Up to 3 weights to 8.

    pre: 1 <= leaf <= len(weights) <= 3 and all(1 <= weight <= 8 for weight in weights)
    post: theorem_1(running_sums(weights), leaf, __return__)
    """
    size = len(weights)
    watcher = Watcher([*range(1, size + 1), leaf])
    found, new = PaperSort(watcher.comparer, 0, watcher)._search(size, statistics_of(weights))
    if new or found != leaf:
        raise LookupError("the search missed its leaf")
    return watcher.nodes - 1
