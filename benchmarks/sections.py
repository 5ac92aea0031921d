"""The experiments. Each returns one section of Markdown."""

import json
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import lesort
from benchmarks import data
from benchmarks.fallible import from_a_guess, wrong_judges
from benchmarks.files import large_files
from benchmarks.judges import instant_judge, ranking_scaling, slow_judge
from benchmarks.losses import losses
from benchmarks.meters import Effort, comparisons, median_seconds, peak_bytes
from benchmarks.report import figure, section, table
from benchmarks.scaling import adaptive_scaling, paper_scaling
from benchmarks.sorters import SORTERS, Sorter, adaptive, builtin, paper
from benchmarks.workloads import WORKLOADS, Workload, fraction, use_collation

SIZE = 20_000


def in_part_ordered(effort: Effort) -> str:
    sizes = [20, 100, 1000, SIZE // effort.shrink]
    rows = []
    for name, sequence in (data.IN_PART_ORDERED | {"permutation": data.permutation}).items():
        inputs = [sequence(size) for size in sizes]
        asked = ((comparisons(adaptive, each), comparisons(builtin, each)) for each in inputs)
        rows.append([name, *(f"{ours:,} / {theirs:,}" for ours, theirs in asked)])
    return section(
        "Partly in order",
        "Comparisons of lesort / of `sorted()`, on one input of each length.",
        table(["Sequence", *(f"{size:,} items" for size in sizes)], rows),
    )


def budgets(effort: Effort) -> str:
    size = SIZE // effort.shrink
    rows = []
    for name in ("Markov chain", "flight carriers", "help() characters", "help() words"):
        values = data.SEQUENCES[name](size)
        allowed = [lesort.budget(values, length, method="adaptive") for length in range(5)]
        best = allowed.index(min(allowed))
        least, at_best = (lesort.entropy(values, length) + 2 for length in (4, best))
        cells = (at_best, allowed[4] / size, comparisons(adaptive, values) / size)
        rows.append([name, f"{least:.2f}", str(best), *(f"{cell:.2f}" for cell in cells)])
    return section(
        "Budgets",
        f"For each of {size:,} items. A long context makes the entropy H small, but the budget "
        "also pays for each distinct tuple, so a shorter context often gives the lesser budget.",
        table(
            ["Sequence", "H₄ + 2", "Best context length", "H + 2 there", "Budget", "Asked"], rows
        ),
    )


class _Result(NamedTuple):
    comparisons: float
    speed: float
    peak: float


def side_by_side(effort: Effort) -> str:
    collation = use_collation()
    rivals = [name for name in SORTERS if name not in ("lesort", "sorted()")]
    summary, others = [], []
    for workload in WORKLOADS:
        items = workload.items(workload.size // effort.shrink)
        name = f"{workload.kind}: {workload.sequence}"
        results = _contest(workload, items, effort)
        ours, theirs = results["lesort"], results["sorted()"]
        asked = [f"{each.comparisons:.2f}" for each in (ours, theirs)]
        peaks = f"{ours.peak:,.0f} / {theirs.peak:,.0f}"
        summary.append([name, f"{len(items):,}", *asked, figure(ours.speed), peaks])
        each = map(results.__getitem__, rivals)
        others.append([name, *(f"{figure(one.speed)} ({one.comparisons:.2f})" for one in each)])
    header = ["Input", "Items", "Comparisons", "`sorted()`'s", "Speed", "Bytes / `sorted()`'s"]
    return "\n\n".join(
        [
            section(
                "Summary",
                "Comparisons and bytes are for each item. Speed is against `sorted()`, so below 1 "
                "is a loss. Bytes are the peak that `tracemalloc` sees, with the result and "
                "without the input. Versions and fractions are made up, to follow the named "
                f"sequence. The locale is {collation}.",
                table(header, summary),
            ),
            section(
                "Rivals",
                "Speed against `sorted()` on the same inputs; in brackets, comparisons an item.",
                table(["Input", *rivals], others),
            ),
        ]
    )


def _contest(workload: Workload, items: list[Any], effort: Effort) -> dict[str, _Result]:
    jobs = {name: partial(sort, items, workload.cmp) for name, sort in SORTERS.items()}
    seconds = dict(zip(jobs, median_seconds(list(jobs.values()), effort), strict=True))
    return {
        name: _Result(
            comparisons(sort, items, workload.cmp) / len(items),
            seconds["sorted()"] / seconds[name],
            peak_bytes(jobs[name]) / len(items),
        )
        for name, sort in SORTERS.items()
    }


def short_lists(effort: Effort) -> str:
    sorters = {"lesort": adaptive, "paper, `order=0`": paper(0), "sorted()": builtin}
    text = data.ranks(data.characters(SIZE // 2 // effort.shrink))
    rows = []
    for kind, items in (("int", text), ("Fraction", list(map(fraction, text)))):
        for size in (10, 100):
            lists = [items[start : start + size] for start in range(0, len(items), size)]
            jobs = [partial(_sort_each, sort, lists) for sort in sorters.values()]
            cells = [f"{size} of {kind}"]
            for sort, seconds in zip(sorters.values(), median_seconds(jobs, effort), strict=True):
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


def counts(effort: Effort) -> str:
    size = SIZE // effort.shrink
    rows = []
    for name, sequence in data.SEQUENCES.items():
        values = data.ranks(sequence(size))
        asked = [comparisons(sort, values) for sort in (adaptive, builtin, paper(1))]
        jobs = [partial(sort, values, None) for sort in (adaptive, builtin)]
        ours, theirs = median_seconds(jobs, effort)
        saved = asked[1] - asked[0]
        even = f"{1e6 * max(ours - theirs, 0) / saved:.2f}" if saved > 0 else "never"
        rows.append([name, *(f"{count / size:.2f}" for count in (*asked, 1e6 * ours)), even])
    return section(
        "Comparisons, and breaking even",
        f"For each of {size:,} plain integers. The extra time that lesort takes, divided by the "
        "comparisons that it saves, estimates what a comparison must cost for it to be the faster.",
        table(["Input", "lesort", "`sorted()`", "Paper", "lesort's µs", "Even at µs"], rows),
        "For scale, one comparison of neighbouring items, called from a Python loop:",
        table(["Items", "µs"], _comparison_costs(effort)),
    )


def guesses(paths: list[Path]) -> str:
    """Each file is a JSON array of the true values, in the order that a guess gave them."""
    rows = []
    for path in paths:
        values = json.loads(path.read_bytes())
        rows.append([path.stem, *(f"{comparisons(s, values):,}" for s in (adaptive, builtin))])
    found = table(["Guess", "lesort", "`sorted()`"], rows)
    absent = "This needs data that is not in the project. docs/performance.md says how to make it."
    return section("Starting from a guess", found if rows else absent)


def _comparison_costs(effort: Effort) -> Iterator[list[str]]:
    def compare_all(workload: Workload, pairs: list[tuple[Any, Any]]) -> list[object]:
        cmp = workload.cmp
        return [a < b for a, b in pairs] if cmp is None else [cmp(a, b) for a, b in pairs]

    use_collation()
    for kind, workload in {workload.kind: workload for workload in WORKLOADS}.items():
        pairs = list(pairwise(workload.items(workload.size // effort.shrink)))
        [seconds] = median_seconds([partial(compare_all, workload, pairs)], effort)
        yield [kind, figure(1e6 * seconds / len(pairs))]


SECTIONS: dict[str, Callable[[Effort], str]] = {
    "side-by-side": side_by_side,
    "counts": counts,
    "ordered": in_part_ordered,
    "losses": losses,
    "budgets": budgets,
    "short": short_lists,
    "slow-judge": slow_judge,
    "instant-judge": instant_judge,
    "wrong-judges": wrong_judges,
    "guess-rechecked": from_a_guess,
    "ranking-scaling": ranking_scaling,
    "files": large_files,
    "scaling": adaptive_scaling,
    "paper-scaling": paper_scaling,
}
