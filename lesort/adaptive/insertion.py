"""Binary insertion, for as long as the items look distinct and scattered.

There is nothing to learn from such items, and proving each one new would cost a comparison.
"""

from collections.abc import Callable
from typing import Final, final

from lesort._classes import TICK
from lesort._comparer import Comparer
from lesort.adaptive.draft import Draft
from lesort.adaptive.ledger import coarse_bits
from lesort.adaptive.observer import Observer
from lesort_spec.adaptive.budget import heuristic_allowance
from lesort_spec.adaptive.drafts import GALLOP_CREDIT

_CROWD: Final = 12  # This many items of one round in one gap: the input is not scattered.
_TIE_WEIGHT: Final = 4  # Insertion goes on while fewer than one sample in this many ties.
_GOODWILL: Final = 8
_EARLY: Final = 256  # Up to this position one item in 8 is sampled for a tie, then one in 32.


@final
class Insertion:
    """Extends a draft in rounds. Each searches a frozen list, and ends by merging into it."""

    def __init__(
        self,
        comparer: Comparer,
        draft: Draft,
        spare: int,
        tick: Callable[[int], None],
        observer: Observer | None,
    ) -> None:
        self.bits = 0  # What the drafted items' code takes, at least.
        self._comparer, self._draft, self._spare = comparer, draft, spare
        self._tick, self._observer = tick, observer
        self._goodwill = 0

    def run(self) -> None:
        draft, size = self._draft, self._comparer.size
        while len(draft.positions) < size and self._goodwill >= 0:
            done = len(draft.positions)
            end = min(size, done + done // 4 + 1)
            # A search of the list and one of a gap, a sample, and a tie left to find.
            worst = done.bit_length() + min(end - done - 1, _CROWD - 1).bit_length() + 2
            if self._headroom(done) < (end - done) * worst:
                labels = draft.coarse_labels()
                self.bits = max(self.bits, coarse_bits(labels))
                if self._observer is not None:
                    self._observer.drafted(labels, self.bits)
                # A round costs time in proportion to `done`, so it must be a fair share of it.
                if self._headroom(done) < worst + done // 4:
                    return
            self._round(done, end, worst)

    def _headroom(self, done: int) -> int:
        """The allowance that is left once the ties have been paid for."""
        allowed = heuristic_allowance(self.bits, done, self._spare)
        return allowed - self._comparer.asked - self._draft.unknown - GALLOP_CREDIT

    def _round(self, position: int, end: int, worst: int) -> None:
        frozen = self._draft.positions
        gaps: dict[int, list[int]] = {}
        while position < end and self._goodwill >= 0 and self._headroom(position) >= worst:
            gap = self._bisect(frozen, position)
            crowd = gaps.get(gap)
            if crowd is None:
                crowd = gaps[gap] = []
            index = self._bisect(crowd, position)
            below = crowd[index - 1] if index else frozen[gap - 1] if gap else -1
            above = crowd[index] if index < len(crowd) else frozen[gap] if gap < len(frozen) else -1
            self._note_neighbours(below, position, above)
            crowd.insert(index, position)
            if len(crowd) >= _CROWD:
                self._goodwill = -1
            position += 1
            if position % TICK == 0:
                self._tick(position)
        merged: list[int] = []
        start = 0
        for gap in sorted(gaps):
            for index in range(start, gap):
                merged.append(frozen[index])
            merged.extend(gaps[gap])
            start = gap
        self._draft.positions = merged + frozen[start:]

    def _bisect(self, positions: list[int], position: int) -> int:
        """After any ties, for stability. The item there has answered that it is greater."""
        low, high = 0, len(positions)
        while low < high:
            middle = (low + high) >> 1
            if self._comparer.less(position, positions[middle]):
                high = middle
            else:
                low = middle + 1
        return low

    def _note_neighbours(self, below: int, position: int, above: int) -> None:
        draft = self._draft
        if above >= 0 and not draft.apart[above]:
            draft.apart[above] = 1
            draft.unknown -= 1
        apart = below < 0
        if not apart and (position + 1) % (8 if position < _EARLY else 32) == 0:
            apart = self._comparer.less(below, position)
            self._goodwill = min(self._goodwill + (1 if apart else 1 - _TIE_WEIGHT), _GOODWILL)
        if apart:
            draft.apart[position] = 1
        else:
            draft.unknown += 1
