"""What a context's tree and its lists hold after some items, and how one more changes that."""

from lesort.paper.black_box import Follower
from lesort_spec.definitions import repeats, visits
from proofs_tests.paper.black_box.box import names, names_are_positive, names_its_equals, same_key
from proofs_tests.paper.black_box.maps import (
    BY_FOLLOWER,
    BY_NUMBER,
    Pair,
    adds,
    find,
    found_is_held,
    increasing,
    key,
    nothing_increases,
    nothing_is_found,
    weight_of,
)
from proofs_tests.paper.entropy.proof import (
    count,
    counts_a_witness,
    counts_alike,
    distinct,
    has_a_witness,
    is_equivalence,
    is_new,
    latest,
    rank,
    ranks_name_elements,
    repeats_are_visits,
    same,
    same_tuple,
    tuple_is_context_and_item,
    tuples,
)
from proofs_tests.paper.gamma.proof import Numbers, key_of
from proofs_tests.paper.statistics.operations import extends, weights_are_positive
from proofs_tests.paper.statistics.trees import Tree, size, total
from proofs_tests.referee.comparer import Keys
from proofs_tests.tools.kernel import cast, definition, given, lemma, trigger, unfold


def leaf(tree, keys, item):
    """The follower and the list for this value of an item, or None."""
    return find(tree, BY_FOLLOWER, keys, item)


def follower(pair):
    return cast(pair[0], Follower)


def follows(keys, order, ranks, pair, end):
    """The follower is one of the first items, has this context, and points to the next."""
    first = follower(pair).position
    return (
        first < end
        and names(keys, order, ranks, first)
        and follower(pair).rank == rank(keys, first)
        and names(keys, order, follower(pair).successor.ranks, first + 1)
    )


def counted(keys, order, tree, item, end):
    weight = weight_of(tree, BY_FOLLOWER, keys, keys[item])
    return total(tree) == visits(keys, order, item, end) and weight == repeats(
        keys, order, item, end
    )


@definition()
def counts(keys: Keys, order: int, ranks: Numbers, tree: Tree, end: int) -> bool:
    """The tree is T_i for those of the first `end` items that have this context."""
    return (
        increasing(tree, BY_FOLLOWER, keys)
        and (order > 0 or size(tree) == distinct(keys, end))
        and all(
            leaf(tree, keys, k) is None or follows(keys, order, ranks, leaf(tree, keys, k), end)
            for k in int
            if trigger(leaf(tree, keys, k))
        )
        and all(
            counted(keys, order, tree, item, end)
            for item in int
            if names(keys, order, ranks, item) and trigger(names(keys, order, ranks, item))
        )
    )


@lemma(count, names_are_positive, fault=(" and keys[end] == keys[item]", ""))
def counts_step(keys: Keys, order: int, ranks: Numbers, item: int, end: int):
    yield given(names(keys, order, ranks, item), order <= end < len(keys))
    yield given(trigger(names(keys, order, ranks, item)))
    yield from (
        names_its_equals(keys, order, ranks, item, end),
        is_equivalence(keys, order, item, end, end),
    )
    yield tuple_is_context_and_item(keys, order, end, item)
    here = names(keys, order, ranks, end)
    visited = visits(keys, order, item, end + 1) - visits(keys, order, item, end)
    repeated = repeats(keys, order, item, end + 1) - repeats(keys, order, item, end)
    return visited == here and repeated == (here and keys[end] == keys[item])


@lemma(counts, names, fault=("not names(keys, order, ranks, end)", "True"))
def counts_elsewhere(keys: Keys, order: int, ranks: Numbers, tree: Tree, end: int):
    yield given(
        counts(keys, order, ranks, tree, end), trigger(counts(keys, order, ranks, tree, end))
    )
    yield given(
        0 <= order == len(ranks), order <= end < len(keys), not names(keys, order, ranks, end)
    )
    yield counts_step(keys, order, ranks, ..., end)
    return counts(keys, order, ranks, tree, end + 1)


