"""Finds the answers that a certificate cites. Not trusted: a mistake here can only get a right
result refused. It takes linear time, and succeeds whenever the answers do settle the result.
"""

from collections.abc import Iterable
from typing import Final

from lesort._native import i32, i64, u8, vec
from lesort.referee.answers import Answers, is_strict, source, target
from lesort.referee.certificate import Claim
from lesort.referee.classes import Classes
from lesort.referee.packed import MOST_ITEMS, counting

NONE: Final = -1
_AT_LEAST: Final = 1
_GREATER: Final = 2


def find_witness(
    answers: Answers, order: Iterable[int], reverse: bool, classes: Classes | None = None
) -> Claim:
    """Classes that are exact save looking for the ties."""
    if answers.filled > MOST_ITEMS:
        raise OverflowError(f"a certificate can cite at most {MOST_ITEMS:,} answers")
    result, size = vec[i32](order), answers.size
    claim = Claim(result, vec[i32]())
    if len(result) == 0 or not _are_positions(size, result):
        return claim
    if classes is not None and classes.exact:
        tiers = _classes(size, result, classes.labels)
    else:
        tiers = _tiers(answers, result, reverse)
    firsts = _firsts(result, tiers)
    claim.links, ties = _sift(answers, reverse, result, tiers, firsts)
    if len(ties) == 0 and len(result) == size:
        return claim
    known = _leaders(size, result, firsts)
    claim.rising = _spread(answers, reverse, False, ties, _leaders(size, result, firsts), size)
    claim.falling = _spread(answers, not reverse, True, ties, known, size)
    if len(result) < size:
        # An item that is left out may carry a link only if it ties with the result's last.
        for position in range(len(known)):
            if known[position] == 0:
                tiers[position] = i32(len(firsts))
        claim.links, _ = _sift(answers, reverse, result, tiers, firsts)
        claim.slots, known = _slots(size, result), vec[u8]([0] * size)
        known[i64(result[-1])] = _AT_LEAST
        claim.onward = _spread(answers, reverse, False, counting(answers.filled), known, 2 * size)
    return claim


def _are_positions(size: i64, result: vec[i32]) -> bool:
    return all(0 <= i64(position) < size for position in result)


def _slots(size: i64, result: vec[i32]) -> vec[i32]:
    """All that the result leaves out stands just past its end."""
    slots = vec[i32]([i32(len(result))] * size)
    for slot in range(len(result)):
        slots[i64(result[slot])] = i32(slot)
    return slots


def _classes(size: i64, result: vec[i32], labels: vec[i64]) -> vec[i32]:
    """Each position's tier: how many sets of ties come before its own."""
    tiers, tier = vec[i32]([0] * size), i32(0)
    for slot in range(1, len(result)):
        earlier, later = i64(result[slot - 1]), i64(result[slot])
        tier += i32(labels[earlier] != labels[later])
        tiers[later] = tier
    return tiers


def _tiers(answers: Answers, result: vec[i32], reverse: bool) -> vec[i32]:
    """The same, from the answers: one that leads back along the result ties all that it spans."""
    slots = _slots(answers.size, result)
    furthest = vec[i32]([0] * (len(result) + 1))
    for index in range(answers.filled):
        answer = answers.at(index)
        near, far = slots[source(answer, reverse)], slots[target(answer, reverse)]
        if near > far and near > furthest[i64(far)]:
            furthest[i64(far)] = near
    tier = end = i32(0)
    for slot in range(len(furthest)):
        tier, end = tier + i32(i32(slot) > end), max(end, furthest[slot])
        furthest[slot] = tier
    for position in range(len(slots)):
        slots[position] = furthest[i64(slots[position])]
    return slots


def _firsts(result: vec[i32], tiers: vec[i32]) -> vec[i32]:
    """The slot at which each tier starts."""
    firsts = vec[i32]([0] * (i64(tiers[i64(result[-1])]) + 1))
    for slot in range(len(result) - 1, -1, -1):
        firsts[i64(tiers[i64(result[slot])])] = i32(slot)
    return firsts


def _leaders(size: i64, result: vec[i32], firsts: vec[i32]) -> vec[u8]:
    known = vec[u8]([0] * size)
    for slot in firsts:
        known[i64(result[i64(slot)])] = _GREATER
    return known


def _sift(
    answers: Answers, reverse: bool, result: vec[i32], tiers: vec[i32], firsts: vec[i32]
) -> tuple[vec[i32], vec[i32]]:
    """The best link into each tier, and the answers within tiers. Jumps would be mispredicted."""
    links = vec[i32]([NONE] * len(result))
    best, count = vec[u8]([0] * (len(firsts) + 1)), i64(0)
    best[len(firsts)] = _GREATER
    ties = vec[i32]([0] * (1 + (answers.filled if len(firsts) < answers.size else i64(0))))
    for index in range(answers.filled):
        answer = answers.at(index)
        near, far = tiers[source(answer, reverse)], tiers[target(answer, reverse)]
        ties[count] = i32(index)
        count = min(count + i64(near == far), len(ties) - 1)
        shown = u8(near + 1 == far) << u8(is_strict(answer))
        if shown > best[i64(far)]:
            best[i64(far)], links[i64(firsts[i64(far)])] = shown, i32(index)
    return links, ties[:count]


def _spread(
    answers: Answers, downward: bool, backward: bool, among: vec[i32], known: vec[u8], most: i64
) -> vec[i32]:
    """Follow these answers from what is `known` to all that it reaches, in at `most` many steps.

    They are read in the order in which a rising chain leads, or `backward`, which suits the cache.
    An answer waits at its source until more is known of that.

    Invariant: an answer that has been read is on one list at most. `waiting[position]` starts the
    list of those that wait at a position, `turn` starts the list of those to follow now, and
    `behind[step]` is the next on whichever list holds `step`. NONE ends a list.

    Say that only position 0 is known, and the answers are 1 <= 2, 1 <= 3 and 0 <= 1. The first
    two must wait, and the later one stands in front:

        waiting[1] --> step 1 (1 <= 3) --behind[1]--> step 0 (1 <= 2) --behind[0]--> NONE

    Step 2 makes position 1 known, which moves its list over to `turn`, one by one:

        turn --> step 0 --behind[0]--> step 1 --behind[1]--> NONE

    So the answers are cited in the order 2, 0, 1. What is known of a position rises at most twice,
    to at least and to greater, so an answer is woken at most twice.
    """
    steps, count = vec[i32]([NONE] * min(most, 2 * len(among))), i64(0)
    waiting, behind = vec[i32]([NONE] * len(known)), vec[i32]([NONE] * len(among))
    for latest in range(len(among)):
        turn = len(among) - 1 - latest if backward else latest
        while turn != NONE:
            step, turn = turn, i64(behind[turn])
            answer = answers.at(i64(among[step]))
            near, far = source(answer, downward), target(answer, downward)
            shown = known[near]
            if shown != _GREATER:
                behind[step], waiting[near] = waiting[near], i32(step)
                shown <<= u8(is_strict(answer))
            if shown > known[far]:
                known[far], steps[count] = shown, among[step]
                count += 1
                while (woken := i64(waiting[far])) != NONE:
                    waiting[far], behind[woken], turn = behind[woken], i32(turn), woken
    return steps
