"""The theorem of every call, whichever method it uses."""

from collections.abc import Sequence

from lesort_spec.adaptive import runs
from lesort_spec.adaptive.budget import adaptive_budget, budget_from_bits, runs_budget
from lesort_spec.budget import bound
from lesort_spec.definitions import code, run_information
from lesort_spec.stable_order import is_before, is_stable_order

Numbers = Sequence[int]


def every_call(
    keys: Numbers,
    reverse: bool,
    paper: bool,
    order: int,
    positions: Numbers,
    ranks: Numbers,
    exact: bool,
    count: int,
) -> bool:
    """What holds if `run_engine` returns, whatever the engine does."""
    return (
        is_stable_order(keys, reverse, positions)
        and are_ranks(keys, reverse, ranks, exact)
        and (
            count <= bound(keys, order)
            if paper
            else within_entropy(count, keys, ranks, exact, order)
            and within_runs(count, ranks, order)
        )
    )


def are_ranks(keys: Numbers, reverse: bool, ranks: Numbers, exact: bool) -> bool:
    """They follow the keys. Unless they are exact, keys that were in order may share a rank."""
    return len(ranks) == len(keys) and all(
        is_before(keys, reverse, a, b) == (ranks[a] < ranks[b])
        or (not exact and a < b and ranks[a] == ranks[b])
        for a in range(len(keys))
        for b in range(len(keys))
    )


def within_entropy(count: int, keys: Numbers, ranks: Numbers, exact: bool, order: int) -> bool:
    """Within a part of the adaptive budget at each context length, or else within the whole."""
    return all(
        count <= budget_from_bits(0, len(keys), order) + code(keys, length)
        for length in range(order + 1)
    ) or (exact and count <= adaptive_budget(ranks, order))


def within_runs(count: int, ranks: Numbers, order: int) -> bool:
    """Within a part of the budget for runs, or else within the whole."""
    size = len(ranks)
    part = runs.COMPARISONS_AN_ITEM * size + max(run_information(ranks, size), 0.0)
    return count <= part or count <= runs_budget(ranks, order)
