"""Try to break the comparison budget, and see how close it comes. docs/audit.md is the manual."""

from lesort.audit._auditor import assert_within_budget, run
from lesort.audit._findings import Audit
from lesort.audit._hunt.hunter import Effort, Hunt, hunt
from lesort.audit._rows import Row
from lesort.audit._trials.probes import three_way

__all__ = ["Audit", "Effort", "Hunt", "Row", "assert_within_budget", "hunt", "run", "three_way"]
