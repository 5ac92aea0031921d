"""A guess for nearly sorted stretches: the previous item's class, or a gap beside it."""

from typing import Final, final

from lesort.adaptive.alphabet import Kind
from lesort.adaptive.trees import Fork

_PACE: Final = 0.125  # How much of each running average the latest item makes up.


@final
class Finger:
    def __init__(self, anywhere: Kind) -> None:
        self._root, self._left, self._right = (
            Fork(anywhere, 0),
            Fork(anywhere, 0),
            Fork(anywhere, 0),
        )
        self._root.left, self._root.right = self._left, self._right
        self._near = 0.0
        self._rising = 0.0

    def observe(self, last: Kind, kind: Kind, new: bool) -> None:
        self._near -= self._near * _PACE
        if kind is last:
            self._near += _PACE
        elif new and (kind is last.next or kind is last.previous):
            self._near += _PACE
            self._rising += ((1.0 if kind is last.next else -1.0) - self._rising) * _PACE

    def tree(self, last: Kind) -> Fork | None:
        """Two comparisons to `last` or to the likelier gap, if most items have landed there."""
        if self._near < 0.5:
            return None
        if self._rising >= 0.0:
            self._root.kind, self._left.kind, self._right.kind = last, last, last.next
            self._root.above, self._left.above, self._right.above = 1, 0, 0
        else:
            self._root.kind, self._left.kind, self._right.kind = last, last.previous, last
            self._root.above, self._left.above, self._right.above = 0, 1, 1
        return self._root
