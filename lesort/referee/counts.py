"""Exact counts of contexts and tuples, and from those what the paper's method may ask."""

from lesort._native import i32, i64, vec
from lesort.referee.bounds import are_same, hash_of
from lesort_spec.black_box import lookup_cost
from lesort_spec.construction import allowance


def paper_allowance(labels: vec[i64], order: int) -> int:
    """Lemma 1's sum, and the searches of B1. Lemma 2 puts that within Theorem 2's bound."""
    visits, repeats = earlier_counts(labels, order), earlier_counts(labels, order + 1)
    total = 0
    for item in range(order, int(len(labels))):
        total += allowance(int(visits[item]), int(repeats[item + 1]))
    if order == 0:
        return total
    lookups = distinct_tuples(labels, order) + min(order, int(len(labels)))
    return total + lookups * lookup_cost(distinct_tuples(labels, 0))


def distinct_tuples(labels: vec[i64], order: int) -> int:
    repeats, tuples = earlier_counts(labels, order + 1), 0
    for item in range(order, int(len(labels))):
        tuples += int(repeats[item + 1] == 0)
    return tuples


def earlier_counts(labels: vec[i64], length: i64) -> vec[i32]:
    """For each position, how often the `length` labels before it stand before an earlier one."""
    firsts = first_equals(labels, length)
    seen, counts = vec[i32]([0] * len(firsts)), vec[i32]([0] * len(firsts))
    for position in range(length, len(firsts)):
        first = i64(firsts[position])
        counts[position], seen[first] = seen[first], int(seen[first]) + 1
    return counts


def whole_counts(labels: vec[i64], length: i64, end: i64) -> vec[i32]:
    """The same, but before any position below `end`."""
    firsts = first_equals(labels, length)
    seen, counts = vec[i32]([0] * len(firsts)), vec[i32]([0] * len(firsts))
    for position in range(length, end):
        first = i64(firsts[position])
        seen[first] = int(seen[first]) + 1
    for position in range(length, end):
        counts[position] = seen[i64(firsts[position])]
    return counts


def first_equals(labels: vec[i64], length: i64) -> vec[i32]:
    """For each position, the first that has the same `length` labels before it.

    Positions with one hash form a chain, and each follows it back only to its latest equal.
    """
    slots = len(labels) + 1
    latest, before = vec[i32]([-1] * slots), vec[i32]([-1] * slots)
    firsts = vec[i32]([0] * slots)
    for position in range(length, slots):
        home = hash_of(labels, length, position) % slots
        other = i64(latest[home])
        before[position], latest[home] = int(other), int(position)
        while other >= 0 and not are_same(labels, length, other, position):
            other = i64(before[other])
        firsts[position] = int(firsts[other]) if other >= 0 else int(position)
    return firsts
