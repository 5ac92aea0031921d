"""Obligations met by the kernel, for inputs of every size, and the faults that they must reject."""

import textwrap
from dataclasses import dataclass
from inspect import getsource

from lesort.verify.outcome import Outcome
from proofs_tests.tools.gate.obligation import Obligation
from proofs_tests.tools.gate.stand_in import replaced
from proofs_tests.tools.kernel import source
from proofs_tests.tools.kernel.paths import Executor, Refused, Unproved
from proofs_tests.tools.kernel.statements import Definition, Statement


@dataclass(frozen=True, kw_only=True)
class Proved(Obligation):
    success = "proved"

    statement: Statement
    executor: type = Executor

    @property
    def tool(self):
        return "kernel" if self.executor is Executor else "kernel on CrossHair"

    def explore(self, outcome):
        try:
            outcome.paths = self.statement.verify(self.executor())
        except Unproved as failure:
            outcome.verdict, outcome.detail = "not proved", failure.args[0]
        except Refused as refusal:
            outcome.verdict, outcome.detail = "refused", str(refusal)
        else:
            outcome.verdict = self.success


class Tried(Proved):
    """A proof that must also fail with each of its seeded faults."""

    def explore(self, outcome):
        statement = self.statement
        super().explore(outcome)
        if outcome.verdict == self.success and not statement.faults:
            is_definition = isinstance(statement, Definition)
            outcome.verdict = self.success if is_definition else "without a seeded fault"
        for fault in statement.faults if outcome.verdict == self.success else ():
            with replaced(source, EDITED=dict(source.EDITED)):
                seed(statement, fault)
                super().explore(faulty := Outcome())
            # A refusal would show nothing about the strength of the contract.
            if faulty.verdict != "not proved":
                outcome.verdict = f"{faulty.verdict} with the fault {fault[-1]!r}"


def topic(statement):
    """The module that states it, named from this package."""
    return statement.module.removeprefix("proofs_tests.").removesuffix(".proof")


def name_of(statement):
    return f"{topic(statement)}.{statement.name}"


def proved(statement, **options):
    kind = type(statement).__name__.lower()
    options = {"name": name_of(statement), "cpu_seconds": 240} | options
    return Proved(
        domain=f"all sizes: a {kind}", check=None, covers=(), statement=statement, **options
    )


def seed(statement, fault):
    """Edit what the kernel reads. A fault that names no function is in the statement's own."""
    function, old, new = (statement.function, *fault)[-3:]
    function = getattr(function, "function", function)
    text = getsource(function.__code__)
    # A lemma's decorator quotes the fault.
    head, mark, body = text.partition(f"def {function.__name__}(")
    if (matches := body.count(old)) != 1:
        raise LookupError(f"{old!r} stands {matches} times in {function.__qualname__}")
    source.EDITED[function] = textwrap.dedent(head + mark + body.replace(old, new))
