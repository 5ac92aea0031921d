"""The record of what the comparisons have shown, at eight bytes an answer.

Invariant: every entry is true. It names two positions, and says that the item at `low` is at most
the one at `high` or, if `strict`, less. A spare entry is 0, which only says that item 0 is at most
itself. Positions are below 2**31, so an entry is never negative.

    bit  62 ........ 32  31 ........ 1   0
        |      low      |     high     | strict |

"Is item 5 less than item 2?" Yes is recorded as low 5, high 2, strict: 5 * 2**32 + 2 * 2 + 1.
No means that item 2 is at most item 5, and is recorded as low 2, high 5: 2 * 2**32 + 5 * 2.
"""

from typing import Final, final

from lesort._native import i64, vec

NOTHING: Final[i64] = 0  # The entry that item 0 is at most itself.
_POSITIONS: Final = 2147483648
_MOST_AN_ITEM: Final = 32  # The answers for which room is made at once.


@final
class Answers:
    """Each entry says that one item is at most another, or less. Spare ones say NOTHING."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.entries = vec[i64]([0] * size)
        self.filled: i64 = 0

    def at(self, index: i64) -> i64:
        return self.entries[index] if 0 <= index < len(self.entries) else NOTHING

    def record(self, low: i64, high: i64, strict: bool) -> None:
        if not 0 <= self.filled < len(self.entries):
            self._grow(max(low, high))
        self.entries[self.filled] = 2 * (low * _POSITIONS + high) + i64(strict)
        self.filled += 1

    def record_less(self, a: i64, b: i64, less: bool) -> None:
        """Record the answer to "is a less than b?"."""
        self.record(a if less else b, b if less else a, less)

    def _grow(self, reached: int) -> None:
        """Make room for the other items at the rate of those `reached`. Copying is slow."""
        old = self.entries
        count: int = len(old)
        expected = min(count * self.size // (max(reached, 0) + 1), _MOST_AN_ITEM * self.size)
        entries = vec[i64]([0] * (5 * max(expected, count) // 4 + 1))
        for index in range(len(old)):
            entries[index] = old[index]
        self.entries, self.filled = entries, count


def source(entry: i64, downward: bool) -> i64:
    """An answer leads from its low item to its high one, or else `downward`."""
    return entry >> 1 & 0x7FFFFFFF if downward else entry >> 32


def target(entry: i64, downward: bool) -> i64:
    return source(entry, not downward)


def is_strict(entry: i64) -> bool:
    return entry & 1 == 1
