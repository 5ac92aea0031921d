"""What the sort has to say to an estimate: the order that it was given, and the one it found."""

from collections.abc import Iterable
from statistics import NormalDist

from lesort.ranking.evidence import Fact, Task, first_tied


def quantiles(count: int) -> list[float]:
    return [NormalDist().inv_cdf((place + 0.5) / count) for place in range(count)]


def guessed_scores(task: Task, answers: list[Fact]) -> dict[int, float]:
    """A sort shows the later item first, so its pairs tell their order even after a reordering."""
    items = [item for item in task.members if item >= task.ranked]
    given = _ordered(items, (fact[:2] for fact in answers))
    return dict(zip(given, quantiles(len(given)), strict=True))


def found_places(task: Task, answers: list[Fact]) -> list[int]:
    """For each item, its place in an order that fits these answers, as far as any does."""
    tier = first_tied(task.size + task.absent, ((a, b) for a, b, sign in answers if not sign))
    found = _ordered(tier, ((tier[a], tier[b])[::sign] for a, b, sign in answers if sign))
    place = {each: at for at, each in enumerate(found)}
    return [place[each] for each in tier]


def _ordered(items: Iterable[int], pairs: Iterable[tuple[int, ...]]) -> list[int]:
    """The first of each pair comes after the second, but for cycles. Else they keep their order."""
    earlier: dict[int, list[int]] = {item: [] for item in items}
    for a, b in pairs:
        earlier.get(a, []).append(b)
    order, stack = [], [(item, False) for item in reversed(earlier)]
    while stack:
        item, is_due = stack.pop()
        if is_due:
            order.append(item)
        elif item in earlier:
            stack += [(item, True), *((each, False) for each in sorted(earlier.pop(item))[::-1])]
    return order
