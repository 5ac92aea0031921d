"""The budgets, as the proofs of the referee read them."""

from lesort_spec import definitions, ranking, theorems
from proofs_tests.paper.entropy.proof import beyond, information
from proofs_tests.referee.comparer import Keys
from proofs_tests.tools.kernel import definition, unread

order_budget = unread(ranking.order_budget, counts=list[int])  # Only a ranking's proof uses it.

names, surprise = definition()(definitions.names), definition()(definitions.surprise)
learning = definition(beyond, labels=Keys)(definitions.learning)
code = definition(labels=Keys)(definitions.code)


@definition()
def least_code(keys: Keys, order: int) -> float:
    """The part of `code` that the quick bound counts on."""
    named = definitions.naming(keys, order) if order > 0 else 0.0
    return information(keys, order, len(keys)) + named


run_of = definition("item", values=list[int])(definitions.run_of)
run_length = definition("end", values=list[int])(definitions.run_length)
run_information = definition("end", values=list[int])(definitions.run_information)
are_ranks = definition(keys=Keys, ranks=list[int])(theorems.are_ranks)
