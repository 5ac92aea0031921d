"""Cached search trees: optimal alphabetic trees over forks, by Garsia and Wachs's method."""

from __future__ import annotations

from typing import Final, final

from lesort._native import i64, mypyc_attr
from lesort.adaptive.alphabet import Kind

# The method is quadratic at worst, so longer stretches are first bisected by weight.
EXACT_LEAVES: Final = 48
_CERTAIN: Final = 2.0**29  # Weights are integers, since rounded sums could break the method.
_HEAVIEST: Final = 1 << 60


@mypyc_attr(acyclic=True)
class Fork:
    """One comparison: is the item at least `kind` or, if `above` is 1, greater than it?"""

    def __init__(self, kind: Kind, above: i64) -> None:
        self.kind = kind
        self.above = above
        self.left: Fork | None = None
        self.right: Fork | None = None


@final
class _Cell:
    """A leaf, or two cells combined."""

    def __init__(self) -> None:
        self.weight: i64 = _HEAVIEST
        self.before: i64 = 0  # The weight of the leaves before this one.
        self.depth: i64 = 0
        self.fork: Fork | None = None  # The fork on this leaf's left.
        self.subtree: Fork | None = None
        self.parent: _Cell = self
        self.previous: _Cell = self
        self.next: _Cell = self


@final
class TreeBuilder:
    """Takes leaves from left to right. It reuses its cells, so a build allocates nothing."""

    def __init__(self) -> None:
        self._leaves: list[_Cell] = []
        self._count: i64 = 0
        self._total: i64 = 0
        self._combined: list[_Cell] = []
        self._head, self._tail = _Cell(), _Cell()

    def add(self, fork: Fork | None, chance: float) -> None:
        """Add a leaf, with the fork that parts it from the one before; the first has none."""
        if self._count == len(self._leaves):
            self._leaves.append(_Cell())
        cell = self._leaves[self._count]
        weight: i64 = int(max(chance, 0.0) * _CERTAIN) + 1
        cell.fork, cell.weight, cell.before = fork, weight, self._total
        cell.subtree = None
        self._count += 1
        self._total += weight

    def build(self) -> Fork | None:
        """Link the forks into a tree, and make ready for the next."""
        tree = self._bisect(0, self._count, self._total)
        self._count, self._total = 0, 0
        return tree

    def weights(self, count: int) -> list[int]:
        """The weights of the last tree's `count` leaves."""
        return [cell.weight for cell in self._leaves[:count]]

    def _bisect(self, start: i64, end: i64, until: i64) -> Fork | None:
        if end - start == 3:
            return self._link_three(start)
        if end - start <= EXACT_LEAVES:
            self._find_depths(start, end)
            return self._link(start, end)
        leaves = self._leaves
        half = (leaves[start].before + until) // 2
        # Two levels at least halve the weight, which bounds the recursion.
        split, last = start + 1, end - 1
        while split < last:
            middle = (split + last) >> 1
            if leaves[middle].before + leaves[middle].weight // 2 < half:
                split = middle + 1
            else:
                last = middle
        fork = leaves[split].fork
        if fork is not None:
            fork.left = self._bisect(start, split, leaves[split].before)
            fork.right = self._bisect(split, end, until)
        return fork

    def _link_three(self, start: i64) -> Fork | None:
        """The commonest tree: the heavier outer leaf hangs from the root."""
        first, last = self._leaves[start], self._leaves[start + 2]
        lower, upper = self._leaves[start + 1].fork, last.fork
        if lower is None or upper is None:
            return None
        if first.weight > last.weight:
            lower.left, lower.right, upper.left, upper.right = None, upper, None, None
            return lower
        lower.left, lower.right, upper.left, upper.right = None, None, lower, None
        return upper

    def _find_depths(self, start: i64, end: i64) -> None:
        """Combine the first locally lightest pair and move it left, until one cell remains."""
        head, tail = self._head, self._tail
        cell = head
        for index in range(start, end):
            _join(cell, self._leaves[index])
            cell = cell.next
        _join(cell, tail)
        pairs = end - start - 1
        while len(self._combined) < pairs:
            self._combined.append(_Cell())
        cell = head.next
        for index in range(pairs):
            while cell.weight > cell.next.next.weight:
                cell = cell.next
            pair = self._combined[index]
            pair.weight = cell.weight + cell.next.weight
            cell.parent = pair
            cell.next.parent = pair
            anchor = cell.previous
            _join(anchor, cell.next.next)
            while anchor.weight < pair.weight:
                anchor = anchor.previous
            _join(pair, anchor.next)
            _join(anchor, pair)
            cell = anchor.previous
            if cell is head:
                cell = head.next
        head.next.depth = 0
        for index in range(pairs - 2, -1, -1):
            cell = self._combined[index]
            cell.depth = cell.parent.depth + 1
        if pairs:
            for index in range(start, end):
                cell = self._leaves[index]
                cell.depth = cell.parent.depth + 1

    def _link(self, start: i64, end: i64) -> Fork | None:
        """Join neighbours of equal depth, keeping a stack through `previous`."""
        top = self._head
        top.depth = -1
        for index in range(start, end):
            cell = self._leaves[index]
            while cell.depth == top.depth and cell.fork is not None:
                cell.fork.left, cell.fork.right = top.subtree, cell.subtree
                top.subtree = cell.fork
                top.depth -= 1
                cell, top = top, top.previous
            cell.previous = top
            top = cell
        self._head.previous = self._head
        return top.subtree


def _join(left: _Cell, right: _Cell) -> None:
    left.next = right
    right.previous = left
