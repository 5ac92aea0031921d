"""A dictionary as a balanced search tree: the paper's B1 and B2."""

from collections.abc import Callable
from typing import Generic, TypeVar

from lesort.paper import avl

_K = TypeVar("_K")
_V = TypeVar("_V")


class Dictionary(Generic[_K, _V]):
    def __init__(self, less: Callable[[_K, _K], bool]) -> None:
        self.root: avl.Node[tuple[_K, _V]] | None = None
        self._less = less

    def __len__(self) -> int:
        return avl.summary(self.root)[1]

    def pairs(self) -> list[tuple[_K, _V]]:
        """The keys in increasing order, with their values."""
        return [node.value for node in avl.in_order(self.root)]

    def find_or_add(self, key: _K, make: Callable[[], _V]) -> _V:
        """The value for `key`, made if it is new: a comparison a level, and one for equality."""
        node, preceding, floor = self.root, 0, None
        while node is not None:
            if self._less(key, node.value[0]):
                node = node.left
            else:
                preceding += avl.summary(node.left)[1] + 1
                floor, node = node.value, node.right
        if floor is not None and not self._less(floor[0], key):
            return floor[1]
        value = make()
        self.root = avl.insert(self.root, preceding, (key, value))
        return value