@lemma(counts, found_is_held, fault=("absent == (", "absent != ("))
def absent_is_new(keys: Keys, order: int, ranks: Numbers, tree: Tree, item: int, end: int):
    yield given(counts(keys, order, ranks, tree, end), names(keys, order, ranks, item))
    yield unfold(increasing, tree, BY_FOLLOWER, keys)
    yield weights_are_positive(tree, ...)
    absent = leaf(tree, keys, keys[item]) is None
    return counted(keys, order, tree, item, end) and absent == (
        repeats(keys, order, item, end) == 0
    )


@lemma(counts, adds, names_are_positive, fault=("== keys[end]", "<= keys[end]"))
def counts_here(
    keys: Keys, order: int, ranks: Numbers, tree: Tree, old: Tree, pair: Pair, end: int
):
    yield given(
        counts(keys, order, ranks, old, end), names(keys, order, ranks, end), end < len(keys)
    )
    yield given(adds(tree, old, BY_FOLLOWER, keys, pair), key(BY_FOLLOWER, keys, pair) == keys[end])
    yield given(follows(keys, order, ranks, pair, end + 1))
    yield counts_step(keys, order, ranks, ..., end)
    yield from (absent_is_new(keys, order, ranks, old, end, end), unfold(tuples, keys, 0, end + 1))
    return counts(keys, order, ranks, tree, end + 1)


@definition()
def covered(keys: Keys, order: int, contexts: Tree, unused: Keys, item: int) -> bool:
    """B2 has the item's context."""
    return any(
        names(keys, order, ranks, item)
        and find(contexts, BY_NUMBER, unused, key_of(ranks)) is not None
        for ranks in Numbers
        if trigger(names(keys, order, ranks, item))
    )


@lemma(covered, same_key, names_are_positive, fault=("is None", "is not None"))
def unvisited(
    keys: Keys, order: int, contexts: Tree, unused: Keys, ranks: Numbers, item: int, end: int
):
    yield given(all(covered(keys, order, contexts, unused, each) for each in range(order, end)))
    yield given(find(contexts, BY_NUMBER, unused, key_of(ranks)) is None, end <= len(keys))
    yield given(names(keys, order, ranks, item), trigger(names(keys, order, ranks, item)))
    witness = latest(keys, order, item, end)
    yield from (
        has_a_witness(keys, order, item, end),
        is_equivalence(keys, order, item, witness, item),
    )
    yield names_its_equals(keys, order, ranks, item, witness)
    yield not order <= witness < end or covered(keys, order, contexts, unused, witness)
    yield repeats_are_visits(keys, order, item, end)
    return visits(keys, order, item, end) == repeats(keys, order, item, end) == 0


@lemma(counts, count, tuples, same, fault=("is None", "is not None"))
def counts_nothing(keys: Keys, order: int, contexts: Tree, unused: Keys, ranks: Numbers, end: int):
    yield given(all(covered(keys, order, contexts, unused, each) for each in range(order, end)))
    yield given(
        find(contexts, BY_NUMBER, unused, key_of(ranks)) is None, names(keys, order, ranks, end)
    )
    yield names_are_positive(keys, order, ranks, end)
    yield unvisited(keys, order, contexts, unused, ranks, ..., end)
    yield from (nothing_increases(BY_FOLLOWER, keys), nothing_is_found(BY_FOLLOWER, keys, ...))
    yield repeats_are_visits(keys, order, end, end - 1)
    return counts(keys, order, ranks, None, end)


@definition()
def turn(keys: Keys, order: int, item: int) -> int:
    return repeats(keys, order, item, item)


@definition()
def gathers(keys: Keys, order: int, positions: list[int], first: int, end: int) -> bool:
    """The list has those of the first `end` items whose tuple is that of `first`, in turn."""
    return (
        len(positions) == repeats(keys, order, first, end) >= 1
        and positions[0] == first
        and all(
            order <= positions[k] < end and same_tuple(keys, order, positions[k], first)
            for k in range(len(positions))
            if trigger(positions[k])
        )
        and all(
            0 <= turn(keys, order, item) < len(positions)
            and positions[turn(keys, order, item)] == item
            for item in range(order, end)
            if same_tuple(keys, order, item, first) and trigger(turn(keys, order, item))
        )
    )


