"""The fast strategy: walk cached trees, from the longest context down to the alphabet's own."""

from __future__ import annotations

from typing import Any, Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import Alphabet, Element
from lesort.adaptive.credit.account import Account
from lesort.adaptive.forecast.contexts import Context, Follower
from lesort.adaptive.forecast.match import Match
from lesort.adaptive.forecast.model import Model
from lesort.adaptive.forecast.trees import Fork
from lesort.adaptive.observer import Observer
from lesort.adaptive.repeats.chains import Chains
from lesort.adaptive.repeats.search import Search
from lesort.adaptive.tuning import Tuning

_BURST: Final = 6  # After this many new items in a row, expect another, and bisect.


@final
class Placement:
    def __init__(
        self,
        account: Account,
        alphabet: Alphabet,
        labels: list[int],
        order: int,
        tuning: Tuning,
        observer: Observer | None,
    ) -> None:
        self.chains = Chains(account, alphabet, labels, observer)
        self.model = Model(alphabet, labels, order, tuning)
        self._alphabet, self._labels, self._order, self._tuning = alphabet, labels, order, tuning
        self._boxed_labels: list[Any] = labels
        self._account, self._search = account, Search(account, alphabet)
        self._match: Match | None = None
        self._context = self.model.root
        self._latest = alphabet.bottom
        self._observer = observer
        self._newcomers: i64 = 0  # The latest items that were all new.
        self._unchecked: i64 = 0  # Items put in chains since one was last found sound.

    def resume(self) -> None:
        """Go on after items that were placed by other means."""
        self.model.root.due = 0.0
        self._context = self.model.root

    def hurry(self) -> None:
        """The allowance is shrinking, so some context predicts better than we do: look for it."""
        if self._order and self._match is None:
            self._match = Match(self._labels, self._order)

    def place(self, position: i64) -> Element:
        """Label the item. Only a chain that turns out broken can prove the label wrong."""
        guess = -1 if self._match is None else self._match.guess(position)
        while True:
            if self.chains.strays:
                self._learn_strays(position)
            self._search.begin(position)
            if guess >= 0:
                self._try_guess(self._alphabet.elements[guess])
            if self._try_place(position, self._context):
                return self._latest

    def _try_guess(self, element: Element) -> None:
        follower = self._context.find(element, self._context.rank(element))
        if follower is None or follower.high - follower.low < 0.5:
            self._search.try_class(element)

    def _try_place(self, position: i64, context: Context) -> bool:
        """Fails only after mending a chain that may have misled the search."""
        search = self._search
        if self._newcomers >= _BURST:
            search.bisect()
            return self._finish(position, context, None)
        fork = self._descend(context)
        if isinstance(fork, Follower) and search.low == fork.element.place:
            if search.high == search.low + 1:
                self.chains.accept(fork.element)
                return self._learn(position, fork.element, fork)
            if fork.gambles:
                fork.element.gambled = True
                return self._defer(position, fork.element, fork, True)
            return self._finish(position, context, fork)
        lowest = context.lowest
        if lowest is not None and search.low == 0 and search.high == lowest.element.place + 1:
            return self._defer(position, lowest.element, lowest, False)
        return self._finish(position, context, None)

    def _finish(self, position: i64, context: Context, guess: Follower | None) -> bool:
        """Narrow the item down to a class and the gap above it, and tell the two apart."""
        search, chains = self._search, self.chains
        if not search.is_narrow():
            self._escape(context)
        element = search.floor
        follower = guess if guess is not None and guess.element is element else None
        undecided = search.low == element.place and search.high > element.place + 1
        if undecided and element.count >= self.model.chooser.defer_from:
            if element.next.gambled and not chains.certify(element.next, True):
                return False
            return self._defer(position, element, follower, True)
        if not search.passes(element, 1):
            chains.accept(element)
            return self._learn(position, element, follower)
        # The item lies between the ends of two chains, which proves it new only if they hold.
        if not (chains.certify(element.next, True) and chains.certify(element, False)):
            return False
        new = self._alphabet.add_after(element, position)
        self._note(position, new)
        self._newcomers += 1
        if context.order == 0:
            self.model.pass_over()
        else:
            self._context = self.model.advance(self.model.follower(context, new), position)
        return True

    def _defer(
        self, position: i64, element: Element, follower: Follower | None, rising: bool
    ) -> bool:
        self._learn(position, element, follower)
        length = self.chains.extend(element, position, rising)
        self._unchecked += 1
        # When the input changes, every chain breaks at once. Notice while mending can be paid for.
        due = self._tuning.stray * self._unchecked > self._account.left()
        # A chain may grow as long as its class has earned: half of what it has seen.
        long = length >= self._tuning.longest_chain or 2 * length > element.count + 2
        if (due or long) and self.chains.certify(element, rising):
            self._unchecked = 0
        return True

    def _learn(self, position: i64, element: Element, follower: Follower | None) -> bool:
        element.count += 1
        self._newcomers = 0
        self._note(position, element)
        if follower is None:
            follower = self.model.follower(self._context, element)
        self._context = self.model.advance(follower, position)
        return True

    def _note(self, position: i64, element: Element) -> None:
        self._boxed_labels[position] = element.boxed_label
        self._latest = element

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
        if context.due <= 0.0:
            if self._observer is not None:
                self._observer.searching(context.tree)
            self.model.rebuild(context)
            if self._observer is not None:
                self._observer.searching(context.tree)
        return self._search.walk(context.tree)
