"""Certifies a result from the answers already given: no comparison, and linear time.

If the certificate is accepted, the result is the stable order of any items that would give
those answers. Only the answers are trusted, and not the result, its classes or the witness.
A loop calls a predicate only to raise, since the specification is not compiled.
"""

from collections.abc import Sequence

from lesort._errors import require
from lesort._native import i32, i64, vec
from lesort.referee.answers import NOTHING, Answers, is_strict, source, target
from lesort.referee.classes import Classes
from lesort.referee.packed import counting, packed
from lesort.referee.witness import Witness, find_witness
from lesort_spec import certificate as spec


def certify_classes(answers: Answers, classes: Classes, reverse: bool, apart: bool) -> vec[i32]:
    """The positions as `classes` arranges them, once certified.

    Each class must be shown to tie. With `apart`, neighbouring classes must be shown to differ.
    """
    size, labels = answers.size, classes.labels
    if not classes.is_well_formed(size):
        require(spec.classes_are_well_formed, size, list(labels), list(classes.ascending))
    result = classes.positions(reverse)
    witness = find_witness(answers, result, reverse, labels if apart else None)
    check(answers, result, size, reverse, labels, apart, witness)
    return result


def certify(
    answers: Answers, result: Sequence[int], *, top: int | None = None, reverse: bool = False
) -> None:
    """Raise ContractViolation unless `result` is shown to be the stable order, or its `top`."""
    wanted = answers.size if top is None else min(top, answers.size)
    positions = vec[i32](result)
    witness = find_witness(answers, positions, reverse)
    check(answers, positions, wanted, reverse, packed(range(answers.size)), False, witness)


def check(
    answers: Answers,
    result: vec[i32],
    wanted: int,
    reverse: bool,
    labels: vec[i64],
    apart: bool,
    witness: Witness,
) -> None:
    """The checker. It and all that it calls are proved, for any witness."""
    size, entries = answers.size, answers.entries
    check_length(result, wanted)
    check_positions(size, result)
    if wanted == 0:
        return
    check_length(witness.links, wanted)
    floor, _ = follow(size, entries, reverse, witness.rising)
    ceiling, _ = follow(size, entries, not reverse, witness.falling)
    check_neighbours(entries, reverse, result, labels, apart, floor, ceiling, witness.links)
    if wanted < size:
        check_length(witness.slots, size)
        origin, beyond = follow(size, entries, reverse, witness.onward)
        check_rest(result, witness.slots, origin, beyond)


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


def check_neighbours(
    entries: vec[i64],
    reverse: bool,
    result: vec[i32],
    labels: vec[i64],
    apart: bool,
    floor: vec[i32],
    ceiling: vec[i32],
    links: vec[i32],
) -> None:
    """Each item lies between its floor and its ceiling, so a <= b if ceiling[a] is floor[b]."""
    for slot in range(1, len(result)):
        earlier, later = i64(result[slot - 1]), i64(result[slot])
        link = cited(len(floor), entries, i64(links[slot]))
        tied = ceiling[earlier] == floor[later] and ceiling[later] == floor[earlier]
        linked = (
            ceiling[earlier] == floor[source(link, reverse)]
            and ceiling[target(link, reverse)] == floor[later]
        )
        less, same = linked and is_strict(link), labels[earlier] == labels[later]
        if not (less or ((tied or linked) and earlier < later)):
            require(spec.shown_in_order, earlier, later, tied or linked, less)
        if not (tied if same else less or not apart):
            require(spec.shown_as_classed, same, apart, tied, less)


def check_rest(result: vec[i32], slots: vec[i32], origin: vec[i32], beyond: vec[bool]) -> None:
    """Every position stands in the result, or else comes after the result's last."""
    last = i64(result[-1])
    for position in range(len(slots)):
        slot = i64(slots[position])
        if not (0 <= slot < len(result) and i64(result[slot]) == position):
            led = i64(origin[position]) == last
            require(spec.shown_in_order, last, position, led, led and beyond[position])
