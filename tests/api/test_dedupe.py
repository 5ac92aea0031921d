"""dedupe=True: keys that hash and are == tie without being asked."""

import pytest
from specimens import PATTERNS, repeating, stable_order, three_way

import lesort


@pytest.mark.parametrize("check", ["budget", "result", "all"])
@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("values", PATTERNS.values(), ids=PATTERNS)
def test_the_order_is_the_same(values, reverse, check, method):
    options = {"reverse": reverse, "method": method, "check": check}
    assert lesort.argsort(values, dedupe=True, **options) == stable_order(values, reverse)
    assert lesort.groups(values, dedupe=True, **options) == lesort.groups(values, reverse=reverse)


def test_only_the_distinct_keys_are_compared():
    for seed in range(20):
        report = lesort.measure(repeating(2000, 5, seed), cmp=three_way, dedupe=True)
        assert report.comparisons <= 9
        assert (report.distinct, len(report.permutation)) == (5, 2000)


@pytest.mark.parametrize("reverse", [False, True])
def test_keys_that_tie_without_being_equal_stay_in_input_order(reverse, method):
    words = ["a", "A", "b", "a", "B", "A", "b"]

    def caseless(a, b):
        return three_way(a.lower(), b.lower())

    result = lesort.sorted(words, cmp=caseless, dedupe=True, reverse=reverse, method=method)
    assert result == sorted(words, key=str.lower, reverse=reverse)


def test_keys_that_do_not_hash_are_compared():
    assert lesort.groups([[2], [1], [2]], dedupe=True) == [[[1]], [[2], [2]]]


def test_progress_counts_every_item():
    reports = []
    lesort.sort(list(range(5000)) * 2, dedupe=True, progress=lambda *pair: reports.append(pair))
    assert reports == sorted(reports)
    assert reports[-1] == (10_000, 10_000) != reports[0]


def test_keys_that_only_hash_alike_are_no_twins():
    assert hash(-1) == hash(-2)
    assert lesort.sorted([-1, -2, 0], dedupe=True) == [-2, -1, 0]
