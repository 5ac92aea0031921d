"""Classes, the lists that are made of a result, and the twins that dedupe sets aside."""

import pytest
from refereed import result_of

from lesort.keys.dedupe import drop_twins, first_equals
from lesort.referee.classes import classes_of


@pytest.mark.parametrize("first", [0, 1])
def test_classes_deal_items_out_in_input_order(first):
    labels = [first + label for label in (2, 0, 1, 2, 0)]
    classes = classes_of(labels, [first + 2, first, first + 1])
    assert classes.exact
    assert list(classes.positions(False)) == [0, 3, 1, 4, 2]
    assert list(classes.positions(True)) == [2, 1, 4, 0, 3]
    assert list(classes.values()) == [0, 1, 2, 0, 1]
    assert list(classes.values(True)) == [2, 1, 0, 2, 1]


def test_a_result_arranges_and_groups_the_items():
    result = result_of([0, 5, 9, 0, 5])
    assert result.arranged(list("abcde")) == list("adbec")
    assert result.grouped(list("abcde")) == [list("ad"), list("be"), list("c")]


def test_only_keys_that_hash_have_twins():
    assert first_equals(["a", [1], 1, "a", [1], 1.0]) == [0, 1, 2, 0, 4, 2]


def test_twins_are_dropped_and_then_merged_by_position():
    keys = list("bBabBa")
    assert drop_twins(keys) == ((0, 1, 2), [0, 1, 2, 0, 1, 2])
    assert drop_twins(keys) == ((0, 1, 2), []) and keys == list("bBa")
    wide = result_of([key.lower() for key in keys]).widened([0, 1, 2, 0, 1, 2])
    assert (list(wide.positions), list(wide.ranks)) == ([2, 5, 0, 1, 3, 4], [1, 1, 0] * 2)
    assert (wide.distinct, wide.exact) == (2, True)
