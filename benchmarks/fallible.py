"""Judges that err: how many pairs each method leaves out of order, for how many questions."""

import heapq
import random
import time
from collections.abc import Callable
from functools import cache, cmp_to_key
from itertools import combinations
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import choix
from matplotlib.figure import Figure

import lesort
from benchmarks.judges import WORKERS, in_rounds
from benchmarks.meters import Effort
from benchmarks.report import section, table

SIZE, TOP, RECHECK = 100, 10, 500
RECHECKS = 0, 125, 250, RECHECK, 1000
ROUNDS = 10, 15, 21, 31  # Each has 50 questions, so 21 match a sort with `RECHECK`.


class Errors(NamedTuple):
    slips: float = 0.0  # The share of answers that are reversed.
    blur: float = 0.0  # The deviation of the noise on a gap, where the merits' own is 1.
    lean: float = 0.0  # Added to the merit of the item that is shown first.
    lasting: bool = False  # A pair gets the same verdict every time, whichever way it is shown.


JUDGES = {
    "Wrong at random, 5% of the time": Errors(slips=0.05),
    "Always wrong on 10% of pairs": Errors(slips=0.1, lasting=True),
    "Unsure of close pairs": Errors(blur=1.0),
    "Prefers the first item": Errors(blur=0.5, lean=0.8),
}


class Judge:
    """Of the items 0, 1, 2 and so on. A greater merit comes first."""

    def __init__(self, errors: Errors, seed: int, size: int = SIZE) -> None:
        self.errors, self.random, self.calls = errors, random.Random(seed), 0
        self.merits = [self.random.gauss(0, 1) for _ in range(size)]
        self.truth = sorted(range(size), key=self.merits.__getitem__, reverse=True)
        self._verdicts: dict[tuple[int, int], int] = {}

    def __call__(self, a: int, b: int) -> int:
        self.calls += 1
        if self.errors.lasting and (a, b) in self._verdicts:
            return self._verdicts[a, b]
        seen = (
            self.merits[a] - self.merits[b] + self.random.gauss(self.errors.lean, self.errors.blur)
        )
        sign = -1 if (seen > 0) != (self.random.random() < self.errors.slips) else 1
        self._verdicts[a, b], self._verdicts[b, a] = sign, -sign
        return sign


def builtin(judge: Judge) -> list[int]:
    return sorted(range(SIZE), key=cmp_to_key(judge))


def majority_of_three(judge: Judge) -> list[int]:
    """Both ways round, and a third time only if those disagree."""

    def vote(a: int, b: int) -> int:
        if agreed := judge(a, b) - judge(b, a):
            return agreed
        return judge(a, b) if judge.random.random() < 0.5 else -judge(b, a)

    return sorted(range(SIZE), key=cmp_to_key(vote))


def swiss(judge: Judge, rounds: int) -> list[int]:
    """Each item meets its nearest stranger in the standings, on a side chosen at random."""
    order, wins, met, strengths = list(range(SIZE)), [], set(), None
    for _ in range(rounds):
        while order:
            a = order.pop(0)
            order.remove(b := next((each for each in order if (a, each) not in met), order[0]))
            met |= {(a, b), (b, a)}
            a, b = judge.random.sample((a, b), 2)
            wins.append((a, b) if judge(a, b) < 0 else (b, a))
        strengths = choix.opt_pairwise(SIZE, wins, alpha=0.1, initial_params=strengths, tol=1e-3)
        order = sorted(range(SIZE), key=strengths.__getitem__, reverse=True)
    return order


def ranking(judge: Judge, recheck: int, top: int | None = None) -> lesort.Ranking[int, int]:
    ranking = lesort.Ranking(range(len(judge.merits)), recheck=recheck, top=top)
    in_rounds(ranking, judge, WORKERS)
    return ranking


METHODS: dict[str, list[Callable[[Judge], list[int]]]] = {
    "lesort.Ranking": [lambda judge, n=n: ranking(judge, n).result() for n in RECHECKS],
    "sorted()": [builtin],
    "sorted(), majority of three": [majority_of_three],
    "Swiss rounds, Bradley-Terry": [lambda judge, n=n: swiss(judge, n) for n in ROUNDS],
}


