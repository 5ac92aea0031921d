"""Every proof goes through, and fails with each of its seeded faults."""

import pytest

from proofs_tests.gate.proved import Tried
from proofs_tests.gate.table import PROOFS


@pytest.mark.parametrize("proof", PROOFS, ids=lambda proof: proof.name)
def test_proof(proof, enter):
    outcome = Tried(**vars(proof)).run()
    enter(proof.name, outcome.verdict, outcome.paths, outcome.seconds)
    if outcome.verdict != "proved":  # Not an assert, which -O would remove.
        pytest.fail(f"{outcome.verdict}: {outcome.detail}", pytrace=False)
