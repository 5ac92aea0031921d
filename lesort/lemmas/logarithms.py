"""The logarithms in which depths and budgets are worked out: exact, or rounded a known way."""

from lesort.lemmas._bench import untraced
from lesort_spec import logarithms
from lesort_spec.logarithms import brackets_log, is_ceil_log


def ceiling(numerator: int, denominator: int) -> int:
    """Any ratio to 2**64.

    pre: denominator >= 1 and numerator <= 2**64 * denominator
    post: is_ceil_log(__return__, numerator, denominator)
    """
    return logarithms.ceil_log(numerator, denominator)


def eight_places(value: int) -> tuple[int, int]:
    """Values to 32.

    pre: 1 <= value <= 32
    post: untraced(brackets_log, value, *__return__, 2**8)
    """
    return untraced(logarithms.coarse_bounds, value, 8)
