"""The final check and the meter, to the last comparison."""

import random
from itertools import permutations

import pytest

from lesort import BudgetExceeded
from lesort._build import COMPILED
from lesort.referee import bounds, budget
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter, Overdrawn
from lesort.referee.packed import packed
from lesort_spec.adaptive.budget import (
    adaptive_budget,
    budget_from_bits,
    reserve,
    runs_budget,
)
from lesort_spec.adaptive.hand_over import heuristic_allowance
from lesort_spec.budget import paper_budget

VALUES = random.Random(0).choices(range(6), k=300)
CYCLE = [2, 0, 1, 3] * 75


def having_asked(count, values):
    comparer = Comparer(list(values))
    comparer.asked = count
    return comparer


def exactly(values):
    return Classes(packed(values), packed(sorted(set(values))))


def singly(values):
    positions = range(len(values))
    return Classes(packed(positions), packed(sorted(positions, key=values.__getitem__)), False)


def coarse_labels(comparer, classes):
    labels, distinct = budget.coarse_labels(comparer, classes)
    return list(labels), distinct


@pytest.mark.parametrize(
    ("check", "formula"),
    [
        (budget.check_paper, paper_budget),
        (budget.check_adaptive, adaptive_budget),
        (budget.check_runs, runs_budget),
    ],
)
@pytest.mark.parametrize("values", [VALUES, CYCLE, sorted(VALUES)], ids=["random", "cycle", "run"])
@pytest.mark.parametrize("order", [0, 2])
def test_the_formula_is_met_to_the_last_comparison(check, formula, values, order):
    most = formula(values, order)
    check(having_asked(most, values), exactly(values), order)
    with pytest.raises(BudgetExceeded):
        check(having_asked(most + 1, values), exactly(values), order)


def test_a_known_budget_is_met_to_the_last_comparison():
    budget.check_formula(7, 7)
    with pytest.raises(BudgetExceeded):
        budget.check_formula(8, 7)


@pytest.mark.parametrize("values", [VALUES, CYCLE, [0] * 300], ids=["random", "cycle", "equal"])
def test_the_quick_bound_shows_what_it_can_and_no_more(values):
    classes = exactly(values)
    most = budget_from_bits(
        bounds.code_bits(packed(values), len(set(values)), 2, True, 10**9), 300, 2
    )
    shown = [budget.is_shown(having_asked(most + more, values), classes, 2) for more in (0, 1)]
    assert shown == [True, False]


@pytest.mark.parametrize("values", [VALUES, CYCLE, [0] * 300], ids=["random", "cycle", "equal"])
@pytest.mark.parametrize("order", [0, 2])
def test_classes_that_split_ties_earn_only_what_the_answers_show(values, order):
    labels, distinct = budget.coarse_labels(Comparer(values), singly(values))
    most = budget_from_bits(bounds.code_bits(labels, distinct, order, False, 10**9), 300, order)
    assert most <= adaptive_budget(values, order)
    budget.check_adaptive(having_asked(most, values), singly(values), order)
    with pytest.raises(BudgetExceeded):
        budget.check_adaptive(having_asked(most + 1, values), singly(values), order)


def test_every_cycle_is_allowed_its_formula_and_shown_no_more():
    for cycle in permutations(range(4)):
        values = list(cycle) * 20
        most, classes = adaptive_budget(values, 2), exactly(values)
        budget.check_adaptive(having_asked(most, values), classes, 2)
        assert not budget.is_shown(having_asked(most + 1, values), classes, 2)


def test_neighbours_are_apart_if_they_changed_places_or_were_told_apart():
    values = [5, 7, 7, 8, 1, 9]
    comparer = Comparer(values)
    assert coarse_labels(comparer, singly(values)) == ([1, 1, 1, 1, 0, 1], 2)
    answers = [comparer.separate(a, b) for a, b in [(0, 1), (1, 2), (0, 3), (3, 5)]]
    assert answers == [True, False, True, True]
    assert coarse_labels(comparer, singly(values)) == ([1, 2, 2, 2, 0, 3], 4)


def test_the_meter_stops_at_the_allowance_without_asking():
    comparer = having_asked(3, [1, 2])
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


def test_a_count_that_the_quick_bounds_cover_never_costs_the_whole_formula(monkeypatch):
    for slow in ("adaptive_budget", "runs_budget"):
        monkeypatch.delattr(f"lesort_spec.adaptive.budget.{slow}")
    budget.check_adaptive(having_asked(1200, VALUES), exactly(VALUES), 2)
    budget.check_runs(having_asked(2400, VALUES), exactly(sorted(VALUES)), 2)
    budget.check_runs(having_asked(3000, VALUES), exactly(VALUES), 2)


@pytest.mark.skipif(COMPILED, reason="compiled code calls its own functions")
@pytest.mark.parametrize(("over", "expected"), [(0, []), (1, [1] * 3), (50, [50] * 3)])
def test_only_the_bits_that_are_lacking_are_sought(monkeypatch, over, expected):
    wanted = []
    for name in ("code_bits", "run_bits"):
        monkeypatch.setattr(bounds, name, lambda *given: wanted.append(given[-1]) or given[-1])
    assert budget.is_shown(having_asked(600 + reserve(300) + over, VALUES), exactly(VALUES), 2)
    budget.check_adaptive(having_asked(600 + reserve(300) + over, VALUES), exactly(VALUES), 2)
    budget.check_runs(having_asked(2400 + over, VALUES), exactly(VALUES), 2)
    assert wanted == expected


def test_a_violation_shows_its_figures():
    with pytest.raises(BudgetExceeded) as raised:
        budget.check_adaptive(having_asked(999, [1, 2]), singly([1, 2]), 3)
    assert raised.value.values == {"comparisons": 999, "bits": 0, "size": 2, "order": 3}


def test_a_rising_input_that_nothing_told_apart_has_one_label():
    assert coarse_labels(Comparer([1, 2]), singly([1, 2])) == ([0, 0], 1)
