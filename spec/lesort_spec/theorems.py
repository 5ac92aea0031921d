"""The two theorems that are proved of the functions which every call runs.

Integers stand for the keys, since any strict weak order on a list is that of some integers.
`count` is the number of uses of `<` on keys.
"""

from collections.abc import Sequence

from lesort_spec.adaptive import runs
from lesort_spec.adaptive.budget import adaptive_budget, budget_from_bits, runs_budget
from lesort_spec.definitions import bound, code, run_information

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


def theorem_2(keys: Numbers, reverse: bool, order: int, positions: Numbers, count: int) -> bool:
    """What holds after `paper_sort`, which always returns."""
    return is_stable_order(keys, reverse, positions) and count <= bound(keys, order)


def is_before(keys: Numbers, reverse: bool, a: int, b: int) -> bool:
    return keys[b] < keys[a] if reverse else keys[a] < keys[b]


def precedes(keys: Numbers, reverse: bool, a: int, b: int) -> bool:
    return a < b if keys[a] == keys[b] else is_before(keys, reverse, a, b)


def is_stable_order(keys: Numbers, reverse: bool, positions: Numbers) -> bool:
    """None can stand twice where each precedes the next, so none is missing."""
    size = len(keys)
    return (
        len(positions) == size
        and all(0 <= position < size for position in positions)
        and all(precedes(keys, reverse, positions[i - 1], positions[i]) for i in range(1, size))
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
