"""What the engine tells check="all", which keeps the contracts out of the compiled code."""

from typing import Protocol

from lesort.adaptive.alphabet import Alphabet
from lesort.adaptive.trees import Fork, TreeBuilder


class Observer(Protocol):
    def drafted(self, done: int, bits: int) -> None:
        """The first `done` items, their ties unknown, have been credited with `bits`."""

    def split(self, comparisons: int, unknown: int) -> None:
        """The draft's ties have been found."""

    def settled(self, labels: list[int], settled: int, bits: int, alphabet: Alphabet) -> None:
        """These labels are final, and have been credited with `bits`."""

    def closed(self, first: int, chain: list[int], rising: bool, sound: bool) -> None:
        """A chain has been certified, or found broken."""

    def mended(self, comparisons: int, length: int, strays: int, distinct: int) -> None:
        """A broken chain's strays have been relabelled."""

    def replanting(self, tree: Fork | None) -> None:
        """This tree is about to be rebuilt."""

    def planted(self, tree: Fork | None, builder: TreeBuilder) -> None:
        """This tree has just been built."""

    def handed_over(self, labels: list[int], settled: int, bits: int) -> None:
        """The mixture takes over from this position."""

    def mixed(self, label: int, comparisons: int, multipliers: list[int]) -> None:
        """The mixture, with these multipliers, has placed an item."""
