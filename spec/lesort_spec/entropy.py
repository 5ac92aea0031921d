"""Empirical entropy (the paper's section 1)."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence

from lesort_spec.claims import claim
from lesort_spec.logarithms import log_above, log_below

Labels = Sequence[Hashable]


def follower_counts(labels: Labels, order: int) -> list[list[int]]:
    """For each context of `order` items, how often each distinct item follows it."""
    shifted = (labels[start:] for start in range(order + 1))
    contexts: dict[tuple[Hashable, ...], list[int]] = {}
    for window, count in Counter(zip(*shifted, strict=False)).items():
        contexts.setdefault(window[:-1], []).append(count)
    return list(contexts.values())


def distinct_tuples(labels: Labels, order: int) -> int:
    """T, the number of distinct (order + 1)-tuples."""
    return sum(map(len, follower_counts(labels, order)))


def entropy(labels: Labels, order: int = 0) -> float:
    """H_order in bits an item. For reports only: no claim is decided in floating point.

    >>> [round(entropy("TORONTO", order), 2) for order in range(3)]
    [1.84, 0.29, 0.0]
    """
    terms: list[float] = []
    for counts in follower_counts(labels, order):
        total = sum(counts)
        terms += (count * math.log2(total / count) for count in counts)
    return math.fsum(terms) / len(labels) if terms else 0.0


def entropy_power(contexts: Sequence[Sequence[int]]) -> tuple[int, int]:
    """2**(m * H) exactly, as a numerator and a denominator, from `follower_counts`."""
    numerator = math.prod(sum(counts) ** sum(counts) for counts in contexts)
    denominator = math.prod(count**count for counts in contexts for count in counts)
    return numerator, denominator


def bits_above(contexts: Sequence[Sequence[int]]) -> int:
    """An upper bound on m * H in fixed point, over by at most 4 units an item."""
    totals = sum(total * log_above(total) for total in map(sum, contexts))
    return totals - sum(count * log_below(count) for counts in contexts for count in counts)


@claim("Entropy")
def longer_context_never_hurts(labels: Labels, order: int) -> bool:
    """H_(order + 1) <= H_order."""
    numerator, denominator = entropy_power(follower_counts(labels, order))
    next_numerator, next_denominator = entropy_power(follower_counts(labels, order + 1))
    return next_numerator * denominator <= numerator * next_denominator
