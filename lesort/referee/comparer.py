"""The counted `<`: the only way from an engine, which sees positions alone, to the keys."""

from typing import Any, Final, final

from lesort._native import i32, i64, vec
from lesort.referee.answers import Answers
from lesort.referee.three_way import ThreeWay


@final
class Comparer:
    """Answers "is the key at this position less than the key at that one?".

    If `mirrored`, it answers for the opposite order, and that is the order that `answers` records.
    Pass the `three_way` that stands behind the keys, if one does, so that answers from its memory
    are not booked as calls.
    """

    def __init__(
        self,
        keys: list[Any],
        mirrored: bool = False,
        three_way: ThreeWay | None = None,
        answers: Answers | None = None,
    ) -> None:
        self.keys: Final = keys
        self.answers: Final = answers
        self.mirrored, self._three_way = mirrored, three_way
        self.size = len(keys)
        self.asked: i64 = 0  # Questions from the engine. Budgets bound these.
        self.phases: dict[str, int] = {}
        self._booked = 0
        self._lesser = vec[i32]()

    def less(self, a: i64, b: i64) -> bool:
        left, right = (b, a) if self.mirrored else (a, b)
        self.asked += 1
        less = bool(self.keys[left] < self.keys[right])
        if self.answers is not None:
            self.answers.add_less(a, b, less)
        return less

    def fetch(self, positions: vec[i64]) -> None:
        """Bring these keys into the cache all at once, where comparisons would wait for each."""
        for position in positions:
            self.keys[position]

    def less_afresh(self, a: int, b: int) -> bool:
        """`less`, never answered from memory."""
        if self._three_way is not None:
            self._three_way.afresh = True
        return self.less(a, b)

    def separate(self, a: int, b: int) -> bool:
        """`less`, with a yes kept as evidence for `are_apart`."""
        less = self.less(a, b)
        if less:
            if len(self._lesser) == 0:
                self._lesser = vec[i32]([-1] * self.size)
            self._lesser[b] = a
        return less

    def are_apart(self, a: i64, b: i64) -> bool:
        """Whether a, which stands just before b in a stable order, is known not to tie with it."""
        return a > b or (a >= 0 and b < len(self._lesser) and self._lesser[b] == int(a))

    def calls(self) -> int:
        """How often the user's comparison has run: at most `asked`."""
        return self.asked if self._three_way is None else self._three_way.calls

    def book(self, phase: str, but: int = 0) -> None:
        """Charge the calls since the last booking to `phase`, leaving `but` for the next."""
        calls = self.calls() - but
        self.phases[phase] = self.phases.get(phase, 0) + calls - self._booked
        self._booked = calls
