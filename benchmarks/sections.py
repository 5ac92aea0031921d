"""The experiments. Each returns one section of Markdown."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import Any

from benchmarks import data
from benchmarks.meters import Effort, best_seconds, comparisons, peak_bytes
from benchmarks.report import figure, section, table
from benchmarks.scaling import adaptive_scaling, paper_scaling
from benchmarks.sorters import SORTERS, Sorter, adaptive, builtin, paper
from benchmarks.workloads import WORKLOADS, Workload, fraction, use_collation

_SIZE = 20_000


def counts(effort: Effort) -> str:
    size = _SIZE // effort.shrink
    sorters = {"lesort": adaptive, "paper, order 0": paper(0)} | SORTERS
    rows = []
    for name, sequence in data.SEQUENCES.items():
        values = sequence(size)
        each = (comparisons(sort, values) / len(values) for sort in sorters.values())
        rows.append([name, f"{len(set(values)):,}", *(f"{count:.2f}" for count in each)])
    return section(
        "Comparisons",
        f"Calls of `<` for each of {size:,} items. Hashing wins wherever items can be hashed and "
        "repeat exactly; its call of `hash` and of `==` for each item is not counted.",
        table(["Sequence", "Distinct", *sorters], rows),
    )


def side_by_side(effort: Effort) -> str:
    collation = use_collation()
    header = ["Sort", "Comparisons", "µs", "Speed against sorted()", "Peak bytes"]
    parts = []
    for workload in WORKLOADS:
        items = workload.items(workload.size // effort.shrink)
        parts.append(f"### {workload.kind}: {workload.sequence}, {len(items):,} items")
        parts.append(table(header, _contest(workload, items, effort)))
    return section(
        "Comparisons, time and memory",
        "Figures are for each item. A speed below 1 is a loss to `sorted()`. Memory is the peak "
        "that `tracemalloc` sees, with the result and without the input. Versions and fractions "
        f"are made up, to repeat as the named sequence does. The locale is {collation}.",
        *parts,
    )


def _contest(workload: Workload, items: list[Any], effort: Effort) -> Iterator[list[str]]:
    jobs = {name: partial(sort, items, workload.cmp) for name, sort in SORTERS.items()}
    seconds = dict(zip(jobs, best_seconds(list(jobs.values()), effort), strict=True))
    for name, sort in SORTERS.items():
        yield [
            name,
            f"{comparisons(sort, items, workload.cmp) / len(items):.2f}",
            figure(1e6 * seconds[name] / len(items)),
            figure(seconds["sorted()"] / seconds[name]),
            f"{peak_bytes(jobs[name]) / len(items):,.0f}",
        ]


def short_lists(effort: Effort) -> str:
    sorters = {"lesort": adaptive, "paper, order 0": paper(0), "sorted()": builtin}
    text = data.ranks(data.characters(_SIZE // 2 // effort.shrink))
    rows = []
    for kind, items in (("int", text), ("Fraction", list(map(fraction, text)))):
        for size in (10, 100):
            lists = [items[start : start + size] for start in range(0, len(items), size)]
            jobs = [partial(_sort_each, sort, lists) for sort in sorters.values()]
            cells = [f"{size} of {kind}"]
            for sort, seconds in zip(sorters.values(), best_seconds(jobs, effort), strict=True):
                asked = sum(comparisons(sort, short) for short in lists)
                cells.append(f"{figure(1e6 * seconds / len(lists))} ({asked / len(lists):.0f})")
            rows.append(cells)
    return section(
        "Short lists",
        "Microseconds a call, with comparisons in brackets: the mean over consecutive slices of "
        "the help() characters.",
        table(["Items", *sorters], rows),
    )


def _sort_each(sort: Sorter, lists: list[list[Any]]) -> None:
    for items in lists:
        sort(items, None)


def break_even(effort: Effort) -> str:
    size = _SIZE // effort.shrink
    rows = []
    for name, sequence in data.SEQUENCES.items():
        values = data.ranks(sequence(size))
        jobs = [partial(sort, values, None) for sort in (adaptive, builtin)]
        ours, theirs = best_seconds(jobs, effort)
        saved = comparisons(builtin, values) - comparisons(adaptive, values)
        even = figure(1e6 * max(ours - theirs, 0) / saved) if saved > 0 else "never"
        times = (figure(1e6 * seconds / size) for seconds in (ours, theirs))
        rows.append([name, *times, f"{saved / size:.2f}", even])
    return section(
        "Breaking even",
        f"Both sorts are timed on {size:,} plain integers. The extra time that lesort takes, "
        "divided by the comparisons that it saves, estimates how much more than an integer's a "
        "comparison must cost for lesort to be the faster. The other columns are for each item.",
        table(["Sequence", "lesort µs", "sorted() µs", "Comparisons saved", "Even at µs"], rows),
        "For scale, one comparison of neighbouring items, called from a Python loop:",
        table(["Items", "µs"], _comparison_costs(effort)),
    )


def _comparison_costs(effort: Effort) -> Iterator[list[str]]:
    def compare_all(workload: Workload, pairs: list[tuple[Any, Any]]) -> list[object]:
        cmp = workload.cmp
        return [a < b for a, b in pairs] if cmp is None else [cmp(a, b) for a, b in pairs]

    use_collation()
    for kind, workload in {workload.kind: workload for workload in WORKLOADS}.items():
        pairs = list(pairwise(workload.items(workload.size // effort.shrink)))
        [seconds] = best_seconds([partial(compare_all, workload, pairs)], effort)
        yield [kind, figure(1e6 * seconds / len(pairs))]


SECTIONS: dict[str, Callable[[Effort], str]] = {
    "counts": counts,
    "side-by-side": side_by_side,
    "short": short_lists,
    "break-even": break_even,
    "scaling": adaptive_scaling,
    "paper-scaling": paper_scaling,
}
