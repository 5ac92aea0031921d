"""Where the default method asks more than sorted(): on ordinary inputs, and on the worst found."""

from collections.abc import Callable, Sequence
from random import Random
from statistics import geometric_mean

import lesort
from benchmarks import data
from benchmarks.meters import Effort, comparisons
from benchmarks.report import section, table
from benchmarks.sorters import builtin
from lesort.audit._adversaries.search import Climber
from lesort.audit._trials.bounds import Bound
from lesort.audit._trials.subjects import of_method

_INPUTS, _STEPS = 2000, 20_000
_HEADROOM = 8  # A climber stops at its budget, so that is set far above what it can reach.


def _spread(rng: Random, least: int, most: int) -> int:
    return round(least * float((most / least) ** rng.random()))


def grown(rng: Random, size: int) -> list[int]:
    """A sorted column with repeats, with up to an eighth as many other rows at one end."""
    values = range(_spread(rng, size // 30 + 1, size))
    column = sorted(rng.choices(values, k=size), reverse=rng.random() < 0.2)
    rows = rng.choices(rng.choices(values, k=_spread(rng, 2, size)), k=rng.randint(1, size // 8))
    return rng.choice([column + rows, rows + column])


def _stretch(rng: Random, size: int) -> Sequence[int]:
    values = rng.sample(range(2000), _spread(rng, 2, 2000))
    makers: list[Callable[[], Sequence[int]]] = [
        lambda: rng.choices(range(len(values)), k=size),
        lambda: rng.choices(values, [1 / rank for rank in range(1, len(values) + 1)], k=size),
        lambda: sorted(rng.choices(values, k=size), reverse=rng.random() < 0.3),
        lambda: [values[at % min(len(values), 300)] for at in range(size)],
        lambda: rng.choice([data.markov, data.jittered, data.nearly_sorted, data.permutation])(
            size
        ),
        lambda: rng.choice([data.runs, data.streams])(_spread(rng, 2, 20), size),
    ]
    return rng.choice(makers)()


def stretches(rng: Random, size: int) -> list[int]:
    """Two or three, each of draws, a run, a cycle, a Markov chain, or items partly in order."""
    lengths = [_spread(rng, size // 10, size // 2) for _ in range(rng.choice([2, 3]))]
    return [value for length in lengths for value in _stretch(rng, length)]


def _ordinary(make: Callable[[Random, int], list[int]], inputs: int, most: int) -> list[str]:
    ratios, fallbacks = [], 0
    for rng in map(Random, range(inputs)):
        report = lesort.measure(values := make(rng, _spread(rng, most // 12, most)))
        ratios.append(report.sort_comparisons / comparisons(builtin, values))
        fallbacks += "fallback" in report.phases
    over = sum(ratio > 1.1 for ratio in ratios)
    return [f"{geometric_mean(ratios):.2f}", f"{max(ratios):.2f}", str(over), str(fallbacks)]


def _climbed(values: Sequence[int], steps: int) -> str:
    def budget(others: Sequence[int], order: int) -> int:
        # Never less than the length at the start, or the input would shrink to three items.
        return _HEADROOM * max(comparisons(builtin, others), len(values))

    climber = Climber(of_method("adaptive", Bound("sorted()", budget)), values, 4, Random(0))
    for _ in range(steps):
        climber.step()
    ours, theirs = climber.verdict.comparisons, comparisons(builtin, climber.values)
    return f"{ours / theirs:.2f} ({len(climber.values):,})"


def losses(effort: Effort) -> str:
    inputs, steps, most = _INPUTS // effort.shrink, _STEPS // effort.shrink**2, 12_000
    most = most if effort.shrink == 1 else 1200
    kinds = {"A sorted column with a few more rows": grown, "Two or three stretches": stretches}
    starts: dict[str, Callable[[int], Sequence[int]]] = {
        "A sorted column with a few more rows": lambda size: grown(Random(0), size),
        "Five values in order, then draws": lambda size: [
            *(20 * (10 * at // size) for at in range(size // 2)),
            *data.uniform(size // 2),
        ],
        "Random draws": data.uniform,
        "A cycle": data.cycle,
        "A shuffle": data.permutation,
        "Nearly sorted": data.nearly_sorted,
        "16 runs": lambda size: data.runs(16, size),
    }
    return section(
        "Losses",
        f"lesort's comparisons over `sorted()`'s, on {inputs:,} generated inputs of each kind.",
        table(
            ["Input", "Geometric mean", "Worst", "Over 1.1", "Reach the fallback"],
            ([name, *_ordinary(make, inputs, most)] for name, make in kinds.items()),
        ),
        f"The same ratio, and the length, after {steps:,} steps of the audit's climber.",
        table(
            ["Start", "From 100 items", "From 400 items"],
            (
                [name, *(_climbed(make(n), steps) for n in (100, 400))]
                for name, make in starts.items()
            ),
        ),
    )
