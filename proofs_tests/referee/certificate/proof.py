"""If the certificate is accepted, the result is the stable order of any keys that fit the answers.

Nothing is assumed of the claim. `down` is 1 to read the keys in reverse, else 0.
"""

from lesort._native import vec
from lesort.referee import certificate, packed
from lesort.referee.answers import is_strict, source, target
from lesort.referee.certificate import Claim
from lesort.referee.packed import MOST_ITEMS
from lesort_spec.stable_order import is_stable_order
from proofs_tests.paper.stable_order.proof import scratch
from proofs_tests.referee.answers import Keys, fits, key
from proofs_tests.referee.formulas import are_ranks
from proofs_tests.referee.result import is_new, is_private, is_whole
from proofs_tests.tools.kernel import (
    contract,
    definition,
    exists,
    given,
    implies,
    layout,
    lemma,
    trigger,
)

Row = list[int]

_ARRAYS = "positions", "rising", "falling", "links", "onward", "slots"
layout(Claim, mutable=_ARRAYS, **dict.fromkeys(_ARRAYS, vec[int]))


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
        yield is_new(v, v.result)


@contract(packed.copied)
class copied:
    changes = scratch
    faults = (("= positions[slot]", "= positions[slot % 1_000_000_000]"),)

    def requires(v):
        yield exists(v, v.positions)

    def changes_1(v):
        yield v.copy, "items"

    def invariant_1(v):
        yield all(v.copy[k] == v.positions[k] for k in range(v.turn_1))

    def ensures(v):
        yield is_copy(v.result, v.old.positions) and is_new(v, v.result)


def is_copy(a, b):
    return len(a) == len(b) and all(a[k] == b[k] for k in range(len(a)))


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
        yield is_new(v, origin) and is_new(v, beyond)
        yield leads(v, origin, beyond)
        yield misses_nothing(v, beyond, len(v.steps))


def between(keys, down, floor, ceiling):
    return all(
        key(keys, down, floor[p]) <= key(keys, down, p) <= key(keys, down, ceiling[p])
        for p in range(len(floor))
    )


def has_no_gap(positions, ranks, end):
    """Along the order, the ranks start at 0 and rise by at most 1."""
    return (end == 0 or ranks[positions[0]] == 0) and all(
        0 <= ranks[positions[i]] - ranks[positions[i - 1]] <= 1 for i in range(1, end)
    )


@definition()
def follows(keys: Keys, down: int, ranks: Row, exact: bool, last: int) -> bool:
    """The items that have a rank are ranked as their keys are, and `last` is the last of them."""
    each = range(len(ranks))
    return all(
        a == last or precedes(keys, down, a, last)
        for a in each
        if ranks[a] >= 0 and trigger(ranks[a])
    ) and all(
        (key(keys, down, a) < key(keys, down, b)) == (ranks[a] < ranks[b])
        or (not exact and a < b and ranks[a] == ranks[b])
        for a in each
        for b in each
        if ranks[a] >= 0 and ranks[b] >= 0 and trigger(ranks[a], ranks[b])
    )


@lemma(follows, fault=("ranks[p] < 0 for", "ranks[p] <= 0 for"))
def one_follows(keys: Keys, down: int, ranks: Row, exact: bool, first: int):
    yield given(all(p == first or ranks[p] < 0 for p in range(len(ranks))))
    yield given(trigger(follows(keys, down, ranks, exact, first)))
    return follows(keys, down, ranks, exact, first)


@lemma(follows, fault=("if less else a < b", "if less else True"))
def next_follows(
    keys: Keys, down: int, old: Row, was: bool, a: int, ranks: Row, exact: bool, b: int, less: bool
):
    low, high, size = key(keys, down, a), key(keys, down, b), len(old)
    yield given(follows(keys, down, old, was, a), trigger(follows(keys, down, old, was, a)))
    yield given(0 <= a < size == len(ranks), 0 <= b < size, old[a] >= 0)
    yield given(all(ranks[p] == (old[a] + less if p == b else old[p]) for p in range(size)))
    yield given(low <= high, low < high if less else a < b)
    yield given(implies(exact, was and (less or low == high)))
    return old[b] < 0 and follows(keys, down, ranks, exact, b)


