"""Lemma 1: what it costs to build T_m, one item at a time."""

from collections import Counter
from collections.abc import Callable, Hashable

from lesort_spec import mehlhorn
from lesort_spec.black_box import dictionary_cost
from lesort_spec.claims import claim, statement
from lesort_spec.definitions import repeats, visits
from lesort_spec.entropy import Labels

EQUALITY_TESTS = 2


@statement("Lemma 1")
def lemma_1(keys: Labels, order: int, count: int) -> bool:
    """The whole sort asks no more than the lemma's sum, and above order 0 what B1 asks."""
    return count <= lemma_bound(keys, order)


def lemma_bound(labels: Labels, order: int) -> int:
    return sum_of_terms(labels, order, len(labels)) + dictionary_cost(labels, order)


def sum_of_terms(labels: Labels, order: int, end: int) -> int:
    """Lemma 1's sum for the first `end` items."""
    last = end - 1
    return (
        sum_of_terms(labels, order, last)
        + allowance(visits(labels, order, last, last), repeats(labels, order, last, last))
        if end > order
        else 0
    )


def allowance(seen: int, occurrences: int) -> int:
    """The lemma's term for an item that matches `occurrences` of the `seen` before it."""
    return mehlhorn.depth(max(occurrences, 1), seen) + EQUALITY_TESTS if seen > 0 else 0


class RunningSum:
    """`sum_of_terms`, worked out quickly as the labels arrive."""

    def __init__(self, order: int) -> None:
        self.total = 0
        self._order = order
        self._context: tuple[Hashable, ...] = ()
        self._contexts: Counter[tuple[Hashable, ...]] = Counter()
        self._windows: Counter[tuple[Hashable, ...]] = Counter()

    def add(self, label: Hashable) -> tuple[int, int]:
        """Take the next label; return how often its context has come before, and it after that."""
        window = (*self._context, label)
        if len(window) <= self._order:
            self._context = window
            return 0, 0
        seen, occurrences = self._contexts[self._context], self._windows[window]
        self.total += allowance(seen, occurrences)
        self._contexts[self._context] += 1
        self._windows[window] += 1
        self._context = window[1:]
        return seen, occurrences


def lemma_sum(labels: Labels, order: int = 0) -> int:
    """The lemma's sum for a whole sequence, added over its contexts."""
    running = RunningSum(order)
    for label in labels:
        running.add(label)
    return running.total


def model_sort(size: int, less: Callable[[int, int], bool]) -> list[list[int]]:
    """The lists of T_m, rebuilding every T_i explicitly. `less` compares two positions."""
    leaves: list[list[int]] = []
    for position in range(size):
        _model_insert(leaves, position, less)
    return leaves


def _model_insert(leaves: list[list[int]], item: int, less: Callable[[int, int], bool]) -> None:
    if not leaves:
        leaves.append([item])
        return
    weights = [len(leaf) for leaf in leaves]
    index = mehlhorn.search(weights, lambda pivot: less(leaves[pivot - 1][0], item)) - 1
    if less(item, leaves[index][0]):
        leaves.insert(index, [item])
    elif less(leaves[index][0], item):
        leaves.insert(index + 1, [item])
    else:
        leaves[index].append(item)


@claim("Lemma 1")
def asks_only_at_forks(comparisons: int, forks: int) -> bool:
    """An item costs one comparison at each node with two children, and the equality tests."""
    return comparisons <= forks + EQUALITY_TESTS


@claim("Lemma 1")
def within_term(comparisons: int, seen: int, occurrences: int) -> bool:
    """One item's search costs no more than its own term of the sum."""
    return comparisons <= allowance(seen, occurrences)
