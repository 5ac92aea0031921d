"""A tree whose keys increase, read as a map. B1, B2 and each context's tree are all such trees."""

from typing import Any

from lesort.paper.black_box import Context, Follower
from lesort.paper.statistics import Statistics
from proofs_tests.paper.statistics import operations  # noqa: F401  (It has the layout of `Statistics`.)
from proofs_tests.paper.statistics.trees import (
    Tree,
    incremented,
    indices,
    inserted,
    size,
    sizes_are_natural,
    sound,
    total,
    value_at,
    weight_at,
)
from proofs_tests.referee.comparer import Keys
from proofs_tests.tools.kernel import cast, definition, given, layout, lemma, trigger

layout(Context, ranks=tuple[int, ...], statistics=Statistics[Follower])
layout(Follower, position=int, rank=int, successor=Context)

# A value is a pair. Its key is its first part, the item at that position, or that follower's item.
BY_NUMBER, BY_ITEM, BY_FOLLOWER = 0, 1, 2
Pair = tuple[int, Any] | None


@definition()
def key(by: int, keys: Keys, value: Pair) -> int:
    position = cast(value[0], Follower).position if by == BY_FOLLOWER else value[0]
    return position if by == BY_NUMBER else keys[position]


def key_at(tree, by, keys, index):
    return key(by, keys, value_at(tree, index))


@definition()
def increasing(tree: Tree, by: int, keys: Keys) -> bool:
    return (
        sound(tree)
        and all(value_at(tree, j) is not None for j in indices(tree))
        and all(
            key_at(tree, by, keys, a) < key_at(tree, by, keys, b)
            for a in indices(tree)
            for b in indices(tree)
            if a < b and trigger(value_at(tree, a), value_at(tree, b))
        )
    )


@definition("end")
def index_to(tree: Tree, by: int, keys: Keys, wanted: int, end: int) -> int:
    here = key_at(tree, by, keys, end) == wanted
    return 0 if end <= 0 else end if here else index_to(tree, by, keys, wanted, end - 1)


@definition()
def index_of(tree: Tree, by: int, keys: Keys, wanted: int) -> int:
    return index_to(tree, by, keys, wanted, size(tree))


@definition()
def find(tree: Tree, by: int, keys: Keys, wanted: int) -> Pair:
    index = index_of(tree, by, keys, wanted)
    return value_at(tree, index) if index > 0 else None


@definition()
def weight_of(tree: Tree, by: int, keys: Keys, wanted: int) -> int:
    index = index_of(tree, by, keys, wanted)
    return weight_at(tree, index) if index > 0 else 0


@lemma(index_to, decreases="end", fault=("j <= index", "j < index"))
def index_is_last(tree: Tree, by: int, keys: Keys, wanted: int, end: int, j: int):
    yield index_is_last(tree, by, keys, wanted, end - 1, j)
    index = index_to(tree, by, keys, wanted, end)
    right = index == 0 or (1 <= index <= end and key_at(tree, by, keys, index) == wanted)
    return right and (j <= index or not 1 <= j <= end or key_at(tree, by, keys, j) != wanted)


@lemma(increasing, index_of, find, weight_of, fault=("1 <= index", "2 <= index"))
def found_is_held(tree: Tree, by: int, keys: Keys, wanted: int):
    index, value = index_of(tree, by, keys, wanted), find(tree, by, keys, wanted)
    weight = weight_of(tree, by, keys, wanted)
    yield given(increasing(tree, by, keys), trigger(value), trigger(weight), trigger(index))
    yield index_is_last(tree, by, keys, wanted, size(tree), 0)
    held = 1 <= index <= size(tree) and value is value_at(tree, index)
    right = key(by, keys, value) == wanted and weight == weight_at(tree, index)
    return weight == index == 0 if value is None else held and right


@lemma(increasing, index_of, find, fault=("1 <= index", "0 <= index"))
def held_is_found(tree: Tree, by: int, keys: Keys, index: int):
    value, wanted = value_at(tree, index), key_at(tree, by, keys, index)
    yield given(increasing(tree, by, keys), 1 <= index <= size(tree))
    yield given(trigger(increasing(tree, by, keys), value))
    yield index_is_last(tree, by, keys, wanted, size(tree), index)
    there = index_of(tree, by, keys, wanted) == index
    return there and value is not None and find(tree, by, keys, wanted) is value


