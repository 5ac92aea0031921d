"""Stable sorting in few comparisons, within a budget that is asserted on every call."""

from lesort._api import argsort, budget, entropy, groups, measure, sort, sorted
from lesort._errors import BudgetExceeded, ContractViolation, InconsistentOrder
from lesort._report import Report

__version__ = "0.1.0"

__all__ = [
    "BudgetExceeded",
    "ContractViolation",
    "InconsistentOrder",
    "Report",
    "argsort",
    "budget",
    "entropy",
    "groups",
    "measure",
    "sort",
    "sorted",
]
