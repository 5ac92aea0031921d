"""A lower bound on the shortest code of the settled items, worked out only as far as needed.

A code only grows as items are added, so each order may lag behind: it reads on only while it
is short of the bits that are wanted.
"""

from __future__ import annotations

from typing import Final, final

from lesort._native import i64
from lesort_spec.logarithms import BIT, log_below

_UNIT: Final = 256  # One bit, in the ledger's fixed point.
_TABLE: Final = 512
# The fraction of each logarithm in the table's upper half.
_FRACTIONS: Final = bytes(
    [log_below(value) % BIT * _UNIT // BIT for value in range(_TABLE // 2, _TABLE)]
)
_HASH: Final = (1 << 31) - 1
_MULTIPLIER: Final = 1327217885  # 2**31 over the golden ratio.


def log_floor(value: i64) -> i64:
    """At most _UNIT * log(value), and short of it by less than 3."""
    whole: i64 = 8
    while value >= 16 * _TABLE:
        value, whole = value >> 5, whole + 5
    while value >= _TABLE:
        value, whole = value >> 1, whole + 1
    while 2 * value < _TABLE:
        value, whole = value << 1, whole - 1
    return whole * _UNIT + _FRACTIONS[value - _TABLE // 2]


def log_ratio_floor(total: i64, weight: i64) -> i64:
    """At most _UNIT * log(total / weight), for total >= weight."""
    log = log_floor(total) - log_floor(weight) - 3
    return log if log > 0 else 0


def _slot(key: i64, slots: i64) -> i64:
    return ((((key & _HASH) * _MULTIPLIER) & _HASH) * (slots & _HASH)) >> 31


class _Code:
    """One order's code length so far, in units, rounded down."""

    def __init__(self, labels: list[int]) -> None:
        self.labels = labels
        self.read: i64 = 0
        self.units: i64 = 0
        self.distinct: i64 = 0
        self._seen = bytearray(len(labels))

    def reach(self, units: i64, settled: i64) -> i64:
        """Read on until the code takes `units`, or the settled labels run out."""
        while self.units < units and self.read < settled:
            label: i64 = self.labels[self.read]
            self.units += self.cost(label)
            if not self._seen[label]:
                self._seen[label] = 1
                self.distinct += 1
            self.read += 1
        return self.units

    def cost(self, label: i64) -> i64:
        """Learn the next label, and return a lower bound on its share of the code."""
        raise NotImplementedError


@final
class _Tally:
    """An exact count of one tuple, and of the items that have followed it."""

    def __init__(self, key: i64, number: i64) -> None:
        self.key = key
        self.number = number
        self.count: i64 = 0
        self.visits: i64 = 0
        self.shift: _Tally | None = None  # The tuple less its first label.
        self.collision: _Tally | None = None


@final
class _Frequencies(_Code):
    """Order 0."""

    def __init__(self, labels: list[int]) -> None:
        super().__init__(labels)
        self._counts: list[int] = []

    def cost(self, label: i64) -> i64:
        counts = self._counts
        while len(counts) <= label:
            counts.append(0)
        count: i64 = counts[label]
        counts[label] = count + 1
        return log_ratio_floor(self.read + self.distinct + 1, count if count else 1)


@final
class _Novelty(_Code):
    """What naming new tuples costs. That bounds the code at this order and every higher one.

    It keeps a bit for each hash, not the tuples: a collision can only hide a new one.
    """

    def __init__(self, labels: list[int], order: int) -> None:
        super().__init__(labels)
        self._order: i64 = order
        self._bits = bytearray(2 * len(labels) + 64)
        self._slots: i64 = 8 * len(self._bits)
        self._hash: i64 = 0  # Of the last `order` labels.
        self._oldest: i64 = pow(_MULTIPLIER, order, _HASH + 1)

    def cost(self, label: i64) -> i64:
        self._hash = (self._hash * _MULTIPLIER + label) & _HASH
        if self.read < self._order:
            return 0
        slot = _slot(self._hash ^ (self._hash >> 13), self._slots)
        oldest: i64 = self.labels[self.read - self._order]
        self._hash = (self._hash - oldest * self._oldest) & _HASH
        byte: i64 = self._bits[slot >> 3]
        if (byte >> (slot & 7)) & 1:
            return 0
        self._bits[slot >> 3] = byte | (1 << (slot & 7))
        return log_floor(2 * self.distinct + 1)


@final
class _Contexts(_Code):
    """An order above 0, counted exactly. A dict would take twice the time and memory."""

    def __init__(self, labels: list[int], order: int) -> None:
        super().__init__(labels)
        self._order: i64 = order
        self._table: list[_Tally | None] = [None] * 256
        self._size: i64 = 0
        self._empty = _Tally(-1, 0)
        self._context = self._empty

    def cost(self, label: i64) -> i64:
        context = self._context
        window = self._extend(context, label)
        outcomes = 2 * self.distinct + 1
        cost = log_ratio_floor((context.visits + 1) * outcomes, window.count * outcomes + 1)
        context.visits += 1
        window.count += 1
        self._context = window if self.read < self._order else self._shift(window)
        return cost

    def _shift(self, window: _Tally) -> _Tally:
        shift = window.shift
        if shift is None:
            shift = self._empty
            for position in range(self.read + 1 - self._order, self.read + 1):
                shift = self._extend(shift, self.labels[position])
            window.shift = shift
        return shift

    def release(self) -> None:
        for tally in self._table:
            while tally is not None:
                tally.shift = None
                tally = tally.collision

    def _extend(self, prefix: _Tally, label: i64) -> _Tally:
        key = prefix.number * len(self.labels) + label
        tally = self._table[self._slot(key)]
        while tally is not None:
            if tally.key == key:
                return tally
            tally = tally.collision
        self._size += 1
        if self._size > len(self._table):
            self._grow()
        return self._file(_Tally(key, self._size))

    def _slot(self, key: i64) -> i64:
        return _slot(key ^ (key >> 17), len(self._table))

    def _file(self, tally: _Tally) -> _Tally:
        slot = self._slot(tally.key)
        tally.collision = self._table[slot]
        self._table[slot] = tally
        return tally

    def _grow(self) -> None:
        old, self._table = self._table, [None] * (4 * len(self._table))
        for tally in old:
            while tally is not None:
                following = tally.collision
                self._file(tally)
                tally = following


@final
class Ledger:
    """Reads labels, which are below len(labels). Those once settled must never change."""

    def __init__(self, labels: list[int], order: int) -> None:
        self._labels, self._order = labels, order
        self._frequencies = _Frequencies(labels)
        self._novelties: list[_Novelty] = []
        self._contexts: list[_Contexts] = []

    def bits(self, settled: int, wanted: int, tolerance: int) -> int:
        """Bits that every order's code of the settled labels takes; `wanted`, if it can tell.

        It gives up `tolerance` bits sooner than start to count another order exactly.
        """
        units: i64 = wanted * _UNIT
        units = min(units, self._frequencies.reach(units, settled))
        for index in range(self._order):
            if index == len(self._novelties):
                self._novelties.append(_Novelty(self._labels, index + 1))
            novelty = self._novelties[index].reach(units, settled)
            counted = index < len(self._contexts)
            if novelty >= (units if counted else units - tolerance * _UNIT):
                return min(units, novelty) // _UNIT
            if not counted:
                self._contexts.append(_Contexts(self._labels, index + 1))
            units = min(units, self._contexts[index].reach(units, settled))
        return units // _UNIT

    def release(self) -> None:
        """Break the cycles, so that the memory is freed now and cheaply."""
        for contexts in self._contexts:
            contexts.release()


def coarse_bits(labels: list[int]) -> int:
    """Bits that every order's code takes, however these labels' classes turn out to split."""
    everything: i64 = 1 << 62
    frequencies = _Frequencies(labels).reach(everything, len(labels))
    return min(frequencies, _Novelty(labels, 1).reach(frequencies, len(labels))) // _UNIT
