import bisect
import json
import os
import re
from pathlib import Path

import pytest

from lesort.audit._hunt import hunter
from lesort.audit._hunt.steps import CountedCopy

MINE = {
    "mine.py": """
import lesort
print("loading")

def by_length(a, b):
    return len(a) - len(b)

def boolean(a, b):
    return a < b

def unstable(items):
    print("sorting")
    return lesort.sorted(items[::-1], method="paper")
"""
}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("audit - --cmp mine:boolean", "not a bool"),
        ("audit --sorter absent:sort", "No module named 'absent'"),
        ("audit --sorter builtins:sorted --method paper", "not both"),
        ("audit --adversary nobody", "there are de-bruijn"),
        ("audit - --adversary saw", "not both"),
        ("audit - --exhaustive 3", "not both"),
        ("audit --exhaustive 12", "0 to 9 items"),
        ("audit --column a", "name one"),
        ("audit --plot a.pdf", ".png or .svg"),
        ("audit --search -1", "seconds"),
        ("audit --order 65", "--order"),
        ("audit empty", "nothing to audit"),
        ("audit broken", "not a saved failure"),
    ],
    ids=lambda value: value[:40],
)
def test_bad_usage_exits_with_2(lesort_command, line, words):
    files = MINE | {"empty": "", "broken": '{"lesort_failure": 1}'}
    outcome = lesort_command(line, files, b"1\nnan\n")
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


def test_a_passing_audit_fits_80_columns_and_names_its_tightest_case(lesort_command, tmp_path):
    outcome = lesort_command("audit --method paper --adversary saw --all --plot a.svg")
    assert (outcome.status, outcome.err) == (0, "")
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert "saw 1,024 33 0 5.04 7.04 9.57 74%" in outcome.prose
    assert "Tightest for paper: saw (1,024 items, 33 distinct, context 0)" in outcome.prose
    assert re.search(r"Lemma 1's sum \d\d\.\d\d% Lemma 2's 0.53 an item 6\.", outcome.prose)
    assert "Too many distinct items for this context" in outcome.prose
    assert os.listdir(tmp_path) == ["a.svg"]


def test_sorted_fails_and_its_failure_replays(lesort_command, tmp_path):
    line = "audit --sorter builtins:sorted --adversary long-cycle"
    outcome = lesort_command(line, {"lesort-failure-1.json": "kept"})
    assert outcome.status == 1
    assert "Replay: lesort audit lesort-failure-2.json" in outcome.out
    assert (tmp_path / "lesort-failure-1.json").read_text() == "kept"
    saved = json.loads((tmp_path / "lesort-failure-2.json").read_text())
    replay = lesort_command("audit lesort-failure-2.json --json")
    (row,) = json.loads(replay.out)["rows"]
    assert (replay.status, row["fault"]) == (1, "budget")
    assert (row["size"], row["order"]) == (len(saved["values"]), saved["order"])
    assert lesort_command("audit lesort-failure-2.json --method paper").status == 0
    assert len(os.listdir(tmp_path)) == 2


def test_a_saved_failure_does_not_choose_code_to_import(lesort_command):
    line = "audit - --by chars --sorter mine:unstable --json --save f.json"
    outcome = lesort_command(line, MINE, b"TORONTO")
    assert (outcome.status, json.loads(outcome.out)["failure"]["fault"]) == (1, "stability")
    refused = lesort_command("audit f.json")
    assert (refused.status, "Pass --sorter mine:unstable" in refused.err) == (2, True)
    assert lesort_command("audit f.json --sorter mine:unstable").status == 1


