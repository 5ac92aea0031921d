"""Lemma 3: Mehlhorn's tree over a statistics structure, walked without being built."""

from typing import Any, final

from lesort.paper import steps
from lesort.paper.statistics import Statistics


def first_leaf_from(statistics: Statistics[Any], path: int, scale: int) -> int:
    """The first leaf whose midpoint is at least path / scale; size + 1 if there is none.

    Contract: `navigation.child_queries`.
    """
    total = statistics.total
    found = statistics.search(steps.search_bound(total, path, scale))
    midpoint = steps.midpoint(statistics.sum(found), statistics.triple(found)[1])
    return steps.first_leaf(found, midpoint, total, path, scale)


@final
class TreeNode:
    """A node and the leaves below it, from `first` up to `end`. It takes O(log t) to make."""

    __slots__ = ("_end", "_first", "_split", "_statistics", "path", "scale")

    def __init__(
        self, statistics: Statistics[Any], path: int, scale: int, first: int, end: int
    ) -> None:
        """Contract: `navigation.child_queries`."""
        self.path, self.scale = path, scale
        self._statistics, self._first, self._end = statistics, first, end
        # The first leaf of the right half. A leaf has no halves.
        half = steps.child(path, scale, True)
        self._split = first_leaf_from(statistics, *half) if self.leaf() is None else first

    def leaf(self) -> int | None:
        """Which leaf this node is, if it is one. Contract: `navigation.child_queries`."""
        return self._first if self._end - self._first == 1 else None

    def has_left(self) -> bool:
        """Contract: `navigation.child_queries`."""
        return self._first < self._split

    def has_right(self) -> bool:
        """Contract: `navigation.child_queries`."""
        return self.leaf() is None and self._split < self._end

    def pivot(self) -> int | None:
        """The last leaf of the left subtree, if there are two children.

        Contract: `navigation.child_queries`.
        """
        return self._split - 1 if self._first < self._split < self._end else None

    def child(self, right: bool) -> "TreeNode":
        """Contract: `navigation.child_queries`."""
        if self.leaf() is not None:
            raise LookupError("a leaf has no child")
        first, end = (self._split, self._end) if right else (self._first, self._split)
        return TreeNode(self._statistics, *steps.child(self.path, self.scale, right), first, end)


def node_at(statistics: Statistics[Any], path: int, scale: int) -> TreeNode:
    """The node with this path, found from the path alone. Contract: `navigation.child_queries`."""
    first = first_leaf_from(statistics, path, scale)
    return TreeNode(statistics, path, scale, first, first_leaf_from(statistics, path + 1, scale))


def root(statistics: Statistics[Any]) -> TreeNode:
    """node_at(statistics, 0, 1), without its two searches: every leaf is below the root.

    Contract: `navigation.child_queries`.
    """
    return TreeNode(statistics, 0, 1, 1, statistics.size + 1)
