"""Obligations met by CrossHair. Only "Confirmed over all paths" counts.

The condition is handed over as an object. In a docstring it could be misspelt and ignored, and
a path would be dropped where a precondition raises or a callee breaks a contract of its own.
"""

import inspect
import operator
from collections.abc import Callable
from dataclasses import dataclass

from crosshair import smt
from crosshair.condition_parser import POSTCONDITION, ConditionExpr, Conditions, condition_parser
from crosshair.core import ConditionCheckable
from crosshair.core_and_libs import MessageType, NoTracing, ResumedTracing, run_checkables
from crosshair.fnutil import FunctionInfo
from crosshair.options import DEFAULT_OPTIONS

from proofs_tests.gate.obligation import Obligation
from proofs_tests.gate.solver import RestartingSolver
from proofs_tests.gate.stand_in import replaced

_VERDICTS = {
    MessageType.CONFIRMED: "confirmed",
    MessageType.CANNOT_CONFIRM: "not confirmed",
    MessageType.EXEC_ERR: "refuted",
}


def integers(count):
    """The type of a tuple of `count` integers."""
    return tuple[(int,) * count]


@dataclass(frozen=True, kw_only=True)
class Symbolic(Obligation):
    """The check must hold for all arguments of these types that `given` accepts.

    Without `arguments`, the types are the check's annotations. `all_sizes` marks a step that
    no bound on the input restricts. With `sealed`, the one argument is a tuple of integers
    that the check can only compare, so that nothing but the comparisons needs tracing.
    """

    tool = "CrossHair"
    success = "confirmed"

    arguments: tuple[type, ...] = ()
    given: Callable[..., bool] = lambda *arguments: True
    all_sizes: bool = False
    sealed: bool = False

    @property
    def strength(self):
        return "proved for all sizes" if self.all_sizes else "confirmed to a bound"

    def explore(self, outcome):
        def attempt(*arguments):
            if self.given(*arguments):
                if self.sealed:
                    _run_sealed(self.check, *arguments)
                else:
                    self.check(*arguments)
                outcome.paths += 1

        def describe(bound, returned, overrides):
            outcome.counterexample = bound.args
            return f"{self.name}{bound.args}", "None"

        # A check fails by raising, so the postcondition has nothing left to say.
        returns = ConditionExpr(POSTCONDITION, lambda names: True, __file__, 0, "True")
        conditions = Conditions(
            fn=attempt,
            src_fn=attempt,
            pre=[],
            post=[returns],
            raises=frozenset(),
            sig=self._signature(),
            mutable_args=None,
            fn_syntax_messages=[],
            counterexample_description_maker=describe,
        )
        options = DEFAULT_OPTIONS.overlay(
            analysis_kind=(), per_condition_timeout=0.7 * self.limit, per_path_timeout=self.limit
        )
        checkable = ConditionCheckable(FunctionInfo.from_fn(attempt), options, conditions)
        with condition_parser(()) as parser, replaced(smt, Solver=RestartingSolver):
            parser.parsers.clear()  # Or a quarter of the time goes on looking for contracts.
            (message,) = run_checkables([checkable])
        outcome.verdict = _VERDICTS.get(message.state, "error")
        outcome.detail = f"{message.message}\n{message.traceback}".strip()

    def _signature(self):
        declared = inspect.signature(self.check).parameters.values()
        types = self.arguments or [parameter.annotation for parameter in declared]
        return inspect.Signature(
            inspect.Parameter(f"argument{index}", inspect.Parameter.POSITIONAL_ONLY, annotation=of)
            for index, of in enumerate(types)
        )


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