def test_an_unstable_sort_is_told_the_flag_and_its_failure_replays_as_found(lesort_command):
    line = "audit - --by chars --order 0 --sorter textbook:selection_sort --save f.json"
    files = {"textbook.py": (Path(__file__).parents[1] / "audit/released/textbook.py").read_text()}
    both = lesort_command(line, files, b"bba" * 20).prose
    assert "FAIL stability FAIL budget" in both
    assert "FAIL: 1 of 1 case (1 with equal items swapped, 1 over budget)" in both
    assert ("--unstable" in both, "pass --bound nlogn" in both) == (True, True)
    replay = "audit f.json --sorter textbook:selection_sort"
    assert "FAIL stability" in lesort_command(replay).prose
    assert "PASS: 1 case sorted and within budget." in lesort_command(f"{replay} --unstable").prose
    lesort_command(f"{line} --unstable", stdin=b"bba" * 20)
    assert "(1 over budget)" in lesort_command(replay).prose
    assert "PASS: 1 case sorted." in lesort_command(f"{replay} --bound none").prose


def test_a_fault_on_no_items_is_saved_and_replays(lesort_command):
    files = {"mine.py": "def sort(items):\n    return [min(items), *sorted(items)[1:]]\n"}
    line = "audit --sorter mine:sort --adversary small-inputs --plot a.svg"
    assert lesort_command(line, files).status == 1
    replay = lesort_command("audit lesort-failure-1.json --sorter mine:sort")
    assert (replay.status, "(0 items" in replay.prose) == (1, True)


def test_a_file_is_audited_order_by_order(lesort_command):
    outcome = lesort_command("audit - --by chars --json", stdin=b"TORONTO")
    cases = {(row["sorter"], row["order"]) for row in json.loads(outcome.out)["rows"]}
    assert cases == {(method, order) for method in ("adaptive", "paper") for order in range(5)}


def test_a_files_audit_says_whether_comparisons_would_be_saved(lesort_command):
    cycle = lesort_command("audit - --by chars", stdin=b"dbeac" * 200).prose
    assert re.search(r"lesort would save [1-9][0-9.]+% of the comparisons here", cycle)
    ascending = lesort_command("audit - --by bytes", stdin=bytes(range(100))).prose
    assert "lesort would save no comparisons here" in ascending
    assert "sorted() asks 99." in ascending


def test_the_audit_orders_a_file_by_cmp(lesort_command):
    line = "audit - --by words --cmp mine:by_length --method paper --order 0 --json"
    assert json.loads(lesort_command(line, MINE, b"aa b cc d").out)["rows"][0]["distinct"] == 2


OWN = {
    "mine.py": "def spins(items):\n    while items:\n        pass\n"
    "def three(items, low, high): ...\n"
    "def linear(values, order):\n    return len(values)\n"
}


def test_an_ordinary_sort_is_pointed_to_nlogn_and_passes_it(lesort_command):
    line = "audit --sorter builtins:sorted --adversary long-cycle"
    assert "pass --bound nlogn" in lesort_command(line).prose
    assert "sorted, stable and within budget" in lesort_command(f"{line} --bound nlogn").prose
    unbounded = lesort_command(f"{line} --bound none --plot a.svg")
    assert (unbounded.status, "10 cases sorted and stable" in unbounded.prose) == (0, True)


def test_a_replay_keeps_the_bound_but_imports_none(lesort_command):
    line = "audit --sorter builtins:sorted --adversary zipf --order 0 --save f.json --bound"
    assert lesort_command(f"{line} adaptive").status == 1
    assert lesort_command("audit f.json").status == 1
    assert lesort_command("audit f.json --bound paper").status == 0
    assert "sorted --bound mine:linear" in lesort_command(f"{line} mine:linear", OWN).out
    refused = lesort_command("audit f.json")
    assert (refused.status, "Pass --bound mine:linear" in refused.err) == (2, True)
    assert lesort_command("audit f.json --bound mine:linear").status == 1


