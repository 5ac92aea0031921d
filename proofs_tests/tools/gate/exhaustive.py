"""Obligations met by trying every case."""

import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from proofs_tests.tools.gate.obligation import Obligation


@dataclass(frozen=True, kw_only=True)
class Exhaustive(Obligation):
    """`cases()` yields the check's one argument. `count` is how many there are known to be."""

    tool = "enumeration"
    success = "confirmed"

    cases: Callable[[], Iterable]
    count: int

    def explore(self, outcome):
        for case in self.cases():
            try:
                self.check(case)
            except Exception:
                outcome.verdict, outcome.detail = "refuted", traceback.format_exc()
                outcome.counterexample = (case,)
                return
            outcome.paths += 1
        if outcome.paths == self.count:
            outcome.verdict = self.success
        else:
            outcome.verdict = "not confirmed"
            outcome.detail = f"{outcome.paths} cases, where there should be {self.count}"
