"""Obligations met by Hypothesis, as `lesort verify` runs it."""

from collections.abc import Sequence
from dataclasses import dataclass

from hypothesis import strategies as st

from lesort.verify.sampled import sample
from proofs_tests.tools.gate.obligation import Obligation


@dataclass(frozen=True, kw_only=True)
class Sampled(Obligation):
    """One strategy for each argument, or one for all. A number that is returned is steered upward.

    The arguments in `always` come first, for paths that must not depend on what is drawn.
    """

    tool = "Hypothesis"
    success = "passed"

    arguments: tuple[st.SearchStrategy, ...] | st.SearchStrategy = ()
    always: Sequence[tuple] = ()
    examples: int = 100
    shrink: bool = True
    seed: int = 0

    def explore(self, outcome):
        options = self.examples, self.seed, self.always, self.shrink
        drawn = st.tuples(*self.arguments) if isinstance(self.arguments, tuple) else self.arguments
        vars(outcome).update(vars(sample(self.check, drawn, *options)))
