"""Obligations met by Hypothesis, seeded so that a run can be repeated."""

import traceback
from dataclasses import dataclass

from hypothesis import HealthCheck, Phase, given, settings, target
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable
from hypothesis.stateful import run_state_machine_as_test

from proofs_tests.gate.obligation import Obligation


@dataclass(frozen=True, kw_only=True)
class Sampled(Obligation):
    """One strategy for each argument. A number returned by the check is steered upward."""

    tool = "Hypothesis"
    success = "passed"
    strength = "tested"

    arguments: tuple[st.SearchStrategy, ...] = ()
    examples: int = 100
    shrink: bool = True

    def explore(self, outcome):
        options = settings(
            max_examples=self.examples,
            derandomize=True,
            database=None,
            deadline=None,
            phases=[Phase.generate, Phase.target, *([Phase.shrink] if self.shrink else [])],
            report_multiple_bugs=False,
            suppress_health_check=[HealthCheck.too_slow],
        )
        try:
            self._sample(options, outcome)
        except Unsatisfiable as error:
            outcome.verdict, outcome.detail = "vacuous", str(error)
        except Exception:
            outcome.verdict, outcome.detail = "refuted", traceback.format_exc()
        else:
            outcome.verdict = self.success

    def _sample(self, options, outcome):
        @options
        @given(st.tuples(*self.arguments))
        def attempt(arguments):
            try:
                score = self.check(*arguments)
            except Exception:
                outcome.counterexample = arguments
                raise
            outcome.paths += 1
            if score is not None:
                target(score)

        attempt()


@dataclass(frozen=True, kw_only=True)
class Machine(Sampled):
    """The check is a RuleBasedStateMachine, and an example is a run of up to `steps` rules."""

    steps: int

    def _sample(self, options, outcome):
        def start():
            outcome.paths += 1
            return self.check()

        run_state_machine_as_test(start, settings=settings(options, stateful_step_count=self.steps))
