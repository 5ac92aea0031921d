"""The quick lower bounds: never above the specification's terms, and not far below."""

import math
import random
from collections import Counter

import pytest
from refereed import packed
from specimens import PATTERNS

from lesort._build import COMPILED
from lesort.referee import bounds
from lesort_spec.adaptive.code_length import code_length_above
from lesort_spec.adaptive.runs import run_lengths
from lesort_spec.entropy import distinct_tuples, follower_counts
from lesort_spec.logarithms import BIT

ALL = 10**9
TEXT = [ord(letter) % 32 for letter in "she sells sea shells by the sea shore " * 20]
COINS = random.Random(0).choices(range(2), k=2000)


def on_lists(name):
    return lambda labels, *others: getattr(bounds, name)(packed(labels), *others)


code_bits, entropy_bits, run_bits = map(on_lists, ["code_bits", "entropy_bits", "run_bits"])
are_same, count_tuples, hash_of = map(on_lists, ["are_same", "count_tuples", "hash_of"])


def labelled(values):
    label_of = {value: label for label, value in enumerate(sorted(set(values)))}
    return [label_of[value] for value in values], len(label_of)


def arrangements(contexts):
    """The log of the number of ways to arrange each context's followers."""
    ways = math.prod(math.factorial(sum(counts)) for counts in contexts)
    return math.log2(ways // math.prod(math.factorial(c) for counts in contexts for c in counts))


def whole_nibbles(bits):
    return 4 * math.floor(bits / 4)


@pytest.mark.parametrize("values", PATTERNS.values(), ids=PATTERNS)
@pytest.mark.parametrize("order", [0, 1, 4])
def test_the_bound_is_below_every_code_whatever_it_is_told(values, order):
    labels, distinct = labelled(values)
    shortest = min(code_length_above(labels, each) for each in range(order + 1)) // BIT
    for told in (distinct, 0, 10_000):
        assert 0 <= code_bits(labels, told, order, True, ALL) <= shortest
    merged = [label // 2 for label in labels]
    assert code_bits(merged, distinct, order, False, ALL) <= shortest


@pytest.mark.parametrize(("labels", "length"), [(TEXT, 0), (COINS, 0), (COINS, 1), (COINS, 3)])
def test_the_entropy_shown_is_that_of_the_arrangements(labels, length):
    expected = whole_nibbles(arrangements(follower_counts(labels, length)))
    assert entropy_bits(labels, 32, length, ALL) == expected


def test_contexts_that_share_a_slot_only_lower_the_entropy():
    labels = random.Random(0).choices(range(15), k=5000)
    whole = arrangements(follower_counts(labels, 2))
    assert 0.5 * whole < entropy_bits(labels, 15, 2, ALL) < whole
    assert entropy_bits(labels, 0, 0, ALL) == 0


def test_each_bound_stops_once_it_has_shown_enough():
    assert [entropy_bits(COINS, 2, 0, wanted) for wanted in (0, 1, 40, 41)] == [0, 4, 40, 44]
    assert [count_tuples(TEXT, 1, most, False) for most in (-1, 0, 1, 5)] == [0, 0, 1, 5]
    assert run_bits([1, 0] * 500, 40) in (40, 44)


@pytest.mark.parametrize("length", [0, 1, 2, 5])
def test_tuples_are_counted_but_for_a_few_collisions(length):
    assert count_tuples(TEXT, length, ALL, False) == distinct_tuples(TEXT, length)
    shuffled = random.Random(0).sample(range(2000), 2000)
    assert 0.95 * 2000 < count_tuples(shuffled, length, ALL, False) <= 2000 - length


@pytest.mark.parametrize("distinct", [87, 190, 400])
def test_pairs_of_small_labels_collide_no_more_than_by_chance(distinct):
    labels = random.Random(0).choices(range(distinct), k=1000)
    for enough in range(600, 800):
        assert count_tuples(labels, 1, enough, False) == enough


def test_haste_gives_up_where_new_tuples_are_scarce_and_costs_no_bits():
    counted = [count_tuples([0, 1] + [0] * n + [2], 0, ALL, True) for n in (74, 75)]
    assert counted == [3, 2]
    late = [0] * 300 + [*range(300)] * 2
    named = 300 * bounds.name_eighths(2 * 300 + 1) // 8
    assert code_bits(late, 300, 1, True, ALL) >= 0.97 * named


@pytest.mark.parametrize(("outcomes", "eighths"), [(1, 0), (2, 7), (3, 12), (1001, 79)])
def test_a_name_is_charged_in_eighths_of_a_bit(outcomes, eighths):
    assert bounds.name_eighths(outcomes) == eighths


def test_each_context_length_adds_its_naming_to_its_entropy():
    def named(labels, length):
        return distinct_tuples(labels, length) * bounds.name_eighths(2 * len(set(labels)) + 1) // 8

    def whole(length):
        return named(TEXT, length) * (length > 0) + entropy_bits(TEXT, 32, length, ALL)

    for order in range(5):
        assert code_bits(TEXT, 32, order, True, ALL) == min(map(whole, range(order + 1)))
    assert code_bits(TEXT, 32, 4, False, ALL) == named(TEXT, 1)
    for wanted in range(1, min(map(whole, range(5))), 13):
        assert wanted <= code_bits(TEXT, 32, 4, True, wanted) < wanted + 10


def test_a_pair_is_named_among_the_keys_and_the_gaps_round_them():
    assert code_bits([0, 1] * 200, 2, 1, True, ALL) == 2 * bounds.name_eighths(5) // 8 == 4


def test_bits_are_shown_as_soon_as_there_are_four():
    shown = [entropy_bits([0] * zeros + [1], 2, 0, ALL) for zeros in (14, 15, 254, 255)]
    assert shown == [0, 4, 4, 8]


@pytest.mark.skipif(COMPILED, reason="compiled code calls its own functions")
def test_a_longer_context_need_show_only_what_naming_has_not(monkeypatch):
    asked = []
    monkeypatch.setattr(bounds, "entropy_bits", lambda *given: asked.append(given[1:]) or 0)
    code_bits([0, 1] * 200, 2, 1, True, 100)
    assert asked == [(2, 0, 100), (2, 1, 96)]


@pytest.mark.skipif(COMPILED, reason="compiled code calls its own functions")
@pytest.mark.parametrize(
    ("exact", "wanted", "counts"),
    [
        (True, 4, [(1, True)]),
        (True, 14, [(1, True), (2, True)]),
        (True, 15, [(1, True), (1, False), (2, True), (2, False)]),
        (False, 15, [(1, False), (2, False)]),
    ],
)
def test_tuples_are_counted_again_only_where_haste_fell_short(monkeypatch, exact, wanted, counts):
    made = []
    monkeypatch.setattr(bounds, "entropy_bits", lambda *given: 10)
    monkeypatch.setattr(bounds, "count_tuples", lambda *given: made.append(given[1::2]) or 2)
    code_bits([0, 1] * 200, 2, 2, exact, wanted)
    assert made == [(0, False), *counts]


def test_naming_alone_does_not_outweigh_a_short_code_without_context():
    labels = [0] * 200 + [1]
    assert code_bits(labels, 2, 1, True, 4) == code_bits(labels, 2, 0, True, 4) == 4
    assert code_bits([0, 1], 2, 1, True, 2) == 0


@pytest.mark.parametrize("values", [*PATTERNS.values(), COINS])
def test_runs_are_shown_as_their_arrangements(values):
    expected = whole_nibbles(arrangements([run_lengths(values)]))
    assert run_bits(values, ALL) == expected


def test_a_hash_depends_on_its_stretch_alone_and_spreads():
    assert [hash_of([9, 4, 7], length, 3) for length in (0, 1)] == [0, 7]
    assert hash_of([9, 4, 7], 2, 3) == hash_of([4, 7, 0], 2, 2)
    pairs = Counter(hash_of([a, b], 2, 2) % 1001 for a in range(30) for b in range(30))
    assert max(pairs.values()) <= 4


def test_stretches_are_the_same_only_if_all_their_labels_are():
    labels = [5, 1, 2, 3, 6, 1, 2, 3]
    assert [are_same(labels, length, 4, 8) for length in range(5)] == [True] * 4 + [False]
    assert not are_same(labels, 1, 4, 7)


def test_contexts_that_share_a_slot_are_not_taken_for_one():
    cycle = random.Random(0).sample(range(10**6), 1000) * 8
    assert entropy_bits(cycle, 1000, 1, ALL) == 0


def test_two_runs_are_told_apart():
    assert run_bits([*range(50)] * 2, ALL) == whole_nibbles(arrangements([[50, 50]]))
