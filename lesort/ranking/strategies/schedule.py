"""Which item to place next. Any choice keeps the budget, so this can only cost questions."""

from bisect import bisect_left
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from lesort.ranking.facts import Facts, Pair
from lesort.ranking.strategies.recall import heaviest_chain
from lesort.ranking.strategies.runs import Follower, Piece
from lesort.ranking.strategies.stretches import Stretch, Stretches

# What follows a run often falls in one of its gaps, so a long run earns no more splits than this.
_TRUSTED = 32
_STREAK = 3  # The shortest streak after which runs are followed.
_LONG = 6  # Following repays its cost if the streak goes on for this many more items.
_CHAIN = 32  # A journal's further chains are placed as runs, if they have this many classes.


class Job(NamedTuple):
    """An item, and placed ones that lie below and above it. If those are one, it ties with it."""

    position: int
    below: int | None = None
    above: int | None = None
    guessed: bool = True


class Schedule:
    def __init__(self, facts: Facts, ranked: int, items: list[int], recalled: bool) -> None:
        self._facts, self.left = facts, len(items)
        self.hurried = False  # Whether several questions have ever been open at once.
        self._needed = _STREAK
        self._taken: set[int] = set()
        self._ties: list[Job] = []
        self._pieces: list[Piece] = []
        self._followers: deque[Follower] = deque()
        self._stretches = Stretches()
        self._owners: dict[int, Piece | Stretch] = {}
        self._items = items
        chain = heaviest_chain(facts, ranked, items) if recalled else []
        self._known: Iterator[Job] | None = self._begin(ranked, chain)

    def take(self) -> Job | None:
        """A further item, unless it must wait for an answer."""
        job = self._next()
        if job is not None:
            self.left -= 1
            self._taken.add(job.position)
        return job

    def link(self, affordable: bool) -> Pair | None:
        """A pair of neighbours that some run needs. If none can be paid for, following ends."""
        for follower in self._followers:
            if not affordable:
                follower.trust = -1
            elif (pair := follower.link()) is not None:
                return pair
        return None

    def take_runs(self) -> None:
        """Call this when the facts have grown."""
        for _ in range(len(self._followers)):
            follower = self._followers.popleft()
            stretch = follower.stretch
            while stretch.start < stretch.end and (piece := follower.run(self.hurried)) is not None:
                self._pieces.insert(0, piece)
                self._end_streak(stretch, follower.followed)
                if follower.ended:
                    self._stretches.give_back(stretch, min(follower.followed + 1, _TRUSTED))
                    break
            else:
                self._followers.append(follower)

    def placed(self, position: int, side: int | None) -> None:
        """It began a class just above (1) or below (-1) the item before, or tied with it (0)."""
        owner = self._owners.pop(position, None)
        if isinstance(owner, Piece):
            self._pieces += owner.parts()
            self._ties += (Job(each, position, position) for each in owner.classes[owner.index][1:])
        elif owner is not None:
            if side is None or side * owner.direction < 0:
                self._end_streak(owner, 0)
            owner.streak, owner.direction = owner.streak + bool(side), side or owner.direction
            if self._known is None:
                self._carry_on(owner, owner.streak >= self._needed, 1)

    def _next(self) -> Job | None:
        if self._known is not None:
            if (job := next(self._known, None)) is not None:
                return job
            self._known = None
        while self._pieces and not self._ties:
            piece = self._pieces.pop()
            self._owners[position := piece.classes[piece.index][0]] = piece
            if position not in self._taken:
                below, above = (piece.before, piece.after)[:: 1 if piece.rising else -1]
                return Job(position, below, above, piece.at_an_end)
            self.placed(position, None)  # It led into the run.
        if self._ties:
            return self._ties.pop()
        if (stretch := self._stretches.take()) is None:
            return None
        self._owners[position := self._items[stretch.start]] = stretch
        stretch.start += 1
        return Job(position)

    def _carry_on(self, stretch: Stretch, follow: bool, splits: int) -> None:
        if follow and stretch.start < stretch.end:
            self._followers.append(Follower(self._facts, self._items, stretch))
            self.take_runs()
        else:
            self._stretches.give_back(stretch, splits)

    def _end_streak(self, stretch: Stretch, followed: int) -> None:
        """Streaks that end soon after they are trusted make it wait for longer ones."""
        if stretch.streak >= self._needed:
            is_long = stretch.streak + followed >= self._needed + _LONG
            self._needed = max(self._needed - 1, _STREAK) if is_long else self._needed + 2
        stretch.streak = stretch.direction = 0

    def _begin(self, ranked: int, chain: list[int]) -> Iterator[Job]:
        """Place a journal's chain in input order, which teaches the forecasts what it once did."""
        facts, stretch = self._facts, Stretch(0, 0, 0)
        slot_of = {node: slot for slot, node in enumerate(chain)}
        placed = {slot_of[facts.node(at)]: at for at in range(ranked) if chain}
        slots, rest = sorted(placed), []
        for position in self._items:
            slot = slot_of.get(facts.node(position))
            if slot is None or placed.get(slot, ranked) < ranked:
                rest.append(position)
                continue
            self._owners[position] = stretch
            if slot in placed:
                yield Job(position, placed[slot], placed[slot])
                continue
            at = bisect_left(slots, slot)
            below = placed[slots[at - 1]] if at else None
            yield Job(position, below, placed[slots[at]] if at < len(slots) else None)
            placed[slot] = position
            slots.insert(at, slot)
        known = len(self._items) - len(rest)
        rest = self._without_chains(rest) if chain else rest
        before = self._items[: self._items.index(rest[0])][-1:] if rest else []
        leading = [position for position in before if position in self._taken]
        self._items, stretch.start, stretch.end = leading + rest, len(leading), len(leading + rest)
        follow = (
            stretch.streak >= min(self._needed, known - 1) if leading else not (ranked or known)
        )
        self._carry_on(stretch, follow, ranked + min(known + 1, _TRUSTED))

    def _without_chains(self, items: list[int]) -> list[int]:
        """Make a run of each long chain, unless its items stand together and will be followed."""
        facts = self._facts
        while len(chain := heaviest_chain(facts, 0, items)) >= _CHAIN:
            slot_of = {node: slot for slot, node in enumerate(chain)}
            run = [position for position in items if facts.node(position) in slot_of]
            if run == items[: len(run)] and len(run) < len(items):
                break
            run.sort(key=lambda position: slot_of[facts.node(position)])
            self._pieces.append(Piece.of(facts, run, True))
            items = [position for position in items if facts.node(position) not in slot_of]
            if 16 * len(run) < len(items):
                break  # Each chain takes a pass over all the facts.
        return items
