"""The kernel's second executor: CrossHair finds the paths, and supplies the integers' arithmetic.

The first, in kernel/paths.py, does both on plain Z3. `make deep` proves every contract on this one.
"""

import operator

import z3
from crosshair.core_and_libs import NoTracing, ResumedTracing
from crosshair.libimpl.builtinslib import SymbolicBool, SymbolicInt
from crosshair.statespace import context_statespace

from lesort.verify.symbolic import confirm
from proofs_tests.tools.gate.obligation import DEEP_CPU_SECONDS
from proofs_tests.tools.kernel.paths import Ended, Refused, Unproved, contradictory, path


class CrossHairExecutor:
    def explore(self, work):
        objections = []

        def check():
            with NoTracing():
                try:
                    work()
                except (Refused, Unproved) as objection:
                    objections.append(objection)
            assert not objections

        outcome = confirm(check, lambda: True, (), DEEP_CPU_SECONDS)
        if outcome.verdict != "confirmed":
            raise objections[0] if objections else Unproved(f"CrossHair: {outcome.detail}")

    def decide(self, condition):
        symbolic = SymbolicBool(condition)
        with ResumedTracing():
            side = bool(symbolic)
        # CrossHair knows the conditions on the path, but not the contracts.
        if contradictory([*path.facts, condition == side], {"rlimit": 200_000}):
            raise Ended
        return side

    def operate(self, operation, a, b):
        if path.in_formula:
            return a / b if operation is operator.floordiv else operation(a, b)
        if operation in (operator.floordiv, operator.mod):
            context_statespace().add(b > 0)  # The kernel has just proved it.
        left, right = SymbolicInt(a), SymbolicInt(b)
        with ResumedTracing():
            result = operation(left, right)
        # CrossHair's quotient may be spelt so that no contract's pattern matches it.
        divides = operation is operator.floordiv and z3.is_int_value(b)
        if divides and contradictory([result.var != a / b], {"rlimit": 200_000}):
            return a / b
        return result.var
