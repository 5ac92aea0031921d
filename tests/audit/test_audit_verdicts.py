"""The audit passes sound sorts, and names the fault of each unsound one."""

import heapq
import itertools
import json
import subprocess
import sys
from collections import Counter

import pytest

import lesort
from lesort import audit
from lesort_spec.budget import paper_budget

ITEMS = [3, 1, 2, 1, 3, 0, 2, 2, 1, 0] * 8


def paper(items):
    return lesort.sorted(items, method="paper")


def wasteful(items):
    for _ in range(3):
        result = paper(items)
    return result


def unstable(items):
    return paper(items[::-1])


def drops_an_item(items):
    return paper(items)[:-1]


def quicksort(items):
    if not items:
        return []
    parts = [], [], []
    for item in items:
        parts[0 if item < items[0] else 2 if items[0] < item else 1].append(item)
    return quicksort(parts[0]) + parts[1] + quicksort(parts[2])


def never_ends(items):
    while True:
        try:
            sorted(items * 2)
        except Exception:
            continue


@pytest.mark.parametrize(
    ("sorter", "fault", "words", "smallest"),
    [
        (unstable, "stability", "before the equal one", (0, 0)),
        (drops_an_item, "items", "lost the item", (0,)),
        (lambda items: paper(items + items[:1]), "items", "more than once", (0,)),
        (lambda items: itertools.cycle(paper(items)), "items", "more than once", (0,)),
        (lambda items: range(len(items)), "items", "not given", (0,)),
        (lambda items: items, "order", "before the lesser one", (1, 0)),
        (lambda items: items and sys.exit(0), "error", "raised SystemExit", (0,)),
        (lambda items: sorted(Counter(items).elements()), "error", "unhashable", (0,)),
        (lambda items: items and never_ends(items), "budget", "was stopped at", (0,)),
    ],
)
def test_a_fault_is_named_and_shrunk(sorter, fault, words, smallest):
    result = audit.run(ITEMS, sorter=sorter, orders=[0])
    assert not result.ok
    assert (result.rows[0].fault, result.failure.fault) == (fault, fault)
    assert words in result.rows[0].detail
    assert result.failure.values == smallest


def test_a_wasteful_sorter_fails_on_its_count_alone():
    result = audit.run(ITEMS, sorter=wasteful, orders=[0])
    assert result.rows[0].fault == "budget"
    assert result.rows[0].comparisons == 3 * lesort.measure(ITEMS, method="paper").comparisons
    assert result.failure.comparisons > result.failure.budget
    assert result.failure.size < 10


@pytest.mark.parametrize(("over", "fault"), [(0, None), (1, "budget")])
def test_the_budget_is_met_to_the_last_comparison(over, fault):
    def spends(items):
        for _ in range(paper_budget([0, 1]) + over):
            min(items[0], items[-1])

    assert audit.run([0, 1], sorter=spends, orders=[0]).rows[0].fault == fault


def test_each_operator_is_right_and_costs_one_comparison():
    answers = []

    def asks(items):
        for a, b in itertools.product(items, repeat=2):
            answers.append((a < b, a <= b, a == b, a != b, a >= b, a > b))
        return items

    keys = [0, 0, 1]
    pairs = list(itertools.product(keys, repeat=2))
    row = audit.run(keys, sorter=asks, orders=[0]).rows[0]
    assert row.comparisons == 6 * len(pairs)
    assert answers[:9] == [(a < b, a <= b, a == b, a != b, a >= b, a > b) for a, b in pairs]


def test_a_sorter_may_work_in_place_or_yield():
    for sorter in (list.sort, lambda items: heapq.merge(sorted(items))):
        row = audit.assert_within_budget(sorter, ITEMS)
        assert row.comparisons == row.builtin_comparisons


def test_assert_within_budget_holds_a_sorter_to_the_order_given():
    cycle = [5, 2, 7, 0, 3, 6, 1, 4] * 100
    assert audit.assert_within_budget(sorted, cycle).budget == paper_budget(cycle, 0)
    with pytest.raises(AssertionError, match=r"builtins:sorted asked .* order 1\).*fails on"):
        audit.assert_within_budget(sorted, cycle, order=1)


