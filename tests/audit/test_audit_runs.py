"""The default method is held to its budget for runs as well, and any sort can be."""

import pytest

import lesort
from lesort import audit
from lesort.audit._adversaries.catalogue import ADVERSARIES
from lesort_spec.adaptive.budget import adaptive_budget, runs_budget

TWO_RUNS = [*range(0, 300, 2), *range(1, 300, 2)]
OF_RUNS = [name for name in ADVERSARIES if name.endswith("-runs")]


def spending(over):
    """A right sort that asks this many comparisons more than the budget for runs."""

    def sort(items, **options):
        for _ in range(runs_budget(TWO_RUNS, 0) + over):
            min(items[0], items[-1])
        return [items[at] for at in sorted(range(300), key=TWO_RUNS.__getitem__)]

    return sort


@pytest.mark.parametrize("bound", [None, "adaptive"])
@pytest.mark.parametrize(("over", "fault"), [(0, None), (1, "budget")])
def test_the_check_fires_where_the_other_budget_holds(monkeypatch, over, fault, bound):
    monkeypatch.setattr(lesort, "sorted", spending(over))
    result = audit.run(TWO_RUNS, method="adaptive", bound=bound, orders=[0])
    (row,) = result.rows
    assert (row.budget, row.runs_budget) == (adaptive_budget(TWO_RUNS, 0), runs_budget(TWO_RUNS, 0))
    assert row.share < 1 <= row.runs_share
    assert (row.fault, result.ok) == (fault, fault is None)
    assert row.detail == (fault and "asked 2,975 comparisons; the budget for 2 runs is 2,974")


def test_no_other_sort_or_bound_is_held_to_it():
    for who in ({"method": "paper"}, {"sorter": sorted}, {"method": "adaptive", "bound": "nlogn"}):
        (row,) = audit.run(TWO_RUNS, orders=[0], **who).rows
        assert (row.runs_budget, row.runs_share) == (None, 0)


def test_it_can_be_chosen_for_any_sort():
    row = audit.assert_within_budget(sorted, TWO_RUNS, bound="runs")
    assert (row.bound, row.budget) == ("runs", runs_budget(TWO_RUNS, 0))


def test_the_default_method_withstands_the_adversaries_made_of_runs(monkeypatch):
    for name in OF_RUNS:
        monkeypatch.setitem(ADVERSARIES, name, ADVERSARIES[name]._replace(shapes=[(1024, 3, 0)]))
    result = audit.run(method="adaptive", adversaries=OF_RUNS)
    assert result.ok
    lesser = {row.adversary for row in result.rows if row.runs_budget < row.budget}
    assert lesser >= set(OF_RUNS) - {"turning-runs", "tied-runs"}


def test_the_search_also_climbs_toward_it():
    start, _, found = audit.run(range(30), method="adaptive", orders=[0], search=0.3).rows
    assert found.adversary == "search-runs"
    assert found.runs_share >= start.runs_share
    assert found.runs_budget == runs_budget(found.values, 0)
