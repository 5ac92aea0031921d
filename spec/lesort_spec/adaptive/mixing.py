"""The fallback: one Mehlhorn tree over keys and gaps, weighted by every order at once."""

from collections.abc import Sequence

from lesort_spec import mehlhorn
from lesort_spec.adaptive.code_length import Forecast
from lesort_spec.claims import claim


def mixed(multipliers: Sequence[int], forecasts: Sequence[Forecast]) -> Forecast:
    """The forecasts, each scaled by its multiplier, added together."""
    pairs = list(zip(multipliers, forecasts, strict=True))
    return sum(k * weight for k, (weight, _) in pairs), sum(k * total for k, (_, total) in pairs)


@claim("Keys and gaps")
def within_mixed_depth(
    comparisons: int, multipliers: Sequence[int], forecasts: Sequence[Forecast]
) -> bool:
    """Finding an item's key or gap, equality included, costs at most its Mehlhorn depth."""
    return comparisons <= mehlhorn.depth(*mixed(multipliers, forecasts))


@claim("Mixing")
def rounds_share_up(earned: int, all_earned: int, given: int, total: int, scale: int) -> bool:
    """An order is given its share of `scale`, and less than its forecast's `total` more."""
    return 0 <= given * all_earned - earned * scale < total * all_earned


@claim("Mixing")
def rounding_is_slight(total: int, orders: int, scale: int, size: int) -> bool:
    """If every order is given `total` too much, that is a fraction 1 / 2m of `scale` at most."""
    return 2 * size * orders * total <= scale


@claim("Mixing")
def keeps_share(earned: int, all_earned: int, given: int, all_given: int, size: int) -> bool:
    """An order is given the share that it has earned, less a fraction 1 / (2m + 1) at most."""
    return given * all_earned * (2 * size + 1) >= earned * all_given * 2 * size
