"""Chains: many equality tests settled by one comparison, and the price when that fails."""

from collections.abc import Sequence
from itertools import pairwise

from lesort_spec.adaptive.trees import scapegoat_height
from lesort_spec.claims import claim
from lesort_spec.logarithms import ceil_log


@claim("Chains")
def certifies(first: int, chain: Sequence[int], rising: bool, sound: bool) -> bool:
    """The chain leads away from `first`, and is called sound exactly if it ties throughout."""
    links = pairwise([first, *chain])
    in_order = all(a <= b if rising else a >= b for a, b in links)
    return in_order and sound == all(value == first for value in chain)


@claim("Broken chains")
def within_mending_cost(comparisons: int, length: int, strays: int, distinct: int) -> bool:
    """A broken chain costs its test, a gallop to the first stray, and a search for each stray."""
    return comparisons <= 2 + 2 * ceil_log(length) + strays * (6 + scapegoat_height(distinct))
