"""Theorem 1: Mehlhorn's depths, in his explicit tree and in the one that the sort walks."""

from dataclasses import replace
from itertools import pairwise

from lesort._errors import require
from lesort.lemmas import mehlhorn as contracts
from lesort.lemmas._bench import statistics_of
from lesort.paper import implicit_tree, steps
from lesort.verify.strategies import weight_lists
from lesort_spec import mehlhorn, navigation
from proofs_tests.tools.gate import Exhaustive, Fault, Sampled, Symbolic, integers, shipped
from proofs_tests.tools.inputs import within, words_up_to


def midpoints_step(before: int, weight: int, gap: int, other: int, after: int, scale: int):
    """Two leaves, with any weight before, between and after them."""
    total = before + weight + gap + other + after
    first = steps.midpoint(before + weight, weight)
    second = steps.midpoint(total - after, other)
    require(mehlhorn.midpoints_separate, first, second, weight, total, scale)
    require(mehlhorn.midpoints_separate, second, first, other, total, scale)
    assert 0 < first < second < 2 * total


def explicit_tree(weights):
    codes = mehlhorn.codes(weights)
    require(mehlhorn.has_mehlhorn_depths, weights, codes)
    require(mehlhorn.is_alphabetic, codes)
    return codes


def walked_tree(weights):
    """Each leaf is met once, in order, within its depth. Returns its path and the forks on it."""
    total, leaves = sum(weights), []
    pending = [(implicit_tree.root(statistics_of(weights)), (), 0)]
    while pending:
        node, path, forks = pending.pop()
        if leaf := node.leaf():
            assert leaf == len(leaves) + 1
            require(mehlhorn.within_depth, len(path), weights[leaf - 1], total)
            leaves.append((path, forks))
        else:
            assert 2 ** len(path) < 2 * total  # No deeper than any leaf, or the walk may not end.
        bits = [bit for bit, exists in ((1, node.has_right()), (0, node.has_left())) if exists]
        pending += [(node.child(bit == 1), (*path, bit), forks + len(bits) - 1) for bit in bits]
    assert len(leaves) == len(weights)
    return leaves


def both_trees(weights):
    """The walked tree is the explicit one, less its tails. Returns the forks above each leaf."""
    leaves = walked_tree(weights)
    for code, (path, _) in zip(explicit_tree(weights), leaves, strict=True):
        assert code[: len(path)] == path
    return [forks for _, forks in leaves]


def neighbours(weights):
    """At its depth, every leaf has parted from the leaves beside it."""
    statistics, total = statistics_of(weights), sum(weights)
    leaves = [(steps.midpoint(statistics.sum(i), w), w) for i, w in enumerate(weights, 1)]
    for (midpoint, weight), (other, _) in [*pairwise(leaves), *pairwise(leaves[::-1])]:
        scale = 2 ** mehlhorn.depth(weight, total)
        require(mehlhorn.midpoints_separate, midpoint, other, weight, total, scale)


def average_cost(weights):
    cost = sum(weight * above for weight, above in zip(weights, both_trees(weights), strict=True))
    require(mehlhorn.beats_entropy_plus_two, weights, cost)
    edges = sum(weight * mehlhorn.depth(weight, sum(weights)) for weight in weights)
    require(mehlhorn.beats_entropy_plus_two, weights, edges)


DEPTHS = (mehlhorn.has_mehlhorn_depths, mehlhorn.is_alphabetic, mehlhorn.within_depth)


def symbolic_depths(check, leaves, heaviest, covers):
    return Symbolic(
        f"{check.__name__}-{leaves}",
        f"{leaves} leaves, weights to {heaviest:,}",
        check,
        arguments=(integers(leaves),),
        given=within(1, heaviest),
        covers=covers,
        deep=True,
    )


STEP = Symbolic(
    "midpoints-step",
    "any two leaves, any weights, any depth",
    midpoints_step,
    given=lambda before, weight, gap, other, after, scale: (
        within(0)((before, gap, after)) and within(1)((weight, other, scale))
    ),
    covers=(mehlhorn.midpoints_separate,),
)
EDGES = shipped(contracts.edges_to, mehlhorn.theorem_1)
MANY_LEAVES = Sampled(
    "depths-sampled",
    "up to 200 leaves, weights to 2^80",
    lambda weights: max(both_trees(weights)),
    arguments=(weight_lists(200),),
    examples=40,
    covers=DEPTHS,
)
NEIGHBOURS = Sampled(
    "midpoints-sampled",
    "up to 300 leaves, weights to 2^80",
    neighbours,
    arguments=(weight_lists(300),),
    examples=50,
    covers=(mehlhorn.midpoints_separate,),
)

OBLIGATIONS = [
    STEP,
    *EDGES,
    *(symbolic_depths(explicit_tree, *sizes, DEPTHS[:2]) for sizes in ((3, 1000), (4, 16))),
    *(symbolic_depths(walked_tree, *sizes, DEPTHS[2:]) for sizes in ((3, 1000), (4, 16))),
    Exhaustive(
        "average-cost-enumerated",
        "up to 5 leaves, weights to 5",
        average_cost,
        cases=lambda: words_up_to(range(1, 6), 5),
        count=3905,
        covers=(mehlhorn.beats_entropy_plus_two, *DEPTHS),
        deep=True,
    ),
    NEIGHBOURS,
    MANY_LEAVES,
    Sampled(
        "average-cost-sampled",
        "up to 200 leaves, weights to 100",
        lambda weights: average_cost([1 + (weight - 1) % 100 for weight in weights]),
        arguments=(weight_lists(200),),
        examples=50,
        covers=(mehlhorn.beats_entropy_plus_two,),
    ),
    replace(MANY_LEAVES, name="depths-long", examples=1000, deep=True),
]

FAULTS = [
    Fault(
        "Theorem 1",
        "depth-off-by-one",
        mehlhorn.depth,
        "ceil_log(total, weight) + 1",
        "ceil_log(total, weight)",
        by=(*EDGES, MANY_LEAVES),
        breaks=mehlhorn.within_depth,
        items="abbcb",
    ),
    Fault(
        "Theorem 1",
        "leaf-start-for-midpoint",
        steps.midpoint,
        "2 * running_sum - weight",
        "2 * (running_sum - weight)",
        by=(*EDGES, STEP, NEIGHBOURS),
        breaks=navigation.answers_node,
    ),
]
