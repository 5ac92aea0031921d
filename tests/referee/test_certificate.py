"""The certificate on real sorts, on spoilt results, and against a witness that lies."""

import random
from itertools import combinations, groupby, pairwise, permutations

import pytest
from refereed import answers_to, certify
from specimens import PATTERNS, stable_order

from lesort import ContractViolation
from lesort._build import COMPILED
from lesort._witness import find_witness
from lesort.keys.afresh import heard
from lesort.referee.answers import Answers
from lesort.referee.certificate import Claim, certified
from lesort.referee.classes import classes_of
from lesort.referee.packed import MOST_ITEMS, counting


def answers_of_a_sort(values):
    """What the built-in asks, which settles the order but seeks no tie."""
    questions = []

    class Position(int):
        def __lt__(self, other):
            questions.append((int(self), int(other)))
            return values[self] < values[other]

    sorted(map(Position, range(len(values))))
    return answers_to(values, questions)


def every_answer(values):
    return answers_to(values, permutations(range(len(values)), 2))


def narrow(numbers):
    """An array of 32-bit integers, in either build."""
    array = counting(len(numbers))
    for index, number in enumerate(numbers):
        array[index] = number
    return array


def claim_of(order, *rows):
    claim = Claim(narrow(order), narrow([]))
    claim.rising, claim.falling, claim.links, claim.onward, claim.slots = map(narrow, rows)
    return claim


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


@pytest.mark.parametrize("told", [False, True], ids=["ties sought", "ties told"])
@pytest.mark.parametrize("reverse", [False, True])
def test_the_ranks_rise_along_the_order(told, reverse):
    values = [2, 0, 1, 2, 0, 2]
    answers, classes = every_answer(values), classes_of(values, [0, 1, 2], told)
    claim = find_witness(answers, classes.positions(reverse), reverse, classes)
    result = certified(answers, claim, 6, reverse)
    assert list(result.positions) == stable_order(values, reverse)
    assert list(result.ranks) == [2 - value if reverse else value for value in values]
    assert (result.distinct, result.exact) == (3, True)


def test_neighbours_share_a_rank_unless_they_were_shown_to_differ():
    values, order = [5, 7, 7, 8, 1, 9], [4, 0, 1, 2, 3, 5]
    needed = [(4, 0), (1, 0), (2, 1), (3, 2), (5, 3)]
    for more, ranks, exact in [
        ([], [1, 1, 1, 1, 0, 1], False),
        ([(0, 1), (1, 2), (0, 3), (3, 5)], [1, 2, 2, 2, 0, 3], False),
        ([(0, 1), (1, 2), (1, 3), (3, 5)], [1, 2, 2, 3, 0, 4], True),
    ]:
        result = certify(answers_to(values, needed + more), order)
        assert (list(result.ranks), result.distinct, result.exact) == (ranks, ranks[5] + 1, exact)


def test_answers_that_contradict_each_other_cannot_lose_an_item():
    answers = Answers(3)
    answers.record(0, 1, True), answers.record(1, 0, True)
    claim = claim_of([0, 1, 0], [], [], [0, 0, 1], [], [])
    assert objection(certified, answers, claim, 3, False) == "is_listed"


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


def test_no_witness_gets_a_wrong_result_accepted():
    generator, accepted = random.Random(0), 0

    def cite(count):
        return generator.choices(range(-2, 8), k=count)

    for _ in range(8000):
        values, top = generator.choices(range(3), k=3), generator.randint(1, 3)
        result = generator.choices(range(3), k=top)
        slots = [result.index(p) if p in result else cite(1)[0] for p in range(3)]
        claim = claim_of(result, cite(2), cite(2), cite(top), cite(4), slots)
        try:
            certified(every_answer(values), claim, top, False)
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
            answers.record(*fact)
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
        answers.record(*fact)
    assert objection(certify, answers, result, top=top) == "shown_in_order"


def test_the_record_grows_and_holds_the_greatest_positions():
    last = MOST_ITEMS - 1
    asked = [(a, b, less) for a in (0, last) for b in (1, last) for less in (False, True)] * 9
    answers = Answers(1)
    for answer in asked:
        answers.record_less(*answer)
    assert heard(answers) == asked


def test_more_answers_than_can_be_cited_are_refused():
    answers = Answers(1)
    answers.filled = MOST_ITEMS + 1
    with pytest.raises(OverflowError, match="at most 2,147,483,647 answers"):
        certify(answers, [0])


@pytest.mark.skipif(not COMPILED, reason="the pure build's integers have no width")
def test_a_position_that_outgrows_its_width_does_not_wrap():
    with pytest.raises((OverflowError, ValueError)):
        certify(every_answer([4, 5]), [0, 2**32 + 1])


def test_a_top_may_be_settled_through_items_that_it_leaves_out():
    answers = Answers(4)
    for fact in [(0, 2, False), (2, 1, False), (1, 2, False), (0, 3, True), (1, 3, True)]:
        answers.record(*fact)
    certify(answers, [0, 1], top=2)


@pytest.mark.parametrize(("low", "high"), [(2, 1), (0, 2), (-2, 1), (0, -1)])
def test_an_answer_about_no_item_is_passed_over(low, high):
    answers = Answers(2)
    answers.record(low, high, True)
    claim = claim_of([0, 1], [0], [0], [0, 0], [0], [0, 1])
    assert objection(certified, answers, claim, 2, False) == "shown_in_order"


@pytest.mark.parametrize("stranger", [-1, 2])
def test_a_result_with_a_position_out_of_range_gets_an_empty_witness(stranger):
    assert len(find_witness(Answers(2), narrow([0, stranger]), False).links) == 0
