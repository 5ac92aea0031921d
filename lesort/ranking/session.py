"""A ranking's state, in positions: its open questions, and the two phases that propose them.

As with graphlib's TopologicalSorter, work is handed out by `propose` and reported back by `tell`,
until it is `done`. The same calls always rebuild the same state.
"""

from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

from lesort.ranking.evidence import Task
from lesort.ranking.facts import Pair, pair_of
from lesort.ranking.journal.format import Answer
from lesort.ranking.provisional import provisional_order
from lesort.ranking.recheck.estimate import Estimate
from lesort.ranking.recheck.rechecking import Rechecking
from lesort.ranking.sorting import Sorting
from lesort.referee.ranking import check_rechecks


class Open(NamedTuple):
    phase: Sorting | Rechecking
    number: int  # In that phase's docket.
    postponed: bool = False


class Session:
    """`recalled` are answers that cost no question."""

    def __init__(self, task: Task, recalled: Mapping[Pair, Answer]) -> None:
        self._task = task
        self.sorting, self._rechecking = Sorting(task, recalled), Rechecking(task, recalled)
        self.open: dict[Pair, Open] = {}
        self.answered: set[Pair] = set()
        self.stalled = False  # There is no further question until another answer comes.

    @property
    def done(self) -> bool:
        left = self._rechecking.docket.unclosed + self._rechecking.left(self._doubted)
        return self.sorting.done and not left

    @property
    def _doubted(self) -> bool:
        return self._task.recheck > 0 and self.sorting.against > 0

    def propose(self) -> Pair | None:
        """The sort may find that it is done only when it is asked for a question."""
        sorting, rechecking = self.sorting, self._rechecking
        if pair := sorting.propose(len(self.open)):
            number, pair = sorting.docket.put(pair), pair_of(*pair)
            self.open[pair] = Open(sorting, number)
        elif sorting.done and (pair := rechecking.propose(self.open, self._doubted)):
            self.open[pair] = Open(rechecking, rechecking.docket.put(pair))
        self.stalled = pair is None
        return pair

    def answer(self, pair: Pair, sign: int, volunteered: bool) -> Answer:
        """As the journal has it. After the sort, a question from elsewhere is a recheck too."""
        elsewhere = bool(self._task.recheck) and self.sorting.done and not volunteered
        recheck = self.open[pair].phase is self._rechecking if pair in self.open else elsewhere
        return Answer(sign, max(len(self.open) + self.stalled, 1), recheck)

    def tell(self, pair: Pair, answer: Answer) -> None:
        self.answered.add(pair)
        self.sorting.hear(pair, answer.sign)
        self._rechecking.hear(pair, answer)
        self.close(pair)

    def close(self, pair: Pair) -> None:
        self.stalled = False
        question = self.open.pop(pair, None)
        proposed = question.phase.docket.close(question.number) if question else None
        self.sorting.advance(proposed)

    def postpone(self, pair: Pair) -> None:
        self.open[pair] = self.open.pop(pair)._replace(postponed=True)

    def is_needless(self, pair: Pair) -> bool:
        """Whether this open question can be closed without an answer."""
        known = self.sorting.done or self.sorting.facts.sign(*pair) is not None
        return known and self.open[pair].phase is self.sorting

    def remaining(self) -> int:
        """It expects the judge to err, if there are to be rechecks."""
        expected = self.sorting.remaining() + self._rechecking.left(doubted=True)
        return 0 if self.done else max(expected, len(self.open), 1)

    def outcome(self) -> Sorting | Estimate:
        """The sort's result, unless it is rechecked and no order fits every answer."""
        self.sorting.result()  # The referee checks it even if an estimate replaces it.
        check_rechecks(self._rechecking.docket, self._task.recheck)
        return self._rechecking.estimate(self.done) if self._doubted else self.sorting

    def groups(self) -> list[list[int]]:
        outcome = self.outcome()
        return [list(tied) for _, tied in groupby(outcome.result(), outcome.tier)]

    def best(self) -> list[int]:
        if self.sorting.done:
            return self.outcome().result()
        return provisional_order(self._task, self.sorting.facts)


def resumed(task: Task, recalled: Mapping[Pair, Answer]) -> Session:
    """A session that knows these answers.

    If they are just what it would have asked, at their widths, it goes on exactly where that ended.
    """
    session = Session(task, recalled)
    if session.sorting.done or not recalled or task.absent or task.tournament_top is not None:
        return session
    retraced = Session(task, {})
    for (a, b), (sign, width, _) in recalled.items():
        while len(retraced.open) < width and not retraced.stalled:
            retraced.propose()
        if (pair := task.spelling(a, b)) not in retraced.open:
            return session
        retraced.tell(pair, Answer(sign if pair == (a, b) else -sign, width, False))
    retraced.answered.clear()
    return retraced
