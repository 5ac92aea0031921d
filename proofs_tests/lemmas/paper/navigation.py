"""Lemma 3: the four node queries, from a path alone and by walking down from the root."""

from itertools import accumulate, pairwise

from hypothesis import strategies as st

from lesort._errors import require
from lesort.paper import implicit_tree, steps
from lesort_spec import navigation
from lesort_spec.statistics import reaches_first
from proofs_tests.gate import Fault, Sampled, Symbolic, integers, replaced
from proofs_tests.inputs import natural, statistics_of, weight_lists, within


def first_leaf_step(
    total: int, path: int, scale: int, before: int, previous: int, weight: int, following: int
):
    """Leaf j' has this weight, after `before`. Beyond either end, a neighbour is imaginary."""
    bound = steps.search_bound(total, path, scale)
    require(reaches_first, bound, 0, total)
    if reaches_first(bound, before, weight):
        midpoints = (
            steps.midpoint(before, previous),
            steps.midpoint(before + weight, weight),
            steps.midpoint(before + weight + following, following),
        )
        first = steps.first_leaf(1, midpoints[1], total, path, scale)
        require(navigation.is_first_from, *midpoints[first - 1 : first + 1], total, path, scale)


def descent_step(midpoint: int, total: int, path: int, scale: int):
    """A node's leaves are exactly its children's, and each is on the side that is computed."""
    right = steps.first_leaf(0, midpoint, total, *steps.child(path, scale, True)) == 0
    taken, other = steps.child(path, scale, right), steps.child(path, scale, not right)
    assert not navigation.covers(midpoint, total, *other)
    if navigation.covers(midpoint, total, path, scale):
        require(navigation.covers, midpoint, total, *taken)
    else:
        assert not navigation.covers(midpoint, total, *taken)


def midpoints_of(weights):
    """By leaf, with an imaginary one beyond either end."""
    sums = [-1, *accumulate(weights, initial=0), sum(weights) + 1]
    return [left + right for left, right in pairwise(sums)]


def require_answers(weights, node, path, scale):
    given = node.leaf(), node.has_left(), node.has_right(), node.pivot()
    require(navigation.answers_node, list(accumulate(weights, initial=0)), path, scale, given)


def node_from_path(weights, path, scale):
    require_answers(
        weights, implicit_tree.node_at(statistics_of(weights), path, scale), path, scale
    )


def require_children(weights, parent, path, scale):
    """The node's children, made as the sort makes them."""
    if parent.leaf() is None:
        require_answers(weights, parent.child(False), 2 * path, 2 * scale)
        require_answers(weights, parent.child(True), 2 * path + 1, 2 * scale)


def children(weights, path, scale):
    statistics = statistics_of(weights)
    require_answers(weights, implicit_tree.root(statistics), 0, 1)
    require_children(weights, implicit_tree.node_at(statistics, path, scale), path, scale)


