"""What lesort raises, and the one place where a predicate becomes an exception."""

import reprlib
from collections.abc import Callable, Sequence
from typing import TypeVarTuple

from lesort_spec.claims import LEMMA_OF, Predicate

_Arguments = TypeVarTuple("_Arguments")


class ContractViolation(AssertionError):
    """A lemma did not hold: a fault in lesort. `lemma` names it and `values` shows it."""

    __module__ = "lesort"  # Tracebacks and pickles name the class as users import it.

    def __init__(self, lemma: str, claim: str, values: dict[str, object]) -> None:
        super().__init__(lemma, claim, values)
        self.lemma = lemma
        self.values = values

    def __str__(self) -> str:
        shown = ", ".join(f"{name}={reprlib.repr(value)}" for name, value in self.values.items())
        return f"{self.lemma} does not hold: {self.args[1]} ({shown})"


class BudgetExceeded(ContractViolation):
    """More comparisons were asked than the specification allows for this input."""

    __module__ = "lesort"


class InconsistentOrder(ValueError):
    """The comparison contradicts itself: no order of `items` fits its answers about them."""

    __module__ = "lesort"

    def __init__(self, items: Sequence[object], relations: Sequence[str]) -> None:
        super().__init__(items, relations)
        self.items = tuple(items)

    def __str__(self) -> str:
        names = [reprlib.repr(item) for item in self.items]
        links = [f"{name} {relation}" for name, relation in zip(names, self.args[1], strict=True)]
        if len(links) > 8:
            links[4:-3] = ["..."]
        said = f"the comparisons say {' '.join(links)} {names[0]}"
        return f"the order is not consistent: {said}. {_advice(self.args[1])}"


def _advice(relations: Sequence[str]) -> str:
    """The rule that a cycle breaks, and what to do. Only a sort's own cycles have `<=`."""
    if "<=" in relations or len(relations) > 3:
        return "No order fits that. lesort.check_order names the fewest items that show why."
    if len(relations) == 1:
        return "No item may be less than itself. Use < in place of <=, or return 0 for a tie."
    if len(relations) == 2:
        return (
            "Swapping two items must reverse the answer. "
            "Check the case where both are special or equal, and that answers never vary."
        )
    if "==" in relations:
        return (
            "Items that tie must compare alike with every other. Give NaN or a missing value "
            "a place of its own, round in place of a tolerance, and let only equals tie."
        )
    return (
        "If a < b and b < c, then a < c must hold. "
        "Compare every pair by the same rule, which is simplest with key=."
    )


def require(predicate: Callable[[*_Arguments], bool], *args: *_Arguments) -> None:
    """Raise ContractViolation unless the predicate holds. Unlike `assert`, it survives -O."""
    if not predicate(*args):
        raise violation(ContractViolation, predicate, args)


def require_budget(predicate: Callable[[*_Arguments], bool], *args: *_Arguments) -> None:
    """Raise BudgetExceeded unless the predicate holds."""
    if not predicate(*args):
        raise violation(BudgetExceeded, predicate, args)


def violation(
    kind: type[ContractViolation], predicate: Predicate, args: Sequence[object]
) -> ContractViolation:
    """The exception for a predicate that is false of these arguments."""
    values = dict(zip(predicate.__code__.co_varnames, args, strict=False))
    return kind(LEMMA_OF[predicate], predicate.__name__, values)
