"""Rankings with a slow judge, and with an instant one."""

import asyncio
import gc
import heapq
import itertools
import random
import tempfile
import time
from collections.abc import Callable
from functools import cmp_to_key
from pathlib import Path
from statistics import median
from typing import Any

import lesort
from benchmarks.meters import Effort
from benchmarks.report import figure, section, table

DELAY = 0.02
WORKERS = 32
TOP = 10


class SlowJudge:
    def __init__(self, delay: float) -> None:
        self.delay, self.calls = delay, itertools.count()

    def __call__(self, a: int, b: int) -> int:
        next(self.calls)
        if self.delay:
            time.sleep(self.delay)
        return a - b

    async def later(self, a: int, b: int) -> int:
        next(self.calls)
        await asyncio.sleep(self.delay)
        return a - b


async def quicksort(items: list[int], judge: SlowJudge, top: int) -> list[int]:
    """A partition's comparisons at once, and both parts at once, skipping parts past the top."""
    turn = asyncio.Semaphore(WORKERS)

    async def compare(a: int, b: int) -> int:
        async with turn:
            return await judge.later(a, b)

    async def sort(part: list[int], wanted: int) -> list[int]:
        if len(part) < 2 or wanted <= 0:
            return part
        pivot, *rest = part
        signs = await asyncio.gather(*(compare(item, pivot) for item in rest))
        low = [item for item, sign in zip(rest, signs, strict=True) if sign < 0]
        high = [item for item, sign in zip(rest, signs, strict=True) if sign >= 0]
        low, high = await asyncio.gather(sort(low, wanted), sort(high, wanted - len(low) - 1))
        return [*low, pivot, *high]

    return (await sort(items, top))[:top]


Sorter = Callable[[list[int], SlowJudge, int], list[int]]
CONCURRENT: dict[str, Sorter] = {
    "concurrent quicksort": lambda items, judge, top: asyncio.run(quicksort(items, judge, top)),
    "`run`, 1 worker": lambda items, judge, top: lesort.Ranking(items, top=top).run(judge),
    "`run`": lambda items, judge, top: lesort.Ranking(items, top=top).run(judge, workers=WORKERS),
    "`arun`": lambda items, judge, top: asyncio.run(
        lesort.Ranking(items, top=top).arun(judge.later, workers=WORKERS)
    ),
}
WHOLE = {"`sorted()`": lambda items, judge, _: sorted(items, key=cmp_to_key(judge))} | CONCURRENT
FIRST = {
    "`heapq`": lambda items, judge, n: heapq.nsmallest(n, items, cmp_to_key(judge))
} | CONCURRENT


def shuffled(size: int, seed: int) -> list[int]:
    return random.Random(seed).sample(range(size), size)


def slow_judge(effort: Effort) -> str:
    quick = effort.shrink > 1
    rows, delay, seeds = [], 0 if quick else DELAY, range(effort.runs)
    for task, size, top, sorters in (
        ("100", 100, 100, WHOLE),
        ("top 10 of 1,000", 1000, TOP, FIRST),
    ):
        baseline = None
        for name, sorter in sorters.items():
            runs = []
            for seed in seeds:
                judge, start = SlowJudge(delay), time.perf_counter()
                assert sorter(shuffled(size, seed), judge, top) == list(range(top))
                runs.append((time.perf_counter() - start, next(judge.calls)))
            seconds, calls = map(median, zip(*runs, strict=True))
            baseline = baseline or seconds
            figures = figure(calls), figure(seconds), figure(baseline / seconds)
            rows.append([f"{task}: {name}", *figures])
    method = f"Medians of {len(seeds)} lists, with {WORKERS} workers and a judge of {delay:g} s."
    return section("A slow judge", method, table(["Items", "Calls", "Wall seconds", "Speed"], rows))


def in_rounds(ranking: lesort.Ranking, cmp: Callable, width: int) -> int:
    """Answer `width` questions at a time, and return how many rounds that took."""
    rounds = 0
    while questions := ranking.ask(width):
        rounds += 1
        for question in questions:
            ranking.tell(question, cmp(question.a, question.b))
    return rounds


