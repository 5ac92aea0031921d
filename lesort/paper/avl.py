"""An AVL tree addressed by position, whose nodes know their subtree's size and weight.

A node never changes. An update makes the nodes on one path anew, and shares the rest.
"""

from collections.abc import Iterator
from typing import Generic, TypeVar, final

_V = TypeVar("_V")


@final
class Node(Generic[_V]):
    __slots__ = ("height", "left", "right", "size", "total", "value", "weight")

    def __init__(
        self, left: "Node[_V] | None", value: _V, weight: int, right: "Node[_V] | None"
    ) -> None:
        """Contract: `statistics.height_after`."""
        left_height, left_size, left_total = summary(left)
        right_height, right_size, right_total = summary(right)
        self.left, self.value, self.weight, self.right = left, value, weight, right
        self.height: int = 1 + max(left_height, right_height)
        self.size: int = left_size + 1 + right_size
        self.total: int = left_total + weight + right_total


def summary(node: Node[_V] | None) -> tuple[int, int, int]:
    """The height, size and total weight of a subtree. Contract: `statistics.height_after`."""
    return (0, 0, 0) if node is None else (node.height, node.size, node.total)


def _join(left: Node[_V] | None, node: Node[_V], right: Node[_V] | None) -> Node[_V]:
    """Contract: `statistics.height_after`."""
    return Node(left, node.value, node.weight, right)


def rebalance(left: Node[_V] | None, node: Node[_V], right: Node[_V] | None) -> Node[_V]:
    """The node's value and weight between two sound trees whose heights differ by at most 2.

    Contract: `statistics.height_after`.
    """
    tilt = summary(right)[0] - summary(left)[0]
    if left is not None and tilt < -1:
        inner = left.right
        if inner is not None and inner.height > summary(left.left)[0]:
            return _join(_join(left.left, left, inner.left), inner, _join(inner.right, node, right))
        return _join(left.left, left, _join(inner, node, right))
    if right is not None and tilt > 1:
        inner = right.left
        if inner is not None and inner.height > summary(right.right)[0]:
            return _join(
                _join(left, node, inner.left), inner, _join(inner.right, right, right.right)
            )
        return _join(_join(left, node, inner), right, right.right)
    return _join(left, node, right)


def insert(node: Node[_V] | None, preceding: int, value: _V) -> Node[_V]:
    """The subtree with `value`, of weight 1, placed after its first `preceding` values.

    Contract: `statistics.height_after`.
    """
    if node is None:
        return Node(None, value, 1, None)
    left_size = summary(node.left)[1]
    if preceding <= left_size:
        return rebalance(insert(node.left, preceding, value), node, node.right)
    return rebalance(node.left, node, insert(node.right, preceding - left_size - 1, value))


def increment(node: Node[_V] | None, index: int) -> Node[_V]:
    """The subtree with 1 added to the index-th weight, counting from 1.

    Contract: `statistics.queries`.
    """
    if node is None:
        raise IndexError("no such position in the tree")
    here = summary(node.left)[1] + 1
    if index < here:
        return _join(increment(node.left, index), node, node.right)
    if index > here:
        return _join(node.left, node, increment(node.right, index - here))
    return Node(node.left, node.value, node.weight + 1, node.right)


def select(node: Node[_V] | None, index: int) -> Node[_V]:
    """The index-th node, counting from 1. Contract: `statistics.queries`."""
    while node is not None:
        here = 1 if node.left is None else node.left.size + 1
        if index < here:
            node = node.left
        elif index > here:
            node, index = node.right, index - here
        else:
            return node
    raise IndexError("no such position in the tree")


def values(node: Node[_V] | None) -> tuple[_V, ...]:
    """From left to right. Contract: `stable_order.positions`."""
    found: list[_V] = []
    for before in range(summary(node)[1]):
        found.append(select(node, before + 1).value)
    return tuple(found)


def in_order(node: Node[_V] | None) -> Iterator[Node[_V]]:
    """Contract: `statistics.height_after`."""
    if node is not None:
        yield from in_order(node.left)
        yield node
        yield from in_order(node.right)
