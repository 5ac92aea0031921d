"""Theorem 1: Mehlhorn's codes and his explicit leaf-oriented search tree.

Leaves are numbered from 1, as in the paper. A code is a tuple of bits, 0 for a left edge.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

from lesort_spec.claims import claim, statement
from lesort_spec.entropy import entropy_power
from lesort_spec.logarithms import ceil_log

Code = tuple[int, ...]


@statement("Theorem 1")
def theorem_1(sums: Sequence[int], leaf: int, edges: int) -> bool:
    """A search that ends at this leaf has followed no more edges than the leaf's depth."""
    return within_depth(edges, sums[leaf] - sums[leaf - 1], sums[len(sums) - 1])


def depth(weight: int, total: int) -> int:
    """ceil(log(total / weight)) + 1."""
    return ceil_log(total, weight) + 1


def codes(weights: Sequence[int]) -> list[Code]:
    """For each leaf, the first `depth` bits of the midpoint of its share of [0, 1)."""
    total, before, result = sum(weights), 0, []
    for weight in weights:
        remainder, bits = 2 * before + weight, []  # The midpoint is remainder / (2 * total).
        for _ in range(depth(weight, total)):
            bit = 1 * (remainder >= total)  # No branch, or CrossHair would try every bit.
            remainder = 2 * (remainder - bit * total)
            bits.append(bit)
        result.append(tuple(bits))
        before += weight
    return result


def tree(weights: Sequence[int]) -> dict[Code, list[int]]:
    """The explicit tree: the path of every node, with the leaves below it."""
    nodes: dict[Code, list[int]] = {}
    for leaf, code in enumerate(codes(weights), 1):
        for length in range(len(code) + 1):
            nodes.setdefault(code[:length], []).append(leaf)
    return nodes


def search(weights: Sequence[int], goes_right: Callable[[int], bool]) -> int:
    """The leaf reached by asking, at each fork, about the last leaf of its left subtree."""
    nodes = tree(weights)
    path: Code = ()
    while True:
        left, right = (*path, 0), (*path, 1)
        if left in nodes and right in nodes:
            path = right if goes_right(nodes[left][-1]) else left
        elif left in nodes or right in nodes:
            path = left if left in nodes else right
        else:
            return nodes[path][0]


@claim("Theorem 1")
def midpoints_separate(midpoint: int, other: int, weight: int, total: int, scale: int) -> bool:
    """At a leaf's depth or deeper, no other midpoint shares its node.

    Midpoints are numerators over 2 * total; a node at depth d is 1 / scale = 2**-d wide.
    """
    deep_enough = weight * scale >= 2 * total
    return not deep_enough or abs(other - midpoint) * scale >= 2 * total


@claim("Theorem 1")
def within_depth(edges: int, weight: int, total: int) -> bool:
    """A search that ends at a leaf of this weight follows at most `depth` edges."""
    return edges <= depth(weight, total)


@claim("Theorem 1")
def has_mehlhorn_depths(weights: Sequence[int], leaf_codes: Sequence[Code]) -> bool:
    """Every leaf lies at exactly its `depth`."""
    total = sum(weights)
    return len(weights) == len(leaf_codes) and all(
        len(code) == depth(weight, total) for weight, code in zip(weights, leaf_codes, strict=True)
    )


@claim("Theorem 1")
def is_alphabetic(leaf_codes: Sequence[Code]) -> bool:
    """The codes increase, and none begins the next; so none begins any other."""
    return all(a < b and a != b[: len(a)] for a, b in pairwise(leaf_codes))


@claim("Theorem 1")
def beats_entropy_plus_two(weights: Sequence[int], comparisons: int) -> bool:
    """Finding each leaf as often as its weight takes fewer than (H_0 + 2) * m comparisons."""
    numerator, denominator = entropy_power([weights])
    return denominator << comparisons < numerator << 2 * sum(weights)
