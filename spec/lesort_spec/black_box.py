"""Section 3.2: the invariants of B1, B2 and the pointers between contexts.

An element's rank says that it was the rank-th distinct element to appear.
"""

from collections.abc import Sequence

from lesort_spec import gamma
from lesort_spec.claims import claim
from lesort_spec.statistics import max_height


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
