"""Finds a cycle among the answers. Not trusted: the referee checks it before it excuses anything.

One NaN among a million floats can lead here, so this takes linear time in packed arrays.
"""

from typing import Final, final

from lesort._native import append, i32, i64, vec
from lesort.referee.answers import Answers, is_strict, source, target

_NONE: Final = -1


def find_cycle(answers: Answers) -> list[int]:
    """The indices of answers that say a < b <= ... <= a. Without any, some order fits them all."""
    finished = _Walk(answers, False).finishing_order()
    component = _Walk(answers, True).components(finished)
    for index in range(answers.filled):
        answer = answers.at(index)
        low, high = source(answer, False), target(answer, False)
        if is_strict(answer) and component[low] == component[high]:
            return [index, *_Walk(answers, True).way_back(low, high)]
    return []


@final
class _Walk:
    """Follows each answer once, up from its low item or else `downward`."""

    def __init__(self, answers: Answers, downward: bool) -> None:
        self._answers, self._downward = answers, downward
        self._next = vec[i32]([_NONE] * answers.size)  # From each item.
        self._after = vec[i32]([_NONE] * answers.filled)  # After each answer, from the same item.
        for index in range(answers.filled):
            near = source(answers.at(index), downward)
            self._after[index], self._next[near] = self._next[near], i32(index)
        self._came_by = vec[i64]([_NONE] * answers.size)  # The answer that first led to each item.

    def _step(self, near: i64) -> i64:
        """An item that an answer leads to from here, and that has not been reached, if any."""
        while (index := i64(self._next[near])) != _NONE:
            self._next[near] = self._after[index]
            far = target(self._answers.at(index), self._downward)
            if self._came_by[far] == _NONE:
                self._came_by[far] = index
                return far
        return _NONE

    def _before(self, reached: i64) -> i64:
        return source(self._answers.at(self._came_by[reached]), self._downward)

    def _reach(self, start: i64) -> vec[i64]:
        """Breadth first, all that can be reached from `start` and had not been."""
        self._came_by[start] = 0
        reached, done = vec[i64]([start]), i64(0)
        while done < len(reached):
            if (far := self._step(reached[done])) == _NONE:
                done += 1
            else:
                reached = append(reached, far)
        return reached

    def finishing_order(self) -> vec[i64]:
        """The items, as a search in depth is done with them."""
        finished = vec[i64]()
        for start in range(len(self._came_by)):
            if self._came_by[start] == _NONE:
                self._came_by[start], here = 0, start
                while here != _NONE:
                    if (far := self._step(here)) == _NONE:
                        finished = append(finished, here)
                        far = i64(_NONE) if here == start else self._before(here)
                    here = far
        return finished

    def components(self, finished: vec[i64]) -> vec[i64]:
        """Kosaraju's strongly connected components, each named by one of its members."""
        component = vec[i64]([0] * len(finished))
        for turn in range(len(finished) - 1, -1, -1):
            if self._came_by[finished[turn]] == _NONE:
                for member in self._reach(finished[turn]):
                    component[member] = finished[turn]
        return component

    def way_back(self, start: i64, end: i64) -> list[int]:
        """The fewest answers that lead from `start` to `end`, the last one first."""
        self._reach(start)
        way: list[int] = []
        while end != start:
            way.append(self._came_by[end])
            end = self._before(end)
        return way
