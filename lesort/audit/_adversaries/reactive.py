"""Adversaries that watch the sorter. Each gives plain values, which are then tried afresh."""

from collections.abc import Iterator
from contextlib import suppress
from random import Random

from lesort.audit._adversaries.families import Shape, shuffled
from lesort.audit._trials.probes import Less, Referee, Runaway
from lesort.audit._trials.subjects import Subject
from lesort.audit._trials.trial import patience, trial
from lesort.audit._trials.watchdog import Stuck


def costliest_next(subject: Subject, shape: Shape, random: Random) -> Iterator[list[int]]:
    """Sort the input so far with each symbol appended, and keep the one that cost most."""
    values: list[int] = []
    while len(values) < shape.size:
        symbols = random.sample(range(shape.alphabet), shape.alphabet)
        costs = {}
        for symbol in symbols:
            verdict = trial(subject, [*values, symbol], shape.order)
            if verdict.fault == "stuck":
                yield [*values, symbol]
                return
            costs[symbol] = verdict.comparisons
        values.append(max(symbols, key=costs.__getitem__))
    yield values


class Undecided:
    """Items whose values are only ranges, narrowed as little as each answer needs.

    As in McIlroy's adversary for quicksort, of two undecided items the likelier pivot is fixed at
    an end of its range. Either end will do: always the lower would hand a merge sort one long
    run. An item that meets a fixed one keeps the wider side of its range.
    """

    def __init__(self, shape: Shape, random: Random) -> None:
        self.low = [0] * shape.size
        self.high = [shape.alphabet - 1] * shape.size
        self._asked = [0] * shape.size
        self._random = random

    def less(self, a: int, b: int) -> bool:
        low, high = self.low, self.high
        self._asked[a] += 1
        self._asked[b] += 1
        while a != b and low[a] < high[b] and high[a] >= low[b]:
            if low[a] == high[a]:
                self._cut(b, low[a] + 1)
            elif low[b] == high[b]:
                self._cut(a, low[b])
            else:
                pivot = max(a, b, key=lambda item: (self._asked[item], -item))
                low[pivot] = high[pivot] = self._random.choice([low[pivot], high[pivot]])
        return high[a] < low[b]

    def _cut(self, item: int, bound: int) -> None:
        """Decide whether the item is below `bound`."""
        below, above = bound - self.low[item], self.high[item] - bound + 1
        if below > above or (below == above and self._random.random() < 0.5):
            self.high[item] = bound - 1
        else:
            self.low[item] = bound


def mcilroy(subject: Subject, shape: Shape, random: Random) -> Iterator[list[int]]:
    """A few values that fit every answer of a comparator that made them up as it was asked."""
    items = Undecided(shape, random)
    _answer(subject, shape, items.less)
    yield items.high


class Gas:
    """From McIlroy's "A Killer Adversary for Quicksort". Gas is greater than any frozen item.

    When gas meets gas, the likelier pivot freezes at the least value left, so that it splits off
    nothing. With the chance `slips` the other item freezes instead.
    """

    def __init__(self, size: int, slips: float, random: Random) -> None:
        self._size, self._slips, self._random = size, slips, random
        self._frozen: dict[int, int] = {}
        self._pivot = 0  # The gas that was compared last.

    def less(self, a: int, b: int) -> bool:
        frozen = self._frozen
        if a not in frozen and b not in frozen:
            slipped = self._random.random() < self._slips
            frozen[a if (a == self._pivot) != slipped else b] = len(frozen)
        self._pivot = a if a not in frozen else b if b not in frozen else self._pivot
        return frozen.get(a, self._size) < frozen.get(b, self._size)

    def values(self) -> list[int]:
        for item in shuffled(range(self._size), self._random):
            self._frozen.setdefault(item, len(self._frozen))
        return [self._frozen[item] for item in range(self._size)]


def quicksort_killer(subject: Subject, shape: Shape, random: Random) -> Iterator[list[int]]:
    """Distinct values: first as McIlroy published it, and then upside down and with slips.

    Without slips, a sort that first looks for a run is told that the input is one.
    """
    published = Gas(shape.size, 0, random)
    _answer(subject, shape, published.less)
    yield published.values()
    slipping = Gas(shape.size, 0.25, random)
    _answer(subject, shape, lambda a, b: slipping.less(b, a))
    yield [shape.size - 1 - value for value in slipping.values()]


def _answer(subject: Subject, shape: Shape, less: Less) -> None:
    widest = subject.bound.budget(range(shape.size), 0)
    referee = Referee(less, patience(widest, shape.size))
    with suppress(Exception, SystemExit, Runaway, Stuck):  # The trial of the values reports these.
        subject.arrange(referee, referee.probes(shape.size), shape.order)
