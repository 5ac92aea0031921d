import os
from types import SimpleNamespace

import pytest

import lesort
from lesort._build import COMPILED

MINE = {
    "mine.py": """
print("loading")
calls = 0

def by_length(a, b):
    global calls
    calls += 1
    return len(a) - len(b)

def boolean(a, b):
    return a < b

def nan(a, b):
    return float("nan")

def pair(text):
    return 0, float(text)

def by_value(a, b):
    return int(a) - int(b)

def kind(value):
    print(type(value).__name__)
    return value
"""
}


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("", "Bb Ccc a bb"),
        ("--key builtins:str.lower", "a bb Bb Ccc"),
        ("--key builtins:len --reverse", "Ccc bb Bb a"),
        ("--cmp mine:by_length", "a bb Bb Ccc"),
        ("--cmp mine:by_length -r --stats --method paper --order 1", "Ccc bb Bb a"),
    ],
)
def test_sort_orders_stably(lesort_command, flags, expected):
    assert lesort_command(f"sort - --by words {flags}", MINE, b"bb Ccc a Bb").prose == expected


@pytest.mark.parametrize(("flags", "kinds"), [("", "float int"), ("--numeric", "Decimal Decimal")])
def test_the_numbers_that_a_key_is_given(lesort_command, flags, kinds):
    outcome = lesort_command(f"sort - --key mine:kind {flags}", MINE, b"[1.5, 1]")
    assert outcome.err.split() == ["loading", *kinds.split()]


@pytest.mark.parametrize(
    ("flags", "by_lesort"), [("", False), ("-r --top 9000", False), ("--method adaptive", True)]
)
def test_many_plain_items_are_left_to_the_builtin(lesort_command, monkeypatch, flags, by_lesort):
    calls, argsort = [], lesort.argsort
    monkeypatch.setattr(lesort, "argsort", lambda *a, **k: calls.append(a) or argsort(*a, **k))
    rows = [f"{number * 5 % 7},{number}" for number in range(10_001)]
    outcome = lesort_command(
        f"sort - --column 1 --no-header {flags}", stdin="\n".join(rows).encode()
    )
    expected = sorted(rows, key=lambda row: row[0], reverse="-r" in flags)
    assert outcome.out.split() == expected[: 9000 if "--top" in flags else None]
    assert bool(calls) == by_lesort


def stats(outcome):
    rows = [line.split() for line in outcome.err.splitlines()[-3:]]
    return {row[0]: int(row[1].replace(",", "")) for row in rows}


@pytest.mark.parametrize("reverse", [False, True])
def test_stats_agree_with_counts_taken_here(lesort_command, reverse):
    asked = []

    class Counted(str):
        def __lt__(self, other):
            asked.append(1)
            return str.__lt__(self, other)

    sorted(map(Counted, "TORONTO"), reverse=reverse)
    line = "sort - --by chars --method paper --stats" + " --reverse" * reverse
    outcome = lesort_command(line, stdin=b"TORONTO")
    assert stats(outcome) == {"comparisons": 16, "budget": 44, "sorted()": len(asked)}
    assert "7 items, 4 distinct, 1.84 bits" in outcome.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("sort missing", "missing: cannot be read"),
        ("sort - -o nowhere/a", "its folder does not exist"),
        ("sort - --key len", "module:function"),
        ("sort - --key mine:nothing", "no attribute 'nothing'"),
        ("sort - --key mine:calls", "not a function"),
        ("sort - --key builtins:int", "line 2: --key failed: ValueError"),
        ("sort - --key builtins:float", "line 2: --key failed: ValueError: it returned NaN"),
        ("sort - --key mine:pair", "line 2: --key failed: ValueError: it returned NaN"),
        ("sort - --key builtins:complex", "line 1 ('1') and line 2 ('nan') cannot be compared"),
        ("sort - --cmp mine:boolean", "not a bool"),
        ("sort - --cmp mine:nan", "ValueError: it returned NaN"),
        ("sort - --cmp mine:by_value", "line 2 ('nan')"),
        ("audit - --cmp mine:by_value", "line 2 ('nan')"),
        ("explain " + "a" * 1001, "1,000 characters"),
    ],
    ids=lambda value: value[:40],
)
def test_bad_usage_exits_with_2(lesort_command, line, words):
    outcome = lesort_command(line, MINE, b"1\nnan\n")
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


def test_explain_shows_each_item(lesort_command):
    prose = lesort_command("explain TORONTO --order 1").prose
    assert "5 N O R:1 N<R?yes 1 3 2" in prose
    assert "The trees took 3 comparisons, where Lemma 1 allows 6, and B1 took 12." in prose
    assert "In all 15, of a budget of 57." in prose
    prose = lesort_command("explain TORONTO").prose
    assert "4 O - (O:1 (R:1 T:1)) O<O?no O<O?no O<O?no 3 5 0" in prose


def test_markup_and_escape_codes_are_shown_as_text(lesort_command):
    explained = lesort_command("explain [/b]\x1b").out
    assert r"Sorted: \x1b/[]b" in explained
    refused = lesort_command("sort [red]\x1b[2J").err
    assert r"[red]\x1b[2J: cannot be read" in refused
    assert "\x1b" not in explained + refused


def test_version_names_the_build(lesort_command):
    build = "compiled" if COMPILED else "pure Python"
    assert lesort_command("--version").out.startswith(f"lesort {lesort.__version__} ({build} build")


@pytest.mark.parametrize("command", ["", "audit", "sort", "explain"])
def test_help_has_examples(lesort_command, command):
    outcome = lesort_command(f"{command} --help")
    assert (outcome.status, "Example" in outcome.out) == (0, True)
    assert "\\" not in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80


def test_help_describes_the_argument(lesort_command):
    assert "A path, or - for standard input. [required]" in lesort_command("sort --help").prose


def test_windows_does_not_expand_a_star(lesort_command, monkeypatch):
    monkeypatch.setattr("typer.core.os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    assert lesort_command("sort a -n --missing *", {"a": "*\n2\n"}).out == "2\n*\n"
