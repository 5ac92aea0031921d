"""The thresholds that decide when the engine's rarer paths are taken.

They move the count of comparisons, never the result or the budget. The proofs set them to their
smallest, so that short inputs take those paths too.
"""

from typing import final

from lesort._native import i64


@final
class Tuning:
    def __init__(
        self,
        *,
        reserve_percent: int = 100,
        inserts: bool = True,
        block: int = 8192,
        mending: int = 32,
        longest_chain: int = 256,
        defer_odds: float = 30.0,
        growth: float = 0.3,
        patience: float = 1.0,
        wariness: float = 1.0,
    ) -> None:
        self.reserve_percent = reserve_percent  # How much of the budget's reserve may be used.
        self.inserts = inserts  # Whether items that look distinct go through binary insertion.
        self.block = block  # The most items in a block, unless the alphabet is large.
        self.mending = mending  # Comparisons kept in hand for an item and a broken chain.
        self.longest_chain: i64 = longest_chain
        self.defer_odds = defer_odds  # How far a class must outweigh its gap to join chains.
        self.growth = growth  # The share by which a context's visits grow between rebuilds.
        self.patience = patience  # Scales the evidence that a longer context needs.
        self.wariness = wariness  # Scales the price put on a lost gamble.
