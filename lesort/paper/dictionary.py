"""A dictionary as a balanced search tree: the paper's B1 and B2."""

from collections.abc import Callable
from typing import Generic, TypeVar, final

from lesort.paper import avl

_V = TypeVar("_V")


@final
class Dictionary(Generic[_V]):
    def __init__(self, less: Callable[[int, int], bool]) -> None:
        """Contract: `black_box.steps`."""
        self.root: avl.Node[tuple[int, _V]] | None = None
        self._less = less

    @property
    def size(self) -> int:
        """Contract: `black_box.steps`."""
        return avl.summary(self.root)[1]

    def pairs(self) -> tuple[tuple[int, _V], ...]:
        """The keys in increasing order, with their values. Contract: `black_box.steps`."""
        return avl.values(self.root)

    def setdefault(self, key: int, default: _V) -> _V:
        """The key's value, `default` if it is new: a comparison a level, and one for equality.

        Contract: `black_box.steps`.
        """
        floor: tuple[int, _V] | None = None
        node, preceding = self.root, 0
        while node is not None:
            if self._less(key, node.value[0]):
                node = node.left
            else:
                preceding += avl.summary(node.left)[1] + 1
                floor, node = node.value, node.right
        if floor is not None and not self._less(floor[0], key):
            return floor[1]
        self.root = avl.insert(self.root, preceding, (key, default))
        return default
