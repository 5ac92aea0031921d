"""The paper's sort with no contract of its own, so that only the obligations judge it."""

from lesort.paper.engine import PaperSort
from lesort.referee.comparer import Comparer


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
