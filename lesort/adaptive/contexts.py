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
        self.next: Follower | None = None
        self.upper: Fork | None = None  # The fork just above the class.
        # Until `longer` is made: how often it was seen, where last, and where before that.
        self.seen = 0.0
        self.last: i64 = 0
        self.history: Sighting | None = None

    def release(self) -> Follower | None:
        """Let go of everything that could lead back here, and return the next follower."""
        following = self.next
        self.left = self.right = self.longer = self.next = None
        if self.upper is not None:
            self.upper.left = self.upper.right = None
        return following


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
        self.least: Follower | None = None  # The followers are linked upward from here.
        self.size = 0.0
        self.lowest: Follower | None = None  # If set, its leaf swallows everything below it.
        self.caution = caution  # Imaginary visits that went as the suffix forecasts.
        self.discount = discount  # What a follower seen once cedes to that forecast.

    def at_most(self, kind: Kind) -> Follower | None:
        """The greatest follower that is not above `kind`. The tree leads close to it."""
        found, fork = self.least, self.tree
        if found is None or found.kind.place > kind.place:
            return None
        while fork is not None:
            if fork.kind.place > kind.place:
                fork = fork.left
            else:
                if isinstance(fork, Follower):
                    found = fork
                fork = fork.right
        while found.next is not None and found.next.kind.place <= kind.place:
            found = found.next
        return found

    def link(self, follower: Follower, after: Follower | None) -> None:
        self.size += 1.0
        if after is None:
            follower.next, self.least = self.least, follower
        else:
            follower.next, after.next = after.next, follower

    def chance_of(self, kind: Kind) -> float:
        """The class's chance at the last build; 0 if it was no follower then."""
        follower = self.at_most(kind)
        return (
            follower.high - follower.low if follower is not None and follower.kind is kind else 0.0
        )

    def list_into(self, followers: list[Follower]) -> None:
        follower = self.least
        while follower is not None:
            followers.append(follower)
            follower = follower.next

    def forecast(self, followers: list[Follower]) -> None:
        """Blend as Pitman and Yor do: discounted counts, and the rest as the suffix forecasts."""
        ceded = self.caution
        for follower in followers:
            ceded += self._ceded_by(follower.count)
        share = 1.0 / (self.visits + self.caution)
        own = inherited = self.certainty = 0.0
        for follower in followers:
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
        follower = self.least
        self.tree = self.lowest = self.least = None
        while follower is not None:
            follower = follower.release()