@lemma(increasing, sizes_are_natural, fault=("size(tree) >= 0", "size(tree) > 0"))
def increasing_is_sound(tree: Tree, by: int, keys: Keys):
    yield given(increasing(tree, by, keys), trigger(increasing(tree, by, keys)))
    return sound(tree) and size(tree) >= 0


@lemma(increasing, sound, fault=("increasing(None", "not increasing(None"))
def nothing_increases(by: int, keys: Keys):
    return increasing(None, by, keys)


@lemma(found_is_held, fault=("is None", "is not None"))
def nothing_is_found(by: int, keys: Keys, wanted: int):
    value, weight = find(None, by, keys, wanted), weight_of(None, by, keys, wanted)
    yield given(trigger(value), trigger(weight))
    yield nothing_increases(by, keys)
    return value is None and weight == 0


def in_gap(tree, by, keys, wanted, index):
    """The key lies above those before the index, and below the rest."""
    return 1 <= index <= size(tree) + 1 and all(
        key_at(tree, by, keys, j) < wanted if j < index else wanted < key_at(tree, by, keys, j)
        for j in indices(tree)
        if trigger(value_at(tree, j))
    )


@lemma(increasing, fault=("value is not None", "True"))
def insertion_increases(tree: Tree, old: Tree, by: int, keys: Keys, index: int, value: Pair):
    yield given(increasing(old, by, keys), inserted(tree, old, index, value), value is not None)
    yield given(in_gap(old, by, keys, key(by, keys, value), index))
    return increasing(tree, by, keys)


@definition()
def adds(tree: Tree, old: Tree, by: int, keys: Keys, value: Pair) -> bool:
    """The map has gained this value, or else one more of its weight."""
    added = key(by, keys, value)
    known = find(old, by, keys, added)
    return (
        increasing(tree, by, keys)
        and value is not None
        and (known is None or known is value)
        and size(tree) == size(old) + (known is None)
        and total(tree) == total(old) + 1
        and all(
            find(tree, by, keys, k) is (value if k == added else find(old, by, keys, k))
            for k in int
            if trigger(find(tree, by, keys, k)) and trigger(find(old, by, keys, k))
        )
        and all(
            weight_of(tree, by, keys, k) == weight_of(old, by, keys, k) + (k == added)
            for k in int
            if trigger(weight_of(tree, by, keys, k))
        )
    )


def gains(tree, old, by, keys, value, k):
    added = k == key(by, keys, value)
    heavier = weight_of(tree, by, keys, k) == weight_of(old, by, keys, k) + added
    return heavier and find(tree, by, keys, k) is (value if added else find(old, by, keys, k))


@lemma(fault=("was + (was >= index)", "was"))
def insertion_gains(tree: Tree, old: Tree, by: int, keys: Keys, index: int, value: Pair, k: int):
    yield given(increasing(old, by, keys), inserted(tree, old, index, value), value is not None)
    yield given(in_gap(old, by, keys, key(by, keys, value), index))
    yield given(trigger(find(tree, by, keys, k)), trigger(find(old, by, keys, k)))
    yield given(trigger(weight_of(tree, by, keys, k)))
    was, now = index_of(old, by, keys, k), index_of(tree, by, keys, k)
    yield insertion_increases(tree, old, by, keys, index, value)
    yield from (found_is_held(old, by, keys, k), found_is_held(tree, by, keys, k))
    yield held_is_found(tree, by, keys, was + (was >= index))
    yield held_is_found(tree, by, keys, index)
    yield held_is_found(old, by, keys, now - (now > index))
    return gains(tree, old, by, keys, value, k)


@lemma(adds, fault=("value is not None", "True"))
def insertion_adds(tree: Tree, old: Tree, by: int, keys: Keys, index: int, value: Pair):
    yield given(increasing(old, by, keys), inserted(tree, old, index, value), value is not None)
    yield given(in_gap(old, by, keys, key(by, keys, value), index))
    yield insertion_increases(tree, old, by, keys, index, value)
    yield insertion_gains(tree, old, by, keys, index, value, ...)
    yield found_is_held(old, by, keys, key(by, keys, value))
    return adds(tree, old, by, keys, value) and find(old, by, keys, key(by, keys, value)) is None


@lemma(adds, increasing, found_is_held, held_is_found, fault=("1 <= index", "0 <= index"))
def increment_adds(tree: Tree, old: Tree, by: int, keys: Keys, index: int):
    yield given(increasing(old, by, keys), incremented(tree, old, index), 1 <= index <= size(old))
    yield increasing(tree, by, keys)
    return adds(tree, old, by, keys, value_at(old, index))
