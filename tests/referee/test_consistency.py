"""The fresh questions of check="all", and the search for a contradiction among answers."""

import random
from itertools import pairwise, product

import pytest

from lesort import ContractViolation
from lesort.referee.answers import Answers
from lesort.referee.classes import classes_of
from lesort.referee.consistency import check_order, contradiction
from lesort.referee.relay import relayed
from lesort_spec.stable_order import agrees_with_answers

VALUES = [1, 0, 1, 0, 1, 2]


def told_everything(keys):
    answers = Answers(len(keys))
    recorder = relayed(keys, False, answers=answers)
    for a, b in product(range(len(keys)), repeat=2):
        recorder.less(a, b)
    recorder.book("sort")
    return recorder, answers


def test_neighbours_class_borders_and_class_ends_are_asked_afresh():
    recorder, answers = told_everything(VALUES)
    check_order(classes_of(VALUES, [0, 1, 2]), recorder, answers)
    neighbours = [(3, 1), (0, 3), (2, 0), (4, 2), (5, 4)]
    fresh = [(a, b) for a, b, _ in answers][36:]
    assert fresh == [*neighbours, (3, 0), (4, 5), (1, 3), (0, 4)]
    assert recorder.phases == {"sort": 36, "check": 9}


def test_a_comparison_that_changes_its_mind_is_noticed():
    keys = VALUES.copy()
    recorder, answers = told_everything(keys)
    keys[5] = -1
    with pytest.raises(ContractViolation, match="agrees_with_answers"):
        check_order(classes_of(VALUES, [0, 1, 2]), recorder, answers)


def test_a_class_of_ties_may_not_be_split():
    with pytest.raises(ContractViolation, match="shown_as_classed"):
        check_order(classes_of([0, 1], [0, 1]), *told_everything([7, 7]))


def test_a_cycle_is_found_exactly_if_no_order_fits():
    generator, found = random.Random(0), 0
    for _ in range(400):
        pairs = [generator.sample(range(4), 2) for _ in range(generator.randint(0, 6))]
        answers = [(a, b, generator.random() < 0.3) for a, b in pairs]
        error = contradiction("abcd", iter(answers))
        fits = any(agrees_with_answers(each, answers) for each in product(range(4), repeat=4))
        assert (error is None) == fits
        if error is not None:
            found += 1
            cycle, relations = ["abcd".index(item) for item in error.items], error.args[1]
            assert "<" in relations and len(set(cycle)) == len(cycle)
            for (a, b), relation in zip(pairwise([*cycle, cycle[0]]), relations, strict=True):
                assert {"<": (a, b, True), "<=": (b, a, False)}[relation] in answers
    assert found > 40
