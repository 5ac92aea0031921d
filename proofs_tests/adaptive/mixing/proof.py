"""Mixing: for any number of orders and items, the mixture costs any one order's bits, and 2 each.

`reweigh` and `precision` are the shipped functions. The lemmas take the numbers that the proved
strategy goes through as tuples; that it keeps them as their premises say is checked as it runs.
"""

from dataclasses import dataclass
from math import log2

from lesort.adaptive.fallback import mixture
from lesort_spec.adaptive.budget import mixing_cost
from lesort_spec.adaptive.mixing import keeps_share, rounding_is_slight, rounds_share_up
from lesort_spec.logarithms import ceil_log
from lesort_spec.mehlhorn import within_depth
from proofs_tests.paper.logarithms.proof import (
    doublings_are_least,
    log_of_product,
    log_of_two,
    log_rises,
    power,
    power_doubles,
)
from proofs_tests.referee.search import scaling_keeps_order
from proofs_tests.tools.kernel import contract, definition, given, layout, lemma, unfold

Numbers = tuple[int, ...]


@contract(mixture.reweigh)
class reweigh:
    faults = ((" - 1) //", " - 1 - (total > 1_000_000_000)) //"),)

    def requires(v):
        yield v.shares >= 1 and v.total >= 1

    def ensures(v):
        yield rounds_share_up(v.share, v.shares, v.result * v.total, v.total, v.scale)


@contract(mixture.precision)
class precision:
    faults = (("(2 * size + 1)", "min(2 * size + 1, 1_000_000_000)"),)

    def ensures(v):
        yield rounding_is_slight(v.size * (2 * v.size + 1), v.orders, v.result, v.size)


@definition(decreases="end")
def added(numbers: Numbers, end: int) -> int:
    return 0 if end <= 0 else added(numbers, end - 1) + numbers[end - 1]


@lemma(decreases="end", fault=("end * heaviest", "(end - 1) * heaviest"))
def rounding_adds_up(
    earned: Numbers, shares: Numbers, all_earned: int, heaviest: int, scale: int, end: int
):
    yield given(end >= 0)
    yield given(
        all(rounds_share_up(earned[i], all_earned, shares[i], heaviest, scale) for i in range(end))
    )
    yield rounding_adds_up(earned, shares, all_earned, heaviest, scale, end - 1)
    yield end == 0 or rounds_share_up(earned[end - 1], all_earned, shares[end - 1], heaviest, scale)
    yield unfold(added, earned, end)
    yield unfold(added, shares, end)
    return (added(shares, end) - end * heaviest) * all_earned <= added(earned, end) * scale


@lemma(fault=("all_given, size)", "all_given, size + 1)"))
def every_order_keeps_its_share(
    earned: Numbers, shares: Numbers, orders: int, heaviest: int, scale: int, size: int, at: int
):
    """No order's forecast has a total above `heaviest`."""
    all_earned, all_given = added(earned, orders), added(shares, orders)
    yield given(0 <= at < orders, size >= 1, earned[at] >= 0, all_earned >= 1)
    yield given(rounding_is_slight(heaviest, orders, scale, size))
    yield given(
        all(
            rounds_share_up(earned[i], all_earned, shares[i], heaviest, scale)
            for i in range(orders)
        )
    )
    yield rounding_adds_up(earned, shares, all_earned, heaviest, scale, orders)
    yield scaling_keeps_order(scale + 1, all_given - orders * heaviest, all_earned)
    yield all_given - orders * heaviest <= scale
    yield scaling_keeps_order(all_given - orders * heaviest, scale, 2 * size)
    yield all_given * 2 * size <= scale * (2 * size + 1)
    yield earned[at] * scale <= shares[at] * all_earned
    yield scaling_keeps_order(all_given * 2 * size, scale * (2 * size + 1), earned[at])
    yield scaling_keeps_order(earned[at] * scale, shares[at] * all_earned, 2 * size + 1)
    return keeps_share(earned[at], all_earned, shares[at], all_given, size)


@lemma(decreases="exponent", fault=("== exponent", "== exponent + 1"))
def log_of_a_power(exponent: int):
    yield given(exponent >= 0)
    yield log_of_a_power(exponent - 1)
    yield unfold(power, exponent)
    yield power_doubles(0, exponent - 1)
    yield log_of_two()
    yield log_of_product(1, 1)
    yield log_of_product(2, power(exponent - 1))
    return log2(power(exponent)) == exponent


@lemma(fault=("+ 2\n", "+ 1\n"))
def depth_is_near_log(cost: int, weight: int, total: int):
    yield given(1 <= weight <= total, within_depth(cost, weight, total))
    exponent = ceil_log(total, weight)
    yield doublings_are_least(total, weight)
    yield unfold(power, 0)
    yield log_of_a_power(exponent)
    yield power_doubles(0, exponent)
    yield log_of_two()
    yield log_of_product(2, total)
    yield log_of_product(weight, power(exponent))
    yield log_rises(weight * power(exponent), 2 * total)
    return cost <= log2(total) - log2(weight) + 2


@definition(decreases="end")
def logs(numbers: Numbers, end: int) -> float:
    return 0.0 if end <= 0 else logs(numbers, end - 1) + log2(numbers[end - 1])


