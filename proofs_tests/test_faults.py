"""Every seeded fault is refuted by CrossHair, by Hypothesis and by check="all"."""

from dataclasses import replace

import pytest

import lesort
from proofs_tests.gate.isolation import isolated
from proofs_tests.gate.table import FAULTS


def objection(call, prepare=lambda: None):
    """The name of the predicate that `call` finds false, or of what else it raises."""

    def work():
        prepare()
        try:
            call()
        except lesort.ContractViolation as violation:
            return violation.args[1]
        except Exception as error:
            return type(error).__name__
        return None

    return isolated(work, 60)


def refute(fault, obligation):
    outcome = obligation.run(fault.inject)
    assert outcome.verdict == "refuted", f"{obligation.name}: {outcome.detail}"

    def replay():
        obligation.check(*outcome.counterexample)

    assert objection(replay, fault.inject), outcome.detail
    assert objection(replay) is None
    return outcome


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.name)
def test_fault(fault, enter):
    def sort():
        lesort.sorted(fault.items, method=fault.method, order=fault.order, check="all")

    assert objection(sort) is None
    assert objection(sort, fault.inject) == fault.breaks.__name__
    # Hypothesis draws on constants in the source, so any edit can move the first failure.
    sampled = replace(fault.sampled, shrink=False, examples=10 * fault.sampled.examples)
    first, second = refute(fault, fault.symbolic), refute(fault, sampled)
    enter(fault.name, "caught", first.paths + second.paths, first.seconds + second.seconds)