def seeds(effort: Effort) -> range:
    return range(max(30 // effort.shrink, 1))


@cache
def point(name: str, method: str, index: int, effort: Effort) -> tuple[float, float]:
    """The mean questions, and percent of pairs out of order."""
    judges = [Judge(JUDGES[name], seed) for seed in seeds(effort)]
    merits = [[judge.merits[at] for at in METHODS[method][index](judge)] for judge in judges]
    wrong = mean(a < b for each in merits for a, b in combinations(each, 2))
    return mean(judge.calls for judge in judges), 100 * wrong


def wrong_judges(effort: Effort) -> str:
    ours, plain, majority, rounds = METHODS
    columns = {
        "`sorted()`": (plain, 0),
        "`Ranking`": (ours, 0),
        f"With `recheck={RECHECK}`": (ours, RECHECKS.index(RECHECK)),
        "Majority of three": (majority, 0),
        "Swiss rounds": (rounds, 2),
    }
    errors, others = [], []
    for name, kind in JUDGES.items():
        points = (point(name, *column, effort) for column in columns.values())
        errors.append([name, *(f"{wrong:.1f}% ({asked:,.0f})" for asked, wrong in points)])
        others.append([name, *_top(kind, effort), *_ranges(kind, SIZE, seeds(effort))[:1]])
        others[-1] += _ranges(kind, 1000 // effort.shrink, range(2))
    header = ["Judge", "Top 10: `heapq`", "`top=10`", "And `recheck=150`", "Ranges hold"]
    return section(
        "Judges that err",
        f"Pairs out of order (and questions), as means of {len(seeds(effort))} lists of {SIZE}.",
        table(["Judge", *columns], errors),
        "How many of the true top 10 are found, how often a range holds the true place, and "
        "lesort's own CPU time. For 1,000 items there are 5,000 rechecks, and two lists.",
        table([*header, "Of 1,000", "ms a question"], others),
    )


def _guessed(judge: Judge, places_off: float) -> list[int]:
    noise = random.Random(judge.truth[0])
    blurred = {item: place + noise.gauss(0, places_off) for place, item in enumerate(judge.truth)}
    return sorted(blurred, key=blurred.__getitem__)


STARTS: dict[str, Callable[[Judge], list[int]]] = {
    "A shuffle": lambda judge: list(range(SIZE)),
    "Each about 4 places off": lambda judge: _guessed(judge, 4),
    "In order": lambda judge: judge.truth,
    "Backwards": lambda judge: judge.truth[::-1],
    "In order, but a sixth added last": lambda judge: sorted(
        judge.truth, key=lambda x: x if x % 6 == 0 else -1
    ),
}


def from_a_guess(effort: Effort) -> str:
    def cell(
        start: Callable[[Judge], list[int]], errors: Errors, recheck: int
    ) -> tuple[float, float]:
        wrong, held = [], []
        for judge in (Judge(errors, seed) for seed in seeds(effort)):
            in_rounds(done := lesort.Ranking(start(judge), recheck=recheck), judge, WORKERS)
            wrong += (judge.merits[a] < judge.merits[b] for a, b in combinations(done.result(), 2))
            ranges = zip(done.result(), done.ranges(), strict=True)
            held += (item in judge.truth[first : last + 1] for item, (first, last) in ranges)
        return 100 * mean(wrong), mean(held)

    rows = []
    for title, start in STARTS.items():
        cells = [[cell(start, each, n) for n in (0, 50, RECHECK)] for each in JUDGES.values()]
        holding = sorted(each[-1][1] for each in cells)
        rows.append([title, *(" / ".join(f"{wrong:.1f}" for wrong, _ in each) for each in cells)])
        rows[-1].append(f"{holding[0]:.0%} to {holding[-1]:.0%}")
    return section(
        "Rechecking from a guess",
        f"Percent of pairs out of order with 0 / 50 / {RECHECK} rechecks, for {SIZE} items.",
        table(["Input", *JUDGES, "Ranges hold"], rows),
    )


def _top(errors: Errors, effort: Effort) -> list[str]:
    def found(method: Callable[[Judge], list[int]]) -> str:
        judges = [Judge(errors, seed) for seed in seeds(effort)]
        return f"{mean(len({*method(judge)} & {*judge.truth[:TOP]}) for judge in judges):.1f}"

    return [
        found(lambda judge: heapq.nsmallest(TOP, range(SIZE), cmp_to_key(judge))),
        found(lambda judge: ranking(judge, 0, TOP).result()),
        found(lambda judge: ranking(judge, 150, TOP).result()),
    ]


def _ranges(errors: Errors, size: int, seeds: range) -> list[str]:
    judges, held, start = [Judge(errors, seed, size) for seed in seeds], [], time.process_time()
    for judge in judges:
        done = ranking(judge, size * RECHECK // SIZE)
        ranges = zip(done.result(), done.ranges(), strict=True)
        held += (item in judge.truth[first : last + 1] for item, (first, last) in ranges)
    seconds = (time.process_time() - start) / sum(judge.calls for judge in judges)
    return [f"{mean(held):.0%}", f"{1000 * seconds:.1f}"]


def draw(path: Path, effort: Effort) -> None:
    figure = Figure(figsize=(7.5, 5.5), layout="constrained")
    for name, axes in zip(JUDGES, figure.subplots(2, 2, sharex=True).flat, strict=True):
        for (method, runs), marker in zip(METHODS.items(), "osD^", strict=True):
            points = (point(name, method, index, effort) for index in range(len(runs)))
            axes.plot(*zip(*points, strict=True), marker=marker, label=method)
        axes.set(title=name, ylim=(0, None))
        axes.spines[["top", "right"]].set_visible(False)
    figure.supxlabel(f"Questions, for {SIZE} items", fontsize="medium")
    figure.supylabel("Percent of pairs out of order", fontsize="medium")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=2)
    figure.savefig(path, dpi=100)
