"""Bad options are refused by name, and no failure loses an item."""

import itertools
import math
import pickle
import random
import subprocess
import sys
import weakref
from functools import cmp_to_key

import numpy as np
import pytest
from specimens import repeating, three_way

import lesort

SORTS = [lesort.sorted, lesort.sort, lesort.argsort, lesort.groups, lesort.measure]


@pytest.mark.parametrize("function", [*SORTS, lesort.entropy, lesort.budget])
@pytest.mark.parametrize(
    ("error", "orders"),
    [
        (ValueError, [-1, 65, 10**5000]),
        (TypeError, [1.0, "2", True, np.True_, [1], np.array([1, 2])]),
    ],
)
def test_a_bad_order_is_refused_by_name(function, error, orders):
    for order in orders:
        with pytest.raises(error, match="order must be an integer from 0 to 64, not "):
            function([2, 1], order=order)


@pytest.mark.parametrize("function", SORTS)
@pytest.mark.parametrize(
    ("option", "value", "error", "wanted"),
    [
        ("method", "quick", ValueError, "'adaptive' or 'paper', not 'quick'"),
        ("method", ["paper"], ValueError, "'adaptive' or 'paper'"),
        ("method", np.array(["paper"]), ValueError, "'adaptive' or 'paper'"),
        ("check", False, ValueError, "'budget', 'result' or 'all', not False"),
        ("key", "name", TypeError, "callable or None, not str"),
        ("cmp", 1, TypeError, "callable or None, not int"),
        ("progress", True, TypeError, "callable or None, not bool"),
    ],
)
def test_a_bad_option_is_refused_by_name(function, option, value, error, wanted):
    with pytest.raises(error, match=f"{option} must be {wanted}"):
        function([], **{option: value})


def test_a_refused_call_leaves_an_iterator_unread():
    items = iter([2, 1])
    with pytest.raises(ValueError, match="order"):
        lesort.sorted(items, order=-1)
    assert list(items) == [2, 1]


@pytest.mark.parametrize("function", SORTS)
def test_items_go_by_position_and_options_by_keyword(function):
    with pytest.raises(TypeError, match="positional"):
        function([2, 1], abs)
    with pytest.raises(TypeError, match=r"not iterable|needs a list"):
        function(None)


@pytest.mark.parametrize("flag", [0, 2, None, "yes", 1.5])
def test_reverse_takes_what_the_builtin_takes(flag):
    def outcome(sort):
        try:
            return sort([1, 3, 2], reverse=flag)
        except TypeError as error:
            return str(error)

    assert outcome(lesort.sorted) == outcome(sorted)


def test_sort_says_what_to_use_for_a_tuple():
    with pytest.raises(TypeError, match=r"needs a list, not tuple; use lesort\.sorted"):
        lesort.sort((2, 1))


def test_items_without_an_order_fail_as_in_the_builtin(engine):
    with pytest.raises(TypeError, match="'<' not supported between instances of"):
        lesort.sorted([1, "a", 2], **engine)
    with pytest.raises(ValueError, match="truth value of an array"):
        lesort.sorted(np.eye(2), **engine)
    assert lesort.sorted([None], **engine) == [None]


@pytest.mark.parametrize("check", ["budget", "all"])
@pytest.mark.parametrize("kind", [ZeroDivisionError, StopIteration, KeyboardInterrupt, IndexError])
@pytest.mark.parametrize("source", ["key", "<", "cmp"])
def test_an_exception_comes_out_unchanged_and_the_list_stays_whole(source, kind, check, method):
    values, error = repeating(40), kind("from the caller")
    for fuse in (0, 7, 38):
        calls = itertools.count()

        def failing(a, b=0, calls=calls, fuse=fuse):
            if next(calls) == fuse:
                raise error
            return a - b

        ways = {"key": {"key": failing}, "<": {"key": cmp_to_key(failing)}, "cmp": {"cmp": failing}}
        items = values.copy()
        with pytest.raises(kind) as caught:
            lesort.sort(items, method=method, check=check, **ways[source])
        assert caught.value is error
        assert items == values


@pytest.mark.parametrize("source", ["key", "cmp"])
@pytest.mark.parametrize(
    "meddle",
    [
        lambda items: items.append(9),
        lambda items: (items.append(9), items.pop()),
        lambda items: (items.extend([8, 9]), items.clear()),
    ],
    ids=["append", "append-pop", "extend-clear"],
)
def test_sort_notices_a_change_to_the_list_as_list_sort_does(meddle, source, method):
    items, lengths = [3, 1, 2], []

    def meddling(a, b=0):
        lengths.append(len(items))
        meddle(items)
        return a - b

    with pytest.raises(ValueError, match="list modified during sort"):
        lesort.sort(items, method=method, **{source: meddling})
    assert lengths[0] == 0
    assert items == [1, 2, 3]


