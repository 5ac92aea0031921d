"""Packed arrays of positions and of labels."""

from collections.abc import Iterable
from typing import Final, TypeVar, cast

from lesort._native import i32, i64, vec

_T = TypeVar("_T")

MOST_ITEMS: Final = 2147483647  # A position is stored in 31 bits.


def packed(numbers: Iterable[int]) -> vec[i64]:
    return vec[i64](numbers)


def counting(size: i64) -> vec[i32]:
    """The positions from 0 up to `size`."""
    positions = vec[i32]([0] * size)
    for position in range(size):
        positions[position] = int(position)
    return positions


def picked(items: list[_T], positions: object) -> list[_T]:
    """`positions` is a `vec[i32]`, which would leak if it were declared as one."""
    return [items[i64(position)] for position in cast(vec[i32], positions)]
