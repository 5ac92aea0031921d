"""The classes found so far, in order, in a scapegoat tree whose paths give each a place."""

from __future__ import annotations

from typing import Final, final

from lesort._native import i64, mypyc_attr

# Places lie strictly between 0 and TOP. They are even, so place + 1 stands for "just above".
TOP: Final = 1 << 61


@final
@mypyc_attr(acyclic=True)
class Kind:
    """A class of equal items."""

    def __init__(self, label: int, first: i64) -> None:
        self.place: i64 = 0
        # `first` is certain. Two chains of items not yet certified lead away from it, one
        # never descending and one never ascending; `highest` and `lowest` are their ends.
        self.highest = first
        self.lowest = first
        self.first = first
        self.count: i64 = 1
        self.label = label
        self.boxed_label: object = label  # One object, shared by every item's label.
        self.listed = False  # Whether the block will certify its chains.
        self.staked = False  # Whether the rising chain holds a gamble.
        self.rising: i64 = 0  # The chains' lengths.
        self.falling: i64 = 0
        self.left: Kind | None = None
        self.right: Kind | None = None
        self.size: i64 = 1
        self.previous: Kind = self
        self.next: Kind = self


_NOWHERE: Final = Kind(-1, -1)


@final
class Alphabet:
    """Adding a class takes amortised O(log n) steps; comparing two takes O(1), by place."""

    def __init__(self) -> None:
        self.kinds: list[Kind] = []  # By label.
        self.root: Kind | None = None
        self.bottom, self.top = Kind(-1, -1), Kind(-1, -1)
        self.bottom.place, self.top.place = -1, TOP
        self.bottom.next, self.top.previous = self.top, self.bottom

    def add_after(self, floor: Kind, first: int) -> Kind:
        """A new class just above `floor`, for the item at position `first`."""
        kind = Kind(len(self.kinds), first)
        self.kinds.append(kind)
        kind.previous, kind.next = floor, floor.next
        floor.next.previous = kind
        floor.next = kind
        self.root = _insert(self.root, kind, floor.place, 0, TOP)
        return kind

    def reset(self, firsts: list[int]) -> None:
        """Start again with a class for each of these positions, which must strictly ascend."""
        self.kinds = [Kind(label, first) for label, first in enumerate(firsts)]
        self._relink(self.kinds)

    def keep_oldest(self, count: int) -> None:
        """Forget every class but the first `count` that were added."""
        kept = [kind for kind in self.ascending() if kind.label < count]
        _unlink(self.kinds[count:])
        del self.kinds[count:]
        self._relink(kept)

    def release(self) -> None:
        """Break the cycles, which the compiled build hides from the garbage collector."""
        _unlink(self.kinds)
        _unlink([self.bottom, self.top])

    def ascending(self) -> list[Kind]:
        kinds = []
        kind = self.bottom.next
        while kind is not self.top:
            kinds.append(kind)
            kind = kind.next
        return kinds

    def rank(self, place: i64) -> i64:
        """How many classes lie below `place`."""
        kind = self.root
        rank: i64 = 0
        while kind is not None:
            if kind.place < place:
                rank += _size(kind.left) + 1
                kind = kind.right
            else:
                kind = kind.left
        return rank

    def select(self, rank: i64) -> Kind:
        """The class with `rank` classes below it."""
        kind = self.root
        while kind is not None:
            below = _size(kind.left)
            if rank == below:
                return kind
            if rank < below:
                kind = kind.left
            else:
                kind, rank = kind.right, rank - below - 1
        raise IndexError("no class has this rank")

    def _relink(self, kinds: list[Kind]) -> None:
        previous = self.bottom
        for kind in [*kinds, self.top]:
            previous.next, kind.previous = kind, previous
            previous = kind
        self.root = _balance(kinds, 0, len(kinds), 0, TOP)


def _unlink(kinds: list[Kind]) -> None:
    for kind in kinds:
        kind.previous = kind.next = _NOWHERE
        kind.left = kind.right = None


def _size(kind: Kind | None) -> i64:
    if kind is None:
        return 0
    return kind.size


def _insert(node: Kind | None, kind: Kind, floor: i64, low: i64, high: i64) -> Kind:
    """The subtree over the places from `low` to `high`, with `kind` just above place `floor`."""
    if node is None:
        kind.place = (low + high) >> 1
        return kind
    node.size += 1
    leftward = floor < node.place
    heavier = _size(node.left if leftward else node.right) + 1
    # Leaves split at worst 2 : 1, so the places last for 2**34 classes.
    if 3 * (heavier + 1) > 2 * (node.size + 1):
        return _rebuild(node, kind, low, high)
    if leftward:
        node.left = _insert(node.left, kind, floor, low, node.place)
    else:
        node.right = _insert(node.right, kind, floor, node.place, high)
    return node


def _rebuild(node: Kind, new: Kind, low: i64, high: i64) -> Kind:
    """Balance the subtree perfectly, with `new`, which is in the linked list already."""
    least = node
    while least.left is not None:
        least = least.left
    if least.previous is new:
        least = new
    kinds = []
    for _ in range(node.size):
        kinds.append(least)
        least = least.next
    _balance(kinds, 0, len(kinds), low, high)
    return kinds[len(kinds) >> 1]


def _balance(kinds: list[Kind], start: int, end: int, low: i64, high: i64) -> Kind | None:
    if start == end:
        return None
    middle = (start + end) >> 1
    kind = kinds[middle]
    kind.place, kind.size = (low + high) >> 1, end - start
    kind.left = _balance(kinds, start, middle, low, kind.place)
    kind.right = _balance(kinds, middle + 1, end, kind.place, high)
    return kind
