"""`Classes.positions` deals every item to its place in the stable order, and fills every place."""

from lesort._native import vec
from lesort.referee.classes import Classes
from lesort.referee.packed import MOST_ITEMS
from proofs_tests.tools.kernel import (
    cast,
    contract,
    definition,
    exists,
    given,
    layout,
    lemma,
    new,
    trigger,
    unfold,
)

Labels = list[int]

layout(Classes, labels=vec[int], ascending=vec[int], exact=bool)


@definition("end")
def tally(labels: Labels, label: int, end: int) -> int:
    return tally(labels, label, end - 1) + (labels[end - 1] == label) if end > 0 else 0


@definition()
def nth(ascending: Labels, reverse: bool, turn: int) -> int:
    return ascending[len(ascending) - 1 - turn if reverse else turn]


@definition("end")
def turn_to(ascending: Labels, reverse: bool, label: int, end: int) -> int:
    earlier = turn_to(ascending, reverse, label, end - 1)
    return -1 if end <= 0 else end - 1 if nth(ascending, reverse, end - 1) == label else earlier


def turn_of(ascending, reverse, label):
    """How many classes come before this one."""
    return turn_to(ascending, reverse, label, len(ascending))


@definition("turn")
def start(labels: Labels, ascending: Labels, reverse: bool, end: int, turn: int) -> int:
    """How many of the first `end` items are in the first `turn` classes."""
    members = tally(labels, nth(ascending, reverse, turn - 1), end)
    return start(labels, ascending, reverse, end, turn - 1) + members if turn > 0 else 0


@definition()
def place(labels: Labels, ascending: Labels, reverse: bool, item: int) -> int:
    turn = turn_of(ascending, reverse, labels[item])
    return start(labels, ascending, reverse, len(labels), turn) + tally(labels, labels[item], item)


@definition()
def listed(ascending: Labels, label: int) -> bool:
    return any(ascending[k] == label for k in range(len(ascending)))


@definition()
def classed(labels: Labels, ascending: Labels) -> bool:
    """The classes have different labels, none too large, and every item has one of them."""
    classes = range(len(ascending))
    return (
        len(labels) >= 0
        and len(ascending) >= 0
        and all(0 <= ascending[k] <= len(ascending) for k in classes)
        and all(ascending[a] != ascending[b] for a in classes for b in classes if a < b)
        and all(listed(ascending, labels[item]) for item in range(len(labels)))
    )


@lemma(turn_to, decreases="end", fault=("turn <= found", "turn < found"))
def turn_is_last(ascending: Labels, reverse: bool, turn: int, end: int):
    yield given(0 <= turn < end)
    yield turn_is_last(ascending, reverse, turn, end - 1)
    label = nth(ascending, reverse, turn)
    found = turn_to(ascending, reverse, label, end)
    return turn <= found < end and nth(ascending, reverse, found) == label


@lemma(classed, nth, fault=("== turn", "== turn + 1"))
def has_its_turn(labels: Labels, ascending: Labels, reverse: bool, turn: int):
    label = nth(ascending, reverse, turn)
    yield given(classed(labels, ascending), 0 <= turn < len(ascending), trigger(label))
    yield turn_is_last(ascending, reverse, turn, len(ascending))
    return turn_of(ascending, reverse, label) == turn and 0 <= label <= len(ascending)


@lemma(nth, fault=("0 <= k <", "0 <= k <="))
def index_is_a_turn(labels: Labels, ascending: Labels, reverse: bool, k: int):
    yield given(classed(labels, ascending), 0 <= k < len(ascending), trigger(ascending[k]))
    turn = len(ascending) - 1 - k if reverse else k
    yield has_its_turn(labels, ascending, reverse, turn)
    label = ascending[k]
    return turn_of(ascending, reverse, label) == turn and nth(ascending, reverse, turn) == label


@lemma(classed, listed, fault=("0 <= turn", "1 <= turn"))
def item_has_a_turn(labels: Labels, ascending: Labels, reverse: bool, item: int):
    yield given(classed(labels, ascending), 0 <= item < len(labels))
    yield index_is_a_turn(labels, ascending, reverse, ...)
    label = labels[item]
    turn = turn_of(ascending, reverse, label)
    fits = 0 <= turn < len(ascending) and 0 <= label <= len(ascending)
    return fits and nth(ascending, reverse, turn) == label


@lemma(tally, decreases="end", fault=("item < end", "item <= end"))
def tally_rises(labels: Labels, label: int, item: int, end: int):
    yield tally_rises(labels, label, item, end - 1)
    passed = 0 <= item < end and labels[item] == label
    total = tally(labels, label, end)
    return total >= 0 and (not passed or 0 <= tally(labels, label, item) < total)


@lemma(start, decreases="b", fault=("0 <= a <= b", "0 <= a <= b + 1"))
def starts_rise(labels: Labels, ascending: Labels, reverse: bool, a: int, b: int):
    yield given(0 <= a <= b)
    yield starts_rise(labels, ascending, reverse, a, b - 1)
    yield tally_rises(labels, nth(ascending, reverse, b - 1), 0, len(labels))
    classes = labels, ascending, reverse, len(labels)
    return start(*classes, 0) == 0 and start(*classes, a) <= start(*classes, b)


