"""Every lemma of the paper's method, checked as it sorts, for check="all"."""

from collections import Counter, defaultdict
from typing import Any

from lesort._errors import require, require_budget
from lesort.keys.progress import Progress
from lesort.paper import avl, gamma
from lesort.paper.black_box import BlackBox, Context, Follower
from lesort.paper.bookkeeper import Bookkeeper
from lesort.paper.implicit_tree import TreeNode
from lesort.paper.statistics import Statistics
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer
from lesort_spec import (
    black_box,
    budget,
    construction,
    entropy,
    learning,
    logarithms,
    mehlhorn,
    navigation,
)
from lesort_spec import gamma as gamma_spec
from lesort_spec import statistics as statistics_spec

# The analysis is decided by huge powers, so only an opening stretch and a few places are checked.
_ANALYSED_ITEMS = 64
_PLACES = 8


class AllContracts(Bookkeeper):
    """Every lemma at every step, against list models that shadow the trees."""

    def __init__(self, comparer: Comparer, order: int, progress: Progress) -> None:
        super().__init__(comparer, progress)
        self._order, self._allowed = order, construction.RunningSum(order)
        self._models: dict[Statistics[Follower], statistics_spec.ListModel]
        self._models = defaultdict(statistics_spec.ListModel)
        self._sums: list[int] = []
        self._forks = self._index = self._lookups = self._searched = self._mark = 0
        self._new = False
        self._consistent = True

    def _lap(self) -> int:
        """The comparisons since the last lap."""
        lap, self._mark = self._comparer.asked - self._mark, self._comparer.asked
        return lap

    def visited(self, statistics: Statistics[Follower], node: TreeNode) -> None:
        model = self._models[statistics]
        if node.scale == 1:
            self._sums = model.sums()
        leaf, pivot = node.leaf(), node.pivot()
        answers = leaf, node.has_left(), node.has_right(), pivot
        edges = node.scale.bit_length() - 1
        # No leaf is deeper than one of weight 1, which also stops a descent that would not end.
        weight = 1 if leaf is None else statistics.triple(leaf)[1]
        require(mehlhorn.within_depth, edges, weight, self._sums[-1])
        require(navigation.answers_node, self._sums, node.path, node.scale, answers)
        self._forks += pivot is not None

    def searched(self, statistics: Statistics[Follower], index: int, new: bool) -> None:
        asked = self._lap()
        require_budget(construction.asks_only_at_forks, asked, self._forks)
        self._forks, self._index, self._new = 0, index, new
        self._searched = asked
        super().searched(statistics, index, new)

    def looked_up(self, box: BlackBox) -> None:
        require_budget(black_box.within_lookup_cost, self._lap(), box.elements.size)
        self._lookups += 1
        super().looked_up(box)

    def placed(
        self, position: int, rank: int, context: Context | None, successor: Context | None
    ) -> None:
        seen, occurrences = self._allowed.add(rank)
        if occurrences and self._new:
            # The context's tree and B1 disagree, so the items have no entropy to speak of.
            self._consistent = False
        if self._consistent:
            require_budget(construction.within_term, self._searched, seen, occurrences)
        if context is None or successor is None:
            return
        require(black_box.points_to_next_context, context.ranks, rank, successor.ranks)
        model = self._models[context.statistics]
        if self._new:
            model.insert(position, position, self._index)
            code = gamma.encode(successor.ranks)
            require(gamma_spec.decodes_to, code, successor.ranks)
            require(gamma_spec.has_gamma_length, code, successor.ranks)
        else:
            model.increment(self._index)
            model.append(position, self._index)
        _check_statistics(context.statistics, model, self._index)

    def finished(self, box: BlackBox, classes: Classes) -> None:
        ranks, order = list(classes.labels), self._order
        tuples = entropy.distinct_tuples(ranks, order)
        require(black_box.queried_only_when_new, self._lookups, tuples, min(order, len(ranks)))
        contexts = box.contexts.pairs()
        require(black_box.holds_each_context_once, [code for code, _ in contexts], ranks, order)
        if order:
            values = list(classes.values())
            pairs = [(values[position], rank) for position, rank in box.elements.pairs()]
            require(black_box.holds_each_element_once, pairs, values)
        trees: list[avl.Node[Any] | None] = [box.elements.root, box.contexts.root]
        for tree in trees + [context.statistics.root for _, context in contexts]:
            for node in avl.in_order(tree):
                _check_node(node)
        if ranks:
            _check_arithmetic(ranks[:_ANALYSED_ITEMS], order)
        if self._consistent:
            require_budget(budget.within_paper_budget, self._comparer.asked, ranks, order)


def _check_arithmetic(labels: list[int], order: int) -> None:
    """Check the arithmetic that the budget rests on."""
    size, counts = len(labels), list(Counter(labels).values())
    for count in counts:
        require(logarithms.is_ceil_log, logarithms.ceil_log(size, count), size, count)
    require(logarithms.brackets_log, size, *logarithms.coarse_bounds(size, _PLACES), 1 << _PLACES)
    require(learning.cost_has_closed_form, labels)
    require(learning.lemma_2_in_integers, counts, *learning.cost_power(labels))
    require(entropy.longer_context_never_hurts, labels, order)


def _check_statistics(
    statistics: Statistics[Follower], model: statistics_spec.ListModel, index: int
) -> None:
    """Check the triple that has just changed, and the nodes that the change can have moved."""
    node, rest = statistics.root, index
    while node is not None:
        for near in (node, node.left, node.right):
            if near is not None:
                _check_node(near)
        here = avl.summary(node.left)[1] + 1
        node, rest = (node.left, rest) if rest <= here else (node.right, rest - here)
    require(statistics_spec.is_shallow, avl.summary(statistics.root)[0], len(model.weights))
    follower, weight, positions = statistics.triple(index)
    triple, running_sum = (follower.position, weight, positions), statistics.sum(index)
    require(statistics_spec.agrees_with_list, model, index, triple, running_sum)
    found = statistics.search(running_sum)
    require(statistics_spec.reaches_first, running_sum, model.sum(found - 1), weight)


def _check_node(node: avl.Node[Any]) -> None:
    left, right = avl.summary(node.left), avl.summary(node.right)
    require(statistics_spec.node_is_sound, avl.summary(node), node.weight, left, right)
