"""Which leaves a context's tree gets, and where it gambles.

A follower normally costs two comparisons, one for each side. If little is likely to lie just
beyond one side, that comparison is dropped: the item joins a chain, which is mended if wrong.
"""

from typing import Final, final

from lesort._native import i64, vec
from lesort.adaptive.alphabet import Alphabet
from lesort.adaptive.forecast.contexts import NONE, Contexts, Followers, fork_of
from lesort.adaptive.forecast.trees import TreeBuilder
from lesort.adaptive.tuning import Tuning

# The comparisons that a lost gamble costs, roughly: on what lies above, and on what lies below.
_TOP_LOSS: Final = 8.0
_BOTTOM_LOSS: Final = 10.0
_YOUTH: Final = 0.8  # Failures to expect beyond the forecast, so that young contexts hold back.


@final
class LeafChooser:
    def __init__(
        self, alphabet: Alphabet, followers: Followers, contexts: Contexts, tuning: Tuning
    ) -> None:
        self.defer_from: i64 = 2  # The count from which a class's equality tests are put off.
        self._alphabet, self._contexts, self._wariness = alphabet, contexts, tuning.wariness
        self._followers: Final = followers
        self._builder: Final = TreeBuilder(followers)
        self._members = vec[i64]()  # Those of the context in hand.
        self._gain = 0.0  # The comparisons an item that the last `_reach` would save.

    def build(self, context: i64) -> i64:
        """A leaf for each follower, and one for each stretch between, which the suffix resolves."""
        builder, followers, contexts = self._builder, self._followers, self._contexts
        members = self._members = contexts.members[context]
        doubt = _YOUTH / (contexts.visits[context] + contexts.caution[context] + 1.0)
        index = self._lowest(doubt) + 1
        lowest = contexts.lowest[context] = members[index - 1] if index else NONE
        builder.begin(followers.high[lowest] if index else self._start(0), 2 * len(members))
        if index:
            builder.add(fork_of(lowest, 1), self._start(index) - followers.high[lowest])
        while index < len(members):
            follower, reach = members[index], self._reach(index, doubt)
            index = max(index + 1, reach)
            shared = self._shares_edge(follower, index)
            followers.gambles[follower] = reach > 0 and not shared
            if reach > 0 or shared:
                builder.add(fork_of(follower, 0), self._start(index) - followers.low[follower])
            else:
                builder.add(fork_of(follower, 0), followers.chance(follower))
                builder.add(fork_of(follower, 1), self._start(index) - followers.high[follower])
        return builder.build()

    def _start(self, index: i64) -> float:
        """The chance of an item below the follower at `index`; 1 past the last."""
        return self._followers.low[self._members[index]] if index < len(self._members) else 1.0

    def _shares_edge(self, follower: i64, index: i64) -> bool:
        """Whether only a gap, and an unlikely one, parts the follower from the one at `index`."""
        members, elements = self._members, self._followers.element
        ceiling = elements[members[index]] if index < len(members) else self._alphabet.top
        return elements[follower].next is ceiling and elements[follower].count >= self.defer_from

    def _reach(self, index: i64, doubt: float) -> i64:
        """The index up to which this follower's leaf should swallow what lies above, or 0."""
        follower, price = self._members[index], self._wariness * _TOP_LOSS
        chance, self._gain = self._followers.chance(follower), 0.0
        reach: i64 = 0
        if chance <= price * doubt or self._followers.element[follower].count < self.defer_from:
            return 0
        for end in range(index + 1, len(self._members) + 1):
            saved = chance
            loss = price * (self._start(end) - self._followers.high[follower] + doubt)
            if loss >= chance:
                break
            if end < len(self._members):
                saved = min(chance, self._followers.chance(self._members[end]))
            if saved - loss > self._gain:
                self._gain, reach = saved - loss, end
        return reach

    def _lowest(self, doubt: float) -> i64:
        """The index of the follower whose leaf should swallow everything below it, or -1."""
        best, followers = 0.0, self._followers
        lowest: i64 = -1
        for index in range(len(self._members)):
            follower = self._members[index]
            saved = followers.chance(follower)
            loss = self._wariness * _BOTTOM_LOSS * (followers.low[follower] + doubt)
            if loss >= 1.0:
                break
            if saved <= loss or followers.element[follower].count < self.defer_from:
                continue
            if index + 1 < len(self._members) and self._shares_edge(follower, index + 1):
                # The shared edge is lost; but so are the tests, if the neighbour gambles.
                lost = min(saved, followers.chance(self._members[index + 1]))
                saved -= lost / 2 if self._reach(index + 1, doubt) else lost
            elif self._reach(index, doubt):
                saved -= self._gain
            if saved - loss > best:
                best, lowest = saved - loss, index
        return lowest