@lemma(decreases="end", fault=("2 * end", "end"))
def depths_add_up(costs: Numbers, weights: Numbers, totals: Numbers, end: int):
    """Within their depths, searches cost their code length and 2 each."""
    yield given(end >= 0, all(1 <= weights[i] <= totals[i] for i in range(end)))
    yield given(all(within_depth(costs[i], weights[i], totals[i]) for i in range(end)))
    yield depths_add_up(costs, weights, totals, end - 1)
    yield depth_is_near_log(costs[end - 1], weights[end - 1], totals[end - 1])
    yield unfold(added, costs, end)
    yield unfold(logs, weights, end)
    yield unfold(logs, totals, end)
    return added(costs, end) <= logs(totals, end) - logs(weights, end) + 2 * end


@lemma(fault=("1 <= left", "0 <= left"))
def log_of_share(earned: int, all_earned: int, share: int, all_given: int, size: int, left: int):
    """A loss of 1 / (2m + 1) is at most log((left + 1) / left), which telescopes."""
    yield given(earned >= 1, all_earned >= 1, share >= 1, all_given >= 1, 1 <= left <= 2 * size)
    yield given(keeps_share(earned, all_earned, share, all_given, size))
    yield scaling_keeps_order(1, earned, all_given)
    yield scaling_keeps_order(1, share, all_earned)
    yield scaling_keeps_order(1, earned * all_given, 2 * size)
    yield scaling_keeps_order(1, left, 2 * size + 1)
    yield log_of_product(earned, all_given)
    yield log_of_product(share, all_earned)
    yield log_of_product(earned * all_given, 2 * size)
    yield log_of_product(share * all_earned, 2 * size + 1)
    yield log_rises(earned * all_given * (2 * size), share * all_earned * (2 * size + 1))
    yield log_of_product(left, 2 * size + 1)
    yield log_of_product(left + 1, 2 * size)
    yield log_rises(left * (2 * size + 1), (left + 1) * (2 * size))
    lost = log2(left + 1) - log2(left)
    return log2(earned) - log2(all_earned) <= log2(share) - log2(all_given) + lost


@dataclass(eq=False)
class Record:
    """For each item: its cost, the sums over all orders, and one order's own numbers."""

    costs: Numbers
    all_earned: Numbers
    all_given: Numbers
    earned: Numbers
    multipliers: Numbers
    weights: Numbers
    totals: Numbers


layout(Record, **Record.__annotations__)


@definition()
def mixes(run: Record, size: int, at: int) -> bool:
    """The item is found within its mixed depth, and the order earns its part of that weight."""
    earned, all_earned, multiplier = run.earned[at], run.all_earned[at], run.multipliers[at]
    return (
        1 <= earned <= all_earned
        and multiplier >= 1
        and keeps_share(earned, all_earned, multiplier * run.totals[at], run.all_given[at], size)
        and 1 <= run.weights[at] <= run.totals[at]
        and run.earned[at + 1] == multiplier * run.weights[at]
        and 1 <= run.earned[at + 1] <= run.all_earned[at + 1] <= run.all_given[at]
        and within_depth(run.costs[at], run.all_earned[at + 1], run.all_given[at])
    )


def log_part(run, at):
    return log2(run.earned[at]) - log2(run.all_earned[at])


@lemma(decreases="end", fault=("2 * end", "end"))
def earnings_repay_the_cost(run: Record, size: int, end: int):
    """Whatever the mixture loses against an order, that order gains as a part of the earnings."""
    yield given(0 <= end <= size, all(mixes(run, size, at) for at in range(end)))
    at = end - 1
    multiplier, total, all_given = run.multipliers[at], run.totals[at], run.all_given[at]
    yield earnings_repay_the_cost(run, size, at)
    yield end == 0 or mixes(run, size, at)
    yield unfold(mixes, run, size, at)
    yield scaling_keeps_order(1, multiplier, total)
    yield log_of_share(
        run.earned[at], run.all_earned[at], multiplier * total, all_given, size, 2 * size - end
    )
    yield depth_is_near_log(run.costs[at], run.all_earned[end], all_given)
    yield log_of_product(multiplier, total)
    yield log_of_product(multiplier, run.weights[at])
    yield unfold(added, run.costs, end)
    yield unfold(logs, run.weights, end)
    yield unfold(logs, run.totals, end)
    bits = logs(run.totals, end) - logs(run.weights, end)
    gain = log_part(run, end) - log_part(run, 0)
    return added(run.costs, end) <= bits + 2 * end + gain + log2(2 * size) - log2(2 * size - end)


@lemma(fault=("+ mixing_cost(order)", "+ 1"))
def mixture_is_within_any_order(run: Record, size: int, end: int, order: int):
    """`order` is the highest that is served, beside runs. All begin with equal parts."""
    yield given(1 <= end <= size, order >= 0, run.earned[0] == 1, run.all_earned[0] == order + 2)
    yield given(all(mixes(run, size, at) for at in range(end)))
    yield earnings_repay_the_cost(run, size, end)
    yield mixes(run, size, end - 1)
    yield unfold(mixes, run, size, end - 1)
    exponent = ceil_log(order + 2, 1)
    yield doublings_are_least(order + 2, 1)
    yield log_of_a_power(exponent)
    yield log_rises(order + 2, power(exponent))
    yield log_rises(run.earned[end], run.all_earned[end])
    yield log_of_two()
    yield log_of_product(1, 1)
    yield log_of_product(2, size)
    yield log_rises(size, 2 * size - end)
    bits = logs(run.totals, end) - logs(run.weights, end)
    return added(run.costs, end) <= bits + 2 * end + mixing_cost(order)
