"""One sort of one input, and the verdict on it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from lesort.audit._text import describe
from lesort.audit._trials.allowances import TITLES, Allowances, allowances
from lesort.audit._trials.bounds import Misuse
from lesort.audit._trials.probes import Probe, Referee, Runaway, Values, less_in
from lesort.audit._trials.subjects import Subject
from lesort.audit._trials.watchdog import Stuck
from lesort_spec.adaptive.budget import runs_budget
from lesort_spec.adaptive.runs import run_lengths
from lesort_spec.stable_order import is_stable_order

Fault = Literal["items", "order", "stability", "error", "stuck", "budget"]  # Gravest first.
_Finding = tuple[Fault, str] | None

PATIENCE = 10  # Budgets that a sorter may spend, so that a quadratic one does not stall the audit.


class Verdict(NamedTuple):
    comparisons: int
    budget: int | None
    fault: Fault | None = None
    detail: str | None = None
    over_budget: bool = False  # Whatever graver fault there may be.
    runs_budget: int | None = None
    allowances: Allowances | None = None

    @property
    def share(self) -> float:
        """Comparisons over budget."""
        return 0.0 if self.budget is None else self.comparisons / max(self.budget, 1)


def patience(budget: int | None, size: int) -> int:
    """The count at which a sorter is stopped. With no budget, it has asked all there is to ask."""
    return 4 * size**2 + 1000 if budget is None else PATIENCE * (budget + 1)


def trial(subject: Subject, values: Values, order: int) -> Verdict:
    budget = subject.bound.budget(values, order)
    referee = Referee(less_in(values), patience(budget, len(values)), subject.theorem == "paper")
    probes = referee.probes(len(values))
    try:
        result = subject.arrange(referee, probes, order)
    except Misuse:
        raise
    except Runaway:
        asked, stopped = referee.asked, f"was stopped at {referee.asked:,} comparisons"
        if budget is None:
            return Verdict(asked, None, "stuck", f"{stopped}, over four for each pair")
        return Verdict(asked, budget, "budget", f"{stopped}; the budget is {budget:,}", True)
    except Stuck:
        wrong: _Finding = "stuck", f"was stopped after {subject.timeout:g} s without a comparison"
    except (Exception, SystemExit) as error:  # A sorter's exit(0) must not pass for the audit's.
        wrong = "error", f"raised {describe(error)}"
    else:
        wrong = _wrong_result(values, probes, result, subject.stable)
    asked, questions = referee.asked, referee.questions
    for_runs = runs_budget(values, order) if subject.theorem == "adaptive" else None
    used = allowances(values, order, questions) if subject.theorem == "paper" else None
    excess = _excess(asked, budget, for_runs, used, values)
    fault, detail = wrong or ("budget" if excess else None, None)
    detail = ", and ".join(filter(None, [detail, excess])) or None
    return Verdict(asked, budget, fault, detail, bool(excess), for_runs, used)


def _excess(
    asked: int, budget: int | None, for_runs: int | None, used: Allowances | None, values: Values
) -> str | None:
    """The first budget that was broken, in words."""
    if budget is not None and asked > budget:
        return f"asked {asked:,} comparisons; the budget is {budget:,}"
    if for_runs is not None and asked > for_runs:
        runs = len(run_lengths(values))
        which = "one run" if runs == 1 else f"{runs:,} runs"
        return f"asked {asked:,} comparisons; the budget for {which} is {for_runs:,}"
    if used is not None and (most := max(used)) > 1:
        return f"used {most:.2%} of {TITLES[used.index(most)]}"
    return None


def _wrong_result(
    values: Values, probes: Sequence[Probe], result: Sequence[object], stable: bool
) -> _Finding:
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
    swapped = f"put the item at index {a} before the equal one at {b}"
    return ("stability", f"{swapped} (--unstable or stable=False allows that)") if stable else None
