"""Section 3.2: B1 gives each item its rank, and B2 gives each tuple of ranks its one structure."""

from lesort.paper import black_box
from lesort.paper.black_box import BlackBox, Context
from lesort.paper.dictionary import Dictionary
from lesort.paper.statistics import Statistics
from lesort.referee.comparer import Comparer
from lesort_spec.black_box import within_lookup_cost
from proofs_tests.paper.black_box.dictionary import comparer_of, order_of, setdefault
from proofs_tests.paper.black_box.maps import BY_ITEM, BY_NUMBER, adds, find, increasing, key
from proofs_tests.paper.entropy.proof import (
    distinct,
    is_new,
    next_rank,
    rank,
    rank_is_positive,
    ranks_name_elements,
    same,
    tuples_grow,
)
from proofs_tests.paper.gamma import proof as gamma
from proofs_tests.paper.gamma.proof import Numbers, key_of, keys_are_unique, positive
from proofs_tests.paper.statistics.height import tallest, tallest_fits, tallest_is_last
from proofs_tests.paper.statistics.trees import Tree, size
from proofs_tests.referee.comparer import Keys, asking, compared
from proofs_tests.tools.kernel import cast, contract, definition, given, layout, lemma, new, trigger

layout(BlackBox, elements=Dictionary[int], contexts=Dictionary[Context])


def element(tree, keys, item):
    return cast(find(tree, BY_ITEM, keys, item), tuple[int, int])


@definition()
def ranked(tree: Tree, keys: Keys, end: int) -> bool:
    """B1 holds each element of the first `end` items once, in order, with its rank."""
    return (
        increasing(tree, BY_ITEM, keys)
        and size(tree) == distinct(keys, end)
        and all(
            element(tree, keys, k) is None or has_rank(element(tree, keys, k), keys, k, end)
            for k in int
            if trigger(element(tree, keys, k))
        )
        and all(
            element(tree, keys, keys[item]) is not None
            for item in range(end)
            if trigger(element(tree, keys, keys[item]))
        )
    )


def has_rank(pair, keys, item, end):
    return 0 <= pair[0] < end and keys[pair[0]] == item and pair[1] == rank(keys, pair[0])


@lemma(ranked, fault=("not is_new(keys, item)", "True"))
def known_is_ranked(tree: Tree, keys: Keys, item: int):
    yield given(ranked(tree, keys, item), item >= 0, not is_new(keys, item))
    yield next_rank(keys, item)
    yield element(tree, keys, keys[item]) is not None
    return ranked(tree, keys, item + 1)


def keys_of(box):
    return comparer_of(box.elements).keys


def ranks_within(v, box):
    """What `BlackBox.rank` promises."""
    keys = keys_of(box)
    cost = comparer_of(box.elements).asked - cast(comparer_of(box.elements), Comparer, v.old).asked
    return (
        ranked(box.elements.root, keys, v.position + 1)
        and v.result == rank(keys, v.position)
        and compared(v) == cost >= 0
        and within_lookup_cost(cost, distinct(keys, len(keys)))
    )


def may_rank(v, box):
    by, keys = order_of(box.elements)
    in_turn = ranked(box.elements.root, keys, v.position) and 0 <= v.position < len(keys)
    return by == BY_ITEM and in_turn and not comparer_of(box.elements).mirrored


@contract(BlackBox.rank)
class look_up:
    uses = (setdefault, ranked, adds, key, ranks_name_elements)
    compares = True
    faults = (("self.elements.size + 1", "self.elements.size % 65_536 + 1"),)

    def requires(v):
        yield may_rank(v, v.self)

    def changes(v):
        yield v.self.elements, "root"
        yield from asking(comparer_of(v.self.elements))

    def at_return(v):
        keys, old = keys_of(v.self), v.old.self.elements.root
        yield next_rank(keys, v.position)
        yield is_new(keys, v.position) == (element(old, keys, keys[v.position]) is None)
        yield tuples_grow(keys, 0, v.position, len(keys))
        yield tuples_grow(keys, 0, 0, v.position)
        yield tallest_is_last(size(old))
        yield tallest_fits(distinct(keys, len(keys)), tallest(size(old)))

    def ensures(v):
        yield ranks_within(v, v.self)


@definition()
def names(keys: Keys, order: int, ranks: Numbers, item: int) -> bool:
    """These are the ranks of the item's context. The item may be one past the last."""
    return (
        len(ranks) == order
        and 0 <= order <= item <= len(keys)
        and all(ranks[k] == rank(keys, item - order + k) for k in range(order) if trigger(ranks[k]))
    )


@lemma(same, decreases="length", fault=("1 <= back <= length", "0 <= back <= length"))
def same_at(keys: Keys, length: int, a: int, b: int, back: int):
    yield given(same(keys, length, a, b), 1 <= back <= length)
    yield same_at(keys, length - 1, a - 1, b - 1, back - 1)
    return keys[a - back] == keys[b - back]


@lemma(names, fault=("same(keys, order, a, b)", "same(keys, order - 1, a, b)"))
def same_rank_at(keys: Keys, order: int, ranks: Numbers, a: int, b: int, k: int):
    yield given(names(keys, order, ranks, a), same(keys, order, a, b), order <= b, 0 <= k < order)
    yield given(trigger(ranks[k]))
    yield same_at(keys, order, a, b, order - k)
    yield ranks_name_elements(keys, a - order + k, b - order + k)
    return ranks[k] == rank(keys, b - order + k)


