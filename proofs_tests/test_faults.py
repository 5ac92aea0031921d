"""Every seeded fault is refuted by CrossHair, by Hypothesis and by check="all"."""

from dataclasses import replace

import pytest

import lesort
from lesort.adaptive.credit.codes import ContextCode, FrequencyCode, NoveltyCode
from lesort.adaptive.credit.ledger import Ledger
from lesort.adaptive.ordered.bisection import Bisection
from lesort.adaptive.repeats.search import Search
from lesort_spec.adaptive.budget import budget_from_bits
from lesort_spec.adaptive.mixing import rounding_is_slight
from lesort_spec.mehlhorn import beats_entropy_plus_two
from proofs_tests.gate.isolation import isolated
from proofs_tests.gate.table import FAULTS, OBLIGATIONS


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

    assert objection(fault.call or sort) is None
    assert objection(fault.call or sort, fault.inject) == fault.breaks.__name__
    # Hypothesis draws on constants in the source, so any edit can move the first failure.
    sampled = replace(fault.sampled, shrink=False, examples=10 * fault.sampled.examples)
    first, second = refute(fault, fault.symbolic), refute(fault, sampled)
    enter(fault.name, "caught", first.paths + second.paths, first.seconds + second.seconds)


_BEFORE_TIES = (
    Bisection.find,
    "self._account.less(position, draft.at(cut - 1))",
    "not self._account.less(draft.at(cut - 1), position)",
)
# An edit that each of these must refute, since no seeded fault names it.
EDITS = {
    "squeeze-step": (Search.passes, "element.lowest", "element.first"),
    "depths-3-leaves-to-4": (beats_entropy_plus_two, "<< 2 * sum", "<< sum"),
    "share-step": (rounding_is_slight, "2 * size * orders", "orders"),
    "total-step": (budget_from_bits, " + mixing_cost(order)", ""),
    "coarse-3": (FrequencyCode.odds, "self._counts[label] = count + 1", "pass"),
    "ledger-sampled": (NoveltyCode.mark, "* self._oldest", "* (self._oldest + 1)"),
    "ledger-sparse, in another's slot": (ContextCode.odds, "visits = 1", "visits += 9"),
    "ledger-sparse": (
        Ledger.bits,
        "NoveltyCode(self._labels, index + 1)",
        "NoveltyCode(self._labels, index + 2)",
    ),
    "ledger-sparse, unbounded": (Ledger.bits, "settled) >= bits", "settled) >= 0"),
    "adaptive-4-without-ties": _BEFORE_TIES,
    "adaptive-orderings-6-without-ties": _BEFORE_TIES,
}


@pytest.mark.parametrize("name", EDITS)
def test_an_obligation_without_a_seeded_fault_can_fail(name):
    (named,) = (each for each in OBLIGATIONS if each.name == name.partition(",")[0])
    function, old, new = EDITS[name]
    refute(replace(FAULTS[0], function=function, old=old, new=new), named)
