"""Lemma 3: the four node queries, from a path alone and by walking down from the root."""

from dataclasses import replace
from functools import partial

from lesort._errors import require
from lesort.lemmas import navigation as contracts
from lesort.lemmas._bench import running_sums, statistics_of
from lesort.paper import implicit_tree, steps
from lesort_spec import navigation
from proofs_tests.tools.gate import Fault, Symbolic, integers, shipped, wider
from proofs_tests.tools.inputs import within


def from_its_path(weights, path, scale):
    """What check="all" asks at each node, which `lemma_3` would be too slow for."""
    node = implicit_tree.node_at(statistics_of(weights), path, scale)
    given = node.leaf(), node.has_left(), node.has_right(), node.pivot()
    require(navigation.answers_node, running_sums(weights), path, scale, given)


def any_cut(weights, path, scale):
    first = implicit_tree.first_leaf_from(statistics_of(weights), path, scale)
    sums = [-1, *running_sums(weights), sum(weights) + 1]  # With an imaginary leaf at either end.
    midpoints = sums[first - 1] + sums[first], sums[first] + sums[first + 1]
    require(navigation.is_first_from, *midpoints, sum(weights), path, scale)


def rows(check, leaves, predicate):
    name, covers = check.__name__, (predicate,)
    yield replace(QUERIES[1], name=f"{name}-sampled", check=check, covers=covers)
    yield replace(
        QUERIES[1], name=f"{name}-long", check=check, covers=covers, examples=3000, deep=True
    )
    yield Symbolic(
        f"{name}-{leaves}",
        f"{leaves} leaves, any weights, any node",
        check,
        arguments=(integers(leaves), int, int),
        given=lambda weights, path, scale: within(1)(weights) and 0 <= path < scale,
        covers=covers,
        deep=True,
    )


QUERIES = shipped(contracts.child_queries, navigation.lemma_3, navigation.covers)
OBLIGATIONS = [
    *QUERIES,
    *rows(from_its_path, 3, navigation.answers_node),
    *rows(any_cut, 12, navigation.is_first_from),
    wider(
        QUERIES,
        "5 leaves of any weights, to depth 2",
        *(integers(5), int, int),
        given=lambda weights, path, scale: within(1)(weights) and 0 <= path < scale in (1, 2, 4),
    ),
]

_fault = partial(Fault, "Lemma 3", by=QUERIES, breaks=navigation.answers_node)
FAULTS = [
    _fault("j-prime-only", steps.first_leaf, "else found + 1", "else found"),
    _fault("weightless-leaf", implicit_tree.first_leaf_from, "statistics.triple(found)[1]", "0"),
    _fault("wrong-pivot", implicit_tree.TreeNode.pivot, "self._split - 1", "self._split"),
    _fault(
        "midpoint-on-the-cut-goes-left", steps.first_leaf, "scale >= 2", "scale > 2", items="abbcb"
    ),
]
