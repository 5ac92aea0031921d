"""If the certificate is accepted, the result is the stable order of any keys that fit the answers.

Nothing is assumed of the result or the witness. `down` is 1 to read the keys in reverse, else 0.
"""

from lesort._native import vec
from lesort.referee import certificate, packed
from lesort.referee.answers import is_strict, source, target
from lesort.referee.packed import MOST_ITEMS
from lesort.referee.witness import Witness
from lesort_spec.stable_order import is_stable_sorted
from proofs_tests.kernel import (
    cast,
    contract,
    definition,
    exists,
    given,
    implies,
    layout,
    lemma,
    trigger,
)
from proofs_tests.proofs.referee.answers import Keys, fits, key
from proofs_tests.proofs.referee.stable_order import scratch

Row = list[int]

layout(Witness, **dict.fromkeys(["rising", "falling", "links", "onward", "slots"], vec[int]))


@lemma(key, fits, fault=("1 - down, entries", "down, entries"))
def fits_mirrored(keys: Keys, down: int, entries: Row, downward: bool):
    yield given(0 <= down <= 1, fits(keys, down, entries, downward))
    trigger(fits(keys, down, entries, downward))
    return fits(keys, 1 - down, entries, not downward)


def precedes(keys, down, a, b):
    return key(keys, down, a) + (a >= b) <= key(keys, down, b)


def are_positions(size, result):
    return all(0 <= position < size for position in result)


def is_a_top(keys, down, result, size):
    """The result is in stable order. If it is too short for all, the others come after it."""
    return in_order(keys, down, result, len(result)) and all(
        len(result) == 0
        or len(result) >= size
        or any(member == position for member in result)
        or precedes(keys, down, result[-1], position)
        for position in range(size)
    )


def in_order(keys, down, result, end):
    return all(precedes(keys, down, result[i - 1], result[i]) for i in range(1, end))


def as_classed(keys, down, result, labels, apart, end):
    """Neighbours in one class tie; in two, they differ if classes must be apart."""
    return all(
        key(keys, down, result[i - 1]) == key(keys, down, result[i])
        if labels[result[i - 1]] == labels[result[i]]
        else implies(apart, key(keys, down, result[i - 1]) < key(keys, down, result[i]))
        for i in range(1, end)
    )


@contract(certificate.check_positions)
class check_positions:
    faults = (("< size:", "< size + (size > 1_000_000_000):"),)

    def raises(v):
        yield not are_positions(v.size, v.old.result)

    def invariant_1(v):
        yield all(0 <= v.result[i] < v.size for i in range(v.turn_1))

    def ensures(v):
        yield are_positions(v.size, v.old.result)


@contract(packed.counting)
class counting:
    changes = scratch
    faults = (("int(position)", "int(position % 1_000_000_000)"),)

    def requires(v):
        yield v.size >= 0

    def changes_1(v):
        yield v.positions, "items"

    def invariant_1(v):
        yield all(v.positions[k] == k for k in range(v.turn_1))

    def ensures(v):
        yield len(v.result) == v.size and all(v.result[k] == k for k in range(v.size))
        yield cast(v.result, int) >= v.old.allocated and exists(v, v.result)


@definition()
def answer(size: int, entries: Row, index: int) -> int:
    """The entry that an index cites, if that is an answer about two of the items."""
    entry = entries[index]
    about = 0 <= source(entry, False) < size and 0 <= target(entry, False) < size
    return entry if 0 <= index < len(entries) and about else 0


@contract(certificate.cited)
class cited:
    uses = (answer, fits)
    faults = (("0 <= index <", "-1 <= index <"), (" and target(entry, False) < size", ""))

    def requires(v):
        yield v.size > 0

    def ensures(v):
        yield v.result == answer(v.size, v.entries, v.index)
        yield 0 <= source(v.result, False) < v.size and 0 <= target(v.result, False) < v.size
        yield v.result == 0 or (0 <= v.index < len(v.entries) and v.result == v.entries[v.index])


@definition("end")
def is_beyond(size: int, entries: Row, downward: bool, steps: Row, p: int, end: int) -> bool:
    """A strict answer lies on the way by which the first `end` steps lead to p."""
    rows, last = (size, entries, downward, steps), answer(size, entries, steps[end - 1])
    onward = is_strict(last) or is_beyond(*rows, source(last, downward), end - 1)
    arrives = target(last, downward) == p
    return (onward if arrives else is_beyond(*rows, p, end - 1)) if end > 0 else False


def misses_nothing(v, beyond, end):
    rows = v.size, v.old.entries, v.downward, v.old.steps
    return all(beyond[p] == is_beyond(*rows, p, end) for p in range(v.size))


def leads(v, origin, beyond):
    return len(origin) == len(beyond) == v.size and all(
        key(keys, down, origin[p]) + beyond[p] <= key(keys, down, p)
        for keys in Keys
        for down in int
        for p in range(v.size)
        if fits(keys, down, v.old.entries, v.downward)
        and trigger(fits(keys, down, v.old.entries, v.downward), origin[p])
    )


@contract(certificate.follow)
class follow:
    uses = (counting, cited, fits, is_beyond)
    changes = scratch
    faults = (
        ("origin[far] = origin[near]", "origin[near] = origin[far]"),
        ("beyond[near] or", "beyond[far] or"),
        ("is_strict(answer)", "is_strict(answer) or step > 1_000_000_000"),
    )

    def requires(v):
        yield v.size > 0 and exists(v, v.entries) and exists(v, v.steps)

    def changes_1(v):
        yield from ((v.origin, "items"), (v.beyond, "items"))

    def invariant_1(v):
        yield leads(v, v.origin, v.beyond)
        yield misses_nothing(v, v.beyond, v.turn_1)

    def ensures(v):
        origin, beyond = v.result
        yield cast(origin, int) >= v.old.allocated and cast(beyond, int) >= v.old.allocated
        yield exists(v, origin) and exists(v, beyond)
        yield leads(v, origin, beyond)
        yield misses_nothing(v, beyond, len(v.steps))


