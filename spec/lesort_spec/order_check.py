"""What it is for a comparison to be consistent, and what shows that one is not.

`signs[a][b]` is the sign of `cmp` for two items. A `<` is a `cmp` that reports no ties: its sign is
-1 where it is true, and otherwise 1.
"""

from collections.abc import Sequence

from lesort_spec.claims import statement

Signs = Sequence[Sequence[int]]
Cycle = Sequence[tuple[int, bool]]  # Each item, and whether it is less than the next or ties.


@statement("Order check")
def is_verdict(signs: Signs, cycle: Cycle) -> bool:
    """No cycle exactly if there is an order; otherwise a true one, and none is shorter."""
    each, size = range(len(signs)), len(cycle)
    return (
        (size == 0) == is_strict_weak_order(signs)
        and (size == 0 or (size <= 3 and is_breach(signs, cycle)))
        and (size <= 1 or all(agree(signs, a, a) for a in each))
        and (size <= 2 or all(agree(signs, a, b) for a in each for b in each))
    )


def is_strict_weak_order(signs: Signs) -> bool:
    """Each pair agrees; and if a < c, then any b is above a or below c."""
    each = range(len(signs))
    return all(agree(signs, a, b) for a in each for b in each) and all(
        signs[a][c] >= 0 or signs[a][b] < 0 or signs[b][c] < 0
        for a in each
        for b in each
        for c in each
    )


def agree(signs: Signs, a: int, b: int) -> bool:
    """The two answers are opposite; or each is 1, from a comparison that reports no ties."""
    untied = signs[a][a] == signs[b][b] == 1
    return signs[a][b] == -signs[b][a] or (untied and signs[a][b] == signs[b][a] == 1)


def is_breach(signs: Signs, cycle: Cycle) -> bool:
    """Each link was said, and at least one is strict."""
    size = len(cycle)
    return any(cycle[at][1] for at in range(size)) and all(
        is_link(signs, cycle[at][0], cycle[at + 1 if at + 1 < size else 0][0], cycle[at][1], size)
        for at in range(size)
    )


def is_link(signs: Signs, a: int, b: int, less: bool, size: int) -> bool:
    """Two items must disagree by themselves. Of three, each pair agrees."""
    return (0 <= a < len(signs) and 0 <= b < len(signs)) and (
        less == (signs[a][b] < 0) and signs[b][a] >= 0
        if size == 3
        else less == (signs[a][b] < 0 or signs[b][a] > 0) and not agree(signs, a, b)
    )
