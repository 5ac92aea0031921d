"""Lemma 3: the child queries are right at every node."""

from lesort.lemmas.navigation import _answers
from lesort.paper import implicit_tree, steps
from lesort.paper.black_box import Follower
from lesort.paper.implicit_tree import TreeNode
from lesort.paper.statistics import Statistics
from lesort_spec import navigation
from lesort_spec.navigation import covers, lemma_3
from proofs_tests.paper.logarithms.proof import scaling
from proofs_tests.paper.statistics import operations
from proofs_tests.paper.statistics.operations import (
    Sums,
    sum_is_total,
    sum_to,
    summed,
    sums_increase,
)
from proofs_tests.paper.statistics.trees import Tree, indices, size, sizes_are_natural, sound, total
from proofs_tests.tools.kernel import contract, definition, given, layout, lemma, trigger, unfold

Leaves = Statistics[Follower]  # The code says Any, and the sort has no other kind.

layout(TreeNode, path=int, scale=int, _statistics=Leaves, _first=int, _end=int, _split=int)


def midpoint(tree, leaf):
    return sum_to(tree, leaf - 1) + sum_to(tree, leaf)


@definition()
def reaches(tree: Tree, leaf: int, path: int, scale: int) -> bool:
    return midpoint(tree, leaf) * scale >= 2 * total(tree) * path


@definition()
def below(tree: Tree, leaf: int, path: int, scale: int) -> bool:
    return covers(midpoint(tree, leaf), total(tree), path, scale)


def starts(tree, path, scale, first):
    """The first leaf whose midpoint reaches path / scale is this one."""
    return 1 <= first <= size(tree) + 1 and all(
        (leaf >= first) == reaches(tree, leaf, path, scale)
        for leaf in indices(tree)
        if trigger(reaches(tree, leaf, path, scale))
    )


@definition()
def lands(tree: Tree, path: int, scale: int, found: int) -> bool:
    """This leaf's share is the first to end at or after path / scale: the paper's j'."""
    start, before = path * total(tree), sum_to(tree, found - 1)
    return sum_to(tree, found) * scale >= start and (found == 1 or before * scale < start)


@lemma(fault=("leaf < found", "leaf <= found"))
def only_two_can_start(tree: Tree, path: int, scale: int, found: int, leaf: int):
    there = reaches(tree, leaf, path, scale)
    yield given(sound(tree), scale >= 1, 1 <= leaf <= size(tree), 1 <= found <= size(tree))
    yield given(lands(tree, path, scale, found), trigger(lands(tree, path, scale, found), there))
    yield unfold(lands, tree, path, scale, found)
    yield unfold(reaches, tree, leaf, path, scale)
    yield sums_increase(tree, leaf - 1, leaf)
    yield sums_increase(tree, leaf, found - 1)
    yield sums_increase(tree, found, leaf - 1)
    yield scaling(midpoint(tree, leaf), 2 * sum_to(tree, found - 1), scale)
    yield scaling(2 * sum_to(tree, found), midpoint(tree, leaf), scale)
    return not (leaf < found and there) and not (leaf > found and not there)


@contract(steps.search_bound)
class search_bound:
    faults = (("scale - 1", "scale"),)

    def requires(v):
        yield v.total >= 1 and v.scale >= 1 and 0 <= v.path <= v.scale

    def ensures(v):
        start = v.path * v.total
        yield v.result * v.scale >= start and (v.result == 1 or (v.result - 1) * v.scale < start)
        yield 1 <= v.result <= v.total


def filled(tree):
    return sound(tree) and size(tree) >= 1


