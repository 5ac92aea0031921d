"""The cases of an audit. Each tries one input or thousands, and keeps the rows that matter."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from random import Random
from typing import Any, NamedTuple, get_args

from lesort._options import resolve_order
from lesort.audit._adversaries.catalogue import ADVERSARIES
from lesort.audit._adversaries.families import Shape
from lesort.audit._adversaries.sweeps import count_weak_orders, weak_orders
from lesort.audit._rows import EXHAUSTIVE, INPUT, Row
from lesort.audit._trials.probes import Values, builtin_comparisons
from lesort.audit._trials.subjects import Subject
from lesort.audit._trials.trial import PATIENCE, Fault, Verdict, trial
from lesort_spec.entropy import entropy

DEFAULT_ORDER = resolve_order(None, "adaptive")

_MOST_EXHAUSTIVE = 9
_SHORTEST_BUDGETED = 24  # A bound that is meant for long lists need not hold of shorter ones.
_INPUTS_A_STEP = 100
_builtin_comparisons = lru_cache(1)(builtin_comparisons)  # A user's input has ten rows.
_MARKS: list[Callable[[Verdict], Any]] = [
    lambda verdict: -[*get_args(Fault), None].index(verdict.fault),
    lambda verdict: (verdict.over_budget, verdict.share, verdict.comparisons),
    lambda verdict: (verdict.comparisons, verdict.share),
]


def row_of(
    adversary: str, subject: Subject, values: Values, order: int, verdict: Verdict | None = None
) -> Row:
    verdict = verdict or trial(subject, values, order)
    return Row(
        adversary=adversary,
        sorter=subject.name,
        values=tuple(values),
        distinct=len(set(values)),
        order=order,
        entropy=entropy(values, order),
        share=verdict.share,
        builtin_comparisons=_builtin_comparisons(tuple(values)),
        bound=subject.bound.name,
        stable=subject.stable,
        **verdict._replace(budget=verdict.budget or 0)._asdict(),
    )


class Case(NamedTuple):
    adversary: str
    order: int
    inputs: Callable[[Subject], Iterable[Values]]
    steps: int = 1  # Of progress.

    def rows(self, subject: Subject, report: Callable[[int], object]) -> list[Row]:
        """The first input with the gravest fault, the tightest, and if exhaustive the costliest."""
        exhaustive = self.adversary == EXHAUSTIVE
        spared = self.adversary in ADVERSARIES and not subject.theorem
        unbudgeted = subject.held_to("none") if spared else subject
        marks = _MARKS if exhaustive else _MARKS[:2]
        kept: dict[object, tuple[Subject, Values, Verdict]] = {}
        for index, values in enumerate(self.inputs(subject), 1):
            held = subject if len(values) >= _SHORTEST_BUDGETED else unbudgeted
            verdict = trial(held, values, self.order)
            for mark in marks:
                if mark not in kept or mark(verdict) > mark(kept[mark][2]):
                    kept[mark] = held, values, verdict
            if verdict.fault == "stuck" or (verdict.share >= PATIENCE and not exhaustive):
                break  # Each further input could take as long.
            if index % _INPUTS_A_STEP == 0:
                report(min(index // _INPUTS_A_STEP, self.steps))
        if kept[marks[0]][2].fault in (None, "budget"):  # The tightest then says all.
            del kept[marks[0]]
        found = {id(verdict): (held, values, verdict) for held, values, verdict in kept.values()}
        return [row_of(self.adversary, s, v, self.order, f) for s, v, f in found.values()]


def choose_cases(
    values: Values | None,
    orders: Iterable[int] | None,
    adversaries: Iterable[str] | None,
    exhaustive: int | None,
    seed: int,
    ranking: bool,
) -> list[Case]:
    chosen = None if orders is None else sorted({resolve_order(each, "paper") for each in orders})
    if chosen == []:
        raise ValueError("orders is empty, so nothing would be audited")
    if ranking:
        if chosen not in (None, [0]):
            raise ValueError("a ranking uses no context, so its only context length is 0")
        chosen = [0]
    if values is not None:
        if adversaries is not None or exhaustive is not None:
            raise ValueError("pass items, or have adversaries or exhaustive make them, not both")
        own = [values]
        return [Case(INPUT, each, lambda _: own) for each in chosen or range(DEFAULT_ORDER + 1)]
    cases = []
    if exhaustive is not None:
        if type(exhaustive) is not int or not 0 <= exhaustive <= _MOST_EXHAUSTIVE:
            raise ValueError(
                f"exhaustive takes 0 to {_MOST_EXHAUSTIVE} items, not {exhaustive!r}. One more has "
                f"{count_weak_orders(_MOST_EXHAUSTIVE + 1):,} inputs, which would take many hours"
            )
        cases = [_all_of(size, order) for order in chosen or [0] for size in range(exhaustive + 1)]
    for name in _adversary_names(adversaries) if exhaustive is None or adversaries else ():
        listed = ADVERSARIES[name].for_rankings if ranking else ADVERSARIES[name].shapes
        shapes = [Shape(m, n, order) for m, n, usual in listed for order in chosen or [usual]]
        cases += [_adversary_case(name, shape, seed) for shape in dict.fromkeys(shapes)]
    return cases


def _all_of(size: int, order: int) -> Case:
    steps = count_weak_orders(size) // _INPUTS_A_STEP + 1
    return Case(EXHAUSTIVE, order, lambda _: weak_orders(size), steps)


def _adversary_names(adversaries: Iterable[str] | None) -> list[str]:
    if isinstance(adversaries, str):
        adversaries = [adversaries]
    names = list(dict.fromkeys(ADVERSARIES if adversaries is None else adversaries))
    if not names:
        raise ValueError("adversaries is empty, so nothing would be audited")
    for name in names:
        if name not in ADVERSARIES:
            raise ValueError(f"no adversary is called {name!r}; there are {', '.join(ADVERSARIES)}")
    return names


def _adversary_case(name: str, shape: Shape, seed: int) -> Case:
    make, seeded = ADVERSARIES[name].inputs, f"{seed} {name} {tuple(shape)}"
    # A generator of its own makes a case the same whichever others are run.
    return Case(name, shape.order, lambda subject: make(subject, shape, Random(seeded)))