@lemma(start, tally, decreases="turn", fault=("]) < turn", "]) <= turn"))
def one_more_item(labels: Labels, ascending: Labels, reverse: bool, end: int, turn: int):
    yield given(classed(labels, ascending), 0 <= end <= len(labels), 0 <= turn <= len(ascending))
    yield one_more_item(labels, ascending, reverse, end, turn - 1)
    yield item_has_a_turn(labels, ascending, reverse, end - 1)
    yield has_its_turn(labels, ascending, reverse, turn - 1)
    counted = turn_of(ascending, reverse, labels[end - 1]) < turn
    before = start(labels, ascending, reverse, end - 1, turn) + counted
    return start(labels, ascending, reverse, end, turn) == (before if end > 0 else 0)


@lemma(classed, decreases="end", fault=("== end", "== end + 1"))
def classes_hold_all(labels: Labels, ascending: Labels, reverse: bool, end: int):
    yield given(classed(labels, ascending), 0 <= end <= len(labels))
    yield classes_hold_all(labels, ascending, reverse, end - 1)
    yield one_more_item(labels, ascending, reverse, end, len(ascending))
    yield item_has_a_turn(labels, ascending, reverse, end - 1)
    return start(labels, ascending, reverse, end, len(ascending)) == end


@lemma(place, start, fault=("low <= there", "low < there"))
def place_is_in_its_stretch(labels: Labels, ascending: Labels, reverse: bool, item: int):
    yield given(classed(labels, ascending), 0 <= item < len(labels))
    classes, turn = (labels, ascending, reverse), turn_of(ascending, reverse, labels[item])
    yield from (item_has_a_turn(*classes, item), classes_hold_all(*classes, len(labels)))
    yield from (starts_rise(*classes, 0, turn), starts_rise(*classes, turn + 1, len(ascending)))
    yield tally_rises(labels, labels[item], item, len(labels))
    low, high = start(*classes, len(labels), turn), start(*classes, len(labels), turn + 1)
    there = place(*classes, item)
    return 0 <= low <= there < high <= len(labels)


def comes_first(labels, ascending, reverse, a, b):
    first, second = turn_of(ascending, reverse, labels[a]), turn_of(ascending, reverse, labels[b])
    return first < second or (first == second and a < b)


@lemma(place, fault=("< place(*classes, b)", "> place(*classes, b)"))
def places_are_stable(labels: Labels, ascending: Labels, reverse: bool, a: int, b: int):
    classes = labels, ascending, reverse
    yield given(classed(labels, ascending), 0 <= a < len(labels), 0 <= b < len(labels))
    yield given(comes_first(*classes, a, b), trigger(place(*classes, a), place(*classes, b)))
    yield from (place_is_in_its_stretch(*classes, a), place_is_in_its_stretch(*classes, b))
    yield from (item_has_a_turn(*classes, a), item_has_a_turn(*classes, b))
    first, second = turn_of(ascending, reverse, labels[a]), turn_of(ascending, reverse, labels[b])
    yield from (starts_rise(*classes, first + 1, second), tally_rises(labels, labels[a], a, b))
    return place(*classes, a) < place(*classes, b)


@definition("end")
def member(labels: Labels, label: int, earlier: int, end: int) -> int:
    """The item with this label that has so many before it."""
    here = labels[end - 1] == label and tally(labels, label, end - 1) == earlier
    return 0 if end <= 0 else end - 1 if here else member(labels, label, earlier, end - 1)


@lemma(member, tally, decreases="end", fault=("earlier < tally", "earlier <= tally"))
def has_member(labels: Labels, label: int, earlier: int, end: int):
    yield given(0 <= earlier < tally(labels, label, end))
    yield has_member(labels, label, earlier, end - 1)
    item = member(labels, label, earlier, end)
    return 0 <= item < end and labels[item] == label and tally(labels, label, item) == earlier


@definition("turn")
def source_to(labels: Labels, ascending: Labels, reverse: bool, there: int, turn: int) -> int:
    low = start(labels, ascending, reverse, len(labels), turn - 1)
    item = member(labels, nth(ascending, reverse, turn - 1), there - low, len(labels))
    earlier = source_to(labels, ascending, reverse, there, turn - 1)
    return 0 if turn <= 0 else item if there >= low else earlier


@lemma(source_to, start, place, decreases="turn", fault=("there < start", "there <= start"))
def place_is_taken(labels: Labels, ascending: Labels, reverse: bool, there: int, turn: int):
    classes = labels, ascending, reverse
    yield given(classed(labels, ascending), 0 <= turn <= len(ascending))
    yield given(0 <= there < start(*classes, len(labels), turn))
    low = start(*classes, len(labels), turn - 1)
    yield from (place_is_taken(*classes, there, turn - 1), has_its_turn(*classes, turn - 1))
    yield has_member(labels, nth(ascending, reverse, turn - 1), there - low, len(labels))
    item = source_to(*classes, there, turn)
    return 0 <= item < len(labels) and place(*classes, item) == there


