"""A check under CrossHair. Only "Confirmed over all paths" counts.

The condition is handed over as an object. From a docstring, CrossHair would drop a path on which
a precondition raises or a callee breaks a contract of its own, and would still confirm the rest.
"""

import inspect
from collections.abc import Callable, Iterable
from typing import Any
from unittest.mock import patch

from crosshair import smt
from crosshair.condition_parser import POSTCONDITION, ConditionExpr, Conditions, condition_parser
from crosshair.core import ConditionCheckable
from crosshair.core_and_libs import MessageType, run_checkables
from crosshair.fnutil import FunctionInfo
from crosshair.options import DEFAULT_OPTIONS
from crosshair.util import UnknownSatisfiability

from lesort.verify.outcome import Outcome

_VERDICTS = {
    MessageType.CONFIRMED: "confirmed",
    MessageType.CANNOT_CONFIRM: "not confirmed",
    MessageType.EXEC_ERR: "refuted",
}
_FIRST_WORK = 200_000  # In Z3's own units, which a busy machine does not change.
_ATTEMPTS = 40


class _RestartingSolver(smt.Solver):
    """A nonlinear question takes no time from most seeds, and minutes from some.

    Only "sat" and "unsat" are ever passed on, so a restart cannot make a false claim pass.
    """

    def is_sat(self, *assumptions: Any) -> bool:
        for attempt in range(_ATTEMPTS):
            if attempt:
                self._solver.set("random_seed", attempt)
            self.set_rlimit(_FIRST_WORK << attempt // 4)
            try:
                return bool(super().is_sat(*assumptions))
            except UnknownSatisfiability:
                continue
        raise UnknownSatisfiability


def confirm(
    check: Callable[..., object],
    given: Callable[..., object],
    types: Iterable[object],
    seconds: float,
) -> Outcome:
    """Whether `check` returns for all arguments of these types that `given` accepts."""
    outcome = Outcome()

    def attempt(*arguments: object) -> None:
        if given(*arguments):
            check(*arguments)
            outcome.paths += 1

    def describe(bound: inspect.BoundArguments, returned: object, _: object) -> tuple[str, str]:
        outcome.counterexample = bound.args
        return f"it with {bound.args}", "None"

    signature = inspect.Signature(
        [
            inspect.Parameter(f"argument{at}", inspect.Parameter.POSITIONAL_ONLY, annotation=kind)
            for at, kind in enumerate(types)
        ]
    )
    conditions = Conditions(
        fn=attempt,
        src_fn=attempt,
        pre=[],
        # A check fails by raising, so the postcondition has nothing left to say.
        post=[ConditionExpr(POSTCONDITION, lambda names: True, __file__, 0, "True")],
        raises=frozenset(),
        sig=signature,
        mutable_args=None,
        fn_syntax_messages=[],
        counterexample_description_maker=describe,
    )
    options = DEFAULT_OPTIONS.overlay(
        analysis_kind=(), per_condition_timeout=0.7 * seconds, per_path_timeout=seconds
    )
    checkable = ConditionCheckable(FunctionInfo.from_fn(attempt), options, conditions)
    with condition_parser(()) as parser, patch.object(smt, "Solver", _RestartingSolver):
        vars(parser)["parsers"].clear()  # Or a quarter of the time goes on seeking contracts.
        (message,) = run_checkables([checkable])
    outcome.verdict = _VERDICTS.get(message.state, "error")
    outcome.detail = f"{message.traceback}{message.message}"
    if outcome.verdict == "confirmed" and not outcome.paths:
        outcome.verdict, outcome.detail = "vacuous", "no input meets the precondition"
    return outcome
