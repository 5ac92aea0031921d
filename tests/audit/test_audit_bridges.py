"""The examples that audit sorts which are not Python."""

import os
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from lesort import audit

EXAMPLES = Path(__file__).parents[2] / "examples"
PROGRAM = """
import functools, sys
def compare(a, b):
    print("?", a, b, flush=True)
    return int(input())
for line in sys.stdin:
    print("=", *sorted(range(int(line)), key=functools.cmp_to_key(compare))[{}], flush=True)
"""

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs libc and a shell's quoting")


@pytest.fixture(autouse=True)
def _in_examples(monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES)


def through_a_pipe(monkeypatch, *command):
    monkeypatch.setenv("SORTER", shlex.join(map(str, command)))
    return __import__("piped").sort


def passes_and_can_be_stopped(sorter):
    items = [value * value % 41 for value in range(100)]
    stopped = audit.run(items, sorter=sorter, bound=lambda *_: 1, stable=False, orders=[0])
    assert stopped.rows[0].detail == "was stopped at 20 comparisons; the budget is 1"
    assert audit.run(sorter=sorter, bound="nlogn", stable=False, exhaustive=4).ok
    return audit.assert_within_budget(sorter, items, bound="nlogn", stable=False)


def test_qsort(capfd):
    passes_and_can_be_stopped(__import__("qsort").sort)
    assert capfd.readouterr().err == ""


def test_a_three_way_question_through_a_pipe_counts_once(monkeypatch):
    sorter = through_a_pipe(monkeypatch, sys.executable, "-c", PROGRAM.format(":"))
    row = passes_and_can_be_stopped(sorter)
    assert row.comparisons == row.builtin_comparisons


@pytest.mark.parametrize(("program", "fault"), [(PROGRAM.format(":3"), "items"), ("", "error")])
def test_a_faulty_program_is_found(monkeypatch, program, fault):
    sorter = through_a_pipe(monkeypatch, sys.executable, "-c", program)
    assert audit.run(range(4), sorter=sorter, orders=[0]).failure.fault == fault


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")
def test_javascript(monkeypatch):
    passes_and_can_be_stopped(through_a_pipe(monkeypatch, "node", EXAMPLES / "sort.js"))
