"""The terms of the default method's budgets in full, for a sort that the quick bounds miss.

Each is the logarithm of a long product, which is kept as (mantissa, bits). That stands for
mantissa * 2**(bits - 48), so (3 * 2**47, 4) is 24. Every step rounds down, which loses less than a
thousandth of a bit in all.
"""

from typing import Final

from lesort._native import i64, vec
from lesort.referee.counts import distinct_tuples, earlier_counts, whole_counts

Power = tuple[int, int]
_ONE: Final = 281474976710656  # 2**48


def code_length(labels: vec[i64], order: int) -> int:
    """The whole bits of `definitions.code`."""
    size, distinct = int(len(labels)), distinct_tuples(labels, 0)
    earlier, repeats = earlier_counts(labels, order + 1), whole_counts(labels, order + 1, size + 1)
    power = entropy_power(labels, order)
    for item in range(order, size):
        if earlier[item + 1] == 0:
            power = times(power, int(repeats[item + 1]), 1)
    if order > 0:
        lookups = distinct_tuples(labels, order) + min(order, size)
        return raised(power, 2 * distinct + 1, 1, lookups)[1]
    power = raised(power, size + distinct, size, size)
    return raised(power, size + distinct, distinct, distinct)[1]


def whole_entropy(labels: vec[i64]) -> int:
    """The whole bits of m * H, without context."""
    return entropy_power(labels, 0)[1]


def entropy_power(labels: vec[i64], order: int) -> Power:
    """2**(m * H)."""
    size = int(len(labels))
    visits, repeats = whole_counts(labels, order, size), whole_counts(labels, order + 1, size + 1)
    power = _ONE, 0
    for item in range(order, size):
        power = times(power, int(visits[item]), int(repeats[item + 1]))
    return power


def raised(power: Power, total: int, count: int, exponent: int) -> Power:
    for _ in range(exponent):
        power = times(power, total, count)
    return power


def times(power: Power, total: int, count: int) -> Power:
    """The power times total / count, which is at least 1."""
    mantissa, bits = power[0] * total // count, power[1]
    while mantissa >= 2 * _ONE:
        mantissa, bits = mantissa >> 1, bits + 1
    return mantissa, bits
