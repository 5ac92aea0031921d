"""The register of predicates, so that a failure names its lemma and the gate misses none."""

from collections.abc import Callable
from typing import TypeVar

Predicate = Callable[..., bool]
_P = TypeVar("_P", bound=Predicate)

LEMMA_OF: dict[Predicate, str] = {}


def claim(lemma: str) -> Callable[[_P], _P]:
    """Register a predicate as part of `lemma`, leaving the function as it is."""

    def register(predicate: _P) -> _P:
        LEMMA_OF[predicate] = lemma
        return predicate

    return register
