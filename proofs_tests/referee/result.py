"""The lists that callers get are the items as a result arranges them."""

from lesort._native import vec
from lesort.referee.result import Result
from lesort_spec.stable_order import is_stable_order
from proofs_tests.paper.stable_order.proof import (
    Labels,
    classed,
    every_place_is_taken,
    index_is_a_turn,
    listed,
    place,
    place_is_in_its_stretch,
    places_are_stable,
    positions,
    scratch,
    source,
    tally,
    tally_rises,
    turn_of,
)
from proofs_tests.tools.kernel import cast, contract, exists, given, layout, lemma, new, trigger

layout(Result, positions=vec[int], ranks=vec[int], distinct=int, exact=bool)


def are_within(numbers, end):
    return all(0 <= number < end for number in numbers)


def is_whole(v, result):
    """Every item has one of the ranks."""
    made = exists(v, result.positions) and exists(v, result.ranks)
    return made and result.distinct >= 0 and are_within(result.ranks, result.distinct)


def is_new(v, thing):
    return cast(thing, int) >= v.old.allocated and exists(v, thing)


def is_private(v, result):
    """The function made both arrays. If it changes nothing older, nothing older leads to them."""
    return is_new(v, result.positions) and is_new(v, result.ranks)


def only_new_lists(v):
    yield new(list), "items", "length"


def picks(v, arranged, end):
    return len(arranged) == end and all(
        arranged[slot] is v.old.items[v.self.positions[slot]] for slot in range(end)
    )


@contract(Result.arranged)
class arranged:
    changes = only_new_lists
    faults = (("i64(position)", "i64(position) % 1_000_000_000"),)

    def requires(v):
        yield are_within(v.self.positions, len(v.items))

    def invariant_1(v):
        yield picks(v, v.arranged, v.turn_1)

    def ensures(v):
        yield picks(v, v.result, len(v.self.positions))


def are_apart(v, groups):
    """Each group is a new list, and none is another, or the list of them."""
    each = range(len(groups))
    return all(is_new(v, groups[a]) for a in each) and all(
        groups[a] is not groups and (a == b or groups[a] is not groups[b])
        for a in each
        for b in each
    )


def gathers(v, groups, end):
    """A group has the first `end` items of its rank, in input order, and no others."""
    ranks = v.self.ranks
    yield len(groups) == v.self.distinct
    yield all(len(groups[rank]) == tally(ranks, rank, end) for rank in range(len(groups)))
    yield all(
        groups[ranks[item]][tally(ranks, ranks[item], item)] is v.old.items[item]
        for item in range(end)
        if trigger(ranks[item])
    )


@lemma(fault=("0 <= item < end", "0 <= item <= end"))
def earlier_stand_before(labels: Labels, item: int, end: int):
    yield given(0 <= item < end, trigger(labels[item]))
    yield tally_rises(labels, labels[item], item, end)
    return 0 <= tally(labels, labels[item], item) < tally(labels, labels[item], end)


@contract(Result.grouped)
class grouped:
    uses = (tally,)
    changes = only_new_lists
    faults = (("range(len(items))", "range(min(len(items), 1_000_000_000))"),)

    def requires(v):
        yield is_whole(v, v.self) and len(v.self.ranks) == len(v.items)

    def invariant_1(v):
        yield len(v.groups) == v.turn_1 and are_apart(v, v.groups)
        yield all(len(group) == 0 for group in v.groups)

    def invariant_2(v):
        yield are_apart(v, v.groups)
        yield from gathers(v, v.groups, v.turn_2)

    def inside_2(v):
        yield earlier_stand_before(v.self.ranks, ..., v.turn_2)

    def ensures(v):
        yield from gathers(v, v.result, len(v.items))


def counts_up(ascending):
    return len(ascending) >= 0 and all(ascending[k] == k for k in range(len(ascending)))


@lemma(listed, fault=("0 <= label <", "0 <= label <="))
def numbers_are_listed(ascending: Labels, label: int):
    yield given(
        counts_up(ascending), 0 <= label < len(ascending), trigger(listed(ascending, label))
    )
    yield ascending[label] == label
    return listed(ascending, label)


@lemma(classed, numbers_are_listed, fault=("counts_up(ascending)", "len(ascending) >= 0"))
def numbers_are_classes(labels: Labels, ascending: Labels):
    yield given(counts_up(ascending), len(labels) >= 0, are_within(labels, len(ascending)))
    return classed(labels, ascending)


@lemma(fault=("return a < b if", "return a > b if"))
def places_follow_numbers(labels: Labels, ascending: Labels, a: int, b: int):
    classes, size = (labels, ascending, False), len(labels)
    yield given(
        classed(labels, ascending), counts_up(ascending), are_within(labels, len(ascending))
    )
    yield given(0 <= a < size, 0 <= b < size, place(*classes, a) < place(*classes, b))
    yield given(trigger(place(*classes, a), place(*classes, b)))
    yield from (index_is_a_turn(*classes, labels[a]), index_is_a_turn(*classes, labels[b]))
    yield turn_of(ascending, False, labels[a]) == labels[a] == ascending[labels[a]]
    yield places_are_stable(*classes, b, a)
    return a < b if labels[a] == labels[b] else labels[a] < labels[b]


def copies(v, ranks, end):
    return all(ranks[item] == v.old.self.ranks[v.old.twins[item]] for item in range(end))


@contract(Result.widened)
class widened:
    uses = (positions,)
    changes = scratch
    faults = (("positions(False)", "positions(len(twins) > 1_000_000_000)"),)

    def requires(v):
        yield is_whole(v, v.self) and are_within(v.twins, len(v.self.ranks))

    def changes_1(v):
        yield v.ranks, "items"

    def invariant_1(v):
        yield copies(v, v.ranks, v.turn_1)

    def before_positions(v):
        yield numbers_are_classes(v.ranks, v.classes.ascending)

    def after_positions(v):
        classes = v.call.self.labels, v.call.self.ascending, False
        yield from (every_place_is_taken(*classes, ...), place_is_in_its_stretch(*classes, ...))
        yield places_follow_numbers(v.call.self.labels, v.call.self.ascending, ..., ...)
        each = range(len(v.twins))
        yield all(v.result[k] == source(*classes, k) for k in each if trigger(v.result[k]))

    def ensures(v):
        wide = v.result
        yield len(wide.ranks) == len(v.twins) and copies(v, wide.ranks, len(v.twins))
        yield is_stable_order(wide.ranks, False, wide.positions) and is_private(v, wide)
        yield is_whole(v, wide) and wide.distinct == v.self.distinct and wide.exact == v.self.exact
