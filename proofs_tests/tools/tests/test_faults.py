"""Rows that no seeded fault names can fail too."""

import pytest

from lesort.adaptive.credit.codes import ContextCode, FrequencyCode, NoveltyCode
from lesort.adaptive.credit.ledger import Ledger
from lesort.adaptive.ordered.bisection import Bisection
from lesort.adaptive.repeats.search import Search
from lesort_spec.adaptive.budget import budget_from_bits
from lesort_spec.adaptive.mixing import rounding_is_slight
from lesort_spec.mehlhorn import beats_entropy_plus_two
from proofs_tests.tools.gate.fault import inject, refute
from proofs_tests.tools.gate.table import OBLIGATIONS

_BEFORE_TIES = (
    Bisection.find,
    "self._account.less(position, draft.at(cut - 1))",
    "not self._account.less(draft.at(cut - 1), position)",
)
# An edit that each of these must refute, since no seeded fault names it.
EDITS = {
    "squeeze-step": (Search.passes, "element.lowest", "element.first"),
    "average-cost-sampled": (beats_entropy_plus_two, "<< 2 * sum", "<< sum"),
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
    refute(named, lambda: inject(function, (old, new)))
