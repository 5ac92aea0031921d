"""The statistics structure: its six operations against a list, and its balance."""

from hypothesis import strategies as st

from lesort._errors import require
from lesort.paper import avl, steps
from lesort.paper.statistics import Statistics
from lesort_spec.statistics import (
    ListModel,
    agrees_with_list,
    is_shallow,
    keeps_height,
    keeps_order,
    node_is_sound,
    reaches_first,
)
from proofs_tests.gate import Fault, Sampled, Symbolic, integers
from proofs_tests.inputs import statistics_of, weight_lists, within


def search_step(bound: int, before: int, left: int, weight: int, right: int):
    side, passed = steps.search_step(bound, before, left, weight)
    parts, part = (left, weight, right), (steps.LEFT, steps.HERE, steps.RIGHT).index(side)
    require(reaches_first, bound, passed, parts[part])
    assert passed == before + sum(parts[:part])


class Closed:
    """Any subtree at all. It has only a summary, so code that looks inside it fails."""

    def __init__(self, height, size, total):
        self.height, self.size, self.total = height, size, total


def parts(tree):
    """The nodes and closed subtrees, from left to right."""
    if isinstance(tree, avl.Node):
        return [*parts(tree.left), tree, *parts(tree.right)]
    return [] if tree is None else [tree]


def contents(tree):
    return [part.value if isinstance(part, avl.Node) else part for part in parts(tree)]


def require_sound(tree):
    for node in parts(tree):
        if isinstance(node, avl.Node):
            children = avl.summary(node.left), avl.summary(node.right)
            require(node_is_sound, avl.summary(node), node.weight, *children)


def rebalance_step(heights, sizes, totals, weights, opened, mirrored):
    """A root whose taller side is opened as far as a double rotation reaches."""

    def join(weight, first, second):
        left, right = (second, first) if mirrored else (first, second)
        return avl.Node(left, object(), weight, right)

    def height(tree):
        return avl.summary(tree)[0]

    def closed(index):
        return Closed(heights[index], sizes[index], totals[index]) if heights[index] else None

    inner = join(weights[2], closed(1), closed(2)) if opened == 2 else None
    taller = join(weights[1], closed(0), inner) if opened else None
    shorter = closed(3)
    if not 0 <= height(taller) - height(shorter) <= 2 or any(
        node and abs(height(node.left) - height(node.right)) > 1 for node in (inner, taller)
    ):
        return
    root = join(weights[0], taller, shorter)
    before, children = contents(root), (height(root.left), height(root.right))
    root = avl.rebalance(root.left, root, root.right)
    require(keeps_order, before, contents(root))
    require_sound(root)
    require(keeps_height, root.height, *children)


def require_agreement(statistics, model):
    require_sound(statistics.root)
    require(is_shallow, avl.summary(statistics.root)[0], len(model.keys))
    for index in range(1, len(model.keys) + 1):
        require(agrees_with_list, model, index, statistics.triple(index), statistics.sum(index))
    assert (statistics.size, statistics.total) == (len(model.keys), sum(model.weights))


def insertions(places, raised):
    """Insert at each place in turn, then give one triple another occurrence."""
    statistics, model = Statistics(), ListModel()
    for key, place in enumerate(places):
        # Counting up to the place makes the index concrete, as a list needs.
        index = 1 + sum(1 for earlier in range(key) if earlier < place)
        before = contents(statistics.root)
        for each in (statistics, model):
            each.insert(key, -key, index)
        after = contents(statistics.root)
        require(keeps_order, before, after[: index - 1] + after[index:])
    for index in range(1, len(places) + 1):
        if index == raised:
            for each in (statistics, model):
                each.increment(index)
                each.append(1, index)
    require_agreement(statistics, model)


def search(weights, bound):
    statistics = statistics_of(weights)
    index = statistics.search(bound)
    if bound > sum(weights):
        assert index == len(weights) + 1
    else:
        require(reaches_first, bound, sum(weights[: index - 1]), weights[index - 1])
        assert statistics.sum(index) == sum(weights[:index])


def search_at_edges(weights, choice):
    edge = sum(weights[: 1 + choice % len(weights)])
    for bound in (max(edge - 1, 1), edge, edge + 1):
        search(weights, bound)


AGREEMENT = (agrees_with_list, is_shallow, node_is_sound)
BALANCE = (keeps_height, keeps_order, node_is_sound)


def symbolic_insertions(count, deep=False):
    return Symbolic(
        f"operations-{count}-triples",
        f"{count} insertions anywhere, then any increment and append",
        insertions,
        arguments=(integers(count), int),
        covers=(*AGREEMENT, keeps_order),
        deep=deep,
    )


SEARCH_STEP = Symbolic(
    "search-step",
    "any subtree, any bound inside it",
    search_step,
    given=lambda bound, before, left, weight, right: (
        within(0)((left, right))
        and weight >= 1
        and reaches_first(bound, before, left + weight + right)
    ),
    covers=(reaches_first,),
    all_sizes=True,
)
REBALANCE_STEP = Symbolic(
    "rebalance-step",
    "any sound subtrees whose heights differ by at most 2",
    rebalance_step,
    arguments=(integers(4), integers(4), integers(4), integers(3), int, bool),
    given=lambda heights, *rest: within(0)(heights),
    covers=BALANCE,
    all_sizes=True,
)
FOUR_TRIPLES = symbolic_insertions(4)
SEARCHES = Sampled(
    "search-sampled",
    "up to 400 triples, weights to 2^80",
    search_at_edges,
    arguments=(weight_lists(400), st.integers(0, 400)),
    examples=60,
    covers=(reaches_first,),
)
INSERTIONS = Sampled(
    "operations-sampled",
    "up to 200 insertions, then an increment and append",
    lambda places, raised: insertions([place % 200 - 1 for place in places], raised),
    arguments=(weight_lists(200), st.integers(1, 8)),
    examples=50,
    covers=(*AGREEMENT, keeps_order),
)

OBLIGATIONS = [
    SEARCH_STEP,
    REBALANCE_STEP,
    Symbolic(
        "search-12-triples",
        "12 triples, any weights, any bound",
        search,
        arguments=(integers(12), int),
        given=lambda weights, bound: within(1)((*weights, bound)),
        covers=(reaches_first,),
        deep=True,
    ),
    FOUR_TRIPLES,
    SEARCHES,
    INSERTIONS,
    symbolic_insertions(5, deep=True),
]

FAULTS = [
    Fault(
        "Statistics",
        "no-left-rotation",
        avl.rebalance,
        "tilt > 1",
        "tilt > 2",
        symbolic=REBALANCE_STEP,
        sampled=INSERTIONS,
        breaks=node_is_sound,
        items="abcdef",
    ),
    Fault(
        "Statistics",
        "no-double-rotation",
        avl.rebalance,
        "summary(left.left)[0]",
        "summary(left.left)[0] + 1",
        symbolic=REBALANCE_STEP,
        sampled=INSERTIONS,
        breaks=node_is_sound,
        items="cab",
    ),
    Fault(
        "Statistics",
        "search-passes-an-exact-sum",
        steps.search_step,
        "bound <= before + left_total + weight",
        "bound < before + left_total + weight",
        symbolic=SEARCH_STEP,
        sampled=SEARCHES,
        breaks=reaches_first,
    ),
    Fault(
        "Statistics",
        "increment-stops-short",
        avl.increment,
        "_join(increment(node.left, index), node, node.right)",
        "node",
        symbolic=FOUR_TRIPLES,
        sampled=INSERTIONS,
        breaks=agrees_with_list,
    ),
]
