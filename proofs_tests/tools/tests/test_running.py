"""The real runs notice a proved clause that is false, and one that never runs."""

from dataclasses import replace
from functools import partial

import pytest

from lesort.paper import avl
from lesort.paper.engine import PaperSort
from lesort.referee import certificate
from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter
from lesort_spec.learning import lemma_2
from proofs_tests.paper.logarithms import proof as logarithms
from proofs_tests.paper.statistics import trees
from proofs_tests.referee import ranking, search
from proofs_tests.referee.certificate import proof as certificate_proofs
from proofs_tests.tools.gate.proved import seed
from proofs_tests.tools.kernel.statements import STATED
from proofs_tests.tools.running.drivers import OBLIGATIONS
from proofs_tests.tools.running.row import runnable

ROWS = {row.name.removesuffix("-running"): row for row in OBLIGATIONS if not row.deep}


def outcome(row, function, old, new):
    quick = replace(ROWS[row], examples=1, shrink=False)
    return quick.run(partial(seed, search.fork, (function, old, new)))


FALSE = {
    "ensures of Comparer.less": (
        "paper",
        Comparer.less,
        "right])",
        "right] and not self.keys[right] < self.keys[left])",
    ),
    "ensures of PaperSort._search": ("paper", PaperSort._search, "leaf + 1, True", "leaf, True"),
    "requires of select": ("paper", avl.values, "before + 1", "before"),
    "insert's measure": ("paper", trees.insert.script["decreases"], "height(v.node)", "0"),
    "cost_within_entropy": ("paper", lemma_2, "+ EXCESS", "- EXCESS"),
    "log_of_two": ("paper", logarithms.log_of_two, "== 1", "== 2"),
    "invariant_1 of follow": (
        "certificate",
        certificate.follow,
        "= origin[near]",
        "= len(origin) - 1",
    ),
    "raises of check_positions": (
        "certificate",
        certificate.check_positions,
        "if not 0 <= i64(position) < size:",
        "if size := 1:",
    ),
    "variant_1 of find": ("search", search.find.script["variant_1"], "v.end - v.first", "v.first"),
    "the frame of Meter.allow": (
        "budget",
        Meter.allow,
        "- held",
        "- held; self.comparer.asked += 1",
    ),
    "Meter.left is proved not to raise": ("budget", Meter.left, "self.limit", "1 // 0"),
}


@pytest.mark.parametrize("clause", FALSE)
def test_a_false_clause_is_named(clause):
    found = outcome(*FALSE[clause])
    assert found.verdict == "refuted"
    assert clause in found.detail.rpartition("FalseClause: ")[2]


@pytest.mark.parametrize(
    ("function", "old", "name"),
    [
        (
            ranking.close.script["requires"],
            "0 <= v.number < len(v.self.questions)",
            "ranking.Docket.close",
        ),
        (certificate_proofs.fits_mirrored, "0 <= down <= 1", "certificate.fits_mirrored"),
    ],
)
def test_a_precondition_that_no_run_meets_is_named(function, old, name):
    found = outcome("certificate", function, old, "False")
    assert found.verdict == "vacuous"
    assert f"referee.{name}" in found.detail.replace(",", " ").split()


def test_every_contract_and_lemma_must_run():
    required = {name for row in ROWS.values() for name in row.required}
    assert {name for statement in STATED for name in runnable(statement)} <= required
