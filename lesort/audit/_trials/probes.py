"""Counting from outside: a sorter gets stand-ins that it can compare, and do nothing else with."""

import math
from collections.abc import Callable, Sequence
from functools import cmp_to_key
from itertools import pairwise
from typing import Any

Less = Callable[[int, int], bool]
Values = Sequence[int]  # Integers that are ordered as the items are.


class Runaway(BaseException):
    """Stops a sorter far over its budget. No Exception, so that its handlers let it through."""


class Referee:
    """Answers questions about positions, and counts them."""

    def __init__(self, less: Less, limit: float = math.inf, notes: bool = False) -> None:
        self.asked, self.less = 0, less
        self.questions: list[tuple[int, int]] = []  # Kept only if it takes `notes`.
        self._limit, self._notes = limit, notes

    def probes(self, size: int) -> list["Probe"]:
        return [Probe(self, position) for position in range(size)]

    def count(self) -> None:
        self.asked += 1
        if self.asked >= self._limit:
            raise Runaway

    def ask(self, a: int, b: int) -> bool:
        self.count()
        if self._notes:
            self.questions.append((a, b))
        return self.less(a, b)


class Probe:
    """An item. Each of the six operators costs one comparison; it has no hash to group it by."""

    __slots__ = ("_referee", "position")

    def __init__(self, referee: Referee, position: int) -> None:
        self._referee, self.position = referee, position

    def __lt__(self, other: object) -> bool:
        return self._less(other, False)

    def __gt__(self, other: object) -> bool:
        return self._less(other, True)

    def __le__(self, other: object) -> bool:
        greater = self._less(other, True)
        return greater if greater is NotImplemented else not greater

    def __ge__(self, other: object) -> bool:
        less = self._less(other, False)
        return less if less is NotImplemented else not less

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Probe):
            return NotImplemented
        return not three_way(self, other)

    def _less(self, other: object, mirrored: bool) -> bool:
        if isinstance(other, Probe):
            a, b = (other, self) if mirrored else (self, other)
            return self._referee.ask(a.position, b.position)
        if isinstance(other, float) and math.isinf(other):  # A textbook merge's sentinel.
            self._referee.count()
            return (other > 0) != mirrored
        return NotImplemented  # type: ignore[no-any-return]

    def __repr__(self) -> str:
        return f"<item {self.position}>"


def three_way(a: Probe, b: Probe) -> int:
    """-1, 0 or 1 for two items that the audit has given to a sort. It counts as one comparison."""
    return -1 if a < b else int(a._referee.less(b.position, a.position))


def freely_sorted(probes: Sequence[Probe]) -> list[Probe]:
    """In stable order, at no cost to the count."""

    def compare(a: Probe, b: Probe) -> int:
        return -a._referee.less(a.position, b.position)

    return sorted(probes, key=cmp_to_key(compare))


def less_in(keys: Sequence[Any]) -> Less:
    return lambda a, b: bool(keys[a] < keys[b])


def builtin_comparisons(values: Values) -> int:
    """What `sorted()` asks."""
    referee = Referee(less_in(values))
    referee.probes(len(values)).sort()
    return referee.asked


def values_of(keys: Sequence[Any], ascending: Sequence[int] | None = None) -> list[int]:
    """Each key's place among the distinct keys. `sorted()` orders them, unless `ascending` has."""
    for position, key in enumerate(keys):
        if isinstance(key, float) and math.isnan(key):
            raise ValueError(f"item {position + 1} is NaN, which has no place in an order")
    if ascending is None:
        ascending = sorted(range(len(keys)), key=keys.__getitem__)
    values = [0] * len(keys)
    for lower, upper in pairwise(ascending):
        values[upper] = values[lower] + bool(keys[lower] < keys[upper])
    return values
