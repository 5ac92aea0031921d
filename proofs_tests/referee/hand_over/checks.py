"""The hand-over: the meter lets no comparison through that the allowance does not cover."""

from contextlib import suppress
from functools import partial
from types import SimpleNamespace

from lesort._errors import require
from lesort.adaptive.alphabet import Alphabet
from lesort.adaptive.credit.account import Account
from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter, Overdrawn
from lesort_spec.adaptive import budget
from lesort_spec.adaptive.hand_over import within_allowance
from proofs_tests.adaptive.budget.checks import SOURCES
from proofs_tests.adaptive.sorts import quiet
from proofs_tests.tools.gate import Fault, Symbolic, integers, replaced
from proofs_tests.tools.inputs import AMBUSH


def meter_step(books, sizes, shown):
    """One question, from any sound state, with a ledger that shows any number of bits."""
    (asked, limit, bits, run_bits), (settled, size, root, spare) = books, sizes
    with replaced(budget, floor_root=lambda size: root):
        if not (
            spare <= budget.reserve(size)
            and within_allowance(asked, bits, run_bits, settled, size)
            and within_allowance(limit, bits, run_bits, settled, size)
        ):
            return
        comparer = Comparer([0, 1])
        account = Account(comparer, spare, quiet())
        comparer.asked, comparer.size, account.size = asked, size, size
        account.open_ledger(Alphabet(), 0)
        account._ledger, account._read = SimpleNamespace(bits=lambda *question: shown), settled
        account.settle(settled)
        account._meter.limit, account.bits, account.run_bits = limit, bits, run_bits
        with suppress(Overdrawn):
            assert account.less(0, 1) and comparer.asked == asked + 1
        assert account.bits in (bits, shown)
        require(within_allowance, comparer.asked, account.bits, run_bits, settled, size)
        require(within_allowance, account._meter.limit, account.bits, run_bits, settled, size)


METER_STEP = Symbolic(
    "meter-step",
    "any totals, any answer from the ledger, the root as a free integer",
    meter_step,
    arguments=(integers(4), integers(4), int),
    covers=(within_allowance,),
)
OBLIGATIONS = [METER_STEP]

_fault = partial(
    Fault,
    "Hand-over",
    by=(METER_STEP, SOURCES),
    breaks=within_allowance,
    items=AMBUSH,
    method="adaptive",
    order=4,
)
FAULTS = [
    _fault(
        "one-comparison-overdrawn",
        Meter.less,
        "asked >=",
        "asked >",
    ),
    _fault(
        "credit-for-unsettled-items",
        Account.draw,
        "self.run_bits, self.placed, self.held)",
        "self.run_bits, self.size, self.held)",
        items=[at * at % 101 for at in range(404)],
    ),
]