def between(keys, down, floor, ceiling):
    return all(
        key(keys, down, floor[p]) <= key(keys, down, p) <= key(keys, down, ceiling[p])
        for p in range(len(floor))
    )


def neighbours_hold(v, result, end):
    return all(
        in_order(keys, down, result, end) and as_classed(keys, down, result, v.labels, v.apart, end)
        for keys in Keys
        for down in int
        if fits(keys, down, v.entries, v.reverse)
        and trigger(fits(keys, down, v.entries, v.reverse))
        and between(keys, down, v.floor, v.ceiling)
    )


def is_vouched_for(v, slot):
    """The bounds tie this item to the one before, or else its link orders them."""
    a, b, link = v.result[slot - 1], v.result[slot], answer(len(v.floor), v.entries, v.links[slot])
    low, high = source(link, v.reverse), target(link, v.reverse)
    tied = v.ceiling[a] == v.floor[b] and v.ceiling[b] == v.floor[a]
    linked = v.ceiling[a] == v.floor[low] and v.ceiling[high] == v.floor[b]
    less = linked and is_strict(link)
    classed = tied if v.labels[a] == v.labels[b] else less or not v.apart
    return classed and (less or (a < b and (tied or linked)))


@contract(certificate.check_neighbours)
class check_neighbours:
    uses = (cited, fits)
    faults = (
        (" and ceiling[later] == floor[earlier]", ""),
        ("ceiling[earlier] == floor[source", "floor[earlier] == floor[source"),
        ("linked and is_strict(link)", "linked"),
        ("range(1, len(result))", "range(1, min(len(result), 1_000_000_000))"),
        ("if not (tied if same else less or not apart)", "if not (tied if same else True)"),
    )

    def requires(v):
        yield len(v.links) == len(v.result)
        yield len(v.floor) == len(v.ceiling) == len(v.labels) > 0
        yield are_positions(len(v.floor), v.result)

    def widths(v):
        yield len(v.result) <= MOST_ITEMS

    def at_raise(v):
        yield not is_vouched_for(v.old, v.slot)

    def raises(v):
        yield any(not is_vouched_for(v.old, slot) for slot in range(1, len(v.old.result)))

    def invariant_1(v):
        yield neighbours_hold(v, v.result, v.turn_1)

    def ensures(v):
        yield neighbours_hold(v, v.old.result, len(v.old.result))


def accounted_for(v, result, end):
    return all(
        (0 <= v.slots[p] < len(result) and result[v.slots[p]] == p)
        or (v.origin[p] == result[-1] and (v.beyond[p] or result[-1] < p))
        for p in range(end)
    )


@contract(certificate.check_rest)
class check_rest:
    faults = ((" and i64(result[slot]) == position", ""), ("led and beyond", "beyond"))

    def requires(v):
        yield len(v.slots) == len(v.origin) == len(v.beyond) and len(v.result) > 0

    def raises(v):
        yield not accounted_for(v, v.old.result, len(v.slots))

    def invariant_1(v):
        yield accounted_for(v, v.result, v.turn_1)

    def ensures(v):
        yield accounted_for(v, v.old.result, len(v.slots))


def gave(keys, answers):
    return fits(keys, 0, answers.entries, False)


@contract(certificate.check)
class check:
    uses = (check_positions, follow, check_neighbours, check_rest, key, fits_mirrored)
    faults = (
        ("not reverse", "reverse"),
        ("wanted < size", "wanted < min(size, 1_000_000_000)"),
        ("check_rest(result, witness.slots, origin, beyond)", "pass"),
    )

    def requires(v):
        yield len(v.labels) == v.answers.size
        yield exists(v, v.answers.entries) and exists(v, v.result) and exists(v, v.labels)
        witness = v.witness
        yield exists(v, witness.rising) and exists(v, witness.falling) and exists(v, witness.links)
        yield exists(v, witness.onward) and exists(v, witness.slots)

    changes = scratch

    def raises(v):
        yield True

    def before_follow(v):
        yield 0 <= v.old.result[0] < v.size

    def before_check_neighbours(v):
        down = 0 + v.reverse
        yield all(
            fits(keys, down, v.entries, v.reverse)
            and fits(keys, 1 - down, v.entries, not v.reverse)
            and between(keys, down, v.floor, v.ceiling)
            for keys in Keys
            if gave(keys, v.old.answers) and trigger(gave(keys, v.old.answers))
        )

    def after_check_rest(v):
        result, slots = v.old.result, v.witness.slots
        yield all(
            (0 <= slots[p] < len(result) and result[slots[p]] == p)
            or precedes(keys, down, result[-1], p)
            for keys in Keys
            for down in int
            for p in range(v.size)
            if gave(keys, v.old.answers) and down == v.reverse and trigger(key(keys, down, p))
        )

    def ensures(v):
        result, size, down = v.old.result, v.answers.size, 0 + v.reverse
        yield len(result) == v.wanted and are_positions(size, result)
        yield all(
            is_a_top(keys, down, result, size)
            and as_classed(keys, down, result, v.old.labels, v.apart, len(result))
            for keys in Keys
            if gave(keys, v.old.answers)
        )
        yield all(
            is_stable_sorted(keys, result)
            for keys in Keys
            if gave(keys, v.old.answers) and not v.reverse and len(keys) == v.wanted == size
        )
