"""Comparisons, time and memory, each measured from outside and in a run of its own."""

import gc
import time
import tracemalloc
from collections.abc import Callable, Sequence
from statistics import median
from typing import Any, NamedTuple

from benchmarks.sorters import Cmp, Sorter, builtin


class Effort(NamedTuple):
    """How long to spend."""

    shrink: int  # Sizes are divided by this.
    runs: int  # The fewest runs of which a time is the median.
    seconds: float  # Quick jobs are run again until they have had this long.


FULL = Effort(shrink=1, runs=5, seconds=0.5)
QUICK = Effort(shrink=50, runs=1, seconds=0.0)


def comparisons(sort: Sorter, items: Sequence[Any], cmp: Cmp | None = None) -> int:
    """How often `sort` calls `<` or `cmp`. A result that is not the stable order is an error."""
    calls = 0

    class Counted:
        def __init__(self, item: Any) -> None:
            self.item = item

        def __lt__(self, other: "Counted") -> Any:
            nonlocal calls
            calls += 1
            return self.item < other.item

        def __eq__(self, other: Any) -> Any:
            return self.item == other.item

        def __hash__(self) -> int:
            return hash(self.item)

    def counted_cmp(a: Counted, b: Counted) -> int:
        nonlocal calls
        calls += 1
        return cmp(a.item, b.item) if cmp else 0

    wrapped, wrapped_cmp = list(map(Counted, items)), None if cmp is None else counted_cmp
    result, asked = sort(wrapped, wrapped_cmp), calls
    if list(map(id, result)) != list(map(id, builtin(wrapped, wrapped_cmp))):
        raise RuntimeError("a contender did not give the stable order")
    return asked


def median_seconds(jobs: Sequence[Callable[[], object]], effort: Effort) -> list[float]:
    """Each job's median CPU time. They take turns, so that a slow spell falls on them all."""
    times: list[list[float]] = [[] for _ in jobs]
    for turn in range(effort.runs * 3):
        for job, runs in zip(jobs, times, strict=True):
            if turn < effort.runs or sum(runs) < effort.seconds:
                gc.collect()
                start = time.process_time()
                job()
                runs.append(time.process_time() - start)
    return [median(runs) for runs in times]


def peak_bytes(job: Callable[[], object]) -> int:
    """The most memory that the job holds at once: its result counts, its input does not."""
    gc.collect()
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
