"""Every proof goes through, and fails with each of its seeded faults."""

import pytest

from lesort import referee
from proofs_tests.gate.proved import Tried
from proofs_tests.gate.reading import unread_in
from proofs_tests.gate.table import PROOFS


@pytest.mark.parametrize("proof", PROOFS, ids=lambda proof: proof.name)
def test_proof(proof, enter):
    outcome = Tried(**vars(proof)).run()
    enter(proof.name, outcome.verdict, outcome.paths, outcome.seconds)
    if outcome.verdict != "proved":  # Not an assert, which -O would remove.
        pytest.fail(f"{outcome.verdict}: {outcome.detail}", pytrace=False)


def test_the_referee_holds_only_proved_code(monkeypatch):
    """Then one function is added, which is to be the only one that no proof reads."""
    monkeypatch.setattr(referee.meter.Meter, "spent", unproved, raising=False)
    monkeypatch.setattr(unproved, "__module__", referee.meter.__name__)
    assert unread_in(referee) == ["unproved"]


def unproved(self):
    return self.comparer.asked
