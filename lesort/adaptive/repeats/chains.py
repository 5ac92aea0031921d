"""Equality tests, put off and then settled a chain at a time.

An item that is at least the end of a rising chain extends first <= x1 <= ... <= xk. The one
comparison xk <= first then shows that they are all equal. A falling chain is the mirror image.
"""

from typing import Final, final

from lesort._native import i32, i64, vec
from lesort.adaptive.alphabet import Alphabet, Element
from lesort.adaptive.credit.account import Account
from lesort.adaptive.observer import Observer
from lesort.adaptive.ties import Facing, end_of_ties, first_stray


@final
class Chains:
    def __init__(self, account: Account, alphabet: Alphabet, observer: Observer | None) -> None:
        # For each of the block's items in a chain, the member before it.
        self._before = vec[i64]()
        self._start: i64 = 0
        self.calls = 0  # The comparisons spent here.
        self.listed: Final[list[Element]] = []  # The classes that have had a chain in this block.
        self.strays: Final[list[int]] = []  # For the model: the first of each relabelled tie.
        self._upward, self._downward = Facing(account, True), Facing(account, False)
        self._comparer, self._progress = account.comparer, account.progress
        self._alphabet, self._labels, self._observer = alphabet, account.labels, observer

    def begin_block(self, start: i64, end: i64) -> None:
        self._start = start
        if end - start > len(self._before):
            self._before = vec[i64]([0] * (end - start))

    def extend(self, element: Element, position: i64, rising: bool) -> i64:
        """Add an item that has compared no nearer to `first` than the end; return the length."""
        if not element.listed:
            element.listed = True
            self.listed.append(element)
        if rising:
            self._before[position - self._start] = element.highest
            element.highest = position
            element.rising += 1
            return element.rising
        self._before[position - self._start] = element.lowest
        element.lowest = position
        element.falling += 1
        return element.falling

    def accept(self, element: Element) -> None:
        """An item has compared highest <= x <= lowest, which certifies both chains for free."""
        if element.highest != element.first:
            self._close(element, True, True)
        if element.lowest != element.first:
            self._close(element, False, True)

    def certify(self, element: Element, rising: bool) -> bool:
        """Close a chain, mending it and any that misled it; return whether it was sound."""
        before = self._comparer.asked - self._progress.remembered
        try:
            suspects = self._test(element, rising)
            if suspects is None:
                return True
            while rising and suspects:
                # Items fall into the class below when their own class's chain has outgrown them.
                suspects += self._test(suspects.pop(), True) or []
            return False
        finally:
            self.calls += self._comparer.asked - self._progress.remembered - before

    def certify_all(self) -> None:
        for element in self.listed:
            self.certify(element, True)
            self.certify(element, False)
            element.listed = False
        self.listed.clear()

    def _test(self, element: Element, rising: bool) -> list[Element] | None:
        """Close one chain. If it was broken, return the classes that its strays belong to."""
        end = element.highest if rising else element.lowest
        if end == element.first:
            return None
        before = self._comparer.asked
        if not self._facing(rising).less(element.first, end):
            self._close(element, rising, True)
            return None
        chain, count = self._members(element, rising), element.count
        self._close(element, rising, False)
        homes = self._mend(element, chain, rising)
        if self._observer is not None:
            spent, distinct = self._comparer.asked - before, len(self._alphabet.elements)
            self._observer.mended(spent, len(chain), count - element.count, distinct)
        return homes

    def _facing(self, rising: bool) -> Facing:
        return self._upward if rising else self._downward

    def _close(self, element: Element, rising: bool, sound: bool) -> None:
        if self._observer is not None:
            members = [int(member) for member in self._members(element, rising)]
            self._observer.closed(element.first, members, rising, sound)
        if rising:
            element.highest, element.rising, element.gambled = element.first, 0, False
        else:
            element.lowest, element.falling = element.first, 0

    def _members(self, element: Element, rising: bool) -> vec[i32]:
        members = vec[i32]([0] * (element.rising if rising else element.falling))
        position = element.highest if rising else element.lowest
        for index in range(len(members) - 1, -1, -1):
            members[index], position = int(position), self._before[position - self._start]
        return members

    def _mend(self, element: Element, chain: vec[i32], rising: bool) -> list[Element]:
        """A broken chain is still in order, so each stretch of ties needs only one search."""
        facing, homes, last = self._facing(rising), [], len(chain) - 1
        start = first_stray(facing, element.first, chain)
        element.count -= len(chain) - start
        while start <= last:
            stop = last + 1
            if start < last and facing.less(chain[start], chain[last]):
                stop = end_of_ties(facing, chain, start, last, True)
            element = self._home(element, chain[start], rising)
            element.count += stop - start - (1 if element.first == int(chain[start]) else 0)
            for index in range(start, stop):
                self._labels[int(chain[index])] = element.label
            homes.append(element)
            self.strays.append(chain[start])
            start = stop
        return homes

    def _home(self, passed: Element, position: int, rising: bool) -> Element:
        """The class of an item that lies beyond `passed`, found without trusting any chain."""
        facing, alphabet = self._facing(rising), self._alphabet
        nearest = passed.next if rising else passed.previous
        if nearest.label >= 0 and not facing.less(position, nearest.first):
            if not facing.less(nearest.first, position):
                return nearest
            passed, node = nearest, alphabet.root
            while node is not None:
                if node.place > passed.place if rising else node.place < passed.place:
                    if facing.less(position, node.first):
                        node = node.left if rising else node.right
                        continue
                    passed = node
                node = node.right if rising else node.left
            if passed is not nearest and not facing.less(passed.first, position):
                return passed
        return alphabet.add_after(passed if rising else passed.previous, position)
