"""Drafts: items in stable order whose ties are not yet known."""

from lesort_spec.claims import claim

GALLOP_CREDIT = 8


@claim("Drafts")
def within_tie_cost(comparisons: int, unknown: int) -> bool:
    """Finding the ties takes a comparison for each pair of neighbours that may tie, or so."""
    return comparisons <= unknown + GALLOP_CREDIT
