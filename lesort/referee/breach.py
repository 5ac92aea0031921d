"""Finds the fewest items that show a comparison to be no order, from every answer, once each.

It keeps no answers but one row. Ranks stand for the rest: among the items so far, a is less than b
exactly if its rank is.
"""

from collections.abc import Callable

Sign = Callable[[int, int], int]  # -1, 0 or 1, for two positions.
Cycle = tuple[tuple[int, bool], ...]  # Each item, and whether it is less than the next or ties.


def find_breach(sign: Sign, size: int) -> Cycle:
    """Empty if there is none. `lesort_spec.order_check.is_verdict` says what it promises."""
    own, ranks, row = [0] * size, [0] * size, [0] * size
    for item in range(size):
        own[item] = sign(item, item)
        if own[item] < 0:
            return ((item, True),)
    triple: Cycle | None = None
    for new in range(size):
        for old in range(new):
            forth, back = sign(old, new), sign(new, old)
            if forth != -back and not forth == back == own[old] == own[new] == 1:
                return (old, forth < 0 or back > 0), (new, back < 0 or forth > 0)
            row[old] = forth - back
        if triple is None:  # Otherwise only a pair is still sought, which would be fewer.
            triple = take_rank(ranks, row, new)
    return () if triple is None else triple


def take_rank(ranks: list[int], row: list[int], new: int) -> Cycle | None:
    """Rank the new item, or else show that no rank fits. `row` is negative for those below it.

    Each old item is a floor or a ceiling for it, or both if they tie. These count in half ranks.
    """
    low, floor, high, ceiling = 0, -1, 0, 2 * new
    for old in range(new):
        if row[old] <= 0 and (bound := 2 * ranks[old] + int(row[old] < 0)) > floor:
            low, floor = old, bound
        if row[old] >= 0 and (bound := 2 * ranks[old] - int(row[old] > 0)) < ceiling:
            high, ceiling = old, bound
    if floor > ceiling:
        return (low, row[low] < 0), (new, row[high] > 0), (high, ranks[high] < ranks[low])
    for old in range(new):
        ranks[old] = ranks[old] + int(row[old] > 0)
    ranks[new] = (floor + 1) // 2
    return None
