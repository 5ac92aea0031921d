"""A lower bound on the shortest code of the settled items, worked out only as far as needed.

A code only grows as items are added, so each order may lag behind: it reads on only while it
is short of the bits that are wanted.
"""

from __future__ import annotations

import math
from typing import Final, final

from lesort._native import i64, mypyc_attr

_NEAR_OVERFLOW: Final = 1e250
_MOST_COUNTED: Final = 255
_STRIDE: Final = 1024
_HASH: Final = (1 << 31) - 1
_MULTIPLIER: Final = 1327217885  # 2**31 over the golden ratio.


def _slot(key: i64, slots: i64) -> i64:
    return ((((key & _HASH) * _MULTIPLIER) & _HASH) * (slots & _HASH)) >> 31


@final
class _Bits:
    """The logarithm of a product of odds, each of them at least 1, rounded down.

    Each factor is rounded a few times, by 2**-53 at most. Giving up a bit covers that.
    """

    def __init__(self) -> None:
        self._whole: i64 = -1
        self._product = 1.0

    def add(self, odds: float) -> None:
        self._product *= odds
        if self._product > _NEAR_OVERFLOW:
            self.value()

    def value(self) -> i64:
        mantissa, exponent = math.frexp(self._product)
        self._product = 2.0 * mantissa
        self._whole += exponent - 1
        return self._whole


def _mark(bitmap: bytearray, key: i64) -> bool:
    """Set the bit for a hash; return whether it was clear, which shows that the key is new."""
    slot = _slot(key ^ (key >> 13), 8 * len(bitmap))
    byte: i64 = bitmap[slot >> 3]
    bitmap[slot >> 3] = byte | (1 << (slot & 7))
    return not (byte >> (slot & 7)) & 1


class _Code:
    """One order's code length so far."""

    def __init__(self, labels: list[int]) -> None:
        self.labels = labels
        self.read: i64 = 0
        self.bits: i64 = -1
        self.distinct = 0.0
        self._sum = _Bits()
        self._seen = bytearray(len(labels))

    def reach(self, bits: i64, settled: i64) -> i64:
        """Read on until the code takes `bits`, or the settled labels run out."""
        while self.bits < bits and self.read < settled:
            end = min(settled, self.read + 32)
            while self.read < end:
                self._sum.add(self.odds(self.labels[self.read]))
                self.read += 1
            self.bits = self._sum.value()
        return self.bits

    def meet(self, label: i64) -> None:
        """Note a label that may be new. To miss one only shortens the code."""
        if not self._seen[label]:
            self._seen[label] = 1
            self.distinct += 1.0

    def odds(self, label: i64) -> float:
        """Learn the next label, and return at most the total weight over its weight."""
        raise NotImplementedError


@final
@mypyc_attr(acyclic=True)
class _Tally:
    """An exact count of one tuple, and of the items that have followed it."""

    def __init__(self, key: i64, number: i64) -> None:
        self.key = key
        self.number = number
        self.count = 0.0
        self.visits = 0.0
        self.shift: _Tally | None = None  # The tuple less its first label.
        self.collision: _Tally | None = None


@final
class _Frequencies(_Code):
    """Order 0."""

    def __init__(self, labels: list[int]) -> None:
        super().__init__(labels)
        self._counts: list[float] = []

    def odds(self, label: i64) -> float:
        counts = self._counts
        while len(counts) <= label:
            counts.append(0.0)
        count = counts[label]
        counts[label] = count + 1.0
        total = float(self.read) + self.distinct + 1.0
        if count > 0.0:
            return total / count
        self.meet(label)
        return total


@final
class _Novelty(_Code):
    """What naming new tuples costs. That bounds the code at this order and every higher one.

    It keeps a bit for each hash, not the tuples: a collision can only hide a new one.
    """

    def __init__(self, labels: list[int], order: int) -> None:
        super().__init__(labels)
        self._order: i64 = order
        self._bitmap = bytearray(2 * len(labels) + 64)
        self._new: i64 = 0
        self._hash: i64 = 0  # Of the last `order` labels.
        self._oldest: i64 = pow(_MULTIPLIER, order, _HASH + 1)

    def attempt(self, bits: i64, tolerance: i64, settled: i64) -> i64:
        """`reach`, but give up once the pace so far would end over `tolerance` short."""
        while self.bits < bits and self.read < settled:
            # While nearly every tuple is new, the alphabet may be growing, and the pace with it.
            slowing = self.read > _STRIDE and 4 * self._new < 3 * self.read
            if slowing and self.bits * settled < (bits - tolerance) * self.read:
                break
            self.reach(bits, min(settled, self.read + _STRIDE))
        return self.bits

    def odds(self, label: i64) -> float:
        self._hash = (self._hash * _MULTIPLIER + label) & _HASH
        if self.read < self._order:
            return 1.0
        new = _mark(self._bitmap, self._hash)
        oldest: i64 = self.labels[self.read - self._order]
        self._hash = (self._hash - oldest * self._oldest) & _HASH
        if not new:
            return 1.0
        self._new += 1
        outcomes = 2.0 * self.distinct + 1.0
        self.meet(label)
        return outcomes


