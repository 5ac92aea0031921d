"""The table leaves nothing out."""

import ast
import inspect
import re
from collections import Counter
from pathlib import Path

from lesort_spec import theorems
from lesort_spec.claims import LEMMA_OF
from proofs_tests.gate import Sampled, table


def test_every_predicate_has_a_hypothesis_property():
    assert table.uncovered(each for each in table.tier(False) if isinstance(each, Sampled)) == []


def test_every_obligation_decides_a_predicate():
    assert [each.name for each in table.BOUNDED if not each.lemmas] == []


def test_every_lemma_has_two_faults():
    faults = Counter(fault.lemma for fault in table.FAULTS)
    assert {lemma for lemma in LEMMA_OF.values() if faults[lemma] < 2} == set()


def test_faults_are_refuted_by_obligations_of_their_own_lemma():
    for fault in table.FAULTS:
        for obligation in (fault.symbolic, fault.sampled):
            assert obligation in table.tier(False), fault.name
            assert fault.lemma in obligation.lemmas, fault.name


def test_a_result_has_one_name():
    """The bounded checks and the proofs are named after the specification's modules."""
    stated = {predicate.__module__.rpartition(".")[2] for predicate in LEMMA_OF}
    checked = {table.RESULT_OF[each.name].rpartition(".")[2] for each in table.BOUNDED}
    assert checked == stated
    proofs = {table.RESULT_OF[each.name] for each in table.PROOFS}
    assert {name.split(".")[1] for name in proofs if name.startswith("paper.")} <= stated


def test_the_manual_quotes_the_theorems_as_they_are_proved():
    page = (Path(__file__).parent.parent / "docs/verification.md").read_text("utf-8")
    quoted = [ast.parse(code).body[0] for code in re.findall(r"```python\n(.*?)```", page, re.S)]
    assert [each.name for each in quoted] == ["every_call", "theorem_2"]
    for each in quoted:
        proved = ast.parse(inspect.getsource(getattr(theorems, each.name))).body[0]
        assert [a.arg for a in each.args.args] == [a.arg for a in proved.args.args]
        assert ast.dump(each.body[-1]) == ast.dump(proved.body[-1])


def test_names_are_unique():
    names = Counter(each.name for each in [*table.OBLIGATIONS, *table.FAULTS])
    assert [name for name, count in names.items() if count > 1] == []
