"""The one excuse for a failed check: answers that no order fits, so that no result is right."""

from lesort._errors import require
from lesort._native import i64, vec
from lesort.referee.answers import Answers, is_strict, source, target
from lesort.referee.packed import counting
from lesort.referee.result import Result
from lesort_spec import certificate as spec


def is_contradiction(answers: Answers, cycle: list[int]) -> bool:
    """Whether the answers with these indices say a < b <= ... <= a."""
    if len(cycle) == 0:
        return False
    first = answers.at(cycle[0])
    here = source(first, False)
    for index in cycle:
        answer = answers.at(index)
        if source(answer, False) != here:
            return False
        here = target(answer, False)
    return is_strict(first) and here == source(first, False)


def excused(answers: Answers, cycle: list[int], ranks: list[int], twins: list[int]) -> Result:
    """The items by an engine's own ranks. The cycle excuses their order, but not a lost item."""
    require(spec.is_excused, is_contradiction(answers, cycle))
    require(spec.has_wanted_length, len(ranks), answers.size)
    distinct = 0
    for rank in ranks:
        require(spec.is_position, rank, answers.size)
        distinct = max(distinct, rank + 1)
    unchecked = Result(counting(0), vec[i64](ranks), distinct, False)
    return unchecked.widened(twins if len(twins) > 0 else list(range(answers.size)))
