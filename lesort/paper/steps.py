"""The arithmetic of the algorithm, as loop-free integer functions that CrossHair can prove.

A midpoint is a numerator over 2 * total. A node of a Mehlhorn tree is its path read as a
number, with scale = 2**depth; a bit string is held the same way.
"""

LEFT, HERE, RIGHT = -1, 0, 1


def midpoint(running_sum: int, weight: int) -> int:
    """The midpoint of the leaf of this weight that brings the sum to `running_sum`.

    Contract: `mehlhorn.edges_to`.
    """
    return 2 * running_sum - weight


def search_bound(total: int, path: int, scale: int) -> int:
    """The least running sum that reaches the node's start; at least 1, the first leaf's.

    Contract: `navigation.child_queries`.
    """
    return max(1, (path * total + scale - 1) // scale)


def first_leaf(found: int, found_midpoint: int, total: int, path: int, scale: int) -> int:
    """The first leaf whose midpoint reaches the node's start: the paper's j' or j' + 1.

    Contract: `navigation.child_queries`.
    """
    return found if found_midpoint * scale >= 2 * total * path else found + 1


def child(path: int, scale: int, right: bool) -> tuple[int, int]:
    """The left or right half of a node. Contract: `navigation.child_queries`."""
    return (2 * path + 1 if right else 2 * path), 2 * scale


def search_step(bound: int, before: int, left_total: int, weight: int) -> tuple[int, int]:
    """Where the running sum reaches `bound`, and the sum before that place.

    `before` is the weight to the left of a subtree whose root has this weight.
    Contract: `statistics.queries`.
    """
    if bound <= before + left_total:
        return LEFT, before
    if bound <= before + left_total + weight:
        return HERE, before + left_total
    return RIGHT, before + left_total + weight


def gamma_step(value: int, scale: int, number: int, top: int) -> tuple[int, int]:
    """Append the gamma code of `number`, whose leading bit is worth `top`, to a bit string.

    Contract: `gamma.keys_of`.
    """
    width = 2 * top * top  # The zeros take a factor of top, the digits one of 2 * top.
    return value * width + number, scale * width
