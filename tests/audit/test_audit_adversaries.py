"""Each adversary is what it claims to be, and the paper's method withstands them all."""

from collections import Counter
from itertools import pairwise
from random import Random

import pytest

from lesort import audit
from lesort.audit._adversaries.catalogue import ADVERSARIES, SHAPES
from lesort.audit._adversaries.families import FAMILIES, Shape
from lesort.audit._adversaries.ordered import ORDERED
from lesort.audit._adversaries.reactive import Gas, Undecided, costliest_next
from lesort.audit._trials.probes import Referee
from lesort.audit._trials.subjects import of_method
from lesort.audit._trials.trial import trial
from lesort_spec.entropy import entropy, follower_counts

FIXED = FAMILIES | ORDERED


def make(name, *shape):
    return FIXED[name](Shape(*shape), Random(0))


def test_the_papers_method_withstands_every_adversary(monkeypatch):
    for name, adversary in ADVERSARIES.items():
        shapes = [shape for shape in adversary.shapes if shape[0] <= 1024] or [(200, 9, 0)]
        monkeypatch.setitem(ADVERSARIES, name, adversary._replace(shapes=shapes))
    result = audit.run(method="paper")
    assert result.ok
    assert {row.adversary for row in result.rows} == set(ADVERSARIES)
    assert 0.7 < result.tightest.share < 1


def test_the_papers_counts_on_a_saw():
    rows = audit.run(method="paper", adversaries=["saw"]).rows
    assert [row.comparisons for row in rows] == [
        82,
        48,
        764,
        515,
        531,
        1025,
        7209,
        2053,
        4135,
        8195,
    ]


def test_the_default_method_withstands_a_cycle_with_surprises():
    assert audit.run(method="adaptive", adversaries=["impostors"]).ok


def test_sorted_exceeds_the_bound_on_a_long_cycle():
    result = audit.run(sorter=sorted, adversaries=["long-cycle"])
    assert result.tightest.share > 1.5
    assert (result.failure.fault, result.failure.size < 256) == ("budget", True)


@pytest.mark.parametrize("name", FIXED)
def test_a_family_has_the_size_asked_for_at_any_order(name):
    for shape in [*SHAPES[:6], (100, 2, 64)]:
        assert len(make(name, *shape)) == shape[0]


def test_de_bruijn_hides_its_pattern_just_past_the_order():
    values = make("de-bruijn", 64 * 20 + 2, 4, 2)
    # Two bits for each item that has a context.
    assert (entropy(values, 2), entropy(values, 3)) == (pytest.approx(2 * 1280 / 1282), 0)


def test_off_powers_misses_each_power_by_one():
    *_, filler = counts = [n for _, n in sorted(Counter(make("off-powers", 1024, 6, 0)).items())]
    assert filler == 5
    assert all((count + 1).bit_count() == 1 for count in counts[:-1])


def test_rarest_next_keeps_every_context_level():
    contexts = follower_counts(make("rarest-next", 3000, 4, 1), 1)
    assert [len(counts) for counts in contexts] == [4] * 4
    assert all(max(counts) - min(counts) <= 1 for counts in contexts)


def test_the_regular_families():
    assert make("thue-morse", 8, 2, 0) == [0, 1, 1, 0, 1, 0, 0, 1]
    assert make("thue-morse", 9, 3, 0) == [0, 1, 2, 1, 2, 0, 2, 0, 1]
    assert make("organ-pipe", 8, 4, 0) == [0, 1, 2, 3, 2, 1, 0, 1]
    assert make("saw", 5, 3, 0) == [0, 1, 2, 0, 1]
    assert entropy(make("long-cycle", 100, 9, 1), 1) == 0
    late = make("late-newcomers", 80, 9, 0)
    assert (len(set(late[:70])), len(set(late))) == (2, 10)


def test_costliest_next_appends_the_dearest_symbol():
    subject = of_method("paper")
    (values,) = costliest_next(subject, Shape(20, 4, 0), Random(0))
    for end in range(20):
        costs = [trial(subject, [*values[:end], symbol], 0).comparisons for symbol in range(4)]
        assert costs[values[end]] == max(costs)


def test_undecided_items_end_with_values_that_fit_every_answer():
    random = Random(1)
    items = Undecided(Shape(60, 7, 0), random)
    referee = Referee(items.less)
    questions = [random.choices(range(60), k=2) for _ in range(150)]
    answers = [referee.ask(a, b) for a, b in questions]
    for values in (items.low, items.high):
        assert answers == [values[a] < values[b] for a, b in questions]
    assert items.low != items.high


@pytest.mark.parametrize("slips", [0, 0.25])
def test_gas_ends_with_distinct_values_that_fit_every_answer(slips):
    random = Random(1)
    gas, questions = Gas(60, slips, random), [random.choices(range(60), k=2) for _ in range(50)]
    answers = [gas.less(a, b) for a, b in questions]
    values = gas.values()
    assert answers == [values[a] < values[b] for a, b in questions]
    assert sorted(values) == list(range(60))


def test_without_slips_the_pivot_is_always_the_least_item_left():
    gas = Gas(6, 0, Random(0))
    assert not any(gas.less(item, pivot) for pivot in range(4) for item in range(pivot + 1, 6))


def test_a_seed_fixes_a_case_whatever_else_is_run():
    def zipf_inputs(seed, *others):
        rows = audit.run(sorter=sorted, adversaries=[*others, "zipf"], orders=[0], seed=seed).rows
        return [row.values for row in rows if row.adversary == "zipf"]

    assert zipf_inputs(1) == zipf_inputs(1, "runs") != zipf_inputs(2)


def run_lengths(values):
    starts = [at for at in range(1, len(values)) if values[at] < values[at - 1]]
    return [end - start for start, end in pairwise([0, *starts, len(values)])]


def test_the_partly_ordered_families():
    assert run_lengths(make("equal-runs", 100, 3, 0)) == [33, 33, 34]
    assert sorted(run_lengths(make("uneven-runs", 256, 4, 0))) == [32, 32, 64, 128]
    turning = make("turning-runs", 400, 8, 0)
    assert {len(run_lengths(turning[at : at + 50])) for at in range(0, 400, 50)} == {1, 50}
    assert set(Counter(make("tied-runs", 400, 4, 0)).values()) == {8}
    assert run_lengths(make("late-runs", 320, 3, 0))[-2:] == [140, 140]
    assert len(run_lengths(make("late-runs", 320, 3, 0))) > 15
    for name in ("leaping-runs", "repeated-runs"):
        assert run_lengths(make(name, 300, 3, 0)) == [100] * 3
    steps = [b - a for a, b in pairwise(make("leaping-runs", 1000, 2, 0)[:500])]
    assert sorted(steps)[250] < 10 < 500 < max(steps)
    assert len(set(make("repeated-runs", 300, 10, 0))) <= 60
    assert 0 < max(abs(at - value) for at, value in enumerate(make("jitter", 500, 3, 0))) < 20
    assert sum(at != value for at, value in enumerate(make("outliers", 500, 3, 0))) == 3
    streams = make("streams", 100, 3, 0)
    assert [value % 100 for value in streams] == list(range(100))
    assert {value // 100 for value in streams} == {0, 1, 2}
    assert max(abs(a - b) for a, b in pairwise(make("walk", 500, 3, 0))) == 9
    assert make("zigzag", 6, 2, 0) == [12, 1, 10, 3, 8, 5]
