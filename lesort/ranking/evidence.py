"""A ranking's options and facts, put into the form in which the referee checks them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from lesort._witness import find_witness
from lesort.ranking.facts import Pair, pair_of
from lesort.referee.answers import Answers
from lesort.referee.ranking import Docket, check_ranking
from lesort_spec import ranking as spec

Fact = tuple[int, int, int]  # Two positions, and -1, 0 or 1 as the first is before, tied or after.


@dataclass(frozen=True)
class Task:
    """`twins` has, for each position, the first that is known to equal it without asking.

    Facts may also name `absent` further positions: items that only a journal remembers.
    """

    twins: list[int]
    ranked: int = 0
    top: int | None = None
    absent: int = 0
    recheck: int = 0

    @property
    def size(self) -> int:
        return len(self.twins)

    @property
    def tournament_top(self) -> int | None:
        return self.top if spec.uses_tournament(self.size, self.top) else None

    @cached_property
    def members(self) -> dict[int, list[int]]:
        """For the first of each set of twins, the positions of them all."""
        members: dict[int, list[int]] = {}
        for position, twin in enumerate(self.twins):
            members.setdefault(twin, []).append(position)
        return members

    def with_twins(self, a: int, b: int) -> list[Pair]:
        """The pair, and what it may stand for: a journal gives the first of any twins."""
        last_a, last_b = (self.members.get(at, [at])[-1] for at in (a, b))
        return [(a, b), (last_a, b), (a, last_b)]

    def spelling(self, a: int, b: int) -> Pair:
        """Only to a recheck is a pair that is shown the other way round another question."""
        return (a, b) if self.recheck else pair_of(a, b)


def refereed(task: Task, facts: Sequence[Fact], order: list[int], docket: Docket) -> list[int]:
    """The top of `order`, if the facts show it and it took few enough questions."""
    facts = [*facts, *((position, twin, 0) for position, twin in enumerate(task.twins))]
    answers = Answers(task.size)
    for position in range(1, task.ranked):
        answers.record(position - 1, position, False)
    order = order[: task.tournament_top]
    for a, b, sign in _without_absent(task, facts, order) if task.absent else facts:
        if a != b and sign <= 0:
            answers.record(a, b, sign < 0)
        if a != b and sign >= 0:
            answers.record(b, a, sign > 0)
    claim, earning = find_witness(answers, order, False), list(set(task.twins[task.ranked :]))
    top = task.size if task.top is None else min(task.top, task.size)
    result = check_ranking(docket, answers, claim, earning, task.ranked, top)
    return list(result.positions)[:top]


def first_tied(size: int, ties: Iterable[tuple[int, int]]) -> list[int]:
    """For each position, the first that ties connect it with."""
    first = list(range(size))

    def find(position: int) -> int:
        while first[position] != position:
            first[position] = first[first[position]]
            position = first[position]
        return position

    for a, b in ties:
        early, late = sorted((find(a), find(b)))
        first[late] = early
    return [find(position) for position in range(size)]


def _without_absent(task: Task, facts: Sequence[Fact], result: Sequence[int]) -> list[Fact]:
    """Facts about present items only, each the end of a path through absent ones.

    Any order of the sources is sound. From the last to the first, it finds the closest.
    """
    size = task.size
    classes = first_tied(size + task.absent, ((a, b) for a, b, sign in facts if not sign))
    above: dict[int, list[int]] = {}
    for a, b, sign in facts:
        if sign:
            low, high = (a, b) if sign < 0 else (b, a)
            above.setdefault(classes[low], []).append(classes[high])
    found = [(position, classes[position], 0) for position in range(size)]
    for source in [*set(range(size)).difference(result), *reversed(result)]:
        reached = above.pop(source, [])
        for node in reached:
            if node < size:
                found.append((source, node, -1))
            else:
                reached += above.pop(node, [])
    return found
