"""Which leaves a context's tree gets, and where it gambles.

A follower normally costs two comparisons, one for each side. If little is likely to lie just
beyond one side, that comparison is dropped: the item joins a chain, which is mended if wrong.
"""

from typing import Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import Alphabet
from lesort.adaptive.contexts import Context, Follower
from lesort.adaptive.trees import Fork, TreeBuilder
from lesort.adaptive.tuning import Tuning

# The comparisons that a lost gamble costs, roughly: on the top, on the bottom, between followers.
_TOP_LOSS: Final = 8.0
_BOTTOM_LOSS: Final = 10.0
_INNER_LOSS: Final = 12.0
_YOUTH: Final = 0.8  # Failures to expect beyond the forecast, so that young contexts hold back.
_TEST_SHARE: Final = 0.4  # The share of the chain tests that a gamble on top is to blame for.


@final
class Planter:
    def __init__(self, alphabet: Alphabet, tuning: Tuning) -> None:
        self.defer_from: i64 = 2  # The count from which a class's equality tests are put off.
        self._alphabet, self._wariness = alphabet, tuning.wariness
        self.builder = TreeBuilder()
        self._gain = 0.0  # The comparisons an item that the last `_reach` would save.

    def plant(self, context: Context, followers: list[Follower]) -> None:
        """A leaf for each follower, and one for each stretch between, which the suffix resolves."""
        builder = self.builder
        doubt = _YOUTH / (context.visits + context.caution + 1.0)
        lowest = self._lowest(followers, doubt)
        context.lowest = None if lowest < 0 else followers[lowest]
        if lowest < 0:
            builder.add(None, followers[0].low if followers else 1.0)
        else:
            builder.add(None, followers[lowest].high)
            self._add_stretch(followers[lowest], _start(followers, lowest + 1))
        index = lowest + 1
        while index < len(followers):
            follower = followers[index]
            reach = self._reach(followers, index, doubt)
            index += 1
            if reach > 0:
                index = reach
            shared = self._shares_edge(follower, followers, index)
            follower.shares = shared
            follower.gambles = reach > 0 and not shared
            if reach > 0 or shared:
                builder.add(follower, _start(followers, index) - follower.low)
            else:
                builder.add(follower, follower.high - follower.low)
                self._add_stretch(follower, _start(followers, index))
        context.tree = builder.build()

    def _add_stretch(self, follower: Follower, until: float) -> None:
        if follower.upper is None:
            follower.upper = Fork(follower.kind, 1)
        self.builder.add(follower.upper, until - follower.high)

    def _shares_edge(self, follower: Follower, followers: list[Follower], index: i64) -> bool:
        """Whether only a gap, and an unlikely one, parts the follower from the one at `index`."""
        ceiling = followers[index].kind if index < len(followers) else self._alphabet.top
        return follower.kind.next is ceiling and follower.kind.count >= self.defer_from

    def _reach(self, followers: list[Follower], index: i64, doubt: float) -> i64:
        """The index up to which this follower's leaf should swallow what lies above, or 0."""
        follower, price = followers[index], self._wariness * _TOP_LOSS
        chance = follower.high - follower.low
        self._gain = 0.0
        reach: i64 = 0
        if chance <= price * doubt or follower.kind.count < self.defer_from:
            return 0
        # Landing in the class just below then costs a test of this one's chain.
        below = follower.low - followers[index - 1].low if index else follower.low
        tests = _TEST_SHARE * below * chance / (abs(below) + chance)
        for end in range(index + 1, len(followers) + 1):
            saved = chance
            loss = price * (_start(followers, end) - follower.high + doubt)
            if loss >= chance:
                break
            if end < len(followers):
                saved = min(chance, followers[end].high - followers[end].low)
                loss *= _INNER_LOSS / _TOP_LOSS
            if saved - tests - loss > self._gain:
                self._gain, reach = saved - tests - loss, end
        return reach

    def _lowest(self, followers: list[Follower], doubt: float) -> i64:
        """The index of the follower whose leaf should swallow everything below it, or -1."""
        best = 0.0
        lowest: i64 = -1
        for index in range(len(followers)):
            follower = followers[index]
            saved = follower.high - follower.low
            loss = self._wariness * _BOTTOM_LOSS * (follower.low + doubt)
            if loss >= 1.0:
                break
            if saved <= loss or follower.kind.count < self.defer_from:
                continue
            if index + 1 < len(followers) and self._shares_edge(follower, followers, index + 1):
                # The shared edge is lost; but so are the tests, if the neighbour gambles.
                lost = min(saved, followers[index + 1].high - followers[index + 1].low)
                saved -= lost / 2 if self._reach(followers, index + 1, doubt) else lost
            elif self._reach(followers, index, doubt):
                saved -= self._gain
            if saved - loss > best:
                best, lowest = saved - loss, index
        return lowest


def _start(followers: list[Follower], index: i64) -> float:
    """The chance of an item below the follower at `index`; 1 past the last."""
    return followers[index].low if index < len(followers) else 1.0
