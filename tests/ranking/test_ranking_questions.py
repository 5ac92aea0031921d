"""What a ranking asks, and what it makes of the answers."""

import heapq
import math
import pickle
import random
from functools import cmp_to_key

import pytest

import lesort
from lesort.ranking import facts
from lesort.ranking.strategies import placed
from lesort_spec.ranking import order_budget


def compare(a, b):
    return (a > b) - (a < b)


def interview(values, width, cmp=compare, **options):
    """The result as positions, the questions, and the rounds of up to `width` that they took."""
    ranking = lesort.Ranking(range(len(values)), key=values.__getitem__, **options)
    rounds = 0
    while questions := ranking.ask(width):
        rounds += 1
        for question in questions:
            ranking.tell(question, cmp(question.a, question.b))
    return ranking.result(), ranking.asked, rounds


def stable(values, reverse=False):
    return sorted(range(len(values)), key=values.__getitem__, reverse=reverse)


def shuffled(size, seed=0):
    return random.Random(seed).sample(range(size), size)


def tiers(size):
    return random.Random(0).choices(range(5), k=size)


def jittered(size):
    generator = random.Random(0)
    return [place + generator.gauss(0, 1) for place in range(size)]


def with_outliers(size):
    generator = random.Random(0)
    return [generator.randrange(size) if place % 100 == 70 else place for place in range(size)]


