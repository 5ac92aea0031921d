"""Fixtures for tests that use lesort as its users do, whichever build is installed."""

import subprocess
import sys
import textwrap

import pytest


@pytest.fixture(autouse=True)
def _default_checks(monkeypatch):
    """Pinned counts must not depend on the shell that runs the tests."""
    monkeypatch.delenv("LESORT_CHECK", raising=False)


@pytest.fixture(params=["adaptive", "paper"])
def method(request):
    return request.param


@pytest.fixture(
    params=[("adaptive", None), ("adaptive", 0), ("paper", None), ("paper", 2)],
    ids=lambda pair: f"{pair[0]}-{pair[1]}",
)
def engine(request):
    """Options for each method, with contexts and without."""
    return dict(zip(("method", "order"), request.param, strict=True))


@pytest.fixture
def fresh_python(tmp_path):
    """Run a script in a new interpreter, away from the checkout, and return what it printed."""

    def run(script, *flags):
        command = [sys.executable, *flags, "-c", textwrap.dedent(script)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    return run
