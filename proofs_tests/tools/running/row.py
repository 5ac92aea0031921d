"""The gate's row: Hypothesis drives shipped functions, and every clause of some proofs must run."""

import sys
from dataclasses import dataclass, replace

from proofs_tests.tools.gate.proved import name_of, topic
from proofs_tests.tools.gate.sampled import Sampled
from proofs_tests.tools.kernel.contracts import Contract
from proofs_tests.tools.kernel.statements import STATED, Lemma, Unread
from proofs_tests.tools.running.monitor import Monitor


def runnable(statement):
    """The names of all that must run for this statement: it, and a contract's scripts."""
    if isinstance(statement, Contract):
        scripts = (name for name, script in statement.script.items() if callable(script))
        # A loop's own frame only serves the proof. The function's is checked.
        scripts = (name for name in scripts if not name.startswith("changes_"))
        return [name_of(statement), *(f"{name_of(statement)}.{name}" for name in scripts)]
    is_lemma = isinstance(statement, Lemma) and not isinstance(statement, Unread)
    return [name_of(statement)] if is_lemma else []


@dataclass(frozen=True, kw_only=True)
class Running(Sampled):
    """`check(monitor, *arguments)` makes the calls. `proofs` begin the names of its modules."""

    tool = "real runs"
    called = ()  # A predicate that it covers is not called, but evaluated as a formula.

    proofs: tuple[str, ...]

    @property
    def statements(self):
        return [each for each in STATED if topic(each).startswith(self.proofs)]

    @property
    def required(self):
        names = [name for statement in self.statements for name in runnable(statement)]
        return [*names, *(predicate.__name__ for predicate in self.covers)]

    def explore(self, outcome):
        sys.setrecursionlimit(5000)  # A definition recurs once for each item.
        monitor = Monitor()
        lemmas = [each for each in self.statements if runnable(each) and isinstance(each, Lemma)]

        def watched(*arguments):
            with monitor.watching(repr(arguments)):
                self.check(monitor, *arguments)
                monitor.busy = True
                monitor.lemmas.sweep(lemmas)

        Sampled.explore(replace(self, check=watched), outcome)
