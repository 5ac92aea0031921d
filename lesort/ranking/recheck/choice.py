"""Which questions would help most: close calls about items of which little is known."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import product
from math import exp, pow, sqrt
from statistics import NormalDist

from lesort.ranking.evidence import Task
from lesort.ranking.facts import Pair
from lesort.ranking.recheck.scores import Scores

_STRANGERS = 4
_CROWDING = 0.7  # A question's worth is multiplied by this for each other one about its items.


def most_useful(task: Task, scores: Scores, waiting: set[Pair]) -> Iterator[Pair]:
    """Questions that have no answer and are not `waiting` for one, best first."""
    order, beliefs = scores.in_order(sorted(set(task.twins))), scores.beliefs
    stakes = {item: _stake(scores, item, order, task.top) for item in order}
    heap: list[tuple[float, int, Pair]] = []
    alike = scores.rechecks and len({*scores.signs.values()}) == 1  # Then try pairs the other way.
    turned = {(b, a) for a, b in scores.signs if alike and task.ranked <= max(a, b) < task.size}
    for a, b in {*(turned - {*scores.signs} or _close_calls(scores, order, task.ranked))} - waiting:
        doubt = 1 / beliefs[a].precision + 1 / beliefs[b].precision
        worth = scores.habits.information(beliefs[a].mean - beliefs[b].mean, doubt)
        worth *= (1 - scores.habits.echo) ** 2 if (b, a) in scores.signs else 1
        heappush(heap, (-worth * (stakes[a] + stakes[b]), 0, (a, b)))
    busy = Counter(item for pair in waiting for item in pair)
    while heap:
        worth, counted, (a, b) = heappop(heap)
        if (crowd := busy[a] + busy[b]) > counted:
            heappush(heap, (worth * _CROWDING ** (crowd - counted), crowd, (a, b)))
        elif (b, a) not in waiting:
            waiting.add((a, b))
            busy.update((a, b))
            yield a, b


def _close_calls(scores: Scores, order: list[int], ranked: int) -> Iterator[Pair]:
    """Each item, on each side, with those nearest to where the judge would hesitate."""
    means, habits = [scores.beliefs[item].mean for item in order], scores.habits
    ways = list(product((1, -1), {-habits.margin, habits.margin}, (1, -1)))
    started: Counter[tuple[int, int, int]] = Counter()
    for item, (side, margin, step) in product((each for each in order if each >= ranked), ways):
        strangers, at = 0, bisect(means, scores.beliefs[item].mean + side * habits.lean + margin)
        started[at, side, step] += 1  # A whole tier may start at one place, so spread them out.
        at += step * (started[at, side, step] // _STRANGERS) - (step < 0)
        while strangers < _STRANGERS and 0 <= at < len(order):
            a, b = (item, order[at])[::side]
            if a != b and (a, b) not in scores.signs:
                strangers += (b, a) not in scores.signs
                yield a, b
            at += step


def _stake(scores: Scores, item: int, order: list[int], top: int | None) -> float:
    """An item matters more if it is in doubt, has many neighbours, and may be in the top."""
    belief, chance = scores.beliefs[item], 1.0
    if top is not None and top < len(order):
        cut = scores.beliefs[order[top]]
        spread = sqrt(1 / belief.precision + 1 / cut.precision)
        chance = NormalDist(belief.mean, spread).cdf(cut.mean)
    return chance * exp(-(belief.mean**2) / 4) / pow(belief.precision, 1.25)
