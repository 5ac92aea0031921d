"""The counts from which the statements are made, item by item.

They are recursive and slow, so that the proofs can read them. `entropy` computes the same quickly.
A *stretch* is named by its length and the position after it, so that of length `order` before an
item is its context, and that of length `order + 1` before the next item is its tuple.
"""

from collections.abc import Sequence
from math import log2

from lesort_spec.entropy import Labels


def same(labels: Labels, length: int, a: int, b: int) -> bool:
    """The stretches before these two positions are equal."""
    return (
        labels[a - 1] == labels[b - 1] and same(labels, length - 1, a - 1, b - 1)
        if length > 0
        else True
    )


def count(labels: Labels, length: int, at: int, end: int) -> int:
    """How often the stretch before `at` stands before a position below `end`."""
    return (
        count(labels, length, at, end - 1) + same(labels, length, end - 1, at)
        if end > length
        else 0
    )


def visits(labels: Labels, order: int, item: int, end: int) -> int:
    """How many of the first `end` items have this item's context."""
    return count(labels, order, item, end)


def repeats(labels: Labels, order: int, item: int, end: int) -> int:
    """How many of those equal it."""
    return count(labels, order + 1, item + 1, end + 1)


def tuples(labels: Labels, order: int, end: int) -> int:
    """T for the first `end` items. At order 0 it is n."""
    last = end - 1
    return (
        tuples(labels, order, last) + (repeats(labels, order, last, last) == 0)
        if end > order
        else 0
    )


def information(labels: Labels, order: int, end: int) -> float:
    """What the first `end` items add to m * H: each, the log of 1 over its share of its context."""
    last, size = end - 1, len(labels)
    return (
        information(labels, order, last)
        + log2(visits(labels, order, last, size))
        - log2(repeats(labels, order, last, size))
        if end > order
        else 0.0
    )


def lookups(labels: Labels, order: int) -> int:
    """The searches of B1, which order 0 does without."""
    return tuples(labels, order, len(labels)) + min(order, len(labels)) if order > 0 else 0


def names(named: int, distinct: int) -> float:
    """The bits that name this many tuples, each by one of 2n + 1 outcomes."""
    return named * log2(2 * distinct + 1)


def surprise(times: int, total: int, count: int) -> float:
    """The bits that it takes to see, so many times, what has a chance of count / total."""
    return times * (log2(total) - log2(count)) if times > 0 else 0.0


def naming(labels: Labels, order: int) -> float:
    size, distinct = len(labels), tuples(labels, 0, len(labels))
    return (
        names(lookups(labels, order), distinct)
        if order > 0
        else surprise(size, size + distinct, size) + surprise(distinct, size + distinct, distinct)
    )


def learning(labels: Labels, order: int, end: int) -> float:
    """The log of the count of each tuple that the first `end` items show."""
    last, size = end - 1, len(labels)
    return (
        learning(labels, order, last)
        + (
            log2(repeats(labels, order, last, size))
            if repeats(labels, order, last, last) == 0
            else 0.0
        )
        if end > order
        else 0.0
    )


def code(labels: Labels, order: int) -> float:
    """B in the adaptive theorem: m * H, and the cost of learning each tuple and of naming it."""
    size = len(labels)
    return information(labels, order, size) + learning(labels, order, size) + naming(labels, order)


def run_of(values: Sequence[int], item: int) -> int:
    """How often the values descend on the way to this item."""
    return run_of(values, item - 1) + (values[item] < values[item - 1]) if item > 0 else 0


def run_length(values: Sequence[int], run: int, end: int) -> int:
    """How many of the first `end` items are in this run."""
    return run_length(values, run, end - 1) + (run_of(values, end - 1) == run) if end > 0 else 0


def run_information(values: Sequence[int], end: int) -> float:
    """What the first `end` items add to m times the entropy of the run lengths."""
    return (
        run_information(values, end - 1)
        + log2(len(values))
        - log2(run_length(values, run_of(values, end - 1), len(values)))
        if end > 0
        else 0.0
    )
