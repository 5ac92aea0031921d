"""The whole order: many items search at once, each among the classes placed when it began.

Searches that end early leave savings. Those pay for guesses, for comparing neighbours, and for
beginning again among newer classes. Without savings, an item that finds its gap filled by rivals
reserves the gap while it bisects them. So no order of replies makes it search a third time.
spec/ranking.md has the budget.
"""

from bisect import bisect_left, insort
from collections import deque
from math import lgamma, log, log2

from lesort.ranking.facts import Facts, Pair, pair_of
from lesort.ranking.strategies.forecast import LAGS, Forecast
from lesort.ranking.strategies.placed import Placed
from lesort.ranking.strategies.schedule import Job, Schedule
from lesort.ranking.strategies.search import Search
from lesort_spec import mehlhorn
from lesort_spec.ranking import most_searches, search_reserve

_GUESSES = 24  # The most questions that one item leaves to the forecast.


def bisection_cost(before: int, after: int) -> float:
    """About how many questions take an order from one size to the other: log(after! / before!)."""
    return (lgamma(after + 1) - lgamma(before + 1)) / log(2)


class Insertion:
    """Places `items` among the first `ranked` positions, whose order is known."""

    def __init__(self, facts: Facts, ranked: int, items: list[int], recalled: bool) -> None:
        self._facts, self._ranked, self._size = facts, ranked, ranked + len(items)
        self._placed = Placed.of(list(range(ranked)))
        self._ranks: dict[int, int] = {}  # Of the keys looked up since an item was last placed.
        self._key_of = {position: position for position in range(ranked)}
        self._done = list(range(ranked))  # The same positions, in input order.
        self._items = items
        # Ranked keys that may tie with the next. An item that ties with one goes on searching.
        self._unsure = set(range(ranked - 1))
        self._schedule = Schedule(facts, ranked, items, recalled)
        self._forecast = Forecast(self._size, ranked)
        self._savings = len(items)  # What the budget allows so far, and has not been used.
        self._searches, self._peak = 0, 1
        self._ready: deque[Search] = deque()
        self._asking: dict[Pair, Search | None] = {}
        self._reserving: list[Search] = []
        self._spent, self._usual = 8.0, 8.0  # Recent questions, and bisection's in their place.
        self.settle()

    @property
    def done(self) -> bool:
        return not self._schedule.left and not self._searches

    def propose(self, open_questions: int) -> Pair | None:
        self._schedule.hurried |= open_questions > 0
        while True:
            while self._ready or self._launch(open_questions):
                search = self._ready.popleft()
                if (pair := self._advance(search)) is not None:
                    is_new, self._asking[pair] = pair not in self._asking, search
                    if is_new:  # Or else a run has asked it already.
                        search.asked += 1
                        return pair
            while (pair := self._schedule.link(self._savings > 0)) is not None:
                if pair not in self._asking:
                    self._savings -= 1
                    self._asking[pair] = None
                    return pair
            self._schedule.take_runs()
            if not self._launch(open_questions):
                return None

    def answered(self, pair: Pair) -> None:
        search = self._asking.pop(pair)
        if search is not None and self._advance(search) is not None:
            self._ready.append(search)
        self.settle()

    def settle(self) -> None:
        """Place what needs no question, until one is ready or open: then `done` is up to date."""
        self._schedule.take_runs()
        while not self._asking and (self._ready or self._launch(0)):
            search = self._ready.popleft()
            if self._advance(search) is not None:
                self._ready.appendleft(search)
                return

    def order(self) -> list[int]:
        return self._placed.keys()

    def remaining(self) -> float:
        placed, left = self._placed.items, self._schedule.left + self._searches
        begun = sum(search.asked for search in (*self._asking.values(), *self._ready) if search)
        return bisection_cost(placed, placed + left) * self._spent / self._usual - begun

    def _launch(self, open_questions: int) -> bool:
        """Make one more search ready, if the budget and the schedule allow."""
        if self._searches >= most_searches(open_questions + 1):
            return False
        if (job := self._schedule.take()) is None:
            return False
        search = Search(job.position, job.guessed)
        search.begin(self._placed, *self._outcomes(job), True)
        self._searches += 1
        if self._searches > self._peak:
            self._peak += 1
            self._savings += search_reserve(self._ranked)
        self._ready.append(search)
        return True

    def _outcomes(self, job: Job) -> tuple[int, int]:
        """Those that the job and the item's own answers leave."""
        facts, key_of = self._facts, self._key_of
        if job.below is not None and job.below == job.above:
            outcome = 2 * self._rank(key_of[job.below]) + 1
            return outcome, outcome + 1
        lower, upper = (
            [key_of[at] for at in (bound, *facts.beyond(job.position, upward)) if at in key_of]
            for bound, upward in ((job.below, False), (job.above, True))
        )
        below = max(lower, key=facts.height, default=None)
        return self._between(below, min(upper, key=facts.height, default=None))

    def _advance(self, search: Search) -> Pair | None:
        """The search's next question; or None, once its item is placed or must wait."""
        while True:
            if search.pivot is None:
                self._catch_up(search)
            if search.end - search.first == 1 and not self._arrive(search):
                return None
            key = search.key()
            sign = self._facts.sign(search.position, key)
            if sign is None:
                return pair_of(search.position, key)
            search.narrow(1 if sign == 0 and key in self._unsure else sign)

    def _catch_up(self, search: Search) -> None:
        """Begin again among the classes placed meanwhile, if the savings can pay; and guess."""
        if search.arrived or search.first % 2:
            return
        cost = search.asked - search.paid
        if search.placed.size < self._placed.size and cost <= self._savings:
            first, end = self._between(*search.bounds())
            if search.guessing or end - first > search.end - search.first:
                self._savings -= cost
                search.paid = search.asked
                search.begin(self._placed, first, end, True)
        if search.guessing and search.end - search.first > 1:
            search.begin(self._placed, search.first, search.end, True)
            if self._savings > 0 and search.asked < _GUESSES:
                search.pivot = self._guess(search)
            search.guessing = search.pivot is not None
            self._savings -= search.guessing
            search.paid += search.guessing

    def _guess(self, search: Search) -> int | None:
        forecast = self._forecast
        rank = forecast.by_context(self._number(search.position), search.first, search.end)
        if rank is None:
            rank = forecast.by_place(search.first, search.end, self._neighbours(search.position))
        return rank

    def _number(self, position: int) -> int:
        """Its position, were there no twins."""
        return self._ranked + bisect_left(self._items, position)

    def _neighbours(self, position: int) -> list[int]:
        done, at = self._done, bisect_left(self._done, position)
        lags = *range(1, LAGS + 1), self._forecast.period()
        return [self._rank(self._key_of[done[at - lag]]) if lag <= at else -1 for lag in lags]

    def _arrive(self, search: Search) -> bool:
        """Place the item, or have it wait, or return True to have it bisect its rivals."""
        placed, outcome = search.placed, search.first
        if not search.arrived:
            search.arrived = True
            depth = mehlhorn.depth(placed.weight(outcome), placed.total)
            self._savings += depth - (search.asked - search.paid)
        if search.waiting is not None:
            self._reserving.remove(search)
            self._ready += search.waiting
        below, above = (placed.key(outcome // 2), None) if outcome % 2 else search.bounds()
        first, end = self._between(below, above)
        if below is not None and self._facts.node(below) == self._facts.node(search.position):
            self._unsure.discard(below)
            self._place(search, first - 1)
            return False
        for other in self._reserving:
            low, high = other.reserved
            if self._precedes(below, high) and self._precedes(low, above):
                assert other.waiting is not None
                other.waiting.append(search)
                return False
        if end - first == 1:
            self._place(search, first)
            return False
        search.begin(self._placed, first, end, False)
        search.reserved, search.waiting = (below, above), []
        self._reserving.append(search)
        return True

    def _between(self, below: int | None, above: int | None) -> tuple[int, int]:
        """The outcomes that now lie between two keys."""
        first = 0 if below is None else 2 * self._rank(below) + 2
        return first, self._placed.outcomes if above is None else 2 * self._rank(above) + 1

    def _precedes(self, low: int | None, high: int | None) -> bool:
        return low is None or high is None or self._facts.height(low) < self._facts.height(high)

    def _rank(self, key: int) -> int:
        if key not in self._ranks:
            rank = self._placed.rank(key, self._facts.height)
            # Ranked keys that have turned out to tie are level, and follow one another.
            self._ranks[key] = rank + key - self._placed.key(rank)
        return self._ranks[key]

    def _place(self, search: Search, outcome: int) -> None:
        placed, position, rank, new = self._placed, search.position, outcome // 2, outcome % 2 == 0
        if new and rank:
            self._unsure.discard(placed.key(rank - 1))
        neighbours = self._neighbours(position)
        below, above = (
            abs(position - placed.key(each)) if 0 <= each < placed.size else self._size
            for each in (rank - 1, rank)
        )
        self._forecast.learn(self._number(position), outcome, neighbours, below, above)
        self._key_of[position] = position if new else placed.key(rank)
        self._placed, self._ranks = placed.counted(outcome, position), {}
        insort(self._done, position)
        self._searches -= 1
        side = outcome - 2 * neighbours[0] - 1
        self._schedule.placed(position, side if abs(side) <= 1 and neighbours[0] >= 0 else None)
        self._spent = 0.98 * self._spent + search.asked
        self._usual = 0.98 * self._usual + log2(placed.items + 1)
