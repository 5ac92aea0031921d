"""A draft's ties: finding them all, or finding enough differences to earn credit."""

from typing import Final

from lesort.adaptive.ordered.draft import Draft
from lesort.adaptive.ties import Facing, end_of_ties
from lesort.referee.comparer import Comparer
from lesort_spec.adaptive.drafts import GALLOP_CREDIT

_SPACING: Final = 16  # Of the neighbours that may tie, one pair in this many is tested.


def _may_tie(comparer: Comparer, draft: Draft, below: int, position: int) -> bool:
    return position >= draft.settled and not comparer.are_apart(below, position)


def split(comparer: Comparer, draft: Draft, labels: list[int], distinct: int) -> list[int]:
    """Label the unsettled items, new classes from `distinct` on; return the labels in order."""
    positions, ascending = draft.positions(), []
    upward, credit = Facing(comparer, True), GALLOP_CREDIT
    start = end = 0
    while start < len(positions):
        end = max(end, start + 1)
        while end < len(positions):
            below = positions[end - 1]
            if not _may_tie(comparer, draft, below, positions[end]):
                break
            end += 1
        before = comparer.asked
        stop = end_of_ties(upward, positions, start, end, credit > 0)
        # Galloping is allowed only while it has cost no more than stepping would.
        credit += min(stop, end - 1) - start - (comparer.asked - before)
        label = labels[positions[start]]
        if positions[start] >= draft.settled:
            label, distinct = distinct, distinct + 1
        for rank in range(start, stop):
            labels[positions[rank]] = label
        ascending.append(label)
        start = stop
    return ascending


def coarse_labels(
    comparer: Comparer, draft: Draft, labels: list[int], test: bool
) -> tuple[list[int], int]:
    """Increasing labels, which differ only where the items are known to; and the untested pairs.

    With `test`, some pairs are asked about first; after a tie, none until items are known apart.
    """
    coarse, of_label = [0] * draft.placed, {}
    label = untested = 0
    below, testing = -1, test
    for position in draft.positions():
        if below >= 0:
            apart = not _may_tie(comparer, draft, below, position)
            if apart:
                testing = test
            elif testing and (untested + label) % _SPACING == 0:
                apart = testing = comparer.separate(below, position)
            label, untested = (label + 1, untested) if apart else (label, untested + 1)
        if position < draft.settled:
            of_label[labels[position]] = label
        coarse[position], below = label, position
    for position in range(draft.settled):
        coarse[position] = of_label[labels[position]]
    return coarse, untested
