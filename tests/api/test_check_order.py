"""check_order, and the far pairs of check="all"."""

import math
import pickle
import random
import tracemalloc
from collections import Counter
from functools import cmp_to_key
from itertools import pairwise, permutations, product

import pytest
from comparators import BROKEN, fewest, found, lists, numbers_else_text, objection, sign
from specimens import repeating, stable_order

import lesort
from lesort._build import COMPILED

each_fault = pytest.mark.parametrize("name", BROKEN)


def no_ties(a, b):
    return -1 if a < b else 1


def is_true_of(cmp, error):
    links = zip(pairwise([*error.items, error.items[0]]), error.args[1], strict=True)
    return all((cmp(a, b) < 0 or cmp(b, a) > 0) == (said == "<") for (a, b), said in links)


@each_fault
def test_it_names_the_fewest_items_that_show_a_fault(name):
    cmp = BROKEN[name][0]
    for items in lists(name, 20, 12):
        error = objection(lesort.check_order, items, cmp=cmp)
        assert len(error.items if error else ()) == fewest(cmp, items)
        assert error is None or is_true_of(cmp, error)


@pytest.mark.parametrize(
    ("items", "cmp", "said", "advice"),
    [
        ([1, 2], lambda a, b: -1 if a <= b else 1, "1 < 1", "Use < in place of <="),
        ([1, 2], lambda a, b: int(a > b), "1 < 2 == 1", "Swapping two items"),
        ([1, 2], lambda a, b: int(a != b), "1 < 2 < 1", "Swapping two items"),
        (["8", "40", "4b"], numbers_else_text, "'40' < '4b' < '8' < '40'", "by the same rule"),
        ([2, math.nan, 1], None, "1 < 2 == nan == 1", "Give NaN or a missing value a place"),
        ([{1}, {2}, {1, 3}], None, "{1} < {1, 3} == {2} == {1}", "let only equals tie"),
    ],
)
def test_the_error_says_which_rule_and_what_to_do(items, cmp, said, advice):
    error = pickle.loads(pickle.dumps(objection(lesort.check_order, items, cmp=cmp)))
    assert f"the comparisons say {said}. " in str(error) and advice in str(error)


def test_a_later_pair_is_fewer_than_an_earlier_triple():
    def cmp(a, b):
        return -1 if {a, b} == {8, 9} else (a - b + 1) % 3 - 1

    assert len(objection(lesort.check_order, range(9), cmp=cmp).items) == 3
    assert objection(lesort.check_order, range(10), cmp=cmp).items == (8, 9)


def test_it_asks_each_ordered_pair_once_and_each_key_once():
    asked, keyed = [], []
    lesort.check_order(
        iter(range(9)),
        key=lambda item: keyed.append(item) or -item,
        cmp=lambda a, b: asked.append((-a, -b)) or a // 2 - b // 2,
    )
    assert sorted(asked) == list(product(range(9), repeat=2)) and keyed == list(range(9))


def test_the_error_has_the_items_and_not_their_keys():
    error = objection(lesort.check_order, ["2", "nan", "1"], key=float)
    assert error.items == ("1", "2", "nan")


@pytest.mark.parametrize("options", [{}, {"cmp": no_ties}, {"cmp": lambda a, b: (a - b) / 99}])
@pytest.mark.parametrize("size", [0, 1, 2, 40])
def test_an_order_passes(size, options):
    assert lesort.check_order(repeating(size), **options) is None


def test_its_memory_is_linear():
    tracemalloc.start()
    lesort.check_order(range(200))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 200 * 100


@pytest.mark.parametrize("size", [0, 150])
def test_progress_counts_the_comparisons(size):
    reports = []
    lesort.check_order(range(size), progress=lambda *pair: reports.append(pair))
    assert reports == sorted(reports) and reports[-1] == (size**2, size**2)
    assert len(reports) > size**2 // 5000


