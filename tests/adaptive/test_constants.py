"""Each constant of the forecast of places earns its keep: another value costs more."""

import random
import sys

import pytest
from test_adaptive import comparisons
from test_order import SHAPES

import lesort
from lesort._build import COMPILED
from lesort.adaptive.forecast import median, places

pytestmark = pytest.mark.skipif(COMPILED, reason="compiled code cannot be patched")
MAKERS = {name: make for name, (make, _) in SHAPES.items()} | {
    "200 streams": lambda size, rng: [rng.randrange(200) * size + at for at in range(size)],
    "falling pairs": lambda size, rng: [-(at // 2) for at in range(size)],
    "a column that grew": lambda size, rng: [*range(size), *rng.choices(range(0, size, 40), k=500)],
}


def asked(values):
    return comparisons(lesort.sorted, values)


def steps(values):
    """The lines of Python that a sort runs."""
    count, tracer = [0], sys.gettrace()

    def note(frame, event, argument):
        count[0] += 1
        return note

    sys.settrace(note)
    try:
        lesort.sorted(values)
    finally:
        sys.settrace(tracer)
    return count[0]


# The other value, the shape and size on which it loses, what is counted, and the least loss.
LOSSES = {
    "_LIKELY": (0.06, "jitter", 20, asked, 0.10),
    "_POSSIBLE": (0.3, "repeats, then a run", 100, asked, 0.01),
    "_EVEN": (0.6, "jitter", 100, asked, 0.02),
    "_TIPS": (128, "200 streams", 4000, asked, 0.10),
    "_FREE_TIPS": (0.0, "a column that grew", 6000, asked, 0.003),
    "_YOUNG": (0, "streams", 100, asked, 0.15),
    "_YOUNG_PART": (10**9, "200 streams", 4000, asked, 0.03),
    "_MARGIN": (10**9, "grouped", 100, asked, 0.005),
    "_SETTLING": (0.0, "outliers", 2000, asked, 0.03),
    "_STEADYING": (10.0, "counters", 20, asked, 0.03),
    "_MEMORY": (0.5, "ten runs", 100, asked, 0.02),
    "CLEAR": (1e9, "jitter", 1500, steps, 0.05),
    "_STEADY": (16, "scrambled turns", 100, asked, 0.03),
    "_MOST_SKIPS": (0, "jitter", 1500, steps, 0.05),
    "_HOPELESS": (1, "shuffled", 1500, steps, 0.05),
    "_GOLDEN": (2**15, "falling pairs", 4000, asked, 0.05),
}


def test_every_constant_is_listed():
    source = places.__loader__.get_source(places.__name__)
    assert {name for name in vars(places) if f"\n{name}: Final" in source} == set(LOSSES)


@pytest.mark.parametrize("name", LOSSES)
def test_another_value_costs_more(name, monkeypatch):
    other, shape, size, count, loss = LOSSES[name]
    inputs = [MAKERS[shape](size, random.Random(seed)) for seed in range(max(2000 // size, 1))]
    before = sum(map(count, inputs))
    monkeypatch.setattr(places, name, other)
    print(name, sum(map(count, inputs)) / before)
    assert sum(map(count, inputs)) > (1 + loss) * before


def test_rough_cuts_save_more_steps_than_they_cost_comparisons(monkeypatch):
    rng = random.Random(0)
    values = [at + rng.gauss(0, 5) for at in range(5000)]
    rough = asked(values), steps(values)
    monkeypatch.setattr(median, "_ROUGH", median._NEAR_ENOUGH)
    assert rough[0] < 1.005 * asked(values)
    assert rough[1] < 0.97 * steps(values)
