"""Theorem 2, as a number of comparisons that holds for every input."""

from collections.abc import Sequence

from lesort_spec.black_box import dictionary_cost, lookup_cost
from lesort_spec.claims import claim, statement
from lesort_spec.definitions import information
from lesort_spec.entropy import Labels, bits_above, entropy_power, follower_counts
from lesort_spec.logarithms import BIT, ceil_log
from lesort_spec.stable_order import is_stable_order

# One for rounding up, one for Mehlhorn's extra level, two equality tests, and Lemma 2's excess.
PERCENT_AN_ITEM = 453


@statement("Theorem 2")
def theorem_2(
    keys: Sequence[int], reverse: bool, order: int, positions: Sequence[int], count: int
) -> bool:
    """The sort gives the stable order, within the paper's bound."""
    return is_stable_order(keys, reverse, positions) and count <= bound(keys, order)


def bound(labels: Labels, order: int) -> float:
    """(H + 4.53) * m comparisons, and those in B1."""
    size = len(labels)
    constant = PERCENT_AN_ITEM * size / 100
    return information(labels, order, size) + constant + dictionary_cost(labels, order)


def paper_budget(labels: Labels, order: int = 0) -> int:
    """`bound` rounded down, worked out quickly and in integers.

    >>> paper_budget("TORONTO"), paper_budget("TORONTO", 1)
    (44, 57)
    """
    contexts = follower_counts(labels, order)
    searches = (100 * bits_above(contexts) + PERCENT_AN_ITEM * len(labels) * BIT) // (100 * BIT)
    lookups = sum(map(len, contexts)) + min(order, len(labels)) if order else 0
    return searches + lookups * lookup_cost(len(set(labels)))


def side_condition(distinct: int, order: int) -> int:
    """n**(order + 1) * ceil(log n), which the paper wants to be O(m)."""
    tuples: int = distinct ** (order + 1)
    return tuples * ceil_log(distinct)


@claim("Theorem 2")
def within_paper_budget(comparisons: int, labels: Labels, order: int) -> bool:
    """The exact twin of the second half of `theorem_2`."""
    return comparisons <= paper_budget(labels, order)


@claim("Theorem 2")
def within_ceiling(budget: int, labels: Labels, order: int) -> bool:
    """At most (H + 4.54) * m, plus above order 0 (T + order) * (1.45 * log(n + 2) + 2)."""
    contexts = follower_counts(labels, order)
    numerator, denominator = entropy_power(contexts)
    lookups = sum(map(len, contexts)) + order if order else 0
    ceiling: int = numerator**100 * (len(set(labels)) + 2) ** (145 * lookups)
    return denominator**100 << 100 * budget <= ceiling << 454 * len(labels) + 200 * lookups
