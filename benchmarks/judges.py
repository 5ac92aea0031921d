"""Rankings with a slow judge, a wrong one and an instant one: python -m benchmarks.judges"""

import argparse
import asyncio
import heapq
import itertools
import random
import statistics
import tempfile
import time
from collections.abc import Callable
from functools import cmp_to_key
from pathlib import Path

import lesort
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


def slow_judge(quick: bool) -> str:
    rows, delay, seeds = [], 0 if quick else DELAY, range(1 if quick else 3)
    for task, size, top, sorters in (
        ("100", 100, 100, WHOLE),
        ("top 10 of 1,000", 1000, TOP, FIRST),
    ):
        baseline = None
        for name, sorter in sorters.items():
            judge, start = SlowJudge(delay), time.perf_counter()
            for seed in seeds:
                assert sorter(shuffled(size, seed), judge, top) == list(range(top))
            seconds, calls = (time.perf_counter() - start) / len(seeds), next(judge.calls)
            baseline = baseline or seconds
            figures = figure(calls / len(seeds)), figure(seconds), figure(baseline / seconds)
            rows.append([f"{task}: {name}", *figures])
    method = f"Wall time with a judge that takes {delay * 1000:.0f} ms, and {WORKERS} workers."
    return section("A slow judge", method, table(["Items", "Calls", "Seconds", "Speed"], rows))


def in_rounds(ranking: lesort.Ranking, cmp: Callable, width: int) -> int:
    """Answer `width` questions at a time, and return how many rounds that took."""
    rounds = 0
    while questions := ranking.ask(width):
        rounds += 1
        for question in questions:
            ranking.tell(question, cmp(question.a, question.b))
    return rounds


def erring(rate: float, seed: int) -> Callable[[int, int], int]:
    """Wrong about this share of all pairs, however far apart, each time it is asked."""

    def judge(a: int, b: int) -> int:
        return b - a if random.Random(f"{seed} {sorted((a, b))}").random() < rate else a - b

    return judge


def wrong_judge(quick: bool) -> str:
    def ranked(width: int, top: int | None = None) -> Callable:
        def sort(items: list[int], cmp: Callable) -> list[int]:
            in_rounds(ranking := lesort.Ranking(items, top=top), cmp, width)
            return ranking.result()

        return sort

    sorters = {
        "`sorted()`": lambda items, cmp: sorted(items, key=cmp_to_key(cmp)),
        "1 at once": ranked(1),
        f"{WORKERS} at once": ranked(WORKERS),
        "`heapq`": lambda items, cmp: heapq.nsmallest(TOP, items, cmp_to_key(cmp)),
        f"`top={TOP}`": ranked(WORKERS, TOP),
    }
    rows, seeds = [], range(2 if quick else 200)
    for rate, (name, sorter) in itertools.product((0.01, 0.05), sorters.items()):
        orders = [sorter(shuffled(100, seed), erring(rate, seed)) for seed in seeds]
        kept = statistics.mean(sum(item < TOP for item in order[:TOP]) for order in orders)
        pairs = [a > b for order in orders for a, b in itertools.combinations(order, 2)]
        off = statistics.mean(abs(item - at) for order in orders for at, item in enumerate(order))
        whole = [f"{sum(pairs) / len(pairs):.1%}", f"{off:.1f}"] if orders[0][TOP:] else ["", ""]
        rows.append([f"{rate:.0%}: {name}", *whole, f"{kept:.1f}"])
    header = ["Wrong answers", "Pairs out of order", "Places off", f"Of the true top {TOP}"]
    return section("A wrong judge", f"Means of {len(seeds)} shuffles of 100.", table(header, rows))


def instant_judge(quick: bool) -> str:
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


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.judges", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small inputs, to see that it runs")
    quick = parser.parse_args().quick
    for measure in (slow_judge, wrong_judge, instant_judge):
        print(measure(quick), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
