"""The counted `<`: the only way from an engine, which sees positions alone, to the keys."""

from typing import Any, Final, final

from lesort._native import i64, vec
from lesort.referee.answers import Answers


@final
class Comparer:
    """Answers "is the key at this position less than the key at that one?".

    If `mirrored`, it answers for the opposite order. It records what the keys themselves said.
    """

    def __init__(self, keys: list[Any], mirrored: bool = False) -> None:
        self.keys: Final = keys
        self.mirrored: Final = mirrored
        self.size: Final = len(keys)
        self.answers: Final = Answers(len(keys))
        self.asked: i64 = 0  # Budgets bound this.

    def less(self, a: i64, b: i64) -> bool:
        if not (0 <= a < len(self.keys) and 0 <= b < len(self.keys)):
            raise IndexError(a, b)  # Python would count a negative position from the end.
        left, right = (b, a) if self.mirrored else (a, b)
        self.asked += 1
        less = bool(self.keys[left] < self.keys[right])
        self.answers.record_less(left, right, less)
        return less

    def fetch(self, positions: vec[i64]) -> None:
        """Bring these keys into the cache all at once, where comparisons would wait for each."""
        for position in positions:
            if 0 <= position < len(self.keys):
                self.keys[position]