@lemma(names, same, decreases="length", fault=("0 <= length <= order", "0 <= length <= order + 1"))
def named_are_same(keys: Keys, order: int, ranks: Numbers, a: int, b: int, length: int):
    yield given(names(keys, order, ranks, a), names(keys, order, ranks, b), 0 <= length <= order)
    last_a, last_b = a - order + length - 1, b - order + length - 1
    yield named_are_same(keys, order, ranks, a, b, length - 1)
    yield length == 0 or rank(keys, last_a) == ranks[length - 1] == rank(keys, last_b)
    yield ranks_name_elements(keys, last_a, last_b)
    return same(keys, length, last_a + 1, last_b + 1)


@lemma(names, fault=("order <= b", "0 <= b"))
def names_its_equals(keys: Keys, order: int, ranks: Numbers, a: int, b: int):
    yield given(names(keys, order, ranks, a), order <= b <= len(keys))
    yield same_rank_at(keys, order, ranks, a, b, ...)
    yield named_are_same(keys, order, ranks, a, b, order)
    return names(keys, order, ranks, b) == same(keys, order, a, b)


@lemma(names, fault=("positive(ranks)", "positive(ranks) and order > 0"))
def names_are_positive(keys: Keys, order: int, ranks: Numbers, item: int):
    yield given(names(keys, order, ranks, item), trigger(names(keys, order, ranks, item)))
    yield rank_is_positive(keys, ...)
    return len(ranks) == order and 0 <= order <= item <= len(keys) and positive(ranks)


@lemma(names, names_are_positive, fault=("positive(b), ", ""))
def one_key(keys: Keys, order: int, a: Numbers, b: Numbers, item: int):
    yield given(names(keys, order, a, item), positive(b), len(b) >= 0)
    yield keys_are_unique(a, b)
    return (key_of(a) == key_of(b)) == names(keys, order, b, item)


@lemma(names_are_positive, fault=("key_of(a) == key_of(b)", "a is b"))
def same_key(keys: Keys, order: int, a: Numbers, b: Numbers, item: int):
    both = names(keys, order, a, item), names(keys, order, b, item)
    yield given(*both, trigger(*both))
    yield one_key(keys, order, a, b, item)
    return key_of(a) == key_of(b)


def pair_for(box, code):
    """B2's pair for this key."""
    return find(box.contexts.root, BY_NUMBER, order_of(box.contexts)[1], code)


def context_for(v, box, code):
    return cast(pair_for(box, code)[1], Context, v)


def registered(v, box, context):
    code = key_of(context.ranks)
    return pair_for(box, code) is not None and context_for(v, box, code) is context


def indexed(v, box):
    """B2 holds each context under the key of its ranks, and no two share a structure."""
    by, keys = order_of(box.contexts)
    return (
        by == BY_NUMBER
        and box.contexts is not box.elements
        and increasing(box.contexts.root, by, keys)
        and all(
            pair_for(box, code) is None or filed(v, context_for(v, box, code), code)
            for code in int
            if trigger(pair_for(box, code))
        )
        and all(
            context_for(v, box, a).statistics is not context_for(v, box, b).statistics
            for a in int
            for b in int
            if a != b and pair_for(box, a) is not None and pair_for(box, b) is not None
            if trigger(pair_for(box, a), pair_for(box, b))
        )
    )


def filed(v, context, code):
    made = 0 < cast(context.statistics, int) < v.allocated and len(context.ranks) >= 0
    return made and key_of(context.ranks) == code and positive(context.ranks)


@contract(BlackBox.context)
class context:
    uses = (setdefault, gamma.key, adds, key)
    compares = True  # As far as its callee's contract goes.
    faults = (("gamma.key(ranks)", "gamma.key(ranks) % 18_446_744_073_709_551_616"),)

    def requires(v):
        yield indexed(v, v.self) and positive(v.ranks)

    def changes(v):
        yield v.self.contexts, "root"
        yield new(Statistics), "root"
        yield from asking(comparer_of(v.self.contexts))

    def ensures(v):
        box, old, code = v.self, v.old.self, key_of(v.ranks)
        yield compared(v) == 0
        yield comparer_of(box.contexts).asked == comparer_of(old.contexts).asked
        yield pair_for(box, code) is not None and context_for(v, box, code) is v.result
        yield all(
            pair_for(box, other) is pair_for(old, other)
            for other in int
            if other != code or pair_for(old, other) is not None
            if trigger(pair_for(box, other)) and trigger(pair_for(old, other))
        )
        empty = v.result.statistics.root is None and v.result.ranks is v.ranks
        made = cast(v.result.statistics, int) >= v.old.allocated
        yield pair_for(old, code) is not None or (empty and made)
        yield indexed(v, box)


def are_shifted(v, later, end):
    ranks = v.ranks
    return len(later) == len(ranks) and all(
        later[at] == (ranks[at + 1] if at + 1 < end else v.rank)
        for at in range(len(ranks))
        if trigger(later[at])
    )


@contract(black_box.shifted)
class shifted:
    faults = (("ranks[at]", "ranks[at % 1_000_000_000]"),)

    def changes(v):
        yield new(list), "items", "length"

    def invariant_1(v):
        yield are_shifted(v, v.later, v.turn_1)

    def ensures(v):
        yield are_shifted(v, v.result, len(v.ranks))