def neighbours_hold(v, ranks, exact, end):
    positions = v.old.positions
    return all(
        follows(keys, down, ranks, exact, positions[end - 1])
        and in_order(keys, down, positions, end)
        and has_no_gap(positions, ranks, end)
        for keys in Keys
        for down in int
        if fits(keys, down, v.old.entries, v.reverse)
        and trigger(fits(keys, down, v.old.entries, v.reverse))
        and between(keys, down, v.old.floor, v.old.ceiling)
    )


def shown(v, slot):
    """Whether this item is tied to the one before, is linked to it, and strictly so."""
    a, b = v.positions[slot - 1], v.positions[slot]
    link = answer(len(v.floor), v.entries, v.links[slot])
    low, high = source(link, v.reverse), target(link, v.reverse)
    tied = v.ceiling[a] == v.floor[b] and v.ceiling[b] == v.floor[a]
    linked = v.ceiling[a] == v.floor[low] and v.ceiling[high] == v.floor[b]
    return tied, linked, linked and is_strict(link)


def is_vouched_for(v, slot):
    tied, linked, less = shown(v, slot)
    return less or (v.positions[slot - 1] < v.positions[slot] and (tied or linked))


def is_decided(v, slot):
    tied, _, less = shown(v, slot)
    return tied or less


def are_given(v, ranks, distinct, exact, end):
    """What holds even if no keys fit the answers."""
    positions = v.old.positions
    yield len(ranks) == len(v.floor) and all(-1 <= rank < distinct for rank in ranks)
    yield 1 <= distinct <= end and ranks[positions[end - 1]] == distinct - 1
    yield all(ranks[positions[slot]] >= 0 for slot in range(end) if trigger(positions[slot]))
    yield exact or any(not is_decided(v.old, slot) for slot in range(1, end))


@contract(certificate.ranked)
class ranked:
    uses = (cited, fits)
    changes = scratch
    faults = (
        (" and ceiling[later] == floor[earlier]", ""),
        ("ceiling[earlier] == floor[source", "floor[earlier] == floor[source"),
        ("linked and is_strict(link)", "linked"),
        ("range(1, len(positions))", "range(1, min(len(positions), 1_000_000_000))"),
        ("exact and (less or tied)", "exact"),
    )

    def requires(v):
        yield len(v.links) == len(v.positions) > 0 and len(v.floor) == len(v.ceiling)
        yield are_positions(len(v.floor), v.positions)

    def widths(v):
        yield len(v.positions) <= MOST_ITEMS

    def at_raise(v):
        yield not is_vouched_for(v.old, v.slot)

    def raises(v):
        yield any(not is_vouched_for(v.old, slot) for slot in range(1, len(v.positions)))

    def changes_1(v):
        yield v.ranks, "items"

    def enter_1(v):
        yield one_follows(..., ..., v.ranks, True, v.positions[0])

    def invariant_1(v):
        yield from are_given(v, v.ranks, v.rank + 1, v.exact, v.turn_1)
        yield neighbours_hold(v, v.ranks, v.exact, v.turn_1)

    def repeat_1(v):
        before, after = (v.last.ranks, v.last.exact, v.earlier), (v.ranks, v.exact, v.later)
        yield next_follows(..., ..., *before, *after, v.less)
        yield is_decided(v.old, v.slot) == (v.less or v.tied)

    def ensures(v):
        ranks, exact, end = v.result.ranks, v.result.exact, len(v.positions)
        yield v.result.positions is v.positions and is_new(v, ranks)
        yield from are_given(v, ranks, v.result.distinct, exact, end)
        yield neighbours_hold(v, ranks, exact, end)


@contract(certificate.check_all_ranked)
class check_all_ranked:
    faults = (("< 0:", "< 0 and position < 1_000_000_000:"),)

    def raises(v):
        yield any(rank < 0 for rank in v.ranks)

    def invariant_1(v):
        yield all(v.ranks[position] >= 0 for position in range(v.turn_1))

    def ensures(v):
        yield all(rank >= 0 for rank in v.ranks)


