"""Every predicate can be false, and turns false exactly where it should.

The obligations show that predicates hold. That alone would be true of `return True`.
"""

import pytest

from lesort_spec import (
    black_box,
    budget,
    certificate,
    construction,
    entropy,
    gamma,
    learning,
    logarithms,
    mehlhorn,
    navigation,
    order_check,
    ranking,
    stable_order,
    statistics,
)
from lesort_spec.adaptive import budget as adaptive
from lesort_spec.adaptive import chains, code_length, drafts, hand_over, mixing, runs, trees
from lesort_spec.claims import LEMMA_OF

MODEL = statistics.ListModel()
MODEL.keys, MODEL.weights, MODEL.lists = [7, 9], [2, 1], [[0, 2], [1]]
CIRCLE = [[0, -1, 1], [1, 0, -1], [-1, 1, 0]]


def off_by_one(numbers, but=None):
    near = (
        (*numbers[:at], numbers[at] + by, *numbers[at + 1 :]) for at in range(4) for by in (-1, 1)
    )
    return [each for each in near if each != but]


# For each predicate: arguments of which it is only just true, and only just false.
EDGES = {
    logarithms.is_ceil_log: (
        [(3, 8, 1), (3, 5, 1), (0, 1, 5), (1, 4, 3)],
        [(3, 9, 1), (3, 4, 1), (1, 3, 3)],
    ),
    logarithms.brackets_log: ([(4, 4, 4, 2), (3, 3, 4, 2)], [(4, 5, 5, 2), (4, 3, 3, 2)]),
    mehlhorn.midpoints_separate: (
        [(3, 7, 2, 8, 8), (3, 5, 2, 8, 8), (5, 3, 2, 8, 8), (3, 4, 2, 8, 7)],
        [(3, 4, 2, 8, 8), (4, 3, 2, 8, 15)],
    ),
    ranking.within_order_budget: (
        [(920, [1] * 100, 0, 1), (1620, [1] * 100, 0, 32), (18, [0, 5], 0, 1), (10, [1], 100, 1)],
        [(921, [1] * 100, 0, 1), (1621, [1] * 100, 0, 32), (19, [0, 5], 0, 1), (11, [1], 100, 1)],
    ),
    ranking.within_top_budget: (
        [(1089, 1000, 0, 10, 1), (1359, 1000, 0, 10, 2), (24, 8, 0, 6, 2), (12, 8, 9, 2, 1)],
        [(1090, 1000, 0, 10, 1), (1360, 1000, 0, 10, 2), (25, 8, 0, 6, 2), (13, 8, 9, 2, 1)],
    ),
    ranking.within_recheck_budget: ([(5, 5), (0, 0)], [(6, 5), (1, 0)]),
    ranking.uses_tournament: ([(100, 75), (0, 0)], [(100, 76), (99, 75), (100, None)]),
    certificate.is_excused: ([(True,)], [(False,)]),
    order_check.is_verdict: (
        [
            ([[0, -1], [1, 0]], []),
            ([[1, 1], [1, 1]], []),
            ([[0, 1], [1, 1]], [(0, True), (1, True)]),
            ([[0, 0], [1, 0]], [(0, True), (1, False)]),
            ([[0, -1], [-1, -1]], [(1, True)]),
            (CIRCLE, [(0, True), (1, True), (2, True)]),
            ([[0, 0, -1], [0, 0, 0], [1, 0, 0]], [(0, True), (2, False), (1, False)]),
        ],
        [
            (CIRCLE, []),
            ([[0, 1], [1, 1]], []),
            ([[0, 0, -1], [0, 0, 0], [1, 0, 0]], []),
            ([[0, -1], [1, 0]], [(0, True), (1, False)]),
            ([[0, -1], [-1, -1]], [(0, True), (1, True)]),
            ([[0, -1], [-1, -1]], [(0, True)]),
            (CIRCLE, [(0, True), (2, True), (1, True)]),
            (CIRCLE, [(0, True), (1, True), (2, False)]),
            (CIRCLE, [(0, True), (1, True), (2, True)] * 2),
            (CIRCLE, [(0, True), (1, True), (-1, True)]),
            ([[0, -1, 1], [0, 0, -1], [-1, 1, 0]], [(0, True), (1, True), (2, True)]),
        ],
    ),
    mehlhorn.within_depth: ([(3, 1, 4), (4, 1, 5)], [(4, 1, 4)]),
    mehlhorn.has_mehlhorn_depths: (
        [([1, 1], [(0, 1), (1, 1)])],
        [([1, 1], [(0, 1), (1,)]), ([1, 1], [(0, 1)])],
    ),
    mehlhorn.is_alphabetic: (
        [([(0, 1), (1,)],)],
        [([(1,), (0, 1)],), ([(0,), (0, 1)],), ([(0,), (0,)],)],
    ),
    mehlhorn.beats_entropy_plus_two: ([([2, 2], 11)], [([2, 2], 12)]),
    construction.asks_only_at_forks: ([(5, 3)], [(6, 3)]),
    mehlhorn.theorem_1: ([([0, 3, 4], 2, 3), ([0, 3, 4], 1, 2)], [([0, 3, 4], 1, 3)]),
    construction.within_term: ([(5, 4, 1), (5, 4, 0), (0, 0, 0)], [(6, 4, 0), (5, 4, 2)]),
    construction.lemma_1: (
        [("TORONTO", 0, 28), ("aaba", 1, 15)],
        [("TORONTO", 0, 29), ("aaba", 1, 16)],
    ),
    budget.theorem_2: (
        [([5, 3], False, 0, [1, 0], 11)],
        [([5, 3], False, 0, [1, 0], 12), ([5, 3], True, 0, [1, 0], 2)],
    ),
    statistics.answers_as_list: (
        [([0, 2], 1, True, 2, 2, (2, 3, 2, 2)), ([0, 2], 1, False, 4, 1, (2, 3, 3, 1))],
        [([0, 2], 1, True, 2, 2, wrong) for wrong in off_by_one((2, 3, 2, 2), but=(2, 3, 2, 1))],
    ),
    navigation.lemma_3: (
        [([0, 1, 2, 8], 0, 1, 0, 1, 1, 2), ([0, 1, 2, 8], 1, 2, 3, 0, 0, 0)],
        [([0, 1, 2, 8], 0, 1, *wrong) for wrong in off_by_one((0, 1, 1, 2))]
        + [([0, 1, 2, 8], 1, 2, *wrong) for wrong in off_by_one((3, 0, 0, 0))],
    ),
    gamma.lemma_4: (
        [([2], [2], 10, 10), ([2], [3], 8, 11), ([2], [], 15, 1)],
        [([2], [2], 10, 11), ([2], [2, 1], 10, 10), ([2], [3], 7, 11), ([2], [3], 16, 11)],
    ),
    black_box.finds_context: (
        [("baba", 2, 2, (2, 1), 1), ("bbb", 1, 2, (1,), 0)],
        [("baba", 2, 2, (1, 2), 1), ("baba", 2, 2, (2, 1), 0), ("bbb", 1, 2, (1,), 1)],
    ),
    learning.lemma_2_in_integers: (
        [([50, 50], 3 * 2**153, 3)],
        [([50, 50], 3 * 2**153 + 1, 3)],
    ),
    statistics.agrees_with_list: (
        [(MODEL, 2, (9, 1, [1]), 3)],
        [(MODEL, 2, (9, 1, [1]), 2), (MODEL, 2, (9, 1, [2]), 3)],
    ),
    statistics.reaches_first: ([(4, 3, 2), (5, 3, 2)], [(3, 3, 2), (6, 3, 2)]),
    statistics.node_is_sound: (
        [((3, 4, 9), 2, (2, 2, 4), (1, 1, 3))],
        [
            ((2, 4, 9), 2, (2, 2, 4), (1, 1, 3)),
            ((3, 5, 9), 2, (2, 2, 4), (1, 1, 3)),
            ((3, 4, 8), 2, (2, 2, 4), (1, 1, 3)),
            ((3, 3, 6), 2, (2, 2, 4), (0, 0, 0)),
        ],
    ),
    statistics.keeps_height: (
        [(4, 3, 2), (3, 3, 1), (4, 1, 3)],
        [(3, 3, 2), (2, 3, 1), (5, 3, 1)],
    ),
    statistics.is_shallow: (
        [(0, 0), (1, 1), (2, 2), (3, 4), (4, 7), (5, 12)],
        [(1, 0), (2, 1), (3, 3), (4, 6), (5, 11)],
    ),
    navigation.answers_node: (
        [([0, 1, 2], 0, 1, (None, True, True, 1))],
        [([0, 1, 2], 0, 1, (None, True, True, 2))],
    ),
    navigation.covers: ([(4, 8, 1, 4), (7, 8, 1, 4)], [(3, 8, 1, 4), (8, 8, 1, 4)]),
    navigation.is_first_from: ([(7, 8, 8, 2, 4)], [(8, 9, 8, 2, 4), (6, 7, 8, 2, 4)]),
    gamma.neither_begins_other: (
        [((1, 4), (1, 2)), ((1, 2), (1, 4))],
        [((2, 4), (1, 2)), ((1, 2), (2, 4)), ((3, 4), (1, 2)), ((1, 2), (3, 4))],
    ),
    gamma.begins_with: (
        [((4, 16), (1, 4)), ((7, 16), (1, 4))],
        [((3, 16), (1, 4)), ((8, 16), (1, 4)), ((0, 2), (0, 4))],
    ),
    gamma.decodes_to: (
        [((0b1010, 16), [1, 2]), ((0, 1), [])],
        [
            ((0b1010, 16), [1, 3]),
            ((0b1010, 16), [1]),
            ((0b101, 8), [1, 1]),
            ((0b10, 4), [1]),
            ((0b0, 2), []),
            ((0b0, 2), [0]),
            ((1, 1), []),
        ],
    ),
    gamma.has_gamma_length: ([((0, 2**8), [3, 4])], [((0, 2**7), [3, 4]), ((0, 2**9), [3, 4])]),
    black_box.within_lookup_cost: ([(4, 4)], [(5, 4)]),
    black_box.holds_each_element_once: (
        [([(3, 2), (5, 1)], [5, 3, 5])],
        [([(5, 1), (3, 2)], [5, 3, 5]), ([(3, 1), (5, 2)], [5, 3, 5])],
    ),
    black_box.holds_each_context_once: (
        [([0b11, 0b1010], [1, 2, 1], 1)],
        [([0b1010, 0b11], [1, 2, 1], 1), ([0b11], [1, 2], 1), ([0b10], [1], 0)],
    ),
    black_box.points_to_next_context: ([((1, 2), 3, (2, 3))], [((1, 2), 3, (3, 2))]),
    black_box.queried_only_when_new: ([(5, 3, 2)], [(6, 3, 2)]),
    budget.within_paper_budget: (
        [(44, "TORONTO", 0), (57, "TORONTO", 1)],
        [(45, "TORONTO", 0), (58, "TORONTO", 1)],
    ),
    budget.within_ceiling: (
        [(554, "ab" * 50, 0), (468, "ab" * 50, 1), (1621, range(100), 1)],
        [(555, "ab" * 50, 0), (469, "ab" * 50, 1), (1622, range(100), 1)],
    ),
    certificate.has_wanted_length: ([(2, 2)], [(1, 2), (3, 2)]),
    certificate.is_position: ([(0, 2), (1, 2)], [(-1, 2), (2, 2)]),
    certificate.shown_in_order: (
        [(1, 0, True, True), (0, 1, True, False)],
        [(1, 0, True, False), (1, 1, True, False), (0, 1, False, False)],
    ),
    certificate.is_listed: ([(5, 0), (0, 1)], [(5, -1)]),
    certificate.shows_every_tie: ([(True,)], [(False,)]),
    stable_order.is_stable_order: (
        [([5, 3, 5], False, [1, 0, 2]), ([5, 3, 5], True, [0, 2, 1])],
        [([5, 3, 5], False, wrong) for wrong in ([1, 2, 0], [0, 1, 2], [1, 0], [1, 0, -1])],
    ),
    stable_order.one_class_per_value: (
        [([5, 3, 5], [[1], [0, 2]])],
        [
            ([5, 3, 5], [[1], [0], [2]]),
            ([5, 3, 5], [[1, 0], [2]]),
            ([5, 3, 5], [[0, 2], [1]]),
            ([], [[]]),
        ],
    ),
    stable_order.agrees_with_answers: (
        [([3, 5, 5], [(0, 1, True), (1, 2, False)])],
        [([3, 5], [(0, 1, False)]), ([5, 5], [(0, 1, True)])],
    ),
    adaptive.within_adaptive_budget: (
        [(73, "TORONTO", 0), (71, "TORONTO", 1), (0, "", 4)],
        [(74, "TORONTO", 0), (72, "TORONTO", 1), (1, "", 4)],
    ),
    adaptive.within_budget_from_bits: ([(80, 10, 9, 4)], [(81, 10, 9, 4)]),
    adaptive.within_every_ceiling: (
        [(631, "ab" * 50, 1), (1281, range(100), 1)],
        [(632, "ab" * 50, 1), (1282, range(100), 1)],
    ),
    hand_over.within_allowance: (
        [(66, 10, 9, 4, 9), (65, 10, 1, 4, 9)],
        [(67, 10, 9, 4, 9), (66, 10, 1, 4, 9)],
    ),
    adaptive.within_formula: ([(5, 5)], [(6, 5)]),
    adaptive.within_runs_budget: (
        [(72, [0, 1, 0, 1], 4), (68, [0, 0, 1, 1], 4), (0, [], 4)],
        [(73, [0, 1, 0, 1], 4), (69, [0, 0, 1, 1], 4), (1, [], 4)],
    ),
    runs.within_run_credit: ([(5, [0, 1, 0, 1], 3)], [(6, [0, 1, 0, 1], 3)]),
    adaptive.within_mixture_cost: (
        [(10, "abab", 2, 0), (15, "ababab", 2, 1), (2, "ab", 2, 0)],
        [(11, "abab", 2, 0), (16, "ababab", 2, 1), (3, "ab", 2, 0)],
    ),
    chains.certifies: (
        [(5, [5, 5], True, True), (5, [5, 6], True, False), (5, [4, 4], False, False)],
        [
            (5, [5, 5], True, False),
            (5, [5, 6], True, True),
            (5, [7, 6], True, False),
            (5, [4, 6], True, False),
            (5, [5, 6], False, False),
        ],
    ),
    chains.within_mending_cost: ([(26, 8, 2, 3), (28, 9, 2, 3)], [(27, 8, 2, 3), (29, 9, 2, 3)]),
    drafts.within_tie_cost: ([(13, 5)], [(14, 5)]),
    code_length.below_every_code: (
        [(6, "abab", 0), (5, "ababab", 1), (0, "a", 0)],
        [(7, "abab", 0), (6, "ababab", 1), (1, "a", 0)],
    ),
    mixing.within_mixed_depth: ([(4, [1, 2], [(1, 4), (1, 10)])], [(5, [1, 2], [(1, 4), (1, 10)])]),
    mixing.rounds_share_up: (
        [(1, 2, 5, 3, 10), (1, 2, 7, 3, 10)],
        [(1, 2, 4, 3, 10), (1, 2, 8, 3, 10)],
    ),
    mixing.rounding_is_slight: ([(3, 2, 60, 5)], [(3, 2, 59, 5)]),
    mixing.keeps_share: ([(1, 2, 200, 500, 2)], [(1, 2, 199, 500, 2)]),
    trees.edges_increase: ([([2, 3, 4],), ([],)], [([2, 3, 3],), ([3, 2, 4],)]),
    trees.alphabet_is_shallow: ([(0, 0), (3, 3), (4, 5)], [(1, 0), (3, 2), (4, 4)]),
}
# Theorems, true of all arguments. The last three tests and the seeded faults falsify them.
THEOREMS = {
    runs.runs_pay_their_way,
    entropy.longer_context_never_hurts,
    learning.lemma_2,
    learning.cost_has_closed_form,
    learning.product_is_small,
    code_length.code_has_closed_bound,
}


