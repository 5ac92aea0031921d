"""`Dictionary` is a map under either of its orders, and a search costs at most `lookup_cost`."""

import operator
from typing import Any

from lesort.paper.avl import Node
from lesort.paper.dictionary import Dictionary
from lesort.referee.comparer import Comparer
from lesort_spec.black_box import within_lookup_cost
from proofs_tests.paper.black_box.maps import (
    BY_ITEM,
    BY_NUMBER,
    adds,
    find,
    held_is_found,
    increasing,
    insertion_adds,
    key,
    key_at,
)
from proofs_tests.paper.statistics import trees
from proofs_tests.paper.statistics.height import sound_is_shallow
from proofs_tests.paper.statistics.trees import Tree, height, indices, lists, size, sound, value_at
from proofs_tests.referee import comparer
from proofs_tests.referee.comparer import asking, compared
from proofs_tests.tools.kernel import (
    OneOf,
    cast,
    contract,
    given,
    layout,
    lemma,
    new,
    trigger,
    unfold,
)

(_V,) = Dictionary.__parameters__
_LESS = OneOf((operator.lt, Comparer.less))  # Numbered as BY_NUMBER and BY_ITEM are.

layout(Dictionary, root=Node[tuple[int, _V]] | None, _less=_LESS, mutable=("root",))


def comparer_of(dictionary):
    return cast(cast(dictionary._less, tuple[int, Any])[1], Comparer)


def order_of(dictionary):
    return cast(dictionary._less, tuple[int, Any])[0], comparer_of(dictionary).keys


def comparable(by, keys, number):
    return by == BY_NUMBER or (by == BY_ITEM and 0 <= number < len(keys))


@lemma(sound, value_at, fault=("here + k", "here + k + 1"))
def values_of_children(tree: Tree, k: int):
    left, right, here = value_at(tree.left, k), value_at(tree.right, k), size(tree.left) + 1
    yield given(sound(tree), tree is not None, k >= 1, trigger(left), trigger(right))
    return (k >= here or left is value_at(tree, k)) and right is value_at(tree, here + k)


@contract(Dictionary.setdefault)
class setdefault:
    uses = (comparer.less, trees.insert, sound, increasing, key)
    compares = True
    faults = (
        ("+ 1\n", "+ (node.height < 40)\n"),
        ("if floor is not None and", "if floor is not None and not self._less(key, floor[0]) and"),
    )

    def requires(v):
        root, (by, keys) = v.self.root, order_of(v.self)
        yield increasing(root, by, keys) and comparable(by, keys, v.key)
        yield by == BY_NUMBER or not comparer_of(v.self).mirrored
        yield all(
            find(root, by, keys, k) is None or comparable(by, keys, find(root, by, keys, k)[0])
            for k in int
            if trigger(find(root, by, keys, k))
        )

    def changes(v):
        yield v.self, "root"
        yield from asking(comparer_of(v.self))

    def changes_1(v):
        yield from asking(comparer_of(v.self))

    def enter_1(v):
        yield trees.sizes_are_natural(v.node)

    def invariant_1(v):
        root, (by, keys), end = v.self.root, order_of(v.self), v.preceding + size(v.node)
        yield sound(v.node) and 0 <= v.preceding <= end <= size(root)
        yield all(
            value_at(v.node, k) is value_at(root, v.preceding + k)
            for k in indices(v.node)
            if trigger(value_at(v.node, k))
        )
        yield all(
            (j > v.preceding or key_at(root, by, keys, j) <= wanted(v))
            and (j <= end or wanted(v) < key_at(root, by, keys, j))
            for j in indices(root)
            if trigger(value_at(root, j))
        )
        yield v.floor is (value_at(root, v.preceding) if v.preceding > 0 else None)
        yield (
            0 <= compared(v) == asked(v) <= (height(root) - height(v.node) if by == BY_ITEM else 0)
        )

    def variant_1(v):
        return height(v.node)

    def inside_1(v):
        root, (by, keys), here = v.self.root, order_of(v.self), size(v.node.left) + 1
        yield values_of_children(v.node, ...)
        yield unfold(value_at, v.node, here)
        yield held_is_found(root, by, keys, v.preceding + here)
        yield held_is_found(root, by, keys, v.preceding)
        yield sound_is_shallow(root, size(root))

    def after_insert(v):
        by, keys = order_of(v.self)
        yield insertion_adds(v.result, v.call.node, by, keys, v.preceding + 1, v.call.value)
        yield unfold(adds, v.result, v.call.node, by, keys, v.call.value)

    def ensures(v):
        root, old, (by, keys) = v.self.root, v.old.self.root, order_of(v.self)
        was, pair = find(old, by, keys, wanted(v)), find(root, by, keys, wanted(v))
        added = adds(root, old, by, keys, pair) and pair[0] == v.key and pair[1] is v.default
        yield pair is not None and v.result is pair[1] and (added if was is None else root is old)
        yield compared(v) == asked(v) >= 0
        yield within_lookup_cost(asked(v), size(old)) if by == BY_ITEM else asked(v) == 0


def wanted(v):
    by, keys = order_of(v.self)
    return v.key if by == BY_NUMBER else keys[v.key]


def asked(v):
    return comparer_of(v.self).asked - comparer_of(v.old.self).asked


@contract(Dictionary.pairs)
class pairs:
    uses = (trees.values,)
    faults = (("self.root", "None"),)

    def requires(v):
        yield sound(v.self.root)

    def changes(v):
        yield new(list), "items", "length"

    def ensures(v):
        yield lists(v.result, v.self.root, size(v.self.root))
