"""The fast strategy: walk cached trees, from the longest context down to the alphabet's own."""

from __future__ import annotations

from typing import Final, final

from lesort.adaptive.alphabet import TOP, Alphabet, Kind
from lesort.adaptive.chains import Chains
from lesort.adaptive.contexts import Context, Follower
from lesort.adaptive.finger import Finger
from lesort.adaptive.meter import Meter
from lesort.adaptive.model import Model
from lesort.adaptive.observer import Observer
from lesort.adaptive.trees import Fork
from lesort.adaptive.tuning import Tuning

_YOUNG: Final = 16  # A class seen more often than this is left to the trees, not the finger.


@final
class Heuristic:
    def __init__(
        self,
        meter: Meter,
        alphabet: Alphabet,
        labels: list[int],
        order: int,
        tuning: Tuning,
        observer: Observer | None,
    ) -> None:
        self.chains = Chains(meter, meter.comparer, alphabet, labels, observer)
        self.model = Model(alphabet, labels, order, tuning, observer)
        self._meter, self._alphabet, self._labels, self._tuning = meter, alphabet, labels, tuning
        self._context = self.model.root
        self._finger = Finger(alphabet.bottom)
        self._last = alphabet.kinds[labels[meter.settled - 1]]
        # The answers so far put the item from edge `_low`, which is `_floor`'s, to below `_high`.
        self._floor = alphabet.bottom
        self._low = 0
        self._high = TOP

    def place(self, position: int) -> None:
        """Label the item. Only a chain that turns out broken can prove the label wrong."""
        while True:
            if self.chains.strays:
                self._learn_strays(position)
            if self._try_place(position, self._context):
                return

    def _try_place(self, position: int, context: Context) -> bool:
        """Fails only after mending a chain that may have misled the search."""
        self._floor, self._low, self._high = self._alphabet.bottom, 0, TOP
        if context.order == 0 and self._last.count < _YOUNG:
            self._walk(self._finger.tree(self._last), position)
        fork = self._descend(context, position)
        if isinstance(fork, Follower) and self._low == fork.kind.place:
            if self._high == self._low + 1:
                self.chains.accept(fork.kind)
                return self._learn(position, fork.kind, fork)
            if fork.gambles:
                fork.kind.staked = True
                return self._defer(position, fork.kind, fork, True)
            return self._finish(position, context, fork)
        lowest = context.lowest
        if lowest is not None and self._low == 0 and self._high == lowest.kind.place + 1:
            return self._defer(position, lowest.kind, lowest, False)
        return self._finish(position, context, None)

    def _finish(self, position: int, context: Context, guess: Follower | None) -> bool:
        """Narrow the item down to a class and the gap above it, and tell the two apart."""
        if self._high > self._floor.next.place:
            self._escape(context, position)
        chains, kind = self.chains, self._floor
        follower = guess if guess is not None and guess.kind is kind else None
        if self._low == kind.place:
            if self._high > kind.place + 1:
                # In a context that knows its followers, a stranger hints at a broken chain.
                expected = follower is not None or context.visits < self._tuning.alarm * (
                    1 + len(context.followers)
                )
                if expected and kind.count >= self.model.planter.defer_from:
                    if kind.next.staked and not chains.certify(kind.next, True):
                        return False
                    return self._defer(position, kind, follower, True)
            if not self._passes(kind, 1, position):
                chains.accept(kind)
                return self._learn(position, kind, follower)
        # The item lies between the ends of two chains, which proves it new only if they hold.
        if not (chains.certify(kind.next, True) and chains.certify(kind, False)):
            return False
        new = self._alphabet.add_after(kind, position)
        self._note(position, new, True)
        if context.order == 0:
            self.model.pass_over()
        else:
            self._context = self.model.advance(self.model.follower(context, new), position)
        return True

    def _defer(self, position: int, kind: Kind, follower: Follower | None, rising: bool) -> bool:
        self._learn(position, kind, follower)
        length = self.chains.extend(kind, position, rising)
        # A chain may grow as long as its class has earned: half of what it has seen.
        if length >= self._tuning.longest_chain or 2 * length > kind.count + 2:
            self.chains.certify(kind, rising)
        return True

    def _learn(self, position: int, kind: Kind, follower: Follower | None) -> bool:
        kind.count += 1
        self._note(position, kind, False)
        if follower is None:
            follower = self.model.follower(self._context, kind)
        self._context = self.model.advance(follower, position)
        return True

    def _note(self, position: int, kind: Kind, new: bool) -> None:
        self._labels[position] = kind.label
        if self._context.order == 0:
            self._finger.observe(self._last, kind, new)
        self._last = kind

    def _learn_strays(self, position: int) -> None:
        for stray in self.chains.strays:
            self.model.correct(stray)
        self.chains.strays.clear()
        self._context = self.model.context_before(position)

    def _escape(self, context: Context, position: int) -> None:
        """Go on in ever shorter contexts, then in the alphabet, which holds every class."""
        while context.suffix is not None:
            context = context.suffix
            self._descend(context, position)
            if self._high <= self._floor.next.place:
                return
        node = self._alphabet.root
        while node is not None and self._high > self._floor.next.place:
            node = node.right if self._passes(node, 0, position) else node.left

    def _descend(self, context: Context, position: int) -> Fork | None:
        if context.due <= 0.0:
            self.model.rebuild(context)
        return self._walk(context.tree, position)

    def _walk(self, fork: Fork | None, position: int) -> Fork | None:
        """Follow the tree to a leaf, and return the fork on the leaf's left."""
        passed: Fork | None = None
        while fork is not None:
            if self._passes(fork.kind, fork.above, position):
                passed, fork = fork, fork.right
            else:
                fork = fork.left
        return passed

    def _passes(self, kind: Kind, above: int, position: int) -> bool:
        """Whether the item is on the right of this edge. It is asked only if not yet known."""
        edge = kind.place + above
        if edge <= self._low:
            return True
        if edge >= self._high:
            return False
        if above:
            passes = self._meter.less(kind.lowest, position)
        else:
            passes = not self._meter.less(position, kind.highest)
        if passes:
            self._floor, self._low = kind, edge
        else:
            self._high = edge
        return passes