@pytest.mark.skipif(COMPILED, reason="the clock of compiled code cannot be replaced")
@pytest.mark.parametrize(
    "call", [lesort.check_order, lambda *a, **k: lesort.sorted(*a, check="all", **k)]
)
def test_progress_keeps_up_with_slow_comparisons(call, monkeypatch):
    calls, reports = [], [0]
    monkeypatch.setattr("lesort.keys.progress.monotonic", lambda: 0.03 * len(calls))
    call(
        range(9),
        cmp=lambda a, b: calls.append(a) or a - b,
        progress=lambda *_: reports.append(len(calls)),
    )
    assert max(later - earlier for earlier, later in pairwise(reports)) <= 5


async def async_cmp(a, b):
    return a - b


@pytest.mark.parametrize(
    ("options", "kind", "message"),
    [
        ({"key": 1}, TypeError, "key must be callable"),
        ({"progress": 1}, TypeError, "progress must be callable"),
        ({"cmp": async_cmp}, TypeError, "plain function"),
        ({"cmp": lambda a, b: a > b}, TypeError, "not a bool"),
        ({"cmp": lambda a, b: next(iter(()))}, StopIteration, None),
        ({"key": lambda item: next(iter(()))}, StopIteration, None),
        ({"key": complex}, TypeError, "not supported"),
    ],
)
def test_other_errors_are_those_of_a_sort(options, kind, message):
    with pytest.raises(kind, match=message):
        lesort.check_order([1, 2], **options)


def test_check_all_finds_a_cycle_of_three_in_every_order(method):
    for items, reverse in product(permutations(["8", "40", "4b"]), (False, True)):
        options = {"method": method, "reverse": reverse, "check": "all"}
        for way in ({"cmp": numbers_else_text}, {"key": cmp_to_key(numbers_else_text)}):
            assert sorted(objection(lesort.sorted, items, **way, **options).items) == sorted(items)


@each_fault
def test_check_all_misses_nothing_among_32_items(name):
    broken, _, caught = found(name, 32, 12)
    assert caught == broken > 0


@pytest.mark.parametrize("name", list(BROKEN)[:-1])
def test_check_all_finds_the_usual_faults_in_a_longer_list(name):
    broken, _, caught = found(name, 100, 6)
    assert caught == broken > 0


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("pair", [(1, 65), (5, 7), (0, 51), (44, 99)])
@pytest.mark.parametrize("wrong", [0, 1])
def test_one_far_pair_is_enough_and_three_items_show_it(pair, wrong, reverse):
    def cmp(a, b):
        return wrong * sign(b, a) if (a, b) in (pair, pair[::-1]) else a - b

    items = sorted(range(100), reverse=reverse)
    error = objection(lesort.sorted, items, cmp=cmp, reverse=reverse, check="all")
    assert len(error.items) == 3 and set(pair) < set(error.items) and is_true_of(cmp, error)


@pytest.mark.parametrize("size", [15, 90])
@pytest.mark.parametrize("options", [{}, {"reverse": True}, {"dedupe": True}])
def test_check_all_passes_a_cmp_that_reports_no_ties(size, options, method):
    values = repeating(size)
    result = lesort.argsort(values, cmp=no_ties, check="all", method=method, **options)
    assert result == stable_order(values, options.get("reverse", False))


@pytest.mark.parametrize("size", [1, 2, 32, 33, 300])
def test_check_all_never_compares_an_item_with_itself_and_asks_within_its_limit(size):
    asked = Counter()
    values = random.Random(0).sample(range(size), size)
    report = lesort.measure(values, cmp=lambda a, b: asked.update([(a, b)]) or a - b, check="all")
    assert not any(a == b for a, b in asked) and asked.total() == report.comparisons
    assert size > 32 or len(asked) == size * (size - 1)
    assert report.phases["check"] <= 1000 + 2 * size * (math.log2(size) + 2)


def test_a_sorts_own_cycle_points_to_check_order():
    error = lesort.InconsistentOrder("abc", ["<", "<=", "<="])
    assert str(error).endswith("lesort.check_order names the fewest items that show why.")
