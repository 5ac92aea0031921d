"""The audit: choose the cases, try each, search on from the tightest, shrink a failure."""

import math
import reprlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from random import Random
from typing import Any, Literal, get_args

from lesort._options import Progress, require_function, resolve_order
from lesort.audit._adversaries.families import FAMILIES, SHAPES, Shape
from lesort.audit._adversaries.ordered import ORDERED
from lesort.audit._adversaries.reactive import REACTIVE
from lesort.audit._adversaries.search import Climber, climb, shrink
from lesort.audit._findings import Audit
from lesort.audit._rankings import RANKING_SHAPES, WORKERS, ranking_subjects
from lesort.audit._rows import INPUT, RANKING, Row, worst
from lesort.audit._trials import subjects
from lesort.audit._trials.bounds import BOUNDS, Bound, BoundName, Formula, choose_bound
from lesort.audit._trials.probes import Values, builtin_comparisons, values_of
from lesort.audit._trials.subjects import METHODS, TIMEOUT, Sorter, Subject
from lesort.audit._trials.trial import Fault, Verdict, trial
from lesort_spec.entropy import entropy

Audited = Literal["adaptive", "paper", "ranking"]

FIXED = FAMILIES | ORDERED
ADVERSARIES = (*FIXED, *REACTIVE)
DEFAULT_ORDER = resolve_order(None, "adaptive")

_STEPS_A_SECOND = 10  # About what trials manage, so that a search fills a progress bar in step.
_SHORT = 64  # Short inputs climb fastest.


@dataclass
class _Input:
    adversary: str
    values: tuple[int, ...]

    @cached_property
    def _builtin_comparisons(self) -> int:
        return builtin_comparisons(self.values)

    def row(self, subject: Subject, order: int, verdict: Verdict | None = None) -> Row:
        verdict = verdict or trial(subject, self.values, order)
        return Row(
            adversary=self.adversary,
            sorter=subject.name,
            values=self.values,
            distinct=len(set(self.values)),
            order=order,
            entropy=entropy(self.values, order),
            comparisons=verdict.comparisons,
            budget=verdict.budget or 0,
            share=verdict.share,
            builtin_comparisons=self._builtin_comparisons,
            fault=verdict.fault,
            detail=verdict.detail,
            bound=subject.bound.name,
            runs_budget=verdict.runs_budget,
        )


_Case = Callable[[Subject], Row]


def run(
    items: Iterable[Any] | None = None,
    /,
    *,
    sorter: Sorter | None = None,
    method: Audited | None = None,
    workers: Iterable[int] | None = None,
    bound: BoundName | Formula | None = None,
    timeout: float = TIMEOUT,
    orders: Iterable[int] | None = None,
    adversaries: Iterable[str] | None = None,
    search: float = 0,
    seed: int = 0,
    progress: Progress | None = None,
) -> Audit:
    """Audit lesort's methods, or `sorter`, on `items` or else against the adversaries.

    >>> audit = run("TORONTO", method="paper", orders=[0])
    >>> audit.ok, audit.tightest.comparisons, audit.tightest.budget
    (True, 16, 44)
    """
    require_function("progress", progress)
    subjects = choose_subjects(
        sorter, method, workers, None if bound is None else choose_bound(bound), timeout
    )
    values = None if items is None else values_of(list(items))
    cases = choose_cases(values, orders, adversaries, seed, method == RANKING)
    return examine(subjects, cases, check_seconds("search", search), seed, progress)


def assert_within_budget(
    sorter: Sorter,
    items: Iterable[Any],
    *,
    order: int = 0,
    bound: BoundName | Formula = "paper",
    timeout: float = TIMEOUT,
) -> Row:
    """Raise AssertionError unless `sorter` sorts stably within the bound's budget for `items`.

    >>> assert_within_budget(sorted, "TORONTO").budget
    44
    """
    __tracebackhide__ = True  # pytest then points at the caller.
    audit = run(items, sorter=_required(sorter), orders=[order], bound=bound, timeout=timeout)
    row = audit.rows[0]
    if audit.failure is not None:
        shortened = reprlib.Repr()
        shortened.maxlist = 40
        raise AssertionError(
            f"{row.sorter} {row.detail} ({row.size:,} items, {row.distinct:,} distinct, "
            f"bound {row.bound}, order {order}). "
            f"It also fails on these {audit.failure.size:,} values: "
            f"{shortened.repr(list(audit.failure.values))}"
        )
    return row


def _required(sorter: Sorter | None) -> Sorter:
    if sorter is None:  # `run` would take it to mean lesort's own methods, and pass.
        raise TypeError("sorter must be callable, not None")
    return sorter


def choose_subjects(
    sorter: Sorter | None,
    method: Audited | None,
    workers: Iterable[int] | None,
    bound: Bound | None,
    timeout: float,
    name: str | None = None,
) -> list[Subject]:
    check_seconds("timeout", timeout)
    if method is not None and method not in get_args(Audited):
        raise ValueError(f"method must be 'adaptive', 'paper' or 'ranking', not {method!r}")
    if workers is not None and method != RANKING:
        raise ValueError("only the method 'ranking' has workers")
    if sorter is not None:
        if method is not None:
            raise ValueError("a method is one of lesort's own; pass a sorter or a method, not both")
        return [subjects.of_sorter(sorter, name, bound, timeout)]
    if method == RANKING:
        if bound is not None:
            raise ValueError("a ranking has a bound of its own, and takes no other")
        return ranking_subjects(WORKERS if workers is None else workers)
    return [subjects.of_method(each, bound) for each in METHODS if method in (None, each)]


