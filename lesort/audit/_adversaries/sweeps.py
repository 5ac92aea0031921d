"""Adversaries that try many inputs, for the faults that only one length or one order shows."""

from collections.abc import Iterator
from math import comb
from random import Random

from lesort.audit._adversaries.families import Shape, shuffled
from lesort.audit._trials.subjects import Subject

_EVERY_LENGTH_TO = 130  # Past the cut-offs and buffers of the usual sorts.


def weak_orders(size: int) -> Iterator[list[int]]:
    """Every way in which so many items can compare, ties included, once each."""
    if not size:
        yield []
        return
    for values in weak_orders(size - 1):
        distinct = len(set(values))
        yield from ([*values, last] for last in range(distinct))
        for last in range(distinct + 1):
            yield [*(value + (value >= last) for value in values), last]


def count_weak_orders(size: int) -> int:
    """Some of the items tie for first place, and the rest are in any weak order."""
    return sum(comb(size, rest) * count_weak_orders(rest) for rest in range(size)) or 1


def small_inputs(subject: Subject, shape: Shape, random: Random) -> Iterator[list[int]]:
    """Every input of up to `shape.size` items."""
    return (values for size in range(shape.size + 1) for values in weak_orders(size))


def every_length(subject: Subject, shape: Shape, random: Random) -> Iterator[list[int]]:
    """Every short length, and each longer one that is at or beside a power of two."""
    # The paper's method is slow on long inputs, and its code has no threshold.
    for size in range(1 + (_EVERY_LENGTH_TO if subject.theorem == "paper" else shape.size)):
        beside_a_power = any((size + step).bit_count() == 1 for step in (-1, 0, 1))
        if size <= _EVERY_LENGTH_TO or beside_a_power:
            yield shuffled(range(size), random)
            yield random.choices(range(shape.alphabet), k=size)
            yield [value // 2 for value in reversed(range(size))]
            yield list(range(size))
            yield list(reversed(range(size)))
            yield [0] * size
