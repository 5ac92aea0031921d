"""What a release wrote must mean the same in every later one."""

import json
import random
import subprocess
import sys
from pathlib import Path

from lesort.audit import hunt

RELEASED = Path(__file__).parent / "released"
SORTER = "--sorter textbook:merge_sort"


def released(name):
    return json.loads((RELEASED / name).read_text())


def within(old, new):
    """Whether `new` has all that `old` has, whatever fields it adds."""
    if isinstance(old, dict):
        return all(name in new and within(value, new[name]) for name, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(within, old, new))
    return type(old) is type(new) and (old == new or (type(old) is float and abs(old - new) < 1e-9))


def lesort_audit(line):
    command = [sys.executable, "-m", "lesort", "audit", *line.split(), "--json"]
    done = subprocess.run(command, cwd=RELEASED, capture_output=True, text=True)
    assert done.returncode == 1, done.stderr
    return json.loads(done.stdout)


def steady(report):
    """The report, with nothing that may change with the version of lesort or of Python."""
    for row in (report["tightest"], report["failure"], *report["rows"]):
        row["builtin_comparisons"] = type(row["builtin_comparisons"])
    return report | {"version": type(report["version"])}


def test_a_report_of_schema_1_keeps_every_field(tmp_path):
    now = lesort_audit(f"{SORTER} --adversary long-cycle --order 1 --save {tmp_path / 'f.json'}")
    assert within(steady(released("report-1.json")), steady(now))
    assert within(released("failure-1.json"), json.loads((tmp_path / "f.json").read_text()))


def test_a_saved_failure_of_format_1_replays():
    failure = released("report-1.json")["failure"]
    (row,) = lesort_audit(f"failure-1.json {SORTER}")["rows"]
    same = "sorter", "size", "distinct", "order", "comparisons", "budget", "fault", "detail"
    assert [row[name] for name in same] == [failure[name] for name in same]


def test_a_saved_failure_of_format_2_replays_with_stability_waived():
    (row,) = lesort_audit("failure-2.json --sorter textbook:selection_sort")["rows"]
    assert (row["fault"], row["stable"], row["comparisons"]) == ("budget", False, 45)


def test_a_hunt_of_schema_1_keeps_every_field():
    """Its figures count the statements of today's code, so only their types must stay.

    An input this short raises a false alarm, as the one in the file did.
    """

    def types(report):
        rows = [{name: type(value) for name, value in row.items()} for row in report["rows"]]
        return report | {"version": type(report["version"]), "rows": rows}

    now = json.loads(hunt(random.Random(0).sample(range(1600), 1600)).to_json())
    assert within(types(released("hunt-1.json")), types(now))
