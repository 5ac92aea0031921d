"""The comparisons that were counted, against the budget of the ranks that were certified."""

from lesort._errors import BudgetExceeded, violation
from lesort.referee import bounds
from lesort.referee.code_length import code_length, whole_entropy
from lesort.referee.counts import paper_allowance
from lesort.referee.result import Result
from lesort_spec.adaptive import budget, runs
from lesort_spec.adaptive.budget import within_adaptive_budget, within_runs_budget
from lesort_spec.construction import lemma_1


def check_paper(asked: int, result: Result, order: int) -> None:
    """`lemma_1` itself is slow. `paper_allowance` is proved to be the bound that it states."""
    if asked > paper_allowance(result.ranks, order):
        arguments = list(result.ranks), order, asked
        raise violation(BudgetExceeded, lemma_1, arguments)


def check_adaptive(asked: int, result: Result, order: int) -> None:
    """Where the lower bound falls short, the whole formula decides."""
    if not is_shown(asked, result, order):
        size = int(len(result.ranks))
        for length in range(order + 1):
            if asked > budget.budget_from_bits(code_length(result.ranks, length), size, order):
                arguments = asked, list(result.ranks), order
                raise violation(BudgetExceeded, within_adaptive_budget, arguments)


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
    size = int(len(result.ranks))
    wanted = asked - runs.COMPARISONS_AN_ITEM * size
    if wanted <= 0 or bounds.run_bits(result.ranks, wanted) >= wanted:
        return
    bits = whole_entropy(bounds.run_numbers(result.ranks))
    if asked > budget.runs_budget_from_bits(bits, size, order):
        arguments = asked, list(result.ranks), order
        raise violation(BudgetExceeded, within_runs_budget, arguments)
