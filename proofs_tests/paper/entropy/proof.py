"""The specification's definitions are total, and these facts about its counts hold."""

from lesort_spec import black_box, construction, definitions, learning
from lesort_spec.definitions import repeats, visits
from proofs_tests.paper.statistics import height  # noqa: F401  (It gives `max_height` its meaning.)
from proofs_tests.referee.comparer import Keys
from proofs_tests.tools.kernel import definition, given, lemma, trigger


def beyond(labels, length, *others):
    """The measure of a recursion whose last argument falls to its second."""
    return others[-1] - length


same = definition("length", labels=Keys)(definitions.same)
count = definition(beyond, labels=Keys)(definitions.count)
tuples = definition(beyond, labels=Keys)(definitions.tuples)
lemma_sum = definition(beyond, labels=Keys)(construction.sum_of_terms)
cost = definition(beyond, labels=Keys)(learning.cost)
information = definition(beyond, labels=Keys)(definitions.information)


@lemma(same, decreases="length", fault=("not ab or", "ab or"))
def is_equivalence(keys: Keys, length: int, a: int, b: int, c: int):
    yield is_equivalence(keys, length - 1, a - 1, b - 1, c - 1)
    ab, ac, bc = same(keys, length, a, b), same(keys, length, a, c), same(keys, length, b, c)
    mirrored = same(keys, length, a, a) and ab == same(keys, length, b, a)
    return mirrored and (
        not ab or (ac == bc and same(keys, length, c, a) == same(keys, length, c, b))
    )


def same_tuple(keys, order, a, b):
    return same(keys, order + 1, a + 1, b + 1)


@lemma(same, fault=("keys[a] == keys[b]", "keys[a] <= keys[b]"))
def tuple_is_context_and_item(keys: Keys, order: int, a: int, b: int):
    yield given(order >= 0)
    return same_tuple(keys, order, a, b) == (same(keys, order, a, b) and keys[a] == keys[b])


@lemma(count, decreases="end", fault=("0 <= count", "1 <= count"))
def counts_alike(keys: Keys, length: int, a: int, b: int, end: int):
    yield given(length >= 0)
    yield counts_alike(keys, length, a, b, end - 1)
    yield is_equivalence(keys, length, a, b, end - 1)
    equal = count(keys, length, a, end) == count(keys, length, b, end)
    return 0 <= count(keys, length, a, end) and (equal or not same(keys, length, a, b))  # noqa: SIM300


@lemma(count, decreases="end", fault=("length <= witness < end", "length <= witness <= end"))
def counts_a_witness(keys: Keys, length: int, at: int, witness: int, end: int):
    yield given(0 <= length <= witness < end, same(keys, length, witness, at))
    yield counts_a_witness(keys, length, at, witness, end - 1)
    yield counts_alike(keys, length, at, at, end - 1)
    return count(keys, length, at, end) > count(keys, length, at, witness)


latest = definition("end", keys=Keys)(black_box.latest)


@lemma(count, latest, decreases="end", fault=("!= 0", "!= 1"))
def has_a_witness(keys: Keys, length: int, at: int, end: int):
    yield given(length >= 0, count(keys, length, at, end) != 0)
    yield has_a_witness(keys, length, at, end - 1)
    witness = latest(keys, length, at, end)
    return length <= witness < end and same(keys, length, witness, at)


@lemma(count, same, decreases="end", fault=("<= visits", "< visits"))
def repeats_are_visits(keys: Keys, order: int, item: int, end: int):
    yield given(order >= 0)
    yield repeats_are_visits(keys, order, item, end - 1)
    return 0 <= repeats(keys, order, item, end) <= visits(keys, order, item, end)


def distinct(keys, end):
    return tuples(keys, 0, end)


@lemma(tuples, decreases="b", fault=("<= b - a", "< b - a"))
def tuples_grow(keys: Keys, order: int, a: int, b: int):
    yield given(order >= 0, 0 <= a <= b)
    yield tuples_grow(keys, order, a, b - 1)
    yield tuples_grow(keys, order, 0, b - 1)
    return (
        0 <= tuples(keys, order, b) - tuples(keys, order, a) <= b - a
        and tuples(keys, order, 0) == 0
    )


