"""What a way of choosing questions must do."""

from typing import Protocol

Pair = tuple[int, int]


def pair_of(a: int, b: int) -> Pair:
    """The later position first, so that a question has one spelling."""
    return max(a, b), min(a, b)


class Strategy(Protocol):
    """It learns every answer from the facts, and never proposes a pair that they settle."""

    @property
    def done(self) -> bool: ...

    def propose(self, open_questions: int) -> Pair | None:
        """A further question, unless it must wait for an answer."""

    def answered(self, pair: Pair) -> None:
        """The facts now settle this pair, which it proposed."""

    def settle(self) -> None:
        """The facts have grown by an answer that it did not ask for."""

    def order(self) -> list[int]:
        """Once done: a position from each class, in order."""

    def remaining(self) -> float:
        """An estimate of the questions still to be answered."""
