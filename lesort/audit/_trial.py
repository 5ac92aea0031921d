"""One sort of one input, and the verdict on it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from lesort.audit._probes import Probe, Referee, Runaway, Values, less_in
from lesort.audit._subjects import Subject
from lesort.audit._text import describe
from lesort_spec.stability import is_stable_sorted

Fault = Literal["items", "order", "stability", "error", "budget"]  # Gravest first.

_PATIENCE = 10  # Budgets that a sorter may spend, so that a quadratic one does not stall the audit.


@dataclass(frozen=True)
class Verdict:
    comparisons: int
    budget: int
    fault: Fault | None = None
    detail: str | None = None

    @property
    def share(self) -> float:
        """Comparisons over budget."""
        return self.comparisons / max(self.budget, 1)


def patience(budget: int) -> int:
    """The count at which a sorter is stopped."""
    return _PATIENCE * (budget + 1)


def trial(subject: Subject, values: Values, order: int) -> Verdict:
    budget = subject.budget(values, order)
    referee = Referee(less_in(values), patience(budget))
    probes = referee.probes(len(values))
    try:
        result = subject.arrange(probes, order)
    except Runaway:
        detail = f"was stopped at {referee.asked:,} comparisons; the budget is {budget:,}"
        return Verdict(referee.asked, budget, "budget", detail)
    except (Exception, SystemExit) as error:  # A sorter's exit(0) must not pass for the audit's.
        return Verdict(referee.asked, budget, "error", f"raised {describe(error)}")
    if wrong := _wrong_result(values, probes, result):
        return Verdict(referee.asked, budget, *wrong)
    if referee.asked > budget:
        detail = f"asked {referee.asked:,} comparisons; the budget is {budget:,}"
        return Verdict(referee.asked, budget, "budget", detail)
    return Verdict(referee.asked, budget)


def _wrong_result(
    values: Values, probes: Sequence[Probe], result: Sequence[object]
) -> tuple[Fault, str] | None:
    position_of = {id(probe): position for position, probe in enumerate(probes)}
    permutation = [position_of.get(id(item), -1) for item in result]
    if is_stable_sorted(values, permutation):
        return None
    if -1 in permutation:
        return "items", "returned something that it was not given"
    if len(set(permutation)) < len(permutation):
        return "items", "returned an item more than once"
    if lost := set(range(len(values))).difference(permutation):
        return "items", f"lost the item at index {min(lost)}"
    for a, b in pairwise(permutation):
        if values[a] > values[b]:
            return "order", f"put the item at index {a} before the lesser one at {b}"
    a, b = next((a, b) for a, b in pairwise(permutation) if values[a] == values[b] and a > b)
    return "stability", f"put the item at index {a} before the equal one at {b}"
