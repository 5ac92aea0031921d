"""Certifies a result from the answers already given: no comparison, and linear time.

If a claim is accepted, it is the stable order of any items that would give those answers. Only the
answers are trusted. A loop calls a predicate only to raise, as the specification is not compiled.
"""

from typing import final

from lesort._errors import require
from lesort._native import i32, i64, vec
from lesort.referee.answers import NOTHING, Answers, is_strict, source, target
from lesort.referee.packed import copied, counting
from lesort.referee.result import Result
from lesort_spec import certificate as spec


@final
class Claim:
    """An order, and its witness: the indices of the answers that are said to show it."""

    def __init__(self, positions: vec[i32], uncited: vec[i32]) -> None:
        self.positions = positions
        self.rising = uncited  # From the first of some tied items up to each of the others.
        self.falling = uncited  # Likewise, down.
        self.links = uncited  # For each slot of the order, from the ties before it to its own.
        self.onward = uncited  # From the order's last item up to each item that it leaves out.
        self.slots = uncited  # No answers, but where each position stands, if any is left out.


def certified(answers: Answers, claim: Claim, wanted: int, reverse: bool) -> Result:
    """Raise ContractViolation unless the claim is the first `wanted` of the stable order."""
    size, entries = answers.size, answers.entries
    positions = copied(claim.positions)  # The engine outlives this check, and keeps its own array.
    check_length(positions, wanted)
    check_positions(size, positions)
    if wanted == 0:
        return Result(positions, vec[i64]([-1] * size), 0, True)
    check_length(claim.links, wanted)
    floor, _ = follow(size, entries, reverse, claim.rising)
    ceiling, _ = follow(size, entries, not reverse, claim.falling)
    result = ranked(entries, reverse, positions, floor, ceiling, claim.links)
    if wanted < size:
        check_length(claim.slots, size)
        origin, beyond = follow(size, entries, reverse, claim.onward)
        check_rest(positions, claim.slots, origin, beyond)
    else:
        check_all_ranked(result.ranks)
    return result


def check_length(numbers: vec[i32], wanted: int) -> None:
    if len(numbers) != wanted:
        require(spec.has_wanted_length, len(numbers), wanted)


def check_positions(size: i64, result: vec[i32]) -> None:
    for position in result:
        if not 0 <= i64(position) < size:
            require(spec.is_position, position, size)


def cited(size: i64, entries: vec[i64], index: i64) -> i64:
    """That answer, or else the one that says nothing. Python counts -1 from the end."""
    entry = entries[index] if 0 <= index < len(entries) else NOTHING
    return entry if 0 <= source(entry, False) < size and target(entry, False) < size else NOTHING


def follow(
    size: i64, entries: vec[i64], downward: bool, steps: vec[i32]
) -> tuple[vec[i32], vec[bool]]:
    """For each position, one from which answers lead to it, and whether any of them is strict."""
    origin = counting(size)
    beyond = vec[bool]([False] * size)
    for step in steps:
        answer = cited(size, entries, i64(step))
        near, far = source(answer, downward), target(answer, downward)
        origin[far] = origin[near]
        beyond[far] = beyond[near] or is_strict(answer)
    return origin, beyond


def ranked(
    entries: vec[i64],
    reverse: bool,
    positions: vec[i32],
    floor: vec[i32],
    ceiling: vec[i32],
    links: vec[i32],
) -> Result:
    """Check each item against the one before it. An item that is not listed gets the rank -1.

    Each item lies between its floor and its ceiling, so a <= b if ceiling[a] is floor[b].
    """
    ranks, rank, exact = vec[i64]([-1] * len(floor)), i64(0), True
    ranks[i64(positions[0])] = 0
    for slot in range(1, len(positions)):
        earlier, later = i64(positions[slot - 1]), i64(positions[slot])
        link = cited(len(floor), entries, i64(links[slot]))
        tied = ceiling[earlier] == floor[later] and ceiling[later] == floor[earlier]
        linked = (
            ceiling[earlier] == floor[source(link, reverse)]
            and ceiling[target(link, reverse)] == floor[later]
        )
        less = linked and is_strict(link)
        if not (less or ((tied or linked) and earlier < later)):
            require(spec.shown_in_order, earlier, later, tied or linked, less)
        rank, exact = rank + i64(less), exact and (less or tied)
        ranks[later] = rank
    return Result(positions, ranks, rank + 1, exact)


def check_all_ranked(ranks: vec[i64]) -> None:
    """Answers that contradict each other could show a list in which one item stands twice."""
    for position in range(len(ranks)):
        if ranks[position] < 0:
            require(spec.is_listed, position, ranks[position])


def check_rest(result: vec[i32], slots: vec[i32], origin: vec[i32], beyond: vec[bool]) -> None:
    """Every position stands in the result, or else comes after the result's last."""
    last = i64(result[-1])
    for position in range(len(slots)):
        slot = i64(slots[position])
        if not (0 <= slot < len(result) and i64(result[slot]) == position):
            led = i64(origin[position]) == last
            require(spec.shown_in_order, last, position, led, led and beyond[position])
