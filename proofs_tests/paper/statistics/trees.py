"""The AVL tree holds a list of weighted values, numbered from 1, and its height is logarithmic."""

from typing import Any

from lesort.paper import avl
from lesort.paper.avl import Node
from lesort_spec.statistics import keeps_height, node_is_sound
from proofs_tests.tools.kernel import contract, definition, given, layout, lemma, new, trigger

(_V,) = Node.__parameters__
_CHILD = Node[_V] | None
Tree = Node[Any] | None

layout(Node, left=_CHILD, value=_V, weight=int, right=_CHILD, height=int, size=int, total=int)


def height(tree, *_):
    return 0 if tree is None else tree.height


def size(tree):
    return 0 if tree is None else tree.size


def total(tree):
    return 0 if tree is None else tree.total


def summary(tree):
    return height(tree), size(tree), total(tree)


def descends(tree):
    return tree is not None and 0 <= height(tree.left) < tree.height > height(tree.right) >= 0


@definition(decreases=height)
def sound(tree: Tree) -> bool:
    adds_up = node_is_sound(summary(tree), tree.weight, summary(tree.left), summary(tree.right))
    here = adds_up and tree.weight >= 1 and size(tree.left) >= 0 and size(tree.right) >= 0
    return here and sound(tree.left) and sound(tree.right) if descends(tree) else tree is None


def pick(index, here, left, middle, right):
    return left if index < here else middle if index == here else right


@definition(decreases=height)
def value_at(tree: Tree, index: int) -> Any:
    here = size(tree.left) + 1
    left, right = value_at(tree.left, index), value_at(tree.right, index - here)
    return pick(index, here, left, tree.value, right) if descends(tree) else tree.value


@definition(decreases=height)
def weight_at(tree: Tree, index: int) -> int:
    here = size(tree.left) + 1
    left, right = weight_at(tree.left, index), weight_at(tree.right, index - here)
    return pick(index, here, left, tree.weight, right) if descends(tree) else 0


def indices(tree):
    return range(1, size(tree) + 1)


def joins(tree, left, node, right):
    """The tree's list is the left one's, the node's own value, and the right one's."""
    here = size(left) + 1
    return all(
        value_at(tree, j) is pick(j, here, value_at(left, j), node.value, value_at(right, j - here))
        for j in indices(tree)
        if trigger(value_at(tree, j))
    ) and all(
        weight_at(tree, j)
        == pick(j, here, weight_at(left, j), node.weight, weight_at(right, j - here))
        for j in indices(tree)
        if trigger(weight_at(tree, j))
    )


def joined(v):
    return (
        sound(v.result)
        and v.result.size == size(v.left) + 1 + size(v.right)
        and v.result.total == total(v.left) + v.node.weight + total(v.right)
        and joins(v.result, v.left, v.node, v.right)
    )


@contract(avl._join)
class join:
    uses = (sound, value_at, weight_at)
    faults = ((Node.__init__, "max(left_height", "min(left_height"),)

    def requires(v):
        yield sound(v.left) and sound(v.right) and v.node.weight >= 1
        yield abs(height(v.left) - height(v.right)) <= 1

    def ensures(v):
        yield joined(v) and v.result.height == 1 + max(height(v.left), height(v.right))


@contract(avl.rebalance)
class rebalance:
    uses = (sound, value_at, weight_at, join)
    faults = (
        ("tilt > 1", "tilt > 1 and right.height < 90"),
        ("inner.height > summary(left.left)[0]", "inner.height > summary(left.left)[0] + 1"),
    )

    def requires(v):
        yield sound(v.left) and sound(v.right) and v.node.weight >= 1
        yield abs(height(v.left) - height(v.right)) <= 2

    def ensures(v):
        yield joined(v) and keeps_height(v.result.height, height(v.left), height(v.right))


def inserted(tree, old, index, value):
    """The tree's list is the old one with this value, of weight 1, as the index-th."""
    return (
        sound(tree)
        and size(tree) == size(old) + 1
        and total(tree) == total(old) + 1
        and value_at(tree, index) is value
        and all(
            value_at(tree, j) is pick(j, index, value_at(old, j), value, value_at(old, j - 1))
            for j in indices(tree)
            if trigger(value_at(tree, j))
        )
        and all(
            weight_at(tree, j) == pick(j, index, weight_at(old, j), 1, weight_at(old, j - 1))
            for j in indices(tree)
            if trigger(weight_at(tree, j))
        )
    )


@contract(avl.insert)
class insert:
    uses = (sound, value_at, weight_at, rebalance)
    faults = (("preceding <= left_size", "preceding <= left_size or node.height == 60"),)

    def requires(v):
        yield sound(v.node) and 0 <= v.preceding <= size(v.node)

    def decreases(v):
        return height(v.node)

    def ensures(v):
        yield inserted(v.result, v.node, v.preceding + 1, v.value)
        yield height(v.node) <= v.result.height <= height(v.node) + 1


def incremented(tree, old, index):
    return (
        sound(tree)
        and size(tree) == size(old)
        and total(tree) == total(old) + 1
        and all(value_at(tree, j) is value_at(old, j) for j in indices(tree))
        and all(weight_at(tree, j) == weight_at(old, j) + (j == index) for j in indices(tree))
    )


@contract(avl.increment)
class increment:
    uses = (sound, value_at, weight_at, join)
    faults = (("node.weight + 1", "min(node.weight + 1, 4_294_967_295)"),)

    def requires(v):
        yield sound(v.node) and 1 <= v.index <= size(v.node)

    def decreases(v):
        return height(v.node)

    def ensures(v):
        yield incremented(v.result, v.node, v.index) and v.result.height == height(v.node)


@contract(avl.select)
class select:
    uses = (sound, value_at, weight_at)
    faults = (("index - here", "index - here + (here > 1_000_000_000)"),)

    def requires(v):
        yield sound(v.node) and 1 <= v.index <= size(v.node)

    def invariant_1(v):
        yield sound(v.node) and 1 <= v.index <= size(v.node)
        yield value_at(v.node, v.index) is value_at(v.old.node, v.old.index)
        yield weight_at(v.node, v.index) == weight_at(v.old.node, v.old.index)

    def variant_1(v):
        return height(v.node)

    def ensures(v):
        yield v.result.value is value_at(v.node, v.index)
        yield v.result.weight == weight_at(v.node, v.index)


def lists(items, tree, count):
    """The items are the tree's first values."""
    return len(items) == count and all(
        items[k] is value_at(tree, k + 1) for k in range(count) if trigger(items[k])
    )


@lemma(sound, decreases=height, fault=("total(tree) >= size(tree)", "total(tree) > size(tree)"))
def sizes_are_natural(tree: Tree):
    yield given(sound(tree), trigger(sound(tree)))
    yield sizes_are_natural(tree.left)
    yield sizes_are_natural(tree.right)
    return total(tree) >= size(tree) >= height(tree) >= 0 and (tree is None or tree.height >= 1)


@contract(avl.values)
class values:
    uses = (select, sizes_are_natural)
    faults = (("before + 1", "min(before, 1_000_000) + 1"),)

    def requires(v):
        yield sound(v.node)

    def changes(v):
        yield new(list), "items", "length"

    def invariant_1(v):
        yield lists(v.found, v.node, v.turn_1)

    def ensures(v):
        yield lists(v.result, v.node, size(v.node))
