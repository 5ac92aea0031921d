"""What the answers must have shown, for a result to be the only stable order that fits them."""

from lesort_spec.claims import claim


@claim("Stable order")
def has_wanted_length(length: int, wanted: int) -> bool:
    return length == wanted


@claim("Stable order")
def is_position(position: int, size: int) -> bool:
    return 0 <= position < size


@claim("Stable order")
def shown_in_order(earlier: int, later: int, at_most: bool, less: bool) -> bool:
    """The item at `earlier` was shown to be less, or to be at most the other and came first."""
    return less or (at_most and earlier < later)


@claim("Stable order")
def is_listed(position: int, rank: int) -> bool:
    """The item at this position got a rank, as each item of the result does."""
    return rank >= 0


@claim("Stable order")
def shows_every_tie(exact: bool) -> bool:
    """Each two neighbours in the result were shown either to tie or to differ."""
    return exact


@claim("Stable order")
def is_excused(contradicted: bool) -> bool:
    """A result may go unchecked only if the answers contradict each other."""
    return contradicted
