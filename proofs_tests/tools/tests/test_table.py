"""The table leaves nothing out."""

import ast
import inspect
import re
from collections import Counter
from pathlib import Path

import pytest

from lesort import lemmas
from lesort.verify.contract import Contract
from lesort.verify.strategies import DRAWN
from lesort_spec import budget, theorems
from lesort_spec.claims import LEMMA_OF
from proofs_tests.tools.gate import Sampled, table


def test_every_predicate_has_a_hypothesis_property():
    assert table.uncovered(each for each in table.tier(False) if isinstance(each, Sampled)) == []


def test_every_obligation_decides_a_predicate():
    assert [each.name for each in table.BOUNDED if not each.lemmas] == []


def test_every_lemma_has_two_faults():
    faults = Counter(fault.lemma for fault in table.FAULTS)
    assert {lemma for lemma in LEMMA_OF.values() if faults[lemma] < 2} == set()


def test_faults_are_refuted_by_both_tools_on_their_own_lemma():
    """For the paper's results, that must be on a contract that `lesort verify` runs."""
    for fault in table.FAULTS:
        assert all(row in table.tier(False) and fault.lemma in row.lemmas for row in fault.by)
        ships = fault.lemma in lemmas.TITLES.values() and fault.method == "paper" and not fault.call
        rows = [row for row in fault.by if not ships or row.name.removesuffix("-sampled") in DRAWN]
        assert {row.tool for row in rows} == {"CrossHair", "Hypothesis"}, fault.name


def test_every_shipped_contract_is_a_row_of_its_own_folder():
    names = {Contract(each).name for name in lemmas.TITLES for each in lemmas._contracts(name)}
    rows = {(module.split(".")[2], row.name) for module, row in table.rows(False, False)}
    assert names == set(DRAWN) and {(name.partition(".")[0], name) for name in names} <= rows


@pytest.mark.parametrize(
    ("rows", "tools"), [("PROOFS", ["kernel"]), ("OBLIGATIONS", ["CrossHair", "Hypothesis"])]
)
def test_a_result_that_lacks_a_check_is_named(monkeypatch, rows, tools):
    assert [*table.lacking()] == []
    monkeypatch.setattr(table, rows, [r for r in getattr(table, rows) if "keys_of" not in r.name])
    assert sorted(table.lacking()) == [f"Lemma 4, by {tool}" for tool in tools]


def test_the_manual_quotes_the_theorems_as_they_are_proved():
    page = (Path(__file__).parents[3] / "docs/verification.md").read_text("utf-8")
    quoted = ast.parse("".join(re.findall(r"```python\n(def .*?)```", page, re.S))).body
    assert {"every_call", "within_entropy", "theorem_2"} <= {each.name for each in quoted}
    for each in quoted:
        proved = ast.parse(inspect.getsource((vars(budget) | vars(theorems))[each.name])).body[0]
        assert [a.arg for a in each.args.args] == [a.arg for a in proved.args.args]
        assert list(map(ast.dump, each.body)) == list(map(ast.dump, proved.body[1:]))


def test_names_are_unique():
    names = Counter(each.name for each in [*table.OBLIGATIONS, *table.FAULTS])
    assert [name for name, count in names.items() if count > 1] == []
