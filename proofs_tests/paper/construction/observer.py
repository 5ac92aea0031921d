"""The observer in the proofs. It only takes notes, so the contracts can say what it is told."""

from lesort.paper.black_box import BlackBox, Context, Follower
from lesort.paper.engine import PaperSort
from lesort.paper.implicit_tree import TreeNode
from lesort.paper.statistics import Statistics
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer
from proofs_tests.paper.black_box import box as _  # noqa: F401  (For its layouts.)
from proofs_tests.paper.navigation import proof as navigation  # noqa: F401  (For its layouts.)
from proofs_tests.tools.kernel import OneOf, layout


class Notes:
    def __init__(self):
        self.ticked, self.lookups = 0, 0
        self.visit = self.search = self.box = self.item = self.end = None

    def tick(self, position):
        self.ticked = position

    def visited(self, statistics, node):
        self.visit = statistics, node

    def searched(self, statistics, index, new):
        self.search = statistics, index, new

    def looked_up(self, box):
        self.lookups += 1
        self.box = box

    def placed(self, position, rank, context, successor):
        self.item = position, rank, context, successor

    def finished(self, box, classes):
        self.end = box, classes


_FIELDS = {
    "ticked": int,
    "visit": tuple[Statistics[Follower], TreeNode],
    "search": tuple[Statistics[Follower], int, bool],
    "lookups": int,
    "box": BlackBox,
    "item": tuple[int, int, Context | None, Context | None],
    "end": tuple[BlackBox, Classes],
}
Tick = OneOf((Notes.tick,))

layout(Notes, mutable=tuple(_FIELDS), **_FIELDS)
layout(PaperSort, box=BlackBox, _comparer=Comparer, _order=int, _observer=Notes)


def was_placed(notes, position, rank, context, successor):
    item = notes.item
    return item[0] == position and item[1] == rank and item[2] is context and item[3] is successor


def lookups_made(v):
    return v.self._observer.lookups - v.old.self._observer.lookups
