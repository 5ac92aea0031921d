"""For nearly sorted stretches: whether to search outward from the previous item's class."""

from typing import Final, final

from lesort._native import i64
from lesort.adaptive.alphabet import Alphabet, Kind

_PACE: Final = 0.125  # How much of each running average the latest item makes up.
_SAMPLE: Final = 16  # While it is not in use, the finger is rated on one item in this many.


@final
class Finger:
    def __init__(self, alphabet: Alphabet) -> None:
        self.useful = False
        self.spread = 2.0  # The bits in the distance from one item's class to the next's.
        self.rising = 0.0  # From -1, always downward, to 1.
        self._alphabet = alphabet
        self._rival = 0.0  # The bits that the empty context's tree would take.
        self._skipped: i64 = 0

    def is_due(self) -> bool:
        self._skipped += 1
        return self.useful or self._skipped >= _SAMPLE

    def observe(self, last: Kind, kind: Kind, new: bool, chance: float) -> None:
        """Rate the finger on an item to which the empty context gave this chance, or 0."""
        alphabet = self._alphabet
        distance = 0
        if kind is not last:
            self.rising += ((1.0 if kind.place > last.place else -1.0) - self.rising) * _PACE
            distance = 1
            if kind is not last.next and kind is not last.previous:
                distance = abs(alphabet.rank(kind.place) - alphabet.rank(last.place))
            distance -= 1 if new else 0
        odds = int(1.0 / chance) if chance > 1e-9 else 2 * len(alphabet.kinds)
        self.spread += (distance.bit_length() - self.spread) * _PACE
        self._rival += (odds.bit_length() - self._rival) * _PACE
        self.useful = 3.0 + 1.5 * self.spread < self._rival
        self._skipped = 0
