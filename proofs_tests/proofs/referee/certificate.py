"""If the certificate is accepted, the result is the stable order of any keys that fit the answers.

Nothing is assumed of the result or the witness. `down` is 1 to read the keys in reverse, else 0.
"""

from lesort.referee import certificate
from lesort.referee.answers import Answers
from lesort.referee.witness import Witness
from lesort_spec.stable_order import is_stable_sorted
from proofs_tests.kernel import (
    cast,
    contract,
    definition,
    given,
    implies,
    layout,
    lemma,
    new,
    trigger,
)
from proofs_tests.proofs.referee.comparer import Keys

Row = tuple[int, ...]  # Nothing changes one during the check.


def rows(names):
    return dict.fromkeys(names.split(), Row)


layout(Answers, size=int, **rows("lows highs strict"))
layout(Witness, **rows("rising falling links onward slots"))


@definition()
def key(keys: Keys, down: int, position: int) -> int:
    return -keys[position] if down == 1 else keys[position]


@definition()
def fits(keys: Keys, down: int, lows: Row, highs: Row, strict: Row) -> bool:
    """The keys would give these answers."""
    return all(
        key(keys, down, lows[i]) + (strict[i] != 0) <= key(keys, down, highs[i])
        for i in range(len(lows))
    )


@lemma(key, fits, fault=("1 - down, highs", "down, highs"))
def fits_mirrored(keys: Keys, down: int, lows: Row, highs: Row, strict: Row):
    yield given(0 <= down <= 1, len(lows) == len(highs), fits(keys, down, lows, highs, strict))
    trigger(fits(keys, down, lows, highs, strict))
    return fits(keys, 1 - down, highs, lows, strict)


def precedes(keys, down, a, b):
    return key(keys, down, a) + (a >= b) <= key(keys, down, b)


def are_positions(size, result):
    return all(0 <= position < size for position in result)


def is_a_top(keys, down, result, size):
    """The result is in stable order, and whatever it leaves out comes after it."""
    return in_order(keys, down, result, len(result)) and all(
        len(result) == 0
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


@contract(certificate.check_positions, result=Row)
class check_positions:
    faults = (("position, size)", "position, size + (size > 10_000_000_000))"),)

    def raises(v):
        yield not are_positions(v.size, v.old.result)

    def invariant_1(v):
        yield all(0 <= v.result[i] < v.size for i in range(v.turn_1))

    def ensures(v):
        yield are_positions(v.size, v.old.result)


def joins(size, lows, highs, answer):
    return 0 <= answer < len(lows) and 0 <= lows[answer] < size and 0 <= highs[answer] < size


@definition("end")
def is_beyond(
    size: int, sources: Row, targets: Row, strict: Row, steps: Row, p: int, end: int
) -> bool:
    """A strict answer lies on the way by which the first `end` steps lead to p."""
    rows, answer = (size, sources, targets, strict, steps), steps[end - 1]
    arrives = joins(size, sources, targets, answer) and targets[answer] == p
    onward = strict[answer] != 0 or is_beyond(*rows, sources[answer], end - 1)
    return (onward if arrives else is_beyond(*rows, p, end - 1)) if end > 0 else False


def misses_nothing(v, beyond, end):
    rows = v.size, v.sources, v.targets, v.strict, v.steps
    return all(beyond[p] == is_beyond(*rows, p, end) for p in range(v.size))


def leads(v, origin, beyond):
    return len(origin) == len(beyond) == v.size and all(
        key(keys, down, origin[p]) + beyond[p] <= key(keys, down, p)
        for keys in Keys
        for down in int
        for p in range(v.size)
        if fits(keys, down, v.sources, v.targets, v.strict)
        and trigger(fits(keys, down, v.sources, v.targets, v.strict), origin[p])
    )


@contract(certificate.follow, **rows("sources targets strict steps"))
class follow:
    uses = (fits, is_beyond)
    faults = (
        ("origin[target] = origin[source]", "origin[source] = origin[target]"),
        ("beyond[source] or", "beyond[target] or"),
        ("!= 0", "!= 0 or answer > 10_000_000_000"),
        (certificate.is_answer, "0 <= index <", "-1 <= index <"),
    )

    def requires(v):
        yield v.size >= 0 and len(v.sources) == len(v.targets) == len(v.strict)

    def changes(v):
        yield new(list), "items", "length"

    def invariant_1(v):
        yield leads(v, v.origin, v.beyond)
        yield misses_nothing(v, v.beyond, v.turn_1)

    def ensures(v):
        origin, beyond = v.result
        yield cast(origin, int) >= v.old.allocated and cast(beyond, int) >= v.old.allocated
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
        if fits(keys, down, v.lows, v.highs, v.strict)
        and trigger(fits(keys, down, v.lows, v.highs, v.strict))
        and between(keys, down, v.floor, v.ceiling)
    )


