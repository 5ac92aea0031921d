"""The first phase: a strategy chooses questions, until the answers settle the order.

A strategy learns every answer from the facts, and never proposes a pair that they settle.
"""

from collections.abc import Mapping

from lesort.ranking.evidence import Fact, Task, refereed
from lesort.ranking.facts import Facts, Pair
from lesort.ranking.journal.format import Answer
from lesort.ranking.strategies.insertion import Insertion
from lesort.ranking.strategies.recall import out_of_the_top
from lesort.ranking.strategies.tournament import Tournament
from lesort.referee.ranking import Docket


class Sorting:
    """Of the answers that it has `heard`, it goes `against` those that earlier ones overrule."""

    def __init__(self, task: Task, recalled: Mapping[Pair, Answer]) -> None:
        self._task, self.docket, self.heard, self.against = task, Docket(), 0, 0
        self.facts = facts = Facts(task.size + task.absent, task.ranked)
        for position, twin in enumerate(task.twins):
            facts.add(position, twin, 0)
        self._taken: list[Fact] = []
        self._certified: list[int] | None = None
        for (a, b), answer in recalled.items():
            self._take(a, b, answer.sign)
        if recalled:
            facts.note_chains()
        self._strategy, self.tier = _strategy(task, facts, bool(recalled)), facts.node

    @property
    def done(self) -> bool:
        return self._strategy.done

    def propose(self, open_questions: int) -> Pair | None:
        if self.done:
            return None
        self.docket.seek()
        return self._strategy.propose(open_questions)

    def hear(self, pair: Pair, sign: int) -> None:
        if self._task.recheck and self.done:
            self.result()  # Its budget is for the ties that the sort itself has found.
        self._take(*pair, sign)

    def advance(self, settled: Pair | None) -> None:
        """The facts have grown, and may now settle a pair that it proposed."""
        if not self.done:
            self._strategy.settle() if settled is None else self._strategy.answered(settled)

    def remaining(self) -> int:
        return 0 if self.done else round(self._strategy.remaining())

    def result(self) -> list[int]:
        """Once done: the positions in order, as the referee has accepted them."""
        if self._certified is None:
            nodes = dict.fromkeys(map(self.facts.node, self._strategy.order()))
            members = self.facts.members(self._task.size)
            order = [position for node in nodes for position in members[node]]
            self._certified = refereed(self._task, self._taken, order, self.docket)
        return self._certified

    def ranges(self) -> list[tuple[int, int]]:
        return [(place, place) for place in range(len(self.result()))]

    def _take(self, a: int, b: int, sign: int) -> None:
        """Earlier answers overrule a later one, so that some order always fits."""
        self.heard += 1
        if self.facts.add(a, b, sign):
            self._taken.append((a, b, sign))
            return
        self.against += 1
        if any(self.facts.sign(*pair) is None for pair in self._task.with_twins(a, b)):
            # It is known to be no greater, and said to be no less.
            self.facts.add(a, b, 0)
            self._taken.append((a, b, 0))


def _strategy(task: Task, facts: Facts, recalled: bool) -> Insertion | Tournament:
    others = range(task.ranked, task.size)
    if (top := task.tournament_top) is None:
        firsts = {task.twins[position]: position for position in reversed(others)}
        return Insertion(facts, task.ranked, sorted(firsts.values()), recalled)
    beaten = out_of_the_top(facts, task.size, top) if recalled else set()
    beaten -= set(map(facts.node, range(task.ranked)))
    firsts = {}
    counts: dict[int, int] = {}
    for position in others:
        first = firsts.setdefault(node := facts.node(position), position)
        counts[first] = counts.get(first, 0) + (node not in beaten)
    return Tournament(facts, task.ranked, counts, top)
