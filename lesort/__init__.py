"""Stable sorting in few comparisons, within a budget that is asserted on every call."""

# CrossHair would otherwise give up on the contracts in `lemmas` after a few paths.
# crosshair: analysis_kind=PEP316 per_condition_timeout=600 per_path_timeout=120

import importlib
from typing import TYPE_CHECKING

from lesort._api import argsort, budget, check_order, entropy, groups, measure, sort, sorted
from lesort._errors import BudgetExceeded, ContractViolation, InconsistentOrder
from lesort._options import Check, Method, Options
from lesort._report import Report
from lesort.ranking.errors import ComparisonLimitReached, JournalError
from lesort.ranking.extremes import nlargest, nsmallest
from lesort.ranking.question import Question
from lesort.ranking.ranking import Ranking

__version__ = "0.1.0"

__all__ = [
    "BudgetExceeded",
    "Check",
    "ComparisonLimitReached",
    "ContractViolation",
    "InconsistentOrder",
    "JournalError",
    "Method",
    "Options",
    "Question",
    "Ranking",
    "Report",
    "argsort",
    "budget",
    "check_order",
    "entropy",
    "groups",
    "measure",
    "nlargest",
    "nsmallest",
    "sort",
    "sorted",
]

if TYPE_CHECKING:
    from lesort import audit as audit
else:

    def __getattr__(name: str) -> object:
        """`lesort.audit` is loaded on first use, since most programs only sort."""
        if name != "audit":
            raise AttributeError(f"module 'lesort' has no attribute {name!r}")
        return importlib.import_module("lesort.audit")

    def __dir__() -> list[str]:
        """So that `crosshair check lesort` finds the contracts."""
        return importlib.import_module("lesort.lemmas")._listing(__name__)
