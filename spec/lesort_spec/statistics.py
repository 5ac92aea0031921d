"""The six statistics operations on a plain list, and the shape that makes them logarithmic."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from lesort_spec.claims import claim, statement

Triple = tuple[int, int, Sequence[int]]
Answers = tuple[int, int, int, int]  # search(bound), sum(index), the weight there, the height.
Summary = tuple[int, int, int]  # A subtree's height, size and total weight.


@statement("Statistics")
def answers_as_list(
    sums: Sequence[int], place: int, new: bool, bound: int, index: int, answers: Answers
) -> bool:
    """After an insertion or an increment, the queries answer as a list would, from a low tree."""
    (found, running_sum, weight, height), size = answers, len(sums) - 1 + new
    return (
        1 <= found <= size + 1
        and sum_after(sums, place, new, found - 1) < bound
        and (found > size or bound <= sum_after(sums, place, new, found))
        and running_sum == sum_after(sums, place, new, index)
        and weight == running_sum - sum_after(sums, place, new, index - 1)
        and is_shallow(height, size)
    )


def sum_after(sums: Sequence[int], place: int, new: bool, index: int) -> int:
    """A running sum, once the weight at `place` has grown by 1, or is a `new` one of 1."""
    return sums[index] if index < place else sums[index - new] + 1


class ListModel:
    """Triples of a key, a weight and a list, numbered from 1."""

    def __init__(self) -> None:
        self.keys: list[int] = []
        self.weights: list[int] = []
        self.lists: list[list[int]] = []

    def sums(self) -> list[int]:
        """sum(0), sum(1), ... sum(t)."""
        return list(accumulate(self.weights, initial=0))

    def search(self, bound: int) -> int:
        """The smallest index whose sum reaches `bound`."""
        return bisect_left(self.sums(), bound, lo=1)

    def sum(self, index: int) -> int:
        return sum(self.weights[:index])

    def triple(self, index: int) -> Triple:
        return self.keys[index - 1], self.weights[index - 1], self.lists[index - 1]

    def increment(self, index: int) -> None:
        self.weights[index - 1] += 1

    def append(self, position: int, index: int) -> None:
        self.lists[index - 1].append(position)

    def insert(self, key: int, position: int, index: int) -> None:
        self.keys.insert(index - 1, key)
        self.weights.insert(index - 1, 1)
        self.lists.insert(index - 1, [position])


def max_height(size: int) -> int:
    """The most nodes on a path in an AVL tree of `size` nodes: below 1.45 * log(size + 2)."""
    height, fewest, fewest_taller = 0, 0, 1
    while fewest_taller <= size:
        height, fewest, fewest_taller = height + 1, fewest_taller, fewest + fewest_taller + 1
    return height


@claim("Statistics")
def agrees_with_list(model: ListModel, index: int, triple: Triple, running_sum: int) -> bool:
    """triple(index) and sum(index) are the list model's."""
    return triple == model.triple(index) and running_sum == model.sum(index)


@claim("Statistics")
def reaches_first(bound: int, before: int, weight: int) -> bool:
    """A stretch of this weight, after `before`, is where the running sum reaches `bound`."""
    return before < bound <= before + weight


@claim("Statistics")
def node_is_sound(node: Summary, weight: int, left: Summary, right: Summary) -> bool:
    """A node sums up its children, whose heights differ by at most 1."""
    return (
        node[0] == 1 + max(left[0], right[0])
        and node[1] == 1 + left[1] + right[1]
        and node[2] == weight + left[2] + right[2]
        and abs(left[0] - right[0]) <= 1
    )


@claim("Statistics")
def keeps_height(height: int, left: int, right: int) -> bool:
    """Rebalancing over children of these heights loses at most a level, and none if they fit."""
    taller = max(left, right)
    return height == taller + 1 or (height == taller and abs(left - right) > 1)


@claim("Statistics")
def is_shallow(height: int, size: int) -> bool:
    """The tree is no taller than an AVL tree can be, so an operation takes O(log t) steps."""
    return height <= max_height(size)
