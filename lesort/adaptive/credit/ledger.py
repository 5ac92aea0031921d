"""A lower bound on the shortest code of the settled items, worked out only as far as needed.

A code only grows as items are added, so each order may lag behind: it reads on only while it
is short of the bits that are wanted.
"""

from typing import final

from lesort._native import i64, vec
from lesort.adaptive.credit.codes import STRIDE, ContextCode, FrequencyCode, NoveltyCode


@final
class Ledger:
    """Reads labels, which are below len(labels). Those once settled must never change."""

    def __init__(self, labels: vec[i64], order: int) -> None:
        self._labels, self._order = labels, order
        self._frequencies = FrequencyCode(labels)
        self._novelties: dict[int, NoveltyCode] = {}
        self._contexts: list[ContextCode] = []

    def bits(self, settled: i64, wanted: i64) -> i64:
        """Bits that every order's code of the settled labels takes; `wanted`, if it can tell."""
        bits = min(wanted, self._frequencies.reach(wanted, settled))
        for index in range(self._order):
            if index == len(self._contexts):
                self._contexts.append(ContextCode(self._labels, index + 1))
            contexts = self._contexts[index]
            while contexts.bits < bits and contexts.read < settled and not contexts.is_sparse():
                contexts.reach(bits, min(settled, contexts.read + STRIDE // 4))
            if contexts.bits < bits and contexts.read < settled:
                if index not in self._novelties:
                    self._novelties[index] = NoveltyCode(self._labels, index + 1)
                if self._novelties[index].attempt(bits, settled) >= bits:
                    break
            bits = min(bits, contexts.reach(bits, settled))
        return max(bits, 0)


def coarse_bits(labels: vec[i64], enough: i64) -> int:
    """Bits that every order's code takes, however the labels' classes split, up to `enough`."""
    named, frequencies = NoveltyCode(labels, 1), FrequencyCode(labels)
    for start in range(0, len(labels), STRIDE):  # In turns, while the labels are in the cache.
        end = min(start + STRIDE, len(labels))
        frequencies.reach(named.reach(enough, end), end)
    return min(named.bits, frequencies.bits)
