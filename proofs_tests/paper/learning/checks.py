"""Lemma 2, in integers. The sort runs none of it, so its faults are seeded in the specification."""

from lesort._errors import require
from lesort.lemmas import learning as contracts
from lesort_spec import entropy, learning
from lesort_spec.learning import cost_has_closed_form, lemma_2_in_integers, product_is_small
from proofs_tests.tools.gate import Exhaustive, Fault, shipped
from proofs_tests.tools.inputs import partitions


def from_counts(counts):
    require(product_is_small, counts)
    require(lemma_2_in_integers, counts, *learning.closed_cost_power(counts))


LEMMA = learning.lemma_2, cost_has_closed_form, lemma_2_in_integers, product_is_small
COST = shipped(contracts.cost_of_learning, *LEMMA)

OBLIGATIONS = [
    *COST,
    Exhaustive(
        "partitions-40",
        "every partition of every m up to 40",
        from_counts,
        cases=lambda: (counts for total in range(1, 41) for counts in partitions(total, total)),
        count=215_307,
        covers=(lemma_2_in_integers, product_is_small),
        deep=True,
    ),
]

FAULTS = [
    Fault(
        "Lemma 2",
        "item-counted-before-it-arrives",
        learning.cost_power,
        "max(seen, 1)",
        "seen + 1",
        by=COST,
        breaks=cost_has_closed_form,
    ),
    Fault(
        "Lemma 2",
        "entropy-counts-keys-for-items",
        entropy.entropy_power,
        "** sum(counts)",
        "** len(counts)",
        by=COST,
        breaks=lemma_2_in_integers,
        items="aaaaaa",
    ),
]
