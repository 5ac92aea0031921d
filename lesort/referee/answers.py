"""The record of what the comparisons have shown, at eight bytes an answer."""

from collections.abc import Iterator
from typing import Final, final

from lesort._native import i64, vec
from lesort_spec.stable_order import Answer

NOTHING: Final[i64] = 0  # The entry that item 0 is at most itself.
_POSITIONS: Final = 2147483648
_MOST_AN_ITEM: Final = 32  # The answers for which room is made at once.


@final
class Answers:
    """Each entry says that one item is at most another, or less. Spare ones say NOTHING."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.entries = vec[i64]([0] * size)
        self.count: i64 = 0

    def add(self, low: i64, high: i64, strict: bool) -> None:
        if not 0 <= self.count < len(self.entries):
            self._grow(max(low, high))
        self.entries[self.count] = 2 * (low * _POSITIONS + high) + i64(strict)
        self.count += 1

    def add_less(self, a: i64, b: i64, less: bool) -> None:
        """Record the answer to "is a less than b?"."""
        self.add(a if less else b, b if less else a, less)

    def add_sign(self, a: int, b: int, sign: int) -> None:
        """Record a three-way answer, negative if a is less than b."""
        if sign <= 0:
            self.add(a, b, sign < 0)
        if sign >= 0:
            self.add(b, a, sign > 0)

    def _grow(self, reached: int) -> None:
        """Make room for the other items at the rate of those `reached`. Copying is slow."""
        old = self.entries
        count: int = len(old)
        expected = min(count * self.size // (max(reached, 0) + 1), _MOST_AN_ITEM * self.size)
        entries = vec[i64]([0] * (5 * max(expected, count) // 4 + 1))
        for index in range(len(old)):
            entries[index] = old[index]
        self.entries, self.count = entries, count

    def __iter__(self) -> Iterator[Answer]:
        """Each answer as (a, b, whether a is less than b)."""
        for index in range(self.count):
            entry = self.entries[index]
            low, high = source(entry, False), target(entry, False)
            yield (low, high, True) if is_strict(entry) else (high, low, False)


def source(entry: i64, downward: bool) -> i64:
    """An answer leads from its low item to its high one, or else `downward`."""
    return entry >> 1 & 0x7FFFFFFF if downward else entry >> 32


def target(entry: i64, downward: bool) -> i64:
    return source(entry, not downward)


def is_strict(entry: i64) -> bool:
    return entry & 1 == 1
