"""Section 3.2: the invariants of B1, B2 and the pointers between contexts.

An element's rank says that it was the rank-th distinct element to appear.
"""

from collections.abc import Sequence

from lesort_spec import gamma
from lesort_spec.claims import claim, statement
from lesort_spec.definitions import lookups, repeats, same, tuples
from lesort_spec.entropy import Labels
from lesort_spec.statistics import max_height


@statement("Black box")
def finds_context(keys: Labels, order: int, item: int, ranks: Sequence[int], searches: int) -> bool:
    """After this item, the sort is at the structure of the last `order` items' ranks.

    It has searched B1 on the way only if the item was new to its context.
    """
    is_new = repeats(keys, order, item, item) == 0
    return (
        len(ranks) == order
        and all(ranks[k] == rank(keys, item + 1 - order + k) for k in range(order))
        and searches == (order > 0 and is_new)
    )


def latest(keys: Labels, length: int, at: int, end: int) -> int:
    """The last position below `end` that has the same stretch before it as `at` has, or 0."""
    found = end <= 0 or same(keys, length, end - 1, at)
    return max(end - 1, 0) if found else latest(keys, length, at, end - 1)


def rank(keys: Labels, item: int) -> int:
    earlier = latest(keys, 1, item + 1, item + 1) - 1
    known = 0 <= earlier < item and keys[earlier] == keys[item]
    return rank(keys, earlier) if known else tuples(keys, 0, item + 1)


def dictionary_cost(labels: Labels, order: int) -> int:
    """The most comparisons in all the searches of B1."""
    return lookups(labels, order) * lookup_cost(tuples(labels, 0, len(labels)))


def lookup_cost(distinct: int) -> int:
    """The most comparisons in a search of B1: one a level, and one for equality."""
    return max_height(distinct) + 1


@claim("Black box")
def within_lookup_cost(comparisons: int, distinct: int) -> bool:
    """One search of B1 stays within `lookup_cost`."""
    return comparisons <= lookup_cost(distinct)


@claim("Black box")
def holds_each_element_once(pairs: Sequence[tuple[int, int]], values: Sequence[int]) -> bool:
    """B1's (value, rank) pairs are the distinct values, in increasing order, with their ranks."""
    firsts = dict.fromkeys(values)
    return list(pairs) == sorted((value, rank) for rank, value in enumerate(firsts, 1))


@claim("Black box")
def holds_each_context_once(keys: Sequence[int], ranks: Sequence[int], order: int) -> bool:
    """B2's keys increase, and are a 1 and the gamma codes of exactly the `order`-tuples seen."""
    seen = {tuple(ranks[end - order : end]) for end in range(order, len(ranks) + 1)}
    return list(keys) == sorted(int("1" + gamma.model_code(context), 2) for context in seen)


@claim("Black box")
def points_to_next_context(context: Sequence[int], rank: int, successor: Sequence[int]) -> bool:
    """The pointer for `rank` leads to the context shifted on by that element."""
    return tuple(successor) == (*context, rank)[1:]


@claim("Black box")
def queried_only_when_new(queries: int, tuples: int, order: int) -> bool:
    """B1 is searched once a distinct (order + 1)-tuple, and once for each item before the first."""
    return queries <= tuples + order
