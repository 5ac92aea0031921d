"""Sorts with the flaws that people really make, each of which only one adversary is built for."""

from random import Random

import pytest

from lesort import audit
from lesort.audit._adversaries import search
from lesort.audit._adversaries.catalogue import ADVERSARIES


def roomy(values, order):
    return 3 * len(values) * len(values).bit_length()


def quicksort(pivot_of, is_done=lambda part: False, guarded=None):
    """Stable, and sound but for its worst case. A `guarded` side cannot stay too large."""

    def sort(items):
        result, parts, random = [], [(items, False)], Random(7)
        while parts:
            part, settled = parts.pop()
            if settled or len(part) < 2 or is_done(part):
                result += part if settled else sorted(part)
                continue
            pivot, sides = pivot_of(part, random), {-1: [], 0: [], 1: []}
            for item in part:
                sides[0 if item is pivot else audit.three_way(item, pivot)].append(item)
            for sign in (1, 0, -1):
                rescued = sign == guarded and len(sides[sign]) > 0.9 * len(part)
                parts.append((sorted(sides[sign]) if rescued else sides[sign], rescued or not sign))
        return result

    return sort


def median_of(count):
    return lambda part, random: sorted(random.choices(part, k=count))[count // 2]


def is_in_order(part):
    return not any(part[at] < part[at - 1] for at in range(1, len(part)))


def is_one_run(part):
    falls = part[1] < part[0]
    return all((part[at] < part[at - 1]) == falls for at in range(2, len(part)))


def except_at(size, wrong):
    return lambda items: wrong(items) if len(items) == size else sorted(items)


def network(*pairs):
    def sort(items):
        for a, b in pairs:
            if items[b] < items[a]:
                items[a], items[b] = items[b], items[a]

    return sort


def turns_a_falling_list(items):
    return items[::-1] if len(items) > 70 and is_in_order(items[::-1]) else sorted(items)


def forgets_one_of_equals(items):
    return items[1:] if len(items) == 64 and items.count(items[0]) == 64 else sorted(items)


def fails_on_one_order(items):
    pairs = zip(items, [2, 0, 3, 0, 1, 2], strict=False)
    ranks = [rank for _, rank in sorted(pairs, key=lambda pair: pair[0])]
    return items if len(items) == 6 and ranks == [0, 0, 1, 2, 2, 3] else sorted(items)


def spins(items):
    while items:
        pass


def by_insertion(items):
    network(*((at - 1, at) for end in range(len(items)) for at in range(end, 0, -1)))(items)


FLAWED = {
    "quicksort-killer": [
        ("budget", quicksort(lambda part, random: random.choice(part))),
        ("budget", quicksort(median_of(3))),
        ("budget", quicksort(median_of(5))),
        ("budget", quicksort(median_of(3), is_one_run)),
        ("budget", quicksort(median_of(3), guarded=-1)),
        ("budget", quicksort(median_of(3), guarded=1)),
    ],
    "small-inputs": [
        ("error", lambda items: [min(items), *sorted(items)[1:]]),
        ("items", except_at(1, lambda items: [])),
        ("order", except_at(3, network((0, 1), (1, 2)))),
        ("order", except_at(4, network((0, 1), (2, 3), (1, 2), (0, 1), (2, 3)))),
        ("stability", except_at(3, network((0, 2), (0, 1), (1, 2)))),
        ("order", fails_on_one_order),
    ],
    "every-length": [
        ("stuck", except_at(17, spins)),
        ("items", except_at(47, lambda items: sorted(items[:46]))),
        ("items", forgets_one_of_equals),
        ("stability", turns_a_falling_list),
        ("budget", except_at(113, by_insertion)),
        ("order", except_at(129, lambda items: sorted(items[:128]) + items[128:])),
        ("error", except_at(255, lambda items: items[255])),
        ("stability", except_at(1025, lambda items: sorted(items, reverse=True)[::-1])),
    ],
}


@pytest.mark.parametrize(
    ("adversary", "fault", "sorter"),
    [(name, *flaw) for name, flaws in FLAWED.items() for flaw in flaws],
)
def test_the_flaw_is_found(monkeypatch, adversary, fault, sorter):
    monkeypatch.setattr(search, "_SHRINKING_WORK", 0)
    killer = ADVERSARIES["quicksort-killer"]  # Its longer inputs only take longer to fail.
    monkeypatch.setitem(ADVERSARIES, "quicksort-killer", killer._replace(shapes=killer.shapes[1:2]))
    timeout = 0.05 if fault == "stuck" else 0
    found = audit.run(sorter=sorter, bound=roomy, adversaries=[adversary], timeout=timeout)
    assert found.failure.fault == fault
    assert len(found.rows) <= 2
    if fault != "stuck":
        again = audit.run(found.failure.values, sorter=sorter, bound=roomy, orders=[0])
        assert again.failure.fault == fault


def test_few_values_cannot_make_a_quicksort_quadratic():
    assert audit.run(sorter=quicksort(median_of(3)), bound=roomy, adversaries=["mcilroy"]).ok


def test_a_default_audit_runs_them_all_and_passes_a_sound_sort():
    found = audit.run(sorter=sorted, bound="nlogn", orders=[0])
    assert found.ok
    assert {row.adversary for row in found.rows} >= {*FLAWED, "deepest-next", "cornered"}


def test_the_lengths_that_are_tried():
    sizes = set()
    audit.run(sorter=lambda items: sizes.add(len(items)), adversaries=["every-length"], timeout=0)
    beside = {2**power + step for power in range(8, 13) for step in (-1, 0, 1)}
    assert sizes == {*range(131), *beside}


def test_short_inputs_are_spared_the_budget_and_the_bound_is_not_asked():
    def for_long_lists(values, order):
        assert len(values) >= 24
        return roomy(values, order)

    def wasteful(items):
        for _ in range(500 * (0 < len(items) < 24)):
            min(items[0], items[-1])
        return sorted(items)

    assert audit.run(sorter=wasteful, bound=for_long_lists, adversaries=["every-length"]).ok
    assert not audit.run(sorter=wasteful, bound=roomy, exhaustive=2).ok


def test_a_fault_of_stability_hides_no_blown_budget():
    def both(items):
        by_insertion(backward := items[::-1])
        return backward

    items = [value // 2 for value in range(60)]
    (row,) = audit.run(items, sorter=both, bound="nlogn", orders=[0]).rows
    assert (row.fault, row.over_budget) == ("stability", True)
    assert row.detail.endswith("allows that), and asked 1,770 comparisons; the budget is 360")
    with pytest.raises(AssertionError, match=r'stable=False allows.*pass bound="nlogn"'):
        audit.assert_within_budget(both, items)
    with pytest.raises(AssertionError, match="both asked 1,770 comparisons") as raised:
        audit.assert_within_budget(both, items, bound="nlogn", stable=False)
    assert "ordinary" not in str(raised.value)
    assert audit.assert_within_budget(both, items, bound="none", stable=False).stable is False


@pytest.mark.parametrize(("sorter", "fault"), [(list, "order"), (lambda items: [], "items")])
def test_only_stability_is_waived(sorter, fault):
    assert audit.run([1, 0, 0], sorter=sorter, stable=False).failure.fault == fault