@lemma(names_are_positive, fault=(" and keys[item] == keys[first]", ""))
def tuple_by_name(keys: Keys, order: int, ranks: Numbers, first: int, item: int):
    yield given(names(keys, order, ranks, first), order <= item < len(keys))
    yield from (
        names_its_equals(keys, order, ranks, first, item),
        is_equivalence(keys, order, first, item, item),
    )
    yield tuple_is_context_and_item(keys, order, item, first)
    return same_tuple(keys, order, item, first) == (
        names(keys, order, ranks, item) and keys[item] == keys[first]
    )


@lemma(gathers, count, names_are_positive, fault=("keys[end] != keys[first]", "end != first"))
def gathers_elsewhere(
    keys: Keys, order: int, ranks: Numbers, positions: list[int], first: int, end: int
):
    both = gathers(keys, order, positions, first, end), names(keys, order, ranks, first)
    yield given(*both, trigger(*both), order <= end < len(keys))
    yield given(not names(keys, order, ranks, end) or keys[end] != keys[first])
    yield tuple_by_name(keys, order, ranks, first, end)
    return gathers(keys, order, positions, first, end + 1)


@lemma(
    gathers, count, turn, fault=("extends(positions, old, end)", "extends(positions, old, first)")
)
def gathers_here(
    keys: Keys, order: int, positions: list[int], old: list[int], first: int, end: int
):
    yield given(gathers(keys, order, old, first, end), extends(positions, old, end))
    yield given(0 <= order <= end, same_tuple(keys, order, end, first))
    yield counts_alike(keys, order + 1, end + 1, first + 1, end + 1)
    return gathers(keys, order, positions, first, end + 1)


@lemma(fault=("!= 0", "!= 1"))
def is_repeated(keys: Keys, order: int, item: int, first: int):
    yield given(
        0 <= order <= item < first,
        same_tuple(keys, order, item, first),
        trigger(turn(keys, order, item)),
    )
    yield counts_a_witness(keys, order + 1, first + 1, item + 1, first + 1)
    yield counts_alike(keys, order + 1, first + 1, first + 1, item + 1)
    return repeats(keys, order, first, first) != 0


@lemma(gathers, count, turn, fault=("first) == 0", "first) >= 0"))
def gathers_first(keys: Keys, order: int, positions: list[int], first: int):
    yield given(len(positions) == 1, positions[0] == first, 0 <= order <= first)
    yield given(repeats(keys, order, first, first) == 0)
    yield is_equivalence(keys, order + 1, first + 1, first + 1, first + 1)
    yield is_repeated(keys, order, ..., first)
    return gathers(keys, order, positions, first, first + 1)


@lemma(gathers, fault=("== first", "== end"))
def gathers_from_first(keys: Keys, order: int, positions: list[int], first: int, end: int):
    gathered = gathers(keys, order, positions, first, end)
    yield given(gathered, trigger(gathered))
    return len(positions) >= 1 and positions[0] == first


@lemma(names_are_positive, fault=("item < len(keys)", "item <= len(keys)"))
def has_a_leaf(keys: Keys, order: int, ranks: Numbers, tree: Tree, item: int):
    """In the end, every item has one in its context."""
    yield given(counts(keys, order, ranks, tree, len(keys)), item < len(keys))
    yield given(names(keys, order, ranks, item), trigger(names(keys, order, ranks, item)))
    yield absent_is_new(keys, order, ranks, tree, item, len(keys))
    yield is_equivalence(keys, order + 1, item + 1, item + 1, item + 1)
    yield counts_a_witness(keys, order + 1, item + 1, item + 1, len(keys) + 1)
    yield counts_alike(keys, order + 1, item + 1, item + 1, item + 1)
    return leaf(tree, keys, keys[item]) is not None


