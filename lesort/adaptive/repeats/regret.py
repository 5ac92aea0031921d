"""Whether insertion would lately have saved more than a switch to it may cost.

A switch asks nothing at once. Its price is a pass over the classes and, if it is a mistake, the
items inserted before that shows. What insertion would have asked is estimated from the labels.
"""

from typing import Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import PLACE_BITS, Alphabet, Element
from lesort.adaptive.credit.account import STEPS_A_COMPARISON

_LAG: Final = 3  # Insertion learns where repeats go too, and trails contexts by about this.


@final
class Regret:
    def __init__(self, alphabet: Alphabet, mistake: int) -> None:
        self._alphabet, self._mistake, self._patience = alphabet, mistake, 1
        self._latest = self._newest = alphabet.bottom
        # The most half comparisons that insertion would have saved, had it taken over in time.
        self._saving = self._price = self._items = self._depth = i64(0)

    def resume(self, drafted: int) -> None:
        """Wait twice as long after a switch that did not last."""
        self._patience = 1 if drafted >= self._price else 2 * self._patience
        self._saving = self._items = 0
        self._depth = len(self._alphabet.elements).bit_length()

    def begin_block(self) -> None:
        passing = len(self._alphabet.elements) // STEPS_A_COMPARISON
        self._price = self._patience * (self._mistake + passing)

    def note(self, element: Element, cost: i64, distinct: i64) -> None:
        """An item joined this class at this cost. There were `distinct` classes before."""
        apart, searching = abs(element.place - self._latest.place), cost + _LAG
        if element.label >= distinct:
            apart, self._newest = min(apart, abs(element.place - self._newest.place)), element
            self._depth = int(distinct).bit_length()
            searching = self._depth - 1
        # Galloping takes two comparisons for each doubling of the classes between.
        doublings = max(i64(int(apart).bit_length()) + self._depth - PLACE_BITS, i64(apart > 0))
        # Each inserted item also adds about half a comparison to the price of switching back.
        self._saving = max(self._saving + 2 * (cost - min(1 + 2 * doublings, searching)) - 1, 0)
        self._latest, self._items = element, self._items + 1

    def is_prompt(self) -> bool:
        """Whether it grew high so soon that contexts never suited, and should not be back soon."""
        return self._items < self._price

    def is_high(self) -> bool:
        return self._saving > 2 * self._price
