"""The referee's exact counts are the specification's, so it allows the paper's method its sum."""

from lesort.referee import counts
from lesort_spec.construction import lemma_bound
from proofs_tests.paper.entropy.proof import count, is_equivalence, lemma_sum, same, tuples
from proofs_tests.paper.logarithms.proof import ceil_log
from proofs_tests.paper.stable_order.proof import scratch
from proofs_tests.paper.statistics.height import max_height
from proofs_tests.referee.bounds import (
    are_same,
    counts_start,
    counts_step,
    equals_share_a_slot,
    fit_widths,
    hash_of,
    merged_counts,
    merges,
    slot,
    slot_is_in_range,
)
from proofs_tests.referee.comparer import Keys
from proofs_tests.referee.result import is_new
from proofs_tests.tools.kernel import contract, given, lemma, trigger, unfold


def none_same(labels, length, at, start, end):
    return all(not same(labels, length, each, at) for each in range(max(start, length), end))


@lemma(fault=("same(labels, length, a, b)\n", "same(labels, length - 1, a, b)\n"))
def earlier_share_the_slot(labels: Keys, length: int, a: int, b: int, slots: int):
    equal = same(labels, length, a, b)
    yield given(equal, trigger(equal))
    yield equals_share_a_slot(labels, length, a, b, slots)
    return slot(labels, length, a, slots) == slot(labels, length, b, slots)


def home(v, position):
    return slot(v.labels, v.length, position, v.slots)


def heads(v, link, there, end):
    """`link` is the last position below `end` whose hash leads there, or else -1."""
    return (link == -1 or (v.length <= link < end and home(v, link) == there)) and all(
        home(v, each) != there or each <= link
        for each in range(v.length, end)
        if trigger(home(v, each))
    )


def are_firsts(v, firsts, end):
    """Two positions have one first exactly if they have the same labels before them."""
    each = range(v.length, end)
    return (
        len(firsts) == len(v.labels) + 1
        and all(v.length <= firsts[at] <= at for at in each if trigger(firsts[at]))
        and all(
            (firsts[a] == firsts[b]) == same(v.labels, v.length, a, b)
            for a in each
            for b in each
            if trigger(firsts[a], firsts[b])
        )
    )


@lemma(fault=("(alike or not", "(alike or"))
def equals_have_the_same_equals(labels: Keys, length: int, a: int, b: int, c: int):
    yield given(trigger(same(labels, length, b, c)), trigger(same(labels, length, c, b)))
    yield from (is_equivalence(labels, length, a, b, c), is_equivalence(labels, length, b, c, c))
    alike = same(labels, length, a, c) == same(labels, length, b, c)
    mirrored = same(labels, length, b, c) == same(labels, length, c, b)
    return same(labels, length, b, b) and mirrored and (alike or not same(labels, length, a, b))


@contract(counts.first_equals, labels=Keys)
class first_equals:
    uses = (hash_of, are_same, slot_is_in_range)
    changes = scratch
    faults = (
        ("while other >= 0 and", "while other > 0 and"),
        ("= int(other), int(position)", "= int(other), int(position % 1_000_000_000)"),
    )

    def requires(v):
        yield v.length >= 0

    def widths(v):
        yield from fit_widths(v.labels, v.length)

    def changes_1(v):
        yield from ((v.latest, "items"), (v.before, "items"), (v.firsts, "items"))

    def invariant_1(v):
        turn, latest, before = v.turn_1, v.latest, v.before
        yield all(heads(v, latest[k], k, turn) for k in range(v.slots) if trigger(latest[k]))
        each = range(v.length, turn)
        yield all(heads(v, before[at], home(v, at), at) for at in each if trigger(before[at]))
        yield are_firsts(v, v.firsts, turn)

    def inside_1(v):
        yield unfold(slot, v.labels, v.length, v.turn_1, v.slots)
        yield earlier_share_the_slot(v.labels, v.length, ..., v.turn_1, v.slots)

    def changes_2(v):
        yield from ()

    def invariant_2(v):
        yield v.other == -1 or (v.length <= v.other < v.position and home(v, v.other) == v.home)
        yield none_same(v.labels, v.length, v.position, v.other + 1, v.position)

    def variant_2(v):
        return v.other + 1

    def repeat_1(v):
        yield equals_have_the_same_equals(v.labels, v.length, v.other, v.position, ...)

    def ensures(v):
        yield are_firsts(v, v.result, len(v.labels) + 1) and is_new(v, v.result)


