"""Classes, and the twins that dedupe sets aside."""

import pytest

from lesort.referee.answers import Answers
from lesort.referee.classes import Classes, singly
from lesort.referee.dedupe import Twins, first_equals


@pytest.mark.parametrize("first", [0, 1])
def test_classes_deal_items_out_in_input_order(first):
    classes = Classes([first + label for label in (2, 0, 1, 2, 0)], [first + 2, first, first + 1])
    assert classes.exact and not classes.named_by_position
    assert classes.arrange(list("abcde"), False) == list("adbec")
    assert classes.arrange(list("abcde"), True) == list("cbead")
    assert classes.split(list("abcde")) == [list("ad"), list("be"), list("c")]
    assert classes.values() == [0, 1, 2, 0, 1]


def test_a_permutation_has_a_class_for_each_item():
    classes = singly([2, 0, 3, 1])
    assert (classes.labels, classes.exact, classes.named_by_position) == ([0, 1, 2, 3], False, True)
    assert classes.arrange(list("abcd"), False) == list("cadb")
    assert classes.values() == [1, 3, 0, 2]


def test_only_keys_that_hash_have_twins():
    assert first_equals(["a", [1], 1, "a", [1], 1.0]) == [0, 1, 2, 0, 4, 2]


def test_what_is_found_of_the_first_twins_holds_for_all():
    twins, answers = Twins(list("bbab")), Answers(2)
    assert twins.firsts == [0, 2]
    wide = twins.widen(Classes([0, 1], [1, 0], False))
    assert (wide.labels, wide.ascending, wide.exact) == ([0, 0, 1, 0], [1, 0], False)
    answers.add_less(1, 0, True)
    widened = twins.widen_answers(answers)
    ties = {(a, b, False) for other in (1, 3) for a, b in [(0, other), (other, 0)]}
    assert (widened.size, set(widened)) == (4, {(2, 0, True), *ties})


def test_classes_of_other_items_are_not_widened():
    with pytest.raises(ValueError, match="shorter"):
        Twins(list("abc")).widen(Classes([0, 1], [0, 1]))
