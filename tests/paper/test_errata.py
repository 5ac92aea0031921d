"""Where the paper needs care, numbered as in spec/README.md."""

import math
from collections import defaultdict
from itertools import chain, permutations, product

import pytest
from specimens import PATTERNS, positions, sealed, stable_order

import lesort
from lesort_spec import construction, learning, mehlhorn, navigation


def test_1_stirlings_lower_bound_needs_log_e():
    def holds(x, constant):
        return x * math.log2(x) - x * constant < math.log2(math.factorial(x))

    assert [x for x in range(1, 300) if holds(x, math.log(2))] == [1, 2]
    assert all(holds(x, math.log2(math.e)) for x in range(1, 300))


@pytest.mark.parametrize("text", ["a", "aa", "ab", "TORONTO"])
def test_2_lemma_2s_first_inequality_is_strict_only_from_two_items(text):
    numerator, _ = learning.cost_power(text)  # Both sides have the same denominator.
    assert numerator * len(text) == math.factorial(len(text))
    assert (numerator < math.factorial(len(text))) == (len(text) > 1)


def lemma_3_walk(weights, leaf):
    """The edges followed and the pivots met on the way to a leaf of Lemma 3's tree."""
    sums = [sum(weights[:end]) for end in range(len(weights) + 1)]
    path, edges, pivots = 0, 0, []
    while (answers := navigation.answers(sums, path, 2**edges))[0] is None:
        _, _, right, pivot = answers
        if pivot is not None:
            pivots.append(pivot)
            right = leaf > pivot
        path, edges = 2 * path + right, edges + 1
    assert answers[0] == leaf
    return edges, pivots


def theorem_1_pivots(weights, leaf):
    pivots = []
    assert mehlhorn.search(weights, lambda pivot: pivots.append(pivot) or leaf > pivot) == leaf
    return pivots


def test_3_the_two_trees_differ_in_depth_but_ask_the_same():
    assert (mehlhorn.depth(1, 2), lemma_3_walk([1, 1], 1)[0]) == (2, 1)
    for weights in product([1, 2, 3, 11], repeat=4):
        for leaf in range(1, 5):
            assert lemma_3_walk(weights, leaf)[1] == theorem_1_pivots(weights, leaf)


def test_3_a_repeat_can_cost_less_than_lemma_1s_proof_says():
    assert construction.lemma_sum("aa") == 3
    assert lesort.measure("aa", method="paper").comparisons == 2


def test_4_contexts_one_item_short_would_break_the_bound():
    # Order 0 stands for the misprint at order 1. Here the item before decides each item.
    values = list(range(64)) * 30
    intended, misprinted = (lesort.measure(values, method="paper", order=n) for n in (1, 0))
    assert intended.comparisons <= intended.budget < misprinted.comparisons


def test_5_the_opening_items_need_ranks_and_an_empty_structure_costs_nothing():
    assert lesort.measure("ab", method="paper", order=2).phases == {"dictionary": 2}
    assert lesort.measure("abc", method="paper", order=2).phases["search"] == 0


def concatenations(values):
    """Every result of sorting the quadruples of order 1 by key, however ties are broken."""
    lists = defaultdict(list)
    for position, value in enumerate(values):
        lists[value, values[position - 1] if position else None].append(position)
    for quadruples in permutations(lists):
        if [key for key, _ in quadruples] == sorted(key for key, _ in quadruples):
            yield list(chain.from_iterable(lists[quadruple] for quadruple in quadruples))


def test_6_five_items_can_make_every_concatenation_unstable():
    values = [0, 0, 1, 0, 0]
    results = list(concatenations(values))
    assert results
    assert all([values[position] for position in result] == sorted(values) for result in results)
    assert stable_order(values) not in results
    assert lesort.argsort(values, method="paper", order=1) == stable_order(values)
    for shorter in product(range(4), repeat=4):
        assert stable_order(shorter) in concatenations(shorter)


@pytest.mark.parametrize("order", [1, 2])
def test_7_nothing_is_compared_after_the_last_item_is_placed(order):
    values = PATTERNS["text"]
    items, log = sealed(values)
    assert positions(lesort.sorted(items, method="paper", order=order)) == stable_order(values)
    # Each question is about the item being placed, and those come in input order.
    newest = [max(pair) for pair in log]
    assert newest == sorted(newest)


def test_8_not_less_is_at_most_only_in_a_total_order():
    assert all((a <= b) == (not b < a) for a, b in product(range(3), repeat=2))
    for a, b in [(math.nan, 1), ({1}, {2})]:
        assert not b < a
        assert not a <= b
        assert lesort.groups([a, b], method="paper") == [[a, b]]


def test_the_budgets_second_term_cannot_be_dropped():
    values = PATTERNS["permutation"]
    assert lesort.entropy(values, 1) == 0
    # Some order of 100 distinct items takes any comparison sort log(100!) comparisons.
    assert math.log2(math.factorial(len(values))) > 4.53 * len(values)
    assert lesort.measure(values, method="paper", order=1).comparisons > 4.53 * len(values)
