"""What a ranking hands out, and what it takes for an answer."""

import reprlib
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from lesort.keys.three_way import sign_of

_K = TypeVar("_K")


@dataclass(frozen=True)
class Question(Generic[_K]):
    """How does the key `a` compare with the key `b`? `positions` are their items' in the input."""

    __module__ = "lesort"

    a: _K = field(compare=False)
    b: _K = field(compare=False)
    positions: tuple[int, int]
    _owner: str = field(repr=False)
    # Working it out reads every item, so that waits until it is wanted.
    _id: str | Callable[[int, int], str] = field(repr=False, compare=False)
    _volunteered: bool = field(default=False, repr=False, compare=False)

    @property
    def id(self) -> str:
        """Text by which any ranking of the same items knows this question."""
        mark = "-v" if self._volunteered else ""
        return self._id if isinstance(self._id, str) else self._id(*self.positions) + mark

    def __reduce__(self) -> tuple[Any, ...]:
        return Question, (self.a, self.b, self.positions, self._owner, self.id, self._volunteered)


def checked_sign(answer: object, a: object, b: object) -> int:
    """A NaN is neither less nor greater, so it would pass for a tie, and be kept for good."""
    try:
        if answer == answer:
            return sign_of(answer)
        problem: Exception = ValueError("NaN has no place in an order")
    except ArithmeticError:  # A Decimal's signalling NaN.
        problem = ValueError("NaN has no place in an order")
    except (TypeError, ValueError) as error:
        problem = error
    kind = TypeError if isinstance(problem, TypeError) else ValueError
    answer, a, b = map(reprlib.repr, (answer, a, b))
    raise kind(f"the answer about {a} and {b} was {answer}, which is no sign: {problem}")
