"""Input that changes its nature: the strategy follows it, and the fallback is not needed."""

import random

import pytest
from test_adaptive import comparisons

import lesort


def draws(rng, alphabet, size):
    return rng.choices(range(alphabet), k=size)


def chain(rng, alphabet, size):
    successors, state = [rng.sample(range(alphabet), 2) for _ in range(alphabet)], 0
    return [state := rng.choice(successors[state]) for _ in range(size)]


@pytest.mark.parametrize("falling", [False, True])
@pytest.mark.parametrize("at_the_end", [False, True])
@pytest.mark.parametrize("kinds", [12, 200])
@pytest.mark.parametrize(("size", "alphabet"), [(1000, 50), (1000, 400), (9000, 500), (9000, 4000)])
def test_a_sorted_column_that_gained_a_few_rows(size, alphabet, kinds, at_the_end, falling):
    rng = random.Random(0)
    old = sorted(draws(rng, alphabet, size), reverse=falling)
    new = rng.choices(draws(rng, alphabet, kinds), k=size // 14)
    values = old + new if at_the_end else new + old
    assert comparisons(lesort.sorted, values) < 1.1 * comparisons(sorted, values)


@pytest.mark.parametrize("seed", range(6))
def test_a_run_is_followed_after_guesses_have_lost_their_stake(seed):
    rng = random.Random(seed)
    values = draws(rng, 1000, 300) + rng.choices(range(600), [1 / k for k in range(1, 601)], k=300)
    values += range(600)
    assert comparisons(lesort.sorted, values) < 1.05 * comparisons(sorted, values)


CHANGES = {
    "a wider alphabet": lambda rng: draws(rng, 150, 1200) + draws(rng, 1200, 600),
    "a much wider alphabet": lambda rng: draws(rng, 20, 220) + draws(rng, 700, 400),
    "draws, then a chain": lambda rng: draws(rng, 3, 700) + chain(rng, 100, 1500),
    "draws, then a cycle": lambda rng: draws(rng, 140, 1700) + rng.sample(range(200), 200) * 5,
}


@pytest.mark.parametrize("name", CHANGES)
def test_an_ordinary_change_is_not_handed_over(name):
    for seed in range(8):
        assert "fallback" not in lesort.measure(CHANGES[name](random.Random(seed))).phases
