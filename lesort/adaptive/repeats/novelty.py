"""Whether the items that cost most are new, so that insertion would do better than contexts."""

from math import isqrt
from typing import Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import Alphabet, Element
from lesort.adaptive.credit.account import STEPS_A_COMPARISON
from lesort.adaptive.tuning import YOUNG, Tuning

_SMALL_CLASS: Final = 8
_NEAR: Final = 32  # Close is within one part in this many of the classes.


@final
class Novelty:
    def __init__(self, alphabet: Alphabet, size: int, tuning: Tuning) -> None:
        self._alphabet, self._allowed = alphabet, tuning.novelty * (isqrt(size) + 8)
        # The comparisons spent on small young classes, less three times those on old ones.
        self._waste: i64 = 0
        # Those on new classes close to the last new one, less half of those on other items.
        self._nearness: i64 = 0
        self._most: i64 = 0
        self._rank: i64 = 0
        self._patience = 1

    def resume(self, drafted: int) -> None:
        """A change of strategy passes over every class. Wait longer after one that did not pay."""
        repaid = STEPS_A_COMPARISON * drafted >= len(self._alphabet.elements)
        self._patience = 1 if repaid else 2 * self._patience
        self._waste = self._nearness = 0

    def begin_block(self) -> None:
        passing = len(self._alphabet.elements) // STEPS_A_COMPARISON
        self._most = self._patience * (self._allowed + passing)

    def note(self, position: i64, element: Element, cost: i64, distinct: i64) -> None:
        """The item joined this class at this cost. There were `distinct` classes before."""
        self._nearness = max(self._nearness - ((cost + 1) >> 1), 0)
        if len(self._alphabet.elements) > distinct:
            self._waste += cost
            before, self._rank = self._rank, self._alphabet.rank(element.place)
            if _NEAR * abs(self._rank - before) < distinct:
                self._nearness += 2 * cost
        elif YOUNG * (position - element.first) > position:
            self._waste = max(self._waste - 3 * cost, 0)
        elif element.count <= _SMALL_CLASS:
            self._waste += cost

    def is_high(self) -> bool:
        return max(self._waste, self._nearness) > self._most

    def is_ordered(self) -> bool:
        """Whether insertion would foresee the new items' places."""
        return self._nearness > self._most
