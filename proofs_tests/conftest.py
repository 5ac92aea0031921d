"""Each row of the gate is a test of the file that states it, so a result's name selects it."""

import os
import sys

import pytest

from lesort.lemmas import TITLES
from proofs_tests.tools.gate import table
from proofs_tests.tools.gate.ledger import Ledger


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
    os.environ.pop("LESORT_CHECK", None)  # It would add comparisons to those that are counted.
    config.rows = {}
    for module, row in table.rows(config.option.deep, config.option.prove):
        config.rows.setdefault(sys.modules[module].__file__, []).append(row)


def pytest_collect_file(file_path, parent):
    if str(file_path) in parent.config.rows:
        return Rows.from_parent(parent, path=file_path)
    return None


def pytest_collection_modifyitems(config, items):
    if config.option.deep:
        items[:] = [item for item in items if isinstance(item, Row)]


class Rows(pytest.File):
    def collect(self):
        for row in self.config.rows[str(self.path)]:
            item = Row.from_parent(self, name=row.name)
            item.row = row
            item.extra_keyword_matches.update(table.concluded(row))
            yield item


class Row(pytest.Item):
    def runtest(self):
        found = self.row.run()
        result = {"name": self.name, "verdict": found.verdict, "paths": found.paths}
        result |= {"seconds": round(found.seconds, 1), "share": getattr(found, "share", (0, 0))}
        self.user_properties.append(("gate", result))
        if found.verdict != self.row.success:  # Not an assert, which -O would remove.
            pytest.fail(f"{found.verdict}: {found.detail}{self.advice()}", pytrace=False)

    def advice(self):
        """Z3 seldom has a counterexample to a proof, but the bounded checks do."""
        room, name = self.nodeid.split("/")[1:3]
        names = dict.fromkeys([name, *table.concluded(self.row)])
        ships = room == "paper" and name in TITLES
        command = f"lesort verify {' '.join(names)}" if ships else f"pytest proofs_tests/{room}"
        return f"\nFor a counterexample, run: {command}" if hasattr(self.row, "statement") else ""

    def reportinfo(self):
        return self.path, 0, self.name