def check_seconds(name: str, seconds: float) -> float:
    if not 0 <= seconds < math.inf:
        raise ValueError(f"{name} must be a finite number of seconds, 0 or more, not {seconds!r}")
    return seconds


def choose_cases(
    values: Values | None,
    orders: Iterable[int] | None,
    adversaries: Iterable[str] | None,
    seed: int,
    ranking: bool,
) -> list[_Case]:
    if ranking:
        if orders is not None and set(orders) != {0}:
            raise ValueError("a ranking uses no context, so its only context length is 0")
        orders = [0]
    chosen = None if orders is None else sorted({resolve_order(each, "paper") for each in orders})
    if chosen == []:
        raise ValueError("orders is empty, so nothing would be audited")
    if values is not None:
        if adversaries is not None:
            raise ValueError("adversaries make their own inputs; pass items or them, not both")
        own = _Input(INPUT, tuple(values))
        return [_own_case(own, order) for order in chosen or range(DEFAULT_ORDER + 1)]
    cases = []
    for name in _adversary_names(adversaries):
        shapes = SHAPES if name in FIXED else REACTIVE[name][1]
        if ranking:  # It is run in some thirty ways, so its inputs are short.
            shapes = RANKING_SHAPES[: 1 if name == "costliest-next" else None]
        elif chosen:
            shapes = [shape._replace(order=order) for shape in shapes for order in chosen]
        cases += [_adversary_case(name, shape, seed) for shape in dict.fromkeys(shapes)]
    return cases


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


def _own_case(own: _Input, order: int) -> _Case:
    return lambda subject: own.row(subject, order)


def _adversary_case(name: str, shape: Shape, seed: int) -> _Case:
    def case(subject: Subject) -> Row:
        # A generator of its own makes a case the same whichever others are run.
        random = Random(f"{seed} {name} {tuple(shape)}")
        if name in FIXED:
            values = FIXED[name](shape, random)
        else:
            values = REACTIVE[name][0](subject, shape, random)
        return _Input(name, tuple(values)).row(subject, shape.order)

    return case


def examine(
    subjects: Sequence[Subject],
    cases: Sequence[_Case],
    seconds: float,
    seed: int,
    progress: Progress | None,
) -> Audit:
    trials = len(subjects) * len(cases)
    total = trials + math.ceil(seconds * _STEPS_A_SECOND)
    report = progress or (lambda done, total: None)
    rows: list[Row] = []
    stuck = False
    for case, subject in product(cases, subjects):
        report(len(rows), total)
        rows.append(case(subject))
        if stuck := rows[-1].fault == "stuck":  # Every further case could take as long.
            break
    if seconds and not stuck:
        teams = [team for subject in subjects for team in _teams(subject, rows, seed)]
        runners = [(each, _runner(each, rows, seed)) for each in subjects if each.held_to_runs]
        climbers = [climber for team in teams for climber in team] + [run for _, run in runners]
        climb(climbers, seconds, lambda spent: report(trials + int(spent * _STEPS_A_SECOND), total))
        rows += [worst([_search_row(climber) for climber in team]) for team in teams]
        for subject, runner in runners:
            rows.append(_Input("search-runs", tuple(runner.values)).row(subject, runner.order))
    failure = _small_failure(subjects, rows)
    report(total, total)
    return Audit(tuple(rows), failure, seed)


def _teams(subject: Subject, rows: Sequence[Row], seed: int) -> Iterable[list[Climber]]:
    """At each order, climbers that start from the tightest inputs and from their openings."""
    own = sorted((row for row in rows if row.sorter == subject.name), key=lambda row: -row.share)
    for order in sorted({row.order for row in own}):
        tightest = [row.values for row in own if row.order == order][:2]
        starts = dict.fromkeys(tightest + [values[:_SHORT] for values in tightest])
        yield [
            Climber(subject, values, order, Random(f"{seed} search {order} {index}"))
            for index, values in enumerate(starts)
        ]


def _runner(subject: Subject, rows: Sequence[Row], seed: int) -> Climber:
    """A climber toward the budget for runs, from the closest input on which it is the lesser."""
    start = max(rows, key=lambda row: (row.runs_share > row.share, row.runs_share))
    by_runs = replace(subject, bound=BOUNDS["runs"], held_to_runs=False)
    return Climber(by_runs, start.values, start.order, Random(f"{seed} search runs"))


def _search_row(climber: Climber) -> Row:
    found = _Input("search", tuple(climber.values))
    return found.row(climber.subject, climber.order, climber.verdict)


def _small_failure(subjects: Sequence[Subject], rows: Sequence[Row]) -> Row | None:
    for fault in get_args(Fault):
        if faulty := [row for row in rows if row.fault == fault]:
            first = min(faulty, key=lambda row: (row.size, -row.share))
            subject = next(each for each in subjects if each.name == first.sorter)
            values = shrink(subject, first.values, first.order, fault)
            small = _Input(first.adversary, tuple(values)).row(subject, first.order)
            # A sorter that tosses coins may pass the second time.
            return small if small.fault == fault else first
    return None
