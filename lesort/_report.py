"""What `lesort.measure` returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from lesort._errors import require_budget
from lesort._options import Method, Settings
from lesort._run import run
from lesort_spec.adaptive.budget import adaptive_budget, within_formula
from lesort_spec.budget import paper_budget
from lesort_spec.entropy import entropy

BUDGETS = {"paper": paper_budget, "adaptive": adaptive_budget}


class Phases(Mapping[str, int]):
    """Comparisons by phase. Unlike a mapping proxy, it can be hashed, copied and pickled."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self._counts = dict(counts)

    def __getitem__(self, phase: str) -> int:
        return self._counts[phase]

    def __iter__(self) -> Iterator[str]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def __hash__(self) -> int:
        return hash(frozenset(self._counts.items()))

    def __repr__(self) -> str:
        return repr(self._counts)


@dataclass(frozen=True)
class Report:
    """The outcome and the cost of one sort."""

    permutation: tuple[int, ...] = field(repr=False)
    """The positions of the items, in stable sorted order."""
    comparisons: int
    """How often `<` or `cmp` really ran."""
    budget: int
    """The most that the method's theorem allows the sort on this input."""
    method: Method
    order: int
    """The paper's context length, or the longest that the adaptive method served."""
    distinct: int
    entropy: float
    """The empirical entropy at `order`, in bits an item."""
    phases: Mapping[str, int]
    """`comparisons`, split by what they were for."""
    sort_comparisons: int = 0
    """Those of them that a plain sort asks, which need not find every tie."""


def measured(items: list[Any], settings: Settings) -> Report:
    result, compared, asked, engine = run(items, settings, ties=True)
    ranks, order = list(result.ranks), settings.order
    allowed = BUDGETS[settings.method]([ranks[position] for position in compared], order)
    if result.exact:
        require_budget(within_formula, asked, allowed)
    phases, calls = engine.progress.phases, asked - engine.progress.remembered
    return Report(
        permutation=tuple(result.positions),
        comparisons=calls + phases.get("check", 0),
        budget=allowed,
        method=settings.method,
        order=order,
        distinct=result.distinct,
        entropy=entropy(ranks, order),
        phases=Phases(phases),
        sort_comparisons=calls - engine.optional_calls,
    )
