"""One row of an audit, and the ways in which rows are summed up."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from lesort.audit._trials.allowances import Allowances
from lesort.audit._trials.trial import Fault
from lesort_spec.budget import side_condition

INPUT = "input"  # What stands for the adversary when the items are the user's.
EXHAUSTIVE = "exhaustive"
RANKING = "ranking"  # The name of `Ranking`'s bound, and the start of each of its sorters'.
FAR = 4  # The side condition is "far from met" where its left side is over FAR * m.


@dataclass(frozen=True)
class Row:
    """One sorter on one input, at one order."""

    adversary: str
    sorter: str
    values: tuple[int, ...] = field(repr=False)
    """The input, as integers that are ordered as its items are."""
    distinct: int
    order: int
    entropy: float
    comparisons: int
    budget: int
    share: float
    """Comparisons over budget."""
    builtin_comparisons: int
    """What `sorted()` asks on the same input."""
    fault: Fault | None
    detail: str | None
    """The fault, in words."""
    bound: str = "paper"
    """Where the budget came from. If that is "none", the budget and the share are 0."""
    runs_budget: int | None = None
    """The default method's second budget, for the input's runs."""
    stable: bool = True  # Whether equal items had to keep their order.
    over_budget: bool = False  # Even if `fault` names a graver fault.
    allowances: Allowances | None = None  # For the paper's method.

    @property
    def size(self) -> int:
        return len(self.values)

    @property
    def runs_share(self) -> float:
        """Comparisons over `runs_budget`, or 0 without one."""
        return self.comparisons / self.runs_budget if self.runs_budget else 0.0

    @property
    def far_from_side_condition(self) -> bool:
        """Whether the alphabet is too large for Theorem 2 to promise (H + O(1))m at this order."""
        return self.order > 0 and side_condition(self.distinct, self.order) > FAR * self.size


def by_sorter(rows: Iterable[Row], apart: bool = False) -> dict[str, list[Row]]:
    """Unless kept `apart`, the ways to run a ranking make one group for each of its budgets."""
    groups: dict[str, list[Row]] = {}
    for row in rows:
        name = row.sorter
        if row.bound == RANKING and not apart:
            name = f"{RANKING}, top" if "top=" in name else RANKING
        groups.setdefault(name, []).append(row)
    return groups


def worst(rows: Iterable[Row]) -> Row:
    """The tightest row, among those over budget or else among the faulty, if there are any."""
    return max(rows, key=lambda row: (row.over_budget, row.fault is not None, row.share))


def digest(rows: Iterable[Row]) -> list[Row]:
    """Of one sorter's rows, each adversary's worst; the user's own input keeps every order."""
    groups: dict[tuple[str, int], list[Row]] = {}
    for row in rows:
        groups.setdefault((row.adversary, row.order * (row.adversary == INPUT)), []).append(row)
    return [worst(group) for group in groups.values()]
