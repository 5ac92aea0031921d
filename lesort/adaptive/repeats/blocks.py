"""Items are placed in blocks, each as long as the allowance can still certify."""

from typing import Final, final

from lesort._native import i64
from lesort.adaptive.credit.account import Account
from lesort.adaptive.observer import Observer
from lesort.adaptive.repeats.placement import Placement
from lesort.adaptive.repeats.regret import Regret
from lesort.adaptive.tuning import Tuning
from lesort.referee.meter import Overdrawn

_SHORTEST_BLOCK: Final = 128
# A block ends with a comparison for each open chain, so its length grows with the alphabet.
_ITEMS_A_CLASS: Final = 256
_FEWEST_A_CLASS: Final = 8


@final
class Blocks:
    def __init__(
        self, account: Account, placement: Placement, tuning: Tuning, observer: Observer | None
    ) -> None:
        self._account, self._alphabet, self._placement = account, placement.alphabet, placement
        self._tuning, self._observer = tuning, observer
        self.regret: Final = Regret(placement.alphabet, tuning.mistake)
        self._stopped = 0

    def run(self) -> bool:
        """Settle blocks until the items end, or insertion would do better. Fail, if overdrawn."""
        account, alphabet, chains = self._account, self._alphabet, self._placement.chains
        comparer, certified = account.comparer, chains.calls
        distinct, price, covered = len(alphabet.elements), 4.0, True
        self._placement.resume(self._stopped)
        self.regret.resume(account.settled - self._stopped)
        try:
            while account.settled < account.size and not self.regret.is_high():
                start, asked = account.settled, comparer.asked
                self.regret.begin_block()
                account.settle(self._run_block(distinct, price))
                distinct = len(alphabet.elements)
                price = int(comparer.asked - asked) / (account.settled - start)
                if self._observer is not None:
                    self._observer.settled(account, alphabet)
        except Overdrawn:
            alphabet.keep_oldest(distinct)
            covered = False
        self._stopped = account.settled
        account.progress.book("search", comparer.asked - (chains.calls - certified))
        account.progress.book("certify", comparer.asked)
        return covered

    def _run_block(self, distinct: int, price: float) -> int:
        """Return where the block ended."""
        account = self._account
        position, block, distinct = account.settled, self._tuning.block, max(distinct, 1)
        longest = max(min(_ITEMS_A_CLASS * distinct, block), min(block, _FEWEST_A_CLASS) * distinct)
        end = min(int(account.size), position + min(position // 4 + _SHORTEST_BLOCK, longest))
        wanted = int((end - position) * price * 1.25) + 2 * self._tuning.mending
        covered = account.draw(wanted)
        if covered < min(wanted, (position + account.spare) // 2):
            self._placement.hurry()
        return self._place_items(end, covered // 8 + self._tuning.mending)

    def _place_items(self, end: i64, margin: i64) -> int:
        account, placement, elements = self._account, self._placement, self._alphabet.elements
        comparer, chains = account.comparer, placement.chains
        position: i64 = account.settled
        chains.begin_block(position, end)
        while position < end:
            asked, distinct = comparer.asked, len(elements)
            element = placement.place(position)
            self.regret.note(element, comparer.asked - asked, distinct)
            position += 1
            account.progress.advance(position)
            if account.left() <= margin + 2 * len(chains.listed) or self.regret.is_high():
                break
        chains.certify_all()
        return position
