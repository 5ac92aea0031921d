"""Exact values. The lemmas are inequalities, and a slack one does not notice a small change."""

from collections import defaultdict
from unittest.mock import create_autospec

import pytest

import lesort
from lesort.lemmas._bench import statistics_of
from lesort.paper import avl, contracts, implicit_tree, steps
from lesort.paper.engine import Observer, PaperSort
from lesort.referee.comparer import Comparer
from lesort_spec import budget, claims, construction, entropy, logarithms, mehlhorn, statistics
from proofs_tests.adaptive.sorts import quiet


def test_toronto():
    assert construction.lemma_sum("TORONTO") == 3 + 4 + 5 + 5 + 6 + 5
    assert construction.lemma_sum("TORONTO", 1) == 3 + 3
    assert [entropy.distinct_tuples("TORONTO", order) for order in range(3)] == [4, 5, 5]
    assert (budget.paper_budget("TORONTO"), budget.paper_budget("TORONTO", 1)) == (44, 57)
    assert round(entropy.entropy("TORONTO"), 2) == 1.84


def test_one_bit_an_item():
    assert budget.paper_budget("ab" * 50) == 100 + 453


def test_the_running_sum_counts_earlier_occurrences():
    assert list(map(construction.RunningSum(1).add, "aaaa")) == [(0, 0), (0, 0), (1, 1), (2, 2)]


def test_the_list_is_searched_from_its_first_triple():
    model = statistics.ListModel()
    model.insert(7, 0, 1)
    assert [model.search(bound) for bound in range(3)] == [1, 1, 2]


def test_codes():
    assert mehlhorn.tree([1]) == {(): [1], (1,): [1]}
    assert mehlhorn.codes([1, 2, 1]) == [(0, 0, 1), (1, 0), (1, 1, 1)]


def test_side_condition():
    assert budget.side_condition(5, 2) == 5**3 * 3


def test_coarse_bounds_round_outward():
    assert logarithms.coarse_bounds(3, 4) == (25, 26)  # 16 * log(3) = 25.36


def test_a_claim_is_registered_unchanged(monkeypatch):
    monkeypatch.setattr(claims, "LEMMA_OF", {})
    assert claims.claim("Lemma 0")(callable) is callable
    assert {callable: "Lemma 0"} == claims.LEMMA_OF


def test_steps():
    assert [steps.search_bound(5, path, 4) for path in range(5)] == [1, 2, 3, 4, 5]
    assert steps.search_step(8, 2, 5, 1) == (steps.HERE, 7)


def test_a_sum_stops_at_the_last_triple():
    assert statistics_of([2, 3]).sum(3) == 5


def test_what_does_not_exist_is_refused():
    one_leaf = statistics_of([1])
    for operation in (avl.select, avl.increment):
        with pytest.raises(IndexError, match=r"^no such position in the tree$"):
            operation(one_leaf.root, 2)
    with pytest.raises(LookupError, match=r"^a leaf has no child$"):
        implicit_tree.root(one_leaf).child(True)


def test_phases():
    assert lesort.measure("abab", method="paper", order=1).phases == {"dictionary": 5, "search": 2}


def test_the_observer_is_told_of_each_item():
    observer = create_autospec(Observer, instance=True)
    engine = PaperSort(Comparer(list("aa")), 1, observer)
    engine.run(lambda done: None)
    context = engine.box.context((1,))
    observer.searched.assert_called_once_with(context.statistics, 1, True)
    placed = [call.args for call in observer.placed.call_args_list]
    assert placed == [(0, 1, None, None), (1, 1, context, context)]


@pytest.fixture
def contracts_met(monkeypatch):
    """Sorts, and returns the arguments with which each contract was checked."""
    calls = defaultdict(list)

    def record(predicate, *arguments):
        assert predicate(*arguments)
        calls[predicate.__name__].append(arguments)

    def sort(items, **options):
        lesort.sorted(items, method="paper", **options)
        return calls

    monkeypatch.setattr(contracts, "require", record)
    monkeypatch.setattr(contracts, "require_budget", record)
    return sort


def test_every_contract_is_checked_against_the_real_counts(contracts_met):
    calls = contracts_met("aabaa", order=1, check="all")
    assert calls["asks_only_at_forks"] == [(0, 0), (2, 0), (0, 0), (3, 1)]
    assert calls["within_term"] == [(0, 0, 0), (0, 0, 0), (2, 1, 0), (0, 0, 0), (3, 2, 1)]
    assert calls["within_depth"] == [(0, 1, 1), (0, 1, 2), (1, 1, 2)]
    assert calls["within_lookup_cost"] == [(0, 1), (2, 1), (2, 2), (3, 2)]
    assert calls["queried_only_when_new"] == [(4, 3, 1)]
    assert calls["is_shallow"] == [(1, 1), (2, 2), (1, 1), (2, 2)]
    assert calls["reaches_first"] == [(1, 0, 1), (2, 1, 1), (1, 0, 1), (2, 0, 2)]
    assert calls["brackets_log"] == [(5, 594, 595, 256)]


def test_a_leaf_is_held_to_the_depth_of_its_own_weight(contracts_met):
    calls = contracts_met("aaa", check="all")
    assert calls["within_depth"] == [(0, 1, 1), (0, 2, 2)]
    assert calls["within_paper_budget"] == [(4, [1, 1, 1], 0)]


def test_the_dictionaries_are_checked_at_the_end(contracts_met):
    assert len(contracts_met("ab", order=2, check="all")["node_is_sound"]) == 2 + 1  # B1 and B2.


def test_a_tree_that_disagrees_with_the_dictionary_suspends_the_budget(contracts_met):
    # B1 ties the first two. The search then finds the third new, and B1 finds it known.
    answers = iter([False, False, True, False, False])

    class Fickle:
        def __lt__(self, other):
            return next(answers)

    comparer, calls = Comparer([Fickle() for _ in range(3)]), contracts_met([])
    calls.clear()
    PaperSort(comparer, 1, contracts.AllContracts(comparer, 1, quiet())).run(lambda done: None)
    assert calls["within_term"] == [(0, 0, 0), (0, 0, 0)]
