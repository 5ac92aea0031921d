"""A context, what has followed it, and the forecast that its tree is built for."""

from __future__ import annotations

from typing import final

from lesort._native import i64, mypyc_attr
from lesort.adaptive.alphabet import Kind
from lesort.adaptive.trees import Fork


@final
@mypyc_attr(acyclic=True)
class Sighting:
    """A position where a follower stood, linked to the one before."""

    def __init__(self, position: i64, earlier: Sighting | None) -> None:
        self.position = position
        self.earlier = earlier


@final
@mypyc_attr(acyclic=True)
class Follower(Fork):
    """A class seen after a context. It doubles as the fork just below that class."""

    def __init__(self, kind: Kind, context: Context, suffix: Follower | None) -> None:
        super().__init__(kind, 0)
        self.context = context
        self.count = 0.0
        self.longer: Context | None = None  # This context, extended by the class.
        self.gambles = False  # Whether its leaf swallows the unlikely classes just above.
        self.shares = False  # Whether its leaf runs up to the next class's edge.
        self.suffix = suffix  # The same class, after the next shorter context.
        # The chance, at the last build, of an item below the class, and of one not above it.
        self.low = 0.0
        self.high = 0.0
        self.upper: Fork | None = None  # The fork just above the class.
        # Until `longer` is made: how often it was seen, where last, and where before that.
        self.seen = 0.0
        self.last: i64 = 0
        self.history: Sighting | None = None


@final
@mypyc_attr(acyclic=True)
class Context:
    def __init__(self, suffix: Context | None, caution: float, discount: float) -> None:
        self.tree: Fork | None = None
        self.due = 0.0  # Visits until the tree is rebuilt.
        self.visits = 0.0
        self.certainty = 0.0  # The chance of the likeliest follower.
        self.suffix = suffix
        self.order: i64 = 0
        if suffix is not None:
            self.order = suffix.order + 1
        self.followers: list[Follower] = []  # Ascending.
        self.lowest: Follower | None = None  # If set, its leaf swallows everything below it.
        self.caution = caution  # Imaginary visits that went as the suffix forecasts.
        self.discount = discount  # What a follower seen once cedes to that forecast.

    def index_of(self, kind: Kind) -> i64:
        """How many followers are below `kind`."""
        low: i64 = 0
        high: i64 = len(self.followers)
        while low < high:
            middle = (low + high) >> 1
            if self.followers[middle].kind.place < kind.place:
                low = middle + 1
            else:
                high = middle
        return low

    def chance_of(self, kind: Kind) -> float:
        """The class's chance at the last build; 0 if it was no follower then."""
        index = self.index_of(kind)
        if index == len(self.followers) or self.followers[index].kind is not kind:
            return 0.0
        return self.followers[index].high - self.followers[index].low

    def forecast(self) -> None:
        """Blend as Pitman and Yor do: discounted counts, and the rest as the suffix forecasts."""
        ceded = self.caution
        for follower in self.followers:
            ceded += self._ceded_by(follower.count)
        share = 1.0 / (self.visits + self.caution)
        own = inherited = self.certainty = 0.0
        for follower in self.followers:
            shorter = follower.suffix
            if shorter is not None:
                inherited = max(inherited, shorter.low)
                follower.low = (own + ceded * inherited) * share
                own += follower.count - self._ceded_by(follower.count)
                inherited = max(inherited, shorter.high)
                follower.high = (own + ceded * inherited) * share
                self.certainty = max(self.certainty, follower.high - follower.low)

    def _ceded_by(self, count: float) -> float:
        """Commoner followers cede more, up to three times as much."""
        return self.discount * min(min(count, 0.7 + 0.3 * count), 3.0)

    def release(self) -> None:
        """Break the cycles, which the compiled build hides from the garbage collector."""
        for follower in self.followers:
            release_follower(follower)
        self.followers.clear()
        self.tree = self.lowest = None


def release_follower(follower: Follower) -> None:
    follower.left = follower.right = follower.longer = None
    if follower.upper is not None:
        follower.upper.left = follower.upper.right = None
