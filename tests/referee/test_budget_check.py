"""The final check and the meter, to the last comparison."""

import random
from itertools import permutations

import pytest
from refereed import packed, result_of

from lesort import BudgetExceeded
from lesort._build import COMPILED
from lesort.referee import bounds, budget, counts
from lesort.referee.code_length import code_length
from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter, Overdrawn
from lesort_spec.adaptive.budget import adaptive_budget, budget_from_bits, reserve, runs_budget
from lesort_spec.adaptive.code_length import code_length_above
from lesort_spec.adaptive.hand_over import heuristic_allowance
from lesort_spec.black_box import lookup_cost
from lesort_spec.budget import paper_budget
from lesort_spec.construction import lemma_sum
from lesort_spec.entropy import distinct_tuples
from lesort_spec.logarithms import BIT

VALUES = random.Random(0).choices(range(6), k=300)
CYCLE = [2, 0, 1, 3] * 75


def lemma_bound(values, order):
    lookups = distinct_tuples(values, order) + min(order, len(values)) if order else 0
    return lemma_sum(values, order) + lookups * lookup_cost(len(set(values)))


@pytest.mark.parametrize(
    ("check", "formula"),
    [
        (budget.check_paper, lemma_bound),
        (budget.check_adaptive, adaptive_budget),
        (budget.check_runs, runs_budget),
    ],
)
@pytest.mark.parametrize("values", [VALUES, CYCLE, sorted(VALUES)], ids=["random", "cycle", "run"])
@pytest.mark.parametrize("order", [0, 2])
def test_the_formula_is_met_to_the_last_comparison(check, formula, values, order):
    most = formula(values, order)
    check(most, result_of(values), order)
    with pytest.raises(BudgetExceeded):
        check(most + 1, result_of(values), order)


@pytest.mark.parametrize("order", [0, 1, 3, 64])
def test_the_paper_is_allowed_its_sum_and_no_more_than_its_budget(order):
    generator = random.Random(order)
    for size in (0, 1, 2, 5, 64, 65, 3000):
        values = generator.choices(range(generator.randint(1, size + 1)), k=size)
        allowed = counts.paper_allowance(packed(values), order)
        assert allowed == lemma_bound(values, order) <= paper_budget(values, order)


@pytest.mark.parametrize("values", [VALUES, CYCLE, [0] * 300], ids=["random", "cycle", "equal"])
@pytest.mark.parametrize("order", [0, 2])
@pytest.mark.parametrize("ties", [False, True])
def test_the_quick_bound_shows_what_it_can_and_no_more(values, order, ties):
    result = result_of(values, ties)
    assert result.exact == ties
    bits = bounds.code_bits(result.ranks, result.distinct, order, ties, 10**9)
    most = budget_from_bits(bits, 300, order)
    assert most <= adaptive_budget(values, order)
    assert [budget.is_shown(most + more, result, order) for more in (0, 1)] == [True, False]


def test_every_cycle_is_allowed_its_formula_and_shown_no_more():
    for cycle in permutations(range(4)):
        values = list(cycle) * 20
        most, result = adaptive_budget(values, 2), result_of(values)
        budget.check_adaptive(most, result, 2)
        assert not budget.is_shown(most + 1, result, 2)


def test_the_meter_stops_at_the_allowance_without_asking():
    comparer = Comparer([1, 2])
    comparer.asked = 3
    meter = Meter(comparer, 5)
    with pytest.raises(Overdrawn):
        Meter(Comparer([1, 2]), 5).less(0, 1)
    for bits, run_bits in [(9, 100), (100, 1)]:
        meter.allow(bits, run_bits, 3, 2)
        assert meter.left() == heuristic_allowance(bits, run_bits, 3, 5) - 2 - 3
    assert [meter.less(0, 1) for _ in range(meter.left() - 1)] == [True] * 12
    assert not meter.less(1, 0)
    with pytest.raises(Overdrawn):
        meter.less(0, 1)
    assert (meter.left(), comparer.asked) == (0, 16)


@pytest.mark.parametrize("order", [0, 1, 3, 64])
def test_the_referees_whole_bits_are_the_specifications(order):
    """It rounds down where the specification rounds up, so they can part at a whole number."""
    generator = random.Random(order)
    for size in (*range(1, 40), 64, 65, 3000):
        values = generator.choices(range(generator.randint(1, size)), k=size)
        above = code_length_above(values, order)
        bits = code_length(packed(values), order)
        assert (above - BIT // 1000) // BIT <= bits <= above // BIT


@pytest.mark.skipif(COMPILED, reason="compiled code calls its own functions")
def test_a_count_that_the_quick_bounds_cover_never_costs_the_whole_formula(monkeypatch):
    for slow in ("code_length", "whole_entropy"):
        monkeypatch.delattr(budget, slow)
    budget.check_adaptive(1200, result_of(VALUES), 2)
    budget.check_runs(2400, result_of(sorted(VALUES)), 2)
    budget.check_runs(3000, result_of(VALUES), 2)


@pytest.mark.skipif(COMPILED, reason="compiled code calls its own functions")
@pytest.mark.parametrize(("over", "expected"), [(0, []), (1, [1] * 3), (50, [50] * 3)])
def test_only_the_bits_that_are_lacking_are_sought(monkeypatch, over, expected):
    wanted = []
    for name in ("code_bits", "run_bits"):
        monkeypatch.setattr(bounds, name, lambda *given: wanted.append(given[-1]) or given[-1])
    assert budget.is_shown(600 + reserve(300) + over, result_of(VALUES), 2)
    budget.check_adaptive(600 + reserve(300) + over, result_of(VALUES), 2)
    budget.check_runs(2400 + over, result_of(VALUES), 2)
    assert wanted == expected


def test_a_violation_shows_its_figures():
    with pytest.raises(BudgetExceeded) as raised:
        budget.check_adaptive(999, result_of([7, 2]), 3)
    assert raised.value.values == {"comparisons": 999, "labels": [1, 0], "order": 3}
