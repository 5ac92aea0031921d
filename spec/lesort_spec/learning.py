"""Lemma 2, with its constant: C <= m * H_0 + 0.53 * m."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from math import log2

from lesort_spec.claims import claim, statement
from lesort_spec.definitions import information, repeats, visits
from lesort_spec.entropy import Labels, entropy_power

EXCESS_PERCENT = 53  # log(3) / 3 = 0.5283...


@statement("Lemma 2")
def lemma_2(keys: Labels, order: int) -> bool:
    """Learning the counts as the items come costs at most 0.53 an item more than knowing them."""
    size = len(keys)
    return cost(keys, order, size) <= information(keys, order, size) + EXCESS_PERCENT * size / 100


def cost(labels: Labels, order: int, end: int) -> float:
    """Lemma 2's C for the first `end` items, added over the contexts."""
    last = end - 1
    return (
        cost(labels, order, last)
        + log2(max(visits(labels, order, last, last), 1))
        - log2(max(repeats(labels, order, last, last), 1))
        if end > order
        else 0.0
    )


def cost_power(labels: Labels) -> tuple[int, int]:
    """2**C term by term, as the lemma writes it: a numerator and a denominator."""
    numerator = denominator = 1
    counts: Counter[Hashable] = Counter()
    for seen, label in enumerate(labels):
        numerator *= max(seen, 1)
        denominator *= max(counts[label], 1)
        counts[label] += 1
    return numerator, denominator


def closed_cost_power(counts: Sequence[int]) -> tuple[int, int]:
    """2**C from the counts alone: (m - 1)! over the product of every (count - 1)!."""
    return math.factorial(sum(counts) - 1), math.prod(math.factorial(c - 1) for c in counts)


@claim("Lemma 2")
def cost_has_closed_form(labels: Labels) -> bool:
    """C depends on the counts alone, not on the order of arrival."""
    return cost_power(labels) == closed_cost_power(list(Counter(labels).values()))


@claim("Lemma 2")
def product_is_small(counts: Sequence[int]) -> bool:
    """The product of the counts is at most 3**(m / 3)."""
    limit: int = 3 ** sum(counts)
    return math.prod(counts) ** 3 <= limit


@claim("Lemma 2")
def lemma_2_in_integers(counts: Sequence[int], numerator: int, denominator: int) -> bool:
    """The exact twin of `lemma_2`, for one context with C = log(numerator / denominator)."""
    entropy_numerator, entropy_denominator = entropy_power([counts])
    spent, bound = numerator * entropy_denominator, denominator * entropy_numerator
    common = math.gcd(spent, bound)  # Only to keep the powers small.
    return (spent // common) ** 100 <= (bound // common) ** 100 << EXCESS_PERCENT * sum(counts)
