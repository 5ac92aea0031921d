"""The watcher of an ordinary sort: it reports progress, and books each phase's comparisons."""

from lesort.keys.progress import Progress
from lesort.paper.black_box import BlackBox, Context, Follower
from lesort.paper.implicit_tree import TreeNode
from lesort.paper.statistics import Statistics
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer


class Bookkeeper:
    def __init__(self, comparer: Comparer, progress: Progress) -> None:
        self._comparer, self._progress = comparer, progress

    def tick(self, position: int) -> None:
        self._progress.advance(position)

    def visited(self, statistics: Statistics[Follower], node: TreeNode) -> None:
        pass

    def searched(self, statistics: Statistics[Follower], index: int, new: bool) -> None:
        self._progress.book("search", self._comparer.asked)

    def looked_up(self, box: BlackBox) -> None:
        self._progress.book("dictionary", self._comparer.asked)

    def placed(
        self, position: int, rank: int, context: Context | None, successor: Context | None
    ) -> None:
        pass

    def finished(self, box: BlackBox, classes: Classes) -> None:
        pass
