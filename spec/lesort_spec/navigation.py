"""Lemma 3: the four questions about a node of a Mehlhorn tree that is never built.

A node is its path read as a number, with scale = 2**depth: it covers the interval from
path / scale up to (path + 1) / scale. `sums` are the running sums of the weights, from 0.
"""

from bisect import bisect_left
from collections.abc import Sequence

from lesort_spec.claims import claim, statement

# The leaf that the node is, whether it has a left child, a right child, and its pivot leaf.
Answers = tuple[int | None, bool, bool, int | None]


@statement("Lemma 3")
def lemma_3(
    sums: Sequence[int], path: int, scale: int, leaf: int, left: bool, right: bool, pivot: int
) -> bool:
    """A node tells rightly which leaf it is, which children it has, and its pivot; 0 is none."""
    leaves, half, finer = range(1, len(sums)), 2 * path, 2 * scale
    inner = not any(is_alone(sums, each, path, scale) for each in leaves)
    is_last = all(each <= pivot or not is_below(sums, each, half, finer) for each in leaves)
    return (
        (leaf == 0 if inner else is_alone(sums, leaf, path, scale))
        and left == (inner and any(is_below(sums, each, half, finer) for each in leaves))
        and right == (inner and any(is_below(sums, each, half + 1, finer) for each in leaves))
        and (is_below(sums, pivot, half, finer) and is_last if left and right else pivot == 0)
    )


def is_below(sums: Sequence[int], leaf: int, path: int, scale: int) -> bool:
    total = sums[len(sums) - 1]
    return 1 <= leaf < len(sums) and covers(sums[leaf - 1] + sums[leaf], total, path, scale)


def is_alone(sums: Sequence[int], leaf: int, path: int, scale: int) -> bool:
    return is_below(sums, leaf, path, scale) and all(
        other == leaf or not is_below(sums, other, path, scale) for other in range(1, len(sums))
    )


def first_from(sums: Sequence[int], path: int, scale: int) -> int:
    """The first leaf whose midpoint is at least path / scale; one past the last if none is."""
    return 1 + bisect_left(
        range(1, len(sums)),
        True,
        key=lambda leaf: bool((sums[leaf - 1] + sums[leaf]) * scale >= 2 * sums[-1] * path),
    )


def leaves_below(sums: Sequence[int], path: int, scale: int) -> range:
    """The leaves whose midpoints begin with the node's path."""
    return range(first_from(sums, path, scale), first_from(sums, path + 1, scale))


def answers(sums: Sequence[int], path: int, scale: int) -> Answers:
    """The lemma's four answers. A node is a leaf as soon as one midpoint remains."""
    leaves = leaves_below(sums, path, scale)
    if len(leaves) == 1:
        return leaves[0], False, False, None
    left = leaves_below(sums, 2 * path, 2 * scale)
    right = leaves_below(sums, 2 * path + 1, 2 * scale)
    has_left, has_right = len(left) > 0, len(right) > 0  # CrossHair fails on bool() of a range.
    return None, has_left, has_right, left[-1] if has_left and has_right else None


@claim("Lemma 3")
def answers_node(sums: Sequence[int], path: int, scale: int, given: Answers) -> bool:
    """What `lemma_3` says, by bisection, which is quick enough to check at every node."""
    return given == answers(sums, path, scale)


@claim("Lemma 3")
def covers(midpoint: int, total: int, path: int, scale: int) -> bool:
    """The binary expansion of midpoint / (2 * total) begins with the node's path."""
    return 2 * total * path <= midpoint * scale < 2 * total * (path + 1)


@claim("Lemma 3")
def is_first_from(previous: int, midpoint: int, total: int, path: int, scale: int) -> bool:
    """Of two consecutive midpoints, the second is the first at or past the node's start."""
    return previous * scale < 2 * total * path <= midpoint * scale
