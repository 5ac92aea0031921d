"""An obligation: a check, the predicates that it decides, and the inputs it must hold for."""

import sys
import time
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from lesort.verify.outcome import Outcome
from lesort_spec.claims import LEMMA_OF, Predicate
from proofs_tests.tools.gate.isolation import Unfinished, isolated

CPU_SECONDS = 900
DEEP_CPU_SECONDS = 1500

_reached = set()


def reach(event):
    """Note that the code under test has taken a path that an obligation may insist on."""
    _reached.add(event)


@dataclass(frozen=True)
class Obligation:
    """`check` raises where a claim is false. A subclass says how its arguments are found.

    Some input must `reach` each of the events in `reaches`.
    """

    tool: ClassVar[str]
    success: ClassVar[str]

    name: str
    domain: str
    check: Callable
    _: KW_ONLY
    covers: tuple[Predicate, ...]
    reaches: tuple[str, ...] = ()
    deep: bool = False
    cpu_seconds: int | None = None

    @property
    def lemmas(self):
        return list(dict.fromkeys(LEMMA_OF[predicate] for predicate in self.covers))

    @property
    def called(self):
        return self.covers

    @property
    def required(self):
        return self.reaches

    @property
    def limit(self):
        return self.cpu_seconds or (DEEP_CPU_SECONDS if self.deep else CPU_SECONDS)

    def explore(self, outcome):
        """Run the check over the domain, filling in `outcome` as it goes."""
        raise NotImplementedError

    def run(self, prepare=lambda: None):
        """The outcome, from a process of its own in which `prepare` has run first."""

        def work():
            prepare()
            return self.run_here()

        try:
            return isolated(work, self.limit)
        except Unfinished as stop:
            return Outcome(stop.args[0], detail=stop.args[1])

    def run_here(self):
        """The outcome, with no guard against a hang."""
        if not __debug__:
            return Outcome("error", detail="under -O, the checks' assert statements are gone")
        outcome, start = Outcome(), time.process_time()
        _reached.clear()
        uncalled = _watch(self.called)
        try:
            self.explore(outcome)
        finally:
            sys.setprofile(None)
        if outcome.verdict == self.success and (uncalled or not outcome.paths):
            names = ", ".join(code.co_name for code in uncalled)
            outcome.verdict = "vacuous"
            outcome.detail = f"never called {names}" if outcome.paths else "the domain is empty"
        missed = [event for event in self.required if event not in _reached]
        if outcome.verdict == self.success and missed:
            outcome.verdict, outcome.detail = "vacuous", f"never reached: {', '.join(missed)}"
        outcome.seconds = time.process_time() - start
        return outcome


def _watch(predicates):
    """A set that loses each predicate's code as it is called. Once empty, it costs nothing."""
    uncalled = {predicate.__code__ for predicate in predicates}

    def notice(frame, event, argument):
        uncalled.discard(frame.f_code)
        if not uncalled:
            sys.setprofile(None)

    sys.setprofile(notice)
    return uncalled
