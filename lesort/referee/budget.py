"""The comparisons that were counted, against the budget of the ranks that were certified."""

from lesort._errors import BudgetExceeded, require_budget, violation
from lesort.referee import bounds
from lesort.referee.counts import paper_allowance
from lesort.referee.result import Result
from lesort_spec.adaptive import budget, runs
from lesort_spec.construction import lemma_1


def check_paper(asked: int, result: Result, order: int) -> None:
    """`lemma_1` itself is slow. `paper_allowance` is proved to be the bound that it states."""
    if asked > paper_allowance(result.ranks, order):
        arguments = list(result.ranks), order, asked
        raise violation(BudgetExceeded, lemma_1, arguments)


def check_adaptive(asked: int, result: Result, order: int) -> None:
    """Where the lower bound falls short, the whole formula decides."""
    if not is_shown(asked, result, order):
        require_budget(budget.within_adaptive_budget, asked, list(result.ranks), order)


def is_shown(asked: int, result: Result, order: int) -> bool:
    """Whether a quick lower bound on the adaptive budget already covers the comparisons."""
    size = int(len(result.ranks))
    wanted = asked - budget.COMPARISONS_AN_ITEM * size - budget.reserve(size)
    if size > 0 and wanted <= 0:
        return True
    bits = bounds.code_bits(result.ranks, result.distinct, order, result.exact, wanted)
    return budget.within_budget_from_bits(asked, bits, size, order)


def check_runs(asked: int, result: Result, order: int) -> None:
    """The ranks descend where the keys do, whether or not their ties are known."""
    wanted = asked - runs.COMPARISONS_AN_ITEM * int(len(result.ranks))
    if wanted > 0 and bounds.run_bits(result.ranks, wanted) < wanted:
        require_budget(budget.within_runs_budget, asked, list(result.ranks), order)
