"""The classes placed so far, in order. A change makes a new list, so a search keeps its own."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from itertools import accumulate

from lesort_spec.adaptive.code_length import forecast

_BLOCK = 128  # A change copies one block and the list of blocks.


class _Block:
    def __init__(self, keys: list[int], counts: list[int]) -> None:
        self.keys, self.counts = keys, counts
        self.sums = [0, *accumulate(counts)]


class Placed:
    """Each class has a key, which is one member's position, and a count of members."""

    def __init__(self, blocks: list[_Block], sizes: list[int], totals: list[int]) -> None:
        self._blocks, self._sizes, self._totals = blocks, sizes, totals
        self._starts = [0, *accumulate(sizes)]
        self._sums = [0, *accumulate(totals)]
        self.size, self.items = self._starts[-1], self._sums[-1]
        self.outcomes = 2 * self.size + 1
        self.total = forecast(0, 0, self.items, self.size)[1]

    @staticmethod
    def of(keys: list[int]) -> Placed:
        parts = [keys[at : at + _BLOCK] for at in range(0, max(len(keys), 1), _BLOCK)]
        sizes = [len(part) for part in parts]
        return Placed([_Block(part, [1] * len(part)) for part in parts], sizes, sizes)

    def keys(self) -> list[int]:
        return [key for block in self._blocks for key in block.keys]

    def key(self, rank: int) -> int:
        index, offset = self._locate(rank)
        return self._blocks[index].keys[offset]

    def rank(self, key: int, height: Callable[[int], int]) -> int:
        """The rank of the first class that is as high as the key."""
        level = height(key)
        index = bisect_left(self._blocks, level, 1, key=lambda block: height(block.keys[0])) - 1
        return self._starts[index] + bisect_left(self._blocks[index].keys, level, key=height)

    def sum_before(self, outcome: int) -> int:
        """The order-0 forecast: a class weighs its count, and a gap 1."""
        rank = outcome // 2
        index = bisect_right(self._starts, rank, 0, len(self._blocks)) - 1
        counted = self._sums[index] + self._blocks[index].sums[rank - self._starts[index]]
        return counted + outcome - rank

    def weight(self, outcome: int) -> int:
        return self.sum_before(outcome + 1) - self.sum_before(outcome)

    def counted(self, outcome: int, position: int) -> Placed:
        """With one more item: in a class, or as a new class in a gap."""
        index, offset = self._locate(outcome // 2)
        keys, counts = self._blocks[index].keys, self._blocks[index].counts.copy()
        if outcome % 2:
            counts[offset] += 1
        else:
            keys = [*keys[:offset], position, *keys[offset:]]
            counts.insert(offset, 1)
        parts = [slice(None)] if len(keys) < 2 * _BLOCK else [slice(_BLOCK), slice(_BLOCK, None)]
        new = [_Block(keys[part], counts[part]) for part in parts]
        blocks, sizes, totals = self._blocks.copy(), self._sizes.copy(), self._totals.copy()
        blocks[index : index + 1] = new
        sizes[index : index + 1] = [len(block.keys) for block in new]
        totals[index : index + 1] = [block.sums[-1] for block in new]
        return Placed(blocks, sizes, totals)

    def _locate(self, rank: int) -> tuple[int, int]:
        index = bisect_right(self._starts, rank, 0, len(self._blocks)) - 1
        return index, rank - self._starts[index]