rank = definition("item", keys=Keys)(black_box.rank)


def is_new(keys, item):
    return all(keys[earlier] != keys[item] for earlier in range(item))


@lemma(same, fault=("earlier < item", "earlier <= item"))
def equal_is_counted(keys: Keys, item: int, earlier: int):
    yield given(0 <= earlier < item, keys[earlier] == keys[item])
    yield counts_a_witness(keys, 1, item + 1, earlier + 1, item + 1)
    yield counts_alike(keys, 1, item + 1, item + 1, earlier + 1)
    return repeats(keys, 0, item, item) > 0


@lemma(same, tuples, rank, fault=("+ is_new(keys, item)", "+ 1"))
def next_rank(keys: Keys, item: int):
    yield given(item >= 0)
    witness = latest(keys, 1, item + 1, item + 1)
    yield has_a_witness(keys, 1, item + 1, item + 1)
    yield equal_is_counted(keys, item, ...)
    known = 0 <= witness - 1 < item and keys[witness - 1] == keys[item]
    return distinct(keys, item + 1) == distinct(keys, item) + is_new(keys, item) and (
        rank(keys, item) == distinct(keys, item + 1)
        if is_new(keys, item)
        else known and rank(keys, item) == rank(keys, witness - 1)
    )


@lemma(decreases="item", fault=("1 <= rank", "2 <= rank"))
def rank_is_in_range(keys: Keys, item: int, end: int):
    yield given(0 <= item < end)
    yield next_rank(keys, item)
    yield rank_is_in_range(keys, latest(keys, 1, item + 1, item + 1) - 1, end)
    yield tuples_grow(keys, 0, 0, item)
    yield tuples_grow(keys, 0, item + 1, end)
    return 1 <= rank(keys, item) <= distinct(keys, end)


@lemma(fault=(">= 1", ">= 2"))
def rank_is_positive(keys: Keys, item: int):
    yield given(item >= 0, trigger(rank(keys, item)))
    yield rank_is_in_range(keys, item, item + 1)
    return rank(keys, item) >= 1


def both(keys, a, b):
    return a + b


@lemma(decreases=both, fault=("keys[a] == keys[b]", "a == b"))
def ranks_name_elements(keys: Keys, a: int, b: int):
    yield given(a >= 0, b >= 0, trigger(rank(keys, a), rank(keys, b)))
    yield next_rank(keys, max(a, b))
    yield ranks_name_elements(keys, min(a, b), latest(keys, 1, max(a, b) + 1, max(a, b) + 1) - 1)
    yield rank_is_in_range(keys, min(a, b), max(a, b))
    return (rank(keys, a) == rank(keys, b)) == (keys[a] == keys[b])


@definition("end")
def value_to(keys: Keys, wanted: int, end: int) -> int:
    here = rank(keys, end - 1) == wanted
    return 0 if end <= 0 else keys[end - 1] if here else value_to(keys, wanted, end - 1)


@lemma(value_to, decreases="end", fault=("item < end", "item <= end"))
def rank_has_value(keys: Keys, item: int, end: int):
    yield given(0 <= item < end, trigger(rank(keys, item)))
    yield rank_has_value(keys, item, end - 1)
    yield from (ranks_name_elements(keys, item, end - 1), rank_is_in_range(keys, item, end))
    within = 1 <= rank(keys, item) <= distinct(keys, end)
    return within and value_to(keys, rank(keys, item), end) == keys[item]


@lemma(tuples, fault=("distinct(keys, item) + 1", "distinct(keys, item)"))
def new_item_is_next(keys: Keys, item: int):
    yield given(item >= 0, repeats(keys, 0, item, item) == 0)
    yield next_rank(keys, item)
    return rank(keys, item) == distinct(keys, item) + 1
