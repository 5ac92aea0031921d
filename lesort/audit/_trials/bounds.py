"""The bounds to which a sort can be held."""

import math
import reprlib
from collections.abc import Callable
from typing import Literal, NamedTuple, SupportsFloat

from lesort.audit._text import describe, name_of
from lesort.audit._trials.probes import Values
from lesort_spec.adaptive.budget import adaptive_budget, runs_budget
from lesort_spec.budget import paper_budget

BoundName = Literal["paper", "adaptive", "runs", "nlogn", "none"]
Formula = Callable[[list[int], int], SupportsFloat]

ORDINARY_SORTS = (
    "This budget is for sorts that learn from repeated items, and a correct ordinary sort may "
    "exceed it. For one of those, pass"
)


class Misuse(TypeError):
    """The user's function cannot be audited, which says nothing of how it sorts."""


class Bound(NamedTuple):
    name: str
    budget: Callable[[Values, int], int | None]  # None allows any count.
    meaning: str = ""


def _merge_sort_budget(values: Values, order: int) -> int:
    return len(values) * (len(values) - 1).bit_length()


_NAMED = [
    Bound("paper", paper_budget, "the paper's, about entropy + 4.53 comparisons an item"),
    Bound("adaptive", adaptive_budget, "the default method's, about entropy + 2 an item"),
    Bound("runs", runs_budget, "about the entropy of the run lengths + 8 an item"),
    Bound("nlogn", _merge_sort_budget, "log2 of the number of items, rounded up, for each item"),
    Bound("none", lambda values, order: None, "none, so only the results are checked"),
]
BOUNDS = {bound.name: bound for bound in _NAMED}


def choose_bound(bound: str | Formula, name: str | None = None) -> Bound:
    if callable(bound):
        return _of_formula(bound, name or name_of(bound))
    if not isinstance(bound, str) or bound not in BOUNDS:
        raise ValueError(f"bound must be {', '.join(BOUNDS)} or a function, not {bound!r}")
    return BOUNDS[bound]


def _of_formula(formula: Formula, name: str) -> Bound:
    def budget(values: Values, order: int) -> int | None:
        if len(values) < 2:  # Shrinking gets here, where logarithms fail.
            return None
        try:
            most = formula(list(values), order)
        except (Exception, SystemExit) as error:
            raise Misuse(
                f"the bound {name}, called with {len(values):,} values and a context length, "
                f"raised {describe(error)}"
            ) from error
        is_number = isinstance(most, SupportsFloat) and not isinstance(most, bool)
        if not (is_number and 0 <= float(most) < math.inf):
            raise Misuse(
                f"the bound {name} must return a finite number of comparisons, 0 or more, "
                f"not {reprlib.repr(most)}"
            )
        return math.floor(most)

    return Bound(name, budget)
