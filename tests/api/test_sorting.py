"""sorted, sort, argsort and groups give what the built-ins give, touching items through < alone."""

from functools import cmp_to_key
from itertools import groupby

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from specimens import PATTERNS, positions, repeating, sealed, stable_order, three_way

import lesort

each_pattern = pytest.mark.parametrize("values", PATTERNS.values(), ids=PATTERNS)
both_ways = pytest.mark.parametrize("reverse", [False, True])


@each_pattern
@both_ways
def test_every_function_gives_the_stable_order(values, reverse, engine):
    items, _ = sealed(values)
    options = {"reverse": reverse, **engine}
    expected = stable_order(values, reverse)
    assert positions(lesort.sorted(items, **options)) == expected
    assert lesort.argsort(items, **options) == expected
    assert lesort.measure(items, **options).permutation == tuple(expected)
    classes = [list(tied) for _, tied in groupby(expected, values.__getitem__)]
    assert [positions(tied) for tied in lesort.groups(items, **options)] == classes
    assert positions(items) == list(range(len(values))), "only sort may change its argument"
    assert lesort.sort(items, **options) is None
    assert positions(items) == expected


@pytest.mark.parametrize("name", ["adaptive", "paper"])
@pytest.mark.parametrize("order", range(5))
@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(values=st.lists(st.integers(0, 5) | st.integers(), max_size=50), reverse=st.booleans())
def test_the_result_is_the_builtins_object_for_object(name, order, values, reverse):
    items = [[value] for value in values]
    result = lesort.sorted(items, reverse=reverse, method=name, order=order)
    assert list(map(id, result)) == list(map(id, sorted(items, reverse=reverse)))


@pytest.mark.parametrize("values", [[], [1], [1, 2]])
def test_sorted_returns_a_new_list(values, method):
    assert lesort.sorted(values, method=method) is not values


@pytest.mark.parametrize("kind", [str, tuple, set, iter, dict.fromkeys])
def test_any_iterable_will_do(kind, method):
    assert lesort.sorted(kind("bca"), method=method) == ["a", "b", "c"]


def test_reverse_keeps_ties_in_input_order(engine):
    assert repr(lesort.sorted([1, 1.0, 2, 2.0], reverse=True, **engine)) == "[2, 2.0, 1, 1.0]"


def test_unhashable_items_work(engine):
    assert lesort.sorted([[2], [1, 5], [2], []], **engine) == [[], [1, 5], [2], [2]]
    wrapped = map(cmp_to_key(three_way), "TORONTO")
    assert [item.obj for item in lesort.sorted(wrapped, **engine)] == sorted("TORONTO")


@pytest.mark.parametrize("check", ["budget", "all"])
@pytest.mark.parametrize("size", [0, 1, 80])
def test_key_runs_once_an_item_in_input_order(size, check, method):
    values, seen = repeating(size), []
    result = lesort.sorted(values, key=lambda n: seen.append(n) or -n, method=method, check=check)
    assert seen == values
    assert result == sorted(values, reverse=True)


def test_tied_keys_never_fall_through_to_the_items(engine):
    values = repeating(100, distinct=3)
    items, log = sealed(values)
    result = lesort.sorted(items, key=lambda item: item.value, **engine)
    assert positions(result) == stable_order(values)
    assert log == []


@pytest.mark.parametrize(("yes", "no"), [(2, 0), ("yes", ""), ([0], None), (np.True_, np.False_)])
def test_any_truthy_answer_counts(yes, no, engine):
    class Vague(int):
        def __lt__(self, other):
            return yes if int(self) < int(other) else no

    values = repeating(50)
    assert lesort.argsort(map(Vague, values), **engine) == stable_order(values)


@pytest.mark.parametrize("dtype", ["int64", "uint8", "float32", "U1", "datetime64[D]"])
def test_numpy_arrays_sort_as_numpy_sorts_them(dtype, method):
    array = np.array(repeating(100)).astype(dtype)
    expected = np.argsort(array, kind="stable").tolist()
    assert lesort.argsort(array, method=method, order=np.int64(1)) == expected


def test_python_may_answer_less_with_a_reflected_greater(method):
    class Greater:
        def __init__(self, value):
            self.value = value

        def __gt__(self, other):
            return self.value > other.value

    assert lesort.argsort(map(Greater, [3, 1, 2, 1]), method=method) == [1, 3, 2, 0]


def test_sort_bypasses_a_subclasss_methods_as_list_sort_does(method):
    class Guarded(list):
        __setitem__ = __delitem__ = __iter__ = clear = copy = sort = extend = None

    items = Guarded([3, 1, 2])
    lesort.sort(items, method=method)
    assert items == [1, 2, 3]


@pytest.mark.parametrize("values", [range(5000), range(5000, 0, -1)], ids=["up", "down"])
def test_long_runs_hit_no_recursion_limit(values, method):
    assert lesort.sorted(values, method=method) == sorted(values)


@pytest.mark.parametrize("check", ["budget", "all"])
@pytest.mark.parametrize("order", [3, 4, 5, 64])
@pytest.mark.parametrize("values", [[], [1], [2, 1, 2, 0]])
def test_the_order_may_reach_or_pass_the_length(values, order, check, method):
    assert lesort.argsort(values, method=method, order=order, check=check) == stable_order(values)