def is_vouched_for(v, slot):
    """The bounds tie this item to the one before, or else its link orders them."""
    a, b, link = v.result[slot - 1], v.result[slot], v.links[slot]
    tied = v.ceiling[a] == v.floor[b] and v.ceiling[b] == v.floor[a]
    meets = v.ceiling[a] == v.floor[v.lows[link]] and v.ceiling[v.highs[link]] == v.floor[b]
    linked = joins(len(v.floor), v.lows, v.highs, link) and meets
    less = linked and v.strict[link] != 0
    classed = tied if v.labels[a] == v.labels[b] else less or not v.apart
    return classed and (less or (a < b and (tied or linked)))


@contract(certificate.check_neighbours, **rows("lows highs strict result labels links"))
class check_neighbours:
    uses = (fits,)
    faults = (
        (" and ceiling[later] == floor[earlier]", ""),
        ("ceiling[earlier] == floor[lows[link]]", "floor[earlier] == floor[lows[link]]"),
        ("linked and strict[link] != 0", "linked"),
        ("range(1, len(result))", "range(1, min(len(result), 10_000_000_000))"),
    )

    def requires(v):
        yield len(v.lows) == len(v.highs) == len(v.strict) and len(v.links) == len(v.result)
        yield len(v.floor) == len(v.ceiling) == len(v.labels)
        yield are_positions(len(v.floor), v.result)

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


@contract(certificate.check_rest, **rows("result slots"))
class check_rest:
    faults = ((" and result[slot] == position", ""), ("led and beyond", "beyond"))

    def requires(v):
        yield len(v.slots) == len(v.origin) == len(v.beyond)

    def raises(v):
        yield not accounted_for(v, v.old.result, len(v.slots))

    def invariant_1(v):
        yield accounted_for(v, v.result, v.turn_1)

    def ensures(v):
        yield len(v.old.result) == 0 or accounted_for(v, v.old.result, len(v.slots))


def gave(keys, answers):
    return fits(keys, 0, answers.lows, answers.highs, answers.strict)


@contract(certificate.check, **rows("result labels"))
class check:
    uses = (check_positions, follow, check_neighbours, check_rest, key, fits_mirrored)
    faults = (
        ("follow(size, highs, lows,", "follow(size, lows, highs,"),
        ("if reverse else", "if reverse and size < 10_000_000_000 else"),
        ("    check_rest(result, witness.slots, origin, beyond)", ""),
    )

    def requires(v):
        yield len(v.answers.lows) == len(v.answers.highs) == len(v.answers.strict)
        yield len(v.labels) == v.answers.size

    def changes(v):
        yield new(list), "items", "length"

    def raises(v):
        yield True

    def at_return(v):
        result, slots, down = v.old.result, v.witness.slots, 0 + v.reverse
        yield all(
            fits(keys, down, v.lows, v.highs, v.strict)
            and fits(keys, 1 - down, v.highs, v.lows, v.strict)
            and between(keys, down, v.floor, v.ceiling)
            for keys in Keys
            if gave(keys, v.answers) and trigger(gave(keys, v.answers))
        )
        yield all(
            len(result) == 0
            or (0 <= slots[p] < len(result) and result[slots[p]] == p)
            or precedes(keys, down, result[-1], p)
            for keys in Keys
            for down in int
            for p in range(v.size)
            if gave(keys, v.answers) and down == v.reverse and trigger(key(keys, down, p))
        )

    def ensures(v):
        result, size, down = v.old.result, v.answers.size, 0 + v.reverse
        yield len(result) == v.wanted and are_positions(size, result)
        yield all(
            is_a_top(keys, down, result, size)
            and as_classed(keys, down, result, v.labels, v.apart, len(result))
            for keys in Keys
            if gave(keys, v.answers)
        )
        yield all(
            is_stable_sorted(keys, result)
            for keys in Keys
            if gave(keys, v.answers) and not v.reverse and len(keys) == v.wanted == size
        )
