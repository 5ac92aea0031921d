"""The user's comparison, asked outright and never from memory, to test it and not to sort."""

from collections.abc import Callable, Sequence
from typing import Any

from lesort._errors import InconsistentOrder
from lesort.keys.three_way import sign_of
from lesort.referee.breach import Cycle


class Judge:
    """`tick` hears how many calls there have been. A `<` answers as a `cmp` without ties does."""

    def __init__(
        self,
        items: Sequence[object],
        keys: Sequence[Any],
        cmp: Callable[[Any, Any], Any] | None,
        tick: Callable[[int], None] | None,
    ) -> None:
        self._items, self._keys, self.cmp, self._tick = items, keys, cmp, tick
        self.calls = 0

    def sign(self, a: int, b: int) -> int:
        if self._tick is not None:
            self._tick(self.calls)
        self.calls += 1
        if self.cmp is None:
            return -1 if self._keys[a] < self._keys[b] else 1
        return sign_of(self.cmp(self._keys[a], self._keys[b]))

    def blame(self, cycle: Cycle) -> None:
        """Raise if there is a cycle, and start it with an item that is less than the next."""
        if cycle:
            first = [less for _, less in cycle].index(True)
            cycle = cycle[first:] + cycle[:first]
            relations = ["<" if less else "==" for _, less in cycle]
            raise InconsistentOrder([self._items[position] for position, _ in cycle], relations)