def test_a_sort_that_loops_is_stopped_and_its_case_named(lesort_command):
    outcome = lesort_command("audit --sorter mine:spins --timeout 0.05", OWN)
    assert outcome.status == 1
    assert "ended at de-bruijn (24 items, 3 distinct, context 0)" in outcome.prose


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--sorter mine:three", "a sorter takes one list"),
        ("--sorter builtins:len", "returned a value of type int"),
        ("--bound mine:spins", "the bound mine:spins, called with"),
        ("--bound quadratic", "paper, adaptive, runs, nlogn, none or module:function"),
        ("--timeout -1", "--timeout must be"),
    ],
)
def test_a_misused_sorter_or_bound_is_no_violation(lesort_command, tmp_path, flags, words):
    outcome = lesort_command(f"audit {flags}", OWN)
    assert (outcome.status, outcome.out, words in outcome.err) == (2, "", True)
    assert not list(tmp_path.glob("*.json"))


def test_slow_counts_the_steps_on_a_file_and_saves_its_input(lesort_command, tmp_path):
    line = "audit - --by bytes --slow --save slow.json"
    outcome = lesort_command(line, stdin=b"a" * 1000 + b"b" * 1000)
    assert (outcome.status, max(map(len, outcome.out.splitlines())) <= 80) == (0, True)
    assert "PASS: no line's work grew steeply in 2 cases" in outcome.prose
    assert json.loads((tmp_path / "slow.json").read_text()) == [0] * 1000 + [1] * 1000
    report = json.loads(lesort_command("audit slow.json --slow --json").out)
    assert [(row["size"], row["fault"]) for row in report["rows"]] == [(2000, None)] * 2


def test_slow_names_a_quadratic_line_and_exits_1(lesort_command, monkeypatch):
    seeded = "\ndef sorted(items, **options):\n    for item in items:\n        sum(items)\n"

    def edit(path, source):
        return source + seeded * (path == "lesort/__init__.py")

    monkeypatch.setattr(hunter, "CountedCopy", lambda: CountedCopy(edit))
    outcome = lesort_command("audit - --by bytes --slow", stdin=b"a" * 1600)
    assert outcome.status == 1
    assert re.search(r"__init__.py:\d+ took 1,600 steps an item, 4.0 times as many", outcome.prose)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--slow --sorter builtins:sorted", "does not go with --sorter"),
        ("--slow --exhaustive 0", "does not go with --exhaustive"),
        ("--slow --unstable", "does not go with --unstable"),
        ("--slow --order 1 --order 2", "one --order"),
        ("--slow --size 10", "--size"),
        ("--size 2000", "inputs that --slow makes"),
        ("- --by chars --slow", "cannot be measured on 7 items"),
    ],
)
def test_a_misused_hunt_is_refused(lesort_command, flags, words):
    outcome = lesort_command(f"audit {flags}", stdin=b"TORONTO")
    assert (outcome.status, words in outcome.err) == (2, True)


def test_a_ranking_is_audited_and_a_failure_of_one_replays(lesort_command):
    outcome = lesort_command("audit - --by chars --method ranking --workers 4", stdin=b"TORONTO")
    assert (outcome.status, "Tightest for ranking(workers=4, " in outcome.prose) == (0, True)
    name = "ranking(workers=5, replies=rounds, top=m/2)"
    saved = {"lesort_failure": 1, "sorter": name, "bound": "ranking", "order": 0, "values": [1, 0]}
    replay = lesort_command("audit f.json --json", {"f.json": json.dumps(saved)})
    assert [row["sorter"] for row in json.loads(replay.out)["rows"]] == [name]


def test_a_breach_of_the_budget_for_runs_is_reported_and_replays(lesort_command, monkeypatch):
    def by_halves(items, **options):
        result = []
        for item in items:
            bisect.insort(result, item)
        return result

    line = "audit a.json --method adaptive --order 0"
    files = {"a.json": str([*range(0, 6000, 2), 1])}
    assert "Against its budget for runs: input (3,001" in lesort_command(line, files).prose
    monkeypatch.setattr("lesort.sorted", by_halves)
    for outcome in (lesort_command(line), lesort_command("audit lesort-failure-1.json")):
        assert outcome.status == 1
        assert "comparisons; the budget for " in outcome.prose
