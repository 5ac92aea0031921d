"""`find_breach` gives the right verdict on any table of answers, of any size."""

from lesort.referee import breach
from lesort_spec.order_check import agree, is_breach, is_link, is_strict_weak_order, is_verdict
from proofs_tests.referee.result import only_new_lists
from proofs_tests.tools.kernel import OneOf, cast, contract, layout, trigger


class Table:
    """Any comparison that always gives one pair the same answer."""

    def __init__(self, signs):
        self.signs = signs

    def sign(self, a: int, b: int) -> int:
        return self.signs[a][b]


layout(Table, signs=tuple[tuple[int, ...], ...])
Sign = OneOf((Table.sign,))


def signs_of(v):
    return cast(cast(v.sign, tuple[int, int])[1], Table).signs


def floor_of(v, old):
    return 2 * v.old.ranks[old] + (v.old.row[old] < 0)


def ceiling_of(v, old):
    return 2 * v.old.ranks[old] - (v.old.row[old] > 0)


def are_small(ranks, end):
    return all(0 <= ranks[item] < end for item in range(end))


def closes(v, cycle):
    """low <= new <= high <= low, and not all are ties."""
    ranks, row, low, high = v.old.ranks, v.old.row, cycle[0][0], cycle[2][0]
    return (
        (len(cycle) == 3 and cycle[1][0] == v.new and 0 <= low < v.new and 0 <= high < v.new)
        and (row[low] <= 0 <= row[high] and ranks[high] <= ranks[low])
        and (cycle[0][1] == (row[low] < 0) and cycle[1][1] == (row[high] > 0))
        and cycle[2][1] == (ranks[high] < ranks[low])
        and (cycle[0][1] or cycle[1][1] or cycle[2][1])
    )


@contract(breach.take_rank)
class take_rank:
    faults = (
        (" + int(row[old] < 0)", ""),
        ("floor > ceiling", "floor > ceiling + (new > 1_000_000_000)"),
        ("(floor + 1) // 2", "floor // 2"),
    )

    def requires(v):
        yield 0 <= v.new < len(v.ranks) == len(v.row) and v.ranks is not v.row
        yield are_small(v.ranks, v.new)

    def changes(v):
        yield v.ranks, "items"

    def changes_1(v):
        yield from ()

    def invariant_1(v):
        low, high, row, each = v.low, v.high, v.row, range(v.turn_1)
        yield v.floor == -1 or (0 <= low < v.new and row[low] <= 0 and v.floor == floor_of(v, low))
        is_met = 0 <= high < v.new and row[high] >= 0 and v.ceiling == ceiling_of(v, high)
        yield v.ceiling == 2 * v.new or is_met
        yield all(row[old] > 0 or floor_of(v, old) <= v.floor for old in each)
        yield all(row[old] < 0 or ceiling_of(v, old) >= v.ceiling for old in each)

    def invariant_2(v):
        yield all(
            v.ranks[old] == v.old.ranks[old] + (old < v.turn_2 and v.old.row[old] > 0)
            for old in range(v.new)
            if trigger(v.ranks[old])
        )

    def ensures(v):
        ranks, before, row, new, each = v.ranks, v.old.ranks, v.old.row, v.new, range(v.new)
        yield v.result is None or closes(v, v.result)
        yield v.result is not None or are_small(ranks, new + 1)
        yield v.result is not None or all(
            (ranks[old] < ranks[new]) == (row[old] < 0)
            and (ranks[old] > ranks[new]) == (row[old] > 0)
            for old in each
            if trigger(ranks[old])
        )
        yield v.result is not None or all(
            (ranks[a] < ranks[b]) == (before[a] < before[b])
            for a in each
            for b in each
            if trigger(ranks[a], ranks[b])
        )


def are_own(v, end):
    signs, each = signs_of(v), range(end)
    return all(0 <= v.own[a] == signs[a][a] for a in each if trigger(signs[a]))


def are_in_agreement(v, end):
    signs, each = signs_of(v), range(end)
    return all(agree(signs, a, b) for a in each for b in each if trigger(signs[a], signs[b]))


def are_ranked(v, end):
    signs, each = signs_of(v), range(end)
    return are_small(v.ranks, end) and all(
        (signs[a][b] < 0) == (v.ranks[a] < v.ranks[b])
        for a in each
        for b in each
        if trigger(signs[a][b])
    )


def is_step(signs, link, following):
    a, b = link[0], following[0]
    return 0 <= a < len(signs) and link[1] == (signs[a][b] < 0) and signs[b][a] >= 0


def is_said(signs, link, following, cycle):
    return is_link(signs, link[0], following[0], link[1], len(cycle))


def is_triple(signs, cycle):
    a, b, c = cycle[0], cycle[1], cycle[2]
    steps = is_step(signs, a, b) and is_step(signs, b, c) and is_step(signs, c, a)
    return len(cycle) == 3 and steps and (a[1] or b[1] or c[1])


@contract(breach.find_breach, sign=Sign)
class find_breach:
    uses = (take_rank,)
    changes = only_new_lists
    faults = (
        ("own[item] < 0", "own[item] < 0 and item < 1_000_000_000"),
        (" == own[old] == own[new]", ""),
        ("range(new)", "range(min(new, 1_000_000_000))"),
        ("triple is None:  #", "True:  #"),
    )

    def requires(v):
        signs, each = signs_of(v), range(v.size)
        yield cast(v.sign, tuple[int, int])[0] == 0 and len(signs) == v.size >= 0
        yield all(len(signs[a]) == v.size for a in each)
        yield all(-1 <= signs[a][b] <= 1 for a in each for b in each)

    def changes_1(v):
        yield v.own, "items"

    def invariant_1(v):
        yield are_own(v, v.turn_1)

    def changes_2(v):
        yield from ((v.ranks, "items"), (v.row, "items"))

    def invariant_2(v):
        yield are_in_agreement(v, v.turn_2)
        yield are_ranked(v, v.turn_2) if v.triple is None else is_triple(signs_of(v), v.triple)

    def changes_3(v):
        yield v.row, "items"

    def invariant_3(v):
        signs, new = signs_of(v), v.new
        yield all(
            agree(signs, old, new) and v.row[old] == signs[old][new] - signs[new][old]
            for old in range(v.turn_3)
            if trigger(signs[old]) and trigger(v.row[old])
        )

    def at_return(v):
        signs, cycle = signs_of(v), v.result
        yield len(cycle) < 1 or is_said(signs, cycle[0], cycle[1 if len(cycle) > 1 else 0], cycle)
        yield len(cycle) < 2 or is_said(signs, cycle[1], cycle[2 if len(cycle) > 2 else 0], cycle)
        yield len(cycle) < 3 or is_said(signs, cycle[2], cycle[0], cycle)
        yield len(cycle) == 0 or is_breach(signs, cycle)
        yield len(cycle) == 0 or not is_strict_weak_order(signs)
        yield len(cycle) > 0 or is_strict_weak_order(signs)

    def ensures(v):
        yield is_verdict(signs_of(v), v.result)
