"""The theorem of every call, whichever method it uses."""

from collections.abc import Sequence

from lesort_spec.budget import bound
from lesort_spec.definitions import code, run_information
from lesort_spec.logarithms import ceil_log, floor_root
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
            else within_entropy(count, keys, order) and within_runs(count, ranks, order)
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


def within_entropy(count: int, keys: Numbers, order: int) -> bool:
    """The default method's budget, at the best context length."""
    size = len(keys)
    return all(
        count <= 2 * size + code(keys, length) + spare(size, order) for length in range(order + 1)
    )


def within_runs(count: int, ranks: Numbers, order: int) -> bool:
    """Its budget for runs."""
    size = len(ranks)
    return count <= 8 * size + run_information(ranks, size) + spare(size, order)


def spare(size: int, order: int) -> int:
    """In figures, as are the 2 and the 8 above, so that no edit to the code can raise them."""
    return 16 * floor_root(size) + ceil_log(order + 2) + 1
