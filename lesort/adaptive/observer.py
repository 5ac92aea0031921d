"""What the engine tells check="all", which keeps the contracts out of the compiled code."""

from typing import Protocol

from lesort.adaptive.alphabet import Alphabet
from lesort.adaptive.credit.account import Account
from lesort.adaptive.forecast.contexts import Followers


class Observer(Protocol):
    def credited(self, account: Account) -> None:
        """A draft has been credited afresh."""

    def split(self, account: Account, comparisons: int) -> None:
        """The draft's ties have been found."""

    def settled(self, account: Account, alphabet: Alphabet) -> None:
        """A block's labels are final."""

    def closed(self, first: int, chain: list[int], rising: bool, sound: bool) -> None:
        """A chain has been certified, or found broken."""

    def mended(self, comparisons: int, length: int, strays: int, distinct: int) -> None:
        """A broken chain's strays have been relabelled."""

    def searching(self, followers: Followers, tree: int) -> None:
        """This tree has served its time, or has just been built."""

    def handed_over(self, account: Account) -> None:
        """The mixture takes over from this position."""

    def mixed(self, comparisons: int, multipliers: list[int]) -> None:
        """The mixture, with these multipliers, has placed an item."""
