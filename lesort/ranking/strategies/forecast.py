"""The default method's forecasts, put to three-way questions. They can only cost questions.

Classes are named by their rank. Outcome 2j is the gap above j classes, and 2j + 1 the next class.
"""

from typing import Final, final

from lesort._native import i64, vec
from lesort.adaptive.alphabet import Alphabet
from lesort.adaptive.forecast.contexts import NONE, ROOT
from lesort.adaptive.forecast.match import Match
from lesort.adaptive.forecast.model import Model
from lesort.adaptive.forecast.places import Places
from lesort.adaptive.tuning import Tuning

LAGS: Final = 8  # Each stretch has streams of its own, and only its latest items show their tips.
_ORDER: Final = 4
_MATCHED: Final = 2  # The items by which a long repeat is recognised.
_EVIDENCE: Final = 3.0
_LIKELY: Final = 0.15  # A context's guess is asked if it has this chance of being the class.
_MEMORY: Final = 0.9  # Of the shares of new classes and of repeats, from one item to the next.
_NOVEL: Final = 0.2  # Places are forecast while this share of the items is new.


@final
class Forecast:
    """Items are numbered in input order.

    `neighbours` are the ranks of the items that are placed and stand just before an item,
    nearest first, and then of the one a `period` back. Each is -1 if there is none.
    """

    def __init__(self, size: int, ranked: int) -> None:
        self._places: Final = Places(size, ranked, LAGS)
        self._alphabet: Final = Alphabet()
        self._labels: Final = vec[i64]([NONE] * (size + 1))
        self._model: Final = Model(self._alphabet, self._labels, _ORDER, Tuning())
        self._context: i64 = ROOT
        self._read: i64 = ranked  # Contexts are learnt in input order, up to this item.
        self._match: Final = Match(self._labels, _MATCHED)
        self._expected: i64 = NONE
        self._novelty = 1.0
        # How often an item has tied with the one before: after one that did not, and one that did.
        self._repeating, self._repeated = vec[float]([0.0, 0.0]), i64(0)
        # Among few classes a wrong forecast costs little. Among many, it must prove itself first.
        self._evidence = _EVIDENCE if ranked else 0.0
        for key in range(ranked):
            self._labels[key] = self._alphabet.add_after(self._alphabet.top.previous, key).label

    def period(self) -> int:
        return self._places.period

    def by_context(self, item: i64, first: i64, end: i64) -> int | None:
        """A likely class among these outcomes, if all the items before this one are placed."""
        if item != self._read:
            return None
        contexts, followers, context = self._model.contexts, self._model.followers, self._context
        if self._expected != NONE:
            rank = self._alphabet.rank(self._alphabet.elements[self._expected].place)
            if first <= 2 * rank + 1 < end and contexts.certainty[context] < 0.5:
                return rank
        least, most = self._alphabet.select(first // 2), self._alphabet.select(end // 2 - 1)
        while context != ROOT:
            if contexts.is_stale(context):
                self._model.rebuild(context)
            members = contexts.members[context]
            low, high = contexts.rank(context, least), contexts.rank(context, most.next)
            if low < high:
                start = followers.high[members[low - 1]] if low else 0.0
                stop = followers.low[members[high]] if high < len(members) else 1.0
                while low + 1 < high and 2.0 * followers.high[members[low]] < start + stop:
                    low += 1
                if followers.chance(members[low]) > _LIKELY * (stop - start):
                    return self._alphabet.rank(followers.element[members[low]].place)
            context = contexts.suffix[context]
        return None

    def by_place(self, first: i64, end: i64, neighbours: list[int]) -> int | None:
        """The class that halves the chance of these outcomes, if a place can be forecast."""
        low, high = first // 2, end // 2 + 1
        if self._repeating[self._repeated] > 0.5 and low <= neighbours[0] < high - 1:
            return neighbours[0]
        if self._novelty < _NOVEL or self._places.lead < self._evidence:
            return None
        self._places.anchor([rank + 1 for rank in neighbours])
        median = self._places.begin(low, high)
        return None if median is None else median.cut(low, high) - 1

    def learn(self, item: i64, outcome: i64, neighbours: list[int], below: int, above: int) -> None:
        """An item has been placed, between classes that began so many items before it."""
        rank, alphabet, new = outcome // 2, self._alphabet, outcome % 2 == 0
        if new:
            self._places.anchor([each + 1 for each in neighbours])
            self._places.learn(rank, 1, True, below, above)
            alphabet.add_after(alphabet.select(rank - 1) if rank else alphabet.bottom, NONE)
        self._labels[item] = alphabet.select(rank).label
        again = not new and rank == neighbours[0]
        self._novelty = _faded(self._novelty, new)
        self._repeating[self._repeated] = _faded(self._repeating[self._repeated], again)
        self._repeated = i64(again)
        while self._labels[self._read] != NONE:
            self._read_next()

    def _read_next(self) -> None:
        element = self._alphabet.elements[self._labels[self._read]]
        if element.first == NONE:
            element.first = self._read
        else:
            element.count += 1
        self._context = self._model.learn(self._context, element, NONE, self._read)
        self._read += 1
        self._expected = self._match.guess(self._read)


def _faded(share: float, happened: bool) -> float:
    return _MEMORY * share + (1.0 - _MEMORY if happened else 0.0)
