"""The statistics structure: its six operations against a list, and its balance."""

from lesort._errors import require
from lesort.lemmas import statistics as contracts
from lesort.lemmas._bench import statistics_of
from lesort.paper import avl, steps
from lesort.verify.strategies import positive, weight_lists
from lesort_spec.statistics import (
    agrees_with_list,
    answers_as_list,
    is_shallow,
    node_is_sound,
    reaches_first,
)
from proofs_tests.tools.gate import Fault, Sampled, Symbolic, integers, shipped
from proofs_tests.tools.inputs import within


def search(weights, bound):
    statistics = statistics_of(weights)
    index = statistics.search(bound)
    if bound > sum(weights):
        assert index == len(weights) + 1
    else:
        require(reaches_first, bound, sum(weights[: index - 1]), weights[index - 1])
        assert statistics.sum(index) == sum(weights[:index])


QUERIES = shipped(contracts.queries, answers_as_list)
INSERTIONS = shipped(contracts.height_after, agrees_with_list, is_shallow, node_is_sound)
OBLIGATIONS = [
    *QUERIES,
    *INSERTIONS,
    Symbolic(
        "search-12-triples",
        "12 triples, any weights, any bound",
        search,
        arguments=(integers(12), int),
        given=lambda weights, bound: within(1)((*weights, bound)),
        covers=(reaches_first,),
        deep=True,
    ),
    Sampled(
        "search-sampled",
        "up to 400 triples, weights to 2^80",
        search,
        arguments=(weight_lists(400), positive),
        covers=(reaches_first,),
    ),
]

FAULTS = [
    Fault(
        "Statistics",
        "no-left-rotation",
        avl.rebalance,
        "tilt > 1",
        "tilt > 2",
        by=INSERTIONS,
        breaks=node_is_sound,
        items="abcdef",
    ),
    Fault(
        "Statistics",
        "no-double-rotation",
        avl.rebalance,
        "summary(left.left)[0]",
        "summary(left.left)[0] + 1",
        by=INSERTIONS,
        breaks=node_is_sound,
        items="cab",
    ),
    Fault(
        "Statistics",
        "search-passes-an-exact-sum",
        steps.search_step,
        "bound <= before + left_total + weight",
        "bound < before + left_total + weight",
        by=QUERIES,
        breaks=reaches_first,
    ),
    Fault(
        "Statistics",
        "increment-stops-short",
        avl.increment,
        "_join(increment(node.left, index), node, node.right)",
        "node",
        by=(*QUERIES, *INSERTIONS),
        breaks=agrees_with_list,
    ),
]
