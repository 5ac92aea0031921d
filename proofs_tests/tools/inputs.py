"""Inputs beyond those of `lesort verify`: an adversary, and complete enumerations."""

import random
from itertools import product

from hypothesis import strategies as st

from lesort.audit._adversaries.families import Shape, ambush
from lesort.verify.strategies import seeds


def ambushed(size, period, seed):
    """The audit's adversary that now and then forces a hand-over at the default thresholds."""
    return ambush(Shape(size, period, 0), random.Random(seed))


AMBUSH = ambushed(400, 24, 554)  # One that does.
ambushes = st.just(AMBUSH) | st.builds(ambushed, st.integers(300, 500), st.integers(12, 32), seeds)


def weak_orderings(length):
    """One sequence for each way in which `length` items can compare."""
    if length == 0:
        yield ()
        return
    for shorter in weak_orderings(length - 1):
        distinct = len(set(shorter))
        for tied in range(distinct):
            yield (*shorter, tied)
        for new in range(distinct + 1):
            yield (*(value + (value >= new) for value in shorter), new)


def weak_orderings_up_to(most):
    return (values for length in range(most + 1) for values in weak_orderings(length))


def words_up_to(letters, most):
    """Every sequence of 1 to `most` of these letters."""
    return (word for length in range(1, most + 1) for word in product(letters, repeat=length))


def partitions(total, largest):
    """Every way to write `total` as a falling sum of parts no greater than `largest`."""
    if total == 0:
        yield ()
    for first in range(1, min(total, largest) + 1):
        for rest in partitions(total - first, first):
            yield (first, *rest)


def within(low, high=None):
    """A precondition: every integer of a tuple is in this range."""

    def accepts(values):
        for value in values:  # noqa: SIM110, as CrossHair's all() would fork on every value.
            if value < low or (high is not None and value > high):
                return False
        return True

    return accepts
