"""`cmp` is a three-way function whose answers are used to the full."""

import warnings
from decimal import Decimal
from fractions import Fraction
from functools import cmp_to_key, partial
from itertools import pairwise

import numpy as np
import pytest
from specimens import PATTERNS, positions, repeating, sealed, stable_order, three_way

import lesort

INPUTS = PATTERNS | {"long": repeating(1500)}


def logged_cmp(a, b):
    a.log.append({a.position, b.position})
    return a.value - b.value


@pytest.mark.parametrize("values", INPUTS.values(), ids=INPUTS)
def test_cmp_wastes_no_call(values, engine):
    items, calls = sealed(values)
    report = lesort.measure(items, cmp=logged_cmp, **engine)
    assert list(report.permutation) == stable_order(values)
    assert report.comparisons == len(calls)
    assert all(pair != following for pair, following in pairwise(calls))
    assert all(len(pair) == 2 for pair in calls), "no item is compared with itself"
    wrapped = lesort.measure(items, key=cmp_to_key(logged_cmp), **engine)
    assert report.comparisons <= wrapped.comparisons


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("values", INPUTS.values(), ids=INPUTS)
def test_a_judge_that_never_says_equal_gives_the_built_ins_result(values, reverse, engine):
    items, _ = sealed(values)

    def judge(a, b):
        return -1 if a.value < b.value else 1

    result = lesort.sorted(items, cmp=judge, reverse=reverse, check="result", **engine)
    assert positions(result) == positions(sorted(items, key=cmp_to_key(judge), reverse=reverse))


@pytest.mark.parametrize("reverse", [False, True])
def test_ties_among_inserted_items_cost_no_further_call(reverse):
    report = lesort.measure(PATTERNS["permutation"], cmp=three_way, reverse=reverse)
    assert report.comparisons == report.sort_comparisons


def test_one_call_settles_a_tie(method):
    assert lesort.measure([4, 4], cmp=three_way, method=method).comparisons == 1


def test_cmp_compares_keys_and_reverse_stays_stable(engine):
    words = ["bb", "a", "cc", "d", "eee"]
    result = lesort.sorted(words, key=len, cmp=lambda a, b: a - b, reverse=True, **engine)
    assert result == ["eee", "bb", "cc", "a", "d"]


@pytest.mark.parametrize(
    "number", [float, Decimal, np.int8, np.float32, lambda n: Fraction(n, 100), lambda n: n << 80]
)
def test_only_the_sign_of_the_answer_matters(number, method):
    values = repeating(40)
    items, _ = sealed(values)
    result = lesort.sorted(items, cmp=lambda a, b: number(a.value - b.value), method=method)
    assert positions(result) == stable_order(values)


async def async_cmp(a, b):
    return a - b


class AsyncCallable:
    __call__ = staticmethod(async_cmp)


@pytest.mark.parametrize(
    "cmp", [async_cmp, partial(async_cmp), AsyncCallable(), lambda a, b: async_cmp(a, b)]
)
def test_an_async_cmp_is_refused_and_leaves_no_coroutine_behind(cmp, method):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        with pytest.raises(TypeError, match="async"):
            lesort.sorted([2, 1], cmp=cmp, method=method)
    assert caught == []


def test_async_def_is_refused_even_with_nothing_to_compare(method):
    with pytest.raises(TypeError, match="async"):
        lesort.sorted([], cmp=async_cmp, method=method)


@pytest.mark.parametrize("answer", [True, False, np.True_, np.False_])
def test_a_bool_is_refused_with_the_reason(answer, method):
    with pytest.raises(TypeError, match=r"not a bool.*nothing would ever be less"):
        lesort.sorted([2, 1], cmp=lambda a, b: answer, method=method)


@pytest.mark.parametrize(("answer", "hint"), [(None, "return statement"), ("less", "str")])
def test_an_answer_without_a_sign_is_refused(answer, hint, method):
    with pytest.raises(TypeError, match=hint):
        lesort.sorted([2, 1], cmp=lambda a, b: answer, method=method)
