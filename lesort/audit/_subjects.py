"""The sorts under audit, each with the budget that the specification gives it."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import Any

import lesort
from lesort._options import Method
from lesort.audit._probes import Probe, Values
from lesort_spec.adaptive.budget import adaptive_budget
from lesort_spec.budget import paper_budget

Sorter = Callable[[list[Any]], object]

BUDGETS: dict[Method, Callable[[Values, int], int]] = {
    "adaptive": adaptive_budget,
    "paper": paper_budget,
}


@dataclass(frozen=True)
class Subject:
    name: str
    sort: Callable[[list[Probe], int], object]
    budget: Callable[[Values, int], int]

    def arrange(self, probes: list[Probe], order: int) -> list[object]:
        """What the sort returns or, if that is None, what it leaves in its list."""
        # LESORT_CHECK=all would add comparisons that are no part of the sort.
        setting = os.environ.pop("LESORT_CHECK", None)
        try:
            given = probes.copy()
            result: Any = self.sort(given, order)
            # One too many is enough for a verdict, and an iterator may never end.
            return list(islice(given if result is None else result, len(probes) + 1))
        finally:
            if setting is not None:
                os.environ["LESORT_CHECK"] = setting


def of_method(method: Method) -> Subject:
    def sort(probes: list[Probe], order: int) -> object:
        return lesort.sorted(probes, method=method, order=order)

    return Subject(method, sort, BUDGETS[method])


def of_sorter(sorter: Sorter, name: str | None = None) -> Subject:
    """Anyone's sort. It is not told the order, and is held to Theorem 2."""
    if not callable(sorter):
        raise TypeError(f"sorter must be callable, not {type(sorter).__name__}")
    if name is None:
        named = sorter if hasattr(sorter, "__qualname__") else type(sorter)
        name = f"{getattr(named, '__module__', 'builtins')}:{named.__qualname__}"
    return Subject(name, lambda probes, _: sorter(probes), paper_budget)
