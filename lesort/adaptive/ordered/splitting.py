"""A draft's ties: finding them all, or finding enough differences to earn credit."""

from lesort._native import append, i32, i64, vec
from lesort.adaptive.ordered.draft import Draft
from lesort.adaptive.ties import Facing, end_of_ties
from lesort.referee.comparer import Comparer
from lesort_spec.adaptive.drafts import GALLOP_CREDIT


def _may_tie(draft: Draft, below: i64, position: i64) -> bool:
    apart = below > position or (len(draft.lesser) > 0 and i64(draft.lesser[position]) == below)
    return position >= draft.settled and not apart


def split(comparer: Comparer, draft: Draft, labels: vec[i64], distinct: int) -> vec[i64]:
    """Label the unsettled items, new classes from `distinct` on; return the labels in order."""
    positions, ascending = draft.positions(), vec[i64]()
    upward, credit = Facing(comparer, True), GALLOP_CREDIT
    start = end = 0
    while start < len(positions):
        end = max(end, start + 1)
        while end < len(positions):
            if not _may_tie(draft, i64(positions[end - 1]), i64(positions[end])):
                break
            end += 1
        before = comparer.asked
        stop = end_of_ties(upward, positions, start, end, credit > 0)
        # Galloping is allowed only while it has cost no more than stepping would.
        credit += min(stop, end - 1) - start - (comparer.asked - before)
        label = labels[i64(positions[start])]
        if i64(positions[start]) >= draft.settled:
            label, distinct = distinct, distinct + 1
        for rank in range(start, stop):
            labels[i64(positions[rank])] = label
        ascending = append(ascending, label)
        start = stop
    return ascending


def coarse_labels(
    comparer: Comparer, draft: Draft, labels: vec[i64], spacing: i64, spare: i64
) -> tuple[vec[i64], int]:
    """Increasing labels, which differ only where the items are known to; and the untested pairs.

    Unless `spacing` is 0, one pair in so many is tested; after a tie, none until items are apart.
    The comparison held for a pair pays for a difference but not for a tie, so `spare` limits ties.
    """
    coarse, of_label = vec[i64]([0] * draft.placed), vec[i64]([0] * draft.size)
    label = untested = i64(0)
    below, testing = i64(-1), spacing > 0
    if testing and len(draft.lesser) == 0:
        draft.lesser = vec[i32]([-1] * comparer.size)
    for each in draft.positions():
        position = i64(each)
        if below >= 0:
            apart = not _may_tie(draft, below, position)
            if apart:
                testing = spacing > 0
            elif testing and spare > 0 and (untested + label) % spacing == 0:
                apart = testing = comparer.less(below, position)
                draft.lesser[position] = i32(below if apart else i64(-1))
                spare -= 0 if apart else 1
            label, untested = (label + 1, untested) if apart else (label, untested + 1)
        if position < draft.settled:
            of_label[labels[position]] = label
        coarse[position], below = label, position
    for position in range(draft.settled):
        coarse[position] = of_label[labels[position]]
    return coarse, untested