def instant_judge(effort: Effort) -> str:
    quick = effort.shrink > 1
    size, generator = 200 if quick else 10_000, random.Random(0)
    guess = [place + generator.gauss(0, 1) for place in range(size)]
    cases = {
        "shuffled": (shuffled(size, 0), {}),
        "shuffled, with a journal": (shuffled(size, 0), {"journal": True}),
        "5 tiers": (generator.choices(range(5), k=size), {}),
        "in order": (list(range(size)), {}),
        "each about 1 place off": (guess, {}),
        "5 sorted streams, in random turns": (
            [generator.randrange(5) * size + place for place in range(size)],
            {},
        ),
        "1 in 100 out of place": (
            [generator.randrange(size) if place % 100 == 70 else place for place in range(size)],
            {},
        ),
        "two halves, each ranked before": (shuffled(size, 0), {"journal": True, "halves": True}),
        "top 100": (shuffled(size, 0), {"top": 100}),
    }
    rows = []
    for name, (values, options) in cases.items():
        sorted(values, key=cmp_to_key(builtin := SlowJudge(0)))
        row, worst = [name, f"{next(builtin.calls):,}"], 0.0
        for width in (1, WORKERS, size):
            with tempfile.TemporaryDirectory() as folder:
                journal = {"journal": Path(folder, "journal")} if "journal" in options else {}
                for half in (values[::2], values[1::2]) if "halves" in options else ():
                    lesort.Ranking(half, **journal).run(lambda a, b: a - b)
                start = time.process_time()
                ranking = lesort.Ranking(values, top=options.get("top"), **journal)
                rounds = in_rounds(ranking, lambda a, b: a - b, width)
                assert ranking.result() == sorted(values)[: options.get("top")]
                worst = max(worst, (time.process_time() - start) / ranking.asked)
            row.append(f"{ranking.asked:,}" + f" / {rounds:,}" * (width > 1))
        rows.append([*row, f"{worst * 1000:.2f}"])
    header = ["Input", "`sorted()`", "1 at once", f"{WORKERS} at once", "No limit", "ms a question"]
    method = f"Questions / rounds for {size:,} items, and the most CPU time of the three."
    return section("An instant judge", method, table(header, rows))


class Stopwatch:
    """The CPU time of some calls, in all and at the most."""

    def __init__(self) -> None:
        self.total = self.longest = 0.0

    def time(self, call: Callable, *arguments: object) -> Any:
        start = time.process_time()
        result, took = call(*arguments), time.process_time() - start
        self.total, self.longest = self.total + took, max(self.longest, took)
        return result


def _rechecked(values: list[int], watch: Stopwatch) -> None:
    ranking, chance = lesort.Ranking(values, recheck=len(values) // 2), random.Random(0)
    while questions := watch.time(ranking.ask, WORKERS):
        for question in questions:
            sign = question.a - question.b
            slip = chance.random() < 0.02
            watch.time(ranking.tell, question, (-sign or chance.choice((-1, 1))) if slip else sign)
    watch.time(ranking.result)
    watch.time(ranking.ranges)


def _shifted(size: int, watch: Stopwatch) -> None:
    asking, told = lesort.Ranking(range(size)), lesort.Ranking(range(-1, size))
    while questions := asking.ask(WORKERS):
        for question in questions:
            asking.tell(question, question.a - question.b)
            watch.time(told.tell, question.id, question.a - question.b)


def ranking_scaling(effort: Effort) -> str:
    jobs: dict[str, Callable[[int, Stopwatch], None]] = {
        "Five tiers, rechecked": lambda n, w: _rechecked([v % 5 for v in shuffled(n, 0)], w),
        "A shuffle, rechecked": lambda n, w: _rechecked(shuffled(n, 0), w),
        "In order, rechecked": lambda n, w: _rechecked(list(range(n)), w),
        "Told by id, after the list has shifted": _shifted,
    }
    sizes, rows = [size // effort.shrink for size in (1000, 10_000)], []
    for name, job in jobs.items():
        watches = [[Stopwatch() for _ in range(effort.runs)] for _ in sizes]
        for turn in range(effort.runs):
            for size, row in zip(sizes, watches, strict=True):
                gc.collect()
                job(size, row[turn])
        small, large = (median(watch.total for watch in row) for row in watches)
        longest = max(watch.longest for watch in watches[-1])
        rows.append([name, *map(figure, (small, large, large / small, longest))])
    header = ["Ranking", *(f"{size:,} items" for size in sizes), "Growth", "Longest call"]
    method = f"Median CPU seconds of {effort.runs} runs, with 2% slips and half a recheck an item."
    return section("A ranking's own time", method, table(header, rows))
