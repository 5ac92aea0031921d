"""The audit: choose the cases, try each, search on from the tightest, shrink a failure."""

import math
import reprlib
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from random import Random
from typing import Any, Literal, get_args

from lesort._options import Progress, require_function
from lesort.audit._adversaries.search import Climber, climb, shrink
from lesort.audit._cases import Case, choose_cases, row_of
from lesort.audit._findings import Audit
from lesort.audit._rankings import WORKERS, ranking_subjects
from lesort.audit._rows import RANKING, Row, worst
from lesort.audit._trials import subjects
from lesort.audit._trials.bounds import ORDINARY_SORTS, Bound, BoundName, Formula, choose_bound
from lesort.audit._trials.probes import values_of
from lesort.audit._trials.subjects import METHODS, TIMEOUT, Sorter, Subject
from lesort.audit._trials.trial import Fault
from lesort.audit._trials.watchdog import watching

Audited = Literal["adaptive", "paper", "ranking"]

_STEPS_A_SECOND = 10  # About what trials manage, so that a search fills a progress bar in step.
_SHORT = 64  # Short inputs climb fastest.


def run(
    items: Iterable[Any] | None = None,
    /,
    *,
    sorter: Sorter | None = None,
    method: Audited | None = None,
    workers: Iterable[int] | None = None,
    bound: BoundName | Formula | None = None,
    stable: bool = True,
    timeout: float = TIMEOUT,
    orders: Iterable[int] | None = None,
    adversaries: Iterable[str] | None = None,
    exhaustive: int | None = None,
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
    held = None if bound is None else choose_bound(bound)
    subjects = choose_subjects(sorter, method, workers, held, timeout, stable)
    values = None if items is None else values_of(list(items))
    cases = choose_cases(values, orders, adversaries, exhaustive, seed, method == RANKING)
    return examine(subjects, cases, check_seconds("search", search), seed, progress)


def assert_within_budget(
    sorter: Sorter,
    items: Iterable[Any],
    *,
    order: int = 0,
    bound: BoundName | Formula = "paper",
    stable: bool = True,
    timeout: float = TIMEOUT,
) -> Row:
    """Raise AssertionError unless `sorter` sorts `items` within the bound's budget for them.

    >>> assert_within_budget(sorted, "TORONTO").budget
    44
    """
    __tracebackhide__ = True  # pytest then points at the caller.
    if sorter is None:  # `run` would take it to mean lesort's own methods, and pass.
        raise TypeError("sorter must be callable, not None")
    audit = run(items, sorter=sorter, orders=[order], bound=bound, stable=stable, timeout=timeout)
    row = audit.rows[0]
    if audit.failure is not None:
        shortened = reprlib.Repr()
        shortened.maxlist = 40
        advice = f' {ORDINARY_SORTS} bound="nlogn".' * (row.over_budget and bound == "paper")
        raise AssertionError(
            f"{row.sorter} {row.detail} ({row.size:,} items, {row.distinct:,} distinct, "
            f"bound {row.bound}, order {order}).{advice} "
            f"It also fails on these {audit.failure.size:,} values: "
            f"{shortened.repr(list(audit.failure.values))}"
        )
    return row


def choose_subjects(
    sorter: Sorter | None,
    method: Audited | None,
    workers: Iterable[int] | None,
    bound: Bound | None,
    timeout: float,
    stable: bool,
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
        chosen = [subjects.of_sorter(sorter, name, bound, timeout)]
    elif method == RANKING:
        if bound is not None:
            raise ValueError("a ranking has a bound of its own, and takes no other")
        chosen = ranking_subjects(WORKERS if workers is None else workers)
    else:
        chosen = [subjects.of_method(each, bound) for each in METHODS if method in (None, each)]
    return [replace(subject, stable=bool(stable)) for subject in chosen]


def check_seconds(name: str, seconds: float) -> float:
    if not 0 <= seconds < math.inf:
        raise ValueError(f"{name} must be a finite number of seconds, 0 or more, not {seconds!r}")
    return seconds


def examine(
    subjects: Sequence[Subject],
    cases: Sequence[Case],
    seconds: float,
    seed: int,
    progress: Progress | None,
) -> Audit:
    total = len(subjects) * sum(case.steps for case in cases) + math.ceil(seconds * _STEPS_A_SECOND)
    report = progress or (lambda done, total: None)
    rows: list[Row] = []
    done, stuck = 0, False
    for case, subject in product(cases, subjects):
        report(done, total)
        with watching(subject.timeout):
            found = case.rows(subject, lambda steps: report(done + steps, total))  # noqa: B023
        rows, done = rows + found, done + case.steps
        if stuck := any(row.fault == "stuck" for row in found):  # Others could take as long.
            break
    if seconds and not stuck:
        teams = [team for subject in subjects for team in _teams(subject, rows, seed)]
        runners = [(s, _runner(s, rows, seed)) for s in subjects if s.theorem == "adaptive"]
        climbers = [climber for team in teams for climber in team] + [run for _, run in runners]
        climb(climbers, seconds, lambda spent: report(done + int(spent * _STEPS_A_SECOND), total))
        for team in teams:
            peaks = (row_of("search", c.subject, c.values, c.order, c.verdict) for c in team)
            rows.append(worst(peaks))
        rows += [row_of("search-runs", subject, run.values, run.order) for subject, run in runners]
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
    random = Random(f"{seed} search runs")
    return Climber(subject.held_to("runs"), start.values, start.order, random)


def _small_failure(subjects: Sequence[Subject], rows: Sequence[Row]) -> Row | None:
    for fault in get_args(Fault):
        if faulty := [row for row in rows if row.fault == fault]:
            first = min(faulty, key=lambda row: (row.size, -row.share))
            subject = next(each for each in subjects if each.name == first.sorter)
            if first.bound == "none":  # A short input may have been spared the budget.
                subject = subject.held_to("none")
            values = shrink(subject, first.values, first.order, fault)
            small = row_of(first.adversary, subject, values, first.order)
            # A sorter that tosses coins may pass the second time.
            return small if small.fault == fault else first
    return None
