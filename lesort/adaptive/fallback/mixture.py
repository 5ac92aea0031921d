"""The fallback: Mehlhorn's tree over keys and gaps, weighted by every order at once.

Outcome 2j is the gap above j keys, and 2j + 1 is the next key. There is a forecast for each order,
and a last one for runs. Each counts in proportion to the chance that it has given the items so far.
"""

from collections import defaultdict
from typing import final

from lesort._native import i64, vec
from lesort.adaptive.alphabet import TOP, Alphabet, Element
from lesort.paper import avl
from lesort.paper.statistics import Statistics
from lesort.referee.comparer import Comparer
from lesort.referee.search import find
from lesort_spec.adaptive import runs
from lesort_spec.adaptive.code_length import forecast


def precision(size: int, orders: int) -> int:
    """A total weight so great that all the rounding up together costs less than a bit."""
    return 2 * size * orders * size * (2 * size + 1)


def reweigh(share: int, shares: int, total: int, scale: int) -> int:
    """The multiplier that gives a forecast of weight `total` at least its share of `scale`."""
    return (share * scale + shares * total - 1) // (shares * total)


def _below(counts: Statistics[Element], place: int) -> tuple[int, int]:
    """The number of a context's followers below `place`, and their total count."""
    node, size, total = counts.root, 0, 0
    while node is not None:
        if node.value[0].place < place:
            _, left_size, left_total = avl.summary(node.left)
            size, total = size + left_size + 1, total + left_total + node.weight
            node = node.right
        else:
            node = node.left
    return size, total


def _count(counts: Statistics[Element], element: Element) -> int:
    """Count the class once more, and return its count before."""
    size, total = _below(counts, element.place)
    count = _below(counts, element.place + 1)[1] - total
    if count:
        counts.increment(size + 1)
    else:
        counts.insert(element, element.first, size + 1)
    return count


@final
class Mixture:
    """Learns the settled labels for free, then places one item after another."""

    def __init__(
        self, comparer: Comparer, alphabet: Alphabet, labels: vec[i64], order: int
    ) -> None:
        self._comparer, self._alphabet, self._labels = comparer, alphabet, labels
        self._table: dict[tuple[int, ...], Statistics[Element]] = defaultdict(Statistics)
        self._order, self._scale = order, precision(comparer.size, order + 2)
        self._shares = [1] * (order + 2)
        self.multipliers: list[int] = []
        self._contexts: list[Statistics[Element]] = []
        self._sums: dict[int, int] = {}
        self._latest, self._run = alphabet.bottom, 0  # The latest item's class, and its run so far.
        self._previous = 0  # That class, as an outcome.

    def replay(self, position: int) -> None:
        element = self._alphabet.elements[self._labels[position]]
        for counts in self._contexts_of(position):
            _count(counts, element)
        self._extend_run(element)

    def place(self, position: int) -> None:
        alphabet, distinct = self._alphabet, len(self._alphabet.elements)
        outcomes = 2 * distinct + 1
        self._contexts = self._contexts_of(position)
        self._previous = 2 * alphabet.rank(self._latest.place) + 1 if position else 0
        visits = [counts.total for counts in self._contexts]
        totals = [forecast(order, 0, seen, distinct)[1] for order, seen in enumerate(visits)]
        totals.append(self._run_weight(outcomes))
        shares = sum(self._shares)
        self.multipliers = [
            reweigh(share, shares, total, self._scale)
            for share, total in zip(self._shares, totals, strict=True)
        ]
        self._sums.clear()
        outcome = find(self._sum_before, outcomes, lambda each: self._passes(position, each))
        by_runs = self._run_weight(outcome + 1) - self._run_weight(outcome)
        self._shares[-1] = self.multipliers[-1] * by_runs
        if outcome % 2:
            element = alphabet.select(outcome // 2)
        else:
            floor = alphabet.select(outcome // 2 - 1) if outcome else alphabet.bottom
            element = alphabet.add_after(floor, position)
        self._labels[position] = element.label
        for order, counts in enumerate(self._contexts):
            weight = forecast(order, _count(counts, element), visits[order], distinct)[0]
            self._shares[order] = self.multipliers[order] * weight
        self._extend_run(element)

    def _extend_run(self, element: Element) -> None:
        self._run = 1 if element.place < self._latest.place else self._run + 1
        self._latest = element

    def _run_weight(self, outcome: int) -> int:
        outcomes = 2 * len(self._alphabet.elements) + 1
        return runs.weight_before(outcome, self._previous, outcomes, self._run, self._comparer.size)

    def _contexts_of(self, position: int) -> list[Statistics[Element]]:
        latest = [int(each) for each in self._labels[max(position - self._order, 0) : position]]
        keys = [(order, *latest[::-1][:order]) for order in range(self._order + 1)]
        return [self._table[key] for key in keys]

    def _passes(self, position: int, outcome: int) -> bool:
        """Whether the item is this outcome or a later one. One `<` tells, for a key or a gap."""
        key = self._alphabet.select((outcome - 1) // 2).first
        if outcome % 2:
            return not self._comparer.less(position, key)
        return self._comparer.less(key, position)

    def _sum_before(self, outcome: int) -> int:
        """The mixed weight of the outcomes before this one."""
        known = self._sums.get(outcome)
        if known is not None:
            return known
        keys, distinct = outcome // 2, len(self._alphabet.elements)
        place = self._alphabet.select(keys).place if keys < distinct else TOP
        mixed = self.multipliers[0] * (_below(self._contexts[0], place)[1] + outcome - keys)
        for order in range(1, len(self._contexts)):
            count = _below(self._contexts[order], place)[1]
            mixed += self.multipliers[order] * (count * (2 * distinct + 1) + outcome)
        mixed += self.multipliers[-1] * self._run_weight(outcome)
        self._sums[outcome] = mixed
        return mixed
