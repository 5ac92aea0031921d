"""The adaptive sort: it picks a strategy for each stretch of the input.

Items that are new are inserted into a draft, and items that repeat are placed by their contexts.
If the two overspend, the fallback finishes.
"""

from typing import final

from lesort._native import i64, vec
from lesort.adaptive.alphabet import Alphabet
from lesort.adaptive.credit.account import Account
from lesort.adaptive.fallback.mixture import Mixture
from lesort.adaptive.observer import Observer
from lesort.adaptive.ordered import drafting
from lesort.adaptive.ordered.draft import Draft
from lesort.adaptive.ordered.splitting import split
from lesort.adaptive.repeats.blocks import Blocks
from lesort.adaptive.repeats.placement import Placement
from lesort.adaptive.tuning import Tuning
from lesort.keys.progress import Progress
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer
from lesort_spec.adaptive.budget import reserve


@final
class AdaptiveSort:
    def __init__(
        self,
        comparer: Comparer,
        order: int,
        tuning: Tuning,
        progress: Progress,
        observer: Observer | None,
    ) -> None:
        self._comparer, self._order, self._tuning = comparer, order, tuning
        spare = reserve(comparer.size) * tuning.reserve_percent // 100
        self._account, self._observer = Account(comparer, spare, progress), observer
        self._ascending = vec[i64]()  # The labels of the settled classes.
        self._draft = Draft([], 0)

    def run(self) -> Classes:
        """If the input ends in a draft, its ties are left unfound, and the classes not exact."""
        size, account, labels = self._comparer.size, self._account, self._account.labels
        if size and self._tuning.inserts:
            drafting.extend(self._draft, 0, account, self._observer)
        if self._draft.placed == size:
            return self._drafted()
        alphabet = Alphabet()
        account.open_ledger(alphabet, self._order)
        placement = Placement(account, alphabet, self._order, self._tuning, self._observer)
        blocks = Blocks(account, placement, self._tuning, self._observer)
        while self._draft.placed < size:
            self._split()
            alphabet.absorb(labels, self._draft.settled, self._draft.placed, self._ascending)
            if not blocks.run():
                self._mix(alphabet)
            elements = alphabet.ascending()
            self._ascending = vec[i64]([element.label for element in elements])
            if account.settled == size:
                return Classes(labels, self._ascending)
            self._draft = Draft([element.first for element in elements], account.settled)
            least = 4 * account.settled if blocks.regret.is_prompt() else 0
            drafting.extend(self._draft, least, account, self._observer)
        return self._drafted()

    def _drafted(self) -> Classes:
        """Each item that is not settled is a class of its own."""
        labels, settled = self._account.labels[:], self._draft.settled
        for position in range(settled, len(labels)):
            labels[position] = len(self._ascending) + position - settled
        ascending = vec[i64]([labels[i64(each)] for each in self._draft.positions()])
        return Classes(labels, ascending, False)

    def find_ties(self) -> Classes:
        """The exact classes. The comparisons that this takes have been held back."""
        if self._account.settled < self._comparer.size:
            self._split()
        return Classes(self._account.labels, self._ascending)

    def _split(self) -> None:
        comparer, account = self._comparer, self._account
        asked = comparer.asked
        self._ascending = split(comparer, self._draft, account.labels, len(self._ascending))
        account.progress.book("ties", comparer.asked)
        if self._observer is not None:
            self._observer.split(account, comparer.asked - asked)
        account.settle(self._draft.placed)

    def _mix(self, alphabet: Alphabet) -> None:
        comparer, account, observer = self._comparer, self._account, self._observer
        if observer is not None:
            observer.handed_over(account)
        mixture = Mixture(comparer, alphabet, account.labels, self._order)
        for position in range(comparer.size):
            account.progress.pulse(position)
            if position < account.settled:
                mixture.replay(position)
                continue
            asked = comparer.asked
            mixture.place(position)
            if observer is not None:
                observer.mixed(comparer.asked - asked, mixture.multipliers)
        account.progress.book("fallback", comparer.asked)
        account.settle(comparer.size)
