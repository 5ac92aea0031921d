"""Each method as an engine that the referee can run. Nothing here is trusted."""

from collections.abc import Callable, Sequence

from lesort._witness import find_witness
from lesort.adaptive import contracts as adaptive_contracts
from lesort.adaptive.engine import AdaptiveSort
from lesort.adaptive.tuning import Tuning
from lesort.keys.progress import Progress
from lesort.paper import contracts as paper_contracts
from lesort.paper.bookkeeper import Bookkeeper
from lesort.paper.engine import paper_sort
from lesort.referee.certificate import Claim
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer


def engine_for(
    paper: bool,
    order: int,
    reverse: bool,
    thorough: bool,
    report: Callable[[int, int], object] | None,
    firsts: Sequence[int],
    size: int,
) -> "Method":
    """It will sort the items at `firsts`, and `report` its progress through all `size` of them."""

    def tick(done: int) -> None:  # Even with nothing to do, it lets Ctrl-C into a compiled loop.
        if report is not None:
            report(firsts[min(done, len(firsts) - 1)], size)

    return (Paper if paper else Adaptive)(order, reverse, thorough, Progress(tick))


class Method:
    """It keeps what it was given and what it found, to explain a claim that is refused.

    With `thorough`, it checks its own lemmas as it goes.
    """

    _descends = False  # Whether its classes are to be read from the greatest.
    _claim: Claim
    _classes: Classes | None = None
    optional_calls = 0  # Those that were made only because the caller wants every tie.

    def __init__(self, order: int, reverse: bool, thorough: bool, progress: Progress) -> None:
        self._order, self._reverse, self._thorough = order, reverse, thorough
        self.progress = progress

    def sort(self, comparer: Comparer) -> Claim:
        raise NotImplementedError

    def find_ties(self, optional: bool) -> Claim:
        return self._claim

    def own_ranks(self, ties: bool) -> list[int] | None:
        """What it found, unchecked, if it came to its end."""
        if ties and self._classes is not None:
            self.find_ties(False)
        return None if self._classes is None else list(self._classes.values(self._descends))

    def finish(self, ranks: list[int]) -> None:
        """Check any lemmas that have waited for the items' ranks."""


class Paper(Method):
    def sort(self, comparer: Comparer) -> Claim:
        self._descends, watcher = self._reverse, Bookkeeper(comparer, self.progress)
        if self._thorough:
            watcher = paper_contracts.AllContracts(comparer, self._order, self.progress)
        self._classes, positions = paper_sort(comparer, self._order, self._reverse, watcher)
        self._claim = find_witness(comparer.answers, positions, self._reverse, self._classes)
        return self._claim


class Adaptive(Method):
    """Its comparer is mirrored to sort in reverse, so its classes always ascend."""

    tuning = Tuning()
    _contracts: adaptive_contracts.AllContracts | None = None

    def sort(self, comparer: Comparer) -> Claim:
        if self._thorough:
            self._contracts = adaptive_contracts.AllContracts(comparer, self._order)
        self._answers = comparer.answers
        self._engine: AdaptiveSort | None = AdaptiveSort(
            comparer, self._order, self.tuning, self.progress, self._contracts
        )
        self._take(self._engine.run())
        return self._claim

    def find_ties(self, optional: bool) -> Claim:
        before = self.progress.booked
        if self._engine is not None:
            self._take(self._engine.find_ties())
        self.optional_calls = self.progress.booked - before if optional else 0
        return self._claim

    def finish(self, ranks: list[int]) -> None:
        contracts, self._contracts = self._contracts, None
        if contracts is not None:
            contracts.finished(ranks)

    def _take(self, classes: Classes) -> None:
        self._classes = classes
        if classes.exact:
            self._engine = None  # Its tables can go before the witness's are made.
            if self._thorough:  # Ahead of the referee, as a broken lemma says more than its effect.
                self.finish(list(classes.values()))
        positions = classes.positions(False)
        self._claim = find_witness(self._answers, positions, self._reverse, classes)
