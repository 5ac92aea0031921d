"""The way from an engine to a result. `lesort_spec.theorems.every_call` says what it promises."""

from typing import Protocol

from lesort._errors import require
from lesort.referee.budget import check_adaptive, check_paper, check_runs, is_shown
from lesort.referee.certificate import Claim, certified
from lesort.referee.comparer import Comparer
from lesort.referee.result import Result
from lesort_spec.certificate import shows_every_tie


class Engine(Protocol):
    """Nothing that it does through the comparer, and nothing that it returns, is trusted."""

    def sort(self, comparer: Comparer) -> Claim: ...

    def find_ties(self, optional: bool) -> Claim:
        """The order again, with every tie shown. That is `optional` if a plain sort would stop."""


def run_engine(
    engine: Engine, comparer: Comparer, reverse: bool, paper: bool, order: int, ties: bool
) -> Result:
    """The stable order within the budget of the paper's method or the default one, or it raises."""
    result = certified(comparer.answers, engine.sort(comparer), comparer.size, reverse)
    shown = not paper and is_shown(comparer.asked, result, order)
    if not result.exact and (ties or not shown):
        with_ties = certified(comparer.answers, engine.find_ties(shown), comparer.size, reverse)
        require(shows_every_tie, with_ties.exact)
        result, shown = with_ties, False
    if paper:
        check_paper(comparer.asked, result, order)
    else:
        if not shown:
            check_adaptive(comparer.asked, result, order)
        check_runs(comparer.asked, result, order)
    return result


def run_deduped(
    engine: Engine,
    comparer: Comparer,
    reverse: bool,
    paper: bool,
    order: int,
    ties: bool,
    twins: list[int],
) -> Result:
    """If there are `twins`, the result is that of `[keys[twin] for twin in twins]`."""
    if len(twins) == 0:
        return run_engine(engine, comparer, reverse, paper, order, ties)
    # Two of the keys may tie without being twins. Theirs must then be merged by position.
    return run_engine(engine, comparer, reverse, paper, order, True).widened(twins)
