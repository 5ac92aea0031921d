"""The certificate on real sorts, on spoilt results, and against a witness that lies."""

import random
from itertools import combinations, groupby, pairwise

import pytest
from specimens import PATTERNS, stable_order

from lesort import ContractViolation
from lesort._build import COMPILED
from lesort.referee import certificate
from lesort.referee.answers import Answers
from lesort.referee.certificate import certify, certify_classes
from lesort.referee.classes import classes_of
from lesort.referee.packed import MOST_ITEMS, counting, packed
from lesort.referee.witness import Witness, find_witness


def answers_of_a_sort(values):
    """What the built-in asks, which settles the order but seeks no tie."""
    answers = Answers(len(values))

    class Position(int):
        def __lt__(self, other):
            answers.add_less(int(self), int(other), values[self] < values[other])
            return values[self] < values[other]

    sorted(map(Position, range(len(values))))
    return answers


def every_answer(values):
    answers = Answers(len(values))
    for b in range(len(values)):
        for a in range(b):
            answers.add_sign(a, b, values[a] - values[b])
    return answers


def narrow(numbers):
    """An array of 32-bit integers, in either build."""
    array = counting(len(numbers))
    for index, number in enumerate(numbers):
        array[index] = number
    return array


def witness_of(*rows):
    witness = Witness()
    witness.rising, witness.falling, witness.links, witness.onward, witness.slots = map(
        narrow, rows
    )
    return witness


def objection(certifier, *arguments, **options):
    with pytest.raises(ContractViolation) as raised:
        certifier(*arguments, **options)
    assert raised.value.lemma == "Stable order"
    return raised.value.args[1]


@pytest.mark.parametrize("values", PATTERNS.values(), ids=PATTERNS)
def test_another_sorts_answers_certify_its_result_and_no_other(values):
    answers, result = answers_of_a_sort(values), stable_order(values)
    for top in (None, 0, 1, 7, 10**6):
        certify(answers, result[:top], top=top)
    for slot in range(1, len(result), 7):
        spoilt = [*result[: slot - 1], result[slot], result[slot - 1], *result[slot + 1 :]]
        assert objection(certify, answers, spoilt) == "shown_in_order"
        assert objection(certify, answers, spoilt[:slot], top=slot) == "shown_in_order"


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("reverse", [False, True])
def test_classes_come_back_arranged(first, reverse):
    values = [2, 0, 1, 2, 0, 2]
    classes = classes_of([first + value for value in values], [first, first + 1, first + 2])
    result = certify_classes(every_answer(values), classes, reverse, True)
    assert list(result) == stable_order(values, reverse)


def test_equal_items_may_be_split_unless_classes_must_be_apart():
    answers, split = every_answer([5, 5]), classes_of([0, 1], [0, 1])
    assert list(certify_classes(answers, split, False, False)) == [0, 1]
    assert objection(certify_classes, answers, split, False, True) == "shown_as_classed"
    assert objection(certify_classes, answers, split, True, False) == "shown_in_order"


def test_unequal_items_may_not_share_a_class():
    arguments = every_answer([4, 5]), classes_of([0, 0], [0]), False, False
    assert objection(certify_classes, *arguments) == "shown_as_classed"


@pytest.mark.parametrize(
    ("labels", "ascending"),
    [([0, 7], [0, 1]), ([0, -1], [0, 1]), ([0, 1], [0, 0]), ([0, 1], [0, 1, 2]), ([0], [0])],
)
def test_malformed_classes_are_refused_before_they_are_used(labels, ascending):
    arguments = every_answer([4, 5]), classes_of(labels, ascending), False, False
    assert objection(certify_classes, *arguments) == "classes_are_well_formed"


@pytest.mark.parametrize(
    ("result", "claim"),
    [
        ([0], "has_wanted_length"),
        ([0, 1, 1], "has_wanted_length"),
        ([0, -1], "is_position"),
        ([2, 1], "is_position"),
        ([0, 0], "shown_in_order"),
    ],
)
def test_a_result_must_list_each_position_once(result, claim):
    assert objection(certify, every_answer([4, 5]), result) == claim


def test_answers_read_back_as_they_were_asked():
    answers = Answers(3)
    answers.add_less(0, 1, True)
    answers.add_less(0, 2, False)
    answers.add_sign(1, 2, 1)
    assert list(answers) == [(0, 1, True), (0, 2, False), (2, 1, True)]


