"""The stable order: the sort gives each position once, by key, and equal keys in input order.

The paper promises this only without contexts. lesort merges their lists, so it always holds.
"""

from itertools import groupby

from lesort._errors import require
from lesort.lemmas._bench import Numbers, Watcher, ranks, untraced, watched_sort
from lesort_spec.stable_order import is_stable_order, one_class_per_value


def positions(keys: Numbers, order: int, reverse: bool) -> list[int]:
    """Up to 4 or 5 keys.

    pre: 0 <= order <= 1 and len(keys) <= (4 if order or reverse else 5)
    post: untraced(is_stable_order, ranks(keys), reverse, __return__)
    """
    return untraced(_positions, ranks(keys), order, reverse)


def _positions(keys: list[int], order: int, reverse: bool) -> list[int]:
    _require_ties(keys, sort := watched_sort(keys, order, reverse), reverse)
    return sort.positions


def _require_ties(keys: list[int], sort: Watcher, reverse: bool) -> None:
    classes = [list(tied) for _, tied in groupby(sort.positions, sort.labels.__getitem__)]
    require(one_class_per_value, keys, classes[::-1] if reverse else classes)
