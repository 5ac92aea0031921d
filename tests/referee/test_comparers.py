"""The counted comparison, and what may stand between it and the keys."""

import random

import pytest
from specimens import three_way

import lesort
from lesort._build import COMPILED
from lesort.keys import progress
from lesort.keys.afresh import heard
from lesort.keys.progress import TICK, Progress
from lesort.keys.relay import Relay
from lesort.keys.three_way import sign_of
from lesort.referee.comparer import Comparer


def relayed(keys, cmp=None, reverse=False, floors=False, watched=None):
    return Relay(keys, cmp, reverse, floors, watched or Progress(max), watched is not None)


def judged(keys, *options):
    """A three-way comparer, and the positions that each call was given."""
    calls = []

    def cmp(a, b):
        calls.append((a, b))
        return three_way(keys[a], keys[b])

    return Comparer(relayed(list(range(len(keys))), cmp, *options).stand_ins()), calls


WRAPPED = {
    "plain": Comparer,
    "mirror": lambda keys: Comparer([-key for key in keys], True),
    "timed": lambda keys: Comparer(relayed(keys, watched=Progress(abs)).stand_ins()),
    "three-way": lambda keys: judged(keys)[0],
    "three-way-reversed": lambda keys: judged(keys, True)[0],
    "three-way-floors": lambda keys: judged(keys, False, True)[0],
    "three-way-reversed-floors": lambda keys: judged(keys, True, True)[0],
}


@pytest.mark.parametrize("name", WRAPPED)
def test_every_question_is_answered_and_counted(name):
    generator = random.Random(0)
    for _ in range(20):
        keys = generator.choices(range(4), k=12)
        comparer = WRAPPED[name](keys)
        questions = [generator.choices(range(12), k=2) for _ in range(80)]
        answers = [comparer.less(a, b) for a, b in questions]
        assert answers == [keys[a] < keys[b] for a, b in questions]
        assert (comparer.size, comparer.asked, comparer.answers.filled) == (12, 80, 80)


@pytest.mark.parametrize("question", [(-1, 0), (0, -1), (2, 0), (0, 2)])
def test_a_question_about_no_key_is_refused_uncounted(question):
    comparer = Comparer([1, 2])
    with pytest.raises(IndexError):
        comparer.less(*question)
    assert comparer.asked == comparer.answers.filled == 0


def test_each_call_is_booked_to_one_phase():
    books = Progress(max)
    for phase, asked, remembered in [("a", 3, 0), ("b", 7, 1), ("a", 10, 1)]:
        books.remembered = remembered
        books.book(phase, asked)
    assert books.phases == {"a": 6, "b": 3}


def test_answers_from_memory_are_recorded_but_are_no_calls():
    books = Progress(abs)
    relay = relayed([1, 2], three_way, watched=books)
    comparer = Comparer(relay.stand_ins())
    comparer.less(0, 1), comparer.less(1, 0), comparer.less(0, 1)
    assert heard(comparer.answers) == [(0, 1, True), (1, 0, False), (0, 1, True)]
    assert books.remembered == 2


def test_a_mirrored_comparer_records_what_the_keys_said():
    comparer = Comparer([1, 2], True)
    assert comparer.less(1, 0)
    assert heard(comparer.answers) == [(0, 1, True)]


@pytest.mark.parametrize(("reverse", "given"), [((), (1, 0)), ((True,), (0, 1))])
@pytest.mark.parametrize("question", [(0, 1), (1, 0)])
def test_cmp_gets_the_later_item_first_unless_reversed(reverse, given, question):
    comparer, calls = judged([1, 2], *reverse)
    comparer.less(*question)
    assert calls == [given]