@final
class _Contexts(_Code):
    """An order above 0, counted exactly. A dict would take twice the time and memory."""

    def __init__(self, labels: list[int], order: int) -> None:
        super().__init__(labels)
        self._order: i64 = order
        self._table: list[_Tally | None] = [None] * 256
        self.size: i64 = 0
        self._empty = _Tally(-1, 0)
        self._context = self._empty

    def odds(self, label: i64) -> float:
        context = self._context
        window = self._extend(context, label)
        outcomes = 2.0 * self.distinct + 1.0
        odds = (context.visits + 1.0) * outcomes / (window.count * outcomes + 1.0)
        if window.count == 0.0:
            self.meet(label)
        context.visits += 1.0
        window.count += 1.0
        self._context = window if self.read < self._order else self._shift(window)
        return odds

    def is_sparse(self) -> bool:
        """Whether so many tuples are new that counting them is slow, and naming them dear."""
        return 4 * self.size > self.read + _STRIDE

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
        self.size += 1
        if 2 * self.size > len(self._table):
            self._grow()
        return self._file(_Tally(key, self.size))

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
        self._novelties: dict[int, _Novelty] = {}
        self._contexts: list[_Contexts] = []

    def bits(self, settled: int, wanted: int, exactly: bool) -> int:
        """Bits that every order's code of the settled labels takes; `wanted`, if it can tell.

        Unless asked `exactly`, it gives up a few sooner than count a sparse order's tuples.
        """
        bits: i64 = wanted
        bits = min(bits, self._frequencies.reach(bits, settled))
        for index in range(self._order):
            if index == len(self._contexts):
                self._contexts.append(_Contexts(self._labels, index + 1))
            contexts = self._contexts[index]
            while contexts.bits < bits and contexts.read < settled and not contexts.is_sparse():
                contexts.reach(bits, min(settled, contexts.read + _STRIDE // 4))
            if contexts.bits < bits and contexts.read < settled:
                if index not in self._novelties:
                    self._novelties[index] = _Novelty(self._labels, index + 1)
                tolerance: i64 = 0
                if not exactly:
                    tolerance = bits // 24
                novelty = self._novelties[index].attempt(bits, tolerance, settled)
                if novelty >= bits - tolerance:
                    return max(min(bits, novelty), 0)
            bits = min(bits, contexts.reach(bits, settled))
        return max(bits, 0)

    def release(self) -> None:
        """Break the cycles, which the compiled build hides from the garbage collector."""
        for contexts in self._contexts:
            contexts.release()


@final
class CoarseLedger:
    """Bits that every order's code takes, however the labels' classes turn out to split.

    It takes up to `size` labels, each at most `size`.
    """

    def __init__(self, size: int) -> None:
        self._counts = bytearray(size + 1)
        self._bitmap = bytearray(2 * size + 64)
        self._frequencies, self._new_pairs = _Bits(), _Bits()
        self._read = self._distinct = 0.0
        self._previous: i64 = -1

    def add(self, label: i64) -> None:
        count = self._counts[label]
        if count < _MOST_COUNTED:
            self._counts[label] = count + 1
            self._frequencies.add((self._read + self._distinct + 1.0) / max(count, 1))
        if self._previous >= 0 and _mark(
            self._bitmap, (self._previous * _MULTIPLIER + label) & _HASH
        ):
            self._new_pairs.add(2.0 * self._distinct + 1.0)
        self._previous = label
        self._read += 1.0
        if count == 0:
            self._distinct += 1.0

    def bits(self) -> int:
        return max(min(self._frequencies.value(), self._new_pairs.value()), 0)