@pytest.mark.parametrize("predicate", EDGES, ids=lambda predicate: predicate.__name__)
def test_edges(predicate):
    true, false = EDGES[predicate]
    assert true and [arguments for arguments in true if not predicate(*arguments)] == []
    assert false and [arguments for arguments in false if predicate(*arguments)] == []


def test_every_predicate_has_its_edges():
    assert [each.__name__ for each in LEMMA_OF if each not in {*EDGES, *THEOREMS}] == []


def test_three_is_the_best_integer_but_not_the_best_number():
    assert learning.product_is_small([3, 3])
    assert not learning.product_is_small([2.7, 2.7])


def test_counts_that_no_sequence_has_can_raise_the_entropy(monkeypatch):
    monkeypatch.setattr(entropy, "follower_counts", lambda by_order, order: by_order[order])
    assert entropy.longer_context_never_hurts([[[2, 2]], [[1, 1], [1, 1]]], 0)
    assert not entropy.longer_context_never_hurts([[[2, 2]], [[1, 1, 1]]], 0)


@pytest.mark.parametrize("short_by", [0, 1])
def test_a_bound_a_whole_bit_below_the_code_is_refused(monkeypatch, short_by):
    assert code_length.code_power("abab", 0) == (90, 1)
    monkeypatch.setattr(code_length, "code_length_above", lambda *_: 6 * logarithms.BIT - short_by)
    assert code_length.code_has_closed_bound("abab", 0) == (not short_by)


def test_a_smaller_excess_makes_lemma_2_false(monkeypatch):
    monkeypatch.setattr(learning, "EXCESS_PERCENT", -100)
    assert not learning.lemma_2("aaa", 0)
