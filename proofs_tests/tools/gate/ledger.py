"""The pytest plugin that gathers the verdicts, prints their table and has the last word."""

from pathlib import Path

import pytest

from proofs_tests.tools.gate import table
from proofs_tests.tools.kernel.source import source_of

_COLUMNS = ("result", "name", "tool", "verdict", "paths", "seconds", "domain")


def _row(module, row):
    result = ".".join(module.split(".")[1:3])
    unknown = {"verdict": "not run", "paths": 0, "seconds": 0.0, "passed": False, "share": (0, 0)}
    return {"result": result, "name": row.name, "tool": row.tool, "domain": row.domain} | unknown


class Ledger:
    """Tests reach it through their reports' properties, so it works under pytest-xdist too."""

    def __init__(self, config):
        self._whole, self._report = config.getoption("gate"), config.getoption("gate_report")
        rows = table.rows(config.getoption("deep"), config.getoption("prove"))
        self._rows = {row.name: _row(module, row) for module, row in rows}
        self._skipped = []

    def pytest_runtest_logreport(self, report):
        if report.skipped and "proofs_tests" in report.nodeid:
            self._skipped.append(report.nodeid)
        if report.when == "call" and (result := dict(report.user_properties).get("gate")):
            self._rows[result["name"]].update(result, passed=report.passed)

    def _objections(self):
        objections = [f"skipped: {test}" for test in self._skipped]
        if self._whole:
            rows = [row for row in self._rows.values() if not row["passed"]]
            objections += [f"{row['verdict']}: {row['name']}" for row in rows]
            objections += [f"uncovered: {name}" for name in table.uncovered(table.tier(False))]
            objections += [f"unchecked: {check}" for check in table.lacking()]
        return objections

    def _second_opinion(self):
        shares = (row["share"] for row in self._rows.values())
        confirmed, asked = map(sum, zip(*shares, strict=True))
        if asked:
            yield f"cvc5 confirmed {confirmed:,} of Z3's {asked:,} answers: {confirmed / asked:.1%}"

    def pytest_sessionfinish(self, session):
        if self._objections() and session.exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
        if self._report:
            rows = sorted(self._rows.values(), key=lambda row: row["result"])
            cells = ([str(row[column]) for column in _COLUMNS] for row in rows)
            lines = [_COLUMNS, ["---"] * len(_COLUMNS), *cells]
            Path(self._report).parent.mkdir(parents=True, exist_ok=True)
            text = "".join(f"| {' | '.join(line)} |\n" for line in lines)
            text += "".join(f"\n{line}\n" for line in self._second_opinion())
            text += "".join(f"\n```python\n{source_of(a.function)}```\n" for a in table.AXIOMS)
            Path(self._report).write_text(text, encoding="utf-8")

    def pytest_terminal_summary(self, terminalreporter):
        rows = [row for row in self._rows.values() if self._whole or row["verdict"] != "not run"]
        if rows:
            terminalreporter.section("the gate")
            lines = [_COLUMNS, *([str(row[column]) for column in _COLUMNS] for row in rows)]
            widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
            for line in lines:
                terminalreporter.line("  ".join(map(str.ljust, line, widths)).rstrip())
            passed, seconds = (sum(row[key] for row in rows) for key in ("passed", "seconds"))
            terminalreporter.line(
                f"{passed} of {len(self._rows)} met, in {seconds:.0f} CPU seconds"
            )
            terminalreporter.line(f"axioms: {', '.join(each.name for each in table.AXIOMS)}")
        for line in self._second_opinion():
            terminalreporter.line(line)
        for objection in self._objections():
            terminalreporter.line(f"THE GATE FAILS, {objection}", red=True)
