"""Lower bounds on the terms of the adaptive budgets, in integers, and quicker than the terms.

Each may stop once it has shown the bits that are wanted. `distinct` only sizes the tables, whose
collisions can only lower a bound.
"""

from typing import Final

from lesort._native import i32, i64, vec
from lesort_spec.logarithms import ceil_log

_MULTIPLIER: Final = 1327217885  # 2**31 over the golden ratio.
_SCARCE: Final = 6  # Items to a new tuple, beyond which their entropy is the quicker to show.
_GRACE: Final = 64
_ONE: Final = 1048576  # In the fixed point of a running product.


def code_bits(labels: vec[i64], distinct: int, order: int, exact: bool, wanted: int) -> int:
    """Bits that the code takes at every context length up to `order`.

    If the labels are not `exact` but merge some elements, only the entropy without context is
    still a lower bound.
    """
    bits = entropy_bits(labels, distinct, 0, wanted)
    elements = count_tuples(labels, 0, distinct, False)
    eighths = name_eighths(2 * elements + 1)
    enough = 8 * wanted // max(eighths, 1) + 1
    for length in range(1, order + 1):
        named = count_tuples(labels, length, enough, exact) * eighths // 8
        if named >= wanted:  # A longer context has no fewer tuples to name.
            return min(bits, named)
        unforeseen = entropy_bits(labels, distinct, length, wanted - named) if exact else 0
        if exact and named + unforeseen < wanted:
            named = count_tuples(labels, length, enough, False) * eighths // 8
        bits = min(bits, named + unforeseen)
    return bits


def name_eighths(outcomes: int) -> int:
    """At most 8 log(outcomes)."""
    square = outcomes * outcomes
    fourth = square * square
    return max(ceil_log(fourth * fourth, 1) - 1, 0)


def count_tuples(labels: vec[i64], length: i64, enough: int, hasty: bool) -> int:
    """At most the number of distinct tuples of length + 1 labels; in haste, of the early ones."""
    most: i64 = max(min(enough, int(len(labels))), 0)
    slots = 16 * most + 4097
    seen = vec[bool]([False] * slots)
    tuples, position = i64(0), length
    while position < len(labels) and tuples < most:
        slot = hash_of(labels, length + 1, position + 1) % slots
        tuples += i64(not seen[slot])
        seen[slot] = True
        position += 1
        if hasty and position > _SCARCE * tuples + _GRACE:
            break
    return tuples


def entropy_bits(labels: vec[i64], distinct: i64, length: i64, wanted: i64) -> int:
    """At most m * H with contexts of this length.

    An item that makes t visits of its context, and c of its tuple, adds at least log(t / c).
    """
    slots = 2 * max(distinct if length == 0 else len(labels) // 4 + 512, 0) + 1
    latest = vec[i32]([int(length)] * slots)
    visits, repeats = vec[i32]([0] * slots), vec[i32]([0] * slots)
    bits, product, position = i64(0), i64(_ONE), length
    while position < len(labels) and bits < wanted:
        context = hash_of(labels, length, position)
        home, slot = context % slots, extended(context, labels[position]) % slots
        total, count = i64(visits[home]) + 1, i64(repeats[slot]) + 1
        if not are_same(labels, length, i64(latest[home]), position):
            total = 1
        latest[home], visits[home], repeats[slot] = int(position), int(total), int(count)
        product = product * max(total, count) // count
        while product >= 16 * _ONE:
            product, bits = product >> 4, bits + 4
        position += 1
    return bits


def hash_of(labels: vec[i64], length: i64, end: i64) -> i64:
    """Of the `length` labels before `end`."""
    key: i64 = 0
    for position in range(end - length, end):
        key = extended(key, labels[position])
    return key


def extended(key: i64, label: i64) -> i64:
    mixed = key * _MULTIPLIER & 0x7FFFFFFF
    # Squared, because under a linear hash small labels collide far more often than by chance.
    return ((mixed * mixed >> 10) + (label & 0x7FFFFFFF)) & 0x7FFFFFFF


def are_same(labels: vec[i64], length: i64, a: i64, b: i64) -> bool:
    """Whether the `length` labels before these two positions are equal."""
    while length > 0 and labels[a - 1] == labels[b - 1]:
        length, a, b = length - 1, a - 1, b - 1
    return length <= 0


def run_bits(values: vec[i64], wanted: int) -> int:
    """At most m times the entropy of the run lengths, which is that of the runs' numbers."""
    numbers = run_numbers(values)
    return entropy_bits(numbers, numbers[-1] + 1 if len(numbers) > 0 else 0, 0, wanted)


def run_numbers(values: vec[i64]) -> vec[i64]:
    numbers, run = vec[i64]([0] * len(values)), i64(0)
    for position in range(1, len(values)):
        run += i64(values[position] < values[position - 1])
        numbers[position] = run
    return numbers
