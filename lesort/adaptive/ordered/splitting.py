"""A draft's ties: finding them all, or finding enough differences to earn credit."""

from lesort._native import append, extend, i64, u8, vec
from lesort.adaptive.ordered.draft import APART, TIED, UNTESTED, Draft
from lesort.adaptive.ties import Facing, end_of_ties
from lesort.referee.comparer import Comparer
from lesort_spec.adaptive.drafts import GALLOP_CREDIT


def find_ties(comparer: Comparer, draft: Draft, spacing: i64, credit: int) -> bool:
    """From one untested pair of neighbours in every `spacing`, go up to the next difference.

    That takes a comparison at most for each pair that it decides, and `credit` more in all.
    Return whether any pair tied.
    """
    positions, upward, settled = draft.positions(), Facing(comparer, True), draft.settled
    fresh = draft.placed - settled - len(draft.relations)
    draft.relations = extend(draft.relations, vec[u8]([UNTESTED] * fresh))
    start = end = passed = ties = i64(0)
    while start < len(positions):
        end = max(end, start + 1)
        while end < len(positions):
            if draft.relation(i64(positions[end - 1]), i64(positions[end])) != UNTESTED:
                break
            end += 1
        skipped = min(spacing - 1 - passed, end - 1 - start)
        start, passed = start + skipped, passed + skipped
        if start + 1 == end:
            start = end
            continue
        before = comparer.asked
        stop = i64(end_of_ties(upward, positions, start, end, credit > 0))
        # Galloping is allowed only while it has cost no more than stepping would.
        credit += min(stop, end - 1) - start - (comparer.asked - before)
        for rank in range(start + 1, min(stop + 1, end)):
            draft.relations[i64(positions[rank]) - settled] = TIED if rank < stop else APART
        start, passed, ties = stop, 0, ties + stop - start - 1
    return ties > 0


def split(comparer: Comparer, draft: Draft, labels: vec[i64], distinct: i64) -> vec[i64]:
    """Label the unsettled items, new classes from `distinct` on; return the labels in order."""
    find_ties(comparer, draft, 1, GALLOP_CREDIT)
    ascending, below = vec[i64](), draft.placed
    for each in draft.positions():
        position = i64(each)
        if draft.relation(below, position) == TIED:
            labels[position] = labels[below]
        else:
            if position >= draft.settled:
                labels[position], distinct = distinct, distinct + 1
            ascending = append(ascending, labels[position])
        below = position
    return ascending


def coarse_labels(draft: Draft, labels: vec[i64]) -> tuple[vec[i64], int]:
    """Increasing labels, which differ only where the items are known to; and the untested pairs."""
    coarse, of_label = vec[i64]([0] * draft.placed), vec[i64]([0] * draft.size)
    label, untested, below = i64(-1), i64(0), draft.placed
    for each in draft.positions():
        position = i64(each)
        relation = draft.relation(below, position)
        label, untested = label + i64(relation == APART), untested + i64(relation == UNTESTED)
        if position < draft.settled:
            of_label[labels[position]] = label
        coarse[position], below = label, position
    for position in range(draft.settled):
        coarse[position] = of_label[labels[position]]
    return coarse, untested
