"""Stand-ins for the keys, for a sort in which a question is more than the keys' own `<`.

The comparer asks `<` of the stand-ins as it would of the keys, so its proof holds for every option.
"""

from typing import Any, final

from lesort._native import i64
from lesort.referee.answers import Answers
from lesort.referee.comparer import Comparer
from lesort.referee.progress import Progress
from lesort.referee.three_way import ThreeWay


def relayed(
    keys: list[Any],
    mirrored: bool,
    three_way: ThreeWay | None = None,
    answers: Answers | None = None,
    progress: Progress | None = None,
) -> Comparer:
    """A comparer that asks `three_way`, fills `answers` and reports to `progress`, if given."""
    if three_way is not None or progress is not None:
        relay = _Relay(keys, three_way, progress)
        keys = [_StandIn(relay, at) for at in range(len(keys))]
    return Comparer(keys, mirrored, three_way, answers)


@final
class _Relay:
    def __init__(
        self, keys: list[Any], three_way: ThreeWay | None, progress: Progress | None
    ) -> None:
        self._keys, self._three_way, self._progress = keys, three_way, progress

    def less(self, a: i64, b: i64) -> bool:
        three_way = self._three_way
        less = bool(self._keys[a] < self._keys[b]) if three_way is None else three_way.less(a, b)
        if self._progress is not None:
            self._progress.watch_clock()
        return less


@final
class _StandIn:
    __slots__ = ("position", "relay")

    def __init__(self, relay: _Relay, position: i64) -> None:
        self.relay, self.position = relay, position

    def __lt__(self, other: "_StandIn") -> bool:
        return self.relay.less(self.position, other.position)
