"""Rechecking mends a judge's errors, says how sure it is, and changes nothing for a right one."""

import asyncio
import random
import shutil
from collections import Counter
from itertools import accumulate, combinations, permutations, product
from pathlib import Path
from statistics import mean

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import lesort
from lesort.ranking.evidence import Task
from lesort.ranking.recheck.choice import _close_calls
from lesort.ranking.recheck.estimate import Estimate, _ties
from lesort.ranking.recheck.rechecking import Rechecking
from lesort.ranking.recheck.scores import Scores

SEEDED = settings(
    max_examples=60,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)


def compare(a, b):
    return (a > b) - (a < b)


def erring(seed=0, slips=0.0, blur=0.0, lean=0.0, margin=0.0, lasting=False):
    """A judge of numbers, which has one answer for each question."""

    def judge(a, b):
        chance = random.Random(f"{seed} {sorted((a, b)) if lasting else (a, b)}")
        seen = a - b + chance.gauss(lean, blur)
        sign = 0 if abs(seen) <= margin else compare(seen, 0)
        return -sign if chance.random() < slips else sign

    return judge


def shuffled(size, seed=0):
    return random.Random(seed).sample(range(size), size)


def interview(ranking, judge, width=8):
    """The answers given, as (a, b, sign)."""
    answers = []
    while not ranking.done:
        questions = ranking.ask(width)
        assert questions and ranking.remaining > 0
        for question in questions:
            answers.append((question.a, question.b, judge(question.a, question.b)))
            ranking.tell(question, answers[-1][2])
    assert ranking.remaining == 0 and ranking.ask() == []
    return answers


def ranked_by(judge, items, width=8, **options):
    interview(ranking := lesort.Ranking(items, **options), judge, width)
    return ranking


def disorder(order):
    return mean(a > b for a, b in combinations(order, 2))


@pytest.mark.parametrize(
    ("errors", "most"),
    [
        ({"slips": 0.05}, 0.01),
        ({"slips": 0.1, "lasting": True}, 0.05),
        ({"blur": 8}, 0.08),
        ({"blur": 3, "lean": 12}, 0.045),
        ({"blur": 3, "lean": -12}, 0.045),
        ({"blur": 3, "margin": 5}, 0.04),
    ],
    ids=str,
)
def test_errors_are_mended_and_the_ranges_mostly_hold(errors, most):
    before, after, held = [], [], []
    for seed in range(16):
        judge, items = erring(seed, **errors), shuffled(40, seed)
        before.append(disorder(ranked_by(judge, items).result()))
        ranking = ranked_by(judge, items, recheck=200)
        after.append(disorder(ranking.result()))
        for place, (item, ends) in enumerate(zip(ranking.result(), ranking.ranges(), strict=True)):
            assert 0 <= ends[0] <= place <= ends[1] < 40
            held.append(ends[0] <= item <= ends[1])
    assert mean(after) <= min(most, 0.6 * mean(before))
    assert 0.85 <= mean(held) <= 0.98


@SEEDED
@given(
    values=st.lists(st.integers(0, 20), max_size=24),
    width=st.sampled_from([1, 3, 32]),
    top=st.none() | st.integers(0, 12),
    ranked=st.just(0) | st.integers(0, 24),
    reverse=st.booleans(),
    dedupe=st.booleans(),
    recheck=st.integers(1, 60) | st.just(10**9),
)
def test_a_right_judge_gets_the_stable_order_soon(values, width, ranked, recheck, **options):
    items, ranked = [*zip(values, range(len(values)), strict=True)], min(ranked, len(values))
    options |= {"key": lambda item: item[0], "ranked": ranked}
    items[:ranked] = sorted(items[:ranked], key=options["key"], reverse=options["reverse"])
    plain = ranked_by(compare, items, width, **options)
    ranking = ranked_by(compare, items, width, recheck=recheck, **options)
    assert ranking.result() == plain.result() == ranking.best()
    assert plain.asked <= ranking.asked <= plain.asked + min(plain.asked / 2, (recheck + 1) / 2)
    for each in (plain, ranking):
        assert each.disagreement == 0
        assert each.ranges() == [(place, place) for place in range(len(each.result()))]


