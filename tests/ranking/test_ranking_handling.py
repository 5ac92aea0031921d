"""Questions that travel, are lost or are skipped; forgetting an item; and groups."""

import copy
import hashlib
import math
import pickle
import random
import subprocess
import sys
from decimal import Decimal
from itertools import combinations, pairwise

import numpy as np
import pytest

import lesort

WORDS = ["pear", "fig", "clementine", "apple", "banana", "kiwi", "plum", "lime"]


def by_length(a, b):
    return len(a) - len(b)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "journal.jsonl"


@pytest.mark.parametrize("reverse", [False, True])
def test_each_answer_may_come_by_id_to_a_new_ranking_of_a_reordered_list(path, reverse):
    generator, words = random.Random(0), sorted(set(WORDS))
    while questions := lesort.Ranking(words, journal=path).ask():
        (question,) = questions
        generator.shuffle(words)
        other = lesort.Ranking(words, journal=path, reverse=reverse)
        other.tell(question.id, -1 if question.a < question.b else 1)
        with pytest.raises(ValueError, match="has been answered"):
            lesort.Ranking(words, journal=path).tell(question.id, 0)
    assert lesort.Ranking(words, journal=path).result() == sorted(words)


def test_a_pickled_question_and_its_id_serve_in_another_process(path):
    with lesort.Ranking(["b", "a"], journal=path) as ranking:
        (question,) = ranking.ask()
    script = """
import lesort, pickle, sys
question = pickle.load(sys.stdin.buffer)
lesort.Ranking(["b", "a"], journal=sys.argv[1]).tell(question, -1 if question.a < question.b else 1)
print(question.id, end="")
"""
    told = subprocess.check_output(
        [sys.executable, "-c", script, path], input=pickle.dumps(question)
    )
    assert told.decode() == question.id
    assert pickle.loads(pickle.dumps(question)) == question
    assert lesort.Ranking(["b", "a"], journal=path).result() == ["a", "b"]


@pytest.mark.parametrize(
    ("items", "options"),
    [(["pear", "plum"], {}), (["pear"], {}), ([], {}), (WORDS, {"criterion": "by taste"})],
)
def test_an_id_that_does_not_fit_is_refused(items, options):
    (question,) = lesort.Ranking(WORDS).ask()
    for text in (question.id, "", question.id + "\n", "0-" + "9" * 5000):
        with pytest.raises(ValueError, match="not the id of a question about these items"):
            lesort.Ranking(items, **options).tell(text, 1)


def test_items_with_no_name_are_known_by_their_positions():
    items = [{2}, {1}]
    (question,) = lesort.Ranking(items).ask()
    with pytest.raises(ValueError, match="not the id"):
        lesort.Ranking([*items, {3}]).tell(question.id, -1)
    (other := lesort.Ranking(items)).tell(question.id, min(question.a) - min(question.b))
    assert other.result() == [{1}, {2}]


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("recheck", [0, 9])
def test_what_is_known_can_be_told_and_is_not_asked(path, reverse, recheck):
    words, options = sorted(WORDS), {"reverse": reverse, "recheck": recheck, "journal": path}
    ranking = lesort.Ranking(WORDS, key=str.upper, **options)
    for at, pair in enumerate(pairwise(words)):
        a, b = pair[:: 1 if at % 2 else -1]
        question = ranking.question(a, b)
        assert (question.a, question.b) == (a.upper(), b.upper()) and not ranking.pending
        assert question.positions == (WORDS.index(a), WORDS.index(b))
        ranking.tell(question, -1 if a < b else 1)
    again = lesort.Ranking(WORDS, key=str.upper, **options)
    assert ranking.done == again.done == (recheck == 0) and again.remaining == recheck
    assert ranking.best() == again.best() == sorted(WORDS, reverse=reverse)
    for each in (ranking, again):
        with pytest.raises(ValueError, match="has been answered"):
            each.tell(each.question(words[1], words[0]), 1)


@pytest.mark.parametrize("top", [None, 2])
@pytest.mark.parametrize(
    "carry", [lambda q: q, lambda q: q.id, lambda q: pickle.loads(pickle.dumps(q))]
)
def test_answers_that_nobody_asked_for_cost_no_budget_and_no_recheck(path, top, carry):
    ranking = lesort.Ranking(range(30), top=top, recheck=5, journal=path)
    for a, b in combinations(range(30), 2):
        ranking.tell(carry(ranking.question(a, b)), -1)
    assert ranking.remaining == 5 and "recheck" not in path.read_text()
    assert ranking.run(lambda a, b: a - b) == list(range(30))[:top]


def test_a_volunteered_answer_settles_the_same_question_if_it_is_pending():
    ranking = lesort.Ranking(["b", "a"])
    ranking.ask()
    ranking.tell(ranking.question("b", "a"), 1)
    assert (ranking.pending, ranking.result()) == ([], ["a", "b"])


