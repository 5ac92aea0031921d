"""Lemma 1, for one item: the search ends at its leaf or its gap, within its allowance."""

from lesort.paper.black_box import Follower
from lesort.paper.engine import PaperSort
from lesort_spec.construction import within_term
from lesort_spec.mehlhorn import theorem_1, within_depth
from proofs_tests.paper.black_box.maps import BY_FOLLOWER, in_gap, increasing, key, key_at
from proofs_tests.paper.construction import observer  # noqa: F401  (For its layouts.)
from proofs_tests.paper.logarithms.proof import doublings, doublings_fall, doublings_of_power, power
from proofs_tests.paper.mehlhorn.proof import depth_by_sums, depth_is_positive, may_go_deeper
from proofs_tests.paper.navigation import proof as navigation
from proofs_tests.paper.navigation.proof import is_node, spans_in_order
from proofs_tests.paper.statistics.operations import (
    Sums,
    pair_at,
    summed,
    triple,
    weight_within_total,
)
from proofs_tests.paper.statistics.trees import (
    indices,
    size,
    sizes_are_natural,
    total,
    value_at,
    weight_at,
)
from proofs_tests.referee import comparer
from proofs_tests.referee.comparer import asking, compared
from proofs_tests.tools.kernel import cast, contract, trigger, unfold


def asked(v):
    return v.self._comparer.asked - v.old.self._comparer.asked


def follower_at(tree, index):
    return cast(pair_at(tree, index)[0], Follower)


def edges(node):
    return doublings(node.scale, 1)


@contract(PaperSort._search)
class search:
    uses = (comparer.less, navigation.root, navigation.child, triple)
    uses += (increasing, key, spans_in_order, sizes_are_natural)
    compares = True
    faults = (
        (
            "pivot = node.pivot()",
            "pivot = node.pivot(); node.scale > 1_000_000_000_000 and less(0, 0)",
        ),
        ("return leaf + 1, True", "return leaf, True"),
    )

    def requires(v):
        tree, keys = v.statistics.root, v.self._comparer.keys
        yield increasing(tree, BY_FOLLOWER, keys) and 0 <= v.position < len(keys)
        yield not v.self._comparer.mirrored
        yield all(
            0 <= follower_at(tree, j).position < len(keys)
            for j in indices(tree)
            if trigger(value_at(tree, j))
        )

    def changes(v):
        yield from asking(v.self._comparer)
        yield v.self._observer, "visit"

    def enter_1(v):
        yield from (doublings_of_power(0), unfold(power, 0))
        yield depth_is_positive(v.statistics.root, ...)

    def invariant_1(v):
        tree, keys, node = v.statistics.root, v.self._comparer.keys, v.node
        yield node._statistics is v.statistics and is_node(node, node.path, node.scale)
        yield node._first < node._end
        yield v.self._observer.visit[0] is v.statistics and v.self._observer.visit[1] is node
        yield all(
            (j >= node._first or key_at(tree, BY_FOLLOWER, keys, j) < keys[v.position])
            and (j < node._end or keys[v.position] < key_at(tree, BY_FOLLOWER, keys, j))
            for j in indices(tree)
            if trigger(value_at(tree, j))
        )
        yield 0 <= compared(v) == asked(v) <= edges(node) and node.scale == power(edges(node))
        # Theorem 1.
        yield all(
            within_depth(edges(node), weight_at(tree, j), total(tree))
            for j in range(node._first, node._end)
            if trigger(weight_at(tree, j))
        )

    def variant_1(v):
        return doublings(total(v.statistics.root), 1) + 1 - edges(v.node)

    def inside_1(v):
        tree, node = v.statistics.root, v.node
        yield weight_within_total(tree, node._first)
        yield doublings_fall(total(tree), 1, weight_at(tree, node._first))
        yield may_go_deeper(tree, node.path, edges(node), node._first, node._end, ...)
        yield from (doublings_of_power(edges(node) + 1), unfold(power, edges(node) + 1))

    def at_return(v):
        node = v.self._observer.visit[1]
        yield depth_by_sums(v.statistics.root, ..., node._first, edges(node))

    def ensures(v):
        tree, keys, (index, new) = v.statistics.root, v.self._comparer.keys, v.result
        item = keys[v.position]
        known = 1 <= index <= size(tree) and key_at(tree, BY_FOLLOWER, keys, index) == item
        yield in_gap(tree, BY_FOLLOWER, keys, item, index) if new else known
        yield 0 <= compared(v) == asked(v)
        yield within_term(asked(v), total(tree), 0 if new else weight_at(tree, index))
        last = v.self._observer.visit[1]
        yield all(
            theorem_1(sums, last._first, edges(last)) and last._first <= index <= last._first + new
            for sums in Sums
            if size(tree) > 0 and summed(tree, sums) and trigger(summed(tree, sums))
        )