def are_seen(v, end):
    """Each first has the count of its equals below `end`."""
    return all(
        v.seen[v.firsts[at]] == count(v.labels, v.length, at, end)
        for at in range(v.length, len(v.firsts))
        if trigger(v.firsts[at])
    )


def are_counts(v, numbers, end, whole):
    return len(numbers) == len(v.labels) + 1 and all(
        numbers[at] == count(v.labels, v.length, at, v.end if whole else at)
        for at in range(v.length, end)
        if trigger(numbers[at])
    )


class counting:
    """What the two contracts below share."""

    def enter_1(v):
        yield counts_start(v.labels, v.length, ...)

    def inside_1(v):
        yield counts_step(v.labels, v.length, ..., v.turn_1)

    def changes_1(v):
        yield from ((v.seen, "items"), (v.counts, "items"))


@contract(counts.earlier_counts, labels=Keys)
class earlier_counts:
    uses, changes = (first_equals,), scratch
    enter_1, inside_1, changes_1 = counting.enter_1, counting.inside_1, counting.changes_1
    faults = (("int(seen[first]) + 1", "int(seen[first]) % 1_000_000_000 + 1"),)

    def requires(v):
        yield v.length >= 0

    def invariant_1(v):
        yield are_seen(v, v.turn_1) and are_counts(v, v.counts, v.turn_1, False)

    def ensures(v):
        yield are_counts(v, v.result, len(v.labels) + 1, False) and is_new(v, v.result)


@contract(counts.whole_counts, labels=Keys)
class whole_counts:
    uses, changes = (first_equals,), scratch
    enter_1, inside_1, changes_1 = counting.enter_1, counting.inside_1, counting.changes_1
    faults = (("int(seen[first]) + 1", "int(seen[first]) % 1_000_000_000 + 1"),)

    def requires(v):
        yield v.length >= 0 and v.end <= len(v.labels) + 1

    def invariant_1(v):
        yield are_seen(v, v.turn_1)

    def changes_2(v):
        yield v.counts, "items"

    def invariant_2(v):
        yield are_counts(v, v.counts, v.turn_2, True)

    def ensures(v):
        yield are_counts(v, v.result, v.end, True) and is_new(v, v.result)


@contract(counts.distinct_tuples, labels=Keys)
class distinct_tuples:
    uses = (earlier_counts, tuples)
    changes = scratch
    faults = (("] == 0", "] % 1_000_000_000 == 0"),)

    def requires(v):
        yield v.order >= 0

    def changes_1(v):
        yield from ()

    def invariant_1(v):
        yield v.tuples == tuples(v.labels, v.order, v.turn_1) >= 0

    def ensures(v):
        yield v.result == tuples(v.labels, v.order, len(v.labels)) >= 0


@contract(counts.paper_allowance, labels=Keys)
class paper_allowance:
    uses = (earlier_counts, distinct_tuples, lemma_sum, ceil_log, max_height)
    changes = scratch
    faults = (("min(order, int(len(labels)))", "order"), ("[item + 1]", "[item]"))

    def requires(v):
        yield v.order >= 0

    def changes_1(v):
        yield from ()

    def invariant_1(v):
        yield v.total == lemma_sum(v.labels, v.order, v.turn_1)

    def ensures(v):
        yield v.result == lemma_bound(v.labels, v.order)


@lemma(lemma_sum, tuples, decreases="end", fault=("keys, True), order", "keys, False), order"))
def exact_labels_count_alike(labels: Keys, keys: Keys, order: int, end: int):
    yield given(merges(labels, keys, True), order >= 0, end <= len(keys))
    yield exact_labels_count_alike(labels, keys, order, end - 1)
    yield merged_counts(labels, keys, True, order, end - 1, end - 1)
    yield merged_counts(labels, keys, True, order + 1, end, end)
    alike = tuples(labels, order, end) == tuples(keys, order, end)
    return alike and lemma_sum(labels, order, end) == lemma_sum(keys, order, end)


@lemma(fault=("keys, True), order", "keys, False), order"))
def exact_labels_are_allowed_alike(labels: Keys, keys: Keys, order: int):
    yield given(merges(labels, keys, True), order >= 0, trigger(merges(labels, keys, True)))
    yield unfold(merges, labels, keys, True)
    yield exact_labels_count_alike(labels, keys, order, len(keys))
    yield exact_labels_count_alike(labels, keys, 0, len(keys))
    return lemma_bound(labels, order) == lemma_bound(keys, order)
