"""Packed arrays of positions."""

from typing import Final

from lesort._native import i32, i64, vec

MOST_ITEMS: Final = 2147483647  # A position is stored in 31 bits.


def counting(size: i64) -> vec[i32]:
    """The positions from 0 up to `size`."""
    positions = vec[i32]([0] * size)
    for position in range(size):
        positions[position] = int(position)
    return positions


def copied(positions: vec[i32]) -> vec[i32]:
    """`vec[i32](positions)` would make an object of each number."""
    copy = vec[i32]([0] * len(positions))
    for slot in range(len(positions)):
        copy[slot] = positions[slot]
    return copy
