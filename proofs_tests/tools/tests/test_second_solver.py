"""cvc5 confirms what Z3 rightly finds, and contradicts what it wrongly finds."""

from functools import partial

import pytest

from proofs_tests.paper.logarithms.proof import scaling
from proofs_tests.paper.statistics.operations import search_step
from proofs_tests.referee.bounds import equals_share_a_slot, names_rise_with_order
from proofs_tests.tools.gate.proved import proved, seed
from proofs_tests.tools.gate.second_solver import Reconfirmed
from proofs_tests.tools.kernel import paths


# The last two have a variable `a` and a `%`, whose names could be confused with SMT-LIB's.
@pytest.mark.parametrize("statement", [search_step, names_rise_with_order, equals_share_a_slot])
def test_a_right_proof_is_confirmed_whole(statement):
    outcome = Reconfirmed.of(proved(statement)).run()
    confirmed, asked = outcome.share
    assert outcome.verdict == "not contradicted" and confirmed == asked > 0


def test_a_wrong_answer_is_contradicted():
    def gullible():
        paths.contradictory = lambda facts, options: options in paths._ATTEMPTS
        seed(scaling, scaling.faults[0])

    assert Reconfirmed.of(proved(scaling)).run(gullible).verdict == "contradicted"
    assert (
        Reconfirmed.of(proved(scaling)).run(partial(seed, scaling, scaling.faults[0])).verdict
        == "not proved"
    )
