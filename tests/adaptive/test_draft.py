"""The draft's tree agrees with a list, however its leaves and branches split."""

import random

import pytest

from lesort.adaptive.ordered.draft import Draft

GAPS = {
    "anywhere": lambda size, rng: rng.randint(0, size),
    "first": lambda size, rng: 0,
    "last": lambda size, rng: size,
    "middle": lambda size, rng: size // 2,
}


@pytest.mark.parametrize("name", GAPS)
def test_against_a_list(name):
    rng, model = random.Random(0), list(range(100))[::-1]
    draft = Draft(model.copy(), 100)
    while len(model) < 20_000:  # Enough for three levels of branches.
        gap, count = GAPS[name](len(model), rng), rng.choice([1, 1, 1, 7, 200])
        rising, rank = rng.random() < 0.5, rng.randrange(len(model))
        draft.place(gap, count, rising)
        model[gap:gap] = range(len(model), len(model) + count)[:: 1 if rising else -1]
        assert (draft.at(rank), draft.size, draft.placed) == (model[rank], len(model), len(model))
        assert abs(draft.landmark(rank) - rank) <= 64
    assert list(draft.positions()) == model
