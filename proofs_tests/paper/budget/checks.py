"""Theorem 2: the budget is above what the lemmas allow, and below its closed form."""

import math
from functools import partial

from lesort._errors import require
from lesort.lemmas import budget as contracts
from lesort.lemmas._bench import labels as labels_of
from lesort.lemmas._bench import watched_sort
from lesort.paper.engine import PaperSort
from lesort.verify.strategies import orders, sequences
from lesort_spec import black_box, budget, construction, definitions, entropy, learning
from lesort_spec.adaptive.code_length import code_length_above
from lesort_spec.adaptive.runs import run_lengths
from lesort_spec.budget import within_ceiling, within_paper_budget
from lesort_spec.logarithms import BIT
from proofs_tests.tools.gate import Exhaustive, Fault, Sampled, Symbolic, integers, shipped, wider
from proofs_tests.tools.inputs import words_up_to


def between_bounds(labels, order):
    lookups = entropy.distinct_tuples(labels, order) + min(order, len(labels)) if order else 0
    worst = lookups * black_box.lookup_cost(len(set(labels)))
    require(within_paper_budget, construction.lemma_sum(labels, order) + worst, labels, order)
    require(within_ceiling, budget.paper_budget(labels, order), labels, order)


def definitions_agree(labels, order):
    """What the proofs for all sizes speak of is what the checks at run time compute."""
    size = len(labels)
    assert definitions.tuples(labels, order, size) == entropy.distinct_tuples(labels, order)
    assert construction.sum_of_terms(labels, order, size) == construction.lemma_sum(labels, order)
    numerator, denominator = entropy.entropy_power(entropy.follower_counts(labels, order))
    information = math.log2(numerator) - math.log2(denominator)
    assert math.isclose(definitions.information(labels, order, size), information, abs_tol=1e-9)
    numerator, denominator = learning.cost_power(labels)
    assert math.isclose(2 ** learning.cost(labels, 0, size), numerator / denominator)
    proved = budget.bound(labels, order)
    require(within_paper_budget, math.floor(proved - 1e-9), labels, order)
    assert budget.paper_budget(labels, order) <= proved + 1e-9
    over = code_length_above(labels, order) / BIT - definitions.code(labels, order)
    assert math.isclose(over, 0, abs_tol=1e-9)
    in_runs = entropy.bits_above([run_lengths(labels)]) / BIT if labels else 0
    assert math.isclose(definitions.run_information(labels, size), in_runs, abs_tol=1e-9)


def sort_within_budget(values, order):
    """Returns the share of the budget that was spent."""
    between_bounds(values, order)
    asked = watched_sort(values, order).count
    require(within_paper_budget, asked, values, order)
    return asked / (1 + budget.paper_budget(values, order))


BUDGET = within_ceiling, within_paper_budget
AT_THE_LIMIT = shipped(contracts.sort_at_the_limit, budget.theorem_2, within_paper_budget)
IN_INTEGERS = shipped(contracts.budget_in_integers, within_ceiling)

OBLIGATIONS = [
    *AT_THE_LIMIT,
    *IN_INTEGERS,
    wider(AT_THE_LIMIT, "3 keys after 100 hard ones", integers(3), given=lambda more: True),
    Symbolic(
        "budget-of-7",
        "any 7 integers, orders 0 to 4, sealed",
        lambda values: [between_bounds(labels_of(values), order) for order in range(5)],
        arguments=(integers(7),),
        sealed=True,
        covers=BUDGET,
        deep=True,
    ),
    Sampled(
        "budget-sampled-long",
        "four sources, up to 1,000 items, orders 0 to 4, steered toward the budget",
        sort_within_budget,
        arguments=(sequences(1000), orders),
        examples=400,
        covers=BUDGET,
        deep=True,
    ),
    Sampled(
        "definitions-sampled",
        "four sources, up to 60 items, orders 0 to 4",
        definitions_agree,
        arguments=(sequences(60), orders),
        covers=(within_paper_budget,),
    ),
    Exhaustive(
        "definitions-enumerated",
        "up to 8 items of 3 values, orders 0 to 3",
        lambda labels: [definitions_agree(labels, order) for order in range(4)],
        cases=lambda: words_up_to(range(3), 8),
        count=9840,
        covers=(within_paper_budget,),
        deep=True,
    ),
]

_fault = partial(Fault, "Theorem 2", by=IN_INTEGERS, breaks=within_paper_budget)
FAULTS = [
    _fault(
        "budget-without-the-dictionary",
        budget.paper_budget,
        "searches + lookups * lookup_cost(len(set(labels)))",
        "searches",
        items=range(200),
        order=1,
    ),
    _fault(
        "constant-once-a-context",
        budget.paper_budget,
        "PERCENT_AN_ITEM * len(labels)",
        "PERCENT_AN_ITEM * len(contexts)",
    ),
    _fault(
        "comparison-wasted-on-each-repeat",
        PaperSort._place,
        "statistics.increment(index)",
        "statistics.increment(index); self._comparer.less(position, position)",
        by=AT_THE_LIMIT,
        breaks=construction.asks_only_at_forks,
    ),
]
