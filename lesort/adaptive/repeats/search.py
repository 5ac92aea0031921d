"""What the comparisons so far say of one item, and the ways of narrowing that down.

Each class has two edges: its place, passed by an item that is at least the end of its rising
chain, and place + 1, passed by one that is greater than the end of its falling chain.
"""

from typing import Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import TOP, Alphabet, Element
from lesort.adaptive.credit.account import Account
from lesort.adaptive.forecast.contexts import NONE, Followers, above, follower_of


@final
class Search:
    def __init__(self, account: Account, alphabet: Alphabet) -> None:
        self._account: Final = account
        self._alphabet: Final = alphabet
        self._position: i64 = 0
        # The item has passed edge `low`, which is one of `floor`'s, and not edge `high`.
        self.floor = alphabet.bottom
        self.low: i64 = 0
        self.high: i64 = TOP

    def begin(self, position: i64) -> None:
        self._position, self.floor, self.low, self.high = position, self._alphabet.bottom, 0, TOP

    def is_narrow(self) -> bool:
        """Whether at most `floor` and the gap above it remain."""
        return self.high <= self.floor.next.place

    def passes(self, element: Element, above: i64) -> bool:
        """Whether the item passes this edge. It is asked only if that is not yet known."""
        edge = element.place + above
        if edge <= self.low:
            return True
        if edge >= self.high:
            return False
        if above:
            passes = self._account.less(element.lowest, self._position)
        else:
            passes = not self._account.less(self._position, element.highest)
        if passes:
            self.floor, self.low = element, edge
        else:
            self.high = edge
        return passes

    def walk(self, followers: Followers, fork: i64) -> i64:
        """Follow a tree to a leaf, and return the fork on the leaf's left."""
        last: i64 = NONE
        while fork != NONE:
            passes = self.passes(followers.element[follower_of(fork)], above(fork))
            last, fork = fork if passes else last, followers.child(fork, passes)
        return last

    def try_class(self, element: Element) -> None:
        if self.passes(element, 0):
            self.passes(element, 1)

    def bisect(self) -> None:
        """Halve the classes that remain until the search is narrow."""
        if self.is_narrow():
            return
        alphabet = self._alphabet
        first, end = alphabet.rank(self.floor.next.place), alphabet.rank(self.high)
        while first < end:
            middle = (first + end) >> 1
            passed = self.passes(alphabet.select(middle), 0)
            first, end = (middle + 1, end) if passed else (first, middle)
