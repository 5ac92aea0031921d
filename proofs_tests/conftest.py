import pytest

from proofs_tests.gate import table
from proofs_tests.gate.ledger import Ledger


def pytest_addoption(parser):
    group = parser.getgroup("gate")
    group.addoption("--gate", action="store_true", help="fail unless the whole table was met")
    group.addoption("--deep", action="store_true", help="run the deep obligations instead")
    group.addoption("--prove", action="store_true", help="the table is the kernel's proofs alone")
    group.addoption("--gate-report", metavar="FILE", help="write the table of verdicts to FILE")


def pytest_configure(config):
    # The options are missing where pytest finds this file late, as with `pytest .`.
    for option in ("gate", "deep", "prove", "gate_report"):
        vars(config.option).setdefault(option, False)
    if not hasattr(config, "workerinput"):
        config.pluginmanager.register(Ledger(config))


def pytest_generate_tests(metafunc):
    if "obligation" in metafunc.fixturenames:
        deep = metafunc.config.getoption("deep")
        obligations = [*table.tier(deep), *(table.RECHECKS if deep else ())]
        metafunc.parametrize("obligation", obligations, ids=lambda each: each.name)


@pytest.fixture(autouse=True)
def _default_check(monkeypatch):
    """LESORT_CHECK=all would add comparisons to the ones that are counted here."""
    monkeypatch.delenv("LESORT_CHECK", raising=False)


@pytest.fixture
def enter(request):
    """Put a result into the gate's table."""

    def record(name, verdict, paths, seconds, **more):
        result = {"name": name, "verdict": verdict, "paths": paths, "seconds": round(seconds, 1)}
        request.node.user_properties.append(("gate", result | more))

    return record
