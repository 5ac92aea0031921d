"""Theorem 1: no leaf lies below its depth, and the depths average at most H + 2."""

from math import log2

from lesort_spec import mehlhorn
from lesort_spec.mehlhorn import theorem_1, within_depth
from proofs_tests.paper.logarithms.proof import (
    doublings_reach,
    doublings_round_up,
    power,
    power_doubles,
    scaling,
)
from proofs_tests.paper.navigation.proof import (
    below,
    midpoint,
    spans,
    spans_in_order,
    spans_those_below,
)
from proofs_tests.paper.statistics.operations import (
    Sums,
    sum_is_total,
    sum_to,
    summed,
    sums_increase,
    weight_within_total,
    weights_are_positive,
)
from proofs_tests.paper.statistics.trees import Tree, size, sound, total, weight_at
from proofs_tests.tools.kernel import definition, given, lemma, trigger, unfold


@lemma(fault=(mehlhorn.depth, "weight) + 1", "weight)"))
def alone_at_its_depth(tree: Tree, path: int, edges: int, leaf: int, other: int):
    """Theorem 1: a node that holds a leaf and another has a child within the leaf's depth."""
    scale, weight = power(edges), weight_at(tree, leaf)
    yield given(sound(tree), edges >= 0, 1 <= leaf <= size(tree), 1 <= other <= size(tree))
    yield given(leaf != other, below(tree, leaf, path, scale), below(tree, other, path, scale))
    yield unfold(below, tree, leaf, path, scale)
    yield unfold(below, tree, other, path, scale)
    yield unfold(sum_to, tree, leaf)
    yield weights_are_positive(tree, leaf)
    yield sums_increase(tree, other - 1, other)
    yield sums_increase(tree, leaf, other - 1)
    yield sums_increase(tree, other, leaf - 1)
    yield power_doubles(0, edges)
    yield scaling(midpoint(tree, leaf) + weight, midpoint(tree, other), scale)
    yield scaling(midpoint(tree, other) + weight, midpoint(tree, leaf), scale)
    yield weight * scale < 2 * total(tree)
    yield unfold(power, edges)
    yield doublings_reach(total(tree), weight, max(edges - 1, 0))
    return within_depth(edges + 1, weight, total(tree))


@lemma(fault=("within_depth(0,", "within_depth(2,"))
def depth_is_positive(tree: Tree, leaf: int):
    yield given(sound(tree), 1 <= leaf <= size(tree), trigger(weight_at(tree, leaf)))
    yield weights_are_positive(tree, leaf)
    yield doublings_reach(total(tree), weight_at(tree, leaf), 0)
    return within_depth(0, weight_at(tree, leaf), total(tree))


@lemma(spans_in_order, fault=("end - first > 1", "end - first > 0"))
def may_go_deeper(tree: Tree, path: int, edges: int, first: int, end: int, leaf: int):
    scale, other = power(edges), first + 1 if leaf == first else first
    yield given(sound(tree), edges >= 0, spans(tree, path, scale, first, end), end - first > 1)
    yield given(first <= leaf < end, trigger(weight_at(tree, leaf)))
    yield spans_those_below(tree, path, scale, first, end, leaf)
    yield spans_those_below(tree, path, scale, first, end, other)
    yield alone_at_its_depth(tree, path, edges, leaf, other)
    return within_depth(edges + 1, weight_at(tree, leaf), total(tree))


@lemma(summed, fault=(theorem_1, "sums[leaf] - sums[leaf - 1]", "sums[leaf]"))
def depth_by_sums(tree: Tree, sums: Sums, leaf: int, edges: int):
    """The search's invariant has the premise, and its proof concludes with this."""
    yield given(
        sound(tree), summed(tree, sums), 1 <= leaf <= size(tree), trigger(summed(tree, sums))
    )
    yield given(within_depth(edges, weight_at(tree, leaf), total(tree)))
    yield from (sum_is_total(tree), unfold(sum_to, tree, leaf))
    return theorem_1(sums, leaf, edges)


@definition(decreases="leaves")
def depths(tree: Tree, leaves: int) -> int:
    """The edges on the way to each of the first leaves, as often as its weight."""
    weight = weight_at(tree, leaves)
    mine = weight * mehlhorn.depth(weight, total(tree))
    return 0 if leaves <= 0 else depths(tree, leaves - 1) + mine


@definition(decreases="leaves")
def surprise(tree: Tree, leaves: int) -> float:
    weight = weight_at(tree, leaves)
    mine = weight * (log2(total(tree)) - log2(weight))
    return 0.0 if leaves <= 0 else surprise(tree, leaves - 1) + mine


@lemma(decreases="leaves", fault=("2 * sum_to", "sum_to"))
def entropy_plus_two(tree: Tree, leaves: int):
    yield given(sound(tree), 0 <= leaves <= size(tree))
    yield entropy_plus_two(tree, leaves - 1)
    yield unfold(depths, tree, leaves)
    yield unfold(surprise, tree, leaves)
    yield unfold(sum_to, tree, leaves)
    yield weight_within_total(tree, leaves)
    yield doublings_round_up(total(tree), weight_at(tree, leaves))
    return depths(tree, leaves) <= surprise(tree, leaves) + 2 * sum_to(tree, leaves)
