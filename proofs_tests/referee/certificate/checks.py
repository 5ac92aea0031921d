"""The certificate accepts a result exactly if the answers leave no other."""

from contextlib import suppress
from itertools import permutations, product

from hypothesis import strategies as st

from lesort import ContractViolation
from lesort._errors import require
from lesort._witness import find_witness
from lesort.referee.answers import Answers
from lesort.referee.certificate import Claim, certified
from lesort.referee.excuse import excused
from lesort_spec import certificate as spec
from lesort_spec.theorems import are_ranks
from proofs_tests.tools.gate import Exhaustive, Sampled, reach
from proofs_tests.tools.inputs import weak_orderings


def accepted(answers, order, wanted, reverse):
    try:
        return certified(answers, find_witness(answers, order, reverse), wanted, reverse)
    except ContractViolation:
        return None


def stable_order(values, reverse):
    return sorted(range(len(values)), key=values.__getitem__, reverse=reverse)


def exact(values, questions, reverse):
    size = len(values)
    answers = Answers(size)
    for a, b in questions:
        answers.record_less(a, b, values[a] < values[b])
    fitting = [
        each
        for each in weak_orderings(size)
        if all((each[a] < each[b]) == (values[a] < values[b]) for a, b in questions)
    ]
    orders = [stable_order(each, reverse) for each in fitting]
    for spoilt in (orders[0][1:], [*orders[0][1:], size]):
        assert not accepted(answers, spoilt, size, reverse)
    for top in range(size + 1):
        for order in {tuple(order[:top]) for order in orders}:
            settled = all(tuple(other[:top]) == order for other in orders)
            result = accepted(answers, order, top, reverse)
            assert bool(result) == settled
            reach("an accepted top" if settled and 0 < top < size else "another result")
    if result:
        assert all(are_ranks(each, reverse, result.ranks, result.exact) for each in fitting)
        if len(fitting) == 1:
            require(spec.shows_every_tie, result.exact)
        reach("exact ranks" if result.exact else "other ranks")
    assert not accepted_twice(size)
    with suppress(ContractViolation):
        assert not excused(answers, list(range(answers.filled)), list(values), [])


def accepted_twice(size):
    """Answers that contradict each other show a list of two items by turns, and of no other."""
    answers, claim = Answers(size), Claim([slot % 2 for slot in range(size)], [])
    answers.record(1, 0, True), answers.record(0, 1, True)
    claim.links = claim.positions
    with suppress(ContractViolation):
        return certified(answers, claim, size, False)


def three_items():
    pairs = list(permutations(range(3), 2))
    for values, asked, reverse in product(weak_orderings(3), range(64), (False, True)):
        yield values, [pair for bit, pair in enumerate(pairs) if asked >> bit & 1], reverse


_ROW = {
    "covers": (
        spec.is_excused,
        spec.is_listed,
        spec.has_wanted_length,
        spec.is_position,
        spec.shows_every_tie,
        spec.shown_in_order,
    ),
    "reaches": ("an accepted top", "exact ranks", "other ranks"),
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
