"""Stand-ins for the keys, for a sort in which a question is more than the keys' own `<`.

The comparer asks `<` of the stand-ins as it would of the keys, so its proof holds for every option.
"""

from collections.abc import Callable
from typing import Any, final

from lesort._native import i64
from lesort.keys.progress import Progress
from lesort.keys.three_way import ThreeWay


@final
class Relay:
    """Asks `cmp` if there is one, and if `timed` lets `progress` look at the clock."""

    def __init__(
        self,
        keys: list[Any],
        cmp: Callable[[Any, Any], Any] | None,
        reverse: bool,
        floors: bool,
        progress: Progress,
        timed: bool,
    ) -> None:
        self._keys, self._progress, self._timed = keys, progress, timed
        self._three_way = None if cmp is None else ThreeWay(keys, cmp, reverse, floors)
        if timed:
            progress.start_clock()

    def stand_ins(self) -> list[Any]:
        return [_StandIn(self, at) for at in range(len(self._keys))]

    def less(self, a: i64, b: i64) -> bool:
        three_way = self._three_way
        if three_way is None:
            less = bool(self._keys[a] < self._keys[b])
        else:
            calls = three_way.calls
            less = three_way.less(a, b)
            self._progress.remembered += i64(three_way.calls == calls)
        if self._timed:
            self._progress.watch_clock()
        return less


@final
class _StandIn:
    __slots__ = ("position", "relay")

    def __init__(self, relay: Relay, position: i64) -> None:
        self.relay, self.position = relay, position

    def __lt__(self, other: "_StandIn") -> bool:
        return self.relay.less(self.position, other.position)
