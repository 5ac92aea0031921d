"""Lemma 2, with its constant: C <= m * H_0 + 0.53 * m."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence

from lesort_spec.claims import claim
from lesort_spec.entropy import Labels, entropy_power

EXCESS_PERCENT = 53  # log(3) / 3 = 0.5283...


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
def cost_within_entropy(counts: Sequence[int], numerator: int, denominator: int) -> bool:
    """C = log(numerator / denominator) is at most m * H_0 + 0.53 * m."""
    entropy_numerator, entropy_denominator = entropy_power([counts])
    cost, bound = numerator * entropy_denominator, denominator * entropy_numerator
    common = math.gcd(cost, bound)  # Only to keep the powers small.
    return (cost // common) ** 100 <= (bound // common) ** 100 << EXCESS_PERCENT * sum(counts)
