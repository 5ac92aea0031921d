"""Questions that travel, are lost or are skipped; forgetting an item; and groups."""

import math
import pickle
import random
import subprocess
import sys
from decimal import Decimal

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
