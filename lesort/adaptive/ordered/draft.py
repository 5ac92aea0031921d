"""Items in stable order whose ties are not yet known, in a B-tree that finds them by rank.

Invariant: the leaves, from left to right, hold the items' positions in order. A slot of a branch
has a child, and the number of items that the branch holds before that child. No leaf or branch is
left full, so a branch always ends in a vacant slot. Nodes are numbers, in the order of their
making, and each owns a fixed stretch of a flat array. With 4 slots and 4 cells, for short:

                   branch 0
    _starts      [ 0   3   5   - ]
    _children    [ 0   2   1   - ]

                   leaf 0      leaf 1      leaf 2
    _cells       [ 7 2 4 . ] [ 0 6 1 . ] [ 5 3 . . ]
    _fills         3           3           2

This is the order 7 2 4 5 3 0 6 1. To find rank 4, take the last slot that starts at or before 4.
It starts at 3 and has leaf 2, so the item is in cell 2 * 4 + (4 - 3), and is position 3. The leaf
and the slots above it are remembered, because the next rank is usually in the same leaf.
"""

from typing import Final, final

from lesort._native import append, extend, i32, i64, u8, vec

UNTESTED: Final[u8] = 0
TIED: Final[u8] = 1
APART: Final[u8] = 2
_LEAF: Final = 64  # Leaf n has this many cells, from n * _LEAF on.
_FAN: Final = 16  # Branch n has this many slots, from n * _FAN on.
_VACANT: Final = 2147483647  # Where a branch's spare slots start: beyond every rank.


@final
class Draft:
    """One member of each class of the `settled` items, and every later item that is `placed`."""

    def __init__(self, firsts: list[int], settled: i64) -> None:
        self.settled = self.placed = settled
        # From `settled` on: what tests showed of an item and the one below.
        self.relations = vec[u8]()
        self._cells, self._fills = vec[i32]([0] * _LEAF), vec[i32]([0])
        # For each slot, its child, and how many positions the branch holds before that child.
        self._children, self._starts = vec[i32](), vec[i32]()
        # The leaf that was found last, the ranks at which it starts and ends, and the slots above.
        self.size = self._root = self._leaf = self._start = self._end = i64(0)
        self._path = vec[i64]([0])
        self._new_branch(0)
        for first in firsts:
            self._insert(self.size, first, 1, 1)

    def at(self, rank: i64) -> i64:
        if not self._start <= rank < self._end:
            self._seek(rank)
        return i64(self._cells[self._leaf * _LEAF + rank - self._start])

    def relation(self, below: i64, position: i64) -> u8:
        """Of two neighbours. A later item goes above its ties, so none ever parts a tied pair."""
        if below > position or position < self.settled:
            return APART
        index = position - self.settled
        return self.relations[index] if index < len(self.relations) else UNTESTED

    def landmark(self, rank: i64) -> i64:
        """The rank of an item near this one that is often asked about, and so is in the cache."""
        self._seek(rank + _LEAF * 3 // 8)
        return self._start

    def place(self, gap: i64, count: i64, rising: bool) -> None:
        """Put the next few items, which rise or else fall, above `gap` others."""
        self._insert(
            gap, self.placed + (0 if rising else int(count - 1)), count, 1 if rising else -1
        )
        self.placed += count

    def positions(self) -> vec[i32]:
        positions = vec[i32](capacity=self.size)
        while len(positions) < self.size:
            self._seek(len(positions))
            base = self._leaf * _LEAF
            positions = extend(positions, self._cells[base : base + self._end - self._start])
        return positions

    def _seek(self, rank: i64) -> None:
        starts, node, rest = self._starts, self._root, i32(rank)
        for level in range(len(self._path) - 1, -1, -1):
            slot, half = node * _FAN, i64(_FAN >> 1)
            while half:  # With no jump inside, so none is mispredicted.
                slot, half = slot + half * i64(starts[slot + half] <= rest), half >> 1
            self._path[level], node, rest = slot, i64(self._children[slot]), rest - starts[slot]
        self._leaf, self._start = node, rank - i64(rest)
        self._end = self._start + i64(self._fills[node])

    def _insert(self, rank: i64, first: i64, count: i64, step: i64) -> None:
        while count:
            if not self._start <= rank <= self._end:
                self._seek(rank)
            cells, shift = self._cells, self._leaf * _LEAF - self._start
            some = min(count, _LEAF - self._end + self._start)
            for cell in range(shift + self._end - 1, shift + rank - 1, -1):
                cells[cell + some] = cells[cell]
            for index in range(some):
                cells[shift + rank + index] = i32(first + step * index)
            self._lengthen(some)
            rank, first, count = rank + some, first + step * some, count - some

    def _lengthen(self, count: i64) -> None:
        starts, base, kept = self._starts, self._leaf * _LEAF, i32(_LEAF >> 1)
        self.size, self._end = self.size + count, self._end + count
        self._fills[self._leaf] += i32(count)
        for slot in self._path:
            while starts[slot + 1] != _VACANT:  # A branch splits as its last slot is taken.
                slot += 1
                starts[slot] += i32(count)
        if self._end - self._start == _LEAF:
            upper = self._cells[base + i64(kept) : base + _LEAF]
            self._cells, self._fills[self._leaf] = extend(extend(self._cells, upper), upper), kept
            self._fills = append(self._fills, kept)
            self._adopt(0, len(self._fills) - 1, kept)
            self._seek(self._start)

    def _adopt(self, level: i64, child: i64, offset: i32) -> None:
        """The path's child at this level has given up to a new one all from `offset` on."""
        if level == len(self._path):
            self._root = self._new_branch(self._root)
            self._path = append(self._path, self._root * _FAN)
        slot, children, starts = self._path[level], self._children, self._starts
        end = slot - slot % _FAN + _FAN
        for later in range(end - 1, slot + 1, -1):
            children[later], starts[later] = children[later - 1], starts[later - 1]
        children[slot + 1], starts[slot + 1] = i32(child), starts[slot] + offset
        if starts[end - 1] != _VACANT:
            middle = end - (_FAN >> 1)
            offset, upper = starts[middle], self._new_branch(0)
            for old in range(middle, end):
                new = upper * _FAN + old - middle
                self._children[new] = self._children[old]
                self._starts[new], self._starts[old] = self._starts[old] - offset, _VACANT
            self._adopt(level + 1, upper, offset)

    def _new_branch(self, child: i64) -> i64:
        self._children = extend(self._children, vec[i32]([i32(child)] * _FAN))
        self._starts = extend(append(self._starts, 0), vec[i32]([_VACANT] * (_FAN - 1)))
        return len(self._starts) // _FAN - 1