def test_a_question_is_about_two_of_the_items():
    one, equal = [1], [1]
    ranking = lesort.Ranking([one, [2], equal])
    assert ranking.question(equal, [2]).positions == (2, 1)
    assert ranking.question([1], [1]).positions == (0, 2)
    for a, b, words in [(one, one, "needs two items"), (one, [3], r"\[3\] is not an item")]:
        with pytest.raises(ValueError, match=words):
            ranking.question(a, b)


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, pickle.dumps])
def test_a_ranking_is_not_copied_but_points_to_the_journal(duplicate):
    with pytest.raises(TypeError, match=r"cannot be pickled or copied\. Give it a journal="):
        duplicate(lesort.Ranking(WORDS))


def test_ids_from_a_shifted_list_digest_each_item_once(monkeypatch):
    questions, digested = lesort.Ranking(range(50)).ask(6), []
    monkeypatch.setattr(
        hashlib,
        "blake2b",
        lambda text, real=hashlib.blake2b, **size: digested.append(text) or real(text, **size),
    )
    shifted = lesort.Ranking(range(-1, 50))
    for question in questions:
        shifted.tell(question.id, question.a - question.b)
    assert shifted.asked == 6 and len(digested) == 50 + 51


def test_nsmallest_and_nlargest_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(lesort.nlargest)) is lesort.nlargest


def test_a_withdrawn_question_comes_again_after_the_others():
    ranking = lesort.Ranking(WORDS)
    first, second, third = ranking.ask(3)
    ranking.withdraw(second.id), ranking.withdraw(first), ranking.withdraw(first)
    assert ranking.pending == [third]
    *others, before_last, last = ranking.ask(99)
    assert others and (before_last, last) == (second, first)
    assert ranking.pending == [third, *others, second, first]
    ranking.tell(first, by_length(first.a, first.b))
    with pytest.raises(ValueError, match="has been answered"):
        ranking.withdraw(first)


def test_a_question_withdrawn_before_an_item_is_forgotten_comes_only_once():
    ranking = lesort.Ranking(WORDS)
    ranking.withdraw(*ranking.ask())
    ranking.forget("lime")
    questions = ranking.ask(99)
    assert len(set(questions)) == len(questions)


@pytest.mark.parametrize("journalled", [False, True])
def test_a_forgotten_item_is_judged_afresh(path, journalled):
    journal = path if journalled else None
    ranking = lesort.Ranking([*WORDS, "fig"], journal=journal, dedupe=True)
    ranking.run(lambda a, b: (a == "fig") - (b == "fig") or (a > b) - (a < b))
    assert ranking.result()[-2:] == ["fig", "fig"]
    asked = ranking.asked
    ranking.forget("fig")
    assert not ranking.done and 0 < ranking.asked < asked
    if journalled:
        ranking = lesort.Ranking([*WORDS, "fig"], journal=path)
    assert ranking.run(lambda a, b: (a > b) - (a < b)) == sorted([*WORDS, "fig"])


def test_only_an_item_that_was_judged_can_be_forgotten():
    ranking = lesort.Ranking(["a", "b", "c"], ranked=1)
    for item, words in [("a", "'a' is ranked"), ("d", "'d' is not an item")]:
        with pytest.raises(ValueError, match=words):
            ranking.forget(item)
    with pytest.raises(RuntimeError, match="during a run"):
        ranking.run(lambda a, b: ranking.forget("c"))


@pytest.mark.parametrize("reverse", [False, True])
def test_groups_are_those_of_the_sort(reverse):
    ranking = lesort.Ranking(WORDS, reverse=reverse)
    with pytest.raises(RuntimeError, match="more answers"):
        ranking.groups()
    ranking.run(by_length)
    assert ranking.groups() == lesort.groups(WORDS, key=len, reverse=reverse)


def test_groups_stop_at_the_top():
    ranking = lesort.Ranking(WORDS, top=3)
    ranking.run(by_length)
    assert ranking.groups() == [["fig"], ["pear", "kiwi"]]


@pytest.mark.parametrize(
    ("answer", "error"),
    [
        *((nan, ValueError) for nan in (math.nan, np.nan, Decimal("NaN"), Decimal("sNaN"))),
        *((other, TypeError) for other in ("-1", None, True, [1], 1j)),
        (np.array([1, -1]), ValueError),
    ],
    ids=repr,
)
def test_an_answer_that_is_no_number_is_refused_with_its_pair_and_not_kept(path, answer, error):
    with pytest.raises(error, match="about 'fig' and 'pear' was"):
        lesort.Ranking(WORDS, journal=path).run(lambda a, b: answer)
    assert path.read_bytes() == b""
