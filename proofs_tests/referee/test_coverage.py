from lesort import referee
from proofs_tests.tools.gate.reading import unread_in


def test_the_referee_holds_only_proved_code(monkeypatch):
    """Then one function is added, which is to be the only one that no proof reads."""
    monkeypatch.setattr(referee.meter.Meter, "spent", unproved, raising=False)
    monkeypatch.setattr(unproved, "__module__", referee.meter.__name__)
    assert unread_in(referee) == ["unproved"]


def unproved(self):
    return self.comparer.asked
