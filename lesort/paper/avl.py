"""An AVL tree addressed by position, whose nodes know their subtree's size and weight."""

from collections.abc import Iterator
from typing import Generic, TypeVar

_V = TypeVar("_V")


class Node(Generic[_V]):
    __slots__ = ("height", "left", "right", "size", "total", "value", "weight")

    def __init__(self, value: _V) -> None:
        self.value = value
        self.left: Node[_V] | None = None
        self.right: Node[_V] | None = None
        self.weight = self.height = self.size = self.total = 1


def summary(node: Node[_V] | None) -> tuple[int, int, int]:
    """The height, size and total weight of a subtree."""
    return (0, 0, 0) if node is None else (node.height, node.size, node.total)


def refresh(node: Node[_V]) -> Node[_V]:
    """Recompute a node's summary from its children's."""
    left_height, left_size, left_total = summary(node.left)
    right_height, right_size, right_total = summary(node.right)
    node.height = 1 + max(left_height, right_height)
    node.size = left_size + 1 + right_size
    node.total = left_total + node.weight + right_total
    return node


def rotate_right(node: Node[_V], left: Node[_V]) -> Node[_V]:
    """Lift the left child above its parent."""
    node.left = left.right
    left.right = refresh(node)
    return refresh(left)


def rotate_left(node: Node[_V], right: Node[_V]) -> Node[_V]:
    """Lift the right child above its parent."""
    node.right = right.left
    right.left = refresh(node)
    return refresh(right)


def lean(node: Node[_V]) -> int:
    """How much taller the right subtree is than the left."""
    return summary(node.right)[0] - summary(node.left)[0]


def rebalance(node: Node[_V]) -> Node[_V]:
    """Make a sound subtree of a node whose sound children differ in height by at most 2."""
    left, right, tilt = node.left, node.right, lean(node)
    if left is not None and tilt < -1:
        if left.right is not None and lean(left) > 0:
            left = rotate_left(left, left.right)
        return rotate_right(node, left)
    if right is not None and tilt > 1:
        if right.left is not None and lean(right) < 0:
            right = rotate_right(right, right.left)
        return rotate_left(node, right)
    return refresh(node)


def insert(node: Node[_V] | None, preceding: int, value: _V) -> Node[_V]:
    """The subtree with `value`, of weight 1, placed after its first `preceding` values."""
    if node is None:
        return Node(value)
    left_size = summary(node.left)[1]
    if preceding <= left_size:
        node.left = insert(node.left, preceding, value)
    else:
        node.right = insert(node.right, preceding - left_size - 1, value)
    return rebalance(node)


def path_to(node: Node[_V] | None, index: int) -> list[Node[_V]]:
    """The nodes from the root down to the index-th, counting from 1."""
    path = []
    while node is not None:
        path.append(node)
        here = 1 if node.left is None else node.left.size + 1
        if index == here:
            return path
        if index < here:
            node = node.left
        else:
            node, index = node.right, index - here
    raise IndexError("no such position in the tree")


def in_order(node: Node[_V] | None) -> Iterator[Node[_V]]:
    if node is not None:
        yield from in_order(node.left)
        yield node
        yield from in_order(node.right)
