"""Logarithms in integers: exact ceilings, and fixed-point bounds rounded a known way."""

from functools import lru_cache

from lesort_spec.claims import claim

PLACES = 48
BIT = 1 << PLACES  # One bit, in fixed point.


def ceil_log(numerator: int, denominator: int = 1) -> int:
    """The least d >= 0 with denominator * 2**d >= numerator."""
    if denominator < 1:
        raise ValueError("the denominator must be positive")
    exponent = 0
    while denominator < numerator:
        denominator *= 2
        exponent += 1
    return exponent


def floor_root(value: int) -> int:
    """`math.isqrt`, in a form that the proofs can read."""
    root = 0
    while (root + 1) * (root + 1) <= value:
        root += 1
    return root


@lru_cache(maxsize=4096)
def log_below(value: int) -> int:
    """A lower bound on BIT * log(value), short by less than 2."""
    log = value.bit_length() - 1
    one = 1 << 2 * PLACES
    mantissa = value * one >> log
    for _ in range(PLACES):
        # Squaring doubles the logarithm, which brings its next binary digit before the point.
        mantissa = mantissa * mantissa // one
        digit = mantissa // (2 * one)
        mantissa >>= digit
        log = 2 * log + digit
    return log


def log_above(value: int) -> int:
    """An upper bound on BIT * log(value)."""
    return log_below(value) + 2


def coarse_bounds(value: int, places: int) -> tuple[int, int]:
    """Both bounds rounded outward to fewer places, at which `brackets_log` can be decided."""
    dropped = PLACES - places
    return log_below(value) >> dropped, -(-log_above(value) >> dropped)


@claim("Logarithms")
def is_ceil_log(exponent: int, numerator: int, denominator: int) -> bool:
    """This many doublings bring the denominator up to the numerator, and no fewer do."""
    reached = denominator * (1 << exponent)
    return reached >= numerator and (exponent == 0 or reached < 2 * numerator)


@claim("Logarithms")
def brackets_log(value: int, below: int, above: int, unit: int) -> bool:
    """below / unit <= log(value) <= above / unit."""
    power: int = value**unit
    return 1 << below <= power <= 1 << above
