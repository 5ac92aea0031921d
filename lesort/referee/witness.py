"""Finds the answers that a certificate cites. Not trusted: a mistake here can only get a right
result refused. It takes linear time, and succeeds whenever the answers do settle the result.
"""

from array import array
from collections.abc import Iterator, Sequence
from typing import NamedTuple, final

from lesort.referee.answers import Answers

NONE = -1


@final
class Witness(NamedTuple):
    """All but `slots` hold indices of answers, in the order in which to follow them."""

    rising: Sequence[int]  # From the first of some tied items up to each of the others.
    falling: Sequence[int]  # Likewise, down.
    links: Sequence[int]  # For each slot of the result, from the ties before it to its own.
    onward: Sequence[int]  # From the result's last item up to each item that it leaves out.
    slots: Sequence[int]  # Where each position stands in the result.


class _Steps:
    """The answers that lead away from each position, as linked lists in two arrays."""

    def __init__(self, size: int, sources: Sequence[int]) -> None:
        self._first = first = array("q", [NONE]) * size
        self._next = following = array("q")
        for answer, source in enumerate(sources):
            following.append(first[source])
            first[source] = answer

    def out_of(self, position: int) -> Iterator[int]:
        answer = self._first[position]
        while answer != NONE:
            yield answer
            answer = self._next[answer]


def find_witness(answers: Answers, result: Sequence[int], reverse: bool) -> Witness:
    size, strict = answers.size, answers.strict
    lows, highs = (answers.highs, answers.lows) if reverse else (answers.lows, answers.highs)
    if not all(0 <= position < size for position in result):
        return Witness([], [], [], [], [])
    up, down = _Steps(size, lows), _Steps(size, highs)
    rising, falling = array("q"), array("q")
    leader = [NONE] * size
    risen = bytearray(size)
    # This is Kosaraju's second pass: what is at most the least item left must tie with it.
    for first in result:
        if leader[first] != NONE:
            continue
        leader[first], risen[first] = first, True
        tied = [first]
        for position in tied:
            for answer in down.out_of(position):
                if not strict[answer] and leader[lows[answer]] == NONE:
                    leader[lows[answer]] = first
                    tied.append(lows[answer])
                    falling.append(answer)
        reached = [first] if len(tied) > 1 else []
        for position in reached:
            for answer in up.out_of(position):
                if leader[highs[answer]] == first and not risen[highs[answer]]:
                    risen[highs[answer]] = True
                    reached.append(highs[answer])
                    rising.append(answer)
    slots = array("q", [NONE]) * size
    for slot, position in enumerate(result):
        slots[position] = slot
    links = array("q", [NONE]) * len(result)
    for answer, high in enumerate(highs):
        slot = slots[leader[high]] if leader[high] != NONE else NONE
        joins = slot > 0 and leader[lows[answer]] == leader[result[slot - 1]]
        if joins and (strict[answer] or links[slot] == NONE):
            links[slot] = answer
    onward = _onward(size, up, highs, strict, result[-1]) if 0 < len(result) < size else []
    return Witness(rising, falling, links, onward, slots)


def _onward(
    size: int, up: _Steps, highs: Sequence[int], strict: Sequence[int], last: int
) -> Sequence[int]:
    """Reach each position from `last`, and once more if a path with a strict step turns up."""
    at_least, greater = 1, 2
    onward = array("q")
    known = bytearray(size)
    known[last] = at_least
    reached = [last]
    for position in reached:
        for answer in up.out_of(position):
            shown = greater if strict[answer] else known[position]
            if shown > known[highs[answer]]:
                known[highs[answer]] = shown
                reached.append(highs[answer])
                onward.append(answer)
    return onward
