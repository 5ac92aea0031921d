"""Lemma 2, in integers. The sort runs none of it, so its faults are seeded in the specification."""

from collections import Counter

from lesort._errors import require
from lesort_spec import entropy, learning
from lesort_spec.learning import cost_has_closed_form, cost_within_entropy, product_is_small
from proofs_tests.gate import Exhaustive, Fault, Sampled, Symbolic, integers
from proofs_tests.inputs import labels_of, partitions, sequences


def from_counts(counts):
    require(product_is_small, counts)
    require(cost_within_entropy, counts, *learning.closed_cost_power(counts))


def from_labels(labels):
    if labels:
        require(cost_has_closed_form, labels)
        from_counts(list(Counter(labels).values()))


LEMMA = (cost_has_closed_form, cost_within_entropy, product_is_small)
SIX_INTEGERS = Symbolic(
    "cost-of-6",
    "any 6 integers, sealed",
    lambda values: from_labels(labels_of(values)),
    arguments=(integers(6),),
    sealed=True,
    covers=LEMMA,
)
SOURCES = Sampled(
    "cost-sampled",
    "four sources, up to 300 items",
    from_labels,
    arguments=(sequences(300),),
    covers=LEMMA,
)

OBLIGATIONS = [
    SIX_INTEGERS,
    Exhaustive(
        "partitions-40",
        "every partition of every m up to 40",
        from_counts,
        cases=lambda: (counts for total in range(1, 41) for counts in partitions(total, total)),
        count=215_307,
        covers=(cost_within_entropy, product_is_small),
        deep=True,
    ),
    SOURCES,
]

FAULTS = [
    Fault(
        "Lemma 2",
        "item-counted-before-it-arrives",
        learning.cost_power,
        "max(seen, 1)",
        "seen + 1",
        symbolic=SIX_INTEGERS,
        sampled=SOURCES,
        breaks=cost_has_closed_form,
    ),
    Fault(
        "Lemma 2",
        "entropy-counts-keys-for-items",
        entropy.entropy_power,
        "** sum(counts)",
        "** len(counts)",
        symbolic=SIX_INTEGERS,
        sampled=SOURCES,
        breaks=cost_within_entropy,
        items="aaaaaa",
    ),
]
