"""The fast strategy: walk cached trees, from the longest context down to the alphabet's own."""

from typing import Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import Alphabet, Element
from lesort.adaptive.credit.account import Account
from lesort.adaptive.forecast.contexts import NONE, ROOT, above, follower_of
from lesort.adaptive.forecast.match import Match
from lesort.adaptive.forecast.model import Model
from lesort.adaptive.observer import Observer
from lesort.adaptive.repeats.chains import Chains
from lesort.adaptive.repeats.search import Search
from lesort.adaptive.tuning import Tuning

_REPLAYED: Final = 512  # Of a draft's items, so that contexts do not start from nothing.


@final
class Placement:
    def __init__(
        self,
        account: Account,
        alphabet: Alphabet,
        order: int,
        tuning: Tuning,
        observer: Observer | None,
    ) -> None:
        self.chains: Final = Chains(account, alphabet, observer)
        self.model: Final = Model(alphabet, account.labels, order, tuning)
        self.alphabet, self._order, self._tuning = alphabet, order, tuning
        self._account: Final = account
        self._search: Final = Search(account, alphabet)
        self._match: Match | None = None
        self._context: i64 = ROOT
        self._observer = observer
        self._unchecked: i64 = 0  # Items put in chains that no sound chain has vouched for.

    def resume(self, start: i64) -> None:
        """Go on after the items from `start` were placed by other means, and learn the latest."""
        self.model.contexts.due[ROOT], self._context = 0.0, ROOT
        for position in range(max(start, self._account.placed - _REPLAYED), self._account.placed):
            if self.model.contexts.is_stale(self._context):
                self._rebuild(self._context)
            element = self.alphabet.elements[self._account.labels[position]]
            self._context = self.model.learn(self._context, element, NONE, position)

    def hurry(self) -> None:
        """The allowance is shrinking, so some context predicts better than we do: look for it."""
        if self._order and self._match is None:
            self._match = Match(self._account.labels, self._order)
        self.model.doubt()

    def place(self, position: i64) -> Element:
        """Label the item. Only a chain that turns out broken can prove the label wrong."""
        guess = NONE if self._match is None else self._match.guess(position)
        while True:
            if self.chains.strays:
                self._learn_strays(position)
            self._search.begin(position)
            if guess >= 0:
                self._search.try_class(self.alphabet.elements[guess])
            if self._try_place(position, self._context):
                return self.alphabet.elements[self._account.labels[position]]

    def _try_place(self, position: i64, context: i64) -> bool:
        """Fails only after mending a chain that may have misled the search."""
        search, followers = self._search, self.model.followers
        fork = self._descend(context)
        if fork != NONE and not above(fork):
            follower = follower_of(fork)
            element = followers.element[follower]
            if search.low == element.place:
                if search.high == search.low + 1:
                    self.chains.accept(element)
                    return self._learn(position, element, follower)
                if followers.gambles[follower]:
                    element.gambled = True
                    return self._defer(position, element, follower, True)
                return self._finish(position, context, follower)
        lowest = self.model.contexts.lowest[context]
        least = lowest != NONE and search.low == 0
        if least and search.high == followers.element[lowest].place + 1:
            return self._defer(position, followers.element[lowest], lowest, False)
        return self._finish(position, context, NONE)

    def _finish(self, position: i64, context: i64, guess: i64) -> bool:
        """Narrow the item down to a class and the gap above it, and tell the two apart."""
        search, chains, passed = self._search, self.chains, self._search.floor
        if not search.is_narrow():
            self._escape(context)
        element, follower = search.floor, guess if search.floor is passed else NONE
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
        new = self.alphabet.add_after(element, position)
        self._account.labels[position] = new.label
        self._context = self.model.learn(context, new, NONE, position)
        return True

    def _defer(self, position: i64, element: Element, follower: i64, rising: bool) -> bool:
        self._learn(position, element, follower)
        length = self.chains.extend(element, position, rising)
        self._unchecked += 1
        # When the input changes, every chain breaks at once. Notice while mending can be paid for.
        mending = self._tuning.stray * self._unchecked + 2 * len(self.chains.listed)
        due = mending > self._account.left()
        # A chain may grow as long as its class has earned: half of what it has seen.
        long = length >= self._tuning.longest_chain or 2 * length > element.count + 2
        if (due or long) and self.chains.certify(element, rising):
            self._unchecked = self._unchecked >> 1 if due else 0  # One may be sound by luck.
        elif due:
            self.chains.certify_all()
            self._unchecked = 0
        return True

    def _learn(self, position: i64, element: Element, follower: i64) -> bool:
        element.count += 1
        self._account.labels[position] = element.label
        self._context = self.model.learn(self._context, element, follower, position)
        return True

    def _learn_strays(self, position: i64) -> None:
        for stray in self.chains.strays:
            self.model.correct(stray)
        self.chains.strays.clear()
        self._context = self.model.context_before(position)

    def _escape(self, context: i64) -> None:
        """Go on in ever shorter contexts, then in the alphabet, which holds every class."""
        while context != ROOT and not self._search.is_narrow():
            context = self.model.contexts.suffix[context]
            self._descend(context)
        self._search.bisect()

    def _descend(self, context: i64) -> i64:
        if self.model.contexts.is_stale(context):
            self._rebuild(context)
        return self._search.walk(self.model.followers, self.model.contexts.tree[context])

    def _rebuild(self, context: i64) -> None:
        model = self.model
        if self._observer is not None:
            self._observer.searching(model.followers, model.contexts.tree[context])
        model.rebuild(context)
        if self._observer is not None:
            self._observer.searching(model.followers, model.contexts.tree[context])
