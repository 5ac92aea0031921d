"""Equality tests, put off and then settled a chain at a time.

An item that is at least the end of a rising chain extends first <= x1 <= ... <= xk. The one
comparison xk <= first then shows that they are all equal. A falling chain is the mirror image.
"""

from typing import final

from lesort._comparer import Comparer
from lesort.adaptive.alphabet import Alphabet, Kind
from lesort.adaptive.observer import Observer
from lesort.adaptive.ties import end_of_ties, first_stray


@final
class _Mirror(Comparer):
    """The opposite order, in which a falling chain rises."""

    def __init__(self, inner: Comparer) -> None:
        super().__init__(inner.keys)
        self._inner = inner

    def less(self, a: int, b: int) -> bool:
        return self._inner.less(b, a)


@final
class Chains:
    """`comparer` may refuse to answer; `books` is the one underneath, which counts."""

    def __init__(
        self,
        comparer: Comparer,
        books: Comparer,
        alphabet: Alphabet,
        labels: list[int],
        observer: Observer | None,
    ) -> None:
        self.listed: list[Kind] = []  # The classes that have had a chain in this block.
        self.strays: list[int] = []  # For the model: the first of each tie that was relabelled.
        self._comparer, self._mirror, self._books = comparer, _Mirror(comparer), books
        self._alphabet, self._labels, self._observer = alphabet, labels, observer

    def extend(self, kind: Kind, position: int, rising: bool) -> int:
        """Add an item that has compared no nearer to `first` than the end; return the length."""
        if not kind.listed:
            kind.listed = True
            self.listed.append(kind)
        chain = kind.rising if rising else kind.falling
        if chain is None:
            chain = [position]
        else:
            chain.append(position)
        if rising:
            kind.rising, kind.highest = chain, position
        else:
            kind.falling, kind.lowest = chain, position
        return len(chain)

    def accept(self, kind: Kind) -> None:
        """An item has compared highest <= x <= lowest, which certifies both chains for free."""
        if kind.rising is not None:
            self._close(kind, kind.rising, True, True)
        if kind.falling is not None:
            self._close(kind, kind.falling, False, True)

    def certify(self, kind: Kind, rising: bool) -> bool:
        """Close a chain, mending it and any that misled it; return whether it was sound."""
        if (kind.rising if rising else kind.falling) is None:
            return True
        self._books.book("search")
        try:
            suspects = self._test(kind, rising)
            sound = not suspects
            while rising and suspects:
                # Items fall into the class below when their own class's chain has outgrown them.
                suspects += self._test(suspects.pop(), True)
            return sound
        finally:
            self._books.book("certify")

    def certify_all(self) -> None:
        for kind in self.listed:
            self.certify(kind, True)
            self.certify(kind, False)
            kind.listed = False
        self.listed.clear()

    def _test(self, kind: Kind, rising: bool) -> list[Kind]:
        """Close one chain, and return the classes that its strays belong to."""
        chain = kind.rising if rising else kind.falling
        if chain is None:
            return []
        before = self._books.asked
        sound = not self._facing(rising).less(kind.first, chain[-1])
        self._close(kind, chain, rising, sound)
        if sound:
            return []
        count = kind.count
        homes = self._mend(kind, chain, rising)
        if self._observer is not None:
            spent, distinct = self._books.asked - before, len(self._alphabet.kinds)
            self._observer.mended(spent, len(chain), count - kind.count, distinct)
        return homes

    def _facing(self, rising: bool) -> Comparer:
        return self._comparer if rising else self._mirror

    def _close(self, kind: Kind, chain: list[int], rising: bool, sound: bool) -> None:
        if self._observer is not None:
            self._observer.closed(kind.first, chain, rising, sound)
        if rising:
            kind.rising, kind.highest, kind.staked = None, kind.first, False
        else:
            kind.falling, kind.lowest = None, kind.first

    def _mend(self, kind: Kind, chain: list[int], rising: bool) -> list[Kind]:
        """A broken chain is still in order, so each stretch of ties needs only one search."""
        comparer, homes, last = self._facing(rising), [], len(chain) - 1
        start = first_stray(comparer, kind.first, chain)
        kind.count -= len(chain) - start
        while start <= last:
            stop = last + 1
            if start < last and comparer.less(chain[start], chain[last]):
                stop = end_of_ties(comparer, chain, start, last, True)
            kind = self._home(kind, chain[start], rising)
            kind.count += stop - start - (1 if kind.first == chain[start] else 0)
            for index in range(start, stop):
                self._labels[chain[index]] = kind.label
            homes.append(kind)
            self.strays.append(chain[start])
            start = stop
        return homes

    def _home(self, passed: Kind, position: int, rising: bool) -> Kind:
        """The class of an item that lies beyond `passed`, found without trusting any chain."""
        comparer, alphabet = self._facing(rising), self._alphabet
        nearest = passed.next if rising else passed.previous
        if nearest.label >= 0 and not comparer.less(position, nearest.first):
            if not comparer.less(nearest.first, position):
                return nearest
            passed, node = nearest, alphabet.root
            while node is not None:
                if node.place > passed.place if rising else node.place < passed.place:
                    if comparer.less(position, node.first):
                        node = node.left if rising else node.right
                        continue
                    passed = node
                node = node.right if rising else node.left
            if passed is not nearest and not comparer.less(passed.first, position):
                return passed
        return alphabet.add_after(passed if rising else passed.previous, position)
