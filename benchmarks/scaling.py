"""How time and memory grow with the input, beside the limits that the project keeps to."""

import random
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import lesort
from benchmarks import data
from benchmarks.meters import Effort, median_seconds, peak_bytes
from benchmarks.report import figure, section, table
from benchmarks.sorters import Sorter, adaptive, builtin, paper

_REPEATS_GROWTH, _ZIPF_GROWTH, _DISTINCT_GROWTH = 13, 15, 20  # In time, for ten times the items.
_AWKWARD_GROWTH = 30  # Quadratic time would make it 100.
_BYTES_AN_ITEM = 80
_SHORT_SLOWDOWN, _PAPER_SLOWDOWN = 20, 400
_AWKWARD: dict[str, Callable[[int], list[int]]] = {
    "in a list given twice": lambda size: [*range(size // 2)] * 2,
    "of which 95% are zero": lambda size: [v * (v % 20 == 0) for v in data.permutation(size)],
    "from a third as many": lambda size: random.Random(0).choices(range(size // 3), k=size),
}


class _Line(NamedTuple):
    name: str
    measured: float
    limit: float


def adaptive_scaling(effort: Effort) -> str:
    repeats, distinct = 100_000 // effort.shrink, 50_000 // effort.shrink
    lines = [
        _growth("repeating", adaptive, data.markov, repeats, _REPEATS_GROWTH, effort),
        _growth("from Zipf's law on 40", adaptive, data.zipf, repeats, _ZIPF_GROWTH, effort),
        _growth("distinct", adaptive, data.permutation, distinct, _DISTINCT_GROWTH, effort),
    ]
    for kind, source in _AWKWARD.items():
        lines.append(_growth(kind, adaptive, source, repeats, _AWKWARD_GROWTH, effort))
    for size in (repeats, 10 * repeats):
        peak = peak_bytes(partial(lesort.sorted, data.markov(size)))
        lines.append(_Line(f"Peak bytes an item, {size:,} repeating", peak / size, _BYTES_AN_ITEM))
    lines.append(_short(effort))
    return _judge("Scaling of the default method", lines, effort)


def paper_scaling(effort: Effort) -> str:
    repeats, distinct = 5_000 // effort.shrink, 2_000 // effort.shrink
    lines = []
    for order in (0, 2):
        for kind, source, size, limit in (
            ("repeating", data.markov, repeats, _REPEATS_GROWTH),
            ("distinct", data.permutation, distinct, _DISTINCT_GROWTH),
        ):
            lines.append(
                _growth(f"{kind}, `order={order}`", paper(order), source, size, limit, effort)
            )
    text = data.characters(150_000 // effort.shrink)
    ours, theirs = median_seconds(
        [partial(sort, text, None) for sort in (paper(2), builtin)], effort
    )
    name = f"Time against sorted(), {len(text):,} help() characters, `order=2`"
    lines.append(_Line(name, ours / theirs, _PAPER_SLOWDOWN))
    return _judge("Scaling of the paper's method", lines, effort)


def _growth(
    kind: str,
    sort: Sorter,
    source: Callable[[int], list[int]],
    size: int,
    limit: int,
    effort: Effort,
) -> _Line:
    jobs = [partial(sort, source(length), None) for length in (size, 10 * size)]
    small, large = median_seconds(jobs, effort)
    name = f"Growth in time, {size:,} to {10 * size:,} {kind} ({small:.3f} s to {large:.3f} s)"
    return _Line(name, large / small, limit)


def _short(effort: Effort) -> _Line:
    generator = random.Random(0)
    lists = [generator.choices(range(1000), k=10) for _ in range(10_000 // effort.shrink)]
    jobs = [partial(_sort_each, sort, lists) for sort in (lesort.sorted, sorted)]
    ours, theirs = median_seconds(jobs, effort)
    return _Line("Time against sorted(), 10 random integers", ours / theirs, _SHORT_SLOWDOWN)


def _sort_each(sort: Callable[[list[int]], object], lists: list[list[int]]) -> None:
    for values in lists:
        sort(values)


def _judge(title: str, lines: Iterable[_Line], effort: Effort) -> str:
    rows = []
    for name, measured, limit in lines:
        verdict = "yes" if measured <= limit else "**no**"
        rows.append([name, figure(measured), str(limit), verdict if effort.shrink == 1 else "n/a"])
    return section(
        title,
        "Repeating items are integers from the Markov chain; distinct ones are a permutation.",
        table(["Measure", "Found", "Limit", "Met"], rows),
    )
