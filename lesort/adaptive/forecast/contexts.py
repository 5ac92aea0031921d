"""Contexts, and the classes that have followed each. Both are known by their numbers.

Each of the two classes is a table, kept as one array for each column. Invariant: a table's arrays
have the same rows, and rows are only added. A follower's `suffix` has the same class, and belongs
to the suffix of its context. A context's `members` are in the order of their classes.

Here are some columns, after a b a b a. "Shares" are `low` to `high`: the part of the chance, from 0
to 1, that the context gives the class. What lies between two shares is left to other classes.

    context  items  suffix  members      follower  context  element  suffix  longer  shares
    0        none   NONE    0, 1         0         0        a        NONE    1       .05 to .55
    1        a      0       2            1         0        b        NONE    NONE    .60 to .95
                                         2         1        b        1       NONE    .20 to .98

The last item was follower 0, so the next is searched for in its `longer`, context 1. That tree has
the forks of follower 2: fork 4 asks if the item is at least b, and fork 5 if it is greater. Fork 4
goes on to `_children[8]` on a no, and to `_children[9]` on a yes. NONE there is a leaf. If the item
is not b, the search goes on in the suffix, context 0.
"""

from typing import Final, final

from lesort._native import append, i64, vec
from lesort.adaptive.alphabet import Element

NONE: Final[i64] = -1
ROOT: Final[i64] = 0  # The empty context.


@final
class Followers:
    """A follower is a class seen after a context. Each array has an entry for each.

    Each has two forks. One asks if an item is at least its class, and the one `above` if greater.
    """

    def __init__(self) -> None:
        self.element, self.context = vec[Element](), vec[i64]()
        self.count = vec[float]()
        self.suffix = vec[i64]()  # The same class, after the next shorter context.
        self.longer = vec[i64]()  # The context, extended by the class.
        self.gambles = vec[bool]()  # Whether its leaf swallows the unlikely classes just above.
        # The chance, at the last build, of an item below the class, and of one not above it.
        self.low, self.high = vec[float](), vec[float]()
        # Until `longer` is made: how often it was seen, and where last.
        self.seen, self.last = vec[float](), vec[i64]()
        self._children = vec[i64]()  # Two for each of its forks.

    def add(self, element: Element, context: i64, suffix: i64, below: float) -> i64:
        self.element, self.context = append(self.element, element), append(self.context, context)
        self.count, self.suffix = append(self.count, 0.0), append(self.suffix, suffix)
        self.longer, self.gambles = append(self.longer, NONE), append(self.gambles, False)
        self.low, self.high = append(self.low, below), append(self.high, below)
        self.seen, self.last = append(self.seen, 0.0), append(self.last, 0)
        for _child in range(4):
            self._children = append(self._children, NONE)
        return len(self.count) - 1

    def chance(self, follower: i64) -> float:
        return self.high[follower] - self.low[follower]

    def child(self, fork: i64, passed: bool) -> i64:
        return self._children[2 * fork + i64(passed)]

    def link(self, fork: i64, left: i64, right: i64) -> None:
        self._children[2 * fork], self._children[2 * fork + 1] = left, right


def fork_of(follower: i64, above: i64) -> i64:
    return 2 * follower + above


def follower_of(fork: i64) -> i64:
    return fork >> 1


def above(fork: i64) -> i64:
    return fork & 1


@final
class Contexts:
    """Each array has an entry for each context."""

    def __init__(self, followers: Followers) -> None:
        self._followers: Final = followers
        self.members = vec[vec[i64]]([vec[i64]()])  # Its followers, in the order of their classes.
        self.suffix, self.order = vec[i64]([NONE]), vec[i64]([0])
        self.tree = vec[i64]([NONE])
        self.lowest = vec[i64]([NONE])  # A follower whose leaf swallows everything below it.
        self.visits = vec[float]([0.0])
        self.due = vec[float]([0.0])  # The visits after which the tree is rebuilt.
        self.certainty = vec[float]([0.0])  # The chance of the likeliest follower.
        self.caution = vec[float]([0.0])  # Imaginary visits that went as the suffix forecasts.
        self._discount = vec[float]([0.0])  # What each follower cedes to that forecast.

    def add(self, suffix: i64, caution: float, discount: float) -> i64:
        self.members = append(self.members, vec[i64](capacity=4))
        self.suffix = append(self.suffix, suffix)
        self.order = append(self.order, self.order[suffix] + 1)
        self.tree, self.lowest = append(self.tree, NONE), append(self.lowest, NONE)
        self.visits, self.due = append(self.visits, 0.0), append(self.due, 0.0)
        self.certainty, self.caution = append(self.certainty, 0.0), append(self.caution, caution)
        self._discount = append(self._discount, discount)
        return len(self.tree) - 1

    def is_stale(self, context: i64) -> bool:
        return self.visits[context] >= self.due[context]

    def rank(self, context: i64, element: Element) -> i64:
        """How many followers lie below the class."""
        members, elements = self.members[context], self._followers.element
        low: i64 = 0
        high = len(members)
        while low < high:
            middle = (low + high) >> 1
            if elements[members[middle]].place < element.place:
                low = middle + 1
            else:
                high = middle
        return low

    def find(self, context: i64, element: Element, rank: i64) -> i64:
        members = self.members[context]
        found = rank < len(members) and self._followers.element[members[rank]] is element
        return members[rank] if found else NONE

    def insert(self, context: i64, element: Element, suffix: i64, rank: i64) -> i64:
        """A new follower at this rank, with no chance as yet. ROOT lists it only when rebuilt."""
        below = self._followers.high[self.members[context][rank - 1]] if rank else 0.0
        follower = self._followers.add(element, context, suffix, below)
        if context != ROOT:
            members = self.members[context] = append(self.members[context], follower)
            for index in range(len(members) - 1, rank, -1):
                members[index] = members[index - 1]
            members[rank] = follower
        return follower

    def forecast(self, context: i64) -> None:
        """Blend as Pitman and Yor do: discounted counts, and the rest as the suffix forecasts."""
        members, discount = self.members[context], self._discount[context]
        ceded = self.caution[context] + discount * float(len(members))
        share = 1.0 / (self.visits[context] + self.caution[context])
        followers, low, high = self._followers, self._followers.low, self._followers.high
        own = inherited = certainty = 0.0
        for follower in members:
            shorter = followers.suffix[follower]
            inherited = max(inherited, low[shorter])
            low[follower] = (own + ceded * inherited) * share
            own += followers.count[follower] - discount
            inherited = max(inherited, high[shorter])
            high[follower] = (own + ceded * inherited) * share
            certainty = max(certainty, high[follower] - low[follower])
        self.certainty[context] = certainty
