"""The integer logarithms, on which every depth and every budget rests."""

from decimal import Decimal, localcontext

from lesort.lemmas import logarithms as contracts
from lesort.verify.strategies import positive
from lesort_spec import logarithms
from lesort_spec.logarithms import brackets_log, is_ceil_log
from proofs_tests.tools.gate import Fault, Sampled, shipped


def brackets_in_full(value):
    """No power can decide all 48 places, so they are held against 60 decimal digits."""
    BRACKETS[1].check(value)
    with localcontext(prec=60):
        log = round(Decimal(value).ln() / Decimal(2).ln() * logarithms.BIT, 30)
    assert logarithms.log_below(value) <= log < logarithms.log_above(value) <= log + 2


CEILING = shipped(contracts.ceiling, is_ceil_log)
BRACKETS = shipped(contracts.eight_places, brackets_log)
ALL_PLACES = Sampled(
    "fixed-point-log-sampled",
    "values to 2^80, all 48 places",
    brackets_in_full,
    arguments=(positive,),
    examples=300,
    covers=(brackets_log,),
)

OBLIGATIONS = [*CEILING, *BRACKETS, ALL_PLACES]

FAULTS = [
    Fault(
        "Logarithms",
        "exact-power-rounded-up",
        logarithms.ceil_log,
        "while denominator < numerator",
        "while denominator <= numerator",
        by=CEILING,
        breaks=is_ceil_log,
        items="aaaa",
    ),
    Fault(
        "Logarithms",
        "whole-part-off-by-one",
        logarithms.log_below,
        "value.bit_length() - 1",
        "value.bit_length()",
        by=(*BRACKETS, ALL_PLACES),
        breaks=brackets_log,
    ),
]
