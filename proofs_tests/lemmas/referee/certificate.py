"""The certificate accepts a result exactly if the answers leave no other."""

from itertools import groupby, permutations, product

from hypothesis import strategies as st

from lesort import ContractViolation
from lesort.referee.answers import Answers
from lesort.referee.certificate import certify, certify_classes
from lesort.referee.classes import Classes
from lesort_spec import certificate as spec
from lesort_spec.stable_order import agrees_with_answers
from proofs_tests.gate import Exhaustive, Sampled, reach
from proofs_tests.inputs import weak_orderings


def accepts(certifier, *arguments, **options):
    try:
        certifier(*arguments, **options)
    except ContractViolation:
        return False
    return True


def stable_order(values, reverse):
    return sorted(range(len(values)), key=values.__getitem__, reverse=reverse)


def classes_of(labels):
    return Classes(list(labels), sorted(set(labels)))


def exact(values, questions, reverse):
    size = len(values)
    answers = Answers(size)
    for a, b in questions:
        answers.add_less(a, b, values[a] < values[b])
    fitting = [each for each in weak_orderings(size) if agrees_with_answers(each, answers)]
    orders = [stable_order(each, reverse) for each in fitting]
    for spoilt in (orders[0][1:], [*orders[0][1:], size]):
        assert not accepts(certify, answers, spoilt, reverse=reverse)
    assert not accepts(certify_classes, answers, Classes([0] * size, [0, 1]), reverse, False)
    for top in range(size + 1):
        for result in {tuple(order[:top]) for order in orders}:
            settled = all(tuple(order[:top]) == result for order in orders)
            assert accepts(certify, answers, result, top=top, reverse=reverse) == settled
            reach("an accepted top" if settled and 0 < top < size else "another result")
    for labels in weak_orderings(size):
        classes = classes_of(labels)
        assert accepts(certify_classes, answers, classes, reverse, True) == (fitting == [labels])
        result = stable_order(labels, reverse)
        members = [list(tied) for _, tied in groupby(result, labels.__getitem__)]
        tie = all(len({each[p] for p in tied}) == 1 for each in fitting for tied in members)
        settled = tie and all(order == result for order in orders)
        assert accepts(certify_classes, answers, classes, reverse, False) == settled
        reach("accepted classes" if settled else "other classes")


def three_items():
    pairs = list(permutations(range(3), 2))
    for values, asked, reverse in product(weak_orderings(3), range(64), (False, True)):
        yield values, [pair for bit, pair in enumerate(pairs) if asked >> bit & 1], reverse


_ROW = {
    "covers": (
        spec.classes_are_well_formed,
        spec.has_wanted_length,
        spec.is_position,
        spec.shown_as_classed,
        spec.shown_in_order,
    ),
    "reaches": ("an accepted top", "accepted classes"),
}
_positions = st.integers(0, 3)
OBLIGATIONS = [
    Exhaustive(
        "certificate-3",
        "every weak ordering of 3 and set of questions, either way: accepted exactly if settled",
        lambda case: exact(*case),
        cases=three_items,
        count=13 * 64 * 2,
        **_ROW,
    ),
    Sampled(
        "certificate-sampled",
        "4 items and 3 to 14 questions, either way: accepted exactly if settled",
        exact,
        arguments=(
            st.tuples(*[_positions] * 4),
            st.lists(st.tuples(_positions, _positions), min_size=3, max_size=14),
            st.booleans(),
        ),
        **_ROW,
    ),
]
FAULTS = []  # The sorts' faults that it must catch are in `stable_order`.
