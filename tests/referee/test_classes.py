"""Classes, and the twins that dedupe sets aside."""

from itertools import product

import pytest

from lesort.referee.answers import Answers
from lesort.referee.classes import classes_of
from lesort.referee.dedupe import Twins, first_equals
from lesort.referee.packed import picked
from lesort_spec.certificate import classes_are_well_formed


@pytest.mark.parametrize("first", [0, 1])
def test_classes_deal_items_out_in_input_order(first):
    classes = classes_of(
        [first + label for label in (2, 0, 1, 2, 0)], [first + 2, first, first + 1]
    )
    assert classes.exact
    assert picked(list("abcde"), classes.positions(False)) == list("adbec")
    assert picked(list("abcde"), classes.positions(True)) == list("cbead")
    assert classes.split(list("abcde")) == [list("ad"), list("be"), list("c")]
    assert list(classes.values()) == [0, 1, 2, 0, 1]


@pytest.mark.parametrize("size", range(4))
def test_the_quick_test_of_form_agrees_with_the_specification(size):
    lists = [[*each] for length in range(4) for each in product(range(-1, 4), repeat=length)]
    for labels, ascending in product(lists, repeat=2):
        expected = classes_are_well_formed(size, labels, ascending)
        assert classes_of(labels, ascending).is_well_formed(size) == expected


def test_only_keys_that_hash_have_twins():
    assert first_equals(["a", [1], 1, "a", [1], 1.0]) == [0, 1, 2, 0, 4, 2]


def test_what_is_found_of_the_first_twins_holds_for_all():
    twins, answers = Twins(list("bbab")), Answers(2)
    assert twins.firsts == [0, 2]
    wide = twins.widen(classes_of([0, 1], [1, 0], False))
    assert (list(wide.labels), list(wide.ascending), wide.exact) == ([0, 0, 1, 0], [1, 0], False)
    answers.add_less(1, 0, True)
    widened = twins.widen_answers(answers)
    ties = {(a, b, False) for other in (1, 3) for a, b in [(0, other), (other, 0)]}
    assert (widened.size, set(widened)) == (4, {(2, 0, True), *ties})


def test_classes_of_other_items_are_not_widened():
    with pytest.raises(ValueError, match="shorter"):
        Twins(list("abc")).widen(classes_of([0, 1], [0, 1]))
