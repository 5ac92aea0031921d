"""The gate refuses every known way of going green while proving nothing."""

import os
import subprocess
import sys
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest
from hypothesis import strategies as st

from lesort._errors import require
from lesort.paper import steps
from lesort.verify import symbolic as solver
from lesort_spec.adaptive.budget import within_formula
from lesort_spec.construction import asks_only_at_forks
from proofs_tests.tools.gate import Exhaustive, Sampled, Symbolic, integers, isolation, reach, table


def at_most_its_square(number: int):
    require(within_formula, number, number * number)


def at_most_1000(number: int):
    require(within_formula, number, 1000)


def counts_down(number: int):
    while number > 0:
        number -= 1
    at_most_its_square(number)


def spins(number: int):
    while True:
        pass


def broken_callee(number: int) -> int:
    """post: _ <= 1000"""
    return number


_TRUE = {"name": "", "domain": "", "check": at_most_its_square, "covers": (within_formula,)}
SYMBOLIC = Symbolic(**_TRUE, arguments=(int,))
SAMPLED = Sampled(**_TRUE, arguments=(st.integers(),))
EXHAUSTIVE = Exhaustive(**_TRUE, cases=lambda: range(2000), count=2000)
every_tool = pytest.mark.parametrize("true", [SYMBOLIC, SAMPLED, EXHAUSTIVE], ids=lambda o: o.tool)


@every_tool
def test_a_true_claim_is_met(true):
    outcome = true.run()
    assert outcome.verdict == true.success
    assert outcome.paths > 0


@every_tool
def test_a_false_claim_is_refuted(true):
    outcome = replace(true, check=at_most_1000).run()
    assert outcome.verdict == "refuted"
    assert outcome.counterexample[0] > 1000


@every_tool
def test_a_predicate_that_is_never_called_is_not_covered(true):
    outcome = replace(true, covers=(within_formula, asks_only_at_forks)).run()
    assert (outcome.verdict, outcome.detail) == ("vacuous", "never called asks_only_at_forks")


@every_tool
def test_a_path_that_is_never_reached_is_not_covered(true):
    def check(number):
        reach("the start")
        at_most_its_square(number)

    reach("the end")  # What an earlier obligation reached does not count.
    outcome = replace(true, check=check, reaches=("the start", "the end")).run()
    assert (outcome.verdict, outcome.detail) == ("vacuous", "never reached: the end")


@every_tool
def test_a_skip_is_not_met(true):
    assert replace(true, check=lambda number: pytest.skip()).run().verdict == "error"


@pytest.mark.parametrize(
    "empty",
    [
        replace(SYMBOLIC, given=lambda number: number * number < 0),
        replace(SAMPLED, arguments=(st.nothing(),)),
        replace(EXHAUSTIVE, cases=list, count=0),
    ],
    ids=lambda each: each.tool,
)
def test_an_empty_domain_is_vacuous(empty):
    assert empty.run().verdict == "vacuous"


def test_an_enumeration_that_stops_early_is_not_confirmed():
    assert replace(EXHAUSTIVE, count=2001).run().verdict == "not confirmed"


def test_a_search_that_runs_out_of_time_is_not_confirmed():
    outcome = replace(SYMBOLIC, check=counts_down, cpu_seconds=3).run()
    assert outcome.verdict in ("not confirmed", "timed out")


def test_a_question_that_stalls_is_asked_again(monkeypatch):
    monkeypatch.setattr(solver, "_FIRST_WORK", 8)
    assert SYMBOLIC.run().verdict == "confirmed"
    assert replace(SYMBOLIC, check=at_most_1000).run().verdict == "refuted"


@pytest.mark.parametrize("check", [at_most_its_square, at_most_1000])
def test_a_question_that_always_stalls_is_not_confirmed(monkeypatch, check):
    monkeypatch.setattr(solver, "_FIRST_WORK", 8)
    monkeypatch.setattr(solver, "_ATTEMPTS", 1)
    assert replace(SYMBOLIC, check=check, cpu_seconds=3).run().verdict == "not confirmed"


