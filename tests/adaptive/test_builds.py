"""The compiled build asks what its source asks, and leaves nothing behind."""

import gc
import hashlib
import os
import random
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest
from specimens import PATTERNS, sealed
from test_adaptive import AMBUSH, SOURCES

import lesort
from lesort._build import COMPILED

TESTS = Path(__file__).parents[1]
compiled_only = pytest.mark.skipif(not COMPILED, reason="`make wheel` runs this")


def transcripts():
    """A digest of every comparison, in order, for each input."""
    inputs = [*PATTERNS.values(), AMBUSH, *(make(random.Random(2)) for make in SOURCES.values())]
    digests = []
    for values in inputs:
        items, log = sealed(values)
        lesort.sorted(items)
        lesort.groups(items[:500], order=1)
        lesort.sorted(items[:200], method="paper", order=1)
        digests.append(hashlib.sha256(repr(log).encode()).hexdigest())
    return digests


@compiled_only
def test_both_builds_ask_identical_comparisons(tmp_path):
    source = os.pathsep.join(
        map(str, [TESTS / "adaptive", TESTS, TESTS.parent, TESTS.parent / "spec"])
    )
    script = "import test_builds as t; print(t.COMPILED, *t.transcripts())"
    output = subprocess.check_output(
        [sys.executable, "-B", "-c", script],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": source},
        text=True,
    )
    assert output.split() == ["False", *transcripts()]


class Fails:
    left = 0

    def __init__(self, value):
        self.value = value

    def __lt__(self, other):
        Fails.left -= 1
        if Fails.left == 0:
            raise KeyError
        return self.value < other.value


def by_value(a, b):
    return a.value - b.value


CALLS = {
    "plain": lesort.sorted,
    "certified": partial(lesort.groups, check="result", reverse=True),
    "checked": lambda items: lesort.measure(items[:100], check="all", dedupe=True),
    "paper": lambda items: lesort.sorted(items[:100], method="paper", check="result"),
    "cmp": lambda items: lesort.argsort(items[:300], cmp=by_value, progress=max),
    "ranking": lambda items: lesort.Ranking(items[:50], top=5).run(by_value),
}


@pytest.mark.parametrize(("call", "failing_at"), [*((call, -1) for call in CALLS), ("plain", 1500)])
def test_a_sort_leaves_nothing_behind(call, failing_at):
    inputs = [AMBUSH, *(make(random.Random(3))[:2000] for make in SOURCES.values())]

    def blocks_after_sorting():
        for values in inputs:
            Fails.left = failing_at
            try:
                CALLS[call](list(map(Fails, values)))
            except KeyError:
                assert failing_at > 0
        gc.collect()
        return sys.getallocatedblocks()

    blocks_after_sorting()
    before = blocks_after_sorting()
    # Less than a block a sort, where one leak would keep several.
    assert blocks_after_sorting() - before < len(inputs)


@compiled_only
def test_a_million_items():
    rng = random.Random(0)
    values = [rng.random() * 8 if i % 50_000 == 49_999 else rng.randrange(8) for i in range(10**6)]
    report = lesort.measure(values, order=2)
    assert [values[position] for position in report.permutation] == sorted(values)
    assert report.comparisons == 3_210_630 < report.budget