def test_items_need_only_be_ordered():
    row = audit.run(iter([[2], [1], [2]]), method="paper", orders=[0]).rows[0]
    assert (row.values, row.distinct) == ((1, 0, 1), 2)


def test_checking_every_contract_does_not_count_against_a_sort(monkeypatch):
    monkeypatch.setenv("LESORT_CHECK", "all")
    assert audit.run("TORONTO", method="paper", orders=[0]).rows[0].comparisons == 16
    assert "check" in lesort.measure("TORONTO", method="paper").phases


def test_mcilroy_finds_what_random_input_hides_from_quicksort():
    def tightest(adversary):
        return audit.run(sorter=quicksort, adversaries=[adversary], orders=[0]).tightest.share

    assert tightest("zipf") < 1.3
    assert tightest("mcilroy") > 2


def test_search_climbs_past_its_start_and_keeps_a_true_count():
    start, found = audit.run([0] * 30, method="paper", orders=[0], search=0.5).rows
    assert found.adversary == "search"
    assert found.share > start.share
    again = audit.run(found.values, method="paper", orders=[0]).rows[0]
    assert (again.comparisons, again.budget) == (found.comparisons, found.budget)


def test_search_finds_a_fault_that_the_input_does_not_show():
    def fails_when_long(items):
        return drops_an_item(items) if len(items) > 12 else paper(items)

    result = audit.run([2, 0, 1, 1, 0, 2, 1, 0], sorter=fails_when_long, orders=[0], search=30)
    assert [row.fault for row in result.rows] == [None, "items"]
    assert result.failure.size == 13


def test_progress_rises_to_its_total():
    calls = []
    audit.run("TORONTO", method="paper", progress=lambda *call: calls.append(call))
    assert calls == [(done, 5) for done in range(6)]


def test_the_json_report():
    report = json.loads(audit.run("TORONTO", method="paper", orders=[1], seed=7).to_json())
    row = {
        "adversary": "input",
        "sorter": "paper",
        "size": 7,
        "distinct": 4,
        "order": 1,
        "entropy": pytest.approx(2 / 7),
        "comparisons": 15,
        "budget": 57,
        "share": 15 / 57,
        "builtin_comparisons": report["rows"][0]["builtin_comparisons"],
        "far_from_side_condition": True,
        "fault": None,
        "detail": None,
        "bound": "paper",
        "runs_budget": None,
        "runs_share": 0,
        "stable": True,
        "over_budget": False,
        "allowances": {"theorem_1": 0, "lemma_1": 3 / 6, "lemma_2": 0, "dictionary": 12 / 24}
        | {"theorem_2": 15 / 57},
    }
    head = {"schema": 1, "version": lesort.__version__, "seed": 7, "ok": True}
    assert report == head | {"tightest": row, "failure": None, "costliest": [], "rows": [row]}
    failed = json.loads(audit.run(ITEMS, sorter=unstable).to_json())
    assert (failed["ok"], failed["failure"]["values"]) == (False, [0, 0])


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"orders": []}, ValueError, "nothing would be audited"),
        ({"adversaries": []}, ValueError, "nothing would be audited"),
        ({"adversaries": ["zip"]}, ValueError, "there are de-bruijn"),
        ({"orders": [-1]}, ValueError, "order must be"),
        ({"search": float("nan")}, ValueError, "finite"),
        ({"method": "quick"}, ValueError, "method must be"),
        ({"method": "paper", "sorter": sorted}, ValueError, "not both"),
        ({"sorter": "sorted"}, TypeError, "callable"),
    ],
)
def test_bad_arguments_are_refused(arguments, error, words):
    with pytest.raises(error, match=words):
        audit.run(**arguments)


def test_what_cannot_be_audited_is_refused():
    with pytest.raises(ValueError, match="item 2 is NaN"):
        audit.assert_within_budget(sorted, [1.0, float("nan")])
    with pytest.raises(TypeError, match="callable"):
        audit.assert_within_budget(None, ITEMS)


def test_importing_the_audit_loads_no_third_party_package():
    script = (
        "import sys; before = set(sys.modules); import lesort.audit\n"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before})"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    foreign = {name for name in loaded if not name.endswith("__mypyc")} - sys.stdlib_module_names
    assert foreign - {"librt", "mypy_extensions"} == {"lesort", "lesort_spec"}
