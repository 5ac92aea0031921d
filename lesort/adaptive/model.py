"""What tends to come next: a tree of contexts, which grows where a longer one would help.

Nothing here compares items, and nothing here can make a result wrong: a context's tree only
proposes which comparisons to ask.
"""

from __future__ import annotations

from typing import Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import Alphabet, Kind
from lesort.adaptive.contexts import Context, Follower, Sighting
from lesort.adaptive.observer import Observer
from lesort.adaptive.planting import Planter
from lesort.adaptive.trust import Trust
from lesort.adaptive.tuning import Tuning

# A longer context stops learning new followers, which bounds the cost of an insertion.
_MOST_FOLLOWERS: Final = 2048.0
_MOST_SIGHTINGS: Final = 128.0
_HOPELESS: Final = 1024.0  # If a context needs more occurrences than this, none is remembered.
_MISSES: Final = 0.8  # A longer context waits until the shorter is expected to miss this often.
_EAGER: Final = 4.0
_TRIAL_PERIOD: Final = 7  # Odd, so that it does not keep step with common cycles.
# A rebuild waits for visits in proportion to its work, which makes it O(1) an item.
_VISITS_A_LEAF: Final = 0.8
_SURPRISE: Final = 0.15  # A new follower brings the rebuild nearer by this share of the visits.
# Counts fade once there are this many for each follower, so that a context can change its ways.
_MEMORY: Final = 64.0
_FADE: Final = 0.7