COUNTS = {
    "one at a time": (shuffled(100), 1, {}, (526, 526)),
    "32 at once": (shuffled(100), 32, {}, (537, 31)),
    "tiers": (tiers(1000), 32, {}, (2198, 76)),
    "rising": (range(1000), 1000, {}, (999, 8)),
    "falling, in pairs": ([-(place // 2) for place in range(100)], 32, {}, (99, 5)),
    "a good guess": (jittered(100), 1, {}, (151, 151)),
    "a good guess, all at once": (jittered(1000), 1000, {}, (2643, 40)),
    "outliers, all at once": (with_outliers(1000), 1000, {}, (1234, 49)),
    "runs, 32 at once": ([*range(0, 400, 2), *range(1, 400, 2)], 32, {}, (941, 81)),
    "outliers": (with_outliers(1000), 1, {}, (1214, 1214)),
    "a cycle": (shuffled(7) * 50, 1, {}, (358, 358)),
    "a list twice": (shuffled(100) * 2, 1, {}, (630, 630)),
    "streams in turn": (
        [at * 5 % 12 * 400 + at for at in range(400)],
        1,
        {},
        (785, 785),
    ),
    "top": (shuffled(1000), 1, {"top": 10}, (1080, 1080)),
    "top, 32 at once": (shuffled(1000), 32, {"top": 100}, (1975, 160)),
    "added": ([*range(0, 400, 2), *range(1, 400, 80)], 32, {"ranked": 200}, (39, 8)),
    "added above": (range(232), 32, {"ranked": 200}, (385, 13)),
    "added to tiers": ([*sorted(tiers(200)), *tiers(20)], 1, {"ranked": 200}, (65, 65)),
    "twins": (tiers(2000), 32, {"dedupe": True}, (4, 1)),
}


@pytest.mark.parametrize("name", COUNTS)
def test_questions_and_rounds(name):
    values, width, options, pinned = COUNTS[name]
    result, *cost = interview(values, width, **options)
    assert result == stable(values)[: options.get("top")]
    assert tuple(cost) == pinned


def test_interleaved_streams_cost_little_more_than_with_the_built_in():
    generator, calls = random.Random(0), []
    values = [generator.randrange(5) * 4000 + at for at in range(4000)]
    sorted(values, key=cmp_to_key(lambda a, b: calls.append(0) or a - b))
    assert interview(values, 32)[1] < 1.05 * len(calls)


def with_one_misplaced(size, at):
    values = list(range(size))
    values.insert(at, values.pop(at + 3))
    return values


ORDERED = {
    "misplaced early": with_one_misplaced(300, 2),
    "misplaced halfway": with_one_misplaced(300, 150),
    "rotated": [*range(100, 300), *range(100)],
    "five runs": [value for start in range(5) for value in sorted(shuffled(300)[start::5])],
    "outliers": with_outliers(300),
    "jittered": jittered(300),
    "words": [
        len(word) for word in ["she", "sells", "sea", "shells", "by", "the", "sea", "shore"] * 40
    ],
}


@pytest.mark.parametrize("name", ORDERED)
def test_it_asks_about_what_the_built_in_does_or_fewer(name):
    values, calls = ORDERED[name], []
    sorted(values, key=cmp_to_key(lambda a, b: calls.append(a) or compare(a, b)))
    alone, wide = (interview(values, width)[1] for width in (1, 32))
    assert alone <= min(1.1 * len(calls), 1.25 * lesort.measure(values, cmp=compare).comparisons)
    assert wide <= 1.25 * len(calls) + 32


@pytest.mark.parametrize("seed", range(30))
def test_no_question_is_open_twice_and_the_savings_never_run_into_debt(seed):
    generator = random.Random(seed)
    values = [v for _ in range(8) for v in sorted(generator.choices(range(99), k=seed % 12 + 1))]
    ranking = lesort.Ranking(values)
    while not ranking.done:
        before = ranking.pending
        assert not set(before) & set(ranking.ask(generator.randrange(1, 5)))
        assert ranking._history.session.sorting._strategy._savings >= 0
        question = generator.choice(ranking.pending)
        ranking.tell(question, compare(question.a, question.b))
    assert ranking.result() == sorted(values)


@pytest.mark.parametrize("top", [None, 7])
@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("ranked", [0, 20])
def test_a_judge_that_never_says_tie_gives_the_stable_order(top, reverse, ranked):
    values = tiers(60)
    values[:ranked] = sorted(values[:ranked], reverse=reverse)
    options = {"top": top, "reverse": reverse, "ranked": ranked}
    result, _, _ = interview(values, 8, lambda a, b: -1 if a < b else 1, **options)
    assert result == stable(values, reverse)[:top]


@pytest.mark.parametrize("seed", range(24))
def test_a_judge_that_contradicts_itself_ends_with_every_item(seed):
    generator, width, top = random.Random(seed), [1, 8, 80][seed % 3], [None, 9][seed % 2]
    signs = [[-1, 1], [-1, 0, 1], [-1, 1, 1, 1, 1, 1], [-1, -1, -1, 0]][seed // 6]
    options = {"top": top, "ranked": generator.choice([0, 30]), "dedupe": seed % 5 == 0}
    values = generator.choices(range(60), k=80)
    result, asked, _ = interview(values, width, lambda a, b: generator.choice(signs), **options)
    assert len(set(result)) == len(result) == (top or 80)
    assert asked <= order_budget([1] * 80, 0, width)


def test_a_judge_that_crowds_every_item_into_one_gap_costs_no_square():
    """An item gets its value when first seen: above all others, but for an opening descent."""
    values = {0: 1, 1: 0}

    def crowding(a, b):
        return compare(*(values.setdefault(each, len(values)) for each in (a, b)))

    _, asked, _ = interview(range(400), 400, crowding)
    assert asked < 1.5 * 400 * math.log2(400)


def test_heights_and_blocks_that_run_out_of_room_change_nothing(monkeypatch):
    values = [*sorted(tiers(30)), *(value / 20 for value in shuffled(200))]
    roomy = interview(values, 16, ranked=30)
    monkeypatch.setattr(facts, "_SPACING", 256)
    monkeypatch.setattr(placed, "_BLOCK", 2)
    assert interview(values, 16, ranked=30) == roomy
    assert roomy[0] == stable(values)


@pytest.mark.parametrize("options", [{}, {"top": 10}, {"ranked": 250}, {"dedupe": True}])
def test_the_first_estimate_is_close(options):
    values = [*range(0, 500, 2), *shuffled(500)[:50]] if "ranked" in options else shuffled(300)
    values *= 1 + ("dedupe" in options)
    estimate = lesort.Ranking(values, **options).remaining
    assert estimate == pytest.approx(interview(values, 1, **options)[1], rel=0.05)


@pytest.mark.parametrize(
    ("items", "options"),
    [([], {}), ([], {"top": 3}), ([1], {}), ([2, 1], {"top": 0}), ([1, 2], {"ranked": 2})],
)
def test_some_need_no_question(items, options):
    ranking = lesort.Ranking(iter(items), **options)
    assert ranking.done and ranking.ask() == [] and ranking.remaining == 0
    assert ranking.result() == ranking.best() == items[: options.get("top")]


def test_undo_asks_the_same_question_again():
    ranking, seen = lesort.Ranking(shuffled(20)), []
    for _ in range(30):
        seen += ranking.ask()
        ranking.tell(seen[-1], compare(seen[-1].a, seen[-1].b))
    for question in reversed(seen):
        ranking.ask()
        assert ranking.undo() == question
        assert ranking.ask() == [question]
    assert ranking.asked == 0
    with pytest.raises(IndexError, match="no answer"):
        ranking.undo()


def test_a_bad_answer_leaves_the_question_open():
    ranking = lesort.Ranking([[2], [1]], dedupe=True)
    (question,) = ranking.ask(5)
    for answer in (None, True, "first"):
        with pytest.raises(TypeError):
            ranking.tell(question, answer)
    with pytest.raises(ValueError, match="another ranking"):
        lesort.Ranking([[2], [1]]).tell(question, -1)
    with pytest.raises(TypeError, match="needs a Question"):
        ranking.tell((1, 0), -1)
    with pytest.raises(RuntimeError, match=r"best\(\)"):
        ranking.result()
    ranking.tell(question, -0.5)
    with pytest.raises(ValueError, match="has been answered"):
        ranking.tell(question, 1)
    assert ranking.result() == [[1], [2]]


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("top", -1, ValueError),
        ("top", 1.5, TypeError),
        ("ranked", 4, ValueError),
        ("ranked", True, TypeError),
        ("key", 3, TypeError),
        ("name", "id", TypeError),
        ("journal", 1, TypeError),
        ("criterion", 1, TypeError),
    ],
)
def test_a_bad_option_is_named(name, value, error):
    with pytest.raises(error, match=name):
        lesort.Ranking("abc", **{name: value})


def test_the_errors_can_be_pickled():
    for error in (lesort.ComparisonLimitReached(5, 7), lesort.JournalError("j", "is damaged")):
        assert str(pickle.loads(pickle.dumps(error))) == str(error)


class OnlyLess:
    def __init__(self, value):
        self.value = value

    def __lt__(self, other):
        return self.value < other.value


@pytest.mark.parametrize("name", ["nsmallest", "nlargest"])
@pytest.mark.parametrize("n", [-1, 0, 1, 9, 35, 40, 99])
def test_the_extremes_are_heapqs_object_for_object(name, n):
    ours, items = getattr(lesort, name), [OnlyLess(value) for value in tiers(40)]
    expected = getattr(heapq, name)(n, items, key=lambda item: item.value)
    assert ours(n, iter(items)) == expected
    assert ours(n, items, lambda item: item.value, dedupe=True) == expected
    assert ours(n, items, cmp=lambda a, b: a.value - b.value, workers=3) == expected


def test_twins_keep_their_places_among_other_ties():
    one, other = OnlyLess(0), OnlyLess(0)
    assert lesort.nsmallest(3, [one, other, one, other], dedupe=True) == [one, other, one]


def test_a_wrong_result_is_never_returned(monkeypatch):
    monkeypatch.setattr(placed.Placed, "keys", lambda self: list(range(self.size)))
    with pytest.raises(lesort.ContractViolation):
        interview(shuffled(10), 1)
