"""A heuristic's only way to compare: it stops before the allowance is overspent."""

from typing import Final, final

from lesort._native import i64
from lesort.referee.comparer import Comparer
from lesort_spec.adaptive.hand_over import heuristic_allowance


class Overdrawn(Exception):
    """The next comparison is not covered."""


@final
class Meter:
    def __init__(self, comparer: Comparer, spare: int) -> None:
        self.comparer: Final = comparer
        self.spare = spare
        self.limit: i64 = 0

    def allow(self, bits: int, run_bits: int, placed: int, held: int) -> None:
        """Allow what `placed` items have earned, less `held` for finding their ties."""
        self.limit = heuristic_allowance(bits, run_bits, placed, self.spare) - held

    def left(self) -> i64:
        return self.limit - self.comparer.asked

    def less(self, a: i64, b: i64) -> bool:
        if self.comparer.asked >= self.limit:
            raise Overdrawn()
        return self.comparer.less(a, b)
