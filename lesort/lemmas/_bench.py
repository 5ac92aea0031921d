"""What the contracts share: inputs for the shipped code, and a watcher that takes notes."""

import sys
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, count
from typing import Any, TypeVar

from lesort.paper import avl
from lesort.paper.black_box import BlackBox, Context, Follower
from lesort.paper.engine import paper_sort
from lesort.paper.implicit_tree import TreeNode
from lesort.paper.statistics import Statistics
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer

_T = TypeVar("_T")
Numbers = tuple[int, ...]


def untraced(function: Callable[..., _T], *arguments: Any) -> _T:
    """The call, at Python's own speed. CrossHair takes a path for each value of a small integer."""
    if (crosshair := sys.modules.get("crosshair")) is None:
        return function(*arguments)
    with crosshair.NoTracing():
        unknown = [type(each).__module__.startswith("crosshair") for each in arguments]
    known = [
        next(value for value in count() if value == each) if is_unknown else each
        for each, is_unknown in zip(arguments, unknown, strict=True)
    ]
    with crosshair.NoTracing():
        return function(*known)


def _listed(numbers: Iterable[int]) -> list[int]:
    """Under CrossHair, `list` makes a stand-in that is slow to index."""
    return [*iter(numbers)]


def ranks(keys: Sequence[int]) -> list[int]:
    """Small integers that compare as the keys do, found by comparing alone.

    A sort learns nothing else of its keys, so CrossHair needs one path for each ordering.
    """
    distinct: list[int] = []
    found: list[int] = []
    for key in keys:
        rank, size = 0, len(distinct)
        while rank < size and distinct[rank] < key:
            rank += 1
        if rank == size or key < distinct[rank]:
            distinct.insert(rank, key)
            found = [each + (each >= rank) for each in found]
        found.append(rank)
    return found


def labels(keys: Sequence[int]) -> list[int]:
    """Each key's first position. Where only ties matter, this takes fewer paths than `ranks`."""
    items = _listed(keys)
    return [next(at for at, other in enumerate(items) if other == key) for key in items]


def after_hard_keys(more: Numbers) -> list[int]:
    """100 keys that use all of Lemma 1's sum but 4, and 84% of Theorem 2's bound; then `more`.

    A common key between two rare ones has almost no entropy, and yet costs four comparisons.
    """
    low, common, high, *rest = ranks((0, 10, 20, *more))
    return [low, high, *[common] * 98, *rest]


def running_sums(weights: Numbers) -> list[int]:
    return _listed(accumulate(weights, initial=0))


def statistics_of(weights: Sequence[int]) -> Statistics[Follower]:
    """The shipped structure, with weights that increments would take too long to reach."""

    def subtree(first: int, end: int) -> avl.Node[tuple[Follower, list[int]]] | None:
        if first == end:
            return None
        middle = (first + end) // 2
        value = Follower(middle, middle + 1, context), [middle]
        return avl.Node(subtree(first, middle), value, listed[middle], subtree(middle + 1, end))

    context, listed = Context(()), _listed(weights)
    context.statistics.root = subtree(0, len(listed))
    return context.statistics


class _Key:
    """It offers only `<`, and counts each use, so that no figure comes from the sort itself."""

    def __init__(self, value: Any, watcher: "Watcher") -> None:
        self._value, self._watcher = value, watcher

    def __lt__(self, other: "_Key") -> bool:
        self._watcher.count += 1
        return bool(self._value < other._value)


class Watcher:
    """No check of the sort's own runs under it, so that only the contracts judge."""

    def __init__(self, keys: Sequence[object]) -> None:
        self.comparer = Comparer([_Key(key, self) for key in keys])
        self.count = self.nodes = self._forks = self._booked = 0
        self.searches: list[tuple[int, int]] = []  # The comparisons, and the forks on the way.
        self.weights: list[tuple[int, int]] = []  # Of the tree that was searched, and of the leaf.
        self.lookups: list[tuple[int, int]] = []  # The comparisons, and the size of B1.
        self.items: list[tuple[Context | None, int]] = []  # The next context; lookups so far.
        self.positions: list[int] = []

    def _cost(self) -> int:
        before, self._booked = self._booked, self.count
        return self.count - before

    def tick(self, position: int) -> None:
        pass

    def visited(self, statistics: Statistics[Follower], node: TreeNode) -> None:
        if node.scale > 16 * statistics.total:
            raise LookupError("the search has gone below every leaf")
        self.nodes += 1
        self._forks += node.has_left() and node.has_right()

    def searched(self, statistics: Statistics[Follower], index: int, new: bool) -> None:
        self.searches.append((self._cost(), self._forks))
        self.weights.append((statistics.total, 0 if new else statistics.triple(index)[1]))
        self._forks = 0

    def looked_up(self, box: BlackBox) -> None:
        self.lookups.append((self._cost(), box.elements.size))

    def placed(
        self, position: int, rank: int, context: Context | None, successor: Context | None
    ) -> None:
        self.items.append((successor, len(self.lookups)))

    def finished(self, box: BlackBox, classes: Classes) -> None:
        self.box, self.labels = box, list(classes.labels)


def watched_sort(keys: Sequence[object], order: int, reverse: bool = False) -> Watcher:
    watcher = Watcher(keys)
    watcher.positions = list(paper_sort(watcher.comparer, order, reverse, watcher)[1])
    return watcher