def source(labels, ascending, reverse, there):
    """The item that belongs in this place."""
    return source_to(labels, ascending, reverse, there, len(ascending))


@lemma(classed, fault=("0 <= there <", "0 <= there <="))
def every_place_is_taken(labels: Labels, ascending: Labels, reverse: bool, there: int):
    item = source(labels, ascending, reverse, there)
    yield given(classed(labels, ascending), 0 <= there < len(labels), trigger(item))
    yield classes_hold_all(labels, ascending, reverse, len(labels))
    yield place_is_taken(labels, ascending, reverse, there, len(ascending))
    return 0 <= item < len(labels) and place(labels, ascending, reverse, item) == there


def classes_of(v):
    return v.old.self.labels, v.old.self.ascending, v.reverse


def scratch(v):
    yield from ((new(list), "items", "length"), (new(vec), "items"))


def dealt(v, end):
    return len(v.result) == len(v.self.labels) and all(
        v.result[place(*classes_of(v), item)] == item
        for item in range(end)
        if trigger(place(*classes_of(v), item))
    )


@contract(Classes.positions)
class positions:
    uses = (tally, start)
    changes = scratch
    faults = (
        ("int(slot + 1)", "int(slot + (position < 1_000_000_000))"),
        ("turn if reverse", "turn if reverse and classes < 1_000_000"),
    )

    def requires(v):
        yield classed(v.self.labels, v.self.ascending)
        yield exists(v, v.self.labels) and exists(v, v.self.ascending)

    def widths(v):
        yield len(v.self.labels) <= MOST_ITEMS and len(v.self.ascending) <= MOST_ITEMS

    def changes_1(v):
        yield v.free, "items"

    def invariant_1(v):
        each = range(len(v.free))
        yield all(0 <= v.free[k] == tally(v.old.self.labels, k, v.turn_1) <= v.turn_1 for k in each)

    def inside_1(v):
        yield item_has_a_turn(*classes_of(v), v.turn_1)

    changes_2 = changes_1

    def invariant_2(v):
        labels, ascending, reverse = classes_of(v)
        yield v.start == start(labels, ascending, reverse, len(labels), v.turn_2)
        yield all(
            v.free[nth(ascending, reverse, turn)]
            == (
                start(labels, ascending, reverse, len(labels), turn)
                if turn < v.turn_2
                else tally(labels, nth(ascending, reverse, turn), len(labels))
            )
            for turn in range(len(ascending))
            if trigger(nth(ascending, reverse, turn))
        )

    def enter_2(v):
        yield has_its_turn(*classes_of(v), ...)

    def inside_2(v):
        classes, turn = classes_of(v), v.turn_2
        yield unfold(nth, v.old.self.ascending, v.reverse, turn)
        yield from (starts_rise(*classes, 0, turn + 1), starts_rise(*classes, turn + 1, v.classes))
        yield classes_hold_all(*classes, len(v.labels))

    def changes_3(v):
        yield from ((v.free, "items"), (v.result, "items"))

    def invariant_3(v):
        labels, ascending, reverse = classes_of(v)
        yield all(
            v.free[nth(ascending, reverse, turn)]
            == start(labels, ascending, reverse, len(labels), turn)
            + tally(labels, nth(ascending, reverse, turn), v.turn_3)
            for turn in range(len(ascending))
            if trigger(nth(ascending, reverse, turn))
        )
        yield dealt(v, v.turn_3)

    def inside_3(v):
        classes, item = classes_of(v), v.turn_3
        yield from (item_has_a_turn(*classes, item), place_is_in_its_stretch(*classes, ...))
        yield from (places_are_stable(*classes, ..., ...), unfold(place, *classes, item))

    def ensures(v):
        yield dealt(v, len(v.self.labels))
        yield cast(v.result, int) >= v.old.allocated


@contract(Classes.values)
class values:
    changes = scratch
    faults = (("]] = turn", "]] = turn % 1_000_000_000"),)
    requires, widths = positions.script["requires"], positions.script["widths"]

    def changes_1(v):
        yield v.value_of, "items"

    def enter_1(v):
        yield has_its_turn(*classes_of(v), ...)

    def invariant_1(v):
        each = range(v.turn_1)
        yield all(v.value_of[nth(v.old.self.ascending, v.reverse, turn)] == turn for turn in each)

    def inside_1(v):
        yield unfold(nth, v.old.self.ascending, v.reverse, v.turn_1)

    def changes_2(v):
        yield v.values, "items"

    def invariant_2(v):
        yield are_turns(v, v.values, v.turn_2)

    def inside_2(v):
        yield item_has_a_turn(*classes_of(v), v.turn_2)

    def ensures(v):
        yield len(v.result) == len(v.self.labels) and are_turns(v, v.result, len(v.result))


def are_turns(v, values, end):
    labels, ascending, reverse = classes_of(v)
    return all(values[item] == turn_of(ascending, reverse, labels[item]) for item in range(end))
