"""One sort of one input, and the verdict on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from lesort.audit._text import describe
from lesort.audit._trials.bounds import Misuse
from lesort.audit._trials.probes import Probe, Referee, Runaway, Values, less_in
from lesort.audit._trials.subjects import Subject
from lesort.audit._trials.watchdog import Stuck
from lesort_spec.adaptive.budget import runs_budget
from lesort_spec.adaptive.runs import run_lengths
from lesort_spec.stable_order import is_stable_order

Fault = Literal["items", "order", "stability", "error", "stuck", "budget"]  # Gravest first.

_PATIENCE = 10  # Budgets that a sorter may spend, so that a quadratic one does not stall the audit.


@dataclass(frozen=True)
class Verdict:
    comparisons: int
    budget: int | None
    fault: Fault | None = None
    detail: str | None = None
    runs_budget: int | None = None

    @property
    def share(self) -> float:
        """Comparisons over budget."""
        return 0.0 if self.budget is None else self.comparisons / max(self.budget, 1)


def patience(budget: int | None, size: int) -> int:
    """The count at which a sorter is stopped. With no budget, it has asked all there is to ask."""
    return 4 * size**2 + 1000 if budget is None else _PATIENCE * (budget + 1)


def trial(subject: Subject, values: Values, order: int) -> Verdict:
    verdict = _against_its_bound(subject, values, order)
    if not subject.held_to_runs:
        return verdict
    asked, most = verdict.comparisons, runs_budget(values, order)
    if verdict.fault is None and asked > most:
        runs = len(run_lengths(values))
        which = "one run" if runs == 1 else f"{runs:,} runs"
        detail = f"asked {asked:,} comparisons; the budget for {which} is {most:,}"
        return Verdict(asked, verdict.budget, "budget", detail, most)
    return replace(verdict, runs_budget=most)


def _against_its_bound(subject: Subject, values: Values, order: int) -> Verdict:
    budget = subject.bound.budget(values, order)
    referee = Referee(less_in(values), patience(budget, len(values)))
    probes = referee.probes(len(values))
    try:
        result = subject.arrange(referee, probes, order)
    except Misuse:
        raise
    except Runaway:
        stopped = f"was stopped at {referee.asked:,} comparisons"
        if budget is None:
            return Verdict(referee.asked, budget, "stuck", f"{stopped}, over four for each pair")
        return Verdict(referee.asked, budget, "budget", f"{stopped}; the budget is {budget:,}")
    except Stuck:
        detail = f"was stopped after {subject.timeout:g} s without a comparison"
        return Verdict(referee.asked, budget, "stuck", detail)
    except (Exception, SystemExit) as error:  # A sorter's exit(0) must not pass for the audit's.
        return Verdict(referee.asked, budget, "error", f"raised {describe(error)}")
    if wrong := _wrong_result(values, probes, result):
        return Verdict(referee.asked, budget, *wrong)
    if budget is not None and referee.asked > budget:
        detail = f"asked {referee.asked:,} comparisons; the budget is {budget:,}"
        return Verdict(referee.asked, budget, "budget", detail)
    return Verdict(referee.asked, budget)


def _wrong_result(
    values: Values, probes: Sequence[Probe], result: Sequence[object]
) -> tuple[Fault, str] | None:
    position_of = {id(probe): position for position, probe in enumerate(probes)}
    permutation = [position_of.get(id(item), -1) for item in result]
    if is_stable_order(values, False, permutation):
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
