"""Input that is partly in order: fewer comparisons than sorted(), and never many more."""

import bisect
import random
from itertools import accumulate

import pytest
from test_adaptive import comparisons

import lesort
from lesort._build import COMPILED
from lesort.adaptive.forecast.median import Median
from lesort.adaptive.forecast.places import Places


def shuffled(size, rng):
    return [rng.random() for _ in range(size)]


def runs(size, rng, count, turning=False):
    pieces = (shuffled(size // count, rng) for _ in range(count))
    return [x for at, run in enumerate(pieces) for x in sorted(run, reverse=turning and at % 2)]


def outliers(size, rng):
    return [rng.uniform(0, size) if rng.random() < 0.04 else at for at in range(size)]


def one_moved(size, rng):
    values = list(range(size))
    values.insert(rng.randrange(size), values.pop(rng.randrange(size)))
    return values


def turns(size, rng, streams):
    """Rising streams in a fixed, scrambled order, as dates written as text are."""
    slots = rng.sample(range(streams), streams)
    return [slots[at % streams] * size + at for at in range(size)]


def few(size, rng):
    return [rng.randrange(6) / 6 for _ in range(size)]


# Each with the share of sorted()'s count that it may take at 1,200 items.
SHAPES = {
    "shuffled": (shuffled, 1.01),
    "two runs": (lambda size, rng: runs(size, rng, 2), 1.03),
    "ten runs": (lambda size, rng: runs(size, rng, 10), 1.0),
    "turning runs": (lambda size, rng: runs(size, rng, 5, turning=True), 1.0),
    "runs with ties": (lambda size, rng: [int(x * size / 6) for x in runs(size, rng, 2)], 1.03),
    "outliers": (outliers, 0.6),
    "one moved": (one_moved, 1.02),
    "jitter": (lambda size, rng: [at + rng.gauss(0, 2) for at in range(size)], 0.5),
    "jitter with ties": (
        lambda size, rng: [(at + rng.gauss(0, 3)) // 4 for at in range(size)],
        0.6,
    ),
    "walk": (lambda size, rng: list(accumulate(rng.gauss(0, 1) for _ in range(size))), 0.97),
    "counters": (lambda size, rng: [at % 3 * size + at for at in range(size)], 0.4),
    "streams": (lambda size, rng: [rng.randrange(9) * size + at for at in range(size)], 0.75),
    "tail": (lambda size, rng: runs(size - 8, rng, 1) + shuffled(8, rng), 1.0),
    "pairs": (lambda size, rng: [x for x in shuffled(size // 2, rng) for _ in "ab"], 0.7),
    "three passes": (lambda size, rng: [abs((at + 400) % 800 - 400) for at in range(size)], 0.9),
    "scrambled turns": (lambda size, rng: turns(size, rng, 52), 0.3),
    "grouped": (lambda size, rng: [2 * at // size + rng.random() for at in range(size)], 1.01),
    "repeats, then a run": (lambda size, rng: few(size // 3, rng) + runs(size, rng, 1), 1.0),
    "a run, then repeats": (lambda size, rng: runs(size // 3, rng, 1) + few(size, rng), 0.9),
}


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("name", SHAPES)
def test_against_the_built_in(name, reverse):
    make, share = SHAPES[name]

    def mean(sort, size, seeds):
        inputs = (make(size, random.Random(seed)) for seed in range(seeds))
        return sum(comparisons(sort, values, reverse=reverse) for values in inputs) / seeds

    assert mean(lesort.sorted, 1200, 1) <= share * mean(sorted, 1200, 1)
    for size in (20, 100):
        assert mean(lesort.sorted, size, 5) <= 1.1 * mean(sorted, size, 5) + 6


@pytest.mark.parametrize("name", SHAPES)
def test_every_contract_holds_and_nothing_is_handed_over(name):
    values = SHAPES[name][0](500, random.Random(7))
    report = lesort.measure(values, check="all")
    assert list(report.permutation) == sorted(range(len(values)), key=values.__getitem__)
    assert report.distinct == len(set(values))
    assert "fallback" not in report.phases


def test_reversing_finds_no_ties():
    assert comparisons(lesort.sorted, [-(at // 2) for at in range(300)], reverse=True) == 299


def test_each_value_twice_is_never_handed_over():
    for seed in range(6):
        assert (
            "fallback" not in lesort.measure(SHAPES["pairs"][0](2000, random.Random(seed))).phases
        )


@pytest.mark.parametrize("period", [2, 3, 5, 20])
@pytest.mark.parametrize("step", [1, -1])
def test_a_cycle_that_turns_into_a_count_is_not_handed_over(period, step):
    values = (shuffled(period, random.Random(period)) * 500)[:533]
    values += [step * number for number in range(2, 1068)]
    assert "fallback" not in lesort.measure(values).phases


@pytest.mark.parametrize(("size", "spread"), [(400, 30), (1600, 100)])
def test_coarse_times_that_drift_are_not_taken_for_repeats(size, spread):
    rng = random.Random(0)
    values = [(at + rng.gauss(0, spread)) // 4 for at in range(size)]
    assert comparisons(lesort.sorted, values) <= 1.05 * comparisons(sorted, values)


@pytest.mark.parametrize("burst", [1, 40])
def test_a_count_among_repeats_is_followed(burst):
    rng = random.Random(0)
    values = [rng.randrange(20) * 400 if at // burst % 2 else at for at in range(8000)]
    assert comparisons(lesort.sorted, values) < 0.9 * comparisons(sorted, values)


def test_items_that_crowd_one_gap_keep_the_allowance():
    """The allowance is checked at every credit, so insertion rests on no worst case."""
    rng = random.Random(0)
    values = shuffled(3000, rng)
    for position in range(287, len(values), 32):
        values[position] = 2 + position + rng.uniform(0, 3000)
    assert "fallback" not in lesort.measure(values, check="all", order=1).phases


@pytest.mark.parametrize("seed", range(4))
def test_a_few_repeats_after_a_long_run_do_not_pay_for_its_ties(seed):
    rng = random.Random(seed)
    values = [*range(2000), *rng.choices([-1, -1, -1, *range(2000, 2008)], k=400)]
    assert comparisons(lesort.sorted, values) < comparisons(sorted, values)


def bisection(items, reverse):
    result = []
    for item in items:
        bisect.insort(result, item)
    return result


@pytest.mark.skipif(COMPILED, reason="compiled code cannot be patched")
@pytest.mark.parametrize("size", [30, 300, 3000])
def test_the_worst_forecast_loses_little_more_than_its_stake(size, monkeypatch):
    monkeypatch.setattr(Places, "begin", lambda self, low, high: self._median)
    monkeypatch.setattr(Median, "cut", lambda self, low, high: low + 1)
    values = shuffled(size, random.Random(0))
    plain = comparisons(bisection, values, reverse=False)
    # The stake, one search, and a hundredth for spot checks and uneven cuts.
    assert plain < comparisons(lesort.sorted, values) <= 1.01 * plain + 24 + 24


@pytest.mark.skipif(COMPILED, reason="compiled code cannot be patched")
@pytest.mark.parametrize("size", [300, 3000])
def test_the_worst_cuts_of_a_good_forecast_lose_one_comparison_an_item(size, monkeypatch):
    monkeypatch.setattr(Median, "cut", lambda self, low, high: low + 1)
    rng = random.Random(0)
    values = [at + rng.gauss(0, 10) for at in range(size)]
    plain = comparisons(bisection, values, reverse=False)
    # As above, but gaps near the end make more of bisection's cuts uneven.
    assert plain < comparisons(lesort.sorted, values) <= 1.02 * plain + 24 + size + 24


@pytest.mark.parametrize("streams", [20, 52, 300, 700])
@pytest.mark.parametrize("rounds", [3, 8])
def test_streams_that_look_like_ties_are_foreseen_or_cost_one_test_each(streams, rounds):
    values = turns(streams * rounds, random.Random(streams), streams)
    plain = comparisons(bisection, values, reverse=False)
    assert comparisons(lesort.sorted, values) < (plain if streams < 500 else plain + len(values))