@final
class Model:
    def __init__(
        self,
        alphabet: Alphabet,
        labels: list[int],
        order: int,
        tuning: Tuning,
        observer: Observer | None,
    ) -> None:
        self.root = Context(None, 0.0, 0.0)
        self.planter = Planter(alphabet, tuning)
        self.eager = False  # Grow without evidence: some order is doing better than we are.
        self._alphabet, self._labels, self._order = alphabet, labels, order
        self._tuning, self._observer = tuning, observer
        self._contexts = [self.root]
        self._scratch: list[Follower] = []
        self._roots: list[Follower | None] = []  # The empty context's followers, by label.
        self._trust = [Trust(tuning.patience) for _ in range(order)]
        self._trial: Trust | None = None  # Waits to hear whether the next label is `_guess`.
        self._guess = -1

    def follower(self, context: Context, kind: Kind) -> Follower:
        """The follower for `kind`. A new one counts as a visit to the suffix as well."""
        suffix = context.suffix
        if suffix is None:
            return self._root_follower(kind)
        below = context.at_most(kind)
        if below is not None and below.kind is kind:
            return below
        shorter = self.follower(suffix, kind)
        if context.size >= _MOST_FOLLOWERS:
            return shorter
        _count(shorter)
        follower = _new_follower(context, kind, shorter, below)
        context.link(follower, below)
        return follower

    def advance(self, follower: Follower, position: i64) -> Context:
        """Learn the item at `position`, and return the context of the next."""
        _count(follower)
        if self._trial is not None:
            self._trial.observe(follower.kind.label == self._guess, follower.high - follower.low)
            self._trial = None
        if follower.longer is not None:
            return follower.longer
        frontier = _frontier(follower)
        context = self._context_after(frontier.suffix)
        if context.order == self._order:
            follower.longer = context  # No context is longer, so this shortcut stays right.
            return context
        if frontier.seen > 0.0 and frontier.last >= position:
            return context  # It was noted on being made, just now.
        trust, seen = self._trust[context.order], frontier.seen
        needed = min(trust.needed, _EAGER) if self.eager else trust.needed
        if (
            seen > 0.0
            and seen >= needed
            and seen * (1.0 - context.certainty) >= _MISSES * self._tuning.patience
        ):
            return self._extend(frontier, context, trust)
        hopeful = needed < _HOPELESS
        if seen > 0.0 and (position % _TRIAL_PERIOD == 0 or (hopeful and trust.is_young())):
            self._trial, self._guess = trust, self._labels[frontier.last + 1]
        _note(frontier, position, hopeful)
        return context

    def pass_over(self) -> None:
        """Learn a new class in the empty context, where it needs no follower yet."""
        self.root.due -= 0.25
        if self._trial is not None:
            self._trial.observe(False, 0.0)
            self._trial = None

    def correct(self, position: i64) -> None:
        """Learn an item that was first taken for another class."""
        kind = self._alphabet.kinds[self._labels[position]]
        _count(self.follower(self.context_before(position), kind))

    def context_before(self, position: i64) -> Context:
        """The longest context known for the items before `position`, found afresh."""
        context = self.root
        for earlier in range(max(position - self._order, 0), position):
            follower = self.follower(context, self._alphabet.kinds[self._labels[earlier]])
            if follower.longer is None:
                context = self._context_after(_frontier(follower).suffix)
            else:
                context = follower.longer
        return context

    def rebuild(self, context: Context) -> None:
        """Cache a tree for the counts as they are now, and put off the next rebuild."""
        suffix, followers = context.suffix, self._scratch
        if suffix is not None and suffix.due <= 0.0:
            self.rebuild(suffix)
        if self._observer is not None:
            self._observer.replanting(context.tree)
        if suffix is None:
            self._forecast_root(followers)
            work = float(len(self._alphabet.kinds))
        else:
            context.list_into(followers)
            context.forecast(followers)
            work = context.size
        self.planter.plant(context, followers)
        if self._observer is not None:
            self._observer.planted(context.tree, self.planter.builder)
        context.due = max(context.visits * self._tuning.growth, work * _VISITS_A_LEAF) + 0.3
        if context.visits > _MEMORY * (work + 4.0):
            context.visits *= _FADE
            for follower in followers:
                follower.count *= _FADE
        followers.clear()

    def release(self) -> None:
        """Break the cycles, which the compiled build hides from the garbage collector."""
        for context in self._contexts:
            context.release()
        for follower in self._roots:
            if follower is not None:
                follower.release()

    def _context_after(self, follower: Follower | None) -> Context:
        return self.root if follower is None or follower.longer is None else follower.longer

    def _extend(self, frontier: Follower, suffix: Context, trust: Trust) -> Context:
        """Make the longer context, and teach it what followed the earlier occurrences."""
        longer = Context(suffix, trust.caution(), trust.discount())
        self._contexts.append(longer)
        sighting: Sighting | None = Sighting(frontier.last, frontier.history)
        frontier.longer, frontier.history = longer, None
        while sighting is not None:
            position, sighting = sighting.position + 1, sighting.earlier
            follower = self.follower(longer, self._alphabet.kinds[self._labels[position]])
            _count(follower)
            if longer.order < self._order:
                _note(follower, position, True)
        return longer

    def _root_follower(self, kind: Kind) -> Follower:
        roots = self._roots
        while len(roots) <= kind.label:
            roots.append(None)
        follower = roots[kind.label]
        if follower is None:
            follower = _new_follower(self.root, kind, None, self.root.at_most(kind))
            if kind.count > 1:
                _count(follower)
            _note(follower, kind.first, False)
            roots[kind.label] = follower
        return follower

    def _forecast_root(self, followers: list[Follower]) -> None:
        """Good and Turing's estimate: the gaps together weigh as much as the classes seen once."""
        kinds, root, roots = self._alphabet.ascending(), self.root, self._roots
        once = 0.5
        for kind in kinds:
            if kind.count == 1:
                once += 1.0
        gap = once / (len(kinds) + 1)
        self.planter.defer_from = 2 + int(gap * self._tuning.defer_odds)
        root.least, root.size = None, 0.0
        total = gap
        for kind in kinds:
            follower = roots[kind.label] if kind.label < len(roots) else None
            if follower is None:
                total += 1.0
            else:
                follower.low = total
                follower.high = total + max(follower.count - gap, 0.3)
                total = follower.high + gap
                followers.append(follower)
        for follower in reversed(followers):
            root.link(follower, None)
            follower.low /= total
            follower.high /= total


def _new_follower(
    context: Context, kind: Kind, suffix: Follower | None, below: Follower | None
) -> Follower:
    follower = Follower(kind, context, suffix)
    if below is not None:
        follower.low = follower.high = below.high
    context.due -= context.visits * _SURPRISE / (1.0 + context.size * 0.25)
    return follower


def _count(follower: Follower) -> None:
    follower.count += 1.0
    follower.context.visits += 1.0
    follower.context.due -= 1.0


def _frontier(follower: Follower) -> Follower:
    """Of a follower with no longer context and its suffixes, the shortest that has none."""
    while follower.suffix is not None and follower.suffix.longer is None:
        follower = follower.suffix
    return follower


def _note(follower: Follower, position: i64, remember: bool) -> None:
    if remember and 0.0 < follower.seen < _MOST_SIGHTINGS:
        follower.history = Sighting(follower.last, follower.history)
    follower.last = position
    follower.seen += 1.0
