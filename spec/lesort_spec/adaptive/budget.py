"""The adaptive theorem: (H + 2) * m at the best order, plus lower-order terms."""

from collections.abc import Sequence

from lesort_spec.adaptive import runs
from lesort_spec.adaptive.code_length import code_length_above, code_power, odds
from lesort_spec.budget import within_ceiling
from lesort_spec.claims import claim
from lesort_spec.entropy import Labels, bits_above
from lesort_spec.logarithms import BIT, ceil_log, floor_root

COMPARISONS_AN_ITEM = 2  # Mehlhorn's extra level, and rounding up.


def reserve(size: int) -> int:
    """What the heuristic may spend before the input has earned it."""
    return 16 * floor_root(size)


def mixing_cost(order: int) -> int:
    """The price of serving runs and every order up to `order` at once, and a bit for rounding."""
    return ceil_log(order + 2) + 1


def budget_from_bits(bits: int, size: int, order: int) -> int:
    """The budget of an input whose shortest code takes `bits`. It grows with them."""
    return bits + COMPARISONS_AN_ITEM * size + reserve(size) + mixing_cost(order) if size else 0


def adaptive_budget(labels: Labels, order: int) -> int:
    """The most comparisons that the adaptive method asks when it serves orders 0 to `order`."""
    shortest = min(code_length_above(labels, each) for each in range(order + 1))
    return budget_from_bits(shortest // BIT, len(labels), order)


def runs_budget(values: Sequence[int], order: int) -> int:
    """The method's other bound: (H + 8) * m, for the entropy H of the run lengths, or so."""
    if not values:
        return 0
    return runs_budget_from_bits(bits_above([runs.run_lengths(values)]) // BIT, len(values), order)


def runs_budget_from_bits(bits: int, size: int, order: int) -> int:
    return bits + runs.COMPARISONS_AN_ITEM * size + reserve(size) + mixing_cost(order)


@claim("Runs")
def within_runs_budget(comparisons: int, values: Sequence[int], order: int) -> bool:
    """The whole sort stays within `runs_budget`."""
    return comparisons <= runs_budget(values, order)


@claim("Adaptive theorem")
def within_adaptive_budget(comparisons: int, labels: Labels, order: int) -> bool:
    """The whole sort stays within `adaptive_budget`."""
    return comparisons <= adaptive_budget(labels, order)


@claim("Adaptive theorem")
def within_formula(comparisons: int, budget: int) -> bool:
    """The same, or Theorem 2, where the budget has been worked out already."""
    return comparisons <= budget


@claim("Adaptive theorem")
def within_budget_from_bits(comparisons: int, bits: int, size: int, order: int) -> bool:
    """Enough for the theorem, where `bits` is below every code; and quick to decide."""
    return comparisons <= budget_from_bits(bits, size, order)


@claim("Adaptive theorem")
def within_every_ceiling(budget: int, labels: Labels, order: int) -> bool:
    """Less the reserve and the mixing cost, it is within the paper's ceiling at every order."""
    rest = max(budget - reserve(len(labels)) - mixing_cost(order), 0)
    return all(within_ceiling(rest, labels, each) for each in range(order + 1))


@claim("Mixing")
def within_mixture_cost(comparisons: int, values: Sequence[int], settled: int, order: int) -> bool:
    """The items after the settled ones cost any forecast's bits for them, 2 each, and mixing."""
    bits = comparisons - COMPARISONS_AN_ITEM * (len(values) - settled) - mixing_cost(order)
    powers = [code_power(values, each, settled) for each in range(order + 1)]
    powers.append(odds(runs.run_forecasts(values)[settled:]))
    return bits <= 0 or all(denominator << bits <= numerator for numerator, denominator in powers)
