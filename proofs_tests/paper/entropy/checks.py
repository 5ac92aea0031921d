"""Empirical entropy: it falls as the context grows, and its three forms agree."""

import math

from lesort._errors import require
from lesort.lemmas import entropy as contracts
from lesort.verify.strategies import orders, sequences
from lesort_spec import entropy
from lesort_spec.entropy import longer_context_never_hurts
from lesort_spec.logarithms import BIT
from proofs_tests.tools.gate import Fault, Sampled, shipped


def forms_agree(labels, order):
    require(longer_context_never_hurts, labels, order)
    contexts = entropy.follower_counts(labels, order)
    numerator, denominator = entropy.entropy_power(contexts)
    bits = math.log2(numerator) - math.log2(denominator)
    assert math.isclose(entropy.entropy(labels, order) * len(labels), bits, abs_tol=1e-9)
    assert math.isclose(entropy.bits_above(contexts) / BIT, bits, abs_tol=1e-9)


FALLS = shipped(contracts.longer_context, longer_context_never_hurts)
SOURCES = Sampled(
    "entropy-sampled",
    "four sources, up to 400 items, orders 0 to 5",
    forms_agree,
    arguments=(sequences(400), orders),
    covers=(longer_context_never_hurts,),
)

OBLIGATIONS = [*FALLS, SOURCES]

FAULTS = [
    Fault(
        "Entropy",
        name,
        entropy.follower_counts,
        "window[:-1]",
        context,
        by=(*FALLS, SOURCES),
        breaks=longer_context_never_hurts,
        items="aabaabbabbbaaab",
        order=1,
    )
    for name, context in [("contexts-pooled", "()"), ("context-cut-short", "window[-2:-1]")]
]