def node_step(firsts, path, scale):
    """A node and its children, with any first leaves at the five ends of the node's quarters."""

    def first_from(weights, cut_path, cut_scale):
        for parts in (1, 2, 4):
            for part in range(parts + 1):
                if cut_scale == parts * scale and cut_path == parts * path + part:
                    return firsts[4 * part // parts]
        raise LookupError("that cut does not end a quarter of the node")

    with (
        replaced(navigation, first_from=first_from),
        replaced(implicit_tree, first_leaf_from=first_from),
    ):
        parent = implicit_tree.node_at(None, path, scale)
        require_answers((), parent, path, scale)
        require_children((), parent, path, scale)


def first_leaf_of(weights, path, scale):
    """What `node_step` assumes: code and model agree, however the cut's fraction is written."""
    sums = list(accumulate(weights, initial=0))
    first = implicit_tree.first_leaf_from(statistics_of(weights), path, scale)
    assert first == navigation.first_from(sums, path, scale)
    assert first == navigation.first_from(sums, 2 * path, 2 * scale)
    pair = midpoints_of(weights)[first - 1 : first + 1]
    require(navigation.is_first_from, *pair, sums[-1], path, scale)


def way_to_a_leaf(weights, choice):
    """Every node on the way, found both ways, and the sibling of each."""
    statistics, total, leaf = statistics_of(weights), sum(weights), 1 + choice % len(weights)
    midpoints = midpoints_of(weights)
    node = implicit_tree.root(statistics)
    while True:
        path, scale = node.path, node.scale
        require_answers(weights, node, path, scale)
        require(navigation.covers, midpoints[leaf], total, path, scale)
        for near in {path, (path ^ 1) % scale}:
            require_answers(weights, implicit_tree.node_at(statistics, near, scale), near, scale)
        first = implicit_tree.first_leaf_from(statistics, path, scale)
        require(navigation.is_first_from, *midpoints[first - 1 : first + 1], total, path, scale)
        if node.leaf() is not None:
            return
        node = node.child(node.has_right() if node.pivot() is None else leaf > node.pivot())


def numbered(check):
    """The check on nodes numbered as in a heap. A concrete node keeps the arithmetic linear."""

    def at_number(weights, number):
        for scale in (1, 2, 4, 8):
            for path in range(scale):
                if scale + path == number:
                    check(weights, path, scale)

    return at_number


def shallow_nodes(name, check, leaves, depth):
    return Symbolic(
        f"{name}-{leaves}-leaves-depth-{depth}",
        f"{leaves} leaves, any weights, every node to depth {depth}",
        numbered(check),
        arguments=(integers(leaves), int),
        given=lambda weights, number: within(1)(weights) and 1 <= number < 2 ** (depth + 1),
        covers=(navigation.answers_node,),
        deep=True,
    )


def any_node(leaves, deep=False):
    return Symbolic(
        f"node-{leaves}-leaves",
        f"{leaves} leaves, any weights, any node",
        node_from_path,
        arguments=(integers(leaves), int, int),
        given=lambda weights, path, scale: within(1)(weights) and 0 <= path < scale,
        covers=(navigation.answers_node,),
        deep=deep,
    )


def any_cut(leaves, deep=False):
    return Symbolic(
        f"first-leaf-of-{leaves}",
        f"{leaves} leaves, any weights, any cut",
        first_leaf_of,
        arguments=(integers(leaves), int, int),
        given=lambda weights, path, scale: within(1)((*weights, scale)) and 0 <= path <= scale,
        covers=(navigation.is_first_from,),
        deep=deep,
    )


def sampled_walk(name, leaves, examples, deep=False):
    return Sampled(
        name,
        f"up to {leaves:,} leaves, weights to 2^80",
        way_to_a_leaf,
        arguments=(weight_lists(leaves), natural | st.integers(0, leaves)),
        examples=examples,
        covers=(navigation.answers_node, navigation.covers, navigation.is_first_from),
        deep=deep,
    )


FIRST_LEAF = Symbolic(
    "first-leaf-step",
    "any weights, any node: the leaf is j' or j' + 1",
    first_leaf_step,
    given=lambda total, path, scale, before, *weights: (
        within(1)((total, scale, *weights)) and before >= 0 and 0 <= path <= scale
    ),
    covers=(navigation.is_first_from,),
    all_sizes=True,
)
NODE = Symbolic(
    "node-step",
    "any node and its children, the first leaves as free integers",
    node_step,
    arguments=(integers(5), int, int),
    given=lambda firsts, path, scale: 0 <= path < scale,
    covers=(navigation.answers_node,),
    all_sizes=True,
)
FIVE_LEAVES = any_cut(5)
WALK = sampled_walk("walk-sampled", 300, 50)
DESCENT = Symbolic(
    "descent-step",
    "any midpoint, any node",
    descent_step,
    given=lambda midpoint, total, path, scale: total >= 1 and 0 <= path < scale,
    covers=(navigation.covers,),
    all_sizes=True,
)

OBLIGATIONS = [
    FIRST_LEAF,
    DESCENT,
    NODE,
    FIVE_LEAVES,
    shallow_nodes("node", node_from_path, 5, 2),
    shallow_nodes("children", children, 3, 1),
    WALK,
    any_cut(12, deep=True),
    any_node(3, deep=True),
    sampled_walk("walk-sampled-long", 2000, 1000, deep=True),
]

FAULTS = [
    Fault(
        "Lemma 3",
        "j-prime-only",
        steps.first_leaf,
        "else found + 1",
        "else found",
        symbolic=FIRST_LEAF,
        sampled=WALK,
        breaks=navigation.answers_node,
    ),
    Fault(
        "Lemma 3",
        "midpoint-of-a-weightless-leaf",
        implicit_tree.first_leaf_from,
        "statistics.triple(found)[1]",
        "0",
        symbolic=FIVE_LEAVES,
        sampled=WALK,
        breaks=navigation.answers_node,
    ),
    Fault(
        "Lemma 3",
        "wrong-pivot",
        implicit_tree.TreeNode.pivot,
        "self._split - 1",
        "self._split",
        symbolic=NODE,
        sampled=WALK,
        breaks=navigation.answers_node,
    ),
    Fault(
        "Lemma 3",
        "midpoint-on-the-cut-goes-left",
        steps.first_leaf,
        "scale >= 2",
        "scale > 2",
        symbolic=DESCENT,
        sampled=WALK,
        breaks=navigation.answers_node,
        items="abbcb",
    ),
]
