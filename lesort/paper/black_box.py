"""Section 3: a statistics structure for each context, and the black box B that finds them."""

import operator
from typing import final

from lesort.paper import gamma
from lesort.paper.dictionary import Dictionary
from lesort.paper.statistics import Statistics
from lesort.referee.comparer import Comparer


@final
class Follower:
    """A key in a context. Its pointer is what turns the paper's triples into quadruples."""

    __slots__ = ("position", "rank", "successor")

    def __init__(self, position: int, rank: int, successor: "Context") -> None:
        """Contract: `black_box.steps`."""
        self.position, self.rank, self.successor = position, rank, successor


@final
class Context:
    """The paper's D for one tuple of ranks."""

    __slots__ = ("ranks", "statistics")

    def __init__(self, ranks: tuple[int, ...]) -> None:
        """Contract: `black_box.steps`."""
        self.ranks = ranks
        self.statistics: Statistics[Follower] = Statistics()


def shifted(ranks: tuple[int, ...], rank: int) -> tuple[int, ...]:
    """The next item's context: this one's and its rank, less the oldest.

    Contract: `black_box.steps`.
    """
    later = [rank] * len(ranks)
    for at in range(1, len(ranks)):
        later[at - 1] = ranks[at]
    return tuple(later)


@final
class BlackBox:
    def __init__(self, comparer: Comparer) -> None:
        """Contract: `black_box.steps`."""
        self.elements: Dictionary[int] = Dictionary(comparer.less)  # B1
        self.contexts: Dictionary[Context] = Dictionary(operator.lt)  # B2

    def rank(self, position: int) -> int:
        """The item's rank by first appearance, in O(log n) comparisons.

        Contract: `black_box.steps`.
        """
        return self.elements.setdefault(position, self.elements.size + 1)

    def context(self, ranks: tuple[int, ...]) -> Context:
        """The structure for this tuple, made if it is new. No item is compared.

        Contract: `black_box.steps`.
        """
        return self.contexts.setdefault(gamma.key(ranks), Context(ranks))
