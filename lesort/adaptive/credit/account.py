"""The meter, kept in credit from the ledger and from the runs."""

from typing import Final, final

from lesort._native import i64, vec
from lesort.adaptive.alphabet import Alphabet
from lesort.adaptive.credit.ledger import Ledger, coarse_bits
from lesort.keys.progress import Progress
from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter, Overdrawn
from lesort_spec.adaptive.budget import COMPARISONS_AN_ITEM
from lesort_spec.adaptive.drafts import GALLOP_CREDIT
from lesort_spec.adaptive.runs import CREDIT_AN_ITEM

# A pass over the items or the classes must be repaid by a comparison for every few of them.
STEPS_A_COMPARISON: Final = 8
_TOP_UP: Final = 64


@final
class Account:
    def __init__(self, comparer: Comparer, spare: int, progress: Progress) -> None:
        self.comparer: Final = comparer
        self.progress: Final = progress
        self.size, self.spare = i64(comparer.size), spare
        self._meter: Final = Meter(comparer, spare)
        self.labels: Final = vec[i64]([0] * comparer.size)
        self.settled = 0  # The items before this position have their final labels.
        self.placed: i64 = 0  # Those before this one are in order.
        self.held: i64 = 0  # Comparisons set aside for finding their ties.
        self.bits = 0  # What their code has been shown to take, at least.
        self.run_bits: i64 = 0
        self._ledger: Ledger | None = None
        self._alphabet: Alphabet | None = None
        self._read: i64 = 0  # The items that have been credited for their place in a run.
        self._run: i64 = 0

    def open_ledger(self, alphabet: Alphabet, order: int) -> None:
        self._ledger, self._alphabet = Ledger(self.labels, order), alphabet

    def settle(self, settled: int) -> None:
        self.settled = self.placed = settled
        self.held = 0

    def draft(self, placed: i64) -> None:
        """Each further item of a draft may tie with the one below it."""
        self.held = (self.held or i64(GALLOP_CREDIT)) + placed - self.placed
        self.placed = placed

    def recount(self, coarse: vec[i64], untested: int, enough: i64) -> None:
        """Credit a draft by labels that increase with its items, but may merge some of them."""
        self.held = untested + GALLOP_CREDIT
        self.bits = max(self.bits, coarse_bits(coarse, enough))
        while self._read < len(coarse) and self.run_bits < enough:
            self._read_run(coarse[self._read] < coarse[max(self._read - 1, 0)])

    def left(self) -> i64:
        return self._meter.left()

    def less(self, a: i64, b: i64) -> bool:
        """Ask through the meter, topping it up first if it has run out."""
        try:
            return self._meter.less(a, b)
        except Overdrawn:
            self.draw(_TOP_UP)
        return self._meter.less(a, b)

    def draw(self, wanted: int) -> int:
        """Try to cover `wanted` more comparisons; return how many are covered."""
        ledger, alphabet, labels = self._ledger, self._alphabet, self.labels
        if ledger is not None and alphabet is not None:
            needed = int(self.comparer.asked + self.held) + wanted - self.spare
            bits = needed - COMPARISONS_AN_ITEM * int(self.placed)
            if bits > self.bits:
                self.bits = max(self.bits, ledger.bits(self.settled, bits))
            run_bits: i64 = needed - CREDIT_AN_ITEM * self.placed
            while self.run_bits < run_bits and self._read < self.settled:
                before = alphabet.elements[labels[max(self._read - 1, 0)]]
                self._read_run(alphabet.elements[labels[self._read]].place < before.place)
        self._meter.allow(self.bits, self.run_bits, self.placed, self.held)
        return self.left()

    def _read_run(self, descends: bool) -> None:
        self._run = i64(1) if descends else self._run + 1
        self.run_bits += int(self.size // self._run).bit_length() - 1
        self._read += 1
