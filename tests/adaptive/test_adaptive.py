"""The default method's comparisons: few where there is something to learn, and safe elsewhere."""

import random

import pytest

import lesort
from lesort.audit._adversaries.families import Shape, ambush

SIZE = 8000


class Counted:
    calls = 0

    def __init__(self, value):
        self.value = value

    def __lt__(self, other):
        Counted.calls += 1
        return self.value < other.value


def comparisons(sort, values, **options):
    items = [Counted(value) for value in values]
    Counted.calls = 0
    result = sort(items, **options)
    assert result == sorted(
        items, key=lambda item: item.value, reverse=options.get("reverse", False)
    )
    return Counted.calls


def cycle(rng, period, alphabet, size=SIZE):
    return ([rng.randrange(alphabet) for _ in range(period)] * size)[:size]


def markov(rng, alphabet=16, order=2):
    choices, values = {}, [0] * order
    while len(values) < SIZE:
        pair = choices.setdefault(tuple(values[-order:]), rng.sample(range(alphabet), 2))
        values.append(rng.choice(pair))
    return values


def mostly(rng, usual):
    return [usual if rng.random() < 0.95 else rng.random() for _ in range(SIZE)]


SOURCES = {
    "period-4": lambda rng: [0, 1, 2, 3] * (SIZE // 4),
    "long-cycle": lambda rng: cycle(rng, 1000, 300),
    "markov": markov,
    "four-symbols": lambda rng: [rng.randrange(4) for _ in range(SIZE)],
    "mostly-least": lambda rng: mostly(rng, 0),
    "mostly-middle": lambda rng: mostly(rng, 0.5),
    "mostly-greatest": lambda rng: mostly(rng, 1),
    "jittered": lambda rng: [i + rng.randrange(20) for i in range(SIZE)],
    "two-runs-interleaved": lambda rng: [i // 2 + i % 2 * SIZE for i in range(SIZE)],
    "descending-ties": lambda rng: [-(i // 3) for i in range(SIZE)],
    "abrupt-change": lambda rng: cycle(rng, 64, 999, SIZE // 2) + cycle(rng, 99, 999, SIZE // 2),
    "late-values-between": lambda rng: [
        rng.random() * 16 if i > SIZE // 2 and i % 50 == 0 else rng.randrange(16)
        for i in range(SIZE)
    ],
    "newcomer-in-every-chain": lambda rng: [
        i % 8 + (rng.random() if i % 37 == 36 else 0) for i in range(SIZE)
    ],
}
PINNED = {
    "period-4": 8190,
    "long-cycle": 25213,
    "markov": 20481,
    "four-symbols": 18373,
    "mostly-least": 14443,
    "mostly-middle": 13724,
    "mostly-greatest": 11437,
    "jittered": 26417,
    "two-runs-interleaved": 12268,
    "descending-ties": 15998,
    "abrupt-change": 16108,
    "late-values-between": 37471,
    "newcomer-in-every-chain": 10619,
}


@pytest.mark.parametrize("name", SOURCES)
def test_counts_are_pinned_and_need_no_hand_over(name):
    values = SOURCES[name](random.Random(1))
    report = lesort.measure(values)
    assert comparisons(lesort.sorted, values) == PINNED[name] <= report.budget
    assert "fallback" not in report.phases


@pytest.mark.parametrize(
    "values",
    [range(SIZE), range(SIZE, 0, -1), [7] * SIZE, [i // 3 for i in range(SIZE)]],
    ids=["ascending", "descending", "equal", "ascending-ties"],
)
def test_a_run_costs_a_comparison_an_item(values):
    assert comparisons(lesort.sorted, values) == SIZE - 1


@pytest.mark.parametrize("size", [10, 30, 100, 1000, 5000])
def test_a_permutation_costs_within_a_thirtieth_of_the_built_in(size):
    rng = random.Random(size)
    samples = [rng.sample(range(size), size) for _ in range(max(1, 1000 // size))]
    ours, theirs = (sum(comparisons(sort, s) for s in samples) for sort in (lesort.sorted, sorted))
    assert ours <= 1.03 * theirs


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("name", ["jittered", "markov", "descending-ties"])
def test_measure_says_what_the_plain_sort_asks(name, reverse):
    values = SOURCES[name](random.Random(1))[:1500]
    report = lesort.measure(values, reverse=reverse)
    assert report.sort_comparisons == comparisons(lesort.sorted, values, reverse=reverse)
    assert (report.comparisons > report.sort_comparisons) == (name != "markov")
    assert report.distinct == len(set(values))


def test_order_sets_the_longest_context():
    values = markov(random.Random(1), alphabet=8, order=2)
    short, enough = (comparisons(lesort.sorted, values, order=order) for order in (0, 2))
    assert enough < 0.7 * short


AMBUSH = ambush(Shape(400, 24, 0), random.Random(554))


@pytest.mark.parametrize("check", ["budget", "result", "all"])
def test_a_hand_over_keeps_the_order_and_the_budget(check):
    values = AMBUSH
    report = lesort.measure(values, check=check)
    assert report.phases["fallback"] > 0
    assert list(report.permutation) == sorted(range(len(values)), key=values.__getitem__)
    assert report.comparisons - report.phases.get("check", 0) <= report.budget


def test_cmp_saves_calls_through_a_hand_over():
    values = AMBUSH
    three_way = lesort.measure(values, cmp=lambda a, b: a - b)
    assert 0 < three_way.phases["fallback"] < lesort.measure(values).phases["fallback"]


@pytest.mark.parametrize(("period", "size"), [(244, 1533), (300, 2400)])
def test_ties_that_a_draft_tests_for_stay_within_the_allowance(period, size):
    values = (random.Random(0).sample(range(period), period) * 8)[:size]
    assert lesort.sorted(values, check="all") == sorted(values)
