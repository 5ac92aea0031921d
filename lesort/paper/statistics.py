"""The statistics structure of section 2.3. Each operation is O(log t) and compares no keys."""

from typing import Generic, TypeVar, final

from lesort.paper import avl, steps

_K = TypeVar("_K")


@final
class Statistics(Generic[_K]):
    """A list of triples (key, weight, positions), numbered from 1."""

    __slots__ = ("root",)

    def __init__(self) -> None:
        """Contract: `statistics.height_after`."""
        self.root: avl.Node[tuple[_K, list[int]]] | None = None

    @property
    def size(self) -> int:
        """Contract: `navigation.child_queries`."""
        return avl.summary(self.root)[1]

    @property
    def total(self) -> int:
        """Contract: `navigation.child_queries`."""
        return avl.summary(self.root)[2]

    def search(self, bound: int) -> int:
        """The smallest index whose sum reaches `bound`; size + 1 if none does.

        Contract: `statistics.queries`.
        """
        node, index, before = self.root, 1, 0
        while node is not None:
            _, left_size, left_total = avl.summary(node.left)
            side, before = steps.search_step(bound, before, left_total, node.weight)
            if side == steps.HERE:
                return index + left_size
            if side == steps.LEFT:
                node = node.left
            else:
                node, index = node.right, index + left_size + 1
        return index

    def sum(self, index: int) -> int:
        """The total weight of the first `index` triples. Contract: `statistics.queries`."""
        node, result = self.root, 0
        while node is not None and index:
            _, left_size, left_total = avl.summary(node.left)
            if index <= left_size:
                node = node.left
            else:
                result += left_total + node.weight
                node, index = node.right, index - left_size - 1
        return result

    def triple(self, index: int) -> tuple[_K, int, list[int]]:
        """Contract: `statistics.queries`."""
        node = avl.select(self.root, index)
        return node.value[0], node.weight, node.value[1]

    def increment(self, index: int) -> None:
        """Contract: `statistics.queries`."""
        self.root = avl.increment(self.root, index)

    def append(self, position: int, index: int) -> None:
        """Contract: `statistics.height_after`."""
        self.triple(index)[2].append(position)

    def insert(self, key: _K, position: int, index: int) -> None:
        """Make (key, 1, [position]) the index-th triple. Contract: `statistics.height_after`."""
        self.root = avl.insert(self.root, index - 1, (key, [position]))
