"""The budgets, as the proofs of the referee read them.

The specification's formulas take roots and count in dictionaries, so the kernel leaves them unread.
A bounded row ties them to `code` and `run_information`.
"""

from lesort_spec import definitions, ranking, theorems
from lesort_spec.adaptive import budget
from proofs_tests.paper.entropy import proof as counting  # noqa: F401  (It reads the other definitions.)
from proofs_tests.referee.comparer import Keys
from proofs_tests.tools.kernel import definition, unread

reserve = unread(budget.reserve)
adaptive_budget = unread(budget.adaptive_budget, labels=list[int])
runs_budget = unread(budget.runs_budget, values=list[int])
order_budget = unread(ranking.order_budget, counts=list[int])
top_budget = unread(ranking.top_budget)

names = definition()(definitions.names)
code = definition(labels=Keys)(definitions.code)
run_of = definition("item", values=list[int])(definitions.run_of)
run_length = definition("end", values=list[int])(definitions.run_length)
run_information = definition("end", values=list[int])(definitions.run_information)
are_ranks = definition(keys=Keys, ranks=list[int])(theorems.are_ranks)
