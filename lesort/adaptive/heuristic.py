"""The fast strategy: walk cached trees, from the longest context down to the alphabet's own."""

from __future__ import annotations

from typing import Any, Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import Alphabet, Kind
from lesort.adaptive.chains import Chains
from lesort.adaptive.contexts import Context, Follower
from lesort.adaptive.echo import Echo
from lesort.adaptive.finger import Finger
from lesort.adaptive.meter import Meter
from lesort.adaptive.model import Model
from lesort.adaptive.observer import Observer
from lesort.adaptive.search import Search
from lesort.adaptive.trees import Fork
from lesort.adaptive.tuning import Tuning

_ESTABLISHED: Final = 16.0  # Visits for each follower, from which a context expects no stranger.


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
        self._alphabet, self._labels, self._order, self._tuning = alphabet, labels, order, tuning
        self._boxed_labels: list[Any] = labels
        self._search = Search(meter, alphabet)
        self._finger = Finger(alphabet)
        self._echo: Echo | None = None
        self._context = self.model.root
        self._last = alphabet.kinds[labels[meter.settled - 1]]
        self._rootward = False  # Whether the search has come down to the empty context.

    def hurry(self, losing: bool) -> None:
        """While the allowance is shrinking, some order does better than we do: look harder."""
        self.model.eager = losing
        if losing and self._order and self._echo is None:
            self._echo = Echo(self._labels, self._order)

    def place(self, position: i64) -> None:
        """Label the item. Only a chain that turns out broken can prove the label wrong."""
        guess = -1 if self._echo is None else self._echo.guess(position)
        while True:
            if self.chains.strays:
                self._learn_strays(position)
            self._search.begin(position)
            self._rootward = False
            if guess >= 0:
                self._try_guess(self._alphabet.kinds[guess])
            if self._try_place(position, self._context):
                return

    def _try_guess(self, kind: Kind) -> None:
        if self._context.chance_of(kind) < 0.5:
            self._search.try_class(kind)

    def _try_place(self, position: i64, context: Context) -> bool:
        """Fails only after mending a chain that may have misled the search."""
        search = self._search
        fork = self._descend(context)
        if isinstance(fork, Follower) and search.low == fork.kind.place:
            if search.high == search.low + 1:
                self.chains.accept(fork.kind)
                return self._learn(position, fork.kind, fork)
            if fork.gambles:
                fork.kind.staked = True
                return self._defer(position, fork.kind, fork, True)
            above = fork.kind.next
            if fork.shares and search.high == above.place and not above.staked:
                return self._defer(position, fork.kind, fork, True)
            return self._finish(position, context, fork)
        lowest = context.lowest
        if lowest is not None and search.low == 0 and search.high == lowest.kind.place + 1:
            return self._defer(position, lowest.kind, lowest, False)
        return self._finish(position, context, None)

    def _finish(self, position: i64, context: Context, guess: Follower | None) -> bool:
        """Narrow the item down to a class and the gap above it, and tell the two apart."""
        search, chains = self._search, self.chains
        if not search.is_narrow():
            self._escape(context)
        kind = search.floor
        follower = guess if guess is not None and guess.kind is kind else None
        undecided = search.low == kind.place and search.high > kind.place + 1
        # In a context that knows its followers, a stranger hints at a broken chain.
        expected = follower is not None or context.visits < _ESTABLISHED * (1.0 + context.size)
        if undecided and expected and kind.count >= self.model.planter.defer_from:
            if kind.next.staked and not chains.certify(kind.next, True):
                return False
            return self._defer(position, kind, follower, True)
        if not search.passes(kind, 1):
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

    def _defer(self, position: i64, kind: Kind, follower: Follower | None, rising: bool) -> bool:
        self._learn(position, kind, follower)
        length = self.chains.extend(kind, position, rising)
        # A chain may grow as long as its class has earned: half of what it has seen.
        if length >= self._tuning.longest_chain or 2 * length > kind.count + 2:
            self.chains.certify(kind, rising)
        return True

    def _learn(self, position: i64, kind: Kind, follower: Follower | None) -> bool:
        kind.count += 1
        self._note(position, kind, False)
        if follower is None:
            follower = self.model.follower(self._context, kind)
        self._context = self.model.advance(follower, position)
        return True

    def _note(self, position: i64, kind: Kind, new: bool) -> None:
        self._boxed_labels[position] = kind.boxed_label
        if self._rootward and self._finger.is_due():
            self._finger.observe(self._last, kind, new, self.model.root.chance_of(kind))
        self._last = kind

    def _learn_strays(self, position: i64) -> None:
        for stray in self.chains.strays:
            self.model.correct(stray)
        self.chains.strays.clear()
        self._context = self.model.context_before(position)

    def _escape(self, context: Context) -> None:
        """Go on in ever shorter contexts, then in the alphabet, which holds every class."""
        while context.suffix is not None and not self._search.is_narrow():
            context = context.suffix
            self._descend(context)
        self._search.bisect()

    def _descend(self, context: Context) -> Fork | None:
        if context.order == 0:
            self._rootward = True
            if self._finger.useful:
                self._search.stride(self._last, self._finger)
                return None
        if context.due <= 0.0:
            self.model.rebuild(context)
        return self._search.walk(context.tree)
