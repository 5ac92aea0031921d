"""The paper's sort with no contract of its own, so that only the obligations judge it."""

from itertools import groupby

from lesort._errors import require
from lesort.paper.engine import PaperSort
from lesort.referee.comparer import Comparer
from lesort_spec.stable_order import is_stable_sorted, one_class_per_value


def require_sorted(values, positions, labels=None):
    """With `labels`, each must also stand for one value."""
    require(is_stable_sorted, values, list(positions))
    if labels is not None:
        classes = [list(tied) for _, tied in groupby(positions, labels.__getitem__)]
        require(one_class_per_value, values, classes)


class BareSort:
    """A finished sort, with what each search and each look-up cost."""

    def __init__(self, values, order):
        self.comparer = Comparer(list(values))
        self.searches = []  # The comparisons, and the forks on the way.
        self.lookups = []  # The comparisons, and the size of B1.
        self._forks = self._spent = 0
        engine = PaperSort(self.comparer, order, self)
        self.classes = engine.run(lambda done: None)
        self.box = engine.box

    def _cost(self):
        before, self._spent = self._spent, self.comparer.asked
        return self._spent - before

    def visited(self, statistics, node):
        self._forks += node.has_left() and node.has_right()

    def searched(self, statistics, index, new):
        self.searches.append((self._cost(), self._forks))
        self._forks = 0

    def looked_up(self, box):
        self.lookups.append((self._cost(), box.elements.size))

    def placed(self, position, rank, context, successor):
        pass

    def leaves(self):
        """For each context: its ranks, and its (follower, weight, positions) in order."""
        for _, context in self.box.contexts.pairs():
            statistics = context.statistics
            yield context.ranks, [statistics.triple(i) for i in range(1, statistics.size + 1)]
