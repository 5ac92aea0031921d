"""Answering `<` from a `cmp` function, and from its earlier answers where they suffice."""

from collections.abc import Callable
from types import CoroutineType
from typing import Any, final

from lesort._native import i64


@final
class ThreeWay:
    """The engine asks what it would ask of `cmp_to_key(cmp)`, so there are never more calls.

    Like the built-in, it passes `cmp` the later item first, or with `reverse` the earlier. A judge
    that never says "equal" then breaks ties as it does there. With `floors` it also remembers the
    item that each was last found to be above, so that testing the two for a tie is free.
    """

    def __init__(
        self,
        keys: list[Any],
        cmp: Callable[[Any, Any], Any],
        reverse: bool = False,
        floors: bool = False,
    ) -> None:
        self._keys, self._size = keys, len(keys)
        self._cmp, self._reverse = cmp, reverse
        self.calls = 0
        # The earliest position known to tie with each; -1 until a tie is seen.
        self._twin = [-1] * self._size
        # The latest later position compared with each, and the answer.
        self._partner = [-1] * self._size
        self._partner_sign = [0] * self._size
        self._floor = [-1] * self._size if floors else []
        # Only pairs of repeated keys are kept for good: other pairs do not come up again.
        self._signs: dict[int, int] = {}

    def less(self, a: i64, b: i64) -> bool:
        first, second = self._earliest(a), self._earliest(b)
        if first == second:
            return False
        early, late = min(first, second), max(first, second)
        facing = 1 if first == early else -1
        if self._partner[early] == late:
            return facing * self._partner_sign[early] < 0
        below = 1 if self._reverse else -1  # The sign that puts the earlier item first.
        if self._floor and self._floor[late] == early:
            return facing * below < 0
        repeated = self._twin[early] >= 0 and self._twin[late] >= 0
        sign = self._signs.get(early * self._size + late, 0) if repeated else 0
        if sign == 0:
            swapped = (a > b) == self._reverse
            sign = facing * (-self._call(b, a) if swapped else self._call(a, b))
            if sign == 0:
                self._twin[early] = self._twin[late] = early
            elif repeated:
                self._signs[early * self._size + late] = sign
            else:
                self._partner[early], self._partner_sign[early] = late, sign
                if self._floor and sign == below:
                    self._floor[late] = early
        return facing * sign < 0

    def _earliest(self, position: int) -> int:
        twin = self._twin
        while twin[position] not in (-1, position):
            twin[position] = twin[twin[position]]  # Halving keeps the chains short.
            position = twin[position]
        return position

    def _call(self, a: int, b: int) -> int:
        self.calls += 1
        return sign_of(self._cmp(self._keys[a], self._keys[b]))


def sign_of(answer: Any) -> int:
    """What `cmp` returned, as -1, 0 or 1."""
    if type(answer) is not int:
        _refuse_unless_signed(answer)
    return -1 if answer < 0 else 1 if answer > 0 else 0


ASYNC_CMP = (
    "cmp must be a plain function: an async one returns a coroutine, not an answer. "
    "Use await lesort.Ranking(items).arun(cmp)"
)


def _refuse_unless_signed(answer: object) -> None:
    if isinstance(answer, CoroutineType):
        answer.close()
        raise TypeError(ASYNC_CMP)
    wanted = "cmp must return a negative number, zero or a positive number"
    if type(answer).__name__ in ("bool", "bool_"):  # By name, to catch NumPy's too.
        raise TypeError(
            f"{wanted}, not a bool: False would mean equal and True greater, so nothing would "
            "ever be less. Return (a > b) - (a < b), or use key="
        )
    if answer is None:
        raise TypeError(f"{wanted}, not None. Does it lack a return statement?")
