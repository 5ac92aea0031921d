"""Steps, counted and not timed, grow little faster than the input."""

import random

import pytest

from lesort.audit._hunt.steps import CountedCopy

INPUTS = {
    "a list twice": lambda size, rng: [*range(size // 2)] * 2,
    "a list many times": lambda size, rng: [*range(size // 12)] * 12,
    "mostly zeros": lambda size, rng: [rng.random() * (rng.random() < 0.05) for _ in range(size)],
    "a third as many values": lambda size, rng: [rng.randrange(size // 3) for _ in range(size)],
    "Zipf": lambda size, rng: rng.choices(range(40), [1 / k for k in range(1, 41)], k=size),
    "bursts of new and of old": lambda size, rng: [
        rng.randrange(20) / 20 if at // 40 % 2 else rng.random() for at in range(size)
    ],
    "newcomers in one gap": lambda size, rng: [
        at if at % 8 == 7 else -(at % 8) for at in range(size)
    ],
}


@pytest.fixture(scope="module")
def counted():
    return CountedCopy()


@pytest.mark.parametrize("name", INPUTS)
def test_an_item_takes_about_as_many_steps_in_a_longer_input(name, counted):
    def steps_an_item(size):
        values = INPUTS[name](size, random.Random(0))
        return counted.measure(lambda: counted.lesort.sorted(values), 0).lines.total() / size

    assert steps_an_item(8000) < 1.5 * steps_an_item(1000)
