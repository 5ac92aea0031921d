"""The final check: the comparisons counted here, against the budget of the classes returned.

It takes the result for right, which is the certificate's to check, and nothing else on trust.
"""

from lesort._errors import require_budget
from lesort._native import i64, vec
from lesort.referee import bounds
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer
from lesort_spec.adaptive import budget, runs
from lesort_spec.budget import within_paper_budget


def check_formula(asked: int, allowed: int) -> None:
    """For a caller that has worked out the whole formula anyway."""
    require_budget(budget.within_formula, asked, allowed)


def check_paper(comparer: Comparer, classes: Classes, order: int) -> None:
    require_budget(within_paper_budget, comparer.asked, list(classes.labels), order)


def check_adaptive(comparer: Comparer, classes: Classes, order: int) -> None:
    """Where the lower bound falls short, the whole formula decides, if the ties are known."""
    bits = _shown_bits(comparer, classes, order)
    claim = comparer.asked, bits, comparer.size, order
    if not classes.exact:
        require_budget(budget.within_budget_from_bits, *claim)
    elif not budget.within_budget_from_bits(*claim):
        require_budget(budget.within_adaptive_budget, comparer.asked, list(classes.labels), order)


def is_shown(comparer: Comparer, classes: Classes, order: int) -> bool:
    """Whether a quick lower bound on the adaptive budget already covers the comparisons."""
    if comparer.size > 0 and _unearned(comparer) <= 0:
        return True
    bits = _shown_bits(comparer, classes, order)
    return budget.within_budget_from_bits(comparer.asked, bits, comparer.size, order)


def check_runs(comparer: Comparer, classes: Classes, order: int) -> None:
    """A stable order shows where the input descends, whether or not its ties are known."""
    wanted = int(comparer.asked) - runs.COMPARISONS_AN_ITEM * comparer.size
    if wanted > 0:
        values = classes.values()
        if bounds.run_bits(values, wanted) < wanted:
            require_budget(budget.within_runs_budget, comparer.asked, list(values), order)


def _unearned(comparer: Comparer) -> int:
    """The comparisons beyond what every input of this size is allowed."""
    size = comparer.size
    return int(comparer.asked) - budget.COMPARISONS_AN_ITEM * size - budget.reserve(size)


def _shown_bits(comparer: Comparer, classes: Classes, order: int) -> int:
    wanted = _unearned(comparer)
    if wanted <= 0:
        return 0
    labels, distinct = classes.labels, int(len(classes.ascending))
    if not classes.exact:
        labels, distinct = coarse_labels(comparer, classes)
    return bounds.code_bits(labels, distinct, order, classes.exact, wanted)


def coarse_labels(comparer: Comparer, classes: Classes) -> tuple[vec[i64], int]:
    """Labels that differ only where the items are known to, and how many there are."""
    labels = vec[i64]([0] * comparer.size)
    label, below = i64(0), i64(-1)
    for each in classes.positions(False):
        position = i64(each)
        if comparer.are_apart(below, position):
            label += 1
        labels[position], below = label, position
    return labels, label + 1