@contract(implicit_tree.first_leaf_from, statistics=Leaves)
class first_leaf_from:
    uses = (
        search_bound,
        operations.search,
        operations.running_sum,
        operations.triple,
        only_two_can_start,
        sizes_are_natural,
    )
    faults = ((steps.first_leaf, "else found + 1", "else found + (scale < 1_000_000_000)"),)

    def requires(v):
        yield filled(v.statistics.root) and v.scale >= 1 and 0 <= v.path <= v.scale

    def after_search(v):
        tree = v.statistics.root
        yield scaling(v.call.bound, sum_to(tree, v.result), v.scale)
        yield scaling(sum_to(tree, v.result - 1), v.call.bound - 1, v.scale)
        yield sum_is_total(tree)
        yield sums_increase(tree, 0, v.result - 1)
        yield unfold(lands, tree, v.path, v.scale, v.result)
        yield lands(tree, v.path, v.scale, v.result)

    def at_return(v):
        tree = v.statistics.root
        yield unfold(sum_to, tree, v.found)
        yield unfold(reaches, tree, v.found, v.path, v.scale)
        yield v.midpoint == midpoint(tree, v.found)
        yield v.result == v.found + (not reaches(tree, v.found, v.path, v.scale))

    def ensures(v):
        yield starts(v.statistics.root, v.path, v.scale, v.result)


@lemma(reaches, below, fault=("2 * path + 2", "2 * path + 3"))
def halves(tree: Tree, leaf: int, path: int, scale: int):
    """How the ends and the middle of a node cut the leaves."""
    yield given(total(tree) >= 0)
    start, end = reaches(tree, leaf, path, scale), reaches(tree, leaf, path + 1, scale)
    middle = reaches(tree, leaf, 2 * path + 1, 2 * scale)
    return (
        start == reaches(tree, leaf, 2 * path, 2 * scale)
        and end == reaches(tree, leaf, 2 * path + 2, 2 * scale)
        and start >= middle >= end
        and below(tree, leaf, path, scale) == (start and not end)
        and below(tree, leaf, 2 * path, 2 * scale) == (start and not middle)
        and below(tree, leaf, 2 * path + 1, 2 * scale) == (middle and not end)
    )


@definition()
def spans(tree: Tree, path: int, scale: int, first: int, end: int) -> bool:
    return starts(tree, path, scale, first) and starts(tree, path + 1, scale, end)


@lemma(spans, sizes_are_natural, fault=("first <= leaf < end", "first < leaf < end"))
def spans_those_below(tree: Tree, path: int, scale: int, first: int, end: int, leaf: int):
    span, covered = spans(tree, path, scale, first, end), below(tree, leaf, path, scale)
    yield given(sound(tree), span, 1 <= leaf <= size(tree), trigger(span, covered))
    yield halves(tree, leaf, path, scale)
    return covered == (first <= leaf < end)


@lemma(spans, sizes_are_natural, fault=("first <= end", "first < end"))
def spans_in_order(tree: Tree, path: int, scale: int, first: int, end: int):
    span = spans(tree, path, scale, first, end)
    yield given(sound(tree), span, trigger(span))
    yield halves(tree, end, path, scale)
    return 1 <= first <= end <= size(tree) + 1


@lemma(spans, fault=("first, split) and", "first, end) and"))
def spans_split(tree: Tree, path: int, scale: int, first: int, split: int, end: int):
    yield given(spans(tree, path, scale, first, end), total(tree) >= 0)
    yield given(starts(tree, 2 * path + 1, 2 * scale, split))
    yield halves(tree, ..., path, scale)
    left = 2 * path, 2 * scale
    return spans(tree, *left, first, split) and spans(tree, 2 * path + 1, 2 * scale, split, end)


def is_node(node, path, scale):
    """The node has this path, and knows the leaves below it and below each half."""
    tree, first, split, end = node._statistics.root, node._first, node._split, node._end
    left = spans(tree, 2 * path, 2 * scale, first, split)
    right = spans(tree, 2 * path + 1, 2 * scale, split, end)
    return (
        filled(tree)
        and 0 <= node.path == path < node.scale == scale
        and spans(tree, path, scale, first, end)
        and (split == first if end - first == 1 else left and right)
    )


def made(v):
    """The hint for a function that returns a new node."""
    node = v.result
    tree = node._statistics.root
    yield unfold(spans, tree, node.path, node.scale, node._first, node._end)
    yield spans_split(tree, node.path, node.scale, node._first, node._split, node._end)


@contract(implicit_tree.node_at, statistics=Leaves)
class node_at:
    uses = (first_leaf_from, sizes_are_natural)
    faults = (("path + 1, scale", "path + (scale < 1_000_000_000), scale"),)
    at_return = made

    def requires(v):
        yield filled(v.statistics.root) and 0 <= v.path < v.scale

    def ensures(v):
        yield v.result._statistics is v.statistics and is_node(v.result, v.path, v.scale)