@lemma(counts, fault=("pair is None or ", ""))
def leaves_follow(keys: Keys, order: int, ranks: Numbers, tree: Tree, end: int, k: int):
    pair, whole = leaf(tree, keys, k), counts(keys, order, ranks, tree, end)
    yield given(whole, trigger(whole, pair))
    return pair is None or follows(keys, order, ranks, pair, end)


@lemma(counts, fault=("order > 0 or ", ""))
def counts_in_order(keys: Keys, order: int, ranks: Numbers, tree: Tree, end: int):
    whole = counts(keys, order, ranks, tree, end)
    yield given(whole, trigger(whole))
    return increasing(tree, BY_FOLLOWER, keys) and (order > 0 or size(tree) == distinct(keys, end))


@lemma(same, fault=("!= 0", "!= 1"))
def repeated_is_known(keys: Keys, order: int, item: int):
    yield given(order >= 0, repeats(keys, order, item, item) != 0)
    yield has_a_witness(keys, order + 1, item + 1, item + 1)
    return not is_new(keys, item)


@lemma(covered, fault=("given(before, ", "given("))
def stays_covered(keys: Keys, order: int, contexts: Tree, unused: Keys, old: Tree, item: int):
    now, before = (
        covered(keys, order, contexts, unused, item),
        covered(keys, order, old, unused, item),
    )
    yield given(before, trigger(now))
    yield given(
        all(
            find(old, BY_NUMBER, unused, code) is None
            or find(contexts, BY_NUMBER, unused, code) is not None
            for code in int
            if trigger(find(old, BY_NUMBER, unused, code))
        )
    )
    return now


@lemma(fault=("same_tuple(keys, order, item, first)\n", "True\n"))
def has_its_rank(keys: Keys, order: int, item: int, first: int):
    alike = same_tuple(keys, order, item, first)
    yield given(alike, order >= 0, item >= 0, first >= 0, trigger(rank(keys, item)))
    yield tuple_is_context_and_item(keys, order, item, first)
    yield ranks_name_elements(keys, item, first)
    return rank(keys, item) == rank(keys, first)


@lemma(gathers, names_are_positive, fault=("keys[item] == keys[first], ", ""))
def is_gathered(
    keys: Keys, order: int, ranks: Numbers, positions: list[int], first: int, item: int
):
    yield given(gathers(keys, order, positions, first, len(keys)), names(keys, order, ranks, first))
    yield given(names(keys, order, ranks, item), keys[item] == keys[first], item < len(keys))
    yield given(trigger(names(keys, order, ranks, item)))
    yield tuple_by_name(keys, order, ranks, first, item)
    there = turn(keys, order, item)
    return 0 <= there < len(positions) and positions[there] == item


@lemma(names, fault=("item < len(keys)", "item <= len(keys)"))
def has_a_leaf_at_order_0(keys: Keys, ranks: Numbers, tree: Tree, item: int):
    pair = leaf(tree, keys, keys[item])
    yield given(counts(keys, 0, ranks, tree, len(keys)), len(ranks) == 0, trigger(pair))
    yield given(0 <= item < len(keys))
    yield has_a_leaf(keys, 0, ranks, tree, item)
    return pair is not None


@lemma(same, decreases="length", fault=("length + 1", "length - 1"))
def shorter_is_same(keys: Keys, length: int, a: int, b: int):
    yield given(same(keys, length + 1, a, b))
    yield shorter_is_same(keys, length - 1, a - 1, b - 1)
    return same(keys, length, a, b)


@lemma(names_are_positive, fault=("item < len(keys)", "item <= len(keys)"))
def same_successor(keys: Keys, order: int, ranks: Numbers, first: int, item: int):
    yield given(names(keys, order, ranks, first + 1), same_tuple(keys, order, item, first))
    yield given(order <= item < len(keys))
    yield shorter_is_same(keys, order, item + 1, first + 1)
    yield is_equivalence(keys, order, item + 1, first + 1, first + 1)
    yield names_its_equals(keys, order, ranks, first + 1, item + 1)
    return names(keys, order, ranks, item + 1)
