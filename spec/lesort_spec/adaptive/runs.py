"""Runs, the longest stretches that never descend, and the forecast that expects them."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from lesort_spec.adaptive.code_length import Forecast, odds
from lesort_spec.claims import claim
from lesort_spec.entropy import entropy_power

COMPARISONS_AN_ITEM = 8  # Beyond the entropy of the run lengths.
CREDIT_AN_ITEM = 4  # What a heuristic may spend of those.


def run_lengths(values: Sequence[int]) -> list[int]:
    starts = [at for at in range(len(values)) if at == 0 or values[at] < values[at - 1]]
    return [end - start for start, end in pairwise([*starts, len(values)])]


def run_credit(size: int, place: int) -> int:
    """floor(log(m / l)), which the l-th item of a run earns."""
    return (size // place).bit_length() - 1


def weight_before(outcome: int, previous: int, outcomes: int, length: int, size: int) -> int:
    """The weight of the outcomes below this one, after a run of `length` that ends at `previous`.

    Each weighs 1. As much again lies from `previous` upward, and closer the longer the run is.
    """
    spread = -(-2 * size // (length + 1))
    return outcome + outcomes - outcomes * spread // (max(outcome - previous, 0) + spread)


def run_forecasts(values: Sequence[int]) -> list[Forecast]:
    """The forecast that each item had. Outcome 2j is the gap above j keys, and 2j + 1 a key."""
    given, previous, length = [], 0, 0
    known: list[int] = []
    for at, value in enumerate(values):
        rank, outcomes = bisect_left(known, value), 2 * len(known) + 1
        key, new = 2 * rank + 1, rank == len(known) or known[rank] != value
        outcome = key - 1 if new else key
        low, high, total = (
            weight_before(each, previous, outcomes, length, len(values))
            for each in (outcome, outcome + 1, outcomes)
        )
        given.append((high - low, total))
        previous, length = key, length + 1 if at and value >= values[at - 1] else 1
        if new:
            known.insert(rank, value)
    return given


def credits(values: Sequence[int]) -> list[int]:
    """What each item earns."""
    places = (place for length in run_lengths(values) for place in range(1, length + 1))
    return [run_credit(len(values), place) for place in places]


@claim("Runs")
def within_run_credit(bits: int, values: Sequence[int], placed: int) -> bool:
    """The first `placed` items are credited with no more than they earn."""
    return bits <= sum(credits(values)[:placed])


@claim("Runs")
def runs_pay_their_way(values: Sequence[int], placed: int) -> bool:
    """The credit for a prefix, and the code and 2 for each other item, fit (H + 8) * m."""
    rest = run_forecasts(values)[placed:]
    spent = sum(credits(values)[:placed]) + CREDIT_AN_ITEM * placed + 2 * len(rest)
    numerator, denominator = entropy_power([run_lengths(values)])
    totals, weights = odds(rest)
    return totals * denominator << spent <= weights * numerator << COMPARISONS_AN_ITEM * len(values)
