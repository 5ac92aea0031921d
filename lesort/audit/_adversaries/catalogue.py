"""Every adversary by name, with the shapes of input that it is asked for."""

from collections.abc import Callable, Iterable, Sequence
from random import Random
from typing import NamedTuple

from lesort.audit._adversaries.families import FAMILIES, Family, Shape
from lesort.audit._adversaries.ordered import ORDERED
from lesort.audit._adversaries.reactive import costliest_next, mcilroy, quicksort_killer
from lesort.audit._adversaries.sweeps import every_length, small_inputs
from lesort.audit._adversaries.tight import cornered, deepest_next
from lesort.audit._trials.subjects import Subject

_Shapes = Sequence[tuple[int, int, int]]  # Each is a size, an alphabet and a context length.

SHAPES = [(24, 3, 0), (24, 3, 1), (256, 2, 0), (256, 5, 1), (256, 9, 4), (512, 2, 3)]
SHAPES += [(1024, 33, 0), (1024, 5, 2), (2048, 17, 1), (4096, 3, 4)]
_TIGHT = [*((4096, 3, order) for order in range(5)), (4096, 33, 0), (4096, 9, 1)]
_DISTINCT = [(size, size, 0) for size in (100, 500, 1000, 4096)]


class Adversary(NamedTuple):
    inputs: Callable[[Subject, Shape, Random], Iterable[list[int]]]
    shapes: _Shapes
    # A ranking is run in some thirty ways, so its inputs are short.
    for_rankings: _Shapes = (24, 3, 0), (128, 2, 0), (128, 40, 0)


def _fixed(family: Family, shapes: _Shapes = SHAPES) -> Adversary:
    return Adversary(lambda subject, shape, random: [family(shape, random)], shapes)


ADVERSARIES = {name: _fixed(family) for name, family in (FAMILIES | ORDERED).items()} | {
    # It sorts every prefix once for each symbol, so it has to stay short.
    "costliest-next": Adversary(costliest_next, [(64, 4, 0), (64, 3, 1), (48, 2, 4)], SHAPES[:1]),
    "mcilroy": Adversary(mcilroy, [(256, 3, 0), (1024, 16, 0), (2048, 8, 1), (2048, 4, 4)]),
    "quicksort-killer": Adversary(quicksort_killer, _DISTINCT, _DISTINCT[:1]),
    "deepest-next": _fixed(deepest_next, _TIGHT),
    "cornered": _fixed(cornered, [(4096, 80, 0)])._replace(for_rankings=SHAPES[:1]),
    "small-inputs": Adversary(small_inputs, [(6, 6, 0)], [(4, 4, 0)]),
    "every-length": Adversary(every_length, [(4097, 5, 0)], [(20, 5, 0)]),
}
