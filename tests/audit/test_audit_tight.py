"""The bounds are driven so near their limits that a slight waste shows."""

from random import Random

import pytest

import lesort
from lesort import audit
from lesort.audit._adversaries import tight
from lesort.audit._adversaries.families import Shape
from lesort.audit._adversaries.tight import deepest_next
from lesort.lemmas._bench import watched_sort
from lesort_spec.black_box import dictionary_cost
from lesort_spec.construction import allowance, lemma_sum
from lesort_spec.definitions import information
from lesort_spec.learning import cost

HARD = deepest_next(Shape(1000, 3, 0), Random(0))
sort = lesort.sorted


def test_the_papers_method_is_driven_to_lemma_1_at_every_context_length():
    found = audit.run(method="paper", adversaries=["deepest-next"])
    assert found.ok
    assert {row.order for row in found.rows if row.allowances.lemma_1 > 0.999} == set(range(5))
    assert 0.925 < found.tightest.share == found.tightest.allowances.theorem_2


def test_the_default_method_is_driven_to_its_fallback_and_near_its_budget():
    (row,) = audit.run(method="adaptive", adversaries=["cornered"]).rows
    assert "fallback" in lesort.measure(row.values, order=0).phases
    assert (row.fault, row.share > 0.92) == (None, True)


def test_a_method_that_fails_in_the_ambush_is_reported(monkeypatch):
    def fails(items, **options):
        raise LookupError

    monkeypatch.setattr(tight, "measure", fails)
    monkeypatch.setattr(lesort, "sorted", fails)
    assert audit.run(method="adaptive", adversaries=["cornered"]).failure.fault == "error"


def wastes_one_in_a_hundred(items, method="paper", order=0):
    result = sort(items, method=method, order=order)
    for item in items[100::100]:
        min(item, items[0])
    return result


def test_a_slight_waste_in_the_papers_method_is_a_fault(monkeypatch):
    monkeypatch.setattr(lesort, "sorted", wastes_one_in_a_hundred)
    (row,) = audit.run(HARD, method="paper", orders=[0]).rows
    assert (row.fault, row.share < 0.9) == ("budget", True)
    assert row.detail.endswith("% of Lemma 1's sum")


def test_any_sort_can_be_held_to_lemma_1():
    audit.assert_within_budget(lambda items: sort(items, method="paper"), HARD, bound=lemma_sum)
    assert not audit.run(HARD, sorter=wastes_one_in_a_hundred, bound=lemma_sum, orders=[0]).ok


@pytest.mark.parametrize(
    ("values", "order", "ask", "title"),
    [
        ([0, 1, 2, 3, 4], 0, lambda items: items[0] < items[4], "Theorem 1's depths"),
        ([0, 1, 2, 3, 4], 1, lambda items: items[4] < items[0], "the dictionary's allowance"),
    ],
)
def test_each_allowance_is_held(monkeypatch, values, order, ask, title):
    def wasteful(items, **options):
        for _ in range(12 if len(items) == 5 else 0):
            ask(items)
        return sort(items, **options)

    monkeypatch.setattr(lesort, "sorted", wasteful)
    (row,) = audit.run(values, method="paper", orders=[order]).rows
    assert (row.fault, row.detail.partition("% of ")[2]) == ("budget", title)


@pytest.mark.parametrize("order", range(3))
def test_the_allowances_agree_with_the_sorts_own_account(order):
    values = Random(order).choices(range(12 if order == 0 else 3), k=200)
    used = audit.run(values, method="paper", orders=[order]).rows[0].allowances
    watched = watched_sort(values, order)
    asked, forks = map(sum, zip(*watched.searches, strict=True))
    depths = sum(allowance(*weights) - 2 for weights in watched.weights if weights[0])
    excess = cost(values, order, 200) - information(values, order, 200)
    assert used.theorem_1 == forks / depths
    assert used.lemma_1 == asked / lemma_sum(values, order)
    assert used.lemma_2 == pytest.approx(max(excess, 0) / (0.53 * 200))
    assert used.dictionary == (order and (watched.count - asked) / dictionary_cost(values, order))
    assert used.lemma_2 > 0 or order