@SEEDED
@given(size=st.integers(0, 9), data=st.data())
def test_any_answers_in_any_order_keep_the_promises(size, data, tmp_path_factory):
    """With questions withdrawn, answers undone, items forgotten and the journal reopened."""
    items = data.draw(st.lists(st.integers(0, 12), min_size=size, max_size=size))
    ranked, recheck = data.draw(st.integers(0, size // 2)), data.draw(st.integers(1, 90))
    options = {"ranked": ranked, "recheck": recheck, "reverse": data.draw(st.booleans())}
    options["top"] = data.draw(st.none() | st.integers(0, size))
    options["journal"] = tmp_path_factory.mktemp("recheck") / "journal"
    chance, answers = random.Random(data.draw(st.integers(0, 999))), {}
    items[:ranked] = sorted(items[:ranked], reverse=options["reverse"])
    ranking = lesort.Ranking(items, **options)
    while not ranking.done:
        for question in ranking.ask(chance.randint(1, 4)):
            assert (question.a, question.b) not in answers and max(question.positions) >= ranked
        assert ranking.pending or ranking.done
        assert len(ranking.best()) == len(items[: options["top"]])
        action, question = chance.random(), chance.choice(ranking.pending or [None])
        if action < 0.1 and answers:
            undone = ranking.undo()
            assert (undone.a, undone.b) == answers.popitem()[0]
        elif action < 0.15 and question:
            ranking.withdraw(question)
        elif action < 0.2:
            ranking = lesort.Ranking(items, **options)
        elif action < 0.21 and items[-1] not in items[:ranked]:
            ranking.forget(items[-1])
            answers = {pair: sign for pair, sign in answers.items() if items[-1] not in pair}
        elif question:
            answers[question.a, question.b] = sign = chance.choice((-1, -1, 0, 1, 1))
            ranking.tell(chance.choice([question, question.id]), sign)
    result, again = ranking.result(), lesort.Ranking(items, **options)
    assert again.done and (again.result(), again.ranges()) == (result, ranking.ranges())
    assert [item for group in ranking.groups() for item in group] == result
    if options["top"] is None:
        assert sorted(result) == sorted(items)
        tier = {item: at for at, group in enumerate(ranking.groups()) for item in group}
        way = -1 if options["reverse"] else 1
        against = [way * compare(tier[a], tier[b]) != sign for (a, b), sign in answers.items()]
        assert ranking.disagreement == pytest.approx(mean(against or [0]))


def misplaced(order, moves, seed):
    chance, order = random.Random(seed), list(order)
    for _ in range(moves):
        order.insert(chance.randrange(len(order)), order.pop(chance.randrange(len(order))))
    return order


GUESSES = {
    "right": (lambda seed: range(30), {}),
    "backwards": (lambda seed: range(29, -1, -1), {}),
    "two strays": (lambda seed: misplaced(range(30), 2, seed), {}),
    "two sorted halves": (lambda seed: [*range(0, 30, 2), *range(1, 30, 2)], {}),
    "reversed": (lambda seed: range(29, -1, -1), {"reverse": True}),
    "ranked": (lambda seed: [*range(0, 30, 6), *(n for n in range(30) if n % 6)], {"ranked": 5}),
    "twins": (lambda seed: [n for n in range(30) for _ in range(1 + n % 2)], {"dedupe": True}),
    "top": (lambda seed: range(30), {"top": 10}),
}


@pytest.mark.parametrize("name", GUESSES)
def test_rechecking_does_not_spoil_a_good_guess(name):
    """An estimate that ignores the guess leaves about a sixth of the pairs out of order."""
    (guess, options), errors = GUESSES[name], {0: [], 30: []}
    for seed, recheck in product(range(12), errors):
        order = ranked_by(erring(seed, 0.05), guess(seed), 1, recheck=recheck, **options).result()
        order = order[:: -1 if "reverse" in options else 1]
        errors[recheck].append(disorder(order + sorted(set(range(30)) - set(order))))
    assert mean(errors[30]) <= mean(errors[0]) + 0.01


def test_a_guess_still_serves_once_the_list_has_been_reordered(tmp_path):
    errors = []
    for seed in range(8):
        judge, options = erring(seed, 0.05), {"journal": tmp_path / str(seed), "recheck": 30}
        first = ranked_by(judge, range(30), 1, **options)
        again = lesort.Ranking(shuffled(30, seed), **options)
        assert again.done
        errors.append(disorder(again.result()) - disorder(first.result()))
    assert mean(errors) < 0.005


def test_rechecks_see_through_a_liking_that_turns_a_good_guess_round():
    judges = [erring(seed, blur=3, lean=-8) for seed in range(4)]
    before, after = (
        mean(disorder(ranked_by(judge, range(30), 1, recheck=n).result()) for judge in judges)
        for n in (0, 150)
    )
    assert before > 0.6 and after < 0.05


def test_the_cuts_between_ties_go_against_the_fewest_answers():
    def against(tier, answers):
        return sum(compare(tier[a], tier[b]) != sign for a, b, sign in answers)

    chance, order = random.Random(0), list(range(7))
    for _ in range(100):
        answers = [(*chance.sample(order, 2), chance.choice([-1, 0, 0, 1])) for _ in range(12)]
        found = [at for at, tied in enumerate(_ties(order, answers)) for _ in tied]
        every = ([0, *accumulate(cuts)] for cuts in product((0, 1), repeat=6))
        assert against(found, answers) == min(against(tier, answers) for tier in every)


def test_a_tier_does_not_put_all_its_questions_to_a_few_items():
    """Each question about a busy item has to be weighed again, which would take quadratic time."""
    task, hubs = Task(list(range(400))), (0, 1)
    answers = [(1, 0, 1), *((item, hubs[item % 2], 0) for item in range(2, 400))]
    scores = Scores(task, answers, answers)
    offered = set(_close_calls(scores, scores.in_order(range(400)), 0))
    assert max(Counter(item for pair in offered for item in pair).values()) < 120


def test_the_same_answers_give_the_same_result_however_they_came():
    judge, items = erring(slips=0.2), shuffled(8)
    first, second = (lesort.Ranking(items, recheck=999) for _ in range(2))
    one_way, other_way = interview(first, judge, 1), interview(second, judge, 32)
    assert one_way != other_way and sorted(one_way) == sorted(other_way)
    assert [answer[:2] for answer in sorted(one_way)] == list(permutations(range(8), 2))
    assert (first.result(), first.ranges()) == (second.result(), second.ranges())


def test_a_finished_journal_takes_a_greater_recheck(tmp_path):
    judge, items, path = erring(slips=0.1), shuffled(30), tmp_path / "journal"
    results, answers = [], []
    for recheck, asked in ((0, None), (60, 60), (60, 0), (200, 140), (10, 0), (0, 0)):
        ranking = lesort.Ranking(items, journal=path, recheck=recheck)
        answers += interview(ranking, judge)
        assert asked in (None, ranking.asked)
        results.append(ranking.result())
    assert len({answer[:2] for answer in answers}) == len(answers)
    assert results[1] == results[2] and results[3] == results[4] and results[5] == results[0]
    assert disorder(results[3]) < disorder(results[1]) < disorder(results[0])
    longer = lesort.Ranking([14.5, *(item for item in items if item)], journal=path, recheck=200)
    assert not {*interview(longer, judge)} & {*answers}
    assert abs(longer.result().index(14.5) - 14) <= 2 and len(longer.result()) == 30


def test_a_stored_journal_counts_its_rechecks(tmp_path):
    path = shutil.copy(Path(__file__).with_name("journal-2-rechecked.jsonl"), tmp_path)
    ranking = lesort.Ranking("abcd", journal=path, recheck=4)
    assert (ranking.done, ranking.result(), ranking.disagreement) == (True, [*"abcd"], 1 / 8)
    assert lesort.Ranking("abcd", journal=path, recheck=6).remaining == 2
    assert lesort.Ranking("abcd", journal=path).result() == [*"bacd"]


def test_undo_gives_the_same_questions_again():
    judge, items = erring(slips=0.1), shuffled(20)
    answers = interview(ranking := lesort.Ranking(items, recheck=40), judge, 1)
    result = ranking.result()
    for a, b, _ in reversed(answers[-45:]):
        ranking.best()  # Looking must not change what is asked.
        assert ((undone := ranking.undo()).a, undone.b) == (a, b)
    assert interview(ranking, judge, 1) == answers[-45:] and ranking.result() == result


def test_the_top_gets_the_questions():
    ranking = lesort.Ranking(shuffled(100), top=5, recheck=100)
    rechecks = interview(ranking, erring(blur=5))[-100:]
    assert sum(a < 20 and b < 20 for a, b, _ in rechecks) >= 40  # By chance, 4.
    assert len(ranking.ranges()) == 5 and max(ranking.result()) < 8


@pytest.mark.parametrize("reverse", [False, True])
def test_ranked_items_keep_their_order_whatever_the_judge_thinks(reverse):
    known, new = shuffled(20), [2.5, 9.5, 15.5]
    ranking = lesort.Ranking(known + new, ranked=20, recheck=80, reverse=reverse)
    assert all(a in new or b in new for a, b, _ in interview(ranking, compare))
    assert ranking.disagreement > 0
    assert [item for item in ranking.result() if item not in new] == known


def test_ties_are_evidence_and_make_the_groups():
    """With these slips, about four rankings in five have every item in its own tier."""

    def is_exact(seed):
        judge = erring(seed, slips=0.1)
        ranking = ranked_by(
            lambda a, b: judge(a // 12 + a / 1e9, b // 12 + b / 1e9) * (a // 12 != b // 12),
            shuffled(36, seed),
            recheck=150,
        )
        assert ranking.disagreement > 0
        return list(map(sorted, ranking.groups())) == [[*range(n, n + 12)] for n in (0, 12, 24)]

    assert sum(map(is_exact, range(10))) >= 7


@pytest.mark.parametrize("workers", [1, 32])
def test_threads_and_tasks(workers):
    judge, items, calls = erring(slips=0.05), shuffled(40), []

    async def later(a, b):
        await asyncio.sleep(0)
        return judge(a, b)

    ranking = lesort.Ranking(items, recheck=200)
    with pytest.raises(lesort.ComparisonLimitReached):
        ranking.run(judge, workers=workers, max_comparisons=250)
    result = ranking.run(judge, workers=workers, progress=lambda *figures: calls.append(figures))
    assert disorder(result) < 0.04 and calls[-1] == (ranking.asked, ranking.asked)
    assert (
        disorder(asyncio.run(lesort.Ranking(items, recheck=200).arun(later, workers=workers)))
        < 0.04
    )


@pytest.mark.parametrize("sign", [-1, 0, 1])
def test_a_judge_with_one_answer_loses_no_item(sign):
    ranking = ranked_by(lambda a, b: sign, shuffled(30), recheck=300)
    assert sorted(ranking.result()) == list(range(30))
    assert (ranking.disagreement > 0.3) == bool(sign)


def test_the_referee_checks_the_count_and_the_estimate(monkeypatch):
    def forgetful(self, *arguments, made=Estimate.__init__):
        made(self, *arguments)
        self.order[0] = self.order[1]

    with monkeypatch.context() as patch:
        patch.setattr(Estimate, "__init__", forgetful)
        with pytest.raises(lesort.ContractViolation, match="is_listed"):
            lesort.Ranking(range(6), recheck=5).run(lambda a, b: 1)
    monkeypatch.setattr(Rechecking, "left", lambda self, doubted: 6 - self.spent)
    with pytest.raises(lesort.BudgetExceeded):
        lesort.Ranking(range(6), recheck=5).run(lambda a, b: 1)


def test_bad_use():
    for wrong, error in ((-1, ValueError), (True, TypeError), (0.5, TypeError)):
        with pytest.raises(error, match="recheck must be an integer of at least 0"):
            lesort.Ranking([], recheck=wrong)
    ranking = lesort.Ranking("ab", recheck=5)
    for unfinished in (ranking.ranges, lambda: ranking.disagreement):
        with pytest.raises(RuntimeError, match="more answers"):
            unfinished()
