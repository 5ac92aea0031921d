"""How far a sort has come, for the caller as it goes, and which phase made which calls."""

from collections.abc import Callable
from time import monotonic
from typing import Final, final

from lesort._native import i64

TICK: Final = 4096  # The most items between reports.
_SLOW_TICK: Final = 256
_SECONDS: Final = 0.1


@final
class Progress:
    """`report` is interpreted, so it also lets Ctrl-C and other threads into a compiled loop."""

    def __init__(self, report: Callable[[int], None]) -> None:
        self.report = report
        self.done: i64 = 0
        self._due: i64 = TICK
        self._due_at = 0.0
        self.phases: dict[str, int] = {}
        self.remembered: i64 = 0  # Questions that an earlier answer of `cmp` settled.
        self.booked: i64 = 0

    def book(self, phase: str, asked: i64) -> None:
        """Charge to `phase` the calls that these questions took, beyond those booked already."""
        calls = asked - self.remembered
        self.phases[phase] = self.phases.get(phase, 0) + int(calls - self.booked)
        self.booked = calls

    def advance(self, done: i64) -> None:
        """The count never goes back, though an engine may place some items again."""
        self.done = max(self.done, done)
        if done >= self._due:
            self._due = done + TICK
            self.report(self.done)

    def pulse(self, done: i64) -> None:
        """`advance`, for an engine whose items are slow even where they cost no comparison."""
        self.advance(done)
        if done % _SLOW_TICK == _SLOW_TICK - 1:
            self.report(self.done)

    def start_clock(self) -> None:
        """Only if progress is wanted: to CrossHair, each reading of the clock is one more input."""
        self._due_at = monotonic() + _SECONDS

    def watch_clock(self) -> None:
        """Call this between comparisons, so that slow ones show signs of life."""
        if monotonic() >= self._due_at:
            self.report(self.done)
            self.start_clock()
