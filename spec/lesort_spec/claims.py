"""The register of predicates, so that a failure names its lemma and the gate misses none."""

from collections.abc import Callable
from typing import TypeVar

Predicate = Callable[..., bool]
_P = TypeVar("_P", bound=Predicate)

LEMMA_OF: dict[Predicate, str] = {}
STATEMENT_OF: dict[str, Predicate] = {}


def claim(lemma: str) -> Callable[[_P], _P]:
    """Register a predicate as part of `lemma`, leaving the function as it is."""

    def register(predicate: _P) -> _P:
        LEMMA_OF[predicate] = lemma
        return predicate

    return register


def statement(lemma: str) -> Callable[[_P], _P]:
    """Register the one predicate that says what `lemma` says. Its other claims are steps."""

    def register(predicate: _P) -> _P:
        if STATEMENT_OF.setdefault(lemma, predicate) is not predicate:
            raise ValueError(f"{lemma} has a statement already")
        return claim(lemma)(predicate)

    return register
