"""What it is to have sorted. Values are integers that are ordered as the items are."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from lesort_spec.claims import claim

Answer = tuple[int, int, bool]  # Two positions, and whether the first item is less.


def _precedes(values: Sequence[int], a: int, b: int) -> bool:
    return values[a] < values[b] or (values[a] == values[b] and a < b)


@claim("Stable order")
def is_stable_sorted(values: Sequence[int], permutation: Sequence[int]) -> bool:
    """Every position stands once, by increasing value, and ties by increasing position."""
    # None can stand twice in a strictly increasing sequence, so none is missing.
    return (
        len(permutation) == len(values)
        and all(0 <= position < len(values) for position in permutation)
        and all(
            _precedes(values, permutation[slot - 1], permutation[slot])
            for slot in range(1, len(permutation))
        )
    )


@claim("Stable order")
def one_class_per_value(values: Sequence[int], classes: Sequence[Sequence[int]]) -> bool:
    """Each class of positions holds one value, greater than the class before."""
    return all(
        len(members) > 0 and all(values[member] == values[members[0]] for member in members)
        for members in classes
    ) and all(values[a[0]] < values[b[0]] for a, b in pairwise(classes))


@claim("Stable order")
def agrees_with_answers(values: Sequence[int], answers: Iterable[Answer]) -> bool:
    """Every comparison was answered as these values would answer it."""
    return all((values[a] < values[b]) == less for a, b, less in answers)
