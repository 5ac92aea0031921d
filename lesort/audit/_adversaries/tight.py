"""Adversaries that read lesort's search trees, and so use nearly all that its theorems allow."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from itertools import accumulate
from random import Random

from lesort import measure
from lesort.audit._adversaries.families import Shape
from lesort.referee.search import fork
from lesort_spec.mehlhorn import depth

_ITEMS_A_TUPLE = 64  # Each tuple's first item falls short of its allowance.
_AMBUSHES = 40  # About one in six succeeds.


def _deepest(weights: list[int], leaves: Iterable[int]) -> int:
    """The lightest of these leaves that has a fork at every level that Theorem 1 allows it."""
    sums, lightest = list(accumulate(weights, initial=0)), sorted(leaves, key=weights.__getitem__)
    for leaf in lightest:
        first, end, forks = 0, len(weights), 0
        while end - first > 1:
            split, forks = fork(sums.__getitem__, sums[-1], first, end), forks + 1
            first, end = (split, end) if leaf >= split else (first, split)
        if forks == depth(weights[leaf], sums[-1]):
            return leaf
    return lightest[0]


def deepest_next(shape: Shape, random: Random) -> list[int]:
    """For the paper's trees. Odd keys repeat, and even ones come once in each context, to fork."""
    keys = shape.alphabet | 1
    while keys > 3 and (keys // 2) ** shape.order * keys * _ITEMS_A_TUPLE > shape.size:
        keys -= 2
    trees: dict[tuple[int, ...], list[int]] = defaultdict(lambda: [0] * keys)
    values: list[int] = []
    for position in range(shape.size):
        context = tuple(values[max(position - shape.order, 0) :])
        weights = trees[context]
        if len(context) < shape.order or not all(key % 2 for key in context):
            values.append(1)  # Back to a context that will come again.
        else:
            unseen = [key for key in range(keys) if not weights[key]]
            values.append(random.choice(unseen) if unseen else _deepest(weights, range(1, keys, 2)))
        weights[values[-1]] += 1
    return values


def cornered(shape: Shape, random: Random) -> list[int]:
    """For the default method: an ambush that drives it to its fallback, whose tree is then read."""
    size, alphabet, order = shape
    for _ in range(_AMBUSHES):
        cycle = random.sample(range(size), alphabet)
        values, low = cycle * random.randint(3, 5), sorted(cycle)[: alphabet // 4 + 1]
        # Each newcomer is taken for an old class. The low items between pass the spot checks.
        for newcomer in range(size + random.randint(alphabet // 2, alphabet), size, -1):
            values += [*random.choices(low, k=2), newcomer]
        del values[size:]
        with suppress(Exception):  # If the method fails on this, the trial will report it.
            if "fallback" not in measure((values + cycle[:1] * size)[:size], order=order).phases:
                continue
        break
    keys = sorted(set(values))  # The leaves are these, and a gap on each side of each.
    weights = [1, *(weight for key in keys for weight in (values.count(key), 1))]
    leaves = [2 * keys.index(key) + 1 for key in cycle]
    while len(values) < size:
        weights[leaf := _deepest(weights, leaves)] += 1
        values.append(keys[leaf // 2])
    return values
