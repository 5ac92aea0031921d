"""The thresholds that decide when the engine's rarer paths are taken.

They move the count of comparisons, never the result or the budget. The proofs set them to their
smallest, so that short inputs take those paths too.
"""

from dataclasses import dataclass
from typing import final

from lesort._native import i64


@final
@dataclass(kw_only=True)
class Tuning:
    reserve_percent: int = 100  # How much of the budget's reserve may be used.
    inserts: bool = True  # Whether the input starts as a draft.
    mistake: int = 72  # The comparisons lost by going back to insertion in vain.
    block: int = 8192  # The most items in a block, unless the alphabet is large.
    mending: int = 32  # Comparisons kept in hand for an item and a broken chain.
    stray: i64 = 16  # And for each item put in a chain since one was last tested.
    longest_chain: i64 = 256
    defer_odds: float = 30.0  # How far a class must outweigh its gap to join chains.
    growth: float = 0.3  # The share by which a context's visits grow between rebuilds.
    patience: float = 1.0  # Scales the evidence that a longer context needs.
    wariness: float = 1.0  # Scales the price put on a lost gamble.
