"""What it is to have sorted. Values are integers that are ordered as the items are."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from lesort_spec.claims import claim, statement

Answer = tuple[int, int, bool]  # Two positions, and whether the first item is less.


@statement("Stable order")
def is_stable_order(keys: Sequence[int], reverse: bool, positions: Sequence[int]) -> bool:
    """Each position precedes the next. None can then stand twice, so none is missing."""
    size = len(keys)
    return (
        len(positions) == size
        and all(0 <= position < size for position in positions)
        and all(precedes(keys, reverse, positions[i - 1], positions[i]) for i in range(1, size))
    )


def precedes(keys: Sequence[int], reverse: bool, a: int, b: int) -> bool:
    return a < b if keys[a] == keys[b] else is_before(keys, reverse, a, b)


def is_before(keys: Sequence[int], reverse: bool, a: int, b: int) -> bool:
    return keys[b] < keys[a] if reverse else keys[a] < keys[b]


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