SHORT_OF_MEMORY = """
import os, random, resource, lesort
given = random.Random(1).choices(range(300), k=30_000)
expected = sorted(given)
for spare in range(0, 160, 8):
    if not os.fork():
        items, status = given.copy(), 2
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + spare * len(items), -1))
        try:
            lesort.sort(items)
            status = 0 if items == expected else 2
        except MemoryError:
            status = 1 if items == given else 2
        finally:
            os._exit(status)
    print(os.waitstatus_to_exitcode(os.wait()[1]))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")
def test_running_out_of_memory_leaves_the_list_as_it_was():
    run = subprocess.run([sys.executable, "-c", SHORT_OF_MEMORY], capture_output=True, check=True)
    assert {b"1"} <= set(run.stdout.split()) <= {b"0", b"1"}


def test_sorted_works_on_its_own_copy(method):
    items = [3, 1, 2]
    assert lesort.sorted(items, key=lambda n: items.clear() or n, method=method) == [1, 2, 3]


def liar(name, seed):
    """A three-way function that no order fits."""
    rng = random.Random(seed)
    return {
        "always-less": lambda a, b: -1,
        "random": lambda a, b: rng.choice([-1, 0, 1]),
        "now-and-then": lambda a, b: three_way(a, b) if rng.random() < 0.97 else -1,
        "circular": lambda a, b: (a - b + 3) % 7 - 3,
        "near-is-equal": lambda a, b: a - b if abs(a - b) > 1 else 0,
    }[name]


each_liar = pytest.mark.parametrize(
    "name", ["always-less", "random", "now-and-then", "circular", "near-is-equal"]
)


@each_liar
def test_an_inconsistent_order_ends_and_keeps_every_item(name, engine):
    for size in (2, 5, 30, 500):
        values, cmp = repeating(size, seed=size), liar(name, size)
        for way in ({"cmp": cmp}, {"key": cmp_to_key(cmp)}):
            everything = list(range(size))
            assert sorted(lesort.argsort(values, **way, **engine)) == everything
            assert sorted(lesort.measure(values, **way, **engine).permutation) == everything


@each_liar
def test_check_all_shows_a_contradiction_unless_every_answer_fits(name, engine):
    cmp, less, not_less = liar(name, 1), set(), set()

    class Item:
        def __init__(self, value):
            self.value = value

        def __lt__(self, other):
            answer = cmp(self.value, other.value) < 0
            if answer:
                less.add((self, other))
            else:
                not_less.add((other, self))
            return answer

    items = list(map(Item, repeating(200)))
    try:
        classes = lesort.groups(items, check="all", **engine)
    except lesort.InconsistentOrder as error:
        links = set(itertools.pairwise([*error.items, error.items[0]]))
        assert links <= less | not_less
        assert links & less, "a cycle of <= alone is merely a tie"
    else:
        assert name == "circular", "only a circle can be cut open without a wrong answer"
        rank = {item: rank for rank, tied in enumerate(classes) for item in tied}
        assert all(rank[a] < rank[b] for a, b in less)
        assert all(rank[a] <= rank[b] for a, b in not_less)


def test_nan_is_kept_and_under_check_all_named(engine):
    values = [3, 2, 1, math.nan, 1, 2, 3]
    assert sorted(lesort.argsort(values, **engine)) == list(range(7))
    try:
        result = lesort.sorted(values, check="all", **engine)
    except lesort.InconsistentOrder as error:
        assert math.nan in error.items
        assert "nan" in str(error)
    else:
        # Unnoticed, it has tied with one value only, and so done no harm to the others.
        assert [n for n in result if n is not math.nan] == [1, 1, 2, 2, 3, 3]


def test_a_nan_that_hides_the_entropy_is_not_blamed_on_the_budget(engine):
    # It ties with everything, so the items can pass for one class while costing far more.
    values = [math.nan, *random.Random(0).sample(range(300), 300)]
    assert sorted(lesort.argsort(values, **engine)) == list(range(301))


def test_an_inconsistent_order_survives_pickling(method):
    with pytest.raises(
        lesort.InconsistentOrder, match=r"say '[ab]' < '[ab]' < '[ab]'\. "
    ) as caught:
        lesort.sorted("ab", key=cmp_to_key(lambda a, b: -1), method=method, check="all")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (sorted(error.items), str(error)) == (["a", "b"], str(caught.value))


@pytest.mark.parametrize(
    "call", [lesort.sorted, lesort.argsort, lesort.groups, lesort.measure, lesort.budget]
)
def test_too_many_items_are_refused_before_any_is_read(call):
    with pytest.raises(OverflowError, match="at most 2,147,483,647 items, not 2,147,483,648"):
        call(range(2**31))


def test_too_many_items_are_refused_once_an_iterator_has_shown_them(monkeypatch):
    monkeypatch.setattr("lesort._options.MOST_ITEMS", 3)
    assert lesort.sorted(each for each in "cab") == list("abc")
    with pytest.raises(OverflowError, match="at most 3 items, not 4"):
        lesort.sorted(each for each in "cabd")


@pytest.mark.parametrize(
    "options",
    [{}, {"dedupe": True}, {"check": "all"}, {"progress": max}, {"cmp": lambda a, b: a.x - b.x}],
    ids=lambda options: "-".join(options) or "plain",
)
def test_a_key_that_changes_the_list_as_it_dies_is_noticed(options, method):
    numbers = [3, 1, 2] * 40

    class Key:
        def __init__(self, x):
            self.x = x

        def __lt__(self, other):
            return self.x < other.x

        def __del__(self):
            numbers.append(0)

    with pytest.raises(ValueError, match="modified"):
        lesort.sort(numbers, key=Key, method=method, **options)
    assert numbers == sorted([3, 1, 2] * 40)


def test_the_keys_die_with_a_sort_that_fails(method):
    alive = weakref.WeakSet()

    class Key:
        def __init__(self, x):
            alive.add(self)

    with pytest.raises(TypeError) as raised:
        lesort.sorted(range(50), key=Key, method=method)
    assert raised.traceback and not alive
