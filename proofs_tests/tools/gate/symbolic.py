"""Obligations met by CrossHair, as `lesort verify` runs it."""

import inspect
import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from crosshair import NoTracing, ResumedTracing

from lesort.verify.symbolic import confirm
from proofs_tests.tools.gate.obligation import Obligation


def integers(count):
    """The type of a tuple of `count` integers."""
    return tuple[(int,) * count]


@dataclass(frozen=True, kw_only=True)
class Symbolic(Obligation):
    """The check must hold for all arguments of these types that `given` accepts.

    Without `arguments`, the types are the check's annotations. With `sealed`, the one argument is a
    tuple of integers that the check can only compare, so that nothing else needs tracing.
    """

    tool = "CrossHair"
    success = "confirmed"

    arguments: tuple[type, ...] = ()
    given: Callable[..., bool] = lambda *arguments: True
    sealed: bool = False

    def explore(self, outcome):
        declared = inspect.signature(self.check).parameters.values()
        types = self.arguments or [parameter.annotation for parameter in declared]
        check = partial(_run_sealed, self.check) if self.sealed else self.check
        vars(outcome).update(vars(confirm(check, self.given, types, self.limit)))


def _run_sealed(check, values):
    items = tuple(_Sealed(value) for value in values)
    with NoTracing():
        check(items)


class _Sealed:
    """A symbolic integer that answers `<` and `==`, and nothing else."""

    def __init__(self, value):
        self._value = value
        self._answers = {}  # A path's answers never change, so the solver is asked once.

    def __lt__(self, other):
        return self._ask(operator.lt, other)

    def __eq__(self, other):
        return self._ask(operator.eq, other)

    def _ask(self, relation, other):
        question = relation, id(other)
        if question not in self._answers:
            with ResumedTracing():
                answer = bool(relation(self._value, other._value))
            self._answers[question] = answer
        return self._answers[question]