@pytest.mark.skipif(COMPILED, reason="compiled code calls its own functions")
def test_no_witness_gets_a_wrong_result_accepted(monkeypatch):
    generator, accepted = random.Random(0), 0

    def invent(answers, result, reverse):
        def cite(count):
            return generator.choices(range(-2, answers.count + 2), k=count)

        slots = [list(result).index(p) if p in result else cite(1)[0] for p in range(3)]
        return witness_of(cite(2), cite(2), cite(len(result)), cite(4), slots)

    monkeypatch.setattr(certificate, "find_witness", invent)
    for _ in range(8000):
        values, top = generator.choices(range(3), k=3), generator.randint(1, 3)
        result = generator.choices(range(3), k=top)
        try:
            certify(every_answer(values), result, top=top)
        except ContractViolation:
            continue
        accepted += 1
        assert result == stable_order(values)[:top]
    assert accepted > 40


def test_the_answers_that_settle_a_result_are_found_among_any_others():
    generator = random.Random(0)
    for _ in range(150):
        values = generator.choices(range(4), k=8)
        result, answers = stable_order(values), Answers(8)
        classes = [list(tied) for _, tied in groupby(result, values.__getitem__)]
        steps = [(generator.choice(a), generator.choice(b)) for a, b in pairwise(classes)]
        for tied in classes:
            ring = generator.sample(tied, len(tied))
            steps += pairwise([*ring, ring[0]])
        facts = [(a, b, values[a] < values[b]) for a, b in steps]
        facts += [(a, b, False) for a, b in generator.sample(list(combinations(result, 2)), 9)]
        for fact in generator.sample(facts, len(facts)):
            answers.add(*fact)
        for top in range(9):
            certify(answers, result[:top], top=top)
        certify(answers, stable_order(values, True), reverse=True)


@pytest.mark.parametrize(
    ("facts", "result", "top"),
    [
        ([], [0], 1),
        ([(0, 1, False)], [0, 1, 2], 3),
        ([(0, 1, False), (1, 2, False)], [0, 2, 1], 3),
        ([(1, 0, False), (1, 2, True)], [1], 1),
        ([(0, 2, True), (1, 2, True)], [1], 1),
    ],
)
def test_answers_that_leave_another_order_open_certify_nothing(facts, result, top):
    answers = Answers(3)
    for fact in facts:
        answers.add(*fact)
    assert objection(certify, answers, result, top=top) == "shown_in_order"


def test_the_record_grows_and_holds_the_greatest_positions():
    last = MOST_ITEMS - 1
    asked = [(a, b, less) for a in (0, last) for b in (1, last) for less in (False, True)] * 9
    answers = Answers(1)
    for answer in asked:
        answers.add_less(*answer)
    assert list(answers) == asked


def test_more_answers_than_can_be_cited_are_refused():
    answers = Answers(1)
    answers.count = MOST_ITEMS + 1
    with pytest.raises(OverflowError, match="at most 2,147,483,647 answers"):
        certify(answers, [0])


@pytest.mark.skipif(not COMPILED, reason="the pure build's integers have no width")
def test_a_position_that_outgrows_its_width_does_not_wrap():
    with pytest.raises((OverflowError, ValueError)):
        certify(every_answer([4, 5]), [0, 2**32 + 1])


def test_a_top_may_be_settled_through_items_that_it_leaves_out():
    answers = Answers(4)
    for fact in [(0, 2, False), (2, 1, False), (1, 2, False), (0, 3, True), (1, 3, True)]:
        answers.add(*fact)
    certify(answers, [0, 1], top=2)


@pytest.mark.parametrize(("low", "high"), [(2, 1), (0, 2), (-2, 1), (0, -1)])
def test_an_answer_about_no_item_is_passed_over(low, high):
    answers = Answers(2)
    answers.add(low, high, True)
    witness = witness_of([0], [0], [0, 0], [0], [0, 1])
    arguments = answers, narrow([0, 1]), 2, False, packed([0, 1]), False, witness
    assert objection(certificate.check, *arguments) == "shown_in_order"


@pytest.mark.parametrize("stranger", [-1, 2])
def test_a_result_with_a_position_out_of_range_gets_an_empty_witness(stranger):
    assert len(find_witness(Answers(2), narrow([0, stranger]), False).links) == 0
