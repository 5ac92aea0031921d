"""The second phase: how many further questions to ask, and when to think again about which."""

from collections.abc import Collection, Mapping
from itertools import islice

from lesort.ranking.evidence import Fact, Task
from lesort.ranking.facts import Pair
from lesort.ranking.journal.format import Answer
from lesort.ranking.recheck.choice import most_useful
from lesort.ranking.recheck.estimate import Estimate
from lesort.ranking.recheck.scores import Scores
from lesort.referee.ranking import Docket, check_estimate


class Rechecking:
    """It hears every answer, and takes twins for one item. The judge is `doubted` once it errs."""

    def __init__(self, task: Task, recalled: Mapping[Pair, Answer]) -> None:
        self._task, self.docket, self.spent = task, Docket(), 0
        self._answers: list[Fact] = []
        self._sorted: list[Fact] = []  # Those that were no rechecks.
        self._asked: set[Pair] = set()  # Of the `_possible` questions.
        items, ranked = len(set(task.twins)), len(set(task.twins[: task.ranked]))
        self._possible = 0 if task.top == 0 else items * (items - 1) - ranked * (ranked - 1)
        self._scores: Scores | None = None
        self._estimate: Estimate | None = None
        self._queue: dict[Pair, None] = {}  # The best comes last.
        self._batch, self._unswept = 1 + items // 8, 0
        for pair, answer in recalled.items():
            self.hear(pair, answer)

    def left(self, doubted: bool) -> int:
        """Until an answer contradicts the others, a few questions suffice to test the judge."""
        allowed, sorting = self._task.recheck, len(self._answers) - self.spent
        if not doubted:
            allowed = min((allowed + 1) // 2, sorting // 2, 2 * self._task.size)
        return max(min(allowed - self.spent, self._possible - len(self._asked)), 0)

    def propose(self, waiting: Collection[Pair], doubted: bool) -> Pair | None:
        crowded = 2 * len(waiting) > self._task.size  # More at once would be chosen on too little.
        if crowded or self.docket.unclosed >= self.left(doubted):
            return None
        self._scores = scores = self._scores or Scores(self._task, self._answers, self._sorted)
        if not self._queue:
            if self._unswept >= self._batch:
                scores.sweep()
                self._unswept = 0
            useful = most_useful(self._task, scores, set(map(self._first_twins, waiting)))
            self._queue = dict.fromkeys(list(islice(useful, self._batch))[::-1])
        return self._queue.popitem()[0] if self._queue else None

    def hear(self, pair: Pair, answer: Answer) -> None:
        if not self._task.recheck:
            return
        a, b = self._first_twins(pair)
        self._answers.append((a, b, answer.sign))
        self._sorted += [] if answer.recheck else self._answers[-1:]
        self._estimate = None
        if a != b and self._task.ranked <= max(a, b) < self._task.size:
            self._asked.add((a, b))
            self.spent += answer.recheck
        if self._scores is not None:
            self._scores.add(a, b, answer.sign)
            self._unswept += 1
            self._queue.pop((a, b), None)

    def estimate(self, final: bool) -> Estimate:
        """A final one is fitted afresh, so that it owes nothing to when the answers came."""
        if not final and self._scores:
            return Estimate(self._task, self._scores, self._answers)
        if self._estimate is None:
            scores = Scores(self._task, self._answers, self._sorted)
            estimate = Estimate(self._task, scores, self._answers)
            check_estimate(estimate.order, self._task.size)
            self._estimate = estimate
        return self._estimate

    def _first_twins(self, pair: Pair) -> Pair:
        a, b = (self._task.twins[at] if at < self._task.size else at for at in pair)
        return a, b
