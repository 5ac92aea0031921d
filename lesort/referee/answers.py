"""The record of what the comparisons have shown, at nine bytes an answer."""

from array import array
from collections.abc import Iterator
from typing import final

from lesort_spec.stable_order import Answer


@final
class Answers:
    """Answer i says: item `lows[i]` is at most item `highs[i]`, and less if `strict[i]`."""

    def __init__(self, size: int) -> None:
        self.size = size
        width = "i" if size < 2**31 else "q"
        self.lows, self.highs = array(width), array(width)
        self.strict = bytearray()

    def add(self, low: int, high: int, strict: bool) -> None:
        self.lows.append(low)
        self.highs.append(high)
        self.strict.append(strict)

    def add_less(self, a: int, b: int, less: bool) -> None:
        """Record the answer to "is a less than b?"."""
        if less:
            self.add(a, b, True)
        else:
            self.add(b, a, False)

    def add_sign(self, a: int, b: int, sign: int) -> None:
        """Record a three-way answer, negative if a is less than b."""
        if sign <= 0:
            self.add(a, b, sign < 0)
        if sign >= 0:
            self.add(b, a, sign > 0)

    def __iter__(self) -> Iterator[Answer]:
        """Each answer as (a, b, whether a is less than b)."""
        for low, high, strict in zip(self.lows, self.highs, self.strict, strict=True):
            yield (low, high, True) if strict else (high, low, False)
