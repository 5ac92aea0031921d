"""The first few items: a knockout tournament, replayed along each winner's path.

A match merges its two children's classes, one class at a time and only on demand.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Mapping, Sequence
from math import log2

from lesort.ranking.facts import Facts, Pair


class _Match:
    __slots__ = ("busy", "children", "given", "parent", "quota", "wanted", "winners")

    def __init__(self, parent: _Match | None, quota: int) -> None:
        self.parent = parent
        self.children: tuple[_Match, ...] = ()  # Empty once it has no more classes to give.
        self.winners: list[tuple[int, int]] = []  # A key, and how many items it stands for.
        self.given = 0  # Items, in all its winners so far.
        self.quota = quota  # Its likely share of the top, which idle workers may find early.
        self.wanted = False
        self.busy = False  # It has a question, ready or open.


class Tournament:
    """Finds the classes that hold the first `top` items. `counts` has each other key's items.

    A key with none is out of the running. It keeps its place, so that the others meet as before.
    """

    def __init__(self, facts: Facts, ranked: int, counts: Mapping[int, int], top: int) -> None:
        self._facts, self._ranked, self._counts, self._top = facts, ranked, counts, top
        self._early: list[_Match] = []
        self._ahead = False
        self._ready: deque[_Match] = deque()
        self._asking: dict[Pair, _Match] = {}
        self._root = root = _Match(None, top)
        if ranked:
            known = _Match(root, 0)
            known.winners += ((position, 1) for position in range(min(ranked, top)))
            root.children = known, self._draw(_Match(root, top // 2), list(counts))
        else:
            self._draw(root, list(counts))
        players = sum(map(bool, counts.values()))
        replays = min(top - 1, players) * max(log2(players + 1) - 1, 1)
        self._remaining = players - 1 + (top if ranked else replays) if top else 0
        root.wanted = top > 0
        self._play([root])

    @property
    def done(self) -> bool:
        return self._root.given >= self._top or not self._root.children

    def propose(self, open_questions: int) -> Pair | None:
        if open_questions and not self._ready and not self._ahead:
            self._ahead = True
            self._play(self._early.copy())
        while self._ready and not self.done:
            match = self._ready.popleft()
            left, right = match.children
            pair = left.winners[0][0], right.winners[0][0]
            if self._facts.sign(*pair) is None:
                self._asking[pair] = match
                return pair
            match.busy = False
            self._play([match])
        return None

    def answered(self, pair: Pair) -> None:
        match = self._asking.pop(pair)
        match.busy = False
        self._remaining -= 1
        self._play([match])

    def settle(self) -> None:
        due, self._ready = list(self._ready), deque()
        for match in due:
            match.busy = False
        self._play(due)

    def order(self) -> list[int]:
        return [key for key, _ in self._root.winners]

    def remaining(self) -> float:
        return max(self._remaining, self._top - self._root.given)

    def _draw(self, match: _Match, keys: Sequence[int]) -> _Match:
        """Dealt alternately, a good initial order spreads the top evenly, as a shuffle does."""
        if len(keys) < 2:
            match.winners += ((key, self._counts[key]) for key in keys if self._counts[key])
            return match
        halves = keys[::2], keys[1::2]
        match.children = tuple(self._draw(_Match(match, match.quota // 2), half) for half in halves)
        if match.quota > 1:
            self._early.append(match)
        return match

    def _play(self, due: list[_Match]) -> None:
        """Take these matches, and those that they affect, as far as they go without a question."""
        while due:
            match = due.pop()
            eager = match.given < match.quota and (self._ahead or match is self._root)
            if match.busy or not match.children or not (match.wanted or eager):
                continue
            empty = [child for child in match.children if child.children and not child.winners]
            for child in empty:
                if not child.wanted:
                    child.wanted = True
                    due.append(child)
            if empty:
                continue
            if self._decide(match):
                match.wanted = False
                due += [match] if match.parent is None else [match, match.parent]
            else:
                match.busy = True
                self._ready.append(match)

    def _decide(self, match: _Match) -> bool:
        """Pass on the lesser of the children's next classes, or both if they tie."""
        sides = [child.winners for child in match.children if child.winners]
        if not sides:
            match.children = ()
            return True
        if len(sides) == 2:
            sign = self._facts.sign(sides[0][0][0], sides[1][0][0])
            if sign is None:
                return False
            # The next ranked item may tie too, and would come before the other key.
            if sign or sides[0][0][0] < self._ranked:
                del sides[sign <= 0]
        keys, counts = zip(*(side.pop(0) for side in sides), strict=True)
        match.winners.append((keys[0], sum(counts)))
        match.given += sum(counts)
        return True
