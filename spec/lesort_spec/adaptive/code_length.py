"""Each order's forecast of the next item, and the length of the code that it gives the input.

With t distinct items known, the next is one of 2t + 1 outcomes: a known key, or a gap.
"""

import math
from collections import Counter
from collections.abc import Hashable

from lesort_spec.claims import claim
from lesort_spec.entropy import Labels, bits_above, follower_counts
from lesort_spec.logarithms import BIT, log_above

Forecast = tuple[int, int]  # An outcome's weight, and the total weight of all outcomes.


def forecast(order: int, occurrences: int, visits: int, distinct: int) -> Forecast:
    """The forecast of an outcome that followed `occurrences` of the context's `visits`.

    At order 0 a key weighs its count and a gap 1. Above, one imaginary visit is spread evenly.
    """
    if order == 0:
        return max(occurrences, 1), visits + distinct + 1
    outcomes = 2 * distinct + 1
    return occurrences * outcomes + 1, (visits + 1) * outcomes


class Forecaster:
    """One order's forecasts, as labels arrive. Near the start, the context is all there is."""

    def __init__(self, order: int) -> None:
        self._order = order
        self._context: tuple[Hashable, ...] = ()
        self._contexts: Counter[tuple[Hashable, ...]] = Counter()
        self._windows: Counter[tuple[Hashable, ...]] = Counter()
        self._known: set[Hashable] = set()

    def add(self, label: Hashable) -> Forecast:
        """Take the next label, and return the forecast that it had."""
        context, window = self._context, (*self._context, label)
        given = forecast(
            self._order, self._windows[window], self._contexts[context], len(self._known)
        )
        self._contexts[context] += 1
        self._windows[window] += 1
        self._known.add(label)
        self._context = window[1:] if len(window) > self._order else window
        return given


def code_power(labels: Labels, order: int, start: int = 0) -> tuple[int, int]:
    """2**(the code length from `start` on), exactly."""
    return odds(list(map(Forecaster(order).add, labels))[start:])


def odds(forecasts: list[Forecast]) -> tuple[int, int]:
    """The totals' product, and the weights'."""
    return _product([total for _, total in forecasts]), _product([w for w, _ in forecasts])


def _product(factors: list[int]) -> int:
    """math.prod, by halves, which is far quicker on long inputs."""
    if len(factors) <= 16:
        return math.prod(factors)
    return _product(factors[::2]) * _product(factors[1::2])


def code_length_above(labels: Labels, order: int) -> int:
    """m * H, plus the cost of learning each tuple's count and of naming it; in fixed point."""
    if not labels:
        return 0
    contexts, distinct = follower_counts(labels, order), len(set(labels))
    learning = sum(log_above(count) for counts in contexts for count in counts)
    if order == 0:
        naming = bits_above([[len(labels), distinct]])  # At least log C(m + n, n).
    else:
        tuples = sum(map(len, contexts)) + min(order, len(labels))
        naming = tuples * log_above(2 * distinct + 1)
    return bits_above(contexts) + learning + naming


@claim("Code length")
def code_has_closed_bound(labels: Labels, order: int) -> bool:
    """In whole bits, the code is no longer than `code_length_above`."""
    numerator, denominator = code_power(labels, order)
    return numerator < denominator << code_length_above(labels, order) // BIT + 1


@claim("Code length")
def below_every_code(bits: int, labels: Labels, order: int) -> bool:
    """No order up to `order` codes the labels in fewer than `bits` bits."""
    powers = (code_power(labels, each) for each in range(order + 1))
    return all(denominator << bits <= numerator for numerator, denominator in powers)