@lemma(follows, are_ranks, key, fault=("0 + reverse,", "1 - reverse,"))
def all_follow(keys: Keys, reverse: bool, ranks: Row, exact: bool, last: int):
    yield given(follows(keys, 0 + reverse, ranks, exact, last), len(keys) == len(ranks))
    yield given(all(rank >= 0 for rank in ranks), trigger(are_ranks(keys, reverse, ranks, exact)))
    return are_ranks(keys, reverse, ranks, exact)


@lemma(are_ranks, fault=("== 0,", "<= 2,"))
def none_need_ranks(keys: Keys, reverse: bool, ranks: Row, exact: bool):
    yield given(len(keys) == len(ranks) == 0, trigger(are_ranks(keys, reverse, ranks, exact)))
    return are_ranks(keys, reverse, ranks, exact)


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


def is_made(v, claim):
    yield exists(v, claim.positions) and exists(v, claim.rising) and exists(v, claim.falling)
    yield exists(v, claim.links) and exists(v, claim.onward) and exists(v, claim.slots)


def is_certified(v, answers, result, wanted, reverse):
    """For any keys that would give these answers."""
    positions, ranks, size = result.positions, result.ranks, answers.size
    yield len(positions) == wanted and are_positions(size, positions) and len(ranks) == size
    yield implies(wanted == size, is_whole(v, result))
    yield all(is_a_top(keys, 0 + reverse, positions, size) for keys in Keys if gave(keys, answers))
    yield all(
        is_stable_order(keys, reverse, positions)
        and are_ranks(keys, reverse, ranks, result.exact)
        and has_every_rank(result)
        for keys in Keys
        if gave(keys, answers) and trigger(gave(keys, answers)) and len(keys) == wanted == size
    )


def has_every_rank(result):
    positions, ranks = result.positions, result.ranks
    distinct = ranks[positions[-1]] + 1 if len(positions) > 0 else 0
    return has_no_gap(positions, ranks, len(positions)) and result.distinct == distinct


@contract(certificate.certified)
class certified:
    uses = (check_positions, follow, ranked, check_all_ranked, check_rest, key, fits_mirrored)
    uses += (copied,)
    changes = scratch
    faults = (
        ("not reverse", "reverse"),
        ("copied(claim.positions)", "claim.positions"),
        ("wanted < size", "wanted < min(size, 1_000_000_000)"),
        ("check_rest(positions, claim.slots, origin, beyond)", "pass"),
        ("check_all_ranked(result.ranks)", "pass"),
    )

    def requires(v):
        yield v.answers.size >= 0
        yield from is_made(v, v.claim)

    def raises(v):
        yield True

    def before_follow(v):
        yield 0 <= v.positions[0] < v.size

    def before_ranked(v):
        down = 0 + v.reverse
        yield all(
            fits(keys, down, v.entries, v.reverse)
            and fits(keys, 1 - down, v.entries, not v.reverse)
            and between(keys, down, v.floor, v.ceiling)
            for keys in Keys
            if gave(keys, v.old.answers) and trigger(gave(keys, v.old.answers))
        )

    def after_check_all_ranked(v):
        yield all_follow(..., v.reverse, v.call.ranks, ..., v.positions[-1])

    def after_check_rest(v):
        result, slots = v.positions, v.claim.slots
        yield all(
            (0 <= slots[p] < len(result) and result[slots[p]] == p)
            or precedes(keys, down, result[-1], p)
            for keys in Keys
            for down in int
            for p in range(v.size)
            if gave(keys, v.old.answers) and down == v.reverse and trigger(key(keys, down, p))
        )

    def at_return(v):
        yield none_need_ranks(..., v.reverse, v.result.ranks, v.result.exact)

    def ensures(v):
        yield is_private(v, v.result) and is_copy(v.result.positions, v.old.claim.positions)
        yield implies(v.wanted == 0, v.result.exact)
        yield v.wanted != 0 or all(rank == -1 for rank in v.result.ranks)
        yield from is_certified(v, v.old.answers, v.result, v.wanted, v.reverse)
