"""A check under Hypothesis, seeded so that a run can be repeated."""

import traceback
from collections.abc import Callable, Iterable
from typing import Any

import hypothesis
from hypothesis import HealthCheck, Phase
from hypothesis.errors import Unsatisfiable
from hypothesis.strategies import SearchStrategy

from lesort.verify.outcome import Outcome

Arguments = tuple[Any, ...]


def sample(
    check: Callable[..., float | None],
    arguments: SearchStrategy[Arguments],
    examples: int,
    seed: int,
    always: Iterable[Arguments] = (),
    shrink: bool = True,
) -> Outcome:
    """Whether `check` returns for these arguments. A number that it returns is steered upward."""
    outcome = Outcome()

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        database=None,
        deadline=None,
        phases=[Phase.explicit, Phase.generate, Phase.target, *[Phase.shrink] * shrink],
        report_multiple_bugs=False,
        suppress_health_check=[HealthCheck.too_slow],
    )
    @hypothesis.given(arguments)
    def attempt(drawn: Arguments) -> None:
        try:
            score = check(*drawn)
        except Exception:
            outcome.counterexample = drawn
            raise
        outcome.paths += 1
        if score is not None:
            hypothesis.target(score)

    for each in always:
        hypothesis.example(each)(attempt)
    try:
        attempt()
    except Unsatisfiable as error:
        outcome.verdict, outcome.detail = "vacuous", str(error)
    except Exception as error:
        vars(error).pop("__notes__", None)  # Hypothesis's own account repeats the counterexample.
        outcome.verdict, outcome.detail = "refuted", traceback.format_exc().rstrip()
    else:
        outcome.verdict = "passed"
    return outcome
