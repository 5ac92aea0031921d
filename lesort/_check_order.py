"""`lesort.check_order`: the user's comparison, put to the referee's search for a breach."""

from collections.abc import Callable
from typing import Any

from lesort.keys.judge import Judge
from lesort.keys.progress import Progress
from lesort.referee.breach import find_breach


def require_order(
    items: list[Any],
    key: Callable[[Any], Any] | None,
    cmp: Callable[[Any, Any], Any] | None,
    report: Callable[[int, int], object] | None,
) -> None:
    keys, total = items if key is None else [key(item) for item in items], len(items) ** 2
    judge = Judge(items, keys, cmp, None if report is None else _ticker(report, total))
    judge.blame(find_breach(judge.sign, len(items)))
    if report is not None:
        report(total, total)


def _ticker(report: Callable[[int, int], object], total: int) -> Callable[[int], None]:
    """It reports the comparisons so far as often as a sort reports its items."""

    def tell(done: int) -> None:
        report(done, total)

    def tick(done: int) -> None:
        progress.advance(done)
        progress.watch_clock()

    progress = Progress(tell)
    progress.start_clock()
    return tick