@pytest.mark.parametrize(
    ("keys", "told", "free"),
    [
        ([1, 3, 2], [(0, 2), (2, 1)], [(2, 0), (1, 2), (0, 2), (2, 1), (1, 1)]),
        ([3, 1, 2], [(0, 2), (2, 1)], [(2, 0), (1, 2)]),
        ([7] * 5, [(3, 4), (2, 3), (1, 2), (0, 1)], [(4, 0), (3, 1), (0, 4)]),
        ([1, 2, 1, 2], [(0, 1), (0, 2), (1, 3)], [(2, 3), (3, 0)]),
        ([1, 2, 3] * 2, [(0, 3), (1, 4), (2, 5), (3, 5), (4, 5), (4, 3)], [(2, 0), (1, 2), (0, 1)]),
        ([1, 2, 3, 1, 3], [(0, 3), (2, 4), (3, 4), (1, 4)], [(3, 4)]),
    ],
)
def test_what_cmp_has_said_is_not_asked_again(keys, told, free):
    comparer, calls = judged(keys)
    assert [comparer.less(a, b) for a, b in told + free] == [
        keys[a] < keys[b] for a, b in told + free
    ]
    assert len(calls) == len(told)


def test_pairs_that_do_not_both_repeat_are_not_kept_for_good():
    comparer, calls = judged([1, 2, 3, 3])
    for question in [(2, 3), (0, 2), (0, 1), (0, 2)]:
        comparer.less(*question)
    assert len(calls) == 4


@pytest.mark.parametrize(
    ("keys", "options", "cost"),
    [
        ([1, 2, 3], (), 3),
        ([1, 2, 3], (False, True), 2),
        ([3, 2, 1], (False, True), 3),
        ([3, 2, 1], (True, True), 2),
        ([1, 2, 3], (True, True), 3),
    ],
)
@pytest.mark.parametrize("again", [(0, 1), (1, 0)])
def test_floors_remember_the_item_that_each_was_found_to_follow(keys, options, cost, again):
    comparer, calls = judged(keys, *options)
    for a, b in [(0, 1), (0, 2), again]:
        assert comparer.less(a, b) == (keys[a] < keys[b])
    assert len(calls) == cost


def test_any_signed_number_is_an_answer():
    assert [sign_of(each) for each in (-7, -0.5, 0, 0.0, 0.5, 1, 7)] == [-1, -1, 0, 0, 1, 1, 1]


async def asynchronous():
    return 0


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: True, r"^cmp must return a negative .* not a bool: False .* less\. Return .*=$"),
        (type("bool_", (), {}), "not a bool"),
        (lambda: None, r"^cmp must return .* positive number, not None\. Does it lack"),
        (asynchronous, "plain function"),
    ],
)
def test_what_is_no_sign_is_refused(make, words):
    with pytest.raises(TypeError, match=words):
        sign_of(make())


def test_progress_is_reported_every_tick_and_never_goes_back():
    reports = []
    watched = Progress(reports.append)
    assert watched.done == 0
    for done in (TICK - 1, TICK, 5, 2 * TICK - 1, 2 * TICK, 9):
        watched.advance(done)
    assert (reports, watched.done) == ([TICK, 2 * TICK], 2 * TICK)


def test_a_pulse_is_reported_every_256_items():
    reports = []
    watched = Progress(reports.append)
    for done in range(800):
        watched.pulse(done)
    assert reports == [255, 511, 767]


@pytest.mark.skipif(COMPILED, reason="compiled code keeps its own clock")
def test_slow_comparisons_are_reported_by_the_clock(monkeypatch):
    now, reports = 0.0, []
    monkeypatch.setattr(progress, "monotonic", lambda: now)
    watched = Progress(lambda done: reports.append((now, done)))
    comparer = Comparer(relayed([1, 2], watched=watched).stand_ins())
    watched.advance(3)
    for now in (0.05, 0.1, 0.15, 0.25):  # noqa: B007
        comparer.less(0, 1)
    assert reports == [(0.1, 3), (0.25, 3)]


@pytest.mark.skipif(COMPILED, reason="compiled code keeps its own clock")
def test_the_clock_is_not_read_unless_progress_is_wanted(monkeypatch, method):
    monkeypatch.delattr(progress, "monotonic")
    assert lesort.sorted([2, 1, 2], cmp=lambda a, b: a - b, method=method) == [1, 2, 2]
