"""The fresh questions of check="all", and the search for a contradiction among answers."""

import random
from itertools import pairwise, product

import pytest

from lesort import ContractViolation
from lesort.keys.afresh import ask_afresh, heard
from lesort.keys.contradiction import contradiction
from lesort.keys.progress import Progress
from lesort.keys.relay import Relay
from lesort.referee.answers import Answers
from lesort.referee.certificate import is_contradiction
from lesort_spec.stable_order import agrees_with_answers

VALUES = [1, 0, 1, 0, 1, 2]


def asked_afresh(keys, ranks, reverse):
    answers, relay = Answers(len(keys)), Relay(keys, None, reverse, False, Progress(max), False)
    assert ask_afresh(relay, answers, ranks, reverse) == answers.filled
    return [(a, b) for a, b, _ in heard(answers)]


def recorded(size, facts):
    answers = Answers(size)
    for fact in facts:
        answers.record_less(*fact)
    return answers


def test_neighbours_class_borders_and_class_ends_are_asked_afresh():
    expected = [(3, 1), (0, 3), (2, 0), (4, 2), (5, 4), (3, 0), (4, 5), (1, 3), (0, 4)]
    assert asked_afresh(VALUES, VALUES, False) == expected
    assert asked_afresh([-value for value in VALUES], VALUES, True) == [(b, a) for a, b in expected]


def test_a_comparison_that_changes_its_mind_is_noticed():
    with pytest.raises(ContractViolation, match="agrees_with_answers"):
        asked_afresh([*VALUES[:5], -1], VALUES, False)


@pytest.mark.parametrize(
    ("strict", "way_back", "expected"),
    [
        (0, [1, 2], True),
        (0, [1], False),
        (0, [2], False),
        (1, [3], False),
        (9, [], False),
        (0, [1, -2], False),
    ],
)
def test_only_a_strict_answer_and_a_whole_way_back_are_a_contradiction(strict, way_back, expected):
    answers = recorded(3, [(0, 1, True), (2, 1, False), (0, 2, False), (1, 2, False)])
    assert is_contradiction(answers, strict, way_back) == expected


def test_a_long_cycle_needs_no_deep_stack():
    size = 20_000
    answers = recorded(size, [(at, (at + 1) % size, True) for at in range(size)])
    assert contradiction(range(size), answers).items == tuple(range(size))


def test_a_cycle_is_found_exactly_if_no_order_fits():
    generator, found = random.Random(0), 0
    for _ in range(400):
        pairs = [generator.sample(range(4), 2) for _ in range(generator.randint(0, 6))]
        answers = [(a, b, generator.random() < 0.3) for a, b in pairs]
        error = contradiction("abcd", recorded(4, answers))
        fits = any(agrees_with_answers(each, answers) for each in product(range(4), repeat=4))
        assert (error is None) == fits
        if error is not None:
            found += 1
            cycle, relations = ["abcd".index(item) for item in error.items], error.args[1]
            assert "<" in relations and len(set(cycle)) == len(cycle)
            for (a, b), relation in zip(pairwise([*cycle, cycle[0]]), relations, strict=True):
                assert {"<": (a, b, True), "<=": (b, a, False)}[relation] in answers
    assert found > 40
