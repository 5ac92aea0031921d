"""Cached trees: still search trees when stale, and the cheapest possible when fresh."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from lesort_spec.claims import claim


def scapegoat_height(size: int) -> int:
    """The most nodes on a path if no fork sends over 2/3 of its size + 1 leaves one way."""
    height = 0
    while 3 ** (height + 1) <= (size + 1) * 2 ** (height + 1):
        height += 1
    return height


def least_cost(weights: Sequence[int]) -> int:
    """The least sum of weight times depth over all alphabetic trees, by trying every root."""

    @cache
    def cost(start: int, end: int) -> int:
        if end - start <= 1:
            return 0
        splits = range(start + 1, end)
        return sum(weights[start:end]) + min(cost(start, at) + cost(at, end) for at in splits)

    return cost(0, len(weights))


@claim("Stale trees")
def edges_increase(edges: Sequence[int]) -> bool:
    """From left to right, a tree's forks ask about increasing edges, whatever was added since."""
    return all(a < b for a, b in pairwise(edges))


@claim("Stale trees")
def alphabet_is_shallow(height: int, size: int) -> bool:
    """A class that no cached tree knows is found within `scapegoat_height` more comparisons."""
    return height <= scapegoat_height(size)


@claim("Fresh trees")
def is_optimal(weights: Sequence[int], depths: Sequence[int]) -> bool:
    """No alphabetic tree over these weights costs less."""
    return sum(w * depth for w, depth in zip(weights, depths, strict=True)) == least_cost(weights)
