"""Obligations met by Hypothesis, seeded so that a run can be repeated."""

import traceback
from collections.abc import Sequence
from dataclasses import dataclass

from hypothesis import HealthCheck, Phase, example, given, seed, settings, target
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable

from proofs_tests.gate.obligation import Obligation


@dataclass(frozen=True, kw_only=True)
class Sampled(Obligation):
    """One strategy for each argument. A number returned by the check is steered upward.

    The arguments in `always` come first, for paths that must not depend on what is drawn.
    """

    tool = "Hypothesis"
    success = "passed"
    strength = "tested"

    arguments: tuple[st.SearchStrategy, ...] = ()
    always: Sequence[tuple] = ()
    examples: int = 100
    shrink: bool = True
    seed: int | None = None  # In place of the one that Hypothesis derives from the check.

    def explore(self, outcome):
        options = settings(
            max_examples=self.examples,
            derandomize=True,
            database=None,
            deadline=None,
            phases=[Phase.explicit, Phase.generate, Phase.target, *[Phase.shrink] * self.shrink],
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

        for arguments in self.always:
            attempt = example(arguments)(attempt)
        (attempt if self.seed is None else seed(self.seed)(attempt))()