def test_an_endless_loop_times_out():
    assert replace(SYMBOLIC, check=spins, cpu_seconds=1).run().verdict == "timed out"


def test_an_endless_wait_times_out(monkeypatch):
    monkeypatch.setattr(isolation, "PATIENCE", 0.2)
    waits = replace(EXHAUSTIVE, check=lambda number: time.sleep(60), cpu_seconds=1)
    assert waits.run().verdict == "timed out"


def test_a_process_that_dies_is_an_error():
    assert replace(EXHAUSTIVE, check=lambda number: os._exit(0)).run().verdict == "error"


def test_a_precondition_that_raises_hides_no_input():
    outcome = replace(SYMBOLIC, given=lambda number: 1 // (number - 7) < 2).run()
    assert (outcome.verdict, outcome.counterexample) == ("refuted", (7,))


def test_a_contract_on_a_callee_hides_no_input():
    outcome = replace(SYMBOLIC, check=lambda number: at_most_1000(broken_callee(number))).run()
    assert outcome.verdict == "refuted"


def test_sealed_integers_take_every_weak_ordering():
    def compare_all(items):
        at_most_its_square(sum(a < b for a in items for b in items))

    outcome = replace(SYMBOLIC, check=compare_all, arguments=(integers(3),), sealed=True).run()
    assert (outcome.verdict, outcome.paths) == ("confirmed", 13)


@pytest.mark.parametrize("old", ["no such text", "path"])
def test_a_fault_must_match_the_source_once(old):
    with pytest.raises(LookupError, match="times in child"):
        replace(table.FAULTS[0], function=steps.child, old=old).inject()


def test_a_predicate_without_an_obligation_is_reported():
    others = [each for each in table.OBLIGATIONS if asks_only_at_forks not in each.covers]
    assert "asks_only_at_forks" in table.uncovered(others)


def run_rows(*options, python=(), before=""):
    code = f"import sys, pytest\n{before}\nsys.exit(pytest.main(sys.argv[1:]))"
    command = [sys.executable, *python, "-c", code, "-p", "no:cacheprovider", *options]
    return subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True, text=True)


run_one_obligation = partial(run_rows, "proofs_tests/paper/gamma", "-k", "extending")


def test_part_of_the_table_does_not_pass_for_the_whole(tmp_path):
    result = run_one_obligation("--gate", f"--gate-report={tmp_path / 'gate.md'}")
    assert result.returncode == 1
    assert "1 passed" in result.stdout
    assert "THE GATE FAILS, not run: midpoints-step" in result.stdout
    rows = (tmp_path / "gate.md").read_text(encoding="utf-8").splitlines()[2:]
    (met,) = (row for row in rows if row.startswith("|") and "| not run |" not in row)
    assert "| gamma-extending-step | CrossHair | confirmed | 1 |" in met


def test_a_skipped_obligation_fails_the_run():
    skip = "from proofs_tests.tools.gate import Symbolic; Symbolic.run = lambda _: pytest.skip()"
    result = run_one_obligation(before=skip)
    assert result.returncode == 1
    assert "THE GATE FAILS, skipped" in result.stdout


def test_nothing_is_met_without_assert_statements():
    result = run_one_obligation(python=["-O"])
    assert result.returncode == 1
    assert "under -O" in result.stdout


def test_a_results_name_selects_all_its_checks_and_a_failed_proof_says_what_to_run():
    fault = "from proofs_tests.paper.mehlhorn.checks import FAULTS; FAULTS[0].inject()\n"
    fault += "from proofs_tests.tools.gate import proved, table; from lesort_spec import mehlhorn\n"
    fault += "proved.seed(table.PROOFS[0].statement, (mehlhorn.depth, 'weight) + 1', 'weight)'))"
    result = run_rows("proofs_tests/paper", "-k", "mehlhorn and (edges or alone)", before=fault)
    assert "3 failed" in result.stdout and "run: lesort verify mehlhorn" in result.stdout
