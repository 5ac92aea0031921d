"""Every obligation of the table, each in a process of its own."""

import pytest


def test_obligation(obligation, enter):
    outcome = obligation.run()
    enter(obligation.name, outcome.verdict, outcome.paths, outcome.seconds, share=outcome.share)
    if outcome.verdict != obligation.success:  # Not an assert, which -O would remove.
        pytest.fail(f"{outcome.verdict}: {outcome.detail}", pytrace=False)
