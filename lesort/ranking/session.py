"""A ranking's state, in positions. The same events always rebuild the same state."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from lesort.ranking.evidence import Fact, Task, refereed
from lesort.ranking.facts import Facts
from lesort.ranking.strategies.insertion import Insertion
from lesort.ranking.strategies.recall import out_of_the_top
from lesort.ranking.strategies.strategy import Pair, Strategy, pair_of
from lesort.ranking.strategies.tournament import Tournament
from lesort.referee.ranking import Docket

Event = Fact | Pair | None  # An answer; an open question that needs none; a call for a question.


class Session:
    """Pairs have the later position first. `recalled` are facts that cost no question."""

    def __init__(self, task: Task, recalled: Sequence[Fact]) -> None:
        self._task = task
        self._facts = facts = Facts(task.size + task.absent, task.ranked)
        for position, twin in enumerate(task.twins):
            facts.add(position, twin, 0)
        self._taken: list[Fact] = []
        for fact in recalled:
            self._take(fact)
        if recalled:
            facts.note_chains()
        self.open: dict[Pair, int] = {}  # Each open question's number in the docket.
        self.answered: set[Pair] = set()
        self.stalled = False  # The strategy has no question until another answer comes.
        self._docket = Docket()
        self._result: list[int] | None = None
        self._strategy = _strategy(task, facts, bool(recalled))

    @property
    def done(self) -> bool:
        return self._strategy.done

    @property
    def width(self) -> int:
        """How many questions are wanted at once: the open ones, and one that could not be had."""
        return max(len(self.open) + self.stalled, 1)

    def apply(self, event: Event) -> None:
        if event is None:
            self._propose()
            return
        pair = event[0], event[1]
        if len(event) == 3:
            self.answered.add(pair)
            self._take(event)
        self.stalled = False
        if pair in self.open:
            self._strategy.answered(self._docket.close(self.open.pop(pair)))
        else:
            self._strategy.settle()

    def is_implied(self, pair: Pair) -> bool:
        return self._facts.sign(*pair) is not None

    def remaining(self) -> int:
        return 0 if self.done else max(round(self._strategy.remaining()), len(self.open), 1)

    def result(self) -> list[int]:
        """Once done: the positions in order, as the referee has accepted them."""
        if self._result is None:
            nodes = dict.fromkeys(map(self._facts.node, self._strategy.order()))
            members = self._members()
            order = [position for node in nodes for position in members[node]]
            self._result = refereed(self._task, self._taken, order, self._docket)
        return self._result

    def groups(self) -> list[list[int]]:
        return [list(tied) for _, tied in groupby(self.result(), self._facts.node)]

    def best(self) -> list[int]:
        """An order that fits the facts, by the longest chains known below and above each item.

        In a whole order, an item that no fact mentions keeps its place in the input.
        """
        facts, members = self._facts, self._members()
        ascending = facts.ascending()
        below: dict[int, int] = {}
        above: dict[int, int] = {}
        for chain, nodes, upward in ((below, ascending, False), (above, ascending[::-1], True)):
            for node in nodes:
                chain[node] = 1 + max((chain[n] for n in facts.neighbours(node, upward)), default=0)
        whole = self._task.tournament_top is None
        moving = [n for n in members if not whole or below[n] + above[n] + len(members[n]) > 3]
        moving.sort(key=lambda node: below[node] / above[node])
        moved = [position for node in moving for position in members[node]]
        order = list(range(self._task.size))
        for slot, position in zip(sorted(moved), moved, strict=True):
            order[slot] = position
        return order[: self._task.top]

    def _members(self) -> dict[int, list[int]]:
        members: dict[int, list[int]] = {}
        for position in range(self._task.size):
            members.setdefault(self._facts.node(position), []).append(position)
        return members

    def _propose(self) -> None:
        self._docket.seek()
        pair = self._strategy.propose(len(self.open))
        self.stalled = pair is None
        if pair is not None:
            self.open[pair_of(*pair)] = self._docket.put(pair)

    def _take(self, fact: Fact) -> None:
        """Earlier answers overrule a later one, so that some order always fits."""
        a, b, _ = fact
        if self._facts.add(*fact):
            self._taken.append(fact)
        elif not self.is_implied((a, b)):
            # It is known to be no greater, and said to be no less.
            self._facts.add(a, b, 0)
            self._taken.append((a, b, 0))


def resumed(task: Task, recalled: Sequence[Fact], widths: Mapping[Fact, int]) -> Session:
    """A session that knows these facts.

    If they are just what it would have asked, at those widths, it goes on exactly where that ended.
    """
    session = Session(task, recalled)
    if session.done or not recalled or task.absent or task.tournament_top is not None:
        return session
    retraced = Session(task, [])
    for a, b, sign in recalled:
        while len(retraced.open) < widths.get((a, b, sign), 1) and not retraced.stalled:
            retraced.apply(None)
        if (pair := pair_of(a, b)) not in retraced.open:
            return session
        retraced.apply((*pair, sign if a > b else -sign))
    retraced.answered.clear()
    return retraced


def _strategy(task: Task, facts: Facts, recalled: bool) -> Strategy:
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
