"""An exhaustive audit finds each length's exact worst case."""

import json
from bisect import insort
from itertools import product

import pytest

from lesort import audit
from lesort.audit._adversaries.sweeps import count_weak_orders, weak_orders
from lesort.audit._trials.probes import values_of


def merge_insertion(items):
    """Ford and Johnson's."""
    if len(items) < 2:
        return items
    pairs = [(b, a) if b < a else (a, b) for a, b in zip(items[::2], items[1::2], strict=False)]
    loser = {id(high): low for low, high in pairs}
    highs = merge_insertion([high for _, high in pairs])
    lows = [loser[id(high)] for high in highs] + items[2 * len(pairs) :]
    chain = [lows[0], *highs]
    for at in (at for at in (2, 1, 4, 3) if at < len(lows)):
        end = [*map(id, chain)].index(id(highs[at])) if at < len(highs) else len(chain)
        insort(chain, lows[at], hi=end)
    return chain


@pytest.mark.parametrize(("size", "count"), [*enumerate([1, 1, 3, 13, 75, 541])])
def test_every_weak_order_comes_once(size, count):
    expected = {tuple(values_of(keys)) for keys in product(range(size), repeat=size)}
    assert sorted(map(tuple, weak_orders(size))) == sorted(expected)
    assert count_weak_orders(size) == len(expected) == count


def test_merge_insertion_meets_the_lower_bound():
    found = audit.run(sorter=merge_insertion, bound="nlogn", stable=False, exhaustive=6, timeout=0)
    assert found.ok
    assert [row.comparisons for row in found.rows] == [0, 0, 1, 3, 5, 7, 10]
    assert found.costliest == found.rows
    five = json.loads(found.to_json())["costliest"][5]
    assert (five["size"], five["comparisons"], five["lower_bound"]) == (5, 7, 7)
    assert (
        audit.assert_within_budget(merge_insertion, five["values"], stable=False).comparisons == 7
    )


def test_the_worst_count_is_exact_beside_a_fault_and_a_tighter_input():
    def sort(items):
        ties = sum(item == items[0] for item in items[1:])  # 3 comparisons.
        for _ in range({0: 20, 3: 18}.get(ties, 0) * (len(items) == 4)):
            min(items[0], items[-1])
        return items if ties == 2 else sorted(items)

    found = audit.run(sorter=sort, exhaustive=4)
    rows = [row for row in found.rows if row.size == 4]
    assert [row.fault for row in rows[:2]] == ["order", "budget"]
    each = (audit.run(values, sorter=sort, orders=[0]).rows[0] for values in weak_orders(4))
    assert found.costliest[4].comparisons == max(row.comparisons for row in each) > 24


def test_progress_moves_within_a_length():
    calls = []
    audit.run(sorter=sorted, exhaustive=5, progress=lambda *call: calls.append(call))
    assert calls == [(done, 11) for done in range(12)]


def test_it_goes_with_adversaries_and_with_lesorts_own_sorts():
    found = audit.run(exhaustive=3, adversaries=["costliest-next"], orders=[1])
    assert found.ok
    assert {row.adversary for row in found.rows} == {"exhaustive", "costliest-next"}
    assert [row.sorter for row in found.costliest] == ["adaptive"] * 4 + ["paper"] * 4
    assert audit.run(method="ranking", workers=[2], exhaustive=3).ok


@pytest.mark.parametrize("size", [10, 10**9, -1, True, 2.0])
def test_what_cannot_finish_is_refused(size):
    with pytest.raises(ValueError, match=r"0 to 9 items.*102,247,563 inputs"):
        audit.run(sorter=sorted, exhaustive=size)