@lemma(reaches, fault=("leaf, 1, 1", "leaf, 1, 2"))
def within_the_whole(tree: Tree, leaf: int):
    yield given(sound(tree), 1 <= leaf <= size(tree))
    yield sum_is_total(tree)
    yield sums_increase(tree, 0, leaf - 1)
    yield sums_increase(tree, leaf - 1, leaf)
    yield sums_increase(tree, leaf, size(tree))
    return reaches(tree, leaf, 0, 1) and not reaches(tree, leaf, 1, 1)


@contract(implicit_tree.root, statistics=Leaves)
class root:
    uses = (first_leaf_from, sizes_are_natural)
    faults = (("statistics.size + 1", "statistics.size"),)

    def requires(v):
        yield filled(v.statistics.root)

    def at_return(v):
        yield within_the_whole(v.statistics.root, ...)
        yield from made(v)

    def ensures(v):
        yield v.result._statistics is v.statistics and is_node(v.result, 0, 1)
        yield v.result._first == 1 and v.result._end == size(v.statistics.root) + 1


is_below = definition(sums=Sums)(navigation.is_below)


@lemma(is_below, summed, below, fault=("first <= leaf", "first < leaf"))
def spans_by_sums(tree: Tree, sums: Sums, path: int, scale: int, first: int, end: int, leaf: int):
    span, covered = spans(tree, path, scale, first, end), is_below(sums, leaf, path, scale)
    yield given(sound(tree), summed(tree, sums), span, trigger(span, covered))
    yield from (sum_is_total(tree), spans_in_order(tree, path, scale, first, end))
    yield spans_those_below(tree, path, scale, first, end, leaf)
    return covered == (first <= leaf < end)


@lemma(summed, fault=("(first < end)", "(first <= end)"))
def ends_are_below(tree: Tree, sums: Sums, path: int, scale: int, first: int, end: int):
    """Z3 must look at the leaves beside each cut."""
    yield given(sound(tree), summed(tree, sums), spans(tree, path, scale, first, end))
    yield given(trigger(summed(tree, sums)))
    yield spans_by_sums(tree, sums, path, scale, first, end, ...)
    ends = is_below(sums, first, path, scale), is_below(sums, end - 1, path, scale)
    second = is_below(sums, first + 1, path, scale) == (first + 1 < end)
    return second and ends[0] == ends[1] == (first < end) and len(sums) == size(tree) + 1


@contract(_answers)
class answers:
    uses = (spans_by_sums, spans_in_order)
    faults = (
        (TreeNode.leaf, "== 1", "<= 1"),
        (TreeNode.has_left, "<", "<="),
        (TreeNode.has_right, "self.leaf() is None and ", ""),
        (TreeNode.pivot, "self._split - 1", "self._first"),
    )

    def requires(v):
        yield is_node(v.node, v.node.path, v.node.scale)

    def at_return(v):
        node, tree, half, finer = v.node, v.node._statistics.root, 2 * v.node.path, 2 * v.node.scale
        yield ends_are_below(tree, ..., node.path, node.scale, node._first, node._end)
        yield ends_are_below(tree, ..., half, finer, node._first, node._split)
        yield ends_are_below(tree, ..., half + 1, finer, node._split, node._end)

    def ensures(v):
        node, tree = v.node, v.node._statistics.root
        yield all(
            lemma_3(sums, node.path, node.scale, *v.result)
            for sums in Sums
            if summed(tree, sums) and trigger(summed(tree, sums))
        )


@contract(TreeNode.child)
class child:
    uses = (first_leaf_from, sizes_are_natural)
    faults = ((steps.child, "2 * scale", "2 * scale + (scale > 1_000_000_000)"),)
    at_return = made

    def requires(v):
        yield is_node(v.self, v.self.path, v.self.scale)

    def raises(v):
        yield v.self._end - v.self._first == 1

    def ensures(v):
        node, result = v.self, v.result
        yield node._end - node._first != 1 and result._statistics is node._statistics
        yield is_node(result, 2 * node.path + v.right, 2 * node.scale)
        yield result._first == (node._split if v.right else node._first)
        yield result._end == (node._end if v.right else node._split)
