"""Runs: what they earn and what their forecast costs fit within the entropy of their lengths."""

import random
from functools import partial

from hypothesis import strategies as st

from lesort._errors import require
from lesort.adaptive.credit.account import Account
from lesort.referee.comparer import Comparer
from lesort.verify.strategies import sequences
from lesort_spec.adaptive import runs
from lesort_spec.adaptive.budget import within_runs_budget
from lesort_spec.adaptive.runs import runs_pay_their_way, within_run_credit
from proofs_tests.adaptive.mixing.checks import mix_from
from proofs_tests.adaptive.sorts import TUNINGS, quiet, whole_sort
from proofs_tests.tools.gate import Fault, Sampled, Symbolic, integers


def ranks_of(values):
    return [sum(other < value for other in values) for value in values]


def credit_and_code(values):
    values = ranks_of(values)
    account = Account(Comparer(values), 0, quiet())
    for placed in {0, len(values) // 3, len(values)}:
        require(runs_pay_their_way, values, placed)
    account.recount(values, 0, 2**60)
    require(within_run_credit, account.run_bits, values, len(values))


def stretched(values):
    """A few items leave the constant room for any fault, so each becomes a run."""
    credit_and_code(values)
    credit_and_code([(rank + step * 5) for rank in ranks_of(values) for step in range(100)])


def sort_runs(values, tuning, settled):
    """Both end under check="all", which holds them to the bound."""
    whole_sort(values, 1, tuning)
    mix_from(values, 1, settled)


@st.composite
def _in_runs(draw, most):
    generator = random.Random(draw(st.integers(0, 2**32)))
    distinct = draw(st.sampled_from([5, 50, 10**6]))
    lengths = draw(st.lists(st.integers(1, most // 4), min_size=1, max_size=4))
    # A steep power crowds a run's steps together at one end.
    steep = draw(st.sampled_from([1, 8, 1 / 8]))
    return [
        value
        for length in lengths
        for value in sorted(int(distinct * generator.random() ** steep) for _ in range(length))
    ]


_BOTH = (runs_pay_their_way, within_run_credit)
THREE_RUNS = Symbolic(
    "runs-3",
    "any 3 integers, sealed, as they are and as the starts of runs of 100",
    stretched,
    arguments=(integers(3),),
    sealed=True,
    covers=_BOTH,
)
SOURCES = Sampled(
    "runs-sampled",
    "up to 4 runs or four sources, up to 400 items",
    credit_and_code,
    arguments=(_in_runs(400) | sequences(400),),
    examples=60,
    covers=_BOTH,
)
OBLIGATIONS = [
    THREE_RUNS,
    SOURCES,
    Sampled(
        "runs-sorted",
        "up to 4 runs, up to 200 items, every set of thresholds, and the fallback alone",
        sort_runs,
        arguments=(_in_runs(200), st.sampled_from(list(TUNINGS)), st.integers(0, 50)),
        examples=30,
        covers=(within_runs_budget, *_BOTH),
    ),
]

_fault = partial(Fault, "Runs", by=(THREE_RUNS, SOURCES), method="adaptive")
FAULTS = [
    _fault(
        "every-item-starts-a-run",
        Account._read_run,
        "i64(1) if descends else self._run + 1",
        "1",
        breaks=within_run_credit,
        items=random.Random(0).sample(range(200), 200),
    ),
    _fault(
        "credit-ignores-the-place-in-the-run",
        runs.run_credit,
        "size // place",
        "4 * size",
        breaks=runs_pay_their_way,
        items=range(64),
    ),
]
