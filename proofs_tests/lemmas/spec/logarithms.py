"""The integer logarithms, on which every depth and every budget rests."""

from decimal import Decimal, localcontext

from lesort._errors import require
from lesort_spec import logarithms
from lesort_spec.logarithms import brackets_log, is_ceil_log
from proofs_tests.gate import Fault, Sampled, Symbolic
from proofs_tests.inputs import positive


def ceiling(numerator: int, denominator: int):
    require(is_ceil_log, logarithms.ceil_log(numerator, denominator), numerator, denominator)


def brackets(value: int):
    require(brackets_log, value, *logarithms.coarse_bounds(value, 8), 2**8)


def brackets_in_full(value):
    """No power can decide all 48 places, so they are held against 60 decimal digits."""
    brackets(value)
    with localcontext(prec=60):
        log = round(Decimal(value).ln() / Decimal(2).ln() * logarithms.BIT, 30)
    assert logarithms.log_below(value) <= log < logarithms.log_above(value) <= log + 2


CEILING = Symbolic(
    "ceil-log",
    "any ratio up to 2^64",
    ceiling,
    given=lambda numerator, denominator: denominator >= 1 and numerator <= 2**64 * denominator,
    covers=(is_ceil_log,),
)
BRACKETS = Symbolic(
    "fixed-point-log",
    "values to 32, 8 binary places",
    lambda value: brackets(next(each for each in range(1, 33) if each == value)),
    arguments=(int,),
    given=lambda value: 1 <= value <= 32,
    covers=(brackets_log,),
)
CEILINGS = Sampled(
    "ceil-log-sampled",
    "values to 2^80",
    ceiling,
    arguments=(positive, positive),
    covers=(is_ceil_log,),
)
ALL_PLACES = Sampled(
    "fixed-point-log-sampled",
    "values to 2^80, all 48 places",
    brackets_in_full,
    arguments=(positive,),
    examples=300,
    covers=(brackets_log,),
)

OBLIGATIONS = [CEILING, BRACKETS, CEILINGS, ALL_PLACES]

FAULTS = [
    Fault(
        "Logarithms",
        "exact-power-rounded-up",
        logarithms.ceil_log,
        "while denominator < numerator",
        "while denominator <= numerator",
        symbolic=CEILING,
        sampled=CEILINGS,
        breaks=is_ceil_log,
        items="aaaa",
    ),
    Fault(
        "Logarithms",
        "whole-part-off-by-one",
        logarithms.log_below,
        "value.bit_length() - 1",
        "value.bit_length()",
        symbolic=BRACKETS,
        sampled=ALL_PLACES,
        breaks=brackets_log,
    ),
]
