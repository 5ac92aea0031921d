"""The fresh questions of check="all", and the search for a contradiction among answers."""

import random
from itertools import product

import pytest

from lesort import ContractViolation
from lesort.keys.afresh import ask_afresh
from lesort.keys.cycles import find_cycle
from lesort.keys.judge import Judge
from lesort.referee.answers import Answers
from lesort.referee.excuse import excused, is_contradiction
from lesort_spec.stable_order import agrees_with_answers

CIRCLE = [(0, 1, True), (2, 1, False), (0, 2, False), (1, 2, False)]


def recorded(size, facts):
    answers = Answers(size)
    for fact in facts:
        answers.record_less(*fact)
    return answers


@pytest.mark.parametrize("now", [[0, 1, 1, -1], [0, 1, 1, 1], [0, 0, 1, 2], [0, 1, 1.5, 2]])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_comparison_that_changes_its_mind_is_noticed(now, sign):
    def ask(keys):
        judge = Judge(keys, [sign * key for key in keys], None, None)
        ask_afresh(judge, Answers(4), [0, 1, 1, 2], sign < 0)

    ask([0, 1, 1, 2])
    with pytest.raises(ContractViolation, match="agrees_with_answers"):
        ask(now)


@pytest.mark.parametrize(
    ("cycle", "expected"),
    [
        ([0, 1, 2], True),
        ([], False),
        ([0, 1], False),
        ([0, 2], False),
        ([1, 3], False),
        ([9], False),
        ([0, 1, -2], False),
    ],
)
def test_only_a_strict_answer_and_a_whole_way_back_are_a_contradiction(cycle, expected):
    assert is_contradiction(recorded(3, CIRCLE), cycle) == expected


@pytest.mark.parametrize(
    ("cycle", "ranks", "broken"),
    [
        ([1, 3], [0, 1, 2], "is_excused"),
        ([0, 1, 2], [0, 1], "has_wanted_length"),
        ([0, 1, 2], [0, 1, 3], "is_position"),
        ([0, 1, 2], [0, -1, 1], "is_position"),
    ],
)
def test_an_excuse_needs_a_contradiction_and_every_item(cycle, ranks, broken):
    assert excused(recorded(3, CIRCLE), [0, 1, 2], [1, 0, 1], []).grouped([*"abc"]) == [
        ["b"],
        ["a", "c"],
    ]
    with pytest.raises(ContractViolation, match=broken):
        excused(recorded(3, CIRCLE), cycle, ranks, [])


def test_a_long_cycle_needs_no_deep_stack():
    size = 20_000
    answers = recorded(size, [(at, (at + 1) % size, True) for at in range(size)])
    assert find_cycle(answers) == list(range(size))


def test_a_cycle_is_found_exactly_if_no_order_fits():
    generator, found = random.Random(0), 0
    for _ in range(400):
        pairs = [generator.sample(range(4), 2) for _ in range(generator.randint(0, 6))]
        facts = [(a, b, generator.random() < 0.3) for a, b in pairs]
        cycle = find_cycle(answers := recorded(4, facts))
        fits = any(agrees_with_answers(each, facts) for each in product(range(4), repeat=4))
        assert (cycle == []) == fits != is_contradiction(answers, cycle)
        assert len(set(cycle)) == len(cycle)
        found += not fits
    assert found > 40
