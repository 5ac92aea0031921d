"""cvc5 confirms what Z3 rightly finds, and contradicts what it wrongly finds."""

from functools import partial

from proofs_tests.gate.proved import proved, seed
from proofs_tests.gate.second_solver import Reconfirmed
from proofs_tests.kernel import paths
from proofs_tests.proofs.paper.statistics.operations import search_step
from proofs_tests.proofs.spec.logarithms import scaling


def test_a_right_proof_is_confirmed_whole():
    outcome = Reconfirmed.of(proved(search_step)).run()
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
