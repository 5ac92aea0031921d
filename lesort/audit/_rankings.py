"""`lesort.Ranking` as a sort under audit: with many questions open, and hostile orders of reply."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from random import Random

import lesort
from lesort.audit._rows import RANKING
from lesort.audit._trials.bounds import Bound
from lesort.audit._trials.probes import Probe, Values, freely_sorted, three_way
from lesort.audit._trials.subjects import Subject
from lesort_spec import ranking as spec

WORKERS = 1, 2, 8, 128

# Of so many open questions, oldest first, those that are answered next.
_REPLIES: dict[str, Callable[[int, Random], slice]] = {
    "oldest": lambda count, random: slice(1),
    "newest": lambda count, random: slice(-1, None),
    "rounds": lambda count, random: slice(None),
    "random": lambda count, random: slice(at := random.randrange(count), at + 1),
}


@dataclass(frozen=True)
class _Drill:
    workers: int
    replies: str
    top_part: int = 0  # Only the first 1/top_part of the order is wanted.
    ranked_part: int = 0  # The first 1/ranked_part of the items is given in order.

    def subject(self) -> Subject:
        parts = {"top": self.top_part, "ranked": self.ranked_part}
        shares = "".join(f", {name}=m/{part}" for name, part in parts.items() if part)
        name = f"{RANKING}(workers={self.workers}, replies={self.replies}{shares})"
        return Subject(name, self._sort, Bound(RANKING, self._budget), theorem=RANKING)

    def _amounts(self, size: int) -> tuple[int | None, int]:
        top = size // self.top_part if self.top_part else None
        return top, size // self.ranked_part if self.ranked_part else 0

    def _budget(self, values: Values, order: int) -> int:
        top, ranked = self._amounts(len(values))
        if top is not None and spec.uses_tournament(len(values), top):
            return spec.top_budget(len(values) - ranked, ranked, top, self.workers)
        return spec.order_budget(list(Counter(values[ranked:]).values()), ranked, self.workers)

    def _sort(self, probes: list[Probe], order: int) -> list[Probe]:
        top, ranked = self._amounts(len(probes))
        items = freely_sorted(probes[:ranked]) + probes[ranked:]
        ranking = lesort.Ranking(items, top=top, ranked=ranked)
        waiting, random = ranking.ask(self.workers), Random(len(probes))
        while not ranking.done:
            if not waiting:
                raise RuntimeError("the ranking is not done, and has nothing to ask")
            answered = _REPLIES[self.replies](len(waiting), random)
            for question in waiting[answered]:
                if not ranking.done:
                    ranking.tell(question, three_way(question.a, question.b))
            del waiting[answered]
            waiting += ranking.ask(self.workers - len(waiting))
        result = ranking.result()
        if top is None or len(result) != top:
            return result
        # The rest is added in order, so that the whole is right exactly if the top is.
        chosen = set(map(id, result))
        return result + freely_sorted([probe for probe in probes if id(probe) not in chosen])


def _drills(workers: int) -> Iterator[_Drill]:
    for replies in _REPLIES if workers > 1 else ["oldest"]:
        yield _Drill(workers, replies)
    yield _Drill(workers, "newest", top_part=10)
    yield _Drill(workers, "rounds", top_part=2)
    yield _Drill(workers, "newest", ranked_part=2)
    yield _Drill(workers, "random", top_part=4, ranked_part=4)


def ranking_subjects(workers: Iterable[int]) -> list[Subject]:
    counts = list(dict.fromkeys(workers))
    if not counts or not all(type(count) is int and count > 0 for count in counts):
        raise ValueError(f"workers must be one or more positive integers, not {counts!r}")
    return [drill.subject() for count in counts for drill in _drills(count)]


def ranking_named(name: str) -> Subject | None:
    """The subject that a saved failure names, if it is one of these."""
    match = re.match(rf"{RANKING}\(workers=([1-9][0-9]{{0,8}}),", name)
    subjects = ranking_subjects([int(match[1])]) if match else []
    return next((subject for subject in subjects if subject.name == name), None)
